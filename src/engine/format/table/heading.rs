//! Which row of a table is its heading, and whether that has a corner: a cell above the states'
//! names.

use rustc_hash::FxHashSet;

use super::cells::Row;
use super::markers::{StateCell, unmarked};
use crate::format::quoting::members;

/// No more rows than this are taken for titles.
const MOST_TITLES: usize = 8;
const MOST_LEADING_COLUMNS: usize = 8;

/// Drops the titles, and gives the heading exactly one cell above the states' names.
pub(super) fn settle(mut rows: Vec<Row>) -> Vec<Row> {
    merge_leading_columns(&mut rows);
    for row in rows.iter_mut().take(MOST_TITLES + 1) {
        join_corner(row);
    }
    let titles = find_heading(&rows);
    rows.drain(..titles);
    if let [heading, states @ ..] = &mut rows[..]
        && lacks_corner(heading, states)
    {
        heading.cells.insert(0, String::new());
    }
    rows
}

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

fn widest(rows: &[Row]) -> usize {
    rows.iter().map(Row::width).max().unwrap_or(0)
}

/// Markers may have a column of their own, and a spreadsheet may begin with empty ones.
fn merge_leading_columns(rows: &mut [Row]) {
    for _ in 0..MOST_LEADING_COLUMNS {
        let wide_rows = || rows.iter().filter(|row| row.width() > 1);
        let has_names = wide_rows().any(|row| !unmarked(&row.cells[0]).is_empty());
        if has_names || wide_rows().count() < 2 {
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
    let is_split = row.is_aligned()
        && ["current", "present"].contains(&row.cells[0].to_lowercase().as_str())
        && row.cells.get(1).is_some_and(|second| is_corner(second));
    if is_split {
        row.cells.remove(0);
    }
}

/// The first row that is plainly a state's: marked, or led to by a move.
fn first_state_row(rows: &[Row]) -> usize {
    let targets: FxHashSet<&str> =
        rows.iter().flat_map(|row| &row.cells[1..]).flat_map(|cell| members(cell)).collect();
    let is_state = |index: usize| {
        let cell = StateCell::read(&rows[index].cells[0]);
        let has_later_row =
            || rows[index + 1..].iter().any(|later| unmarked(&later.cells[0]) == cell.name);
        let is_target = || targets.contains(cell.name) && !has_later_row();
        (cell.is_marked() || is_target()) && !is_corner(cell.name)
    };
    let searched = rows.len().min(MOST_TITLES + 2);
    (0..searched).find(|&index| is_state(index)).unwrap_or(searched)
}

/// What speaks for a row being the heading.
struct Evidence {
    has_corner: bool,
    /// Its first cell is blank, or in an aligned table is already a symbol.
    has_no_name: bool,
    has_several_cells: bool,
    /// Every cell after the first is a symbol.
    lists_symbols: bool,
    /// No row below it is wider.
    is_full_width: bool,
    /// It would be, with one more cell for the corner.
    is_wide_enough: bool,
}

impl Evidence {
    fn of(row: &Row, below: &[Row]) -> Self {
        let first = &row.cells[0];
        let width = row.width();
        let width_below = widest(below);
        Evidence {
            has_corner: is_corner(first),
            has_no_name: first.is_empty() || (row.is_aligned() && is_symbol(first)),
            has_several_cells: width > 1,
            lists_symbols: width > 0 && row.cells[1..width].iter().all(|cell| is_symbol(cell)),
            is_full_width: width >= width_below,
            is_wide_enough: width + 1 >= width_below,
        }
    }
}

/// The heading stands above the first row that is plainly a state's. Rows of states that nothing
/// leads to may stand between, so the surest signs are tried first.
fn find_heading(rows: &[Row]) -> usize {
    let first_state = first_state_row(rows);
    let above: Vec<Evidence> =
        (0..first_state).map(|index| Evidence::of(&rows[index], &rows[index + 1..])).collect();

    let by_corner =
        above.iter().rposition(|row| row.has_corner && row.has_several_cells && row.is_wide_enough);
    let by_corner_and_symbols = by_corner.filter(|&index| above[index].lists_symbols);
    let by_gap =
        above.iter().position(|row| row.has_no_name && row.lists_symbols && row.is_wide_enough);
    let by_symbols = above
        .iter()
        .position(|row| row.has_several_cells && row.lists_symbols && row.is_full_width);
    let by_width = above.iter().position(|row| row.has_several_cells && row.is_wide_enough);

    let surest = by_corner_and_symbols.or(by_gap).or(by_corner).or(by_symbols).or(by_width);
    surest.unwrap_or(first_state.saturating_sub(1))
}

fn lacks_corner(heading: &Row, states: &[Row]) -> bool {
    if states.is_empty() || is_corner(&heading.cells[0]) {
        return false;
    }
    let is_narrow = heading.width() < widest(states);
    if let Some(first_cell) = &heading.first_cell {
        let names = states.iter().filter_map(|row| row.first_cell.as_ref());
        let names_end = names.map(|name| name.end).max();
        let stands_over_moves = names_end.is_some_and(|end| first_cell.start > end);
        return is_narrow || stands_over_moves;
    }
    is_narrow
        && is_symbol(&heading.cells[0])
        && states.iter().all(|row| row.cells.len() > heading.cells.len())
}
