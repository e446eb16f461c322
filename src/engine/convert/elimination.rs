//! State elimination: a regex for an automaton's language.
//!
//! Put the machine between a new start and a new end, and let its labels be regexes. To eliminate a
//! state, replace each path through it with one edge: the label in, its loop starred, and the label
//! out. When only the two new states are left, the label between them is the answer. Which state
//! goes next is a free choice, and can change the regex's length greatly.
//!
//! **Invariant.** The strings that lead from the new start to the new end are the machine's
//! language.
//!
//! **Cost.** O(n³) new labels for n states. They share their parts, but printed they can grow
//! fourfold with each state.
//!
//! **Example.** Take p a→ q, q b→ q and q c→ p, where p starts and accepts. Eliminating q gives p
//! the loop `ab*c`, and eliminating p then gives `(ab*c)*`. In the other order, the result is
//! `ε|a(b|ca)*c`.

use super::gnfa::Gnfa;
use super::terms::{TermId, Terms};
use super::waiting::Waiting;
use crate::algorithm::{Events, Work, iterate_events};
use crate::choice::require_pending;
use crate::regex::Regex;
use crate::{Algorithm, Automaton, Choose, Error, Limit, Result, StateId, limits};

/// A path through the state that is going, folded into one edge.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Bypass {
    /// Where the path starts.
    pub from: StateId,
    /// The state that is going.
    pub via: StateId,
    /// Where the path ends.
    pub to: StateId,
    /// The label into that state.
    pub into: TermId,
    /// The label on its loop, if it has one.
    pub around: Option<TermId>,
    /// The label out of it.
    pub out: TermId,
    /// The label that the direct edge had, if there was one.
    pub old: Option<TermId>,
    /// Its label now: `old | into around* out`, simplified.
    pub new: TermId,
}

/// A step of [`Elimination`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum EliminationEvent {
    /// A new start and a new end are added, useless states go, and these edges are left.
    Prepared(Vec<(StateId, TermId, StateId)>),
    /// This state goes next: the caller's choice, or else the one that lengthens the labels least.
    Picked(StateId),
    /// One path through it is replaced.
    Bypassed(Bypass),
    /// It is gone.
    Removed(StateId),
}

/// Eliminates states until one edge is left. The one that lengthens the labels least goes first,
/// unless its caller [chooses](Choose) the state.
///
/// ```
/// use fsm_engine::{Algorithm, Alphabet, Builder, Choose, convert::Elimination, regex::Notation};
/// let mut builder = Builder::new(Alphabet::of_chars(['a', 'b', 'c']));
/// let [p, q] = ["p", "q"].map(|name| builder.state(name));
/// builder.accept(p);
/// builder.word(p, "a", q)?;
/// builder.word(q, "b", q)?;
/// builder.word(q, "c", p)?;
/// let machine = builder.build(p)?;
/// for (first_to_go, regex) in [(q, "(ab*c)*"), (p, "ε|a(b|ca)*c")] {
///     let mut elimination = Elimination::new(&machine)?;
///     elimination.next(); // The first event adds the new start and end.
///     elimination.choose(first_to_go)?;
///     assert_eq!(elimination.finish()?.print(&Notation::default())?, regex);
/// }
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct Elimination {
    machine: Automaton,
    gnfa: Gnfa,
    waiting: Waiting,
    events: Events<EliminationEvent>,
}

impl Elimination {
    /// Starts with the machine between a new start and a new end.
    pub fn new(machine: &Automaton) -> Result<Self> {
        Self::keeping(machine, &[])
    }

    /// The same, but these states wait for their turn even if no accepting path uses them, as they
    /// must where an exercise sets the order.
    pub fn keeping(machine: &Automaton, states: &[StateId]) -> Result<Self> {
        let mut kept = machine.useful();
        for state in states {
            *kept.get_mut(state.index()).ok_or_else(not_its_own)? = true;
        }
        let gnfa = Gnfa::new(machine, &kept)?;
        let kept_states = machine.states().filter(|state| kept[state.index()]);
        let waiting = Waiting::new(&gnfa, kept_states, None);
        let mut events = Events::default();
        events.emit(|| EliminationEvent::Prepared(gnfa.edges()));
        Ok(Elimination { machine: machine.clone(), gnfa, waiting, events })
    }

