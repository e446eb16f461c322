//! All paths at once: whether a machine accepts an input, by a set of states for each position.
//!
//! Start with the start state. Follow ε-moves until they add nothing, read a symbol, and repeat.
//! The input is accepted if the last set has an accepting state.
//!
//! **Invariant.** Once it is closed, the set holds exactly the states that some path can be in
//! after reading the input so far.
//!
//! **Cost.** Each position looks at each move at most once: O(nm) for n symbols and m moves.
//!
//! **Example.** The machine of `a*b` is 0 ε→ 1, 0 ε→ 3, 1 a→ 2, 2 ε→ 0, 3 b→ 4. On `ab` its closed
//! sets are {0, 1, 3}, {0, 1, 2, 3} and {4}, and 4 accepts.

use super::progress::Run;
use super::tape::Tape;
use crate::machine::sets::WorkSet;
use crate::verdict::Verdict;
use crate::{Automaton, Label, Result, StateId, Symbol, Transition};

/// A step of a [`ParallelRun`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum ParallelEvent {
    /// The set holds the start state alone.
    Start(StateId),
    /// An ε-move brings a new state into the set.
    Follow(Transition),
    /// An ε-move leads to a state that the set has already.
    Merge(Transition),
    /// Every ε-move has been followed. It comes only where there was one to follow.
    Closed,
    /// A symbol is read. The targets of these moves are the next set.
    Read(Symbol, Vec<Transition>),
    /// The run is over.
    Done(Verdict),
}

#[derive(Clone, Copy, Debug)]
enum Phase {
    Start,
    Close { followed_any: bool },
    Read,
    Ended(Verdict),
}

/// Follows ε-moves one edge at a time, then reads one symbol, and so on.
///
/// ```
/// use fsm_engine::run::{ParallelEvent, ParallelRun, Run, Verdict};
/// let nfa = "a*b".parse::<fsm_engine::regex::Regex>()?.to_nfa()?;
/// let mut run = ParallelRun::new(&nfa, "ab")?;
/// let mut closed_sets = Vec::new();
/// while let Some(event) = run.next() {
///     if matches!(event, ParallelEvent::Closed | ParallelEvent::Done(_)) {
///         closed_sets.push(run.states().iter().map(|&state| nfa.name(state)).collect::<String>());
///     }
/// }
/// assert_eq!(closed_sets, ["013", "2013", "4"]);
/// assert_eq!(run.verdict(), Some(Verdict::Accept));
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct ParallelRun {
    machine: Automaton,
    tape: Tape,
    position: usize,
    set: WorkSet,
    /// How many of the set's members have had all their ε-moves followed.
    members_closed: usize,
    /// How many ε-moves of the member after those have been followed.
    moves_followed: usize,
    phase: Phase,
}

impl ParallelRun {
    /// Word labels are split first, as by [`Automaton::without_words`].
    pub fn new(machine: &Automaton, input: &str) -> Result<Self> {
        let machine = machine.without_words()?;
        Ok(ParallelRun {
            tape: Tape::new(&machine, input),
            set: WorkSet::new(machine.state_count()),
            machine,
            position: 0,
            members_closed: 0,
            moves_followed: 0,
            phase: Phase::Start,
        })
    }

    /// The set after the last event, in order of arrival.
    pub fn states(&self) -> &[StateId] {
        self.set.members()
    }

    fn start(&mut self) -> ParallelEvent {
        let start = self.machine.start();
        self.set.insert(start);
        self.phase = Phase::Close { followed_any: false };
        ParallelEvent::Start(start)
    }

    fn next_epsilon_move(&mut self) -> Option<Transition> {
        while let Some(&state) = self.set.members().get(self.members_closed) {
            if let Some(&edge) = self.machine.epsilon_moves(state).get(self.moves_followed) {
                self.moves_followed += 1;
                return Some(edge);
            }
            self.members_closed += 1;
            self.moves_followed = 0;
        }
        None
    }

    fn follow(&mut self, edge: Transition) -> ParallelEvent {
        self.phase = Phase::Close { followed_any: true };
        let is_new = self.set.insert(edge.to);
        if is_new { ParallelEvent::Follow(edge) } else { ParallelEvent::Merge(edge) }
    }

    fn read(&mut self, symbol: Symbol) -> ParallelEvent {
        let mut moves = Vec::new();
        for &state in self.set.members() {
            for &edge in self.machine.labelled_moves(state) {
                if edge.label == Label::Symbol(symbol) {
                    moves.push(edge);
                }
            }
        }
        moves.sort_by_key(|edge| edge.from);
        self.set.clear();
        for edge in &moves {
            self.set.insert(edge.to);
        }
        self.position += 1;
        self.members_closed = 0;
        self.phase = Phase::Close { followed_any: false };
        ParallelEvent::Read(symbol, moves)
    }

    fn read_or_conclude(&mut self) -> ParallelEvent {
        if let Some(symbol) = self.tape.symbol_at(self.position) {
            return self.read(symbol);
        }
        let verdict = self.tape.verdict(self.machine.any_accepts(self.states()));
        self.phase = Phase::Ended(verdict);
        ParallelEvent::Done(verdict)
    }
}

impl Iterator for ParallelRun {
    type Item = ParallelEvent;

    fn next(&mut self) -> Option<ParallelEvent> {
        let event = match self.phase {
            Phase::Start => self.start(),
            Phase::Close { followed_any } => match self.next_epsilon_move() {
                Some(edge) => self.follow(edge),
                None if followed_any => {
                    self.phase = Phase::Read;
                    ParallelEvent::Closed
                }
                None => self.read_or_conclude(),
            },
            Phase::Read => self.read_or_conclude(),
            Phase::Ended(_) => return None,
        };
        Some(event)
    }
}

impl Run for ParallelRun {
    fn input_position(&self) -> usize {
        self.position
    }

    fn verdict(&self) -> Option<Verdict> {
        match self.phase {
            Phase::Ended(verdict) => Some(verdict),
            _ => None,
        }
    }

    fn finish(&mut self) -> Result<Verdict> {
        loop {
            if let Some(verdict) = self.verdict() {
                return Ok(verdict);
            }
            self.next();
        }
    }
}
