//! The pigeonhole argument: a string that shows that a machine does not accept {aⁿbⁿ, n ≥ 1}.
//!
//! Feed the machine's DFA a, aa, aaa… It has finitely many states, so two counts i < j lead to one
//! state. From there, read i b's. Then aⁱbⁱ and aʲbⁱ get the same verdict, and it is wrong for one.
//!
//! **Invariant.** Until two counts meet, each has led to a state of its own. After that, the one
//! run stands for both strings.
//!
//! **Cost.** At most n + 1 a's and n b's, for a DFA of n states.
//!
//! **Example.** In `a*b*`, both a and aa lead to one state, and b leads from there to acceptance.
//! So the machine accepts `aab`, which it should not.

use rustc_hash::FxHashMap;

use crate::algorithm::{Events, Work, iterate_events};
use crate::fast::lazy_dfa::LazyDfa;
use crate::options::Options;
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
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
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

#[derive(Clone, Copy, Debug)]
enum Phase {
    /// Reading a's, until two counts meet.
    Opening,
    /// Reading `fewer` b's, of which `closed` are read.
    Closing { fewer: usize, more: usize, closed: usize },
}

/// Feeds a machine a, aa, aaa… until two counts meet in one state.
///
/// ```
/// use fsm_engine::{Algorithm, convert::Options, language::Pump, regex::Regex};
/// let machine = "a*b*".parse::<Regex>()?.to_nfa()?;
/// let mistake = Pump::new(&machine, ['a', 'b'], Options::default())?.finish()?;
/// assert_eq!((mistake.word.as_str(), mistake.accepted), ("aab", true));
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct Pump {
    dfa: LazyDfa,
    a: Symbol,
    b: Symbol,
    state: StateId,
    /// How many a's lead to each state met so far.
    counts: FxHashMap<StateId, usize>,
    phase: Phase,
    events: Events<PumpEvent>,
}

impl Pump {
    /// `pair` is the two symbols that stand for a and b.
    pub fn new(machine: &Automaton, pair: [char; 2], options: Options) -> Result<Self> {
        if pair[0] == pair[1] {
            let cause = "the pigeonhole argument needs two different symbols";
            return Err(Error::Invalid(cause.into()));
        }
        let alphabet = machine.alphabet().join(&Alphabet::of_chars(pair));
        let [a, b] = pair.map(|c| alphabet.symbol(c).expect("it has just joined the alphabet"));
        let nfa = machine.over(&alphabet)?.without_words()?;
        Ok(Pump {
            dfa: LazyDfa::new(&nfa, options)?,
            a,
            b,
            state: LazyDfa::START,
            counts: FxHashMap::default(),
            phase: Phase::Opening,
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
        let Phase::Closing { fewer, more, closed } = self.phase else { return None };
        if closed < fewer {
            return None;
        }
        let accepted = self.dfa.is_accepting(self.state);
        let opened = if accepted { more } else { fewer };
        let mut word = vec![self.a; opened];
        word.extend(vec![self.b; closed]);
        Some(Mistake { word: self.machine().alphabet().spell(&word), accepted })
    }

    fn read_a(&mut self) -> Result<()> {
        self.state = self.dfa.step(self.state, self.a)?;
        let count = self.counts.len() + 1;
        self.events.emit(|| PumpEvent::Opened { count, state: self.state });
        if let Some(&fewer) = self.counts.get(&self.state) {
            self.events.emit(|| PumpEvent::Met { fewer, more: count });
            self.phase = Phase::Closing { fewer, more: count, closed: 0 };
        } else {
            self.counts.insert(self.state, count);
        }
        Ok(())
    }
}

impl Work<PumpEvent> for Pump {
    fn events(&mut self) -> &mut Events<PumpEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        match self.phase {
            Phase::Opening => self.read_a()?,
            Phase::Closing { fewer, more, closed } if closed < fewer => {
                self.state = self.dfa.step(self.state, self.b)?;
                let count = closed + 1;
                self.events.emit(|| PumpEvent::Closed { count, state: self.state });
                self.phase = Phase::Closing { fewer, more, closed: count };
            }
            Phase::Closing { .. } => self.events.end(),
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
