//! The power-set construction: a DFA for an NFA, with every subset first and questions later.
//!
//! List every set of NFA states. The start is the closure of the NFA's start, and a set accepts if
//! a member does. On a symbol, a set goes to the closure of its members' moves. Last, walk from the
//! start and drop the sets that the walk misses.
//!
//! **Invariant.** A string leads the DFA to the set of all the states that it can lead the NFA to.
//!
//! **Cost.** Always 2ⁿ sets for n states, and O(n) for each set and symbol.
//!
//! **Example.** The machine of `ab` is 0 a→ 1 b→ 2. Of its 8 subsets, the walk reaches {0}, {1},
//! {} and {2}, and the other 4 go.

use std::collections::VecDeque;

use crate::algorithm::{Events, Work, iterate_events};
use crate::machine::sets::SetList;
use crate::options::{Closure, Options};
use crate::{Algorithm, Automaton, Builder, Label, Limit, Result, StateId, Transition, limits};

/// A step of [`Powerset`]. A DFA state's index is its bit pattern: bit `i` is NFA state `i`.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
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

#[derive(Clone, Copy, Debug)]
enum Phase {
    List(StateId),
    MarkStartAndAccepting,
    FillRow(StateId),
    ClearUp,
}

/// Builds all 2ⁿ subsets and their transitions, then drops the unreachable. Named P0, P1…
///
/// ```
/// use fsm_engine::convert::{Options, Powerset};
/// use fsm_engine::{Algorithm, regex::Regex};
/// let nfa = "ab".parse::<Regex>()?.to_nfa()?;
/// let dfa = Powerset::new(&nfa, Options::default())?.finish()?;
/// let sets: Vec<_> = dfa.states().map(|state| dfa.stands_for(state).unwrap().concat()).collect();
/// assert_eq!(sets, ["", "0", "1", "2"]);
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct Powerset {
    nfa: Automaton,
    options: Options,
    /// For each NFA state and then each symbol, the closure of that state's moves on that symbol.
    /// A subset's move is the union of its members' shares.
    shares: Vec<Vec<StateId>>,
    start: StateId,
    builder: Builder,
    phase: Phase,
    result: Option<Automaton>,
    events: Events<PowersetEvent>,
}

const EMPTY_SET: StateId = StateId(0);

/// The subset that has just these members.
fn subset_of(members: impl IntoIterator<Item = StateId>) -> StateId {
    let mut bits = 0;
    for member in members {
        bits |= 1 << member.0;
    }
    StateId(bits)
}

fn closed_subset(nfa: &Automaton, states: &[StateId], closure: Closure) -> StateId {
    let mut members = nfa.closure(states.iter().copied());
    if closure == Closure::Important {
        members.retain(|&state| nfa.is_important(state));
    }
    subset_of(members)
}

impl Powerset {
    /// Word labels are split first. The NFA may then have 16 states.
    pub fn new(machine: &Automaton, options: Options) -> Result<Self> {
        let nfa = machine.without_words()?;
        if nfa.state_count() > limits::POWERSET_STATES {
            return Err(Limit::Powerset(nfa.state_count()).into());
        }
        let subset_count = 1u32 << nfa.state_count();
        if subset_count as usize > options.max_states {
            return Err(Limit::DfaStates(options.max_states).into());
        }
        let mut shares = Vec::new();
        for state in nfa.states() {
            let share =
                |symbol| closed_subset(&nfa, &nfa.reached(&[state], symbol), options.closure);
            shares.push(nfa.alphabet().symbols().map(share).collect());
        }
        let accepting_bits = subset_of(nfa.accepting()).0;
        let accepting = (0..subset_count).map(|bits| bits & accepting_bits != 0).collect();
        Ok(Powerset {
            shares,
            start: closed_subset(&nfa, &[nfa.start()], options.closure),
            builder: Builder::numbered(nfa.alphabet().clone(), "P", accepting),
            phase: Phase::List(EMPTY_SET),
            result: None,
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
        self.nfa.states().filter(|state| subset.0 & (1 << state.0) != 0).collect()
    }

    fn subset_count(&self) -> u32 {
        1 << self.nfa.state_count()
    }

    fn subset_after(&self, subset: StateId) -> Option<StateId> {
        let next = subset.0 + 1;
        (next < self.subset_count()).then_some(StateId(next))
    }

    fn fill_row(&mut self, from: StateId) -> Result<()> {
        let members = self.members(from);
        for symbol in self.nfa.alphabet().symbols() {
            let mut union = 0;
            for member in &members {
                union |= self.shares[member.index()][symbol.index()].0;
            }
            let edge = Transition { from, label: Label::Symbol(symbol), to: StateId(union) };
            self.builder.push(edge);
            self.events.emit(|| PowersetEvent::Move(edge));
        }
        self.builder.within_limits()
    }

    fn drop_unreachable(&mut self, dfa: &Automaton) -> Result<Automaton> {
        let mut reached = vec![false; dfa.state_count()];
        reached[self.start.index()] = true;
        self.events.emit(|| PowersetEvent::Reached(self.start, None));
        let mut queue = VecDeque::from([self.start]);
        while let Some(subset) = queue.pop_front() {
            for &edge in dfa.moves(subset) {
                if !reached[edge.to.index()] {
                    reached[edge.to.index()] = true;
                    self.events.emit(|| PowersetEvent::Reached(edge.to, Some(edge)));
                    queue.push_back(edge.to);
                }
            }
        }
        let missed = dfa.states().filter(|subset| !reached[subset.index()]);
        self.events.emit(|| PowersetEvent::Dropped(missed.collect()));
        dfa.keep_states(&reached)
    }

    fn clear_up(&mut self) -> Result<Automaton> {
        let mut builder = self.builder.take();
        let subsets = (0..self.subset_count()).map(|bits| self.members(StateId(bits)));
        builder.made_from(&self.nfa, SetList::of(self.nfa.state_count(), subsets));
        builder.name_sets(self.options.names)?;
        let mut dfa = builder.build(self.start)?;
        if !self.options.keep_unreachable {
            dfa = self.drop_unreachable(&dfa)?;
        }
        if self.options.partial {
            dfa = dfa.without_dead_states()?;
        }
        Ok(dfa)
    }
}

impl Work<PowersetEvent> for Powerset {
    fn events(&mut self) -> &mut Events<PowersetEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        match self.phase {
            Phase::List(subset) => {
                self.events.emit(|| PowersetEvent::Subset(subset));
                self.phase = match self.subset_after(subset) {
                    Some(next) => Phase::List(next),
                    None => Phase::MarkStartAndAccepting,
                };
            }
            Phase::MarkStartAndAccepting => {
                self.events.emit(|| PowersetEvent::Start(self.start));
                self.events.emit(|| PowersetEvent::Accepting);
                self.phase = Phase::FillRow(EMPTY_SET);
            }
            Phase::FillRow(subset) => {
                self.fill_row(subset)?;
                self.phase = match self.subset_after(subset) {
                    Some(next) => Phase::FillRow(next),
                    None => Phase::ClearUp,
                };
            }
            Phase::ClearUp => {
                self.result = Some(self.clear_up()?);
                self.events.end();
            }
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
        Ok(self.result.expect("the work ends only with a result"))
    }
}
