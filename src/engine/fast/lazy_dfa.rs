//! A DFA whose states are made only when something asks for them. The DFA run, the products, the
//! pigeonhole argument and the tuned subset construction all stand on it.
//!
//! A state is a closed set of NFA states, numbered in the order in which it was first asked for.
//! Moves are not remembered here, since each user wants them in a different shape.

use crate::machine::sets::{SetTable, WorkSet};
use crate::options::{Closure, Options};
use crate::{Automaton, Label, Result, StateId, Symbol};

#[derive(Clone, Debug)]
pub(crate) struct LazyDfa {
    /// Has no word labels.
    pub nfa: Automaton,
    pub sets: SetTable,
    pub accepting: Vec<bool>,
    options: Options,
    has_epsilon: bool,
    work: WorkSet,
    /// While a state is expanded, where its members go on each symbol.
    buckets: Vec<Vec<StateId>>,
    empty: Option<StateId>,
}

impl LazyDfa {
    pub const START: StateId = StateId(0);

    /// The NFA has no word labels.
    pub fn new(nfa: &Automaton, options: Options) -> Result<Self> {
        let mut dfa = LazyDfa {
            nfa: nfa.clone(),
            sets: SetTable::new(nfa.state_count()),
            accepting: Vec::new(),
            options,
            has_epsilon: nfa.has_epsilon_moves(),
            work: WorkSet::new(nfa.state_count()),
            buckets: vec![Vec::new(); nfa.alphabet().len()],
            empty: None,
        };
        dfa.state_of(&[nfa.start()])?;
        Ok(dfa)
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn members(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.sets.members(state)
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// Drops every state but the start and this one, and gives this one's new id.
    pub fn forget_all_but(&mut self, state: StateId) -> Result<StateId> {
        let members: Vec<_> = self.members(state).collect();
        self.sets = SetTable::new(self.nfa.state_count());
        self.accepting.clear();
        self.empty = None;
        self.state_of(&[self.nfa.start()])?;
        self.state_of(&members)
    }

    /// The state for the closure of these NFA states.
    fn state_of(&mut self, states: &[StateId]) -> Result<StateId> {
        if states.is_empty()
            && let Some(empty) = self.empty
        {
            return Ok(empty);
        }
        self.work.reset_to(states);
        if self.has_epsilon {
            self.work.close(&self.nfa);
        }
        if self.options.closure == Closure::Important {
            self.work.retain(|state| self.nfa.is_important(state));
        }
        let (state, is_new) = self.sets.find_or_add(&self.work);
        if is_new {
            self.accepting.push(self.nfa.any_accepts(self.work.members()));
            if self.work.members().is_empty() {
                self.empty = Some(state);
            }
            self.sets.within_limits(self.options.max_states)?;
        }
        Ok(state)
    }

    /// Where a state goes on one symbol.
    pub fn step(&mut self, state: StateId, symbol: Symbol) -> Result<StateId> {
        let mut reached = std::mem::take(&mut self.buckets[symbol.index()]);
        for member in self.members(state) {
            reached.extend(self.nfa.targets(member, Label::Symbol(symbol)));
        }
        let next = self.state_of(&reached);
        reached.clear();
        self.buckets[symbol.index()] = reached;
        next
    }

    /// Where a state goes on every symbol, in one pass over its members' moves. With `skip_empty`,
    /// a move to the empty set is left out and makes no state.
    pub fn expand(
        &mut self,
        state: StateId,
        skip_empty: bool,
        row: &mut Vec<(Symbol, StateId)>,
    ) -> Result<()> {
        for member in self.sets.members(state) {
            for edge in self.nfa.labelled_moves(member) {
                if let Label::Symbol(symbol) = edge.label {
                    self.buckets[symbol.index()].push(edge.to);
                }
            }
        }
        row.clear();
        let mut buckets = std::mem::take(&mut self.buckets);
        let filled = self.fill_row(&buckets, skip_empty, row);
        for bucket in &mut buckets {
            bucket.clear();
        }
        self.buckets = buckets;
        filled
    }

    fn fill_row(
        &mut self,
        buckets: &[Vec<StateId>],
        skip_empty: bool,
        row: &mut Vec<(Symbol, StateId)>,
    ) -> Result<()> {
        for symbol in self.nfa.alphabet().symbols() {
            let reached = &buckets[symbol.index()];
            if skip_empty && reached.is_empty() {
                continue;
            }
            let to = match row.last() {
                // In a large alphabet most symbols act like the one before, and closures are dear.
                Some(&(before, to)) if buckets[before.index()] == *reached => to,
                _ => self.state_of(reached)?,
            };
            row.push((symbol, to));
        }
        Ok(())
    }
}
