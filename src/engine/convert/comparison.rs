//! What Moore's rounds and the table of pairs share: the states to compare, before they start, and
//! the merging of the groups that they find.
//!
//! Both keep dead states as ordinary states, and both need every move, so a missing move is led to
//! a new trap. Their result is the one that splitting gives, with the dead group last.

use super::quotient::quotient;
use crate::fast::hopcroft;
use crate::options::Options;
use crate::{Automaton, Builder, Label, Limit, Result, StateId, Symbol, limits};

/// What is done to a DFA before its states are compared.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Preparation {
    /// These states go, since nothing reaches them. With `keep_unreachable` there is no such step.
    Unreachable(Vec<StateId>),
    /// This state is added, and the moves that were missing lead to it.
    Trap(StateId),
}

/// What becomes of a group of states that no string tells apart.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Merge {
    /// The group's place among the last groups, from 0.
    pub group: usize,
    /// Its state in the result. It has none if it is unreachable, or dead in a partial result.
    pub state: Option<StateId>,
}

/// A DFA made ready to have its states compared.
#[derive(Debug)]
pub(super) struct Comparison {
    given: Automaton,
    /// The given DFA, with the trap last if it needs one.
    pub dfa: Automaton,
    /// The states that are compared, in order. Each has every move.
    pub states: Vec<StateId>,
    /// For each state that is compared, its place in `states`.
    places: Vec<u32>,
    /// A row for each of `states`: where each symbol leads.
    targets: Vec<StateId>,
    options: Options,
}

impl Comparison {
    pub fn new(machine: &Automaton, options: Options) -> Result<Self> {
        let given = machine.determinised(options)?;
        let reachable = given.reachable();
        let is_kept = |state: &StateId| options.keep_unreachable || reachable[state.index()];
        let mut states: Vec<StateId> = given.states().filter(is_kept).collect();
        let width = given.alphabet().len();
        if states.len().saturating_mul(width) > limits::TRANSITIONS {
            return Err(Limit::Transitions.into());
        }

        let trap = StateId::new(given.state_count());
        let mut targets = vec![trap; states.len() * width];
        let mut places = vec![0; given.state_count() + 1];
        for (place, &state) in states.iter().enumerate() {
            places[state.index()] = place as u32;
            for edge in given.moves(state) {
                if let Label::Symbol(symbol) = edge.label {
                    targets[place * width + symbol.index()] = edge.to;
                }
            }
        }
        let needs_trap = targets.contains(&trap);
        if needs_trap {
            places[trap.index()] = states.len() as u32;
            states.push(trap);
            targets.resize(states.len() * width, trap);
        }

        let mut comparison =
            Comparison { dfa: given.clone(), given, states, places, targets, options };
        if needs_trap {
            comparison.dfa = comparison.with_trap()?;
        }
        Ok(comparison)
    }

    fn with_trap(&self) -> Result<Automaton> {
        let alphabet = self.given.alphabet();
        let mut builder = Builder::with_states_of(&self.given, alphabet.clone());
        builder.transitions = self.given.transitions().to_vec();
        let trap = builder.state("trap");
        for &state in &self.states {
            let is_missing = |&symbol: &Symbol| self.target(state, symbol) == trap;
            let missing: Vec<Symbol> = alphabet.symbols().filter(is_missing).collect();
            builder.any_of(state, &missing, trap);
        }
        builder.build(self.given.start())
    }

    /// A state's place among those that are compared.
    #[inline]
    pub fn place(&self, state: StateId) -> usize {
        self.places[state.index()] as usize
    }

    pub fn has(&self, state: StateId) -> bool {
        self.states.binary_search(&state).is_ok()
    }

    #[inline]
    pub fn target(&self, state: StateId, symbol: Symbol) -> StateId {
        self.targets[self.place(state) * self.dfa.alphabet().len() + symbol.index()]
    }

    pub fn preparations(&self) -> Vec<Preparation> {
        let mut steps = Vec::new();
        if !self.options.keep_unreachable {
            let gone = self.given.states().filter(|&state| !self.has(state));
            steps.push(Preparation::Unreachable(gone.collect()));
        }
        steps.extend(self.dfa.states().nth(self.given.state_count()).map(Preparation::Trap));
        steps
    }

    /// The fate of each group: first those that become states, in the result's order.
    pub fn merges(&self, groups: &[Vec<StateId>]) -> Vec<Merge> {
        let reachable = self.dfa.reachable();
        let live = self.dfa.live();
        let is_dead = |group: usize| !live[groups[group][0].index()];
        let is_kept = |group: usize| {
            let members = &groups[group];
            let is_dropped = self.options.partial && is_dead(group);
            members.iter().any(|member| reachable[member.index()])
                && (!is_dropped || members.contains(&self.dfa.start()))
        };
        let mut order: Vec<usize> = (0..groups.len()).collect();
        order.sort_by_cached_key(|&group| (!is_kept(group), is_dead(group), groups[group][0]));
        let merge =
            |(place, group)| Merge { group, state: is_kept(group).then_some(StateId::new(place)) };
        order.into_iter().enumerate().map(merge).collect()
    }

    /// The minimal DFA, from the groups of states that no string tells apart.
    pub fn merged(&self, groups: &[Vec<StateId>]) -> Result<Automaton> {
        let live = self.dfa.live();
        let mut group_of = vec![None; self.dfa.state_count()];
        for (group, members) in groups.iter().filter(|it| live[it[0].index()]).enumerate() {
            for member in members {
                group_of[member.index()] = Some(group as u32);
            }
        }
        self.quotient(group_of)
    }

    /// The same machine, with the groups found by Hopcroft's algorithm.
    pub fn merged_by_twin(&self) -> Result<Automaton> {
        self.quotient(hopcroft::groups(&self.given, &self.compared()))
    }

    /// For each given state, whether it is compared.
    fn compared(&self) -> Vec<bool> {
        self.given.states().map(|state| self.has(state)).collect()
    }

    /// Dead states have no group. The added trap is no member of the result, as it was not given.
    fn quotient(&self, mut group_of: Vec<Option<u32>>) -> Result<Automaton> {
        let reachable = self.given.reachable();
        let mut is_reached = vec![false; self.dfa.state_count()];
        for state in self.given.states().filter(|state| reachable[state.index()]) {
            if let Some(group) = group_of[state.index()] {
                is_reached[group as usize] = true;
            }
        }
        let mut is_member = self.compared();
        for (group, is_member) in group_of.iter_mut().zip(&mut is_member) {
            if group.take_if(|group| !is_reached[*group as usize]).is_some() {
                *is_member = false;
            }
        }
        quotient(&self.given, &group_of, &is_member, self.options)
    }
}
