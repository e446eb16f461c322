//! The subset construction, on demand.

use super::Options;
use crate::algorithm::{Events, Work, iterate_events};
use crate::lazy_dfa::LazyDfa;
use crate::{Algorithm, Automaton, Builder, Label, Result, StateId, Symbol, Transition};

/// A step of [`SubsetConstruction`]. Its states are the DFA's, numbered in order of discovery
/// from state 0, the closure of the NFA's start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SubsetEvent {
    /// A state leaves the to-do list and turns active.
    Visit(StateId),
    /// The active state's members each make their moves on a symbol.
    Share(StateId, Symbol),
    /// The closure of those moves is a state.
    #[non_exhaustive]
    Move {
        /// The active state.
        from: StateId,
        /// What is read.
        symbol: Symbol,
        /// Where it leads. A partial DFA has no move to the empty set.
        to: Option<StateId>,
        /// Whether that state is met here for the first time.
        is_new: bool,
    },
}

/// Builds the DFA states that the start reaches, breadth first. They are named D0, D1…
#[derive(Debug)]
pub struct SubsetConstruction {
    dfa: LazyDfa,
    partial: bool,
    builder: Builder,
    active: StateId,
    row: Vec<(Symbol, StateId)>,
    events: Events<SubsetEvent>,
}

impl SubsetConstruction {
    /// Word labels are split first.
    pub fn new(machine: &Automaton, options: Options) -> Result<Self> {
        Ok(SubsetConstruction {
            dfa: LazyDfa::new(machine, options)?,
            partial: options.partial,
            builder: Builder::numbered(machine.alphabet().clone(), "D", Vec::new()),
            active: LazyDfa::START,
            row: Vec::new(),
            events: Events::default(),
        })
    }

    /// The NFA whose states the sets hold.
    pub fn nfa(&self) -> &Automaton {
        &self.dfa.nfa
    }

    /// The NFA states that a DFA state stands for, in order.
    pub fn members(&self, state: StateId) -> Vec<StateId> {
        self.dfa.members(state).collect()
    }

    /// Whether a DFA state accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.dfa.accepting[state.index()]
    }

    /// How many DFA states have been found.
    pub fn state_count(&self) -> usize {
        self.dfa.len()
    }

    fn report_row(&mut self, mut known: usize) {
        let from = self.active;
        self.events.emit(|| SubsetEvent::Visit(from));
        let mut row = self.row.iter().peekable();
        for symbol in self.dfa.nfa.alphabet().symbols() {
            let to = row.next_if(|entry| entry.0 == symbol).map(|entry| entry.1);
            let is_new = to.is_some_and(|to| to.index() == known);
            known += usize::from(is_new);
            if self.dfa.members(from).next().is_some() {
                self.events.emit(|| SubsetEvent::Share(from, symbol));
            }
            self.events.emit(|| SubsetEvent::Move { from, symbol, to, is_new });
        }
    }
}

impl Work<SubsetEvent> for SubsetConstruction {
    fn events(&mut self) -> &mut Events<SubsetEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        let (from, known) = (self.active, self.dfa.len());
        self.dfa.expand(from, self.partial, &mut self.row)?;
        for &(symbol, to) in &self.row {
            self.builder.push(Transition { from, label: Label::Symbol(symbol), to });
        }
        if self.events.watched() {
            self.report_row(known);
        }
        // States are numbered as they are found, so the to-do list is every number past this one.
        self.active = StateId(from.0 + 1);
        if self.active.index() == self.dfa.len() {
            self.events.end();
        }
        self.builder.within_limits()
    }
}

iterate_events!(SubsetConstruction, SubsetEvent);

impl Algorithm for SubsetConstruction {
    type Event = SubsetEvent;
    type Output = Automaton;

    fn finish(mut self) -> Result<Automaton> {
        self.drain()?;
        self.builder.accepting = self.dfa.accepting;
        self.builder.made_from(&self.dfa.nfa, self.dfa.sets.list);
        let dfa = self.builder.build(LazyDfa::START)?;
        if self.partial { dfa.without_dead_states() } else { Ok(dfa) }
    }
}

impl Automaton {
    /// The machine itself if it is deterministic, or else its subset construction.
    pub fn determinised(&self, options: Options) -> Result<Automaton> {
        if self.is_deterministic() {
            Ok(self.clone())
        } else {
            SubsetConstruction::new(self, options)?.finish()
        }
    }
}
