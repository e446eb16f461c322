//! Tables of machines that print as they go, which are no finite automata.

use rustc_hash::FxHashSet;

use super::columns::{Column, columns, says_output};
use super::names::{Names, is_no_move, typed_name};
use super::row::{Row, Table};
use crate::format::quoting::between;
use crate::{Error, Result};

pub(super) fn refuse_outputs(table: &Table, names: &Names) -> Result<()> {
    let Some(kind) = kind_with_outputs(table, names) else { return Ok(()) };
    let cause = format!(
        "this is the table of a {kind} machine, which writes as it reads: \
         a finite automaton only accepts or rejects, and * marks its accepting states"
    );
    Err(Error::at(table.first_line(), cause))
}

pub(super) fn kind_with_outputs(table: &Table, names: &Names) -> Option<&'static str> {
    let columns = columns(&table.heading.cells);
    let outputs = columns.iter().filter(|column| matches!(column, Column::Output)).count();
    let is_output_above = table.upper_heading.iter().any(|row| row.entries().any(says_output));
    if outputs > 0 || is_output_above {
        // A Mealy machine has an output for each symbol, and so may list the symbols twice.
        let mut seen = FxHashSet::default();
        let has_repeats = !table.heading.entries().all(|cell| seen.insert(cell));
        return Some(if outputs > 1 || has_repeats { "Mealy" } else { "Moore" });
    }

    let is_second_heading = |row: &Row| row.cells[0].is_empty() && row.entries().any(says_output);
    if table.states.first().is_some_and(is_second_heading)
        || table.states.iter().all(|row| has_spaced_outputs(row, columns.len()))
    {
        return Some("Mealy");
    }
    if ends_in_outputs(table, names) {
        return Some("Moore");
    }

    let cells =
        || table.states.iter().flat_map(|row| row.entries()).filter(|cell| !is_no_move(cell));
    if cells().next().is_some_and(|cell| moves_a_head(cell) && names.targets(cell).is_err()) {
        return Some("Turing");
    }
    if cells().next().is_some() && cells().all(|cell| is_move_with_output(cell, names)) {
        return Some("Mealy");
    }
    let states: Option<FxHashSet<&str>> =
        table.states.iter().map(|row| Some(typed_name(row).split_once('/')?.0.trim())).collect();
    states.filter(|states| cells().any(|cell| states.contains(cell))).map(|_| "Moore")
}

/// `q/0`, `q, 0` or `(q, 0)`.
fn is_move_with_output(cell: &str, names: &Names) -> bool {
    let pair = between(cell, '(', ')').unwrap_or(cell);
    let Some((state, output)) = pair.split_once(['/', ',']) else { return false };
    let is_output = pair.contains('/') || output.trim().chars().count() == 1;
    is_output && names.targets(state.trim()).is_ok() && names.targets(cell).is_err()
}

/// Between spaces, `q / 0` is three cells.
fn has_spaced_outputs(row: &Row, columns: usize) -> bool {
    let cells = &row.cells[1..];
    cells.len() > columns && cells.chunks(3).all(|cell| cell.len() == 3 && cell[1] == "/")
}

/// Whether the last column has a book's letter for the output, and numbers that are no states.
fn ends_in_outputs(table: &Table, names: &Names) -> bool {
    let last = table.heading.width().saturating_sub(1);
    let is_output = |cell: &String| cell.parse::<u32>().is_ok() && !names.has(cell);
    ["λ", "ε", "z", "y", "o", "out"].contains(&table.heading.cells[last].to_lowercase().as_str())
        && last > 1
        && table.states.iter().all(|row| row.cells.get(last).is_some_and(is_output))
}

/// `(q, X, R)`.
fn moves_a_head(cell: &str) -> bool {
    let parts: Vec<&str> = between(cell, '(', ')').unwrap_or(cell).split(',').collect();
    matches!(parts[..], [_, _, direction] if ["L", "R"].contains(&direction.trim()))
}
