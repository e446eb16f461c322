//! The steps of a construction by derivatives.

use super::remainders::RemainderId;
use super::rules::DerivativeRule;
use super::working::{DerivativeLaw, DerivativePiece};
use crate::{StateId, Symbol};

/// A step of [`Derivatives`](super::Derivatives). Its states are the DFA's, numbered in order of
/// discovery from state 0, the whole regex. A move from ∅, or from a regex of over 300 nodes, comes
/// with no working.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
#[cfg_attr(feature = "serde", serde(rename_all_fields = "kebab-case"))]
#[non_exhaustive]
pub enum DerivativeEvent {
    /// A state leaves the to-do list and turns active.
    Visit(StateId),
    /// A rule takes the active state's derivative one line further.
    #[non_exhaustive]
    Rewrite {
        /// The active state.
        from: StateId,
        /// What is read.
        symbol: Symbol,
        /// The rule.
        rule: DerivativeRule,
        /// The regex that it is applied to. The leaves come last, and all at once.
        derived: Vec<RemainderId>,
        /// What the state's derivative is now known to equal.
        line: Vec<DerivativePiece>,
        /// The places in the line of the pieces that the rule wrote.
        changed: Vec<usize>,
    },
    /// The last line is simplified. It does not come where no law applies.
    #[non_exhaustive]
    Simplify {
        /// The active state.
        from: StateId,
        /// What is read.
        symbol: Symbol,
        /// The laws that it takes, each once.
        laws: Vec<DerivativeLaw>,
        /// The derivative.
        result: RemainderId,
    },
    /// The derivative is a state.
    #[non_exhaustive]
    Move {
        /// The active state.
        from: StateId,
        /// What is read.
        symbol: Symbol,
        /// Where it leads. A partial DFA has no move to ∅.
        to: Option<StateId>,
        /// Whether that state is met here for the first time.
        is_new: bool,
    },
}
