//! Mermaid. `read` finds the diagrams of a file, and hands each line to `flowchart` or to
//! `state_diagram`, which add to a `sketch`.

mod flowchart;
mod read;
mod sketch;
mod state_diagram;
mod write;

pub(super) use read::{read, recognises};
pub(super) use write::{losses, write};
