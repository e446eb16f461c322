//! The ways in which textbooks turn a regex into an automaton.

/// A textbook's rules for the pieces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// A piece has an entry of its own, and an exit that it may share and never leaves.
    #[default]
    Compact,
    /// A piece has one start and any number of accepting states.
    Sipser,
    /// A piece has one start and one exit.
    Thompson,
    /// As `Thompson`, but no state is shared: a catenation joins its two pieces by an ε-move.
    Hopcroft,
    /// A state for each of the regex's [`Positions`](super::Positions), one to start, and no
    /// ε-move.
    Glushkov,
}

impl Construction {
    /// Whether a union and a star each get a new start and a new exit.
    pub(super) fn has_thompsons_rules(self) -> bool {
        matches!(self, Construction::Thompson | Construction::Hopcroft)
    }
}
