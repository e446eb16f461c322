//! Rows that hold several tables, or a table and the text after it, are parted.

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::columns::{is_corner, is_symbol, says_accepting};
use super::heading::{self, is_upper_heading};
use super::markers::{StateCell, unmarked};
use super::names::{Names, is_no_move, typed_name};
use super::row::{Line, Row, Table};
use crate::format::quoting::members;

/// `lines` are all those of the text.
pub(super) fn tables(mut rows: Vec<Row>, lines: &[Line]) -> Vec<Table> {
    heading::merge_leading_columns(&mut rows);
    let mut tables = Vec::new();
    for start in starts(&rows, lines).into_iter().rev() {
        let Some(mut table) = heading::settle(rows.split_off(start)) else { continue };
        drop_text_below(&mut table, lines, !tables.is_empty());
        tables.push(table);
    }
    tables.reverse();
    tables
}

fn follows_a_gap(row: &Row, lines: &[Line]) -> bool {
    let above = row.line.checked_sub(2).and_then(|index| lines.get(index));
    above.is_some_and(|line| {
        line.text.trim_matches([' ', '\t', ',', ';', '`']).is_empty() || line.text.starts_with("# ")
    })
}

fn is_marked(row: &Row) -> bool {
    StateCell::read(&row.cells[0]).is_marked()
}

/// The first row, and each at which a heading begins.
fn starts(rows: &[Row], lines: &[Line]) -> Vec<usize> {
    let names = LazyCell::new(|| rows.iter().map(typed_name).collect::<FxHashSet<_>>());
    let targets = LazyCell::new(|| {
        rows.iter().flat_map(Row::entries).flat_map(members).collect::<FxHashSet<_>>()
    });
    // The symbols of each row so far that could be a heading, and its first cell.
    let mut earlier: FxHashMap<Vec<&str>, &str> = FxHashMap::default();
    let mut starts = vec![0];
    for (index, pair) in rows.windows(2).enumerate() {
        let (row, below) = (&pair[0], &pair[1]);
        let above = index.checked_sub(1).map(|index| &rows[index]);
        let is_title = |above: &Row| !is_marked(above) && above.width() != below.width();
        let is_set_apart = follows_a_gap(row, lines)
            || above.is_some_and(|above| follows_a_gap(above, lines) && is_title(above));
        let first = row.cells[0].as_str();
        let has_moves = || row.entries().any(|cell| names.contains(cell));

        let is_heading = if is_marked(row) {
            false
        } else if is_corner(first) {
            let has_no_moves = row.entries().all(|cell| is_symbol(cell) || !names.contains(cell));
            row.width() > 1 && row.width() + 1 >= below.width() && has_no_moves
        } else if stands_over_moves(row, below) {
            let is_repeated = earlier.insert(row.entries().collect(), first) == Some(first);
            if lists_symbols(row) {
                is_set_apart || !has_moves() || (is_repeated && is_marked(below))
            } else {
                is_set_apart && is_marked(below) && !has_moves()
            }
        } else if row.width() > 1 && lists_symbols(row) {
            // States may be called 0 and 1, as the symbols are. Then only a repeat shows a heading.
            let earlier_first = earlier.insert(row.entries().collect(), first);
            let starts_anew = is_set_apart && StateCell::read(&below.cells[0]).is_start;
            let is_repeated = earlier_first.is_some_and(|other| other == first || starts_anew);
            let is_new = (is_set_apart || is_marked(below)) && !has_moves();
            (is_repeated || is_new) && !targets.contains(first)
        } else {
            false
        };
        if is_heading {
            starts.push(if above.is_some_and(is_upper_heading) { index - 1 } else { index });
        }
    }
    starts.dedup();
    starts
}

/// Whether a row has nothing where the row below has its state's name.
fn stands_over_moves(row: &Row, below: &Row) -> bool {
    match (&row.first_cell, &below.first_cell) {
        (Some(own), Some(name)) => own.start > name.end && row.width() + 1 == below.width(),
        _ => row.cells[0].is_empty(),
    }
}

fn lists_symbols(row: &Row) -> bool {
    let mut seen = FxHashSet::default();
    row.entries().all(|cell| is_symbol(cell) && !is_no_move(cell) && seen.insert(cell))
        && !row.entries().next().is_some_and(says_accepting)
}

/// Drops remarks, another kind of table, or the next table's title. A row that counts for the
/// language is marked or is led to, and so stays, whatever is wrong with it.
fn drop_text_below(table: &mut Table, lines: &[Line], is_followed: bool) {
    let rows = &table.states;
    let gap = (1..rows.len()).find(|&index| follows_a_gap(&rows[index], lines));
    let Some(first_droppable) = gap.or(is_followed.then_some(1)) else { return };

    let names = Names::of(rows);
    let is_move = |cell: &str| says_accepting(cell) || names.targets(cell).is_ok();
    let mut awaited: FxHashSet<&str> = FxHashSet::default();
    let mut seen = FxHashSet::default();
    let mut kept = 0;
    for (index, row) in rows.iter().enumerate() {
        let name = unmarked(&row.cells[0]);
        let is_led_to = seen.insert(name) && awaited.contains(name);
        let moves = row.entries().filter(|cell| is_move(cell)).count();
        let others = row.entries().count() - moves;
        let may_stand_alone = !is_followed && !name.ends_with(['.', '!', ':']);
        let has_only_moves = others == 0 && (moves > 0 || may_stand_alone);
        let is_next_with_a_slip =
            index == kept && moves >= others.max(1) && row.width() == table.heading.width();
        let is_marked_state = is_marked(row) && row.width() <= table.heading.cells.len() + 1;
        let is_state = is_led_to || has_only_moves || is_next_with_a_slip || is_marked_state;
        if index < first_droppable || is_state {
            kept = index + 1;
            awaited.extend(row.entries().flat_map(members));
        }
    }
    table.states.truncate(kept);
}
