//! Why an input was rejected: how far it got, and what could have come next.
//!
//! An input has got somewhere for as long as some ending could still make it accepted. So a DFA
//! that has fallen into its trap has got no further, although it reads on.

use std::collections::BTreeSet;

use fsm_engine::{Automaton, Label, StateId, Symbol};

use crate::text::words;

const LONGEST_PREFIX_QUOTED: usize = 16;

pub struct Rejection {
    /// How many symbols were read while acceptance could still be reached.
    pub got: usize,
    /// The states at that point that could still reach it.
    pub hopeful: Vec<StateId>,
    expected: BTreeSet<Symbol>,
}

impl Rejection {
    /// `states_at` gives the states that the run was in, for each position up to `furthest`.
    pub fn find(
        machine: &Automaton,
        furthest: usize,
        states_at: impl Fn(usize) -> Vec<StateId>,
    ) -> Self {
        let live = machine.live();
        let hopeful_at = |position| {
            let mut states = states_at(position);
            states.retain(|state| live[state.index()]);
            states
        };
        // Hope never comes back, so the last position with any can be found by halving.
        let mut got = 0;
        let mut hopeless = furthest + 1;
        while got + 1 < hopeless {
            let middle = got.midpoint(hopeless);
            if hopeful_at(middle).is_empty() {
                hopeless = middle;
            } else {
                got = middle;
            }
        }

        let hopeful = hopeful_at(got);
        let mut expected = BTreeSet::new();
        for edge in hopeful.iter().flat_map(|&state| machine.moves(state)) {
            if let (Label::Symbol(symbol), true) = (edge.label, live[edge.to.index()]) {
                expected.insert(symbol);
            }
        }
        Rejection { got, hopeful, expected }
    }

    pub fn in_words(&self, machine: &Automaton, input: &[char]) -> String {
        if self.hopeful.is_empty() {
            return "No string at all is accepted.".into();
        }
        let mut choices: Vec<String> =
            self.expected.iter().map(|&symbol| machine.alphabet().name(symbol)).collect();
        if self.hopeful.iter().any(|&state| machine.is_accepting(state)) {
            choices.insert(0, "the end".into());
        }
        let only = words::agree(choices.len(), "only ", "");
        let choices = format!("{only}{}", words::or(choices.into_iter()));

        let Some(&wrong) = input.get(self.got) else {
            return format!("It stops too soon: {choices} could have come next.");
        };
        let wrong = words::symbol(wrong);
        if self.got == 0 {
            return format!(
                "It goes wrong at once: {choices} could have come first, but not {wrong}."
            );
        }
        let prefix =
            words::clip_start(&String::from_iter(&input[..self.got]), LONGEST_PREFIX_QUOTED);
        format!(
            "It gets as far as {}, where {choices} could have come next, but not {wrong}.",
            words::whole_string(&prefix)
        )
    }
}
