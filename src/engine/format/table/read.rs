//! Rows of cells become a machine.

use super::cells::{self, Line, Row};
use super::heading;
use super::markers::StateCell;
use crate::format::draft::Draft;
use crate::format::fsm::{self, Key, Statement};
use crate::format::label::Dialect;
use crate::format::quoting::{between, members, unquote};
use crate::format::reading::{ReadOptions, Reading};
use crate::{Error, Result, StateId, WarningKind};

/// What the cells under one cell of the heading say.
enum Column<'a> {
    Label(&'a str),
    Accepting,
    /// For people to read.
    Notes,
    /// Its heading is blank, and so its cells must be.
    Blank,
}

pub(in crate::format) fn read(text: &str, options: &ReadOptions) -> Result<Reading> {
    let lines = (1..).zip(text.lines()).map(|(number, text)| Line { number, text });
    let (declarations, table): (Vec<Line>, Vec<Line>) = lines.partition(is_declaration);
    let rows = heading::settle(cells::rows(&table)?);
    let (heading, rows) = split_heading(&rows)?;

    let mut draft = Draft::new(Dialect::Ours, options);
    let columns = read_heading(&mut draft, heading)?;
    // A move may lead to a later row, so all the states come first.
    for row in rows {
        declare_state(&mut draft, row)?;
    }
    for (index, row) in rows.iter().enumerate() {
        read_row(&mut draft, StateId::new(index), row, &columns)?;
    }
    for line in declarations {
        apply_declaration(&mut draft, line)?;
    }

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

fn split_heading(rows: &[Row]) -> Result<(&Row, &[Row])> {
    if rows.len() < 2 || rows[0].cells.len() < 2 {
        return Err(Error::file(
            "no machine was found: a table needs a heading of symbols and a row for each state",
        ));
    }
    let heading = &rows[0];
    if StateCell::read(&heading.cells[0]).is_marked() {
        let cause = "the table needs a heading of symbols above its first state";
        return Err(Error::at(heading.line, cause));
    }
    Ok((heading, &rows[1..]))
}

fn read_heading<'a>(draft: &mut Draft, heading: &'a Row) -> Result<Vec<Column<'a>>> {
    let mut columns = Vec::new();
    for cell in &heading.cells[1..] {
        let column = match cell.as_str() {
            "" => Column::Blank,
            "stands_for" => Column::Notes,
            _ if says_accepting(cell) => Column::Accepting,
            label => {
                // A symbol is in the alphabet even if its column holds no move.
                draft.typed_label(label, heading.line)?;
                Column::Label(label)
            }
        };
        columns.push(column);
    }
    Ok(columns)
}

fn declare_state(draft: &mut Draft, row: &Row) -> Result<()> {
    let cell = StateCell::read(&row.cells[0]);
    if cell.name.is_empty() {
        return Err(Error::at(row.line, "this row names no state"));
    }
    let without_backticks = between(cell.name, '`', '`').unwrap_or(cell.name);
    let name = state_name(without_backticks, row.line)?;
    if draft.find(&name).is_some() {
        return Err(Error::at(row.line, format!("the state `{name}` has a second row")));
    }
    let state = draft.state(&name);
    if cell.is_start {
        draft.starts.push(state);
    }
    if cell.is_accepting {
        draft.accepting.push(state);
    }
    Ok(())
}

