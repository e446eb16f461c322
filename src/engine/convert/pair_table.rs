//! Minimisation by filling a table of all pairs of states.
//!
//! Mark each pair of which one state accepts and the other does not. Then, pass by pass, mark each
//! pair that some symbol leads to a pair marked in an earlier pass. When a pass marks nothing, the
//! pairs that are left are equivalent, and each group of equivalent states becomes one state.
//!
//! **Invariant.** After pass k, a pair is marked exactly when a string of up to k symbols tells its
//! states apart. Following the marks spells the shortest such string.
//!
//! **Cost.** Fewer than n passes for n states, and each tries every symbol on up to n²/2 pairs. So
//! the table takes at most 500 states.
//!
//! **Example.** Take p a→ q a→ r a→ r, where r accepts. The empty string marks (p, r) and (q, r).
//! In pass 1, a leads (p, q) to (q, r), which is marked, so the string a tells p from q.

use super::comparison::{Comparison, Merge, Preparation};
use crate::algorithm::{Events, Work, iterate_events};
use crate::options::Options;
use crate::{Algorithm, Automaton, Limit, Result, StateId, Symbol, limits};

type Pair = [StateId; 2];

/// A step of [`PairTable`]. A pair has its states in the machine's order.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
#[cfg_attr(feature = "serde", serde(rename_all_fields = "kebab-case"))]
#[non_exhaustive]
pub enum PairTableEvent {
    /// The DFA is made ready.
    Prepared(Preparation),
    /// Pass 0 marks these pairs, of which just one state accepts.
    FirstMarks(Vec<[StateId; 2]>),
    /// The pass with this number begins, from 1. There is none once every pair is marked.
    Pass(usize),
    /// A pair is marked.
    #[non_exhaustive]
    Marked {
        /// The pair.
        pair: [StateId; 2],
        /// The first symbol that leads it to a pair marked in an earlier pass.
        symbol: Symbol,
        /// Where that symbol leads the first state, and the second.
        leads_to: [StateId; 2],
    },
    /// In the pass that marks nothing, no symbol leads this pair to a marked one.
    Unmarked([StateId; 2]),
    /// The groups of equivalent states, numbered from 0 in order of their first members.
    Groups(Vec<Vec<StateId>>),
    /// A group becomes a state of the result, or is left out.
    Merged(Merge),
}

#[derive(Clone, Copy, Debug)]
struct Mark {
    pass: u32,
    /// `None` in pass 0.
    symbol: Option<Symbol>,
}

/// Finds the minimal DFA by marking pairs. The result is that of
/// [`Minimisation`](super::Minimisation).
///
/// ```
/// use fsm_engine::convert::{Options, PairTable};
/// use fsm_engine::{Algorithm, StateId, regex::Regex};
/// let nfa = "aaa*".parse::<Regex>()?.to_nfa()?;
/// let mut table = PairTable::new(&nfa, Options::default())?;
/// table.by_ref().for_each(drop);
/// let word: Vec<_> = table.telling_symbols([0, 1].map(StateId::new)).unwrap().collect();
/// assert_eq!(table.dfa().alphabet().spell_visibly(&word), "a");
/// assert!(table.telling_symbols([2, 3].map(StateId::new)).is_none());
/// assert_eq!(table.finish()?.state_count(), 3);
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct PairTable {
    comparison: Comparison,
    /// The lower triangle, row by row.
    marks: Vec<Option<Mark>>,
    unmarked: Vec<Pair>,
    /// The number of the pass to come.
    pass: u32,
    groups: Vec<Vec<StateId>>,
    events: Events<PairTableEvent>,
}

impl PairTable {
    /// A deterministic machine is taken as it stands. Any other is determinised first. More than
    /// 500 states to compare are refused.
    pub fn new(machine: &Automaton, options: Options) -> Result<Self> {
        let comparison = Comparison::new(machine, options)?;
        let states = &comparison.states;
        if states.len() > limits::PAIR_TABLE_STATES {
            return Err(Limit::PairTable(states.len()).into());
        }
        let mut unmarked = Vec::new();
        for (place, &first) in states.iter().enumerate() {
            unmarked.extend(states[place + 1..].iter().map(|&second| [first, second]));
        }
        Ok(PairTable {
            comparison,
            marks: vec![None; unmarked.len()],
            unmarked,
            pass: 0,
            groups: Vec::new(),
            events: Events::default(),
        })
    }

    /// The deterministic machine that the events speak of, with the trap last if one is added.
    pub fn dfa(&self) -> &Automaton {
        &self.comparison.dfa
    }

