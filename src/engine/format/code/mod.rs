//! A DFA as a whole program, which prints `accept`, `reject` or `error` for each argument.

pub(super) mod c;
mod program;
pub(super) mod python;
pub(super) mod rust;
