//! An input through a machine, three ways. Each run is a lazy iterator of events.
//!
//! A position is the number of characters read. A character outside the alphabet rejects.

mod backtrack;
mod bit_sets;
mod dfa;
mod matcher;
mod parallel;

pub use backtrack::{BacktrackEvent, BacktrackRun};
pub use dfa::{DfaEvent, DfaRun};
pub use matcher::{Engine, Matcher};
pub use parallel::{ParallelEvent, ParallelRun};

use crate::{Automaton, Symbol};

/// How a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The input is in the language.
    Accept,
    /// It is not.
    Reject,
    /// It is not, because this character, the first such, is outside the alphabet.
    Foreign(char),
}

impl Verdict {
    fn of(accepted: bool) -> Self {
        if accepted { Verdict::Accept } else { Verdict::Reject }
    }

    /// Whether the input is in the language.
    pub fn is_accept(self) -> bool {
        self == Verdict::Accept
    }
}

/// The input as symbols, up to the first character outside the alphabet.
#[derive(Clone, Debug)]
struct Tape {
    symbols: Vec<Symbol>,
    foreign: Option<char>,
}

impl Tape {
    fn new(machine: &Automaton, input: &str) -> Self {
        let symbols: Vec<_> = input.chars().map_while(|c| machine.alphabet().symbol(c)).collect();
        Tape { foreign: input.chars().nth(symbols.len()), symbols }
    }

    /// The verdict, once all the symbols are read.
    fn verdict(&self, accepted: bool) -> Verdict {
        self.foreign.map_or(Verdict::of(accepted), Verdict::Foreign)
    }
}
