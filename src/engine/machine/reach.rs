//! Which states lead to which.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::machine::sets::WorkSet;
use crate::{Automaton, Builder, Label, Result, StateId, Symbol, Transition};

/// The transitions into each state, as labels and sources.
pub(crate) struct Incoming {
    edges: Vec<(Label, StateId)>,
    offsets: Vec<u32>,
}

impl Incoming {
    pub fn of(machine: &Automaton) -> Self {
        let mut offsets = vec![0u32; machine.state_count() + 1];
        machine.transitions().iter().for_each(|edge| offsets[edge.to.index()] += 1);
        for index in 1..offsets.len() {
            offsets[index] += offsets[index - 1];
        }
        let mut edges = vec![(Label::Epsilon, StateId(0)); machine.transitions().len()];
        for edge in machine.transitions().iter().rev() {
            offsets[edge.to.index()] -= 1;
            edges[offsets[edge.to.index()] as usize] = (edge.label, edge.from);
        }
        Incoming { edges, offsets }
    }

    #[inline]
    pub fn of_state(&self, state: StateId) -> &[(Label, StateId)] {
        &self.edges[self.offsets[state.index()] as usize..self.offsets[state.index() + 1] as usize]
    }
}

fn flood<I: Iterator<Item = StateId>>(
    count: usize,
    seeds: Vec<StateId>,
    next: impl Fn(StateId) -> I,
) -> Vec<bool> {
    let (mut seen, mut queue) = (vec![false; count], VecDeque::from(seeds));
    queue.iter().for_each(|state| seen[state.index()] = true);
    while let Some(state) = queue.pop_front() {
        queue.extend(next(state).filter(|s| !std::mem::replace(&mut seen[s.index()], true)));
    }
    seen
}

impl Automaton {
    /// For each state, whether some path from the start gets there.
    pub fn reachable(&self) -> Vec<bool> {
        flood(self.state_count(), vec![self.start()], |s| self.moves(s).iter().map(|edge| edge.to))
    }

    /// For each state, whether some path from it gets to an accepting state. The others are dead.
    pub fn live(&self) -> Vec<bool> {
        self.live_by(&Incoming::of(self))
    }

    pub(crate) fn live_by(&self, incoming: &Incoming) -> Vec<bool> {
        let sources = |state| incoming.of_state(state).iter().map(|edge| edge.1);
        flood(self.state_count(), self.accepting().collect(), sources)
    }

    /// For each state, whether it lies on some accepting path.
    pub(crate) fn useful(&self) -> Vec<bool> {
        self.reachable().into_iter().zip(self.live()).map(|(a, b)| a && b).collect()
    }

    /// Where these states' moves on a symbol lead, in order, before any ε-move.
    pub fn reached(&self, states: &[StateId], symbol: Symbol) -> Vec<StateId> {
        let targets = |&state: &StateId| self.targets(state, Label::Symbol(symbol));
        let mut reached: Vec<_> = states.iter().flat_map(targets).collect();
        reached.sort_unstable();
        reached.dedup();
        reached
    }

    /// These states and all that ε-moves lead to from them, in order.
    pub fn closure(&self, states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut set = WorkSet::new(self.state_count());
        for state in states {
            set.insert(state);
        }
        set.close(self);
        let mut members = set.members().to_vec();
        members.sort_unstable();
        members
    }

    /// The states on a shortest path of ε-moves from one state to another, both ends included.
    pub fn epsilon_path(&self, from: StateId, to: StateId) -> Option<Vec<StateId>> {
        let mut came_from = FxHashMap::from_iter([(from, None)]);
        let mut queue = VecDeque::from([from]);
        while !came_from.contains_key(&to) {
            for edge in self.epsilon_moves(queue.pop_front()?) {
                came_from.entry(edge.to).or_insert_with(|| {
                    queue.push_back(edge.to);
                    Some(edge.from)
                });
            }
        }
        let mut path: Vec<_> = std::iter::successors(Some(to), |state| came_from[state]).collect();
        path.reverse();
        Some(path)
    }

    /// The machine without its dead states. The start always stays.
    pub(crate) fn without_dead_states(&self) -> Result<Automaton> {
        self.keep_states(&self.live())
    }

    /// The machine cut down to the start and the marked states, with their names. Moves into
    /// unmarked states go, so an unmarked start keeps none.
    pub(crate) fn keep_states(&self, marked: &[bool]) -> Result<Automaton> {
        if marked.iter().all(|&kept| kept) {
            return Ok(self.clone());
        }
        let kept: Vec<_> =
            self.states().filter(|&s| marked[s.index()] || s == self.start()).collect();
        let mut builder = Builder::new(self.alphabet().clone());
        let mut new_ids = vec![StateId(0); self.state_count()];
        for &state in &kept {
            new_ids[state.index()] = builder.state(&self.name(state));
        }
        builder.accepting = kept.iter().map(|&state| self.is_accepting(state)).collect();
        builder.slots = kept.iter().filter_map(|s| self.0.slots.get(s.index()).copied()).collect();
        builder.keep_origins(self, &kept);
        for edge in kept.iter().flat_map(|&s| self.moves(s)).filter(|edge| marked[edge.to.index()])
        {
            let (from, to) = (new_ids[edge.from.index()], new_ids[edge.to.index()]);
            builder.copy(self, Transition { from, to, ..*edge })?;
        }
        builder.build(new_ids[self.start().index()])
    }
}
