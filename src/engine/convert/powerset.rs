//! The power-set construction: every subset first, and questions later.

use super::{Closure, Options};
use crate::algorithm::{Events, Work, iterate_events};
use crate::machine::sets::SetList;
use crate::{Algorithm, Automaton, Builder, Label, Limit, Result, StateId, Transition, limits};

/// A step of [`Powerset`]. A DFA state's index is its bit pattern: bit `i` is NFA state `i`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum PowersetEvent {
    /// A subset is listed.
    Subset(StateId),
    /// This subset is the closure of the NFA's start.
    Start(StateId),
    /// The subsets with an accepting member are marked.
    Accepting,
    /// A transition is filled in.
    Move(Transition),
    /// The walk from the start arrives at a subset, by this move unless it is the start.
    Reached(StateId, Option<Transition>),
    /// The subsets that the walk missed go.
    Dropped(Vec<StateId>),
}

/// Builds all 2ⁿ subsets and their transitions, then drops the unreachable. Named P0, P1…
#[derive(Debug)]
pub struct Powerset {
    nfa: Automaton,
    options: Options,
    /// The closure of each NFA state's moves on each symbol.
    shares: Vec<u32>,
    start: StateId,
    builder: Builder,
    next: usize,
    result: Automaton,
    events: Events<PowersetEvent>,
}

impl Powerset {
    /// Word labels are split first. The NFA may then have 16 states.
    pub fn new(machine: &Automaton, options: Options) -> Result<Self> {
        let nfa = machine.without_words()?;
        if nfa.state_count() > limits::POWERSET_STATES {
            return Err(Limit::Powerset(nfa.state_count()).into());
        }
        if 1 << nfa.state_count() > options.max_states {
            return Err(Limit::DfaStates(options.max_states).into());
        }
        let pattern = |states: Vec<StateId>| {
            let kept =
                |&state: &StateId| options.closure == Closure::Full || nfa.is_important(state);
            nfa.closure(states).into_iter().filter(kept).fold(0, |bits, state| bits | 1 << state.0)
        };
        let cells = nfa
            .states()
            .flat_map(|state| nfa.alphabet().symbols().map(move |symbol| (state, symbol)));
        let shares = cells
            .map(|(state, symbol)| pattern(nfa.targets(state, Label::Symbol(symbol)).collect()));
        let accepting = nfa.accepting().fold(0, |bits, state| bits | 1 << state.0);
        let accepting =
            (0..1u32 << nfa.state_count()).map(|subset| subset & accepting != 0).collect();
        Ok(Powerset {
            shares: shares.collect(),
            start: StateId(pattern(vec![nfa.start()])),
            builder: Builder::numbered(nfa.alphabet().clone(), "P", accepting),
            next: 0,
            result: nfa.clone(),
            events: Events::default(),
            nfa,
            options,
        })
    }

    /// The NFA whose states the subsets hold.
    pub fn nfa(&self) -> &Automaton {
        &self.nfa
    }

    /// The NFA states in a subset, in order.
    pub fn members(&self, subset: StateId) -> Vec<StateId> {
        self.nfa.states().filter(|state| subset.0 >> state.0 & 1 == 1).collect()
    }

    fn fill_row(&mut self, from: StateId) -> Result<()> {
        let (members, width) = (self.members(from), self.nfa.alphabet().len());
        for symbol in self.nfa.alphabet().symbols() {
            let to = members
                .iter()
                .fold(0, |bits, m| bits | self.shares[m.index() * width + symbol.index()]);
            let edge = Transition { from, label: Label::Symbol(symbol), to: StateId(to) };
            self.builder.push(edge);
            self.events.emit(|| PowersetEvent::Move(edge));
        }
        self.builder.within_limits()
    }

    fn walk_and_drop(&mut self) -> Result<()> {
        let mut reached = vec![false; self.result.state_count()];
        let mut queue = std::collections::VecDeque::from([(self.start, None)]);
        while let Some((state, by)) = queue.pop_front() {
            if !std::mem::replace(&mut reached[state.index()], true) {
                self.events.emit(|| PowersetEvent::Reached(state, by));
                queue.extend(self.result.moves(state).iter().map(|&edge| (edge.to, Some(edge))));
            }
        }
        let missed = self.result.states().filter(|state| !reached[state.index()]);
        self.events.emit(|| PowersetEvent::Dropped(missed.collect()));
        self.result = self.result.keep_states(&reached)?;
        Ok(())
    }

    fn conclude(&mut self) -> Result<()> {
        let mut builder = std::mem::replace(&mut self.builder, Builder::new(Default::default()));
        let subsets = (0..builder.accepting.len()).map(|subset| self.members(StateId::new(subset)));
        builder.made_from(&self.nfa, SetList::of(self.nfa.state_count(), subsets));
        self.result = builder.build(self.start)?;
        if !self.options.keep_unreachable {
            self.walk_and_drop()?;
        }
        if self.options.partial {
            self.result = self.result.without_dead_states()?;
        }
        self.events.end();
        Ok(())
    }
}

impl Work<PowersetEvent> for Powerset {
    fn events(&mut self) -> &mut Events<PowersetEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        let count = 1 << self.nfa.state_count();
        let (phase, subset) = (self.next / count, StateId::new(self.next % count));
        self.next += 1;
        match phase {
            0 => self.events.emit(|| PowersetEvent::Subset(subset)),
            1 => self.fill_row(subset)?,
            _ => self.conclude()?,
        }
        if self.next == count {
            self.events.emit(|| PowersetEvent::Start(self.start));
            self.events.emit(|| PowersetEvent::Accepting);
        }
        Ok(())
    }
}

iterate_events!(Powerset, PowersetEvent);

impl Algorithm for Powerset {
    type Event = PowersetEvent;
    type Output = Automaton;

    fn finish(mut self) -> Result<Automaton> {
        self.drain()?;
        Ok(self.result)
    }
}