    /// The states of [`Self::dfa`] that the table has, in order.
    pub fn states(&self) -> &[StateId] {
        &self.comparison.states
    }

    /// The shortest string that is accepted from just one of two states, if their pair is marked.
    /// A whole pass is marked before its first event is given.
    pub fn telling_symbols(&self, pair: [StateId; 2]) -> Option<impl Iterator<Item = Symbol> + '_> {
        let mut at = Some(pair).filter(|pair| pair.iter().all(|&one| self.comparison.has(one)))?;
        self.mark_of(at)?;
        Some(std::iter::from_fn(move || {
            let symbol = self.mark_of(at)?.symbol?;
            at = self.after(at, symbol);
            Some(symbol)
        }))
    }

    /// A state has no cell with itself.
    #[inline]
    fn cell(&self, [first, second]: Pair) -> Option<usize> {
        let column = self.comparison.place(first.min(second));
        let row = self.comparison.place(first.max(second));
        (column < row).then(|| row * (row - 1) / 2 + column)
    }

    #[inline]
    fn mark_of(&self, pair: Pair) -> Option<Mark> {
        self.marks[self.cell(pair)?]
    }

    fn mark(&mut self, pair: Pair, symbol: Option<Symbol>) {
        if let Some(cell) = self.cell(pair) {
            self.marks[cell] = Some(Mark { pass: self.pass, symbol });
        }
    }

    #[inline]
    fn after(&self, [first, second]: Pair, symbol: Symbol) -> Pair {
        [self.comparison.target(first, symbol), self.comparison.target(second, symbol)]
    }

    fn mark_by_accepting(&mut self) {
        let dfa = self.dfa().clone();
        let differs =
            |[first, second]: &Pair| dfa.is_accepting(*first) != dfa.is_accepting(*second);
        let marked: Vec<Pair>;
        (marked, self.unmarked) = std::mem::take(&mut self.unmarked).into_iter().partition(differs);
        for &pair in &marked {
            self.mark(pair, None);
        }
        self.events.emit(|| PairTableEvent::FirstMarks(marked));
    }

    /// Marks of this very pass do not count, so that the order of the pairs does not matter.
    fn symbol_to_marked_pair(&self, pair: Pair) -> Option<Symbol> {
        self.dfa().alphabet().symbols().find(|&symbol| {
            self.mark_of(self.after(pair, symbol)).is_some_and(|mark| mark.pass < self.pass)
        })
    }

    /// Says whether it marked any pair.
    fn make_pass(&mut self) -> bool {
        self.events.emit(|| PairTableEvent::Pass(self.pass as usize));
        let before = self.unmarked.len();
        for pair in std::mem::take(&mut self.unmarked) {
            match self.symbol_to_marked_pair(pair) {
                Some(symbol) => {
                    self.mark(pair, Some(symbol));
                    let leads_to = self.after(pair, symbol);
                    self.events.emit(|| PairTableEvent::Marked { pair, symbol, leads_to });
                }
                None => self.unmarked.push(pair),
            }
        }
        self.unmarked.len() < before
    }

    /// Equivalence is transitive, so a state need only be tried against each group's first member.
    fn read_off_groups(&self) -> Vec<Vec<StateId>> {
        let mut groups: Vec<Vec<StateId>> = Vec::new();
        for &state in self.states() {
            match groups.iter_mut().find(|group| self.mark_of([group[0], state]).is_none()) {
                Some(group) => group.push(state),
                None => groups.push(vec![state]),
            }
        }
        groups
    }

    fn conclude(&mut self) {
        for &pair in &self.unmarked {
            self.events.emit(|| PairTableEvent::Unmarked(pair));
        }
        self.groups = self.read_off_groups();
        self.events.emit(|| PairTableEvent::Groups(self.groups.clone()));
        for merge in self.comparison.merges(&self.groups) {
            self.events.emit(|| PairTableEvent::Merged(merge));
        }
        self.events.end();
    }
}

impl Work<PairTableEvent> for PairTable {
    fn events(&mut self) -> &mut Events<PairTableEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        if self.pass == 0 {
            for step in self.comparison.preparations() {
                self.events.emit(|| PairTableEvent::Prepared(step));
            }
            self.mark_by_accepting();
        } else if self.unmarked.is_empty() || !self.make_pass() {
            self.conclude();
        }
        self.pass += 1;
        Ok(())
    }
}

iterate_events!(PairTable, PairTableEvent);

impl Algorithm for PairTable {
    type Event = PairTableEvent;
    type Output = Automaton;

    fn finish(mut self) -> Result<Automaton> {
        self.drain()?;
        self.comparison.merged(&self.groups)
    }
}
