//! An input through a machine, three ways. Each run is a lazy iterator of events, and a [`Run`].
//!
//! A position is the number of characters read. A character outside the alphabet rejects.

mod backtrack;
mod dfa;
mod matcher;
mod parallel;
mod progress;
mod tape;

pub use crate::verdict::Verdict;
pub use backtrack::{BacktrackEvent, BacktrackRun};
pub use dfa::{DfaEvent, DfaRun};
pub use matcher::{Engine, Matcher};
pub use parallel::{ParallelEvent, ParallelRun};
pub use progress::Run;
