//! The pigeonhole argument: no finite automaton accepts {aⁿbⁿ, n ≥ 1}.

use rustc_hash::FxHashMap;

use crate::algorithm::{Events, Work, iterate_events};
use crate::convert::Options;
use crate::lazy_dfa::LazyDfa;
use crate::{Algorithm, Alphabet, Automaton, Error, Result, StateId, Symbol};

/// A string on which a machine and {aⁿbⁿ} disagree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistake {
    /// The string.
    pub word: String,
    /// Whether the machine accepts it, which it should not, or rejects it, which it should not.
    pub accepted: bool,
}

/// A step of [`Pump`]. Its states are those of the machine's DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PumpEvent {
    /// One more of the first symbol is read.
    #[non_exhaustive]
    Opened {
        /// How many have been read.
        count: usize,
        /// Where they lead.
        state: StateId,
    },
    /// Two counts lead to one state.
    #[non_exhaustive]
    Met {
        /// The smaller count.
        fewer: usize,
        /// The larger count.
        more: usize,
    },
    /// From there, one more of the second symbol is read.
    #[non_exhaustive]
    Closed {
        /// How many have been read.
        count: usize,
        /// Where they lead.
        state: StateId,
    },
}

/// Feeds a machine a, aa, aaa… until two counts meet in one state.
#[derive(Debug)]
pub struct Pump {
    dfa: LazyDfa,
    pair: [Symbol; 2],
    state: StateId,
    counts: FxHashMap<StateId, usize>,
    met: Option<(usize, usize)>,
    closed: usize,
    events: Events<PumpEvent>,
}

impl Pump {
    /// `pair` is the two symbols that stand for a and b.
    pub fn new(machine: &Automaton, pair: [char; 2], options: Options) -> Result<Self> {
        let alphabet = machine.alphabet().join(&Alphabet::of_chars(pair));
        let symbols = pair.map(|c| alphabet.symbol(c));
        let ([Some(open), Some(close)], true) = (symbols, pair[0] != pair[1]) else {
            return Err(Error::Invalid(
                "the pigeonhole argument needs two different symbols".into(),
            ));
        };
        Ok(Pump {
            dfa: LazyDfa::new(&machine.over(&alphabet)?, options)?,
            pair: [open, close],
            state: LazyDfa::START,
            counts: FxHashMap::default(),
            met: None,
            closed: 0,
            events: Events::default(),
        })
    }

    /// The machine, with the two symbols in its alphabet and no word labels.
    pub fn machine(&self) -> &Automaton {
        &self.dfa.nfa
    }

    /// The machine's states that a DFA state stands for, in order.
    pub fn members(&self, state: StateId) -> Vec<StateId> {
        self.dfa.members(state).collect()
    }

    /// Both strings get one verdict, and this is the one that it is wrong for. It is known once
    /// the last event has been made.
    pub fn mistake(&self) -> Option<Mistake> {
        let (fewer, more) = self.met.filter(|met| met.0 == self.closed)?;
        let accepted = self.dfa.accepting[self.state.index()];
        let word =
            [vec![self.pair[0]; if accepted { more } else { fewer }], vec![self.pair[1]; fewer]]
                .concat();
        Some(Mistake { word: self.machine().alphabet().spell(&word), accepted })
    }
}

impl Work<PumpEvent> for Pump {
    fn events(&mut self) -> &mut Events<PumpEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        match self.met {
            None => {
                self.state = self.dfa.step(self.state, self.pair[0])?;
                let count = self.counts.len() + 1;
                self.events.emit(|| PumpEvent::Opened { count, state: self.state });
                if let Some(earlier) = self.counts.insert(self.state, count) {
                    self.met = Some((earlier, count));
                    self.events.emit(|| PumpEvent::Met { fewer: earlier, more: count });
                }
            }
            Some((fewer, _)) if self.closed < fewer => {
                self.state = self.dfa.step(self.state, self.pair[1])?;
                self.closed += 1;
                self.events.emit(|| PumpEvent::Closed { count: self.closed, state: self.state });
            }
            Some(_) => self.events.end(),
        }
        Ok(())
    }
}

iterate_events!(Pump, PumpEvent);

impl Algorithm for Pump {
    type Event = PumpEvent;
    type Output = Mistake;

    fn finish(mut self) -> Result<Mistake> {
        self.drain()?;
        Ok(self.mistake().expect("the work ends only when both strings are read"))
    }
}
