//! A generalised NFA: at most one edge from a state to a state, labelled with a regex.

use std::collections::{BTreeMap, BTreeSet};

use super::terms::{TermId, Terms};
use crate::{Automaton, CharClass, Label, Limit, Result, StateId, Symbol, limits};

/// One state's edges. Its loop is kept apart from those that come in and go out.
#[derive(Clone, Debug, Default)]
struct Edges {
    own_loop: Option<TermId>,
    outgoing: BTreeMap<StateId, TermId>,
    sources: BTreeSet<StateId>,
    /// The sizes of the labels in and out, kept as sums so that a hub is cheap to weigh.
    size_in: usize,
    size_out: usize,
}

/// What it would cost to eliminate a state, in characters. The first field counts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Weight {
    added: usize,
    handled: usize,
}

#[derive(Debug)]
pub(super) struct Gnfa {
    pub terms: Terms,
    states: Vec<Edges>,
    total_size: usize,
}

impl Gnfa {
    /// The machine's useful states, between a new start and a new end.
    pub fn new(machine: &Automaton, useful: &[bool]) -> Result<Self> {
        let states = vec![Edges::default(); machine.state_count() + 2];
        let mut gnfa = Gnfa { terms: Terms::new(), states, total_size: 0 };
        for state in machine.states().filter(|state| useful[state.index()]) {
            gnfa.add_moves(machine, state, useful);
            if machine.is_accepting(state) {
                gnfa.add(state, Terms::EPSILON, gnfa.end());
            }
            if state == machine.start() {
                gnfa.add(gnfa.start(), Terms::EPSILON, state);
            }
            gnfa.within_limits()?;
        }
        Ok(gnfa)
    }

    /// Symbols that lead to one state are gathered first, so that they can be written as a set.
    fn add_moves(&mut self, machine: &Automaton, from: StateId, useful: &[bool]) {
        let alphabet = machine.alphabet();
        let mut classes: BTreeMap<StateId, Vec<&CharClass>> = BTreeMap::new();
        let mut words: Vec<(&[Symbol], StateId)> = Vec::new();
        for edge in machine.moves(from).iter().filter(|edge| useful[edge.to.index()]) {
            match edge.label {
                Label::Symbol(symbol) => {
                    classes.entry(edge.to).or_default().push(alphabet.class(symbol));
                }
                Label::Word(word) => words.push((machine.word(word), edge.to)),
                Label::Epsilon => words.push((&[], edge.to)),
            }
        }
        for (to, classes) in classes {
            let label = self.terms.class(CharClass::union_of(classes));
            self.add(from, label, to);
        }
        for (word, to) in words {
            let mut factors = Vec::new();
            for &symbol in word {
                factors.push(self.terms.class(alphabet.class(symbol).clone()));
            }
            let label = self.terms.concat(&factors);
            self.add(from, label, to);
        }
    }

    pub fn start(&self) -> StateId {
        StateId::new(self.states.len() - 2)
    }

    pub fn end(&self) -> StateId {
        StateId::new(self.states.len() - 1)
    }

    pub fn label(&self, from: StateId, to: StateId) -> Option<TermId> {
        let edges = &self.states[from.index()];
        if from == to { edges.own_loop } else { edges.outgoing.get(&to).copied() }
    }

    /// Every edge, by source, with a state's loop first.
    pub fn edges(&self) -> Vec<(StateId, TermId, StateId)> {
        let mut all = Vec::new();
        for (index, edges) in self.states.iter().enumerate() {
            let from = StateId::new(index);
            if let Some(label) = edges.own_loop {
                all.push((from, label, from));
            }
            for (&to, &label) in &edges.outgoing {
                all.push((from, label, to));
            }
        }
        all
    }

    /// The other states that have an edge to this one, in order.
    pub fn sources(&self, state: StateId) -> Vec<StateId> {
        self.states[state.index()].sources.iter().copied().collect()
    }

    /// The other states that this one has an edge to, in order.
    pub fn targets(&self, state: StateId) -> Vec<StateId> {
        self.states[state.index()].outgoing.keys().copied().collect()
    }

    /// Joins a label to whatever the edge has, and gives the edge's label now.
    pub fn add(&mut self, from: StateId, label: TermId, to: StateId) -> TermId {
        let joined = match self.label(from, to) {
            Some(old) => {
                self.remove(from, to);
                self.terms.union(old, label)
            }
            None => label,
        };
        let size = self.terms.size(joined);
        self.total_size += size;
        if from == to {
            self.states[from.index()].own_loop = Some(joined);
        } else {
            self.states[from.index()].outgoing.insert(to, joined);
            self.states[from.index()].size_out += size;
            self.states[to.index()].sources.insert(from);
            self.states[to.index()].size_in += size;
        }
        joined
    }

    /// Removes an edge that is there, and gives its label.
    pub fn remove(&mut self, from: StateId, to: StateId) -> TermId {
        let label = self.label(from, to).expect("only an edge that is there is removed");
        let size = self.terms.size(label);
        self.total_size -= size;
        if from == to {
            self.states[from.index()].own_loop = None;
        } else {
            self.states[from.index()].outgoing.remove(&to);
            self.states[from.index()].size_out -= size;
            self.states[to.index()].sources.remove(&from);
            self.states[to.index()].size_in -= size;
        }
        label
    }

    /// Each label in is copied for every edge out, each label out for every edge in, and the loop
    /// for every pair of them. The originals go.
    pub fn weight(&self, state: StateId) -> Weight {
        let edges = &self.states[state.index()];
        let ins = edges.sources.len();
        let outs = edges.outgoing.len();
        let size_around = edges.own_loop.map_or(0, |label| self.terms.size(label));
        let copies = edges.size_in * outs + edges.size_out * ins + size_around * ins * outs;
        let originals = edges.size_in + edges.size_out + size_around;
        Weight { added: copies.saturating_sub(originals), handled: originals }
    }

    /// About how many characters all the labels print as.
    pub fn total_size(&self) -> usize {
        self.total_size
    }

    /// Every label ends up in the result, so their sum foretells a result that is too long.
    pub fn within_limits(&self) -> Result<()> {
        if self.total_size > limits::LABELS_LENGTH {
            return Err(Limit::RegexLength.into());
        }
        Ok(())
    }
}
