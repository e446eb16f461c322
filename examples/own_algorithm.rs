//! A steppable algorithm from outside the crate: a machine for all the prefixes of a language.
//!
//! A string is a prefix exactly when it can lead to a state from which acceptance can be reached.
//! So walk backwards from the accepting states, and make every state on the way accept.
//!
//! `cargo run --example own_algorithm`

use std::collections::VecDeque;

use fsm_engine::convert::Elimination;
use fsm_engine::regex::{Notation, Regex};
use fsm_engine::{Algorithm, Automaton, Builder, Label, Result, StateId, Transition};

/// The one kind of step: this move's source turns accepting, because its target accepts.
struct Spread(Transition);

struct Prefixes {
    machine: Automaton,
    accepting: Vec<bool>,
    /// Moves into accepting states that have not been looked at.
    todo: VecDeque<Transition>,
}

impl Prefixes {
    fn new(machine: &Automaton) -> Result<Self> {
        // A prefix can end in the middle of a word label.
        let machine = machine.without_words()?;
        let accepting = vec![false; machine.state_count()];
        let mut prefixes = Prefixes { machine: machine.clone(), accepting, todo: VecDeque::new() };
        for state in machine.accepting() {
            prefixes.accept(state);
        }
        Ok(prefixes)
    }

    fn accept(&mut self, state: StateId) {
        self.accepting[state.index()] = true;
        self.todo.extend(self.machine.transitions().iter().filter(|edge| edge.to == state));
    }
}

impl Iterator for Prefixes {
    type Item = Result<Spread>;

    fn next(&mut self) -> Option<Result<Spread>> {
        while let Some(edge) = self.todo.pop_front() {
            if !self.accepting[edge.from.index()] {
                self.accept(edge.from);
                return Some(Ok(Spread(edge)));
            }
        }
        None
    }
}

impl Algorithm for Prefixes {
    type Event = Spread;
    type Output = Automaton;

    fn finish(mut self) -> Result<Automaton> {
        for event in self.by_ref() {
            event?;
        }
        let mut builder = Builder::new(self.machine.alphabet().clone());
        // Added in the same order, the states keep their ids.
        for state in self.machine.states() {
            builder.state(&self.machine.name(state));
            if self.accepting[state.index()] {
                builder.accept(state);
            }
        }
        for edge in self.machine.transitions() {
            match edge.label {
                Label::Symbol(symbol) => builder.any_of(edge.from, &[symbol], edge.to),
                Label::Epsilon => builder.epsilon(edge.from, edge.to),
                Label::Word(_) => unreachable!("word labels were split"),
            }
        }
        builder.build(self.machine.start())
    }
}

fn main() -> Result<()> {
    let nfa = "abc".parse::<Regex>()?.to_nfa()?;
    let mut prefixes = Prefixes::new(&nfa)?;
    for event in prefixes.by_ref() {
        let Spread(edge) = event?;
        println!("{} accepts, because it leads to {}", nfa.name(edge.from), nfa.name(edge.to));
    }
    let regex = Elimination::new(&prefixes.finish()?)?.finish()?;
    println!("{}", regex.print(&Notation::default())?);
    Ok(())
}
