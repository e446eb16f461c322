//! A DFA whose states are made only when something asks for them. The subset construction, the DFA
//! run, the products and the pigeonhole argument all stand on it.

use crate::convert::{Closure, Options};
use crate::machine::sets::{SetStore, WorkSet};
use crate::{Automaton, Label, Limit, Result, StateId, Symbol, limits};

#[derive(Clone, Debug)]
pub(crate) struct LazyDfa {
    /// Has no word labels.
    pub nfa: Automaton,
    pub sets: SetStore,
    pub accepting: Vec<bool>,
    /// Of all its sets together.
    pub member_count: usize,
    options: Options,
    has_epsilon: bool,
    work: WorkSet,
    /// While a state is expanded, where its members go on each symbol.
    buckets: Vec<Vec<StateId>>,
    empty: Option<StateId>,
}

impl LazyDfa {
    pub const START: StateId = StateId(0);

    pub fn new(machine: &Automaton, options: Options) -> Result<Self> {
        let nfa = machine.without_words()?;
        let mut dfa = LazyDfa {
            sets: SetStore::new(nfa.state_count()),
            accepting: Vec::new(),
            member_count: 0,
            options,
            has_epsilon: nfa.transitions().iter().any(|edge| edge.label == Label::Epsilon),
            work: WorkSet::new(nfa.state_count()),
            buckets: vec![Vec::new(); nfa.alphabet().len()],
            empty: None,
            nfa,
        };
        dfa.state_of(&[dfa.nfa.start()])?;
        Ok(dfa)
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn members(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.sets.list.members(state.0)
    }

    /// Drops every state but the start and this one, and gives this one's new id.
    pub fn forget_all_but(&mut self, state: StateId) -> Result<StateId> {
        let members: Vec<_> = self.members(state).collect();
        self.sets = SetStore::new(self.nfa.state_count());
        self.accepting.clear();
        (self.empty, self.member_count) = (None, 0);
        self.state_of(&[self.nfa.start()])?;
        self.state_of(&members)
    }

    /// The state for the closure of these NFA states.
    fn state_of(&mut self, states: &[StateId]) -> Result<StateId> {
        if let (Some(empty), []) = (self.empty, states) {
            return Ok(empty);
        }
        self.work.clear();
        for &state in states {
            self.work.insert(state);
        }
        if self.has_epsilon {
            self.work.close(&self.nfa);
        }
        if self.options.closure == Closure::Important {
            self.work.retain(|state| self.nfa.is_important(state));
        }
        let (id, is_new) = self.sets.intern(&self.work);
        if is_new {
            self.member_count += self.work.members().len();
            self.accepting.push(self.work.members().iter().any(|&s| self.nfa.is_accepting(s)));
            if self.work.members().is_empty() {
                self.empty = Some(StateId(id));
            }
            self.within_limits()?;
        }
        Ok(StateId(id))
    }

    fn within_limits(&self) -> Result<()> {
        if self.len() > self.options.max_states {
            Err(Limit::DfaStates(self.options.max_states).into())
        } else if self.sets.list.bytes() > limits::SET_BYTES
            || self.member_count > limits::SET_MEMBERS
        {
            Err(Limit::SetMemory.into())
        } else {
            Ok(())
        }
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
        for member in self.sets.list.members(state.0) {
            for edge in self.nfa.labelled_moves(member) {
                if let Label::Symbol(symbol) = edge.label {
                    self.buckets[symbol.index()].push(edge.to);
                }
            }
        }
        row.clear();
        let mut buckets = std::mem::take(&mut self.buckets);
        let filled = self.fill_row(&buckets, skip_empty, row);
        buckets.iter_mut().for_each(Vec::clear);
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
            match row.last() {
                _ if skip_empty && reached.is_empty() => {}
                // In a large alphabet most symbols act like the one before, and closures are dear.
                Some(&(before, to)) if buckets[before.index()] == *reached => {
                    row.push((symbol, to))
                }
                _ => row.push((symbol, self.state_of(reached)?)),
            }
        }
        Ok(())
    }
}
