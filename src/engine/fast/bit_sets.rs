//! The parallel run in one machine word, for a machine with at most 64 states that read or accept.
//!
//! Those states get a bit each. Closures are taken beforehand, so a symbol costs one OR for each
//! state in the set that reads it.

use crate::verdict::Verdict;
use crate::{Automaton, Label, StateId};

const BITS: usize = u64::BITS as usize;
/// Bounds the symbols times the states, and so the time that the closures take.
const MOST_CELLS: usize = 1 << 16;

/// A symbol's moves: which states have one, and for each the closure of where it leads.
#[derive(Clone, Debug)]
struct Column {
    readers: u64,
    follow: [u64; BITS],
}

#[derive(Debug)]
pub(crate) struct BitSets {
    machine: Automaton,
    start: u64,
    accepting: u64,
    columns: Vec<Column>,
}

impl BitSets {
    /// `None` when the machine is too large. It has no word labels.
    pub fn new(machine: &Automaton) -> Option<Self> {
        let important: Vec<_> =
            machine.states().filter(|&state| machine.is_important(state)).take(BITS + 1).collect();
        let cells = machine.alphabet().len() * machine.state_count();
        if important.len() > BITS || cells > MOST_CELLS {
            return None;
        }
        let bits = |states: &[StateId]| {
            let mut set = 0;
            for state in states {
                if let Ok(bit) = important.binary_search(state) {
                    set |= 1 << bit;
                }
            }
            set
        };
        let mut columns = vec![Column { readers: 0, follow: [0; BITS] }; machine.alphabet().len()];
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
            let mut readers = set & column.readers;
            set = 0;
            while readers != 0 {
                set |= column.follow[readers.trailing_zeros() as usize];
                readers &= readers - 1;
            }
        }
        Verdict::of(set & self.accepting != 0)
    }
}
