//! The subset construction with nobody watching.
//!
//! It numbers states as the taught one does by default, and so gives the same machine. It keeps no
//! to-do list, allocates nothing for a row, and takes one closure for neighbouring symbols that act
//! alike.

use super::lazy_dfa::LazyDfa;
use crate::options::Options;
use crate::{Automaton, Builder, Label, Result, StateId, Transition};

/// The DFA of an NFA that has no word labels.
pub(crate) fn determinise(nfa: &Automaton, options: Options) -> Result<Automaton> {
    let mut dfa = LazyDfa::new(nfa, options)?;
    let mut builder = Builder::numbered(nfa.alphabet().clone(), "D", Vec::new());
    let mut row = Vec::new();
    // States are numbered as they are found, so the to-do list is every number from this one on.
    let mut next = 0;
    while next < dfa.len() {
        let from = StateId::new(next);
        dfa.expand(from, options.partial, &mut row)?;
        for &(symbol, to) in &row {
            builder.push(Transition { from, label: Label::Symbol(symbol), to });
        }
        builder.within_limits()?;
        next += 1;
    }
    builder.accepting = dfa.accepting;
    builder.made_from(nfa, dfa.sets.into_list());
    builder.name_sets(options.names)?;
    let result = builder.build(LazyDfa::START)?;
    if options.partial { result.without_dead_states() } else { Ok(result) }
}
