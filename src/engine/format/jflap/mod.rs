//! JFLAP's XML: versions 4 to 7, and the different form of version 8.

mod read;
mod write;
mod xml;

pub(super) use read::{read, recognises};
pub(super) use write::{write, write_regex};

pub(super) fn losses(_: &crate::Automaton) -> Vec<crate::WarningKind> {
    Vec::new()
}
