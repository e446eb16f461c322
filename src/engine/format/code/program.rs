//! What the programs share, whatever their language.

use crate::convert::Options;
use crate::format::quoting::quote;
use crate::language::Rewiring;
use crate::{Algorithm, Automaton, Kind, Label, Result, StateId, Symbol};

pub(super) const PURPOSE: &str = "A DFA. For each argument it prints accept, reject, \
                                  or error for a symbol outside the alphabet.";

/// Total, so that `error` means a foreign symbol, and with no state that a compiler would call
/// unused.
pub(super) fn total_dfa(machine: &Automaton) -> Result<Automaton> {
    let mut dfa = machine.determinised(Options::default())?;
    if dfa.kind() != Kind::Dfa {
        // The complement adds the trap; its complement is this language again.
        let complement = Rewiring::complement(&dfa, Options::default())?.finish()?;
        dfa = Rewiring::complement(&complement, Options::default())?.finish()?;
    }
    dfa.keep_states(&dfa.reachable())
}

/// Each symbol in order, with the state that it leads to.
pub(super) fn row(dfa: &Automaton, state: StateId) -> Vec<(Symbol, StateId)> {
    let mut row = Vec::new();
    for edge in dfa.moves(state) {
        if let Label::Symbol(symbol) = edge.label {
            row.push((symbol, edge.to));
        }
    }
    row.sort_unstable();
    row
}

/// In quotes and escaped, so that it cannot end a comment or run on into the next line.
pub(super) fn comment(text: &str) -> String {
    quote(text, "*?")
}
