//! What a line can say.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::format) enum Key {
    States,
    Alphabet,
    Start,
    Accept,
}

#[derive(Debug)]
pub(in crate::format) enum Statement<'a> {
    Declare {
        key: Key,
        members: Vec<&'a str>,
    },
    Move {
        from: &'a str,
        label: &'a str,
        to: &'a str,
        /// Nothing but its place says which part is the label, as in `p a q`.
        is_bare: bool,
    },
    /// `δ(q, a) = ∅` names a state and a symbol, and no move.
    NoMove {
        from: &'a str,
        label: &'a str,
    },
}

impl<'a> Statement<'a> {
    pub(super) fn state_names(&self) -> Vec<&'a str> {
        match self {
            Statement::Declare { key: Key::Alphabet, .. } => Vec::new(),
            Statement::Declare { members, .. } => members.clone(),
            Statement::Move { from, to, .. } => vec![from, to],
            Statement::NoMove { from, .. } => vec![from],
        }
    }
}

/// A statement, and the line that makes it.
pub(super) struct Located<'a> {
    pub line: usize,
    pub statement: Statement<'a>,
}
