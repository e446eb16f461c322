//! Graphviz. A double border accepts, and an arrow from an unseen node marks the start.
//!
//! The text is cut into `tokens`, `parse` finds its nodes and edges, and `read` makes a machine of
//! them.

mod parse;
mod read;
mod tokens;
mod write;

pub(super) use read::{read, recognises};
pub(super) use write::write;