fn read_row(draft: &mut Draft, from: StateId, row: &Row, columns: &[Column]) -> Result<()> {
    let cells = &row.cells[1..];
    // Between spaces, nothing shows which cell was left out.
    let has_moves = cells.iter().any(|cell| !cell.is_empty() && !says_accepting(cell));
    if row.is_aligned() && has_moves && cells.len() < columns.len() {
        let cause = "this row has fewer cells than the heading: write - where there is no move";
        return Err(Error::at(row.line, cause));
    }
    for (place, cell) in cells.iter().enumerate() {
        if cell.is_empty() {
            continue;
        }
        if says_accepting(cell) && draft.find(cell).is_none() {
            draft.accepting.push(from);
            continue;
        }
        match columns.get(place) {
            Some(Column::Label(label)) => {
                for to in targets(draft, cell, row.line)? {
                    draft.typed_edge(from, label, to, row.line)?;
                }
            }
            Some(Column::Accepting) => {
                if yes_or_no(cell, row.line)? {
                    draft.accepting.push(from);
                }
            }
            Some(Column::Notes) => {}
            Some(Column::Blank) | None => {
                let cause = format!("the cell `{cell}` has no symbol above it");
                return Err(Error::at(row.line, cause));
            }
        }
    }
    Ok(())
}

fn is_declaration(line: &Line) -> bool {
    !line.text.contains(['|', '\t', '"'])
        && fsm::key_of(fsm::without_decoration(line.text)).is_some()
}

/// The table itself says what the states and the symbols are, so only the other two keys count.
fn apply_declaration(draft: &mut Draft, line: Line) -> Result<()> {
    let without_bold = line.text.replace("**", "");
    let statements = fsm::parse_line(fsm::without_decoration(&without_bold))
        .map_err(|cause| Error::at(line.number, cause))?;
    for statement in statements {
        let Statement::Declare { key, members } = statement else { continue };
        for name in members {
            match key {
                Key::Start => draft.starts.extend(targets(draft, name, line.number)?),
                Key::Accept => draft.accepting.extend(targets(draft, name, line.number)?),
                Key::States | Key::Alphabet => {}
            }
        }
    }
    Ok(())
}

fn says_accepting(cell: &str) -> bool {
    let cell = cell.trim_end_matches('?');
    ["accept", "accepting", "final"].iter().any(|word| word.eq_ignore_ascii_case(cell))
}

fn yes_or_no(cell: &str, line: usize) -> Result<bool> {
    match cell.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" | "x" | "*" | "✓" => Ok(true),
        "no" | "n" | "false" | "0" | "-" => Ok(false),
        _ => Err(Error::at(line, format!("`{cell}` must be yes or no"))),
    }
}

/// Spaces do not count in a name that is a set, such as `{S1, S3}`.
fn state_name(cell: &str, line: usize) -> Result<String> {
    if let Some(name) = unquote(cell).map_err(|cause| Error::at(line, cause))? {
        Ok(name)
    } else if between(cell, '{', '}').is_some() {
        Ok(format!("{{{}}}", members(cell).join(",")))
    } else {
        Ok(cell.into())
    }
}

fn targets(draft: &Draft, cell: &str, line: usize) -> Result<Vec<StateId>> {
    if matches!(cell, "-" | "--" | "–" | "—") {
        return Ok(Vec::new());
    }
    // A cell that spells a row's name is that state, even where it looks like a set.
    if let Ok(name) = state_name(cell, line)
        && let Some(state) = draft.find(&name)
    {
        return Ok(vec![state]);
    }
    let mut states = Vec::new();
    for member in members(cell) {
        let is_empty_set = matches!(member, "Ø" | "ø" | "φ" | "ϕ");
        if !is_empty_set {
            let name = state_name(member, line)?;
            states.push(draft.find(&name).ok_or_else(|| has_no_row(draft, &name, line))?);
        }
    }
    Ok(states)
}

/// The row may be there, with a marker that we do not know and so took for part of its name.
fn has_no_row(draft: &Draft, name: &str, line: usize) -> Error {
    let is_alike = |other: &&String| {
        let bare = other.trim_matches(|c: char| !c.is_alphanumeric());
        bare.split(' ').next() == Some(name)
    };
    let mut cause = format!("the state `{name}` has no row");
    if let Some(other) = draft.names.iter().find(is_alike) {
        cause += &format!(", though `{other}` has: the markers are -> and *");
    }
    Error::at(line, cause)
}
