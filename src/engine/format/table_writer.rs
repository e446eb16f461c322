//! A transition table as aligned text, CSV or Markdown.

use unicode_width::UnicodeWidthStr;

use super::quoting::quote_if_needed;
use super::{Format, label, put};
use crate::{Automaton, Error, Label, Limit, Result, limits, show};

pub(super) fn write(machine: &Automaton, format: Format) -> Result<String> {
    // Any of these in a name could be taken for the separator. `|` and a backtick end a Markdown cell.
    let hidden = if format == Format::Csv { "|;{}" } else { "|`" };
    let mut labels: Vec<Label> = machine.alphabet().symbols().map(Label::Symbol).collect();
    labels.extend(
        machine
            .transitions()
            .iter()
            .map(|edge| edge.label)
            .filter(|label| !matches!(label, Label::Symbol(_))),
    );
    labels.extend(labels.is_empty().then_some(Label::Epsilon));
    labels.sort_unstable();
    labels.dedup();
    if labels.len() * machine.state_count() > limits::TRANSITIONS {
        return Err(Limit::Transitions.into());
    }
    // Inside backticks, Markdown leaves text alone.
    let protect = |cell: String| {
        if format == Format::Markdown && cell.contains(['"', '[', '_']) {
            format!("`{cell}`")
        } else {
            cell
        }
    };
    let names: Vec<String> = machine
        .states()
        .map(|state| quote_if_needed(&machine.name(state), hidden).into())
        .collect();
    let mut heading = vec!["state".to_string()];
    heading.extend(labels.iter().map(|&label| protect(label::write(machine, label, hidden))));
    heading.extend(machine.stands_for(machine.start()).map(|_| "stands_for".into()));
    let mut rows = vec![heading];
    for state in machine.states() {
        let start = if state == machine.start() { "→" } else { "" };
        let accepting = if !machine.is_accepting(state) {
            ""
        } else if format == Format::Markdown {
            "\\*"
        } else {
            "*"
        };
        let mut row = vec![format!("{start}{accepting}{}", protect(names[state.index()].clone()))];
        for &label in &labels {
            let targets: Vec<&str> =
                machine.targets(state, label).map(|to| names[to.index()].as_str()).collect();
            row.push(match targets[..] {
                [] if format == Format::Csv => String::new(),
                [] => "-".into(),
                [only] => protect(only.into()),
                _ => protect(format!("{{{}}}", targets.join(" "))),
            });
        }
        if let Some(members) = machine.stands_for(state) {
            let members: Vec<_> =
                members.iter().map(|member| quote_if_needed(member, hidden)).collect();
            row.push(protect(format!("{{{}}}", show(&members.join(" ")))));
        }
        rows.push(row);
    }
    if format == Format::Csv { csv(&rows) } else { Ok(columns(&rows, format == Format::Markdown)) }
}

fn csv(rows: &[Vec<String>]) -> Result<String> {
    let mut bytes = Vec::new();
    let mut writer = csv::Writer::from_writer(&mut bytes);
    rows.iter()
        .try_for_each(|row| writer.write_record(row))
        .map_err(|error| Error::Invalid(error.to_string()))?;
    drop(writer);
    Ok(String::from_utf8_lossy(&bytes).into())
}

fn columns(rows: &[Vec<String>], markdown: bool) -> String {
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].width())
            .max()
            .unwrap_or(0)
            .clamp(if markdown { 3 } else { 1 }, 200)
    };
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let mut out = String::new();
    for (index, row) in rows.iter().enumerate() {
        let cells: Vec<_> = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| {
                format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width())))
            })
            .collect();
        if markdown {
            put!(out, "| {} |", cells.join(" | "))
        } else {
            put!(out, "{}", cells.join("  ").trim_end())
        }
        if markdown && index == 0 {
            put!(
                out,
                "| {} |",
                widths.iter().map(|&width| "-".repeat(width)).collect::<Vec<_>>().join(" | ")
            );
        }
    }
    out
}
