//! Which symbols of an alphabet each leaf of a regex reads.

use crate::regex::{Node, Regex};
use crate::{Alphabet, Symbol};

#[derive(Debug)]
pub(super) struct LeafSymbols {
    pub alphabet: Alphabet,
    of_classes: Vec<Vec<Symbol>>,
}

impl LeafSymbols {
    pub fn new(regex: &Regex, alphabet: Alphabet) -> Self {
        let of_classes = regex.classes.iter().map(|class| alphabet.symbols_in(class)).collect();
        LeafSymbols { alphabet, of_classes }
    }

    /// A character reads one symbol, a set any number, and ε and ∅ none.
    pub fn read_by(&self, leaf: Node) -> impl Iterator<Item = Symbol> {
        let (one, many) = match leaf {
            Node::Char(c) => (self.alphabet.symbol(c), &[][..]),
            Node::Class(class) => (None, &self.of_classes[class.0 as usize][..]),
            _ => (None, &[][..]),
        };
        one.into_iter().chain(many.iter().copied())
    }
}
