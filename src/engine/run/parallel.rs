//! All paths at once: a set of states for each position.

use super::{Tape, Verdict};
use crate::machine::sets::WorkSet;
use crate::{Automaton, Label, Result, StateId, Symbol, Transition};

/// A step of a [`ParallelRun`].
#[derive(Clone, Debug, PartialEq, Eq)]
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

/// Follows ε-moves one edge at a time, then reads one symbol, and so on.
#[derive(Debug)]
pub struct ParallelRun {
    machine: Automaton,
    tape: Tape,
    position: usize,
    set: WorkSet,
    /// The next ε-move to follow: a place in the set, and a place among that state's ε-moves.
    member: usize,
    edge: usize,
    started: bool,
    followed_any: bool,
    ended: bool,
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
            member: 0,
            edge: 0,
            started: false,
            followed_any: false,
            ended: false,
        })
    }

    /// The set after the last event, in order of arrival.
    pub fn states(&self) -> &[StateId] {
        self.set.members()
    }

    fn next_epsilon_move(&mut self) -> Option<Transition> {
        loop {
            let state = *self.set.members().get(self.member)?;
            if let Some(&edge) = self.machine.epsilon_moves(state).get(self.edge) {
                self.edge += 1;
                return Some(edge);
            }
            (self.member, self.edge) = (self.member + 1, 0);
        }
    }

    fn read(&mut self, symbol: Symbol) -> ParallelEvent {
        let moves = self.states().iter().flat_map(|&state| self.machine.labelled_moves(state));
        let mut moves: Vec<_> =
            moves.filter(|edge| edge.label == Label::Symbol(symbol)).copied().collect();
        moves.sort_by_key(|edge| edge.from);
        self.set.clear();
        for edge in &moves {
            self.set.insert(edge.to);
        }
        (self.position, self.member) = (self.position + 1, 0);
        ParallelEvent::Read(symbol, moves)
    }
}

impl Iterator for ParallelRun {
    type Item = ParallelEvent;

    fn next(&mut self) -> Option<ParallelEvent> {
        if !std::mem::replace(&mut self.started, true) {
            self.set.insert(self.machine.start());
            return Some(ParallelEvent::Start(self.machine.start()));
        }
        if let Some(edge) = self.next_epsilon_move() {
            self.followed_any = true;
            return Some(if self.set.insert(edge.to) {
                ParallelEvent::Follow(edge)
            } else {
                ParallelEvent::Merge(edge)
            });
        }
        if std::mem::take(&mut self.followed_any) {
            return Some(ParallelEvent::Closed);
        }
        if let Some(&symbol) = self.tape.symbols.get(self.position) {
            return Some(self.read(symbol));
        }
        let accepted = self.states().iter().any(|&state| self.machine.is_accepting(state));
        (!std::mem::replace(&mut self.ended, true))
            .then(|| ParallelEvent::Done(self.tape.verdict(accepted)))
    }
}
