//! One path at a time, depth first. Nothing is remembered but the path: the exponential cost is the
//! lesson.

use super::{Tape, Verdict};
use crate::{Automaton, Label, Result, StateId, Transition};

/// A step of a [`BacktrackRun`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BacktrackEvent {
    /// The path holds the start state alone.
    Start(StateId),
    /// The path grows by this move.
    Take(Transition),
    /// This ε-move would return to a state on the path with nothing read since, so it is not taken.
    Cut(Transition),
    /// The path's last state has no move that fits.
    DeadEnd,
    /// The input is over, and the path's last state accepts.
    Accept,
    /// The path shrinks to this many moves: back to the last state with a move untried.
    Back(usize),
    /// The search is over.
    Done(Verdict),
}

#[derive(Clone, Copy, Debug)]
struct Frame {
    state: StateId,
    position: u32,
    /// How many of the state's moves have been tried or passed over.
    tried: u32,
    /// What `visited_at` held for this state before.
    shadowed: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    Start,
    Arrived,
    Choose,
    Retreat,
    Conclude,
    Ended,
}

/// Tries labelled moves before ε-moves, each in the machine's order.
#[derive(Debug)]
pub struct BacktrackRun {
    machine: Automaton,
    tape: Tape,
    path: Vec<Frame>,
    /// For each state, the last position at which the path is in it.
    visited_at: Vec<u32>,
    phase: Phase,
    exhaustive: bool,
    accepted: bool,
}

impl BacktrackRun {
    /// Word labels are split first, as by [`Automaton::without_words`].
    pub fn new(machine: &Automaton, input: &str) -> Result<Self> {
        let machine = machine.without_words()?;
        Ok(BacktrackRun {
            tape: Tape::new(&machine, input),
            visited_at: vec![u32::MAX; machine.state_count()],
            machine,
            path: Vec::new(),
            phase: Phase::Start,
            exhaustive: false,
            accepted: false,
        })
    }

    /// Goes on past the first accepting path, through the whole tree.
    pub fn exhaustive(self) -> Self {
        BacktrackRun { exhaustive: true, ..self }
    }

    pub(super) fn depth(&self) -> usize {
        self.path.len()
    }

    fn enter(&mut self, state: StateId, position: u32) {
        let shadowed = std::mem::replace(&mut self.visited_at[state.index()], position);
        self.path.push(Frame { state, position, tried: 0, shadowed });
        self.phase = Phase::Arrived;
    }

    /// The last state's next move that fits the input, left untried.
    fn next_choice(&mut self) -> Option<Transition> {
        let frame = self.path.last_mut()?;
        let symbol =
            self.tape.symbols.get(frame.position as usize).map(|&symbol| Label::Symbol(symbol));
        let untried = &self.machine.moves(frame.state)[frame.tried as usize..];
        let skipped = untried
            .iter()
            .position(|edge| edge.label == Label::Epsilon || Some(edge.label) == symbol)?;
        frame.tried += skipped as u32;
        Some(untried[skipped])
    }

    fn carry_on(&mut self) -> Phase {
        if self.next_choice().is_some() { Phase::Choose } else { Phase::Retreat }
    }

    fn choose(&mut self) -> Option<BacktrackEvent> {
        let edge = self.next_choice()?;
        let frame = self.path.last_mut()?;
        frame.tried += 1;
        let position = frame.position + u32::from(edge.label != Label::Epsilon);
        if self.visited_at[edge.to.index()] == position {
            self.phase = self.carry_on();
            return Some(BacktrackEvent::Cut(edge));
        }
        self.enter(edge.to, position);
        Some(BacktrackEvent::Take(edge))
    }

    fn is_accepting_path(&self) -> bool {
        let at_end = |frame: &Frame| {
            frame.position as usize == self.tape.symbols.len() && self.tape.foreign.is_none()
        };
        self.path
            .last()
            .is_some_and(|frame| at_end(frame) && self.machine.is_accepting(frame.state))
    }

    fn retreat(&mut self) -> BacktrackEvent {
        while let Some(frame) = self.path.pop() {
            self.visited_at[frame.state.index()] = frame.shadowed;
            if self.next_choice().is_some() {
                self.phase = Phase::Choose;
                return BacktrackEvent::Back(self.path.len() - 1);
            }
        }
        self.conclude()
    }

    fn conclude(&mut self) -> BacktrackEvent {
        self.phase = Phase::Ended;
        BacktrackEvent::Done(self.tape.verdict(self.accepted))
    }
}

impl Iterator for BacktrackRun {
    type Item = BacktrackEvent;

    #[inline]
    fn next(&mut self) -> Option<BacktrackEvent> {
        Some(match self.phase {
            Phase::Start => {
                self.enter(self.machine.start(), 0);
                BacktrackEvent::Start(self.machine.start())
            }
            Phase::Arrived if self.is_accepting_path() => {
                self.accepted = true;
                self.phase = if self.exhaustive { self.carry_on() } else { Phase::Conclude };
                BacktrackEvent::Accept
            }
            Phase::Arrived | Phase::Choose => self.choose().unwrap_or_else(|| {
                self.phase = Phase::Retreat;
                BacktrackEvent::DeadEnd
            }),
            Phase::Retreat => self.retreat(),
            Phase::Conclude => self.conclude(),
            Phase::Ended => return None,
        })
    }
}
