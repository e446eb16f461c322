//! Lines, rows and tables, before they mean anything.

use std::ops::Range;

use crate::plain;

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
    pub fn separated(line: usize, cells: Vec<String>) -> Self {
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

    /// The cells after the first that are not blank.
    pub fn entries(&self) -> impl Iterator<Item = &str> {
        self.cells[1..].iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

pub(super) struct Table {
    /// The first of two rows of heading.
    pub upper_heading: Option<Row>,
    /// Its first cell stands above the states' names.
    pub heading: Row,
    pub states: Vec<Row>,
}

impl Table {
    pub fn first_line(&self) -> usize {
        self.upper_heading.as_ref().unwrap_or(&self.heading).line
    }

    pub fn last_line(&self) -> usize {
        self.states.last().unwrap_or(&self.heading).line
    }
}

/// A cell with its LaTeX typeset. In quotes and in a class, a backslash is ours.
pub(super) fn plain_cell(cell: &str) -> String {
    let cell = cell.trim();
    if !cell.contains(['$', '\\']) || cell.contains('"') || cell.starts_with('[') {
        return cell.into();
    }
    if plain::is_latex(cell) || cell.contains(r"\{") {
        super::latex::typeset(cell)
    } else {
        cell.into()
    }
}
