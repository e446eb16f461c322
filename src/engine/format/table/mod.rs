//! Transition tables, however they are separated.
//!
//! `find` looks for the tables in a text: it has them cut into rows of `cells`, parted into
//! `pieces` at each `heading`, and weighed by their `evidence`. Then `read` makes a machine of one.

mod cells;
mod columns;
mod declarations;
mod delimited;
mod evidence;
mod find;
mod heading;
mod latex;
mod markers;
mod names;
mod outputs;
mod pieces;
mod read;
mod row;
mod write;

pub(super) use find::recognises;
pub(super) use read::read;
pub(super) use write::write;
