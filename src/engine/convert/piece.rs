//! What one step of a construction adds to a regex's automaton.

use std::ops::Range;

use crate::regex::NodeId;
use crate::{StateId, Transition};

/// The event of [`RegexToNfa`](super::RegexToNfa): one node's piece is built.
///
/// Under `glushkov` a piece is one state, with the moves out of it. The start comes first, and its
/// node is the root. The node of each other state is its leaf.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Piece {
    /// The node, in [`RegexToNfa::regex`](super::RegexToNfa::regex).
    pub node: NodeId,
    /// The indices of its states, the entry first. A shared exit lies outside.
    pub states: Range<usize>,
    /// Its exit; under `sipser` and `glushkov`, the state that this node makes accepting, if any.
    pub exit: Option<StateId>,
    /// The moves that this node adds to its children's.
    pub added: Vec<Transition>,
}
