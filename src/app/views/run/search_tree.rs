//! A trail as a tree, with one row for each position.

use std::collections::BTreeSet;
use std::ops::Range;

use fsm_engine::StateId;

use super::course::Course;
use super::trail::{Fate, Trail};
use crate::lesson::Step;
use crate::scene::{Span, Tone, Tree, TreeNode};

/// A tree shows this many of the newest arrivals in view, and their ancestors.
const WINDOW: usize = 400;
/// The id of the node that stands for the start, when that has a row of its own.
const ROOT: usize = usize::MAX;

/// One step's tree.
pub struct SearchTree<'a> {
    pub course: &'a Course,
    pub trail: &'a Trail,
    pub step: Step,
    /// The arrival that the tree keeps in view.
    pub current: usize,
    /// The furthest position that any path has reached.
    pub furthest: usize,
    /// Whether states are the machine's own, whose ε-moves are folded away.
    pub folds: bool,
    /// The arrivals worth trying for these positions, oldest first.
    pub candidates: Box<dyn Fn(Range<usize>) -> Range<usize> + 'a>,
    pub name: Box<dyn Fn(StateId) -> String + 'a>,
    /// Given an arrival, and whether it is on the current one's path.
    pub tone: Box<dyn Fn(usize, bool) -> Tone + 'a>,
}

impl<'a> SearchTree<'a> {
    pub fn into_tree(self) -> Tree<'a> {
        let course = self.course;
        let rows_above = self.rows_above();
        let current = self.trail[self.current].position();
        let gutter = move |row: usize| match row.checked_sub(rows_above) {
            None => course.gutter(0, current == 0),
            Some(0) if rows_above > 0 => Tone::Faint.on(" ε"),
            Some(position) => course.gutter(position, position == current),
        };
        Tree {
            rows: rows_above + self.furthest + 1,
            focus_row: rows_above + current,
            gutter: Box::new(gutter),
            nodes: Box::new(move |rows| self.nodes(rows)),
        }
    }

    /// A start with ε-moves gets a row of its own, above where they lead.
    fn rows_above(&self) -> usize {
        let machine = self.course.machine();
        usize::from(self.folds && !machine.epsilon_moves(machine.start()).is_empty())
    }

    fn nodes(&self, rows: Range<usize>) -> Vec<TreeNode> {
        let rows_above = self.rows_above();
        let positions = rows.start.saturating_sub(rows_above)..rows.end.saturating_sub(rows_above);
        let ancestors = |arrival: usize| {
            let all = self.trail.anchors_back(arrival);
            all.take_while(|&ancestor| self.trail[ancestor].position() >= positions.start)
        };
        let path: BTreeSet<usize> = ancestors(self.current).collect();
        let mut in_view = path.clone();
        for arrival in (self.candidates)(positions.clone()).rev().take(WINDOW) {
            for ancestor in ancestors(arrival) {
                if !in_view.insert(ancestor) {
                    break;
                }
            }
        }

        let mut nodes = Vec::new();
        if rows_above > 0 && rows.start == 0 {
            nodes.push(self.root());
        }
        for arrival in in_view {
            if positions.contains(&self.trail[arrival].position()) && !self.is_folded(arrival) {
                nodes.push(self.node(arrival, path.contains(&arrival)));
            }
        }
        nodes
    }

    fn is_folded(&self, index: usize) -> bool {
        let arrival = &self.trail[index];
        let only_passes_on = self.folds
            && arrival.passed_on.has_come(self.step)
            && !self.course.machine().is_important(arrival.state);
        if index == 0 && self.rows_above() > 0 {
            // It has its own row, and needs no second node until it does something itself.
            return only_passes_on || self.trail.is_new(index, self.step);
        }
        only_passes_on && index != self.current
    }

    fn root(&self) -> TreeNode {
        let tone = if self.current == 0 { (self.tone)(0, true) } else { Tone::Plain };
        let text = tone.on((self.name)(self.trail[0].state));
        TreeNode { id: ROOT, parent: None, row: 0, text, ending: None, in_focus: false }
    }

    fn node(&self, index: usize, is_on_path: bool) -> TreeNode {
        let arrival = &self.trail[index];
        TreeNode {
            id: index,
            parent: arrival.anchor().or(Some(ROOT)),
            row: self.rows_above() + arrival.position(),
            text: (self.tone)(index, is_on_path).on((self.name)(arrival.state)),
            ending: sign_of(arrival.fate(self.step)),
            in_focus: index == self.current,
        }
    }
}

fn sign_of(fate: Fate) -> Option<Span> {
    match fate {
        Fate::Open => None,
        Fate::DeadEnd => Some(Tone::Bad.on("✗")),
        Fate::Merged => Some(Tone::Faint.on("=")),
        Fate::Cut => Some(Tone::Bad.on("↺")),
        Fate::Accepted => Some(Tone::Good.on("✓")),
    }
}
