//! Minimisation by Brzozowski's double reversal: reverse, determinise, reverse, determinise.
//!
//! It compares no states, and the machine need not be deterministic. A reversed machine starts in
//! all the old accepting states at once, and so each subset construction starts from that *set*. A
//! new start state with ε-moves would set the first set apart from its twin, and could leave the
//! result one state too large.
//!
//! **Invariant.** The first half gives a DFA in which some string reaches every state. Backwards,
//! that string is accepted from that state and from no other. So in the second half, two different
//! sets never accept the same strings, and the DFA of those sets is minimal.
//!
//! **Cost.** Two subset constructions. The first can make 2ⁿ sets from n states, however small the
//! result is.
//!
//! **Example.** Take p a→ q a→ q, where both accept. Its reverse starts in {p q}, which a leads
//! back to {p q}. That DFA has one state, and the second half leaves it so.

use super::subset::{SubsetConstruction, SubsetEvent};
use crate::algorithm::{Events, Work, iterate_events};
use crate::machine::sets::SetList;
use crate::naming::Naming;
use crate::options::Options;
use crate::{Algorithm, Automaton, Builder, Label, Result, StateId, Transition};

/// A step of [`Brzozowski`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum BrzozowskiEvent {
    /// One of the [`halves`](Brzozowski::halves) begins, numbered from 0. The accepting states
    /// become the starts, and the start accepts. The events that follow speak of this half.
    Reverse(usize),
    /// This move is turned round.
    Turn(Transition),
    /// The subset construction begins. Its state 0 is the closure of the starts.
    Determinise,
    /// A step of that construction.
    Subset(SubsetEvent),
}

/// Half of [`Brzozowski`]'s method: a reversal, and the subset construction on it.
#[derive(Debug)]
pub struct Reversal {
    given: Automaton,
    construction: SubsetConstruction,
    /// The DFA's moves so far.
    moves: Vec<Transition>,
}

impl Reversal {
    fn of(given: Automaton, options: Options) -> Result<Self> {
        let starts: Vec<StateId> = given.accepting().collect();
        let mut builder = Builder::with_states_of(&given, given.alphabet().clone());
        builder.accepting = given.states().map(|state| state == given.start()).collect();
        for &Transition { from, label, to } in given.transitions() {
            builder.push(Transition { from: to, label, to: from });
        }
        // A drawing by the parse tree is mirrored to match.
        for (column, _) in &mut builder.slots {
            *column = -*column;
        }
        let reversed = builder.build(starts.first().copied().unwrap_or(given.start()))?;
        let construction = SubsetConstruction::starting_from(reversed, &starts, options)?;
        Ok(Reversal { given, construction, moves: Vec::new() })
    }

    /// The machine that is reversed. It has no word labels.
    pub fn given(&self) -> &Automaton {
        &self.given
    }

    /// The same states, with every move turned round and only the old start accepting. Its
    /// [`start`](Automaton::start) means nothing: it starts in every state that accepts in
    /// [`Self::given`].
    pub fn reversed(&self) -> &Automaton {
        self.construction.nfa()
    }

    /// The states that a state of the new DFA stands for, in order.
    pub fn members(&self, state: StateId) -> Vec<StateId> {
        self.construction.members(state)
    }

    /// Whether a state of the new DFA accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.construction.is_accepting(state)
    }

    /// The new DFA, once the construction has ended.
    fn take_dfa(&mut self, prefix: &'static str, naming: Naming) -> Result<Automaton> {
        let states = (0..self.construction.state_count()).map(StateId::new);
        let accepting = states.clone().map(|state| self.is_accepting(state)).collect();
        let mut builder = Builder::numbered(self.given.alphabet().clone(), prefix, accepting);
        builder.transitions = std::mem::take(&mut self.moves);
        let sets = SetList::of(self.given.state_count(), states.map(|state| self.members(state)));
        builder.made_from(&self.given, sets);
        builder.name_sets(naming)?;
        builder.build(StateId::new(0))
    }
}

#[derive(Clone, Copy, Debug)]
enum Phase {
    Reversing,
    /// So many moves have been turned.
    Turning(usize),
    Determinising,
}

/// Finds the minimal DFA by reversing twice. Its states are M0, M1… as they are found. Those of the
/// DFA between the halves are R0, R1…, whatever [`Options::names`] says.
///
/// ```
/// use fsm_engine::convert::{Brzozowski, Options};
/// use fsm_engine::{Algorithm, regex::Regex};
/// let nfa = "(a|b)*abb".parse::<Regex>()?.to_nfa()?;
/// let mut method = Brzozowski::new(&nfa, Options::default())?;
/// method.by_ref().for_each(drop);
/// // The DFA of the reverse need not be minimal.
/// assert_eq!(method.halves()[1].given().state_count(), 7);
/// assert_eq!(method.finish()?.state_count(), 4);
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct Brzozowski {
    halves: Vec<Reversal>,
    phase: Phase,
    options: Options,
    events: Events<BrzozowskiEvent>,
}

impl Brzozowski {
    /// Word labels are split first. [`Options::max_states`] holds for both DFAs.
    pub fn new(machine: &Automaton, options: Options) -> Result<Self> {
        Ok(Brzozowski {
            halves: vec![Reversal::of(machine.without_words()?, options)?],
            phase: Phase::Reversing,
            options,
            events: Events::default(),
        })
    }

    /// The first half, and the second once it has begun.
    pub fn halves(&self) -> &[Reversal] {
        &self.halves
    }

    fn half(&mut self) -> &mut Reversal {
        self.halves.last_mut().expect("the first half is there from the start")
    }

    fn turn(&mut self, turned: usize) {
        if let Some(&edge) = self.half().given.transitions().get(turned) {
            self.events.emit(|| BrzozowskiEvent::Turn(edge));
            self.phase = Phase::Turning(turned + 1);
        } else {
            self.events.emit(|| BrzozowskiEvent::Determinise);
            self.phase = Phase::Determinising;
        }
    }

    fn determinise(&mut self) -> Result<()> {
        let Some(event) = self.half().construction.next().transpose()? else {
            return self.end_half();
        };
        if let SubsetEvent::Move { from, symbol, to: Some(to), .. } = event {
            self.half().moves.push(Transition { from, label: Label::Symbol(symbol), to });
        }
        self.events.emit(|| BrzozowskiEvent::Subset(event));
        Ok(())
    }

    fn end_half(&mut self) -> Result<()> {
        if self.halves.len() == 1 {
            let dfa = self.half().take_dfa("R", Naming::Numbers)?;
            self.halves.push(Reversal::of(dfa, self.options)?);
            self.phase = Phase::Reversing;
        } else {
            self.events.end();
        }
        Ok(())
    }
}

impl Work<BrzozowskiEvent> for Brzozowski {
    fn events(&mut self) -> &mut Events<BrzozowskiEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        match self.phase {
            Phase::Reversing => {
                self.events.emit(|| BrzozowskiEvent::Reverse(self.halves.len() - 1));
                self.phase = Phase::Turning(0);
            }
            Phase::Turning(turned) => self.turn(turned),
            Phase::Determinising => self.determinise()?,
        }
        Ok(())
    }
}

iterate_events!(Brzozowski, BrzozowskiEvent);

impl Algorithm for Brzozowski {
    type Event = BrzozowskiEvent;
    type Output = Automaton;

    /// Only the empty set is dead, so a partial result has no other state to lose.
    fn finish(mut self) -> Result<Automaton> {
        self.drain()?;
        let naming = self.options.names;
        self.half().take_dfa("M", naming)
    }
}
