//! Which row of a table is its heading, and whether that has a cell above the states' names.

use rustc_hash::FxHashSet;

use super::quoting::members;
use super::table_cells::{Row, unmarked};

/// No more rows than this are taken for titles.
const MOST_TITLES: usize = 8;

fn is_corner(cell: &str) -> bool {
    let cell = cell.to_lowercase();
    ["state", "states", "δ", "delta"].contains(&cell.as_str())
        || cell.starts_with("state/")
        || cell.starts_with("state\\")
}

fn is_symbol(cell: &str) -> bool {
    cell.chars().count() == 1
        || ["eps", "epsilon", "lambda", "accept", "final"].contains(&cell.to_lowercase().as_str())
}

fn filled(row: &Row) -> usize {
    row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

fn widest(rows: &[Row]) -> usize {
    rows.iter().map(filled).max().unwrap_or(0)
}

/// Markers may have a column of their own, and a spreadsheet may begin with empty ones.
fn drop_leading_columns(rows: &mut [Row]) {
    for _ in 0..MOST_TITLES {
        let mut wide = rows.iter().filter(|row| filled(row) > 1);
        if wide.clone().count() < 2 || !wide.all(|row| unmarked(&row.cells[0]).0.is_empty()) {
            return;
        }
        for row in rows.iter_mut().filter(|row| row.cells.len() > 1) {
            let markers = row.cells.remove(0);
            row.cells[0].insert_str(0, &markers);
        }
    }
}

/// Between spaces, `Current state` is two words and one cell.
fn join_corner(row: &mut Row) {
    let is_split = row.first_cell.is_some()
        && ["current", "present"].contains(&row.cells[0].to_lowercase().as_str())
        && row.cells.get(1).is_some_and(|second| is_corner(second));
    if is_split {
        row.cells.remove(0);
    }
}

/// The heading stands above the first row that is plainly a state's: marked, or led to by a move.
fn find(rows: &[Row]) -> usize {
    let name = |row: &Row| unmarked(&row.cells[0]).0.to_string();
    let targets: FxHashSet<&str> =
        rows.iter().flat_map(|row| &row.cells[1..]).flat_map(|cell| members(cell)).collect();
    let is_state = |index: usize| {
        let (own, start, accepting) = unmarked(&rows[index].cells[0]);
        let is_alone = || rows[index + 1..].iter().all(|later| name(later) != own);
        (start || accepting || (targets.contains(own) && is_alone())) && !is_corner(own)
    };
    let top = rows.len().min(MOST_TITLES + 2);
    let first_state = (0..top).find(|&index| is_state(index)).unwrap_or(top);
    let is_wide_enough = |index: usize| filled(&rows[index]) + 1 >= widest(&rows[index + 1..]);
    let is_symbols = |index: usize| {
        filled(&rows[index]) > 0
            && rows[index].cells[1..filled(&rows[index])].iter().all(|cell| is_symbol(cell))
    };
    let has_no_name = |index: usize| {
        rows[index].cells[0].is_empty()
            || (rows[index].first_cell.is_some() && is_symbol(&rows[index].cells[0]))
    };
    let above = || 0..first_state;
    // Rows of states that nothing leads to may stand between, so the surest signs are tried first.
    let by_corner = above().rev().find(|&index| {
        is_corner(&rows[index].cells[0]) && filled(&rows[index]) > 1 && is_wide_enough(index)
    });
    let by_gap =
        || above().find(|&index| has_no_name(index) && is_symbols(index) && is_wide_enough(index));
    let by_symbols = || {
        above().find(|&index| {
            filled(&rows[index]) > 1
                && is_symbols(index)
                && filled(&rows[index]) >= widest(&rows[index + 1..])
        })
    };
    let by_width = || above().find(|&index| filled(&rows[index]) > 1 && is_wide_enough(index));
    by_corner
        .filter(|&index| is_symbols(index))
        .or_else(by_gap)
        .or(by_corner)
        .or_else(by_symbols)
        .or_else(by_width)
        .unwrap_or(first_state.saturating_sub(1))
}

/// Drops the titles, and gives the heading exactly one cell above the states' names.
pub(super) fn settle(mut rows: Vec<Row>) -> Vec<Row> {
    drop_leading_columns(&mut rows);
    rows.iter_mut().take(MOST_TITLES + 1).for_each(join_corner);
    rows.drain(..find(&rows));
    let Some((heading, states)) = rows.split_first_mut().filter(|(_, states)| !states.is_empty())
    else {
        return rows;
    };
    let names_end = states.iter().filter_map(|row| row.first_cell).map(|cell| cell.1).max();
    let stands_over_moves =
        heading.first_cell.zip(names_end).is_some_and(|(cell, end)| cell.0 > end);
    let is_short = filled(heading) < widest(states)
        && is_symbol(&heading.cells[0])
        && states.iter().all(|row| row.cells.len() > heading.cells.len());
    if !is_corner(&heading.cells[0])
        && (stands_over_moves
            || is_short
            || (heading.first_cell.is_some() && filled(heading) < widest(states)))
    {
        heading.cells.insert(0, String::new());
    }
    rows
}
