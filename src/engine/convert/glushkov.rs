//! Glushkov's automaton: a state for each position of a regex, one to start, and no ε-move.
//!
//! The start moves to each first position, and a position to each that follows it. A move reads the
//! symbol at the position that it enters. The last positions accept, and so does the start if the
//! regex is nullable.
//!
//! **Invariant.** A string leads to a position exactly when a match can begin with that string, and
//! read its last symbol there.
//!
//! **Cost.** From n positions, n + 1 states and up to n² + n pairs of them with a move.
//!
//! **Example.** a₁*b₂ has 0 a→ 1, 0 b→ 2, 1 a→ 1 and 1 b→ 2, and 2 accepts.

use super::annotation::Annotation;
use super::leaf_symbols::LeafSymbols;
use super::piece::Piece;
use super::positions::Positions;
use crate::algorithm::Events;
use crate::regex::Regex;
use crate::{Algorithm, Alphabet, Builder, Result, StateId};

const START: StateId = StateId(0);

#[derive(Debug)]
pub(super) struct Glushkov {
    pub positions: Positions,
    pub builder: Builder,
    symbols: LeafSymbols,
    next_state: StateId,
}

impl Glushkov {
    pub fn new(regex: &Regex, alphabet: Alphabet) -> Result<Self> {
        let positions = Annotation::new(regex)?.finish()?;
        let root = positions.regex().root();
        let mut accepting = vec![false; positions.all().len() + 1];
        accepting[START.index()] = positions.is_nullable(root);
        for position in positions.last(root) {
            accepting[position.index()] = true;
        }
        Ok(Glushkov {
            builder: Builder::numbered(alphabet.clone(), "", accepting),
            symbols: LeafSymbols::new(positions.regex(), alphabet),
            next_state: START,
            positions,
        })
    }

    /// Gives the next state its moves.
    pub fn build_piece(&mut self, events: &mut Events<Piece>) -> Result<()> {
        let Glushkov { positions, builder, symbols, next_state } = self;
        let from = std::mem::replace(next_state, StateId(next_state.0 + 1));
        let tree = positions.regex();
        let (node, targets) = match from {
            START => (tree.root(), positions.first(tree.root()).collect()),
            _ => (positions.leaf(from), positions.follow(from)),
        };

        let moves_before = builder.transitions.len();
        for to in targets {
            for symbol in symbols.read_by(tree.node(positions.leaf(to))) {
                builder.any_of(from, &[symbol], to);
            }
            builder.within_limits()?;
        }
        events.emit(|| Piece {
            node,
            states: from.index()..next_state.index(),
            exit: builder.accepting[from.index()].then_some(from),
            added: builder.transitions[moves_before..].to_vec(),
        });
        if from.index() == positions.all().len() {
            events.end();
        }
        Ok(())
    }
}
