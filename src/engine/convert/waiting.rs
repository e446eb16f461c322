//! The states of a generalised NFA that are still to be dealt with, and which goes next.

use std::collections::BTreeSet;

use super::gnfa::{Gnfa, Weight};
use crate::StateId;

/// A state's place in the queue. The first field counts first.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    is_held_back: bool,
    weight: Weight,
    state: StateId,
}

/// The lightest goes first, unless another has been chosen.
#[derive(Debug)]
pub(super) struct Waiting {
    queue: BTreeSet<Turn>,
    /// It goes last, whatever it weighs.
    held_back: Option<StateId>,
    chosen: Option<StateId>,
}

impl Waiting {
    pub fn new(
        gnfa: &Gnfa,
        states: impl Iterator<Item = StateId>,
        held_back: Option<StateId>,
    ) -> Self {
        let mut waiting = Waiting { queue: BTreeSet::new(), held_back, chosen: None };
        waiting.extend(gnfa, states);
        waiting
    }

    fn turn(&self, gnfa: &Gnfa, state: StateId) -> Turn {
        Turn { is_held_back: self.held_back == Some(state), weight: gnfa.weight(state), state }
    }

    pub fn extend(&mut self, gnfa: &Gnfa, states: impl IntoIterator<Item = StateId>) {
        for state in states {
            self.queue.insert(self.turn(gnfa, state));
        }
    }

    /// Takes a state out of the queue, and says whether it was there.
    fn remove(&mut self, gnfa: &Gnfa, state: StateId) -> bool {
        self.queue.remove(&self.turn(gnfa, state))
    }

    /// Work on a state changes its neighbours' weights, so they leave the queue until it is done.
    pub fn take_neighbours(&mut self, gnfa: &Gnfa, state: StateId) -> Vec<StateId> {
        let neighbours = gnfa.sources(state).into_iter().chain(gnfa.targets(state));
        neighbours.filter(|&neighbour| self.remove(gnfa, neighbour)).collect()
    }

    pub fn take_next(&mut self) -> Option<StateId> {
        self.chosen.take().or_else(|| Some(self.queue.pop_first()?.state))
    }

    pub fn is_open_to_choice(&self) -> bool {
        self.chosen.is_none() && !self.queue.is_empty()
    }

    /// In the order in which they stand now.
    pub fn states(&self) -> Vec<StateId> {
        self.queue.iter().map(|turn| turn.state).collect()
    }

    /// Makes a state the next to go, if it is waiting, and says whether it was.
    pub fn choose(&mut self, gnfa: &Gnfa, state: StateId) -> bool {
        let was_waiting = self.remove(gnfa, state);
        if was_waiting {
            self.chosen = Some(state);
        }
        was_waiting
    }
}
