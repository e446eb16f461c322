//! Two machines run side by side: intersection, difference and equivalence.

use rustc_hash::FxHashMap;

use super::on_common_ground;
use crate::algorithm::{Events, Work, iterate_events};
use crate::convert::Options;
use crate::lazy_dfa::LazyDfa;
use crate::{
    Algorithm, Automaton, Builder, Label, Limit, Result, StateId, Symbol, Transition, limits,
};

/// One of two machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The one given first.
    First,
    /// The one given second.
    Second,
}

/// A step of a [`Product`] or an [`Equivalence`]. Its states are pairs, numbered as they are found
/// from pair 0, which holds the two starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PairEvent {
    /// A pair leaves the to-do list and turns active.
    Visit(StateId),
    /// Both machines read a symbol, which leads to a pair that is known.
    Move(Transition),
    /// Both machines read a symbol, which leads to a new pair.
    Discover(Transition),
}

/// One machine, determinised on demand, with the rows that have been worked out.
#[derive(Debug)]
struct Half {
    dfa: LazyDfa,
    rows: Vec<Vec<(Symbol, StateId)>>,
}

impl Half {
    fn row(&mut self, state: StateId) -> Result<&[(Symbol, StateId)]> {
        self.rows.resize(self.dfa.len(), Vec::new());
        if self.rows[state.index()].is_empty() {
            self.dfa.expand(state, false, &mut self.rows[state.index()])?;
        }
        Ok(&self.rows[state.index()])
    }
}

/// The pairs found so far. Each half is a set of one machine's states: one state, or none, where
/// that machine is deterministic.
#[derive(Debug)]
pub struct Pairs {
    halves: [Half; 2],
    pairs: Vec<[StateId; 2]>,
    ids: FxHashMap<[StateId; 2], StateId>,
    /// The move that first led to each pair. Breadth first, these spell its first shortest string.
    found_by: Vec<Option<(StateId, Symbol)>>,
    active: StateId,
    max_states: usize,
    events: Events<PairEvent>,
}

impl Pairs {
    fn new(first: &Automaton, second: &Automaton, options: Options) -> Result<Self> {
        let half =
            |machine| LazyDfa::new(&machine, options).map(|dfa| Half { dfa, rows: Vec::new() });
        let [first, second] = on_common_ground(first, second)?.map(half);
        let start = [LazyDfa::START; 2];
        Ok(Pairs {
            halves: [first?, second?],
            pairs: vec![start],
            ids: FxHashMap::from_iter([(start, StateId(0))]),
            found_by: vec![None],
            active: StateId(0),
            max_states: options.max_states,
            events: Events::default(),
        })
    }

    /// One machine, over the joint alphabet and with no word labels.
    pub fn machine(&self, side: Side) -> &Automaton {
        &self.halves[side as usize].dfa.nfa
    }

    /// That machine's states in a pair, in order.
    pub fn members(&self, pair: StateId, side: Side) -> Vec<StateId> {
        self.halves[side as usize].dfa.members(self.pairs[pair.index()][side as usize]).collect()
    }

    /// Whether that machine accepts in a pair.
    pub fn accepts(&self, pair: StateId, side: Side) -> bool {
        self.halves[side as usize].dfa.accepting[self.pairs[pair.index()][side as usize].index()]
    }

    /// The shortest string that leads to a pair, and of those the first in alphabet order.
    pub fn shortest_string(&self, pair: StateId) -> String {
        let steps = std::iter::successors(self.found_by[pair.index()], |(from, _)| {
            self.found_by[from.index()]
        });
        let mut word: Vec<Symbol> = steps.map(|(_, symbol)| symbol).collect();
        word.reverse();
        self.machine(Side::First).alphabet().spell(&word)
    }

    fn disagree(&self, pair: StateId) -> bool {
        self.accepts(pair, Side::First) != self.accepts(pair, Side::Second)
    }

    /// Makes the next pair's moves, until `take` says that it has had enough.
    fn visit(&mut self, mut take: impl FnMut(&Self, Transition) -> bool) -> Result<()> {
        let from = self.active;
        self.events.emit(|| PairEvent::Visit(from));
        let ([first, second], [left, right]) = (&mut self.halves, self.pairs[from.index()]);
        let moves: Vec<_> = first
            .row(left)?
            .iter()
            .zip(second.row(right)?)
            .map(|(a, b)| (a.0, [a.1, b.1]))
            .collect();
        for (symbol, pair) in moves {
            let next = StateId::new(self.pairs.len());
            let edge = Transition {
                from,
                label: Label::Symbol(symbol),
                to: *self.ids.entry(pair).or_insert(next),
            };
            if edge.to == next {
                self.pairs.push(pair);
                self.found_by.push(Some((from, symbol)));
            }
            self.events.emit(|| {
                if edge.to == next { PairEvent::Discover(edge) } else { PairEvent::Move(edge) }
            });
            if !take(self, edge) {
                self.events.end();
                return Ok(());
            }
        }
        self.active = StateId(from.0 + 1);
        if self.active.index() == self.pairs.len() {
            self.events.end();
        }
        if self.pairs.len() > self.max_states {
            Err(Limit::DfaStates(self.max_states).into())
        } else if self.active.index() * self.machine(Side::First).alphabet().len()
            > limits::TRANSITIONS
        {
            Err(Limit::Transitions.into())
        } else {
            Ok(())
        }
    }
}

