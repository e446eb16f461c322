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
}
