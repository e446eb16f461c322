//! A label of n symbols becomes n moves through n − 1 new states.

use crate::algorithm::{Events, Work, iterate_events};
use crate::{Algorithm, Automaton, Builder, Label, Limit, Result, StateId, Transition, limits};

/// The event of [`WordSplitting`]: one word label is split.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SplitWord {
    /// The move with the word label.
    pub old: Transition,
    /// The chain of moves that replaces it.
    pub new: Vec<Transition>,
}

/// Splits word labels. Old states keep their ids; new ones are named after the state they leave.
#[derive(Debug)]
pub struct WordSplitting {
    machine: Automaton,
    builder: Builder,
    next: usize,
    /// How many new states have been named after the state now being worked on.
    made_here: (StateId, usize),
    events: Events<SplitWord>,
}

impl WordSplitting {
    /// Starts before the first word label.
    pub fn new(machine: &Automaton) -> Self {
        WordSplitting {
            builder: Builder::with_states_of(machine, machine.alphabet().clone()),
            machine: machine.clone(),
            next: 0,
            made_here: (StateId(0), 0),
            events: Events::default(),
        }
    }

    fn new_state(&mut self, after: StateId) -> Result<StateId> {
        if self.builder.accepting.len() >= limits::NFA_STATES {
            return Err(Limit::NfaStates.into());
        }
        let number = if self.made_here.0 == after { self.made_here.1 + 1 } else { 1 };
        self.made_here = (after, number);
        let stem = self.machine.name(after);
        let joint = if stem.ends_with(char::is_numeric) { "_" } else { "" };
        Ok(self.builder.state(&format!("{stem}{joint}{number}")))
    }
}

impl Work<SplitWord> for WordSplitting {
    fn events(&mut self) -> &mut Events<SplitWord> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        let Some(&old) = self.machine.transitions().get(self.next) else {
            self.events.end();
            return Ok(());
        };
        self.next += 1;
        let Label::Word(word) = old.label else {
            self.builder.push(old);
            return Ok(());
        };
        let symbols = self.machine.word(word).to_vec();
        let (mut from, mut new) = (old.from, Vec::new());
        for (index, &symbol) in symbols.iter().enumerate() {
            let to = if index + 1 == symbols.len() { old.to } else { self.new_state(old.from)? };
            new.push(Transition { from, label: Label::Symbol(symbol), to });
            from = to;
        }
        new.iter().for_each(|&edge| self.builder.push(edge));
        self.events.emit(|| SplitWord { old, new });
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
