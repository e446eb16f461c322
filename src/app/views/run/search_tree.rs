//! A trail as a tree. Folded, it has a row for each position; unfolded, one for each move.

use std::collections::BTreeSet;
use std::ops::Range;

use fsm_engine::StateId;

use super::course::Course;
use super::trail::{Fate, Trail};
use crate::lesson::Step;
use crate::scene::{Link, Place, Span, Tone, Tree, TreeNode, plain};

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
    /// Whether the states are the machine's own, and so may have ε-moves.
    pub has_epsilon: bool,
    /// The arrivals worth trying for these positions, oldest first.
    pub candidates: Box<dyn Fn(Range<usize>) -> Range<usize> + 'a>,
    /// A state's name, in a tone.
    pub name: Box<dyn Fn(StateId, Tone) -> Span + 'a>,
    /// Given an arrival, and whether it is on the current one's path.
    pub tone: Box<dyn Fn(usize, bool) -> Tone + 'a>,
}

impl<'a> SearchTree<'a> {
    pub fn into_tree(self) -> Tree<'a> {
        if self.has_epsilon && self.course.lens.unfolds { self.unfolded() } else { self.folded() }
    }

    fn folded(self) -> Tree<'a> {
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
            nodes: Box::new(move |rows| self.folded_nodes(rows)),
        }
    }

    /// Every branch is one move of the table, and carries its label.
    fn unfolded(self) -> Tree<'a> {
        let known = self.trail.len_at(self.step);
        let newest = known.saturating_sub(WINDOW)..known;
        let depths = newest.clone().chain([self.current]).map(|index| self.trail[index].depth());
        Tree {
            rows: depths.max().unwrap_or(0) + 1,
            focus_row: self.trail[self.current].depth(),
            gutter: Box::new(|_| plain("")),
            nodes: Box::new(move |rows| self.unfolded_nodes(newest.clone(), rows)),
        }
    }

    fn unfolded_nodes(&self, newest: Range<usize>, rows: Range<usize>) -> Vec<TreeNode> {
        let ancestors = |arrival: usize| {
            let all = self.trail.path_back(arrival);
            all.take_while(|&ancestor| self.trail[ancestor].depth() >= rows.start)
        };
        let mut nodes = Vec::new();
        for (index, is_on_path) in self.in_view(newest, ancestors) {
            let arrival = &self.trail[index];
            if rows.contains(&arrival.depth()) {
                let node = self.node(index, is_on_path);
                let read = self.trail.read_on_the_way(self.course, index);
                nodes.push(TreeNode {
                    parent: arrival.via(),
                    row: arrival.depth(),
                    before: Vec::new(),
                    after: Vec::new(),
                    label: read,
                    ..node
                });
            }
        }
        nodes
    }

    /// The current arrival and the newest candidates, with their ancestors, in order. Each comes
    /// with whether it is on the current one's path.
    fn in_view<A: Iterator<Item = usize>>(
        &self,
        candidates: Range<usize>,
        ancestors: impl Fn(usize) -> A,
    ) -> Vec<(usize, bool)> {
        let path: BTreeSet<usize> = ancestors(self.current).collect();
        let mut in_view = path.clone();
        for arrival in candidates.rev().take(WINDOW) {
            for ancestor in ancestors(arrival) {
                if !in_view.insert(ancestor) {
                    break;
                }
            }
        }
        in_view.into_iter().map(|arrival| (arrival, path.contains(&arrival))).collect()
    }

    /// A start with ε-moves gets a row of its own, above where they lead.
    fn rows_above(&self) -> usize {
        let machine = self.course.machine();
        usize::from(self.has_epsilon && !machine.epsilon_moves(machine.start()).is_empty())
    }

    fn folded_nodes(&self, rows: Range<usize>) -> Vec<TreeNode> {
        let rows_above = self.rows_above();
        let positions = rows.start.saturating_sub(rows_above)..rows.end.saturating_sub(rows_above);
        let ancestors = |arrival: usize| {
            let all = self.trail.anchors_back(arrival);
            all.take_while(|&ancestor| self.trail[ancestor].position() >= positions.start)
        };

        let mut nodes = Vec::new();
        if rows_above > 0 && rows.start == 0 {
            nodes.push(self.root());
        }
        for (arrival, is_on_path) in self.in_view((self.candidates)(positions.clone()), ancestors) {
            if positions.contains(&self.trail[arrival].position()) && !self.is_folded(arrival) {
                nodes.push(self.node(arrival, is_on_path));
            }
        }
        nodes
    }

    fn is_folded(&self, index: usize) -> bool {
        let arrival = &self.trail[index];
        let only_passes_on = self.has_epsilon
            && arrival.passed_on.has_come(self.step)
            && !self.course.machine().is_important(arrival.state);
        if index == 0 && self.rows_above() > 0 {
            // It has its own row, and needs no second node until it does something itself.
            return only_passes_on || self.trail.is_new(index, self.step);
        }
        only_passes_on && index != self.current
    }

    fn root(&self) -> TreeNode {
        let mut root = self.node(0, true);
        if self.current != 0 && root.text.tone != Tone::Good {
            root.text.tone = Tone::Plain;
        }
        TreeNode { id: ROOT, parent: None, row: 0, ending: None, in_focus: false, ..root }
    }

    fn node(&self, index: usize, is_on_path: bool) -> TreeNode {
        let arrival = &self.trail[index];
        let mut text = (self.name)(arrival.state, (self.tone)(index, is_on_path));
        text.link = text.link.and_then(Link::state).map(|key| Link::Visit(key, Place::Node(index)));
        TreeNode {
            id: index,
            parent: arrival.anchor().or(Some(ROOT)),
            row: self.rows_above() + arrival.position(),
            text,
            before: Vec::new(),
            after: Vec::new(),
            label: None,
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
