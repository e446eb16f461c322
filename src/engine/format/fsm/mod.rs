//! Our own format, which is read in any of the ways that slides write it.
//!
//! The text is tidied into `lines`, `parse` turns each line into statements, `prose` passes over
//! titles and remarks, and `read` makes a machine of the statements that are left.

mod keys;
mod lines;
mod moves;
mod parse;
mod prose;
mod read;
mod statement;
mod write;

// A table may have declarations beside it.
pub(super) use keys::key_of;
pub(super) use lines::without_decoration;
pub(super) use parse::parse_line;
pub(super) use statement::{Key, Statement};

pub(super) use read::{read, recognises};
pub(super) use write::write;