    /// The new start: the first id after the machine's own.
    pub fn start(&self) -> StateId {
        self.gnfa.start()
    }

    /// The new accepting state: the id after that.
    pub fn end(&self) -> StateId {
        self.gnfa.end()
    }

    /// The labels that its events name.
    pub fn terms(&self) -> &Terms {
        &self.gnfa.terms
    }

    /// A label as a regex.
    pub fn regex(&self, label: TermId) -> Result<Regex> {
        self.gnfa.terms.regex(label)
    }

    /// The label from the new start to the new end: once every other state has gone, the result.
    pub fn last_label(&self) -> Option<TermId> {
        self.gnfa.label(self.start(), self.end())
    }

    /// Replaces every path through a state with an edge that goes past it.
    fn bypass(&mut self, via: StateId) -> Result<()> {
        let around = self.gnfa.label(via, via);
        let mut any_times_around = Terms::EPSILON;
        if let Some(label) = around {
            self.gnfa.remove(via, via);
            any_times_around = self.gnfa.terms.star(label);
        }
        let targets = self.gnfa.targets(via);
        for from in self.gnfa.sources(via) {
            let into = self.gnfa.remove(from, via);
            for &to in &targets {
                let out = self.gnfa.label(via, to).expect("a target has an edge");
                let path = self.gnfa.terms.concat(&[into, any_times_around, out]);
                let old = self.gnfa.label(from, to);
                let new = self.gnfa.add(from, path, to);
                let bypass = Bypass { from, via, to, into, around, out, old, new };
                self.events.emit(|| EliminationEvent::Bypassed(bypass));
                self.gnfa.within_limits()?;
            }
        }
        for to in targets {
            self.gnfa.remove(via, to);
        }
        Ok(())
    }

    fn eliminate(&mut self, state: StateId) -> Result<()> {
        self.events.emit(|| EliminationEvent::Picked(state));
        let neighbours = self.waiting.take_neighbours(&self.gnfa, state);
        self.bypass(state)?;
        self.waiting.extend(&self.gnfa, neighbours);
        self.events.emit(|| EliminationEvent::Removed(state));
        Ok(())
    }
}

fn not_its_own() -> Error {
    Error::Invalid("only the machine's own states can be eliminated".into())
}

impl Work<EliminationEvent> for Elimination {
    fn events(&mut self) -> &mut Events<EliminationEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        if let Some(state) = self.waiting.take_next() {
            return self.eliminate(state);
        }
        if self.gnfa.total_size() > limits::REGEX_LENGTH {
            return Err(Limit::RegexLength.into());
        }
        self.events.end();
        Ok(())
    }
}

iterate_events!(Elimination, EliminationEvent);

impl Algorithm for Elimination {
    type Event = EliminationEvent;
    type Output = Regex;

    fn finish(mut self) -> Result<Regex> {
        self.drain()?;
        self.gnfa.terms.regex_or_empty(self.last_label())
    }
}

/// The state to eliminate. A state on no accepting path goes at the outset, and is never offered,
/// unless it is [kept](Elimination::keeping).
impl Choose for Elimination {
    type Choice = StateId;

    fn is_choice_pending(&self) -> bool {
        self.events.is_between_units() && self.waiting.is_open_to_choice()
    }

    fn choices(&self) -> Vec<StateId> {
        if !self.is_choice_pending() {
            return Vec::new();
        }
        self.waiting.states()
    }

    fn choose(&mut self, state: StateId) -> Result<()> {
        require_pending(self)?;
        if state.index() >= self.machine.state_count() {
            return Err(not_its_own());
        }
        if !self.waiting.choose(&self.gnfa, state) {
            let name = self.machine.name(state);
            return Err(Error::Invalid(format!("the state `{name}` has gone already")));
        }
        Ok(())
    }
}
