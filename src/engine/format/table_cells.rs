//! A table's text, cut into rows of cells.

use super::quoting::{between, split, words};
use crate::{Error, Result};

pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// In an aligned table, where the first cell starts and ends.
    pub first_cell: Option<(usize, usize)>,
}

/// Signs beside a state's name, and whether each marks a start and an accepting state.
#[rustfmt::skip]
const PREFIXES: [(&str, bool, bool); 14] = [
    ("<->", true, true), ("↔", true, true), ("-->", true, false), ("->", true, false), ("'->", true, false),
    ("=>", true, false), ("→", true, false), ("⟶", true, false), ("⇒", true, false), (">", true, false),
    ("*", false, true), ("∗", false, true), ("<-", false, true), ("←", false, true),
];
#[rustfmt::skip]
const SUFFIXES: [(&str, bool, bool); 7] = [
    ("(start)", true, false), ("(initial)", true, false),
    ("*", false, true), ("∗", false, true), ("(accept)", false, true), ("(accepting)", false, true), ("(final)", false, true),
];

/// A cell without its markers, and whether they mark a start and an accepting state.
pub(super) fn unmarked(cell: &str) -> (&str, bool, bool) {
    let (mut name, mut start, mut accepting) = (cell.trim(), false, false);
    loop {
        let before =
            PREFIXES.iter().find_map(|marker| Some((name.strip_prefix(marker.0)?, marker)));
        let after =
            || SUFFIXES.iter().find_map(|marker| Some((name.strip_suffix(marker.0)?, marker)));
        let Some((rest, marker)) = before.or_else(after) else { return (name, start, accepting) };
        (name, start, accepting) = (rest.trim(), start | marker.1, accepting | marker.2);
    }
}

fn is_rule(line: &str) -> bool {
    let is_drawn = |c: char| ('\u{2500}'..='\u{257F}').contains(&c) && c != '│';
    line.chars().all(|c| "-=|+: \t│".contains(c) || is_drawn(c))
        && (line.contains("--")
            || line.contains("==")
            || line.contains(is_drawn)
            || line.trim().is_empty())
}

/// Every row that has something in it, titles included. `lines` are numbered.
pub(super) fn rows(lines: &[(usize, &str)]) -> Result<Vec<Row>> {
    let is_bar = |c: char| c == '|' || c == '│';
    let has = |line: &str, separator: char| match separator {
        '|' => split(line, true, is_bar).len() > 1,
        // CSV's own quoting of a quoted cell defeats the usual reading of quotes.
        ',' if line.contains("\"\"\"") => line.contains(','),
        _ => split(line, true, |c| c == separator).len() > 1,
    };
    let filled: Vec<_> = lines.iter().copied().filter(|(_, line)| !is_rule(line)).collect();
    let count = |separator: char| filled.iter().filter(|(_, line)| has(line, separator)).count();
    // Prose may stand round a Markdown table. Of other tables, only titles may lack the separator.
    let is_used = |separator| {
        count(separator) >= 2 && (separator == '|' || count(separator) * 2 >= filled.len())
    };
    let mut rows = match ['|', '\t', ';', ','].into_iter().find(|&separator| is_used(separator)) {
        Some('|') => {
            let from_first = lines.iter().skip_while(|(_, line)| !has(line, '|'));
            let table = from_first.take_while(|(_, line)| {
                has(line, '|') || (is_rule(line) && !line.trim().is_empty())
            });
            barred(
                &table
                    .filter(|(_, line)| !is_rule(line))
                    .map(|&(line, text)| (line, split(text, false, is_bar)))
                    .collect::<Vec<_>>(),
            )
        }
        Some('\t') if !filled.iter().all(|(_, text)| is_all_quoted(text)) => {
            filled.iter().map(|&(line, text)| row(line, text.split('\t').map(str::trim))).collect()
        }
        Some(separator) if !is_aligned(&filled, separator) => filled
            .iter()
            .map(|&(line, text)| delimited(line, text, separator))
            .collect::<Result<_>>()?,
        _ => filled
            .iter()
            .filter(|(_, text)| !text.starts_with("# "))
            .map(|&(line, text)| aligned(line, text))
            .collect(),
    };
    rows.retain(|row: &Row| row.cells.iter().any(|cell| !cell.is_empty()));
    Ok(rows)
}

