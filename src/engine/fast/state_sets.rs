//! The parallel run with nobody watching, for a machine of any size: two sets, used by turns.

use crate::machine::sets::WorkSet;
use crate::verdict::Verdict;
use crate::{Automaton, Label};

#[derive(Debug)]
pub(crate) struct StateSets {
    machine: Automaton,
    current: WorkSet,
    next: WorkSet,
}

impl StateSets {
    /// The machine has no word labels.
    pub fn new(machine: &Automaton) -> Self {
        StateSets {
            machine: machine.clone(),
            current: WorkSet::new(machine.state_count()),
            next: WorkSet::new(machine.state_count()),
        }
    }

    pub fn run(&mut self, input: &str) -> Verdict {
        let StateSets { machine, current, next } = self;
        current.clear();
        current.insert(machine.start());
        current.close(machine);
        for c in input.chars() {
            let Some(symbol) = machine.alphabet().symbol(c) else {
                return Verdict::Foreign(c);
            };
            next.clear();
            for &state in current.members() {
                for target in machine.targets(state, Label::Symbol(symbol)) {
                    next.insert(target);
                }
            }
            next.close(machine);
            std::mem::swap(current, next);
        }
        Verdict::of(machine.any_accepts(current.members()))
    }
}
