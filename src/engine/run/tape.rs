//! The input of a run.

use crate::verdict::Verdict;
use crate::{Automaton, Symbol};

/// The input as symbols, up to the first character outside the alphabet.
#[derive(Clone, Debug)]
pub(super) struct Tape {
    symbols: Vec<Symbol>,
    foreign: Option<char>,
}

impl Tape {
    pub fn new(machine: &Automaton, input: &str) -> Self {
        let symbols: Vec<_> = input.chars().map_while(|c| machine.alphabet().symbol(c)).collect();
        let foreign = input.chars().nth(symbols.len());
        Tape { symbols, foreign }
    }

    #[inline]
    pub fn symbol_at(&self, position: usize) -> Option<Symbol> {
        self.symbols.get(position).copied()
    }

    /// Whether the whole input is read by then, which a foreign character prevents.
    #[inline]
    pub fn is_end(&self, position: usize) -> bool {
        position == self.symbols.len() && self.foreign.is_none()
    }

    /// The verdict, once all the symbols are read.
    pub fn verdict(&self, accepted: bool) -> Verdict {
        match self.foreign {
            Some(c) => Verdict::Foreign(c),
            None => Verdict::of(accepted),
        }
    }
}
