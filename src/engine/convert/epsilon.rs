//! ε-removal, with the closure taken before the symbol only.

use rustc_hash::FxHashSet;

use super::Options;
use crate::algorithm::{Events, Work, iterate_events};
use crate::machine::sets::WorkSet;
use crate::{Algorithm, Automaton, Builder, Label, Limit, Result, StateId, Transition, limits};

/// The three state-by-state tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EpsilonTable {
    /// Reached by exactly one ε-move.
    One,
    /// Reached by one or more.
    OneOrMore,
    /// Reached by zero or more: the ε-closure.
    Closure,
}

/// A step of [`EpsilonRemoval`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum EpsilonEvent {
    /// A state's row of a table is filled.
    #[non_exhaustive]
    Row {
        /// Which table.
        table: EpsilonTable,
        /// Whose row.
        state: StateId,
        /// What the row holds, in order.
        reached: Vec<StateId>,
    },
    /// A state gains a move, because a state in its closure has that move.
    #[non_exhaustive]
    Added {
        /// The new move.
        edge: Transition,
        /// The state that has it already.
        via: StateId,
    },
    /// A state turns accepting, because a state in its closure accepts.
    #[non_exhaustive]
    Accepts {
        /// The state that turns accepting.
        state: StateId,
        /// The state that accepts already.
        via: StateId,
    },
    /// The ε-moves go.
    EpsilonsDropped,
    /// These states go, since nothing reaches them any more.
    Unreachable(Vec<StateId>),
}

/// Removes ε-moves: the three tables, then new moves and accepting states, then the clearing up.
#[derive(Debug)]
pub struct EpsilonRemoval {
    machine: Automaton,
    options: Options,
    builder: Builder,
    /// The start and the targets of labelled moves. Only they can stay reachable.
    entered: Vec<bool>,
    set: WorkSet,
    visits: usize,
    next: usize,
    result: Automaton,
    events: Events<EpsilonEvent>,
}

impl EpsilonRemoval {
    /// Word labels are split first. Of the options, it heeds `keep_unreachable`.
    pub fn new(machine: &Automaton, options: Options) -> Result<Self> {
        let machine = machine.without_words()?;
        let mut entered = vec![false; machine.state_count()];
        let targets = machine.transitions().iter().filter(|edge| edge.label != Label::Epsilon);
        targets
            .map(|edge| edge.to)
            .chain([machine.start()])
            .for_each(|state| entered[state.index()] = true);
        Ok(EpsilonRemoval {
            builder: Builder::with_states_of(&machine, machine.alphabet().clone()),
            set: WorkSet::new(machine.state_count()),
            result: machine.clone(),
            visits: 0,
            next: 0,
            events: Events::default(),
            machine,
            options,
            entered,
        })
    }

    /// The machine that the events speak of.
    pub fn machine(&self) -> &Automaton {
        &self.machine
    }

    fn row(&mut self, table: EpsilonTable, state: StateId) -> Vec<StateId> {
        self.set.clear();
        for edge in self.machine.epsilon_moves(state) {
            self.set.insert(edge.to);
        }
        if table == EpsilonTable::Closure {
            self.set.insert(state);
        }
        if table != EpsilonTable::One {
            self.set.close(&self.machine);
        }
        let mut row = self.set.members().to_vec();
        row.sort_unstable();
        row
    }

    fn inherit(&mut self, state: StateId) -> Result<()> {
        let closure = self.row(EpsilonTable::Closure, state);
        // Closures can be huge and yet add few moves, so the limit on moves alone would not end it.
        self.visits += closure.len();
        if self.visits > 10 * limits::TRANSITIONS {
            return Err(Limit::Transitions.into());
        }
        let mut has = FxHashSet::default();
        for &via in [state].iter().chain(closure.iter().filter(|&&other| other != state)) {
            for edge in self.machine.labelled_moves(via) {
                let edge = Transition { from: state, ..*edge };
                if has.insert(edge) {
                    self.builder.push(edge);
                    if via != state {
                        self.events.emit(|| EpsilonEvent::Added { edge, via });
                    }
                }
            }
        }
        let accepting = closure.into_iter().find(|&other| self.machine.is_accepting(other));
        if let Some(via) = accepting.filter(|_| !self.machine.is_accepting(state)) {
            self.builder.accept(state);
            self.events.emit(|| EpsilonEvent::Accepts { state, via });
        }
        self.builder.within_limits()
    }

    fn clear_up(&mut self) -> Result<()> {
        let mut builder = std::mem::replace(&mut self.builder, Builder::new(Default::default()));
        // The new edges no longer follow the parse tree.
        builder.slots.clear();
        self.result = builder.build(self.machine.start())?;
        self.events.emit(|| EpsilonEvent::EpsilonsDropped);
        if !self.options.keep_unreachable {
            let reachable = self.result.reachable();
            let lost = self.result.states().filter(|state| !reachable[state.index()]);
            self.events.emit(|| EpsilonEvent::Unreachable(lost.collect()));
            self.result = self.result.keep_states(&reachable)?;
        }
        self.events.end();
        Ok(())
    }
}

impl Work<EpsilonEvent> for EpsilonRemoval {
    fn events(&mut self) -> &mut Events<EpsilonEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        const TABLES: [EpsilonTable; 3] =
            [EpsilonTable::One, EpsilonTable::OneOrMore, EpsilonTable::Closure];
        let count = self.machine.state_count();
        let (phase, state) = (self.next / count, StateId::new(self.next % count));
        self.next += 1;
        let watched = self.events.watched();
        match phase {
            0..3 if watched => {
                let row = self.row(TABLES[phase], state);
                self.events.emit(|| EpsilonEvent::Row {
                    table: TABLES[phase],
                    state,
                    reached: row,
                });
                Ok(())
            }
            3 if watched || self.options.keep_unreachable || self.entered[state.index()] => {
                self.inherit(state)
            }
            0..=3 => Ok(()),
            _ => self.clear_up(),
        }
    }
}

iterate_events!(EpsilonRemoval, EpsilonEvent);

impl Algorithm for EpsilonRemoval {
    type Event = EpsilonEvent;
    type Output = Automaton;

    fn finish(mut self) -> Result<Automaton> {
        self.drain()?;
        Ok(self.result)
    }
}
