//! Splitting word labels: a machine for the same language, whose labels are one symbol or ε.
//!
//! A label of n symbols becomes n moves through n − 1 new states.
//!
//! **Invariant.** A new state has one way in and one way out, and does not accept, so a path that
//! enters a chain must read its whole word.
//!
//! **Cost.** Linear in the total length of the labels.
//!
//! **Example.** p abc→ q becomes p a→ p1 b→ p2 c→ q.

use crate::algorithm::{Events, Work, iterate_events};
use crate::{
    Algorithm, Automaton, Builder, Label, Limit, Result, StateId, Transition, WordId, limits,
};

/// The event of [`WordSplitting`]: one word label is split.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SplitWord {
    /// The move with the word label.
    pub old: Transition,
    /// The chain of moves that replaces it.
    pub new: Vec<Transition>,
}

/// Splits word labels. Old states keep their ids; new ones are named after the state they leave.
///
/// ```
/// use fsm_engine::{Algorithm, Alphabet, Builder, convert::WordSplitting};
/// let mut builder = Builder::new(Alphabet::of_chars(['a', 'b', 'c']));
/// let [p, q] = ["p", "q"].map(|name| builder.state(name));
/// builder.word(p, "abc", q)?;
/// let split = WordSplitting::new(&builder.build(p)?).finish()?;
/// let names: Vec<_> = split.states().map(|state| split.name(state)).collect();
/// assert_eq!(names, ["p", "q", "p1", "p2"]);
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct WordSplitting {
    machine: Automaton,
    builder: Builder,
    moves_done: usize,
    /// The state that new states were last named after, and how many of them.
    namesake: StateId,
    namesake_count: usize,
    events: Events<SplitWord>,
}

impl WordSplitting {
    /// Starts before the first word label.
    pub fn new(machine: &Automaton) -> Self {
        WordSplitting {
            builder: Builder::with_states_of(machine, machine.alphabet().clone()),
            machine: machine.clone(),
            moves_done: 0,
            namesake: StateId(0),
            namesake_count: 0,
            events: Events::default(),
        }
    }

    fn new_state(&mut self, after: StateId) -> Result<StateId> {
        if self.builder.accepting.len() >= limits::NFA_STATES {
            return Err(Limit::NfaStates.into());
        }
        if self.namesake != after {
            self.namesake = after;
            self.namesake_count = 0;
        }
        self.namesake_count += 1;
        let number = self.namesake_count;
        let stem = self.machine.name(after);
        let joint = if stem.ends_with(char::is_numeric) { "_" } else { "" };
        Ok(self.builder.state(&format!("{stem}{joint}{number}")))
    }

    fn split(&mut self, old: Transition, word: WordId) -> Result<()> {
        let symbols = self.machine.word(word).to_vec();
        let mut chain = Vec::new();
        let mut from = old.from;
        for (index, &symbol) in symbols.iter().enumerate() {
            let is_last = index + 1 == symbols.len();
            let to = if is_last { old.to } else { self.new_state(old.from)? };
            let edge = Transition { from, label: Label::Symbol(symbol), to };
            self.builder.push(edge);
            chain.push(edge);
            from = to;
        }
        self.events.emit(|| SplitWord { old, new: chain });
        Ok(())
    }
}

impl Work<SplitWord> for WordSplitting {
    fn events(&mut self) -> &mut Events<SplitWord> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        let Some(&edge) = self.machine.transitions().get(self.moves_done) else {
            self.events.end();
            return Ok(());
        };
        self.moves_done += 1;
        match edge.label {
            Label::Word(word) => self.split(edge, word)?,
            Label::Symbol(_) | Label::Epsilon => self.builder.push(edge),
        }
        Ok(())
    }
}

iterate_events!(WordSplitting, SplitWord);

impl Algorithm for WordSplitting {
    type Event = SplitWord;
    type Output = Automaton;

    fn finish(mut self) -> Result<Automaton> {
        self.drain()?;
        self.builder.build(self.machine.start())
    }
}

impl Automaton {
    /// The machine with each label one symbol or ε. Every algorithm starts from this.
    pub fn without_words(&self) -> Result<Automaton> {
        if self.0.words.is_empty() { Ok(self.clone()) } else { WordSplitting::new(self).finish() }
    }
}
