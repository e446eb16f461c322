//! Graphviz. A double border accepts, and an arrow from an unseen node marks the start.
//!
//! The text is cut into `tokens`, `parse` builds a `graph` of them, and `read` says what that
//! draws.

mod attributes;
mod graph;
mod parse;
mod read;
mod tokens;
mod write;

pub(super) use read::{read, recognises};
pub(super) use write::write;
