//! A DFA that appears state by state and move by move.

use std::rc::Rc;

use fsm_engine::{Label, StateId, Transition};

use super::NEVER;
use crate::scene::{Figure, Move, ShownMachine, StateLook, Tone};

pub struct Growth {
    /// The step at which each state appears.
    born: Vec<usize>,
    /// The step at which each state turns active. They do so in order.
    visited: Vec<usize>,
    moves: Vec<Vec<(Label, Option<StateId>, usize)>>,
    move_count: usize,
}

impl Growth {
    /// With its start state, which is there from step 0.
    pub fn new() -> Self {
        Growth { born: vec![0], visited: Vec::new(), moves: vec![Vec::new()], move_count: 0 }
    }

    pub fn visit(&mut self, step: usize) {
        self.visited.push(step);
    }

    /// Adds the target too if it is new. With no target, the cell is filled and stays empty.
    pub fn add_move(&mut self, from: StateId, label: Label, to: Option<StateId>, step: usize) {
        if to.is_some_and(|to| to.index() == self.born.len()) {
            self.born.push(step);
            self.moves.push(Vec::new());
        }
        self.moves[from.index()].push((label, to, step));
        self.move_count += 1;
    }

    pub fn add_transition(&mut self, edge: Transition, step: usize) {
        self.add_move(edge.from, edge.label, Some(edge.to), step);
    }

    pub fn bytes(&self) -> usize {
        64 * self.born.len() + 32 * self.move_count
    }

    pub fn count_at(&self, step: usize) -> usize {
        self.born.partition_point(|&born| born <= step)
    }

    pub fn born(&self, state: StateId) -> usize {
        self.born.get(state.index()).copied().unwrap_or(NEVER)
    }

    pub fn active_at(&self, step: usize) -> Option<StateId> {
        self.visited.partition_point(|&visited| visited <= step).checked_sub(1).map(StateId::new)
    }

    /// The states that have been found and not yet visited.
    pub fn to_do_at(&self, step: usize) -> std::ops::Range<usize> {
        self.active_at(step).map_or(0, |active| active.index() + 1)..self.count_at(step)
    }

    /// Done, active or to do.
    pub fn progress(&self, state: StateId, step: usize) -> Tone {
        match self.active_at(step) {
            _ if self.born(state) == step => Tone::Found,
            Some(active) if state == active => Tone::Active,
            Some(active) if state < active => Tone::Done,
            _ => Tone::Todo,
        }
    }

    pub fn figure<'a>(
        &'a self,
        subject: &'a ShownMachine,
        step: usize,
        is_whole: bool,
        look: impl Fn(StateId) -> StateLook + 'a,
    ) -> Figure<'a> {
        let look = move |state| {
            let look = StateLook { start: state == StateId::new(0), ..look(state) };
            if self.born(state) > step { StateLook { tone: Tone::Hidden, ..look } } else { look }
        };
        let moves = move |state: StateId| {
            let made = self.moves[state.index()].iter();
            made.filter_map(|&(label, to, born)| {
                Some(Move { label, to: to?, tone: Tone::appearing(born, step) })
            })
            .collect()
        };
        let is_filled = move |state: StateId, label| {
            self.moves[state.index()].iter().any(|entry| entry.0 == label && entry.2 <= step)
        };
        let count = if is_whole { self.born.len() } else { self.count_at(step) };
        Figure {
            is_whole,
            is_unfilled: Rc::new(move |state, label| !is_filled(state, label)),
            ..Figure::new(subject, count, look, moves)
        }
    }
}
