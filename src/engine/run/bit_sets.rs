//! State sets in one machine word, for a machine with at most 64 states that read or accept.

use super::Verdict;
use crate::{Automaton, Label, StateId};

/// A symbol's moves: which states have one, and for each the closure of where it leads.
#[derive(Clone, Debug)]
struct Column {
    readers: u64,
    follow: [u64; 64],
}

#[derive(Debug)]
pub(super) struct BitSets {
    machine: Automaton,
    start: u64,
    accepting: u64,
    columns: Vec<Column>,
}

impl BitSets {
    /// `None` when the machine is too large. It has no word labels.
    pub fn new(machine: &Automaton) -> Option<Self> {
        let important: Vec<_> =
            machine.states().filter(|&state| machine.is_important(state)).take(65).collect();
        if important.len() > 64 || machine.alphabet().len() * machine.state_count() > 1 << 16 {
            return None;
        }
        let bits = |states: &[StateId]| {
            states
                .iter()
                .filter_map(|state| important.binary_search(state).ok())
                .fold(0, |set, bit| set | 1 << bit)
        };
        let mut columns = vec![Column { readers: 0, follow: [0; 64] }; machine.alphabet().len()];
        for (bit, &state) in important.iter().enumerate() {
            for edge in machine.labelled_moves(state) {
                let Label::Symbol(symbol) = edge.label else { continue };
                columns[symbol.index()].readers |= 1 << bit;
                columns[symbol.index()].follow[bit] |= bits(&machine.closure([edge.to]));
            }
        }
        Some(BitSets {
            machine: machine.clone(),
            start: bits(&machine.closure([machine.start()])),
            accepting: bits(&machine.accepting().collect::<Vec<_>>()),
            columns,
        })
    }

    pub fn run(&self, input: &str) -> Verdict {
        let mut set = self.start;
        for c in input.chars() {
            let Some(symbol) = self.machine.alphabet().symbol(c) else {
                return Verdict::Foreign(c);
            };
            let column = &self.columns[symbol.index()];
            let mut readers = std::mem::take(&mut set) & column.readers;
            while readers != 0 {
                set |= column.follow[readers.trailing_zeros() as usize];
                readers &= readers - 1;
            }
        }
        Verdict::of(set & self.accepting != 0)
    }
}
