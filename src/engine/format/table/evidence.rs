//! Whether a table is a transition table, or some other table, or prose.

use super::columns::{Column, columns, is_corner, is_plain_label};
use super::markers::StateCell;
use super::names::Names;
use super::outputs::kind_with_outputs;
use super::row::{Row, Table};

/// So many cells are enough to judge by.
const SAMPLE: usize = 2_000;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Evidence {
    None,
    /// It is one, perhaps with a slip in it.
    Fair,
    /// Symbols stand above moves, as they would in no prose.
    Strong,
}

/// What the cells under the labels hold.
#[derive(Default)]
struct Tally {
    moves: usize,
    strangers: usize,
}

pub(super) fn weigh(table: &Table) -> Evidence {
    let columns = columns(&table.heading.cells);
    let labels: Vec<&str> = columns
        .iter()
        .filter_map(|column| if let Column::Label(label) = column { Some(*label) } else { None })
        .collect();
    if labels.is_empty() || table.states.is_empty() {
        return Evidence::None;
    }
    let names = Names::of(&table.states);
    let Tally { moves, strangers } = tally(table, &columns, &names);
    let has_corner = is_corner(&table.heading.cells[0]);
    let has_symbols =
        2 * labels.iter().filter(|label| is_plain_label(label)).count() > labels.len();
    let is_headless = is_marked(&table.heading);
    let has_marks = is_headless || table.states.iter().any(is_marked);
    // A truth table, or a list of moves, has many rows that start alike, or no heading.
    let is_a_move =
        matches!(&table.heading.cells[..], [from, _, to] if !from.is_empty() && names.has(to));
    if !has_marks && !has_corner && (is_a_move || !names.are_all_different()) {
        return Evidence::None;
    }
    if is_headless {
        return if moves > strangers { Evidence::Fair } else { Evidence::None };
    }
    if has_symbols && moves > strangers {
        return Evidence::Strong;
    }
    let has_heading = has_symbols && (has_corner || table.heading.cells[0].is_empty());
    let is_grid = table.states.iter().all(|row| !row.is_aligned() || row.width() > columns.len());
    let is_fair = (has_marks && has_heading)
        || (has_marks && moves > 0 && (has_symbols || moves > strangers))
        || (has_corner && has_symbols && (moves > 0 || strangers == 0))
        || (is_grid && moves > 1 && strangers == 0)
        || ((has_marks || has_symbols || moves > 0) && kind_with_outputs(table, &names).is_some());
    if is_fair { Evidence::Fair } else { Evidence::None }
}

fn is_marked(row: &Row) -> bool {
    let cell = StateCell::read(&row.cells[0]);
    cell.is_marked() && !cell.name.is_empty()
}

fn tally(table: &Table, columns: &[Column], names: &Names) -> Tally {
    let mut tally = Tally::default();
    let cells = table.states.iter().flat_map(|row| row.cells[1..].iter().zip(columns));
    let filled =
        cells.filter(|(cell, column)| !cell.is_empty() && matches!(column, Column::Label(_)));
    for (cell, _) in filled.take(SAMPLE) {
        match names.targets(cell) {
            Ok(targets) => tally.moves += usize::from(!targets.rows.is_empty()),
            Err(_) => tally.strangers += 1,
        }
    }
    tally
}
