//! A table's text, cut into rows of cells.

use super::quoting::{between, split, words};
use crate::{Error, Result};

pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

/// Signs before a state's name, and whether each marks a start and an accepting state.
pub(super) const MARKERS: [(&str, bool, bool); 11] = [
    ("<->", true, true),
    ("↔", true, true),
    ("-->", true, false),
    ("->", true, false),
    ("=>", true, false),
    ("→", true, false),
    ("⇒", true, false),
    (">", true, false),
    ("*", false, true),
    ("<-", false, true),
    ("←", false, true),
];

/// A cell without its markers, and whether they mark a start and an accepting state.
pub(super) fn unmarked(cell: &str) -> (&str, bool, bool) {
    let (mut name, mut start, mut accepting) = (cell.trim(), false, false);
    while let Some((sign, starts, accepts)) =
        MARKERS.iter().find(|marker| name.starts_with(marker.0))
    {
        (name, start, accepting) =
            (name[sign.len()..].trim_start(), start | starts, accepting | accepts);
    }
    name.strip_suffix('*').map_or((name, start, accepting), |name| (name.trim_end(), start, true))
}

/// The heading, with a cell above the states' names, and then the rows. Titles and rules are gone.
pub(super) fn rows(text: &str) -> Result<Vec<Row>> {
    let is_rule = |line: &str| {
        line.chars().all(|c| "-=|+: \t─┼".contains(c))
            && (line.contains("--")
                || line.contains("==")
                || line.contains('─')
                || line.trim().is_empty())
    };
    let lines: Vec<(usize, &str)> =
        (1..).zip(text.lines()).filter(|(_, line)| !is_rule(line)).collect();
    let count = |separator: char| {
        lines.iter().filter(|(_, line)| split(line, true, |c| c == separator).len() > 1).count()
    };
    // Prose may stand round a Markdown table. Of other tables, only a title may lack the separator.
    let is_used = |separator| {
        count(separator) >= 2 && (separator == '|' || count(separator) * 2 > lines.len())
    };
    let mut rows = match ['|', '\t', ';', ','].into_iter().find(|&separator| is_used(separator)) {
        Some('|') => lines.iter().filter_map(|&(line, text)| piped(line, text)).collect(),
        Some('\t') => lines
            .iter()
            .map(|&(line, text)| Row { line, cells: text.split('\t').map(tidy).collect() })
            .collect(),
        Some(',') if is_aligned(&lines) => return Ok(aligned(&lines)),
        Some(separator) => delimited(text, separator)?,
        None => return Ok(aligned(&lines)),
    };
    rows.retain(|row: &Row| row.cells.iter().any(|cell| !cell.is_empty()));
    let titles =
        rows.iter().take_while(|row| row.cells.iter().skip(1).all(String::is_empty)).count();
    rows.drain(..titles);
    // Markers may have a column of their own, and a spreadsheet may begin with empty ones.
    while rows.len() > 1
        && rows[1..].iter().all(|row| unmarked(&row.cells[0]).0.is_empty())
        && rows.iter().all(|row| row.cells.len() > 1)
    {
        for row in &mut rows {
            let markers = row.cells.remove(0);
            row.cells[0].insert_str(0, &markers);
        }
    }
    Ok(rows)
}

fn tidy(cell: &str) -> String {
    cell.trim().into()
}

fn piped(line: usize, text: &str) -> Option<Row> {
    let mut cells = split(text.trim(), false, |c| c == '|');
    if cells.len() < 2 {
        return None;
    }
    if text.trim().starts_with('|') {
        cells.remove(0);
    }
    cells.pop_if(|last| last.is_empty());
    let plain = |cell: &str| {
        let cell = cell.trim();
        let cell = cell.strip_prefix("**").and_then(|bold| bold.strip_suffix("**")).unwrap_or(cell);
        match between(cell, '`', '`') {
            Some(code) => code.into(),
            None => cell.replace("\\*", "*"),
        }
    };
    Some(Row { line, cells: cells.into_iter().map(plain).collect() })
}

fn delimited(text: &str, separator: char) -> Result<Vec<Row>> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator as u8)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let row = |record: csv::Result<csv::StringRecord>| {
        let record = record.map_err(|error| Error::file(error.to_string()))?;
        let position = record
            .position()
            .map_or((0, 0), |position| (position.line() as usize, position.byte() as usize));
        // The reader counts from where it began, which is before any blank lines that it skipped.
        let blank = text.bytes().skip(position.1).take_while(|&byte| byte == b'\n').count();
        Ok(Row { line: position.0 + blank, cells: rejoin_sets(&record, separator) })
    };
    reader.records().map(row).collect()
}

/// People leave `{p, q}` unquoted, and its comma is then no separator.
fn rejoin_sets(record: &csv::StringRecord, separator: char) -> Vec<String> {
    let (mut cells, mut open): (Vec<String>, bool) = (Vec::new(), false);
    for cell in record.iter().map(tidy) {
        match cells.last_mut().filter(|_| open) {
            Some(set) => {
                open = !cell.contains('}');
                *set += &format!("{separator}{cell}");
            }
            None => {
                open = cell.len() > 1 && unmarked(&cell).0.starts_with('{') && !cell.contains('}');
                cells.push(cell);
            }
        }
    }
    cells
}

/// Commas inside the cells of an aligned table do not reach its heading.
fn is_aligned(lines: &[(usize, &str)]) -> bool {
    let spaced = |line: &str| {
        split(line, true, |c| c == ',').iter().any(|cell| words(unmarked(cell).0, true).len() > 1)
    };
    !lines[0].1.contains(',') && lines.iter().skip(1).all(|(_, line)| spaced(line))
}

fn aligned(lines: &[(usize, &str)]) -> Vec<Row> {
    let row = |&(line, text): &(usize, &str)| {
        let mut cells: Vec<String> = Vec::new();
        for word in words(text, true) {
            let is_first = cells.len() == 1;
            match cells.last_mut() {
                Some(last)
                    if (is_first && unmarked(last).0.is_empty())
                        || (last.len() > 1 && last.ends_with(',')) =>
                {
                    *last += word
                }
                _ => cells.push(word.into()),
            }
        }
        Row { line, cells }
    };
    let mut rows: Vec<Row> =
        lines.iter().filter(|(_, line)| !line.starts_with("# ")).map(row).collect();
    let width = rows
        .iter()
        .rev()
        .take(rows.len().div_ceil(2).min(rows.len().saturating_sub(1)))
        .map(|row| row.cells.len())
        .max()
        .unwrap_or(0);
    let first_marked = rows.iter().skip(1).position(|row| unmarked(&row.cells[0]).1);
    let fits = |row: &Row| row.cells.len() == width || row.cells.len() + 1 == width;
    let heading = rows.iter().position(fits).unwrap_or(0);
    // A title may be as wide as the heading, which is then the row above the start state's.
    let is_symbols = |row: &Row| row.cells.iter().skip(1).all(|cell| cell.chars().count() == 1);
    let heading = if first_marked == Some(heading + 1)
        && !is_symbols(&rows[heading])
        && is_symbols(&rows[heading + 1])
        && rows[heading + 1].cells.len() < width
    {
        heading + 1
    } else {
        heading
    };
    rows.drain(..heading);
    if let Some(heading) = rows.first_mut().filter(|row| row.cells.len() < width) {
        heading.cells.insert(0, String::new());
    }
    rows
}
