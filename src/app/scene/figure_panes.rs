//! A figure's two panes: its diagram, and its transition table.

use fsm_engine::{Label, StateId};

use super::figure::{Figure, Move, StateLook};
use super::link::Link;
use super::pane::{Body, Pane, Table};
use super::tone::{Span, Text, Tone, plain};

const MOST_COLUMNS: usize = 48;
const MOST_IN_A_CELL: usize = 12;

impl<'a> Figure<'a> {
    pub fn diagram(&self) -> Pane<'a> {
        Pane::new("Diagram", Body::Diagram(self.clone()))
    }

    /// For a scene with two, whose titles must say which is which.
    pub fn diagram_of(&self, what: &str) -> Pane<'a> {
        Pane::new(format!("Diagram · {what}"), Body::Diagram(self.clone()))
    }

    /// Of a very large alphabet, it has the columns round the one in focus.
    pub fn table(&self, title: impl Into<String>) -> Pane<'a> {
        let all = &self.subject.columns;
        let focus = self.focus_label.and_then(|label| all.binary_search(&label).ok()).unwrap_or(0);
        let last_first = all.len().saturating_sub(MOST_COLUMNS);
        let first = focus.saturating_sub(MOST_COLUMNS / 2).min(last_first);
        let columns = &all[first..all.len().min(first + MOST_COLUMNS)];

        let mut heading = vec![Vec::new()];
        heading.extend(columns.iter().map(|&label| self.column_head(label)));
        if columns.len() < all.len() {
            heading.push(vec![Tone::Faint.on(format!("… {} in all", all.len()))]);
        }

        let figure = self.clone();
        let table = Table {
            heading,
            figure: Some(self.clone()),
            count: self.count,
            focus: (self.focus.first().map_or(0, |state| state.index()), 1 + focus - first),
            row: Box::new(move |index| figure.row(StateId::new(index), columns)),
        };
        Pane::new(title, Body::Table(table))
    }

    fn column_head(&self, label: Label) -> Text {
        let tone = if Some(label) == self.focus_label { Tone::Active } else { Tone::Heading };
        vec![plain(" "), tone.on(self.subject.machine.label_name(label)), plain(" ")]
    }

    fn row(&self, state: StateId, columns: &[Label]) -> Vec<Text> {
        let look = (self.state)(state);
        let is_hidden = look.tone == Tone::Hidden;
        let mut moves = (self.moves)(state);
        if !self.is_whole {
            moves.retain(|shown| shown.tone != Tone::Hidden);
        }

        let mut row = vec![self.row_head(state, look)];
        for &label in columns {
            let in_cell = moves.iter().copied().filter(|shown| shown.label == label).collect();
            let is_blank = is_hidden || (self.is_unfilled)(state, label);
            row.push(self.cell(in_cell, is_blank));
        }
        row
    }

    /// The state's sign, its marks, its name, and then any badge and note.
    fn row_head(&self, state: StateId, look: StateLook) -> Text {
        // Only the name itself is lit.
        let beside = if look.tone == Tone::Lit { Tone::Active } else { look.tone };
        let marks = match (look.start, look.accepting) {
            (true, true) => "→*",
            (true, false) => " →",
            (false, true) => " *",
            (false, false) => "  ",
        };
        let mut head = vec![
            beside.on(look.tone.sign().unwrap_or(' ')),
            Tone::Hidden.when(look.tone == Tone::Hidden).on(marks),
            look.tone.on(look.name).linked(Link::State(self.key(state))),
        ];
        head.extend(self.badge_in_cell(&look.badge, false).map(|badge| beside.on(badge.text)));
        if !look.note.is_empty() {
            head.push(plain(" "));
            head.push(beside.on(look.note));
        }
        head
    }

    /// Moves that are hidden keep their room, so that no column changes its width.
    fn cell(&self, mut moves: Vec<Move>, is_blank: bool) -> Text {
        if moves.is_empty() {
            return vec![Tone::Faint.on(if is_blank { "  " } else { " -" }), plain(" ")];
        }
        moves.sort_by_key(|shown| shown.tone == Tone::Hidden);
        let needs_dash = moves[0].tone == Tone::Hidden && !is_blank;

        let mut cell = Vec::new();
        let mut last_lit = None;
        for (index, shown) in moves.iter().take(MOST_IN_A_CELL).enumerate() {
            // A word that is part read has not led anywhere yet.
            let tone = if shown.read.is_some() { Tone::Active } else { shown.tone };
            let lit = matches!(tone, Tone::Lit | Tone::Good).then_some(tone);
            let target = (self.state)(shown.to);
            cell.push(separator(last_lit, lit));
            if index == 0 && needs_dash {
                cell.push(Tone::Faint.on("-"));
                cell.push(Tone::Hidden.on(target.name.chars().skip(1).collect::<String>()));
            } else {
                cell.push(tone.on(target.name).linked(Link::State(self.key(shown.to))));
                cell.extend(self.badge_in_cell(&target.badge, lit.is_some()));
            }
            last_lit = lit;
        }
        cell.push(separator(last_lit, None));
        if moves.len() > MOST_IN_A_CELL {
            cell.push(Tone::Faint.on("…"));
        }
        cell
    }

    fn badge_in_cell(&self, badge: &str, is_lit: bool) -> Option<Span> {
        let width = self.badge_width;
        if width == 0 {
            return None;
        }
        let tone = if is_lit { Tone::Lit } else { Tone::Faint };
        let group = if badge.is_empty() { String::new() } else { format!(" in {badge}") };
        Some(tone.on(format!("{group:0$}", " in ".len() + width)))
    }
}

/// Brackets take the place of the spaces round what is lit.
fn separator(before: Option<Tone>, after: Option<Tone>) -> Span {
    match (before, after) {
        (Some(_), Some(tone)) => tone.on(" "),
        (Some(tone), None) => tone.on("]"),
        (None, Some(tone)) => tone.on("["),
        (None, None) => plain(" "),
    }
}
