//! Verdicts alone, as fast as they can be had.

use super::bit_sets::BitSets;
use super::{BacktrackEvent, BacktrackRun, Verdict};
use crate::convert::{Closure, Options};
use crate::lazy_dfa::LazyDfa;
use crate::machine::sets::WorkSet;
use crate::{Automaton, Label, Limit, Result, StateId, limits};

/// A way of running a machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// A set of states for each position.
    #[default]
    Parallel,
    /// One path at a time.
    Backtrack,
    /// A DFA, built as the input reaches it.
    Dfa,
}

/// Decides inputs without making events, and keeps what it learns from one for the next.
///
/// ```
/// use fsm_engine::{regex::Regex, run::{Matcher, Verdict}};
/// let mut matcher = Matcher::new(&"(a|b)*abb".parse::<Regex>()?.to_nfa()?, None)?;
/// assert_eq!(matcher.run("babb")?, Verdict::Accept);
/// assert_eq!(matcher.run("abc")?, Verdict::Foreign('c'));
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct Matcher {
    machine: Automaton,
    method: Method,
    /// What to turn to if the DFA outgrows its table.
    fallback: Option<BitSets>,
    max_steps: u64,
}

#[derive(Debug)]
enum Method {
    Table(Box<Table>),
    Bits(BitSets),
    Sets(WorkSet, WorkSet),
    Backtrack,
}

impl Matcher {
    /// How many steps backtracking may take on one input, unless [`Self::max_steps`] says otherwise.
    pub const DEFAULT_MAX_STEPS: u64 = 100_000_000;

    /// With no engine named, it starts as a DFA. If that explodes, a small machine turns to state
    /// sets, and a large one empties its table and goes on.
    pub fn new(machine: &Automaton, engine: Option<Engine>) -> Result<Self> {
        let machine = machine.without_words()?;
        let set = || WorkSet::new(machine.state_count());
        let method = match engine {
            None | Some(Engine::Dfa) => Method::Table(Box::new(Table::new(&machine)?)),
            Some(Engine::Parallel) => {
                BitSets::new(&machine).map_or_else(|| Method::Sets(set(), set()), Method::Bits)
            }
            Some(Engine::Backtrack) => Method::Backtrack,
        };
        let fallback = if engine.is_none() { BitSets::new(&machine) } else { None };
        Ok(Matcher { machine, method, fallback, max_steps: Self::DEFAULT_MAX_STEPS })
    }

    /// Sets how many steps backtracking may take on one input.
    pub fn max_steps(self, max_steps: u64) -> Self {
        Matcher { max_steps, ..self }
    }

    /// Decides one input.
    pub fn run(&mut self, input: &str) -> Result<Verdict> {
        match &mut self.method {
            Method::Table(table) => match table.run(input, self.fallback.is_some())? {
                Some(verdict) => Ok(verdict),
                None => {
                    let sets =
                        self.fallback.take().expect("the table gives up only if there is one");
                    self.method = Method::Bits(sets);
                    self.run(input)
                }
            },
            Method::Bits(sets) => Ok(sets.run(input)),
            Method::Sets(set, next) => Ok(run_sets(&self.machine, input, set, next)),
            Method::Backtrack => self.backtrack(input),
        }
    }

    fn backtrack(&self, input: &str) -> Result<Verdict> {
        let mut run = BacktrackRun::new(&self.machine, input)?;
        for _ in 0..self.max_steps {
            if let Some(BacktrackEvent::Done(verdict)) = run.next() {
                return Ok(verdict);
            }
            if run.depth() > limits::PATH_LENGTH {
                return Err(Limit::PathLength.into());
            }
        }
        Err(Limit::Steps(self.max_steps).into())
    }
}

fn run_sets(machine: &Automaton, input: &str, set: &mut WorkSet, next: &mut WorkSet) -> Verdict {
    set.clear();
    set.insert(machine.start());
    set.close(machine);
    for c in input.chars() {
        let Some(symbol) = machine.alphabet().symbol(c) else { return Verdict::Foreign(c) };
        next.clear();
        for to in
            set.members().iter().flat_map(|&state| machine.targets(state, Label::Symbol(symbol)))
        {
            next.insert(to);
        }
        next.close(machine);
        std::mem::swap(set, next);
    }
    Verdict::of(set.members().iter().any(|&state| machine.is_accepting(state)))
}

/// The moves found so far, in one flat array. An entry is the offset of the next state's row, so
/// that the inner loop is one addition and one load for each byte.
#[derive(Debug)]
struct Table {
    dfa: LazyDfa,
    /// Each byte's column. Bytes that are no symbol by themselves share a last one, never filled.
    columns: [u32; 256],
    width: usize,
    moves: Vec<u32>,
}

const UNKNOWN: u32 = u32::MAX;
const MOST_STATES: usize = 200_000;
const MOST_BYTES: usize = 64 << 20;

impl Table {
    fn new(machine: &Automaton) -> Result<Self> {
        let alphabet = machine.alphabet();
        let column = |byte: usize| alphabet.symbol(byte as u8 as char).filter(|_| byte < 128);
        Ok(Table {
            dfa: LazyDfa::new(
                machine,
                Options { closure: Closure::Important, ..Options::default() },
            )?,
            columns: std::array::from_fn(|byte| {
                column(byte).map_or(alphabet.len() as u32, |symbol| symbol.0)
            }),
            width: alphabet.len() + 1,
            moves: vec![UNKNOWN; alphabet.len() + 1],
        })
    }

    /// A full table is emptied and begun again, or with `may_give_up` the answer is `None`.
    fn run(&mut self, input: &str, may_give_up: bool) -> Result<Option<Verdict>> {
        let (mut row, mut at) = (0, 0);
        loop {
            for &byte in &input.as_bytes()[at..] {
                match self.moves[row + self.columns[usize::from(byte)] as usize] {
                    UNKNOWN => break,
                    next => (row, at) = (next as usize, at + 1),
                }
            }
            let mut state = StateId::new(row / self.width);
            let Some(c) = input[at..].chars().next() else {
                return Ok(Some(Verdict::of(self.dfa.accepting[state.index()])));
            };
            let Some(symbol) = self.dfa.nfa.alphabet().symbol(c) else {
                return Ok(Some(Verdict::Foreign(c)));
            };
            if self.dfa.len() > MOST_STATES
                || self.dfa.member_count > limits::SET_MEMBERS / 2
                || 4 * self.moves.len() + self.dfa.sets.list.bytes() > MOST_BYTES
            {
                if may_give_up {
                    return Ok(None);
                }
                state = self.dfa.forget_all_but(state)?;
                self.moves = vec![UNKNOWN; self.dfa.len() * self.width];
            }
            let cell = state.index() * self.width + symbol.index();
            if self.moves[cell] == UNKNOWN {
                self.moves[cell] = (self.dfa.step(state, symbol)?.index() * self.width) as u32;
                self.moves.resize(self.dfa.len() * self.width, UNKNOWN);
            }
            (row, at) = (self.moves[cell] as usize, at + c.len_utf8());
        }
    }
}
