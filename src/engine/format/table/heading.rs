//! Which row of a table is its heading, and whether that has a corner: a cell above the states'
//! names.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::columns::{is_corner, is_lead_in, is_symbol, says_output};
use super::markers::{StateCell, unmarked};
use super::row::{Row, Table};
use crate::format::quoting::members;

/// No more rows than this are taken for titles.
const MOST_TITLES: usize = 8;
const MOST_LEADING_COLUMNS: usize = 8;

/// Drops the titles, and gives the heading exactly one cell above the states' names.
pub(super) fn settle(mut rows: Vec<Row>) -> Option<Table> {
    merge_leading_columns(&mut rows);
    for row in rows.iter_mut().take(MOST_TITLES + 1) {
        join_corner(row);
    }
    let titles = find_heading(&rows);
    let upper_heading = rows.drain(..titles).next_back().filter(is_upper_heading);
    let mut rows = rows.into_iter();
    let mut heading = rows.next()?;
    let states: Vec<Row> = rows.collect();
    if lacks_corner(&heading, &states) {
        heading.cells.insert(0, String::new());
    }
    if let Some(upper) = upper_heading.as_ref().filter(|upper| !upper.is_aligned()) {
        fill_from_above(&mut heading, upper);
    }
    let mut table = Table { upper_heading, heading, states };
    keep_one_name(&mut table);
    Some(table)
}

/// Such as `State | Next state`, above a row of symbols.
pub(super) fn is_upper_heading(row: &Row) -> bool {
    let speaks_of_moves = |cell: &str| {
        let word = cell.split_whitespace().next().unwrap_or_default();
        is_corner(cell) || (is_lead_in(word) && !word.eq_ignore_ascii_case("on"))
    };
    let first = &row.cells[0];
    let is_output_alone = first.is_empty() && row.entries().any(says_output);
    let is_title =
        row.is_aligned() && !speaks_of_moves(first) && !first.eq_ignore_ascii_case("present");
    !StateCell::read(first).is_marked()
        && !is_title
        && (is_corner(first)
            || is_output_alone
            || row.entries().any(speaks_of_moves)
            || row.is_aligned())
}

/// A cell such as `Accepting` may span both rows of the heading.
fn fill_from_above(heading: &mut Row, upper: &Row) {
    let width = heading.width();
    for (place, above) in upper.cells.iter().enumerate().skip(width) {
        if place == heading.cells.len() {
            heading.cells.push(String::new());
        }
        heading.cells[place].clone_from(above);
    }
}

fn widest(rows: &[Row]) -> usize {
    rows.iter().map(Row::width).max().unwrap_or(0)
}

/// Markers may have a column of their own, and a spreadsheet may begin with empty ones.
pub(super) fn merge_leading_columns(rows: &mut [Row]) {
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
    // So is `State \ Input`.
    if let [first, stroke, inputs, ..] = &row.cells[..]
        && row.is_aligned()
        && (is_corner(first) || first == "Q")
        && (stroke == "\\" || stroke == "/")
        && (is_lead_in(inputs) || inputs == "Σ")
    {
        row.cells.drain(1..3);
    }
}

/// A subset construction may give both a set and a short name for each row. The name that the
/// moves use is kept, with the markers of both.
fn keep_one_name(table: &mut Table) {
    let titles = ["dfa state", "nfa state", "subset", "name", "new name"];
    let is_title = |cell: &String| titles.contains(&cell.to_lowercase().trim_end_matches('s'));
    let has_two_names = table.heading.cells.get(1).is_some_and(is_title)
        && table.heading.width() > 2
        && table.states.iter().all(|row| row.width() > 1);
    if !has_two_names {
        return;
    }
    let moves: FxHashSet<&str> =
        table.states.iter().flat_map(|row| &row.cells[2..]).map(String::as_str).collect();
    let uses = |column: usize| {
        table.states.iter().filter(|row| moves.contains(unmarked(&row.cells[column]))).count()
    };
    let dropped = if uses(1) > uses(0) { 0 } else { 1 };
    table.heading.cells.remove(1);
    for row in &mut table.states {
        let other = row.cells.remove(dropped);
        let other = StateCell::read(&other);
        row.cells[0].insert_str(0, if other.is_accepting { "*" } else { "" });
        row.cells[0].insert_str(0, if other.is_start { "→" } else { "" });
    }
}

