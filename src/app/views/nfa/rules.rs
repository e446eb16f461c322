//! Each construction's rule for each kind of node, in words. States go by their numbers.

use fsm_engine::convert::{Construction, Piece};
use fsm_engine::regex::Node;
use fsm_engine::{Automaton, StateId};

use crate::text::words;

/// A rule as it was applied: a node, its piece, and its children's pieces.
pub struct Applied<'a> {
    pub nfa: &'a Automaton,
    pub node: Node,
    pub piece: &'a Piece,
    pub parts: Vec<&'a Piece>,
}

fn entry_of(piece: &Piece) -> usize {
    piece.states.start
}

fn exit_of(piece: &Piece) -> usize {
    piece.exit.map_or(0, StateId::index)
}

impl Applied<'_> {
    pub fn in_words(&self, construction: Construction) -> String {
        let own = match construction {
            Construction::Sipser => self.sipser(),
            Construction::Thompson => self.thompson(),
            Construction::Hopcroft => self.hopcroft(),
            _ => None,
        };
        own.unwrap_or_else(|| self.compact())
    }

    /// These rules also serve wherever another construction has none of its own.
    fn compact(&self) -> String {
        let entry = entry_of(self.piece);
        let exit = exit_of(self.piece);
        match (self.node, &self.parts[..]) {
            (Node::Epsilon, _) => format!("an ε-move from {entry} to {exit}"),
            (Node::Empty, _) => format!("no move at all, so nothing gets from {entry} to {exit}"),
            (Node::Concat(..), [_, second]) => format!(
                "the first part ends in {0} and the second begins in {0}, so they join with no \
                 new move",
                entry_of(second)
            ),
            (Node::Union(..), [first, second]) => format!(
                "from {entry}, an ε-move to each side, {} and {}. Both sides end in {exit}",
                entry_of(first),
                entry_of(second)
            ),
            (Node::Star(_), [body]) => format!(
                "from {entry}, one ε-move enters the body at {} and one skips to {exit}. \
                 The body's exit, {}, leads back to {entry} for another round",
                entry_of(body),
                exit_of(body)
            ),
            (Node::Optional(_), [body]) => format!(
                "from {entry}, one ε-move enters the body at {} and one skips it, to {exit}",
                entry_of(body)
            ),
            (Node::Plus(_), [body]) => format!(
                "the body must be passed once. From its exit, {}, one ε-move goes back to {entry} \
                 and one on to {exit}",
                exit_of(body)
            ),
            _ => format!("one move, from {entry} to {exit}, which reads it"),
        }
    }

    fn thompson(&self) -> Option<String> {
        let entry = entry_of(self.piece);
        let exit = exit_of(self.piece);
        match (self.node, &self.parts[..]) {
            (Node::Union(..), _) => Some(format!(
                "a new start, {entry}, has an ε-move into each side, and each side has one to the \
                 new exit, {exit}"
            )),
            (Node::Star(_), [body]) => Some(format!(
                "four ε-moves: from the new start {entry} into the body or past it, and from the \
                 body's exit {} back to {} or on to {exit}",
                exit_of(body),
                entry_of(body)
            )),
            _ => None,
        }
    }

    fn hopcroft(&self) -> Option<String> {
        let (Node::Concat(..), [first, second]) = (self.node, &self.parts[..]) else {
            return self.thompson();
        };
        Some(format!(
            "the second part must follow the first, so an ε-move joins the first's exit, {}, to \
             the second's start, {}",
            exit_of(first),
            entry_of(second)
        ))
    }

    fn sipser(&self) -> Option<String> {
        let entry = entry_of(self.piece);
        let mut sources: Vec<StateId> = self.piece.added.iter().map(|edge| edge.from).collect();
        let rule = match (self.node, &self.parts[..]) {
            (Node::Epsilon, _) => format!("one state, {entry}, which accepts at once"),
            (Node::Empty, _) => format!("one state, {entry}, which never accepts"),
            (Node::Concat(..), _) if sources.is_empty() => {
                "the first part has no accepting state, so nothing leads on to the second".into()
            }
            (Node::Concat(..), [_, second]) => format!(
                "where the first part accepted, in {}, an ε-move leads on to the second's start, \
                 {}, instead",
                words::states(self.nfa, &sources),
                entry_of(second)
            ),
            (Node::Union(..), [first, second]) => format!(
                "a new start, {entry}, has an ε-move to each side's start, {} and {}",
                entry_of(first),
                entry_of(second)
            ),
            (Node::Star(_), [body]) if sources.len() == 1 => format!(
                "a new start, {entry}, accepts the empty string and has an ε-move to the old \
                 start, {}",
                entry_of(body)
            ),
            (Node::Star(_), [body]) => {
                sources.retain(|source| source.index() != entry);
                format!(
                    "a new start, {entry}, accepts the empty string. ε-moves lead to the old \
                     start, {}, from it and from accepting {}",
                    entry_of(body),
                    words::states(self.nfa, &sources)
                )
            }
            _ => return None,
        };
        Some(rule)
    }
}
