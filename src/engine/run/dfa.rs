//! One move a symbol, through a DFA that is built as the input reaches it.

use rustc_hash::FxHashMap;

use super::{Tape, Verdict};
use crate::algorithm::{Events, Work, iterate_events};
use crate::convert::Options;
use crate::lazy_dfa::LazyDfa;
use crate::{Automaton, Result, StateId, Symbol};

/// A step of a [`DfaRun`]. Its states are the DFA's, numbered as the run meets them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DfaEvent {
    /// The run is in state 0, the closure of the machine's start.
    Start,
    /// A symbol is read.
    #[non_exhaustive]
    Read {
        /// The state before.
        from: StateId,
        /// What is read.
        symbol: Symbol,
        /// The state after.
        to: StateId,
        /// Whether this move had to be worked out, and was not just looked up.
        computed: bool,
    },
    /// The run is over.
    Done(Verdict),
}

/// Runs a machine's DFA without building more of it than the input visits.
#[derive(Debug)]
pub struct DfaRun {
    dfa: LazyDfa,
    known: FxHashMap<(StateId, Symbol), StateId>,
    tape: Tape,
    position: usize,
    state: StateId,
    events: Events<DfaEvent>,
}

impl DfaRun {
    /// Word labels are split first, as by [`Automaton::without_words`].
    pub fn new(machine: &Automaton, input: &str, options: Options) -> Result<Self> {
        let mut events = Events::default();
        events.emit(|| DfaEvent::Start);
        Ok(DfaRun {
            dfa: LazyDfa::new(machine, options)?,
            known: FxHashMap::default(),
            tape: Tape::new(machine, input),
            position: 0,
            state: LazyDfa::START,
            events,
        })
    }

    /// The machine's states that a DFA state stands for, in order.
    pub fn members(&self, state: StateId) -> Vec<StateId> {
        self.dfa.members(state).collect()
    }

    /// Whether a DFA state accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.dfa.accepting[state.index()]
    }
}

impl Work<DfaEvent> for DfaRun {
    fn events(&mut self) -> &mut Events<DfaEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        let from = self.state;
        let Some(&symbol) = self.tape.symbols.get(self.position) else {
            let verdict = self.tape.verdict(self.is_accepting(from));
            self.events.emit(|| DfaEvent::Done(verdict));
            self.events.end();
            return Ok(());
        };
        let known = self.known.get(&(from, symbol)).copied();
        let to = known.map_or_else(|| self.dfa.step(from, symbol), Ok)?;
        self.known.insert((from, symbol), to);
        (self.state, self.position) = (to, self.position + 1);
        self.events.emit(|| DfaEvent::Read { from, symbol, to, computed: known.is_none() });
        Ok(())
    }
}

iterate_events!(DfaRun, DfaEvent);
