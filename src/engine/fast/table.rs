//! The DFA run with nobody watching: the moves found so far, in one flat array.
//!
//! An entry is the offset of the next state's row, so that the inner loop is one addition and one
//! load for each byte. All else leaves that loop: an unknown move, or a character beyond ASCII.

use super::lazy_dfa::LazyDfa;
use crate::options::{Closure, Options};
use crate::verdict::Verdict;
use crate::{Automaton, Result, StateId, Symbol, limits};

const UNKNOWN: u32 = u32::MAX;
const MOST_STATES: usize = 200_000;
const MOST_BYTES: usize = 64 << 20;

/// What a run does when the table can grow no more.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum WhenFull {
    GiveUp,
    BeginAgain,
}

#[derive(Debug)]
pub(crate) struct Table {
    dfa: LazyDfa,
    /// Each byte's column. Bytes that are no symbol by themselves share a last one, never filled.
    columns: [u32; 256],
    width: usize,
    moves: Vec<u32>,
}

impl Table {
    /// The machine has no word labels.
    pub fn new(machine: &Automaton) -> Result<Self> {
        let alphabet = machine.alphabet();
        let mut columns = [alphabet.len() as u32; 256];
        for byte in 0..128u8 {
            if let Some(symbol) = alphabet.symbol(char::from(byte)) {
                columns[usize::from(byte)] = symbol.0;
            }
        }
        let options = Options { closure: Closure::Important, ..Options::default() };
        let dfa = LazyDfa::new(machine, options)?;
        let width = alphabet.len() + 1;
        Ok(Table { dfa, columns, width, moves: vec![UNKNOWN; width] })
    }

    /// The verdict, or `None` if it gave up.
    pub fn run(&mut self, input: &str, when_full: WhenFull) -> Result<Option<Verdict>> {
        let mut row = 0;
        let mut at = 0;
        loop {
            for &byte in &input.as_bytes()[at..] {
                let next = self.moves[row + self.columns[usize::from(byte)] as usize];
                if next == UNKNOWN {
                    break;
                }
                row = next as usize;
                at += 1;
            }
            let mut state = StateId::new(row / self.width);
            let Some(c) = input[at..].chars().next() else {
                return Ok(Some(Verdict::of(self.dfa.is_accepting(state))));
            };
            let Some(symbol) = self.dfa.nfa.alphabet().symbol(c) else {
                return Ok(Some(Verdict::Foreign(c)));
            };
            if self.is_full() {
                if when_full == WhenFull::GiveUp {
                    return Ok(None);
                }
                state = self.dfa.forget_all_but(state)?;
                self.moves = vec![UNKNOWN; self.dfa.len() * self.width];
            }
            row = self.next_row(state, symbol)?;
            at += c.len_utf8();
        }
    }

    fn is_full(&self) -> bool {
        let bytes = size_of_val(self.moves.as_slice()) + self.dfa.sets.bytes();
        self.dfa.len() > MOST_STATES
            || self.dfa.sets.member_count() > limits::SET_MEMBERS / 2
            || bytes > MOST_BYTES
    }

    /// Looks a move up, after working it out if it is unknown.
    fn next_row(&mut self, state: StateId, symbol: Symbol) -> Result<usize> {
        let cell = state.index() * self.width + symbol.index();
        if self.moves[cell] == UNKNOWN {
            let target = self.dfa.step(state, symbol)?;
            self.moves[cell] = (target.index() * self.width) as u32;
            self.moves.resize(self.dfa.len() * self.width, UNKNOWN);
        }
        Ok(self.moves[cell] as usize)
    }
}
