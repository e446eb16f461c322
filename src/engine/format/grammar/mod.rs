//! Regular grammars: right- and left-linear ones are read, and a right-linear one is written.
//!
//! The text is made plain in `lines` and cut into `tokens`, and `statements` says what each line
//! is. The `evidence` tells from those whether it is a grammar at all. Then `read` picks one
//! grammar's statements, learns its `variables` from the left sides and the `declarations`, and so
//! can tell the symbols of the `right_sides` apart, with `doubts` where they could be told
//! otherwise. The `productions` become a machine.

mod declarations;
mod doubts;
mod evidence;
mod lines;
mod productions;
mod punctuation;
mod read;
mod right_sides;
mod statements;
mod tokens;
mod variables;
mod write;

// JFLAP has grammars too.
pub(super) use productions::{Grammar, Production, several_on_the_left};

pub(super) use evidence::{doubt_about_regex, is_one_rule, recognises};
pub(super) use read::read;
pub(super) use write::write;
