//! Every arrival of a run at a state. Each knows the one that it came from, so they make a tree.

use std::ops::{Index, Range};

use fsm_engine::{Label, StateId, Transition};

use super::course::Course;
use crate::lesson::{Age, List, Now, Stamp, Step};
use crate::text::words;

/// A longer path is told without its beginning.
const MOST_SPELLED: usize = 14;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    Open,
    DeadEnd,
    /// Another path was there first.
    Merged,
    Cut,
    Accepted,
}

/// There are millions, so numbers are kept in 32 bits.
#[derive(Clone, Copy, Debug)]
pub struct Arrival {
    pub state: StateId,
    via: u32,
    anchor: u32,
    position: u32,
    depth: u32,
    /// When it first makes an ε-move.
    pub passed_on: Stamp,
    ended: Stamp,
    fate: Fate,
}

impl Arrival {
    fn first(state: StateId) -> Self {
        let never = Stamp::default();
        Arrival {
            state,
            via: NONE,
            anchor: NONE,
            position: 0,
            depth: 0,
            passed_on: never,
            ended: never,
            fate: Fate::Open,
        }
    }

    /// How many moves have been made.
    pub fn depth(&self) -> usize {
        self.depth as usize
    }

    /// How many symbols have been read.
    pub fn position(&self) -> usize {
        self.position as usize
    }

    /// The arrival that it came from.
    pub fn via(&self) -> Option<usize> {
        (self.via != NONE).then_some(self.via as usize)
    }

    /// The arrival that read the last symbol on its path: its parent once ε-moves are folded away.
    pub fn anchor(&self) -> Option<usize> {
        (self.anchor != NONE).then_some(self.anchor as usize)
    }

    pub fn fate(&self, step: Step) -> Fate {
        if self.ended.has_come(step) { self.fate } else { Fate::Open }
    }
}

/// Arrivals go by their numbers, from 0 for the start.
#[derive(Default)]
pub struct Trail(List<Arrival>);

impl Index<usize> for Trail {
    type Output = Arrival;

    fn index(&self, arrival: usize) -> &Arrival {
        &self.0[arrival]
    }
}

impl Trail {
    pub fn start(&mut self, now: &mut Now, state: StateId) -> usize {
        self.0.push(now, Arrival::first(state))
    }

    pub fn arrive(&mut self, now: &mut Now, via: usize, edge: Transition) -> usize {
        let from = &mut self.0[via];
        let next = Arrival { via: via as u32, depth: from.depth + 1, ..Arrival::first(edge.to) };
        let arrival = if edge.label == Label::Epsilon {
            from.passed_on.set(now);
            Arrival { anchor: from.anchor, position: from.position, ..next }
        } else {
            Arrival { anchor: via as u32, position: from.position + 1, ..next }
        };
        self.0.push(now, arrival)
    }

    pub fn end(&mut self, now: &Now, arrival: usize, fate: Fate) {
        self.0[arrival].fate = fate;
        self.0[arrival].ended = Stamp::of(now);
    }

    /// Counting every arrival so far recorded, whatever step is on show.
    pub fn recorded(&self) -> usize {
        self.0.recorded()
    }

    pub fn len_at(&self, step: Step) -> usize {
        self.0.len_at(step)
    }

    pub fn newest(&self, step: Step) -> usize {
        self.len_at(step) - 1
    }

    pub fn new_at(&self, step: Step) -> Range<usize> {
        self.0.new_at(step)
    }

    pub fn step_of(&self, arrival: usize) -> Option<Step> {
        self.0.step_of(arrival)
    }

    pub fn is_new(&self, arrival: usize, step: Step) -> bool {
        self.0.age(arrival, step) == Age::New
    }

    /// An arrival and those before it on its path, last first.
    pub fn path_back(&self, arrival: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(arrival), |&later| self[later].via())
    }

    /// The same, with only the last arrival at each position.
    pub fn anchors_back(&self, arrival: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(arrival), |&later| self[later].anchor())
    }

    /// The move that led to an arrival.
    pub fn edge(&self, course: &Course, arrival: usize) -> Option<Transition> {
        let to = &self[arrival];
        let from = &self[to.via()?];
        let label = if from.position == to.position {
            Label::Epsilon
        } else {
            Label::Symbol(course.symbol_after(from.position())?)
        };
        Some(Transition { from: from.state, label, to: to.state })
    }

    /// The symbol of the move that led to an arrival, or ε.
    pub fn read_on_the_way(&self, course: &Course, arrival: usize) -> Option<String> {
        let position = self[arrival].position();
        let is_epsilon = self[self[arrival].via()?].position() == position;
        Some(if is_epsilon { "ε".into() } else { course.read_at(position) })
    }

    /// `(0) ε→ (5) a→ (6)`. A state with no name is passed over, so that a word stays whole.
    pub fn spell_path(
        &self,
        course: &Course,
        last: usize,
        name: impl Fn(StateId) -> Option<String>,
    ) -> String {
        let mut backwards: Vec<String> = Vec::new();
        let mut named = 0;
        for arrival in self.path_back(last) {
            if let Some(name) = name(self[arrival].state) {
                if named == MOST_SPELLED {
                    backwards.push("… ".into());
                    break;
                }
                named += 1;
                backwards.push(format!("{} ", words::among_symbols(&name)));
                if arrival != 0 {
                    backwards.push("→ ".into());
                }
            }
            backwards.extend(self.read_on_the_way(course, arrival));
        }
        let path: String = backwards.into_iter().rev().collect();
        path.trim_end().into()
    }

    /// The same, through the machine's own states.
    pub fn spell_own_path(&self, course: &Course, last: usize) -> String {
        self.spell_path(course, last, |state| {
            (!course.is_inside_word(state)).then(|| course.name(state))
        })
    }
}
