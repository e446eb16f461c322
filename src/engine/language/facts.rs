//! Facts about one machine's language.

use std::collections::VecDeque;

use super::Equivalence;
use crate::convert::{Closure, Options};
use crate::machine::reach::Incoming;
use crate::machine::sets::WorkSet;
use crate::{Algorithm, Automaton, Builder, Label, Result, StateId};

impl Automaton {
    /// Whether it accepts no string at all.
    pub fn accepts_nothing(&self) -> bool {
        !self.live()[self.start().index()]
    }

    /// Whether it accepts only finitely many strings: no cycle on an accepting path reads anything.
    pub fn accepts_finitely_many(&self) -> bool {
        let (useful, component) = (self.useful(), self.components());
        !self.transitions().iter().any(|edge| {
            edge.label != Label::Epsilon
                && useful[edge.from.index()]
                && component[edge.from.index()] == component[edge.to.index()]
        })
    }

    /// Kosaraju's algorithm: two states get one number when each leads to the other.
    fn components(&self) -> Vec<Option<StateId>> {
        let (mut seen, mut finished) = (vec![false; self.state_count()], Vec::new());
        let mut path = vec![(self.start(), self.moves(self.start()).iter())];
        seen[self.start().index()] = true;
        while let Some((state, untried)) = path.last_mut() {
            match untried.find(|edge| !std::mem::replace(&mut seen[edge.to.index()], true)) {
                Some(edge) => path.push((edge.to, self.moves(edge.to).iter())),
                None => {
                    finished.push(*state);
                    path.pop();
                }
            }
        }
        let (incoming, mut component) = (Incoming::of(self), vec![None; self.state_count()]);
        for &root in finished.iter().rev() {
            let mut todo = vec![root];
            while let Some(state) = todo.pop() {
                if seen[state.index()] && component[state.index()].is_none() {
                    component[state.index()] = Some(root);
                    todo.extend(incoming.of_state(state).iter().map(|edge| edge.1));
                }
            }
        }
        component
    }

    /// The shortest string that it accepts, and of those the first in alphabet order. It builds no
    /// DFA, and so works on any machine.
    pub fn shortest_accepted(&self) -> Result<Option<String>> {
        let machine = self.without_words()?;
        let distance = machine.distances_to_acceptance();
        let Some(length) = distance[machine.start().index()] else { return Ok(None) };
        let (mut set, mut word) = (WorkSet::new(machine.state_count()), Vec::new());
        set.insert(machine.start());
        for left in (0..length).rev() {
            set.close(&machine);
            let moves = set.members().iter().flat_map(|&state| machine.labelled_moves(state));
            let closer: Vec<_> =
                moves.filter(|edge| distance[edge.to.index()] == Some(left)).collect();
            let Some(label @ Label::Symbol(symbol)) = closer.iter().map(|edge| edge.label).min()
            else {
                break;
            };
            word.push(symbol);
            set.clear();
            for edge in closer.into_iter().filter(|edge| edge.label == label) {
                set.insert(edge.to);
            }
        }
        Ok(Some(machine.alphabet().spell(&word)))
    }

    /// How many symbols each state must read before it can accept.
    fn distances_to_acceptance(&self) -> Vec<Option<u32>> {
        let (incoming, mut distance) = (Incoming::of(self), vec![None; self.state_count()]);
        let mut queue: VecDeque<_> = self.accepting().map(|state| (state, 0)).collect();
        while let Some((state, steps)) = queue.pop_front() {
            if distance[state.index()].is_none() {
                distance[state.index()] = Some(steps);
                for &(label, source) in incoming.of_state(state) {
                    if label == Label::Epsilon {
                        queue.push_front((source, steps))
                    } else {
                        queue.push_back((source, steps + 1))
                    }
                }
            }
        }
        distance
    }

    /// The shortest string over its alphabet that it rejects, and of those the first.
    pub fn shortest_rejected(&self, options: Options) -> Result<Option<String>> {
        let mut everything = Builder::numbered(self.alphabet().clone(), "", vec![true]);
        everything.any_of(StateId(0), &self.alphabet().symbols().collect::<Vec<_>>(), StateId(0));
        let options = Options { closure: Closure::Important, ..options };
        let found = Equivalence::new(self, &everything.build(StateId(0))?, options)?.finish()?;
        Ok(found.map(|counterexample| counterexample.word))
    }
}
