//! TikZ, as its `automata` library is used. We do not run TeX, so what needs it is refused.
//!
//! `read` finds the pictures of a document, and goes through the commands of one with a `scanner`.
//! `path` follows those that draw. `options` says what stands in brackets, and `text` what a node
//! shows.

mod options;
mod path;
mod read;
mod scanner;
mod text;
mod write;

pub(super) use read::{read, recognises};
pub(super) use write::write;
