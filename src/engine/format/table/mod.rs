//! Transition tables, however they are separated.
//!
//! The text is cut into `cells`, the `heading` is found among any titles, and `read` makes a
//! machine of the rows below it.

mod cells;
mod heading;
mod markers;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;
