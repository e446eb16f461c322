//! A table's text, cut into rows of cells.

use std::ops::Range;

use super::markers::unmarked;
use crate::format::quoting::{between, outer_words, split, split_outer};
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// In an aligned table, the columns of text that the first cell covers.
    pub first_cell: Option<Range<usize>>,
}

impl Row {
    fn separated(line: usize, cells: Vec<String>) -> Self {
        Row { line, cells, first_cell: None }
    }

    /// Whether only spaces part its cells, so that none can be blank.
    pub fn is_aligned(&self) -> bool {
        self.first_cell.is_some()
    }

    /// The number of cells, without blank ones at the end.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

/// Every row that has something in it, titles included.
pub(super) fn rows(lines: &[Line]) -> Result<Vec<Row>> {
    let filled: Vec<Line> = lines.iter().copied().filter(|line| !is_rule(line.text)).collect();
    let mut rows = match separator(&filled) {
        Some('|') => barred_rows(lines),
        Some('\t') if !filled.iter().all(|line| is_all_quoted(line.text)) => {
            filled.into_iter().map(tabbed_row).collect()
        }
        Some(separator) if !is_aligned(&filled, separator) => {
            filled.into_iter().map(|line| delimited_row(line, separator)).collect::<Result<_>>()?
        }
        _ => {
            let is_comment = |line: &Line| line.text.starts_with("# ");
            filled.into_iter().filter(|line| !is_comment(line)).map(aligned_row).collect()
        }
    };
    rows.retain(|row| row.width() > 0);
    Ok(rows)
}

/// A blank line, or one drawn between rows.
fn is_rule(line: &str) -> bool {
    let is_drawn = |c: char| ('\u{2500}'..='\u{257F}').contains(&c) && c != '│';
    if !line.chars().all(|c| "-=|+: \t│".contains(c) || is_drawn(c)) {
        return false;
    }
    line.contains("--") || line.contains("==") || line.contains(is_drawn) || line.trim().is_empty()
}

fn is_bar(c: char) -> bool {
    c == '|' || c == '│'
}

fn has_separator(line: &str, separator: char) -> bool {
    match separator {
        '|' => split_outer(line, is_bar).len() > 1,
        // CSV's own quoting of a quoted cell defeats the usual reading of quotes.
        ',' if line.contains("\"\"\"") => line.contains(','),
        _ => split_outer(line, |c| c == separator).len() > 1,
    }
}

fn separator(lines: &[Line]) -> Option<char> {
    ['|', '\t', ';', ','].into_iter().find(|&separator| {
        let count = lines.iter().filter(|line| has_separator(line.text, separator)).count();
        // Prose may stand round a Markdown table. Of other tables, only titles may lack the
        // separator.
        count >= 2 && (separator == '|' || count * 2 >= lines.len())
    })
}

/// As a spreadsheet may save tab-separated values. The quotes are then its own, and `""` is blank.
fn is_all_quoted(line: &str) -> bool {
    line.split('\t').all(|cell| between(cell, '"', '"').is_some())
}

/// Commas inside the cells of an aligned table do not reach its first line.
fn is_aligned(lines: &[Line], separator: char) -> bool {
    let is_spaced = |line: &Line| {
        let cells = split_outer(line.text, |c| c == separator);
        cells.iter().any(|cell| outer_words(unmarked(cell)).len() > 1)
    };
    !lines[0].text.contains(separator) && lines[1..].iter().all(is_spaced)
}

fn tabbed_row(line: Line) -> Row {
    let cells = line.text.split('\t').map(|cell| cell.trim().into()).collect();
    Row::separated(line.number, cells)
}

/// The rows of the first table that is drawn with bars.
fn barred_rows(lines: &[Line]) -> Vec<Row> {
    let has_bar = |line: &Line| has_separator(line.text, '|');
    let is_drawn_rule = |line: &Line| is_rule(line.text) && !line.text.trim().is_empty();
    let table: Vec<(usize, Vec<&str>)> = lines
        .iter()
        .skip_while(|line| !has_bar(line))
        .take_while(|line| has_bar(line) || is_drawn_rule(line))
        .filter(|line| !is_rule(line.text))
        .map(|line| (line.number, split(line.text, is_bar)))
        .collect();

    // One bar may just set the states apart from columns that are aligned.
    let is_aligned =
        table.iter().all(|(_, cells)| cells.len() == 2 && outer_words(cells[1]).len() > 1);
    let has_border = table.iter().all(|(_, cells)| cells[0].trim().is_empty());
    let mut rows = Vec::new();
    for (number, cells) in table {
        if is_aligned {
            rows.push(aligned_row(Line { number, text: &cells.join(" ") }));
        } else {
            let inside = if has_border { &cells[1..] } else { &cells[..] };
            let cells = inside.iter().map(|cell| without_markdown(cell)).collect();
            rows.push(Row::separated(number, cells));
        }
    }
    rows
}

fn without_markdown(cell: &str) -> String {
    if let Some(code) = between(cell, '`', '`') {
        return code.into();
    }
    let cell = cell.trim();
    if !cell.contains('"') {
        // An escaped star becomes another sign for it, so that it outlasts the bold type.
        return cell.replace("\\*", "∗").replace("**", "");
    }
    // Inside quotes a star is part of the name, so only a marker before them is unescaped.
    if unmarked(cell).starts_with("\\*") { cell.replacen("\\*", "*", 1) } else { cell.into() }
}

/// People leave `{p, q}` unquoted, and its comma is then no separator.
fn delimited_row(line: Line, separator: char) -> Result<Row> {
    let mut cells: Vec<String> = Vec::new();
    let mut set_is_open = false;
    for field in &csv_record(line, separator)? {
        let field = field.trim();
        if set_is_open && let Some(set) = cells.last_mut() {
            set.push(separator);
            set.push_str(field);
            set_is_open = !field.contains('}');
            continue;
        }
        set_is_open = field.len() > 1 && unmarked(field).starts_with('{') && !field.contains('}');
        // A cell quoted after a space is not quoted in CSV's eyes, but was meant to be.
        match between(field, '"', '"') {
            Some(inside) if line.text.contains(" \"{") => cells.push(inside.into()),
            _ => cells.push(field.into()),
        }
    }
    Ok(Row::separated(line.number, cells))
}

fn csv_record(line: Line, separator: char) -> Result<csv::StringRecord> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator as u8)
        .has_headers(false)
        .buffer_capacity(256)
        .from_reader(line.text.as_bytes());
    let mut record = csv::StringRecord::new();
    reader.read_record(&mut record).map_err(|error| Error::at(line.number, error.to_string()))?;
    Ok(record)
}

/// Each word is a cell, but markers stay with the name, and `p, q` stays together.
fn aligned_row(line: Line) -> Row {
    let text = line.text;
    let column_of = |rest: &str| text[..text.len() - rest.len()].chars().count();
    let mut first_cell = column_of(text.trim_start())..0;
    let mut cells: Vec<String> = Vec::new();
    let mut rest = text;
    for word in outer_words(text) {
        let in_first_cell = cells.len() == 1;
        let is_suffix = word.starts_with('(') && unmarked(word).is_empty();
        match cells.last_mut() {
            Some(last) if in_first_cell && (unmarked(last).is_empty() || is_suffix) => {
                last.push_str(word);
            }
            Some(last) if last.len() > 1 && last.ends_with(',') => last.push_str(word),
            _ => cells.push(word.into()),
        }
        rest = &rest.trim_start()[word.len()..];
        if cells.len() == 1 {
            first_cell.end = column_of(rest);
        }
    }
    Row { line: line.number, cells, first_cell: Some(first_cell) }
}