/// The DFA of pairs, for an intersection or a difference.
#[derive(Debug)]
pub struct Product {
    pairs: Pairs,
    second_must_accept: bool,
    partial: bool,
    builder: Builder,
}

impl Product {
    /// For the strings that both accept.
    pub fn intersection(first: &Automaton, second: &Automaton, options: Options) -> Result<Self> {
        let pairs = Pairs::new(first, second, options)?;
        let builder =
            Builder::numbered(pairs.machine(Side::First).alphabet().clone(), "P", Vec::new());
        Ok(Product { pairs, second_must_accept: true, partial: options.partial, builder })
    }

    /// For the strings that the first accepts and the second does not.
    pub fn difference(first: &Automaton, second: &Automaton, options: Options) -> Result<Self> {
        Ok(Product { second_must_accept: false, ..Self::intersection(first, second, options)? })
    }

    /// The pairs found so far. They are the result's states, named P0, P1…
    pub fn pairs(&self) -> &Pairs {
        &self.pairs
    }

    /// Whether a pair accepts.
    pub fn is_accepting(&self, pair: StateId) -> bool {
        self.pairs.accepts(pair, Side::First)
            && self.pairs.accepts(pair, Side::Second) == self.second_must_accept
    }
}

impl Work<PairEvent> for Product {
    fn events(&mut self) -> &mut Events<PairEvent> {
        &mut self.pairs.events
    }

    fn work(&mut self) -> Result<()> {
        self.pairs.visit(|_, edge| {
            self.builder.push(edge);
            true
        })
    }
}

iterate_events!(Product, PairEvent);

impl Algorithm for Product {
    type Event = PairEvent;
    type Output = Automaton;

    fn finish(mut self) -> Result<Automaton> {
        self.drain()?;
        self.builder.accepting =
            (0..self.pairs.pairs.len()).map(|pair| self.is_accepting(StateId::new(pair))).collect();
        let dfa = self.builder.build(StateId(0))?;
        if self.partial { dfa.without_dead_states() } else { Ok(dfa) }
    }
}

/// A string that exactly one of two machines accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The shortest such string, and of those the first in alphabet order.
    pub word: String,
    /// The machine that accepts it.
    pub accepted_by: Side,
}

/// The search for a pair in which two machines disagree. It ends at the first one.
#[derive(Debug)]
pub struct Equivalence {
    pairs: Pairs,
}

impl Equivalence {
    /// Starts at the pair of starts.
    pub fn new(first: &Automaton, second: &Automaton, options: Options) -> Result<Self> {
        let mut pairs = Pairs::new(first, second, options)?;
        if pairs.disagree(StateId(0)) {
            pairs.events.end();
        }
        Ok(Equivalence { pairs })
    }

    /// The pairs found so far.
    pub fn pairs(&self) -> &Pairs {
        &self.pairs
    }

    /// The string that tells the two apart, once the search has found it.
    pub fn counterexample(&self) -> Option<Counterexample> {
        let last = StateId::new(self.pairs.pairs.len() - 1);
        let accepted_by =
            if self.pairs.accepts(last, Side::First) { Side::First } else { Side::Second };
        self.pairs
            .disagree(last)
            .then(|| Counterexample { word: self.pairs.shortest_string(last), accepted_by })
    }
}

impl Work<PairEvent> for Equivalence {
    fn events(&mut self) -> &mut Events<PairEvent> {
        &mut self.pairs.events
    }

    fn work(&mut self) -> Result<()> {
        self.pairs.visit(|pairs, edge| !pairs.disagree(edge.to))
    }
}

iterate_events!(Equivalence, PairEvent);

impl Algorithm for Equivalence {
    type Event = PairEvent;
    /// `None` when the two are equal.
    type Output = Option<Counterexample>;

    fn finish(mut self) -> Result<Option<Counterexample>> {
        self.drain()?;
        Ok(self.counterexample())
    }
}