/// The first row that is plainly a state's: marked, or led to by a move.
fn first_state_row(rows: &[Row]) -> usize {
    let targets = LazyCell::new(|| {
        rows.iter().flat_map(Row::entries).flat_map(members).collect::<FxHashSet<&str>>()
    });
    let is_state = |index: usize| {
        let cell = StateCell::read(&rows[index].cells[0]);
        let has_later_row =
            || rows[index + 1..].iter().any(|later| unmarked(&later.cells[0]) == cell.name);
        let is_target = || targets.contains(cell.name) && !has_later_row();
        !is_corner(cell.name) && (cell.is_marked() || is_target())
    };
    let searched = rows.len().min(MOST_TITLES + 2);
    (0..searched).find(|&index| is_state(index)).unwrap_or(searched)
}

/// What speaks for a row being the heading.
struct Signs {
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

impl Signs {
    fn of(row: &Row, below: &[Row]) -> Self {
        let first = &row.cells[0];
        let width = row.width();
        let width_below = widest(below);
        Signs {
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
    let above: Vec<Signs> =
        (0..first_state).map(|index| Signs::of(&rows[index], &rows[index + 1..])).collect();

    let by_corner =
        above.iter().rposition(|row| row.has_corner && row.has_several_cells && row.is_wide_enough);
    let by_corner_and_symbols = by_corner.filter(|&index| above[index].lists_symbols);
    // Under a whole heading, a row of one-letter names is a state's.
    let is_under_heading = |index: usize| {
        by_corner.is_some_and(|corner| corner < index && above[corner].is_full_width)
            && rows[index].is_aligned()
            && (above[index].is_full_width || !stands_over_moves(&rows[index], &rows[index + 1..]))
    };
    let by_gap = (0..first_state).find(|&index| {
        let row = &above[index];
        row.has_no_name && row.lists_symbols && row.is_wide_enough && !is_under_heading(index)
    });
    // Words may stand under `State | Input`, as symbols do.
    let by_upper = by_corner.map(|corner| corner + 1).filter(|&index| {
        index < first_state && rows[index].cells[0].is_empty() && above[index].is_full_width
    });
    let by_symbols = above
        .iter()
        .position(|row| row.has_several_cells && row.lists_symbols && row.is_full_width);
    let by_width = above.iter().position(|row| row.has_several_cells && row.is_wide_enough);

    let surest =
        by_corner_and_symbols.or(by_gap).or(by_upper).or(by_corner).or(by_symbols).or(by_width);
    surest.unwrap_or(first_state.saturating_sub(1))
}

fn lacks_corner(heading: &Row, states: &[Row]) -> bool {
    let first = &heading.cells[0];
    if states.is_empty() || is_corner(first) || StateCell::read(first).is_marked() {
        return false;
    }
    let is_narrow = heading.width() < widest(states);
    if heading.is_aligned() {
        return is_narrow || stands_over_moves(heading, states);
    }
    is_narrow
        && is_symbol(&heading.cells[0])
        && states.iter().all(|row| row.cells.len() > heading.cells.len())
}

/// Whether an aligned row begins to the right of the states' names.
fn stands_over_moves(row: &Row, states: &[Row]) -> bool {
    let names = states.iter().filter_map(|state| state.first_cell.as_ref());
    let names_end = names.map(|name| name.end).max();
    row.first_cell.as_ref().zip(names_end).is_some_and(|(first, end)| first.start > end)
}
