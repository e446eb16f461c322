//! Operations on languages, and questions about them. Two alphabets are joined where they differ.
//!
//! ```
//! use fsm_engine::{Algorithm, convert::Options, language::Equivalence, regex::Regex};
//! let [first, second] = ["a*", "(aa)*"].map(|text| text.parse::<Regex>()?.to_nfa());
//! let difference = Equivalence::new(&first?, &second?, Options::default())?.finish()?;
//! assert_eq!(difference.map(|found| found.word), Some("a".into()));
//! # Ok::<(), fsm_engine::Error>(())
//! ```

mod facts;
mod pairs;
mod pump;
mod rewiring;

pub use pairs::{Counterexample, Equivalence, PairEvent, Pairs, Product, Side};
pub use pump::{Mistake, Pump, PumpEvent};
pub use rewiring::{Edit, Rewiring};

use crate::{Automaton, Result};

/// Both machines over one alphabet, with no word labels.
fn on_common_ground(first: &Automaton, second: &Automaton) -> Result<[Automaton; 2]> {
    let alphabet = first.alphabet().join(second.alphabet());
    Ok([first.without_words()?.over(&alphabet)?, second.without_words()?.over(&alphabet)?])
}
