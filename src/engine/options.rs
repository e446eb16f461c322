//! The settings that the algorithms share. They are public as part of `convert`.

use crate::naming::Naming;

/// Which NFA states a DFA state keeps of a closure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Closure {
    /// All of them.
    #[default]
    Full,
    /// Those that read a symbol or accept.
    Important,
}

/// The points on which textbooks differ, and the limit on a DFA's size.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// What a DFA state keeps of a closure.
    pub closure: Closure,
    /// Leave the trap state and other dead states out of a DFA. The start always stays.
    pub partial: bool,
    /// Skip the last phase of ε-removal and of the power-set construction. Have Moore's rounds and
    /// the table of pairs compare unreachable states too.
    pub keep_unreachable: bool,
    /// The most states that a DFA may have: 1,000,000 by default.
    pub max_states: usize,
    /// What new states are called.
    pub names: Naming,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            closure: Closure::Full,
            partial: false,
            keep_unreachable: false,
            max_states: 1_000_000,
            names: Naming::Numbers,
        }
    }
}