/// As a spreadsheet may save tab-separated values. The quotes are then its own, and `""` is blank.
fn is_all_quoted(line: &str) -> bool {
    line.split('\t').all(|cell| between(cell, '"', '"').is_some())
}

fn row<T: Into<String>>(line: usize, cells: impl IntoIterator<Item = T>) -> Row {
    Row { line, cells: cells.into_iter().map(Into::into).collect(), first_cell: None }
}

fn barred(lines: &[(usize, Vec<&str>)]) -> Vec<Row> {
    // One bar may just set the states apart from columns that are aligned.
    if lines.iter().all(|(_, cells)| cells.len() == 2 && words(cells[1], true).len() > 1) {
        return lines.iter().map(|(line, cells)| aligned(*line, &cells.join(" "))).collect();
    }
    let plain = |cell: &&str| match between(cell, '`', '`') {
        Some(code) => code.into(),
        None if cell.contains('"') => {
            cell.trim().replacen("\\*", "*", usize::from(unmarked(cell).0.starts_with("\\*")))
        }
        None => cell.trim().replace("\\*", "∗").replace("**", ""),
    };
    let has_border = lines.iter().all(|(_, cells)| cells[0].trim().is_empty());
    lines
        .iter()
        .map(|(line, cells)| row(*line, cells[usize::from(has_border)..].iter().map(plain)))
        .collect()
}

/// People leave `{p, q}` unquoted, and its comma is then no separator.
fn delimited(line: usize, text: &str, separator: char) -> Result<Row> {
    let mut reader = csv::ReaderBuilder::new();
    let mut reader = reader
        .delimiter(separator as u8)
        .has_headers(false)
        .buffer_capacity(256)
        .from_reader(text.as_bytes());
    let record =
        reader.records().next().transpose().map_err(|error| Error::at(line, error.to_string()))?;
    let (mut cells, mut is_open): (Vec<String>, bool) = (Vec::new(), false);
    for cell in record.iter().flatten().map(str::trim) {
        match cells.last_mut().filter(|_| is_open) {
            Some(set) => {
                is_open = !cell.contains('}');
                *set += &format!("{separator}{cell}");
            }
            None => {
                is_open =
                    cell.len() > 1 && unmarked(cell).0.starts_with('{') && !cell.contains('}');
                // A cell quoted after a space is not quoted in CSV's eyes, but was meant to be.
                cells.push(
                    between(cell, '"', '"')
                        .filter(|_| text.contains(" \"{"))
                        .unwrap_or(cell)
                        .into(),
                );
            }
        }
    }
    Ok(row(line, cells))
}

/// Commas inside the cells of an aligned table do not reach its first line.
fn is_aligned(lines: &[(usize, &str)], separator: char) -> bool {
    let is_spaced = |line: &str| {
        split(line, true, |c| c == separator)
            .iter()
            .any(|cell| words(unmarked(cell).0, true).len() > 1)
    };
    !lines[0].1.contains(separator) && lines.iter().skip(1).all(|(_, line)| is_spaced(line))
}

fn aligned(line: usize, text: &str) -> Row {
    let (mut cells, mut rest): (Vec<String>, _) = (Vec::new(), text);
    let column = |rest: &str| text[..text.len() - rest.len()].chars().count();
    let mut first_cell = (column(text.trim_start()), 0);
    for word in words(text, true) {
        let is_first = cells.len() == 1;
        let is_suffix = word.starts_with('(') && unmarked(word).0.is_empty();
        match cells.last_mut() {
            Some(last) if is_first && (unmarked(last).0.is_empty() || is_suffix) => *last += word,
            Some(last) if last.len() > 1 && last.ends_with(',') => *last += word,
            _ => cells.push(word.into()),
        }
        rest = &rest.trim_start()[word.len()..];
        if cells.len() == 1 {
            first_cell.1 = column(rest);
        }
    }
    Row { line, cells, first_cell: Some(first_cell) }
}
