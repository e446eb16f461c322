//! Values separated by commas, semicolons or tabs, quoted as a spreadsheet quotes them.

use super::markers::unmarked;
use super::row::{Line, Row, plain_cell};
use crate::format::quoting::between;
use crate::{Error, Result};

/// No line may be empty, since the reader would not count it.
pub(super) fn rows(lines: &[Line], separator: char) -> Result<Vec<Row>> {
    let text = lines.iter().map(|line| line.text).collect::<Vec<_>>().join("\n");
    let may_have_our_quotes = separator == '\t' && !has_quotes_of_a_program(lines);
    let is_quoting = !(may_have_our_quotes && text.contains(r#"\""#));
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator as u8)
        .terminator(csv::Terminator::Any(b'\n'))
        .quoting(is_quoting)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());

    let mut rows = Vec::new();
    let mut record = csv::StringRecord::new();
    let mut unread = lines;
    while let Some(line) = unread.first() {
        let has_record = reader.read_record(&mut record);
        if !has_record.map_err(|error| Error::at(line.number, error.to_string()))? {
            break;
        }
        let line_count = 1 + record.as_slice().matches('\n').count();
        let (source, rest) = unread.split_at(line_count.min(unread.len()));
        unread = rest;
        check_quotes_close(source)?;
        let mut fields: Vec<&str> = record.iter().collect();
        if may_have_our_quotes && line_count == 1 {
            restore_our_quotes(&mut fields, line.text);
        }
        rows.push(Row::separated(line.number, cells(&fields, separator, line.text)));
    }
    Ok(rows)
}

/// Some programs quote every text in a file of tabs. No quote in it is then ours.
fn has_quotes_of_a_program(lines: &[Line]) -> bool {
    let is_all_quoted =
        |line: &Line| line.text.split('\t').all(|cell| between(cell, '"', '"').is_some());
    let quotes_a_marker =
        |line: &Line| line.text.starts_with("\"->") || line.text.starts_with("\"→");
    lines.iter().all(is_all_quoted) || lines.iter().any(quotes_a_marker)
}

/// A quote that is left open swallows the rows below it.
fn check_quotes_close(record: &[Line]) -> Result<()> {
    let quotes = || record.iter().map(|line| line.text.matches('"').count()).sum::<usize>();
    if record.len() > 1 && quotes() % 2 == 1 {
        return Err(Error::at(record[0].number, "a double quote on this line is never closed"));
    }
    Ok(())
}

/// Between tabs, a spreadsheet quotes only a cell with a separator or a quote in it. Other quotes
/// were typed, to have a name or a label taken as it stands.
fn restore_our_quotes<'a>(fields: &mut [&'a str], line: &'a str) {
    if line.split('\t').count() != fields.len() {
        return;
    }
    for (field, typed) in fields.iter_mut().zip(line.split('\t')) {
        if !field.contains([',', ';', '"']) {
            *field = typed;
        }
    }
}

/// People leave `{p, q}` and `δ(q, a)` unquoted, and that comma is then no separator.
fn cells(fields: &[&str], separator: char, line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::with_capacity(fields.len());
    let mut awaited = None;
    for field in fields.iter().map(|field| field.trim()) {
        if let (Some(closing), Some(cell)) = (awaited, cells.last_mut()) {
            cell.push(separator);
            cell.push_str(field);
            awaited = awaited.filter(|_| !field.contains(closing));
        } else {
            awaited = missing_bracket(field).filter(|_| separator != '\t');
            cells.push(field.into());
        }
    }
    // A cell quoted after a space is not quoted in CSV's eyes, but was meant to be.
    let has_late_quotes = line.contains(" \"{");
    for cell in &mut cells {
        if has_late_quotes && let Some(inside) = between(cell, '"', '"') {
            *cell = inside.into();
        }
        if cell.contains(['$', '\\']) {
            *cell = plain_cell(cell);
        }
    }
    cells
}

fn missing_bracket(field: &str) -> Option<char> {
    if field.len() < 2 || !field.contains(['{', '(', '[']) || field.ends_with('"') {
        return None;
    }
    let start = unmarked(field).trim_start_matches(['"', '$', '\\']);
    let brackets = [("{", '}'), ("[", ']'), ("(", ')'), ("δ(", ')'), ("delta(", ')')];
    let &(_, closing) = brackets.iter().find(|(opening, _)| start.starts_with(opening))?;
    (!field.contains(closing)).then_some(closing)
}
