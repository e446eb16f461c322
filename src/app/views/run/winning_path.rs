//! The path that accepts, to be lit at the last step.

use fsm_engine::{StateId, Transition};
use rustc_hash::FxHashSet;

use super::course::Course;
use super::trail::Trail;
use crate::scene::{Figure, Tone};

pub struct WinningPath {
    /// The arrival at which it ends.
    pub last: usize,
    states: FxHashSet<StateId>,
    moves: FxHashSet<Transition>,
    /// In order.
    arrivals: Vec<usize>,
}

impl WinningPath {
    pub fn to(last: usize, trail: &Trail, course: &Course) -> Self {
        let mut arrivals: Vec<usize> = trail.path_back(last).collect();
        arrivals.reverse();
        WinningPath {
            last,
            states: arrivals.iter().map(|&arrival| trail[arrival].state).collect(),
            moves: arrivals.iter().filter_map(|&arrival| trail.edge(course, arrival)).collect(),
            arrivals,
        }
    }

    /// The same path, through the states that its own stand for.
    pub fn renamed(self, rename: impl Fn(StateId) -> StateId) -> Self {
        let moved = |edge: &Transition| Transition {
            from: rename(edge.from),
            to: rename(edge.to),
            ..*edge
        };
        WinningPath {
            states: self.states.iter().map(|&state| rename(state)).collect(),
            moves: self.moves.iter().map(moved).collect(),
            ..self
        }
    }

    pub fn has(&self, arrival: usize) -> bool {
        self.arrivals.binary_search(&arrival).is_ok()
    }

    /// Nothing else keeps its tone, so that the path stands alone.
    pub fn light<'a>(&'a self, figure: Figure<'a>, end: StateId) -> Figure<'a> {
        figure
            .with_state_tones(|state, _| Tone::Good.when(self.states.contains(&state)))
            .with_move_tones(|edge, _| Tone::Good.when(self.moves.contains(&edge)))
            .focused([end], None)
    }
}
