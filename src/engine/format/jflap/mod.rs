//! JFLAP's XML: versions 4 to 7, and the different form of version 8.

mod annotations;
mod bends;
mod differences;
mod expression;
mod grammar;
mod read;
mod root;
mod spelling;
mod write;
mod xml;

pub(super) use read::read;
pub(super) use root::recognises;
pub(super) use spelling::losses;
pub(super) use write::{write, write_regex};
