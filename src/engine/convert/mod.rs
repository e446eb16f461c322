//! The conversions of a first course, each an [`Algorithm`](crate::Algorithm).
//!
//! ```
//! use fsm_engine::convert::{Construction, Minimisation, Options, RegexToNfa, SubsetConstruction};
//! use fsm_engine::Algorithm;
//! let nfa = RegexToNfa::new(&"(a|b)*abb".parse()?, Construction::Thompson, None)?.finish()?;
//! let dfa = SubsetConstruction::new(&nfa, Options::default())?.finish()?;
//! let min = Minimisation::new(&dfa, Options::default())?.finish()?;
//! assert_eq!([nfa.state_count(), dfa.state_count(), min.state_count()], [11, 5, 4]);
//! # Ok::<(), fsm_engine::Error>(())
//! ```

mod construction;
mod elimination;
mod epsilon;
mod hopcroft;
mod minimise;
mod placement;
mod powerset;
mod subset;
mod terms;
mod words;

pub use construction::{Construction, Piece, RegexToNfa};
pub use elimination::{Bypass, Elimination, EliminationEvent};
pub use epsilon::{EpsilonEvent, EpsilonRemoval, EpsilonTable};
pub use minimise::{Minimisation, MinimisationEvent, Part};
pub use powerset::{Powerset, PowersetEvent};
pub use subset::{SubsetConstruction, SubsetEvent};
pub use terms::TermId;
pub use words::{SplitWord, WordSplitting};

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
    /// Skip the last phase of ε-removal and of the power-set construction.
    pub keep_unreachable: bool,
    /// The most states that a DFA may have: 1,000,000 by default.
    pub max_states: usize,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            closure: Closure::Full,
            partial: false,
            keep_unreachable: false,
            max_states: 1_000_000,
        }
    }
}
