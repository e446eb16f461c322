//! Rows that hold several tables, or a table and the text after it, are parted.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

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
    let mut starts = vec![0];
    for index in 1..rows.len().saturating_sub(1) {
        let (above, row, below) = (&rows[index - 1], &rows[index], &rows[index + 1]);
        let is_set_apart = follows_a_gap(row, lines)
            || (follows_a_gap(above, lines) && !is_marked(above) && above.width() != below.width());
        if is_heading(row, below, is_set_apart, |cell| names.contains(cell)) {
            starts.push(if is_upper_heading(above) { index - 1 } else { index });
        }
    }
    starts.dedup();
    starts
}

fn is_heading(row: &Row, below: &Row, is_set_apart: bool, is_name: impl Fn(&str) -> bool) -> bool {
    let first = row.cells[0].as_str();
    if is_corner(first) {
        let has_no_moves = || row.entries().all(|cell| is_symbol(cell) || !is_name(cell));
        return row.width() > 1 && row.width() + 1 >= below.width() && has_no_moves();
    }
    let stands_over_moves = match (&row.first_cell, &below.first_cell) {
        (Some(own), Some(name)) => own.start > name.end && row.width() + 1 == below.width(),
        _ => first.is_empty(),
    };
    let opens_a_table = is_set_apart && row.width() > 1 && is_marked(below);
    if !(stands_over_moves || opens_a_table) || is_marked(row) {
        return false;
    }
    let lists_symbols = row.entries().all(|cell| is_symbol(cell) && !is_no_move(cell))
        && !row.entries().next().is_some_and(says_accepting);
    // States may be called 0 and 1, as the symbols are.
    let may_be_moves = row.entries().any(&is_name) && !(stands_over_moves && is_set_apart);
    (lists_symbols || (stands_over_moves && opens_a_table)) && !may_be_moves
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
        let has_only_moves = row.entries().all(is_move) && (row.width() > 1 || !is_followed);
        let is_marked_state = is_marked(row) && row.width() <= table.heading.cells.len() + 1;
        if index < first_droppable || is_led_to || has_only_moves || is_marked_state {
            kept = index + 1;
            awaited.extend(row.entries().flat_map(members));
        }
    }
    table.states.truncate(kept);
}
