//! Transition tables, however they are separated.

use super::draft::Draft;
use super::fsm_lines::{self, Key, Statement};
use super::label::Dialect;
use super::quoting::{between, members, unquote};
use super::table_cells::{self, Row, unmarked};
use super::{ReadOptions, Reading, table_heading};
use crate::{Error, Result, StateId, WarningKind};

enum Column<'a> {
    Label(&'a str),
    Accepting,
    /// Notes for people, or nothing.
    Ignored,
}

fn says_accepting(cell: &str) -> bool {
    ["accept", "accepting", "final"]
        .iter()
        .any(|word| word.eq_ignore_ascii_case(cell.trim_end_matches('?')))
}

/// Spaces do not count in a name that is a set, such as `{S1, S3}`.
fn key(cell: &str, line: usize) -> Result<String> {
    match unquote(cell) {
        Some(name) => name.map_err(|cause| Error::at(line, cause)),
        None if between(cell, '{', '}').is_some() => Ok(format!("{{{}}}", members(cell).join(","))),
        None => Ok(cell.into()),
    }
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    let (declarations, lines): (Vec<_>, Vec<_>) =
        (1..).zip(text.lines()).partition(|(_, line)| is_declaration(line));
    let rows = table_heading::settle(table_cells::rows(&lines)?);
    let Some((heading, rows)) =
        rows.split_first().filter(|(heading, rows)| heading.cells.len() > 1 && !rows.is_empty())
    else {
        return Err(Error::file(
            "no machine was found: a table needs a heading of symbols and a row for each state",
        ));
    };
    if let (_, true, _) | (_, _, true) = unmarked(&heading.cells[0]) {
        return Err(Error::at(
            heading.line,
            "the table needs a heading of symbols above its first state",
        ));
    }
    let (mut draft, style) = (Draft::default(), (Dialect::Ours, options.literal_labels));
    let mut columns = Vec::new();
    for cell in &heading.cells[1..] {
        columns.push(match cell.as_str() {
            "" | "stands_for" => Column::Ignored,
            _ if says_accepting(cell) => Column::Accepting,
            _ => {
                draft.typed_label(cell, style, heading.line)?;
                Column::Label(cell)
            }
        });
    }
    rows.iter().try_for_each(|row| declare(&mut draft, row))?;
    for (index, row) in rows.iter().enumerate() {
        let from = StateId::new(index);
        let only_says_accepting =
            row.cells[1..].iter().all(|cell| cell.is_empty() || says_accepting(cell));
        if row.cells.len() <= columns.len() && !only_says_accepting && row.first_cell.is_some() {
            return Err(Error::at(
                row.line,
                "this row has fewer cells than the heading: write - where there is no move",
            ));
        }
        for (place, cell) in
            row.cells.iter().enumerate().skip(1).filter(|(_, cell)| !cell.is_empty())
        {
            match columns.get(place - 1) {
                _ if says_accepting(cell) && draft.find(cell).is_none() => {
                    draft.accepting.push(from)
                }
                Some(Column::Accepting) => {
                    draft.accepting.extend(yes_or_no(cell, row.line)?.then_some(from))
                }
                Some(Column::Label(label)) => {
                    for to in targets(&draft, cell, row.line)? {
                        draft.typed_edge(from, label, to, style, row.line)?;
                    }
                }
                Some(Column::Ignored) if !heading.cells[place].is_empty() => {}
                _ => {
                    return Err(Error::at(
                        row.line,
                        format!("the cell `{cell}` has no symbol above it"),
                    ));
                }
            }
        }
    }
    declarations
        .into_iter()
        .try_for_each(|(line, text)| apply_declaration(&mut draft, line, text))?;
    if draft.starts.is_empty() {
        draft.starts.push(StateId::new(0));
        let state = draft.names[0].clone();
        draft.warn(None, WarningKind::NoStartInTable { state });
    }
    if draft.accepting.is_empty() {
        draft.warn(None, WarningKind::NoAcceptingInTable);
    }
    draft.finish("mark one with ->")
}

fn is_declaration(line: &str) -> bool {
    !line.contains(['|', '\t', '"'])
        && fsm_lines::key_of(fsm_lines::without_decoration(line)).is_some()
}

/// The table itself says what the states and the symbols are, so only the other two keys count.
fn apply_declaration(draft: &mut Draft, line: usize, text: &str) -> Result<()> {
    let (text, mut statements) = (text.replace("**", ""), Vec::new());
    fsm_lines::parse(fsm_lines::without_decoration(&text), &mut statements)
        .map_err(|cause| Error::at(line, cause))?;
    for statement in statements {
        if let Statement::Declare(key @ (Key::Start | Key::Accept), names) = statement {
            let states = names
                .iter()
                .map(|name| targets(draft, name, line))
                .collect::<Result<Vec<_>>>()?
                .concat();
            if key == Key::Start { &mut draft.starts } else { &mut draft.accepting }.extend(states);
        }
    }
    Ok(())
}

fn declare(draft: &mut Draft, row: &Row) -> Result<()> {
    let (name, start, accepting) = unmarked(&row.cells[0]);
    if name.is_empty() {
        return Err(Error::at(row.line, "this row names no state"));
    }
    let name = key(between(name, '`', '`').unwrap_or(name), row.line)?;
    if draft.find(&name).is_some() {
        return Err(Error::at(row.line, format!("the state `{name}` has a second row")));
    }
    let state = draft.state(&name);
    draft.starts.extend(start.then_some(state));
    draft.accepting.extend(accepting.then_some(state));
    Ok(())
}

fn yes_or_no(cell: &str, line: usize) -> Result<bool> {
    match cell.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" | "x" | "*" | "✓" => Ok(true),
        "no" | "n" | "false" | "0" | "-" => Ok(false),
        _ => Err(Error::at(line, format!("`{cell}` must be yes or no"))),
    }
}

/// A cell that spells a row's name is that state, even where it looks like a set.
fn targets(draft: &Draft, cell: &str, line: usize) -> Result<Vec<StateId>> {
    if matches!(cell, "-" | "--" | "–" | "—") {
        return Ok(Vec::new());
    }
    if let Some(state) = key(cell, line).ok().and_then(|name| draft.find(&name)) {
        return Ok(vec![state]);
    }
    let find = |member: &str| {
        let name = key(member, line)?;
        draft.find(&name).ok_or_else(|| {
            let is_alike = |other: &&String| {
                other.trim_matches(|c: char| !c.is_alphanumeric()).split(' ').next() == Some(&name)
            };
            let alike = draft
                .names
                .iter()
                .find(is_alike)
                .map(|other| format!(", though `{other}` has: the markers are -> and *"));
            Error::at(line, format!("the state `{name}` has no row{}", alike.unwrap_or_default()))
        })
    };
    members(cell)
        .into_iter()
        .filter(|member| !matches!(*member, "Ø" | "ø" | "φ" | "ϕ"))
        .map(find)
        .collect()
}
