//! A DFA that is built from a to-do list: each state is found, then active, then done.

use fsm_engine::StateId;

use crate::lesson::{Age, Film, List, Now, Stamp, Step, Track};
use crate::scene::{ShownMachine, Tone};

/// States are numbered as they are found.
pub const START: StateId = StateId::new(0);

pub struct Worklist {
    pub film: Film,
    visits: List<StateId>,
    visited: Vec<Stamp>,
    /// The lowest number not yet visited, so that no frame looks through all that are done.
    first_waiting: Track<usize>,
}

impl Worklist {
    pub fn new(over: &ShownMachine) -> Self {
        Worklist {
            film: Film::growing(over),
            visits: List::default(),
            visited: Vec::new(),
            first_waiting: Track::default(),
        }
    }

    pub fn begin(&mut self, now: &mut Now) {
        self.film.add_state(now, START);
        self.film.set_start(now, START);
    }

    pub fn visit(&mut self, now: &mut Now, state: StateId) {
        self.visits.push(now, state);
        self.visited.resize(self.film.grown_by(now.step()), Stamp::default());
        self.visited[state.index()].set(now);

        let mut first = self.first_waiting.at(now.step()).copied().unwrap_or(0);
        while self.was_visited(StateId::new(first), now.step()) {
            first += 1;
        }
        self.first_waiting.set(now, first);
    }

    pub fn was_visited(&self, state: StateId, step: Step) -> bool {
        self.visited.get(state.index()).is_some_and(|stamp| stamp.has_come(step))
    }

    /// The states found so far.
    pub fn found(&self, step: Step) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.film.grown_by(step)).map(StateId::new)
    }

    pub fn active(&self, step: Step) -> Option<StateId> {
        self.visits.last_at(step).copied()
    }

    pub fn waiting_count(&self, step: Step) -> usize {
        self.film.grown_by(step) - self.visits.len_at(step)
    }

    /// The states that have been found and not yet visited.
    pub fn waiting(&self, step: Step) -> impl Iterator<Item = StateId> {
        let first = self.first_waiting.at(step).copied().unwrap_or(0);
        let later = (first..self.film.grown_by(step)).map(StateId::new);
        later.filter(move |&state| !self.was_visited(state, step))
    }

    pub fn progress(&self, state: StateId, step: Step) -> Tone {
        if self.film.state_age(state, step) == Age::New {
            Tone::Found
        } else if self.active(step) == Some(state) {
            Tone::Active
        } else if self.was_visited(state, step) {
            Tone::Done
        } else {
            Tone::Todo
        }
    }
}
