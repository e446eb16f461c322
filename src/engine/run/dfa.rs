//! One move a symbol: whether a machine accepts an input, through a DFA that is built as the input
//! reaches it. A move is worked out the first time that it is needed, and looked up after that.
//!
//! **Invariant.** The DFA state stands for the closed set that the parallel run has at the same
//! position.
//!
//! **Cost.** One look-up for each symbol, and O(m) for each new move, for m moves in the machine.
//! An input of n symbols makes at most n new states, however large the whole DFA is.
//!
//! **Example.** `a*b` on `aaab` goes {0, 1, 3} a→ {0, 1, 2, 3}, which a leads back to twice, and
//! then b→ {4}. Only the third of those four moves has been seen before.

use rustc_hash::FxHashMap;

use super::progress::Run;
use super::tape::Tape;
use crate::algorithm::{Events, Work, iterate_events};
use crate::fast::lazy_dfa::LazyDfa;
use crate::options::Options;
use crate::verdict::Verdict;
use crate::{Automaton, Result, StateId, Symbol};

/// A step of a [`DfaRun`]. Its states are the DFA's, numbered as the run meets them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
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
///
/// ```
/// use fsm_engine::run::{DfaEvent, DfaRun};
/// let nfa = "a*b".parse::<fsm_engine::regex::Regex>()?.to_nfa()?;
/// let mut moves = Vec::new();
/// for event in DfaRun::new(&nfa, "aaab", Default::default())? {
///     if let DfaEvent::Read { to, computed, .. } = event? {
///         moves.push((to.index(), computed));
///     }
/// }
/// assert_eq!(moves, [(1, true), (1, true), (1, false), (2, true)]);
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct DfaRun {
    dfa: LazyDfa,
    known_moves: FxHashMap<(StateId, Symbol), StateId>,
    tape: Tape,
    position: usize,
    state: StateId,
    verdict: Option<Verdict>,
    events: Events<DfaEvent>,
}

impl DfaRun {
    /// Word labels are split first, as by [`Automaton::without_words`].
    pub fn new(machine: &Automaton, input: &str, options: Options) -> Result<Self> {
        let mut events = Events::default();
        events.emit(|| DfaEvent::Start);
        Ok(DfaRun {
            dfa: LazyDfa::new(&machine.without_words()?, options)?,
            known_moves: FxHashMap::default(),
            tape: Tape::new(machine, input),
            position: 0,
            state: LazyDfa::START,
            verdict: None,
            events,
        })
    }

    /// The machine's states that a DFA state stands for, in order.
    pub fn members(&self, state: StateId) -> Vec<StateId> {
        self.dfa.members(state).collect()
    }

    /// Whether a DFA state accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.dfa.is_accepting(state)
    }

    fn read(&mut self, symbol: Symbol) -> Result<()> {
        let from = self.state;
        let known = self.known_moves.get(&(from, symbol)).copied();
        let to = match known {
            Some(to) => to,
            None => {
                let to = self.dfa.step(from, symbol)?;
                self.known_moves.insert((from, symbol), to);
                to
            }
        };
        self.state = to;
        self.position += 1;
        self.events.emit(|| DfaEvent::Read { from, symbol, to, computed: known.is_none() });
        Ok(())
    }

    fn conclude(&mut self) {
        let verdict = self.tape.verdict(self.is_accepting(self.state));
        self.verdict = Some(verdict);
        self.events.emit(|| DfaEvent::Done(verdict));
        self.events.end();
    }
}

impl Work<DfaEvent> for DfaRun {
    fn events(&mut self) -> &mut Events<DfaEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        match self.tape.symbol_at(self.position) {
            Some(symbol) => self.read(symbol)?,
            None => self.conclude(),
        }
        Ok(())
    }
}

iterate_events!(DfaRun, DfaEvent);

impl Run for DfaRun {
    fn input_position(&self) -> usize {
        self.position
    }

    fn verdict(&self) -> Option<Verdict> {
        self.verdict
    }

    fn finish(&mut self) -> Result<Verdict> {
        self.drain()?;
        Ok(self.verdict.expect("the work ends only with a verdict"))
    }
}
