//! A machine whose changes are stamped with their step, so that it can be drawn as it was at any.
//!
//! A view says what an event does: it adds a move, strikes a state, turns one accepting. The film
//! lights what is new, hides what is to come, and keeps room for it.

use std::rc::Rc;

use fsm_engine::{Label, StateId, Transition};
use rustc_hash::FxHashMap;

use super::history::{Age, List, Marks, Stamp, Track};
use super::step::{Now, Step};
use crate::scene::{Figure, Move, ShownMachine, StateLook, Tone};

/// What the film's machine is to the story.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// How it begins. Moves are added that the machine lacks.
    Beginning,
    /// How it ends. Its own states and moves are added, one by one.
    Ending,
    /// It only lends its alphabet.
    Alphabet,
}

/// A move that the film's machine lacks.
#[derive(Clone)]
struct AddedMove {
    label: Label,
    /// `None` fills a cell of the table and leaves it empty.
    to: Option<StateId>,
    /// Whether turning another move made it. It then stays, even if its twin turns later.
    is_from_turn: bool,
}

pub struct Film {
    pub shown: ShownMachine,
    role: Role,
    /// This many of the first states are there all along, with the moves between them.
    given: usize,
    /// Whether the machine's own start and accepting states are marked as such all along.
    is_marked: bool,
    added_states: Vec<Stamp>,
    struck_states: Marks<StateId>,
    accepting: FxHashMap<StateId, Track<bool>>,
    starts: List<StateId>,
    revealed_moves: Marks<Transition>,
    added_moves: Vec<List<AddedMove>>,
    turned_moves: Marks<Transition>,
    /// When a move last came or went.
    last_change: Option<Step>,
}

impl Film {
    fn new(shown: ShownMachine, role: Role, given: usize) -> Self {
        Film {
            shown,
            role,
            given,
            is_marked: true,
            added_states: Vec::new(),
            struck_states: Marks::default(),
            accepting: FxHashMap::default(),
            starts: List::default(),
            revealed_moves: Marks::default(),
            added_moves: Vec::new(),
            turned_moves: Marks::default(),
            last_change: None,
        }
    }

    /// Begins as this machine.
    pub fn editing(shown: ShownMachine) -> Self {
        let given = shown.machine.state_count();
        Self::new(shown, Role::Beginning, given)
    }

    /// Begins with nothing, and ends as this machine.
    pub fn revealing(shown: ShownMachine) -> Self {
        Self::new(shown, Role::Ending, 0)
    }

    /// Begins with nothing, and grows over this machine's alphabet. The view names the states.
    pub fn growing(over: &ShownMachine) -> Self {
        Self::new(ShownMachine::with_columns(&over.machine, []), Role::Alphabet, 0)
    }

    /// Begins with this many of the machine's first states.
    pub fn given(self, given: usize) -> Self {
        Film { given, ..self }
    }

    /// No state is the start or accepts until it is made to.
    pub fn unmarked(self) -> Self {
        Film { is_marked: false, ..self }
    }

    /// Adding a state again changes nothing.
    pub fn add_state(&mut self, now: &mut Now, state: StateId) {
        slot(&mut self.added_states, state, now).set(now);
    }

    /// It stays on show, struck out with its moves.
    pub fn strike_state(&mut self, now: &mut Now, state: StateId) {
        self.struck_states.mark(now, state);
    }

    pub fn set_accepting(&mut self, now: &mut Now, state: StateId, accepts: bool) {
        self.accepting.entry(state).or_default().set(now, accepts);
    }

    pub fn set_start(&mut self, now: &mut Now, state: StateId) {
        self.starts.push(now, state);
    }

    /// Adds its ends too, if they are not there yet.
    pub fn add_move(&mut self, now: &mut Now, edge: Transition) {
        self.last_change = Some(now.step());
        self.add_state(now, edge.from);
        self.add_state(now, edge.to);
        if self.role == Role::Ending {
            self.revealed_moves.mark(now, edge);
        } else {
            let added = AddedMove { label: edge.label, to: Some(edge.to), is_from_turn: false };
            slot(&mut self.added_moves, edge.from, now).push(now, added);
        }
    }

    /// Says that a cell of the table has been worked out, and holds no move.
    pub fn leave_empty(&mut self, now: &mut Now, from: StateId, label: Label) {
        let nothing = AddedMove { label, to: None, is_from_turn: false };
        slot(&mut self.added_moves, from, now).push(now, nothing);
    }

    /// The move goes, and one the other way comes.
    pub fn turn_move(&mut self, now: &mut Now, edge: Transition) {
        self.last_change = Some(now.step());
        self.turned_moves.mark(now, edge);
        let turned = AddedMove { label: edge.label, to: Some(edge.from), is_from_turn: true };
        slot(&mut self.added_moves, edge.to, now).push(now, turned);
    }

    pub fn state_age(&self, state: StateId, step: Step) -> Age {
        if state.index() < self.given {
            return Age::Old;
        }
        self.added_states.get(state.index()).map_or(Age::ToCome, |stamp| stamp.age(step))
    }

    /// For one of the machine's own moves.
    pub fn move_age(&self, edge: Transition, step: Step) -> Age {
        if edge.from.max(edge.to).index() < self.given {
            return Age::Old;
        }
        self.revealed_moves.age(edge, step)
    }

    pub fn is_struck(&self, state: StateId, step: Step) -> bool {
        self.struck_states.has(state, step)
    }

    /// For a film that grows, whose states are numbered as they come.
    pub fn grown_by(&self, step: Step) -> usize {
        self.added_states.partition_point(|stamp| stamp.has_come(step))
    }

    /// Whether a cell of the table has been worked out.
    pub fn is_filled(&self, from: StateId, label: Label, step: Step) -> bool {
        let is_revealed =
            |edge: &Transition| edge.label == label && self.move_age(*edge, step).has_come();
        self.own_moves(from).iter().any(is_revealed)
            || self.added(from, step).any(|(added, age)| added.label == label && age.has_come())
    }

    /// `is_whole` says that nothing is left to record.
    pub fn figure(&self, step: Step, is_whole: bool) -> Figure<'_> {
        let count = match self.role {
            Role::Alphabet if is_whole => self.added_states.len(),
            Role::Alphabet => self.grown_by(step),
            Role::Beginning | Role::Ending => self.shown.machine.state_count(),
        };
        let look = move |state| self.look(state, step);
        let moves = move |from| self.moves(from, step);
        let mut figure = Figure::new(&self.shown, count, look, moves);
        figure.is_whole = is_whole || self.role == Role::Ending;
        figure.is_growing = !is_whole || Some(step) < self.last_change;
        figure.ever_accepts = Rc::new(move |state| {
            (is_whole && self.accepting.contains_key(&state))
                || (self.role != Role::Alphabet && self.shown.machine.is_accepting(state))
        });
        if self.role == Role::Alphabet {
            return figure.with_unfilled(move |from, label| !self.is_filled(from, label, step));
        }

        figure.follows_tree = true;
        figure.other_starts = vec![self.shown.machine.start()];
        if is_whole {
            figure.other_starts.extend(self.starts.with_ages(step).map(|(&start, _)| start));
        }
        figure
    }

    fn look(&self, state: StateId, step: Step) -> StateLook {
        let mut look = match self.role {
            Role::Alphabet => StateLook::default(),
            Role::Beginning | Role::Ending => self.shown.look(state),
        };
        let start = self.starts.last_at(step);
        let accepting = self.accepting.get(&state);
        look.start = start.map_or(look.start && self.is_marked, |&start| start == state);
        look.accepting = match accepting.and_then(|track| track.at(step)) {
            Some(&accepts) => accepts,
            None => look.accepting && self.is_marked,
        };

        let has_changed = accepting.is_some_and(|track| track.is_set_at(step))
            || (look.start && !self.starts.new_at(step).is_empty());
        look.tone = match self.state_age(state, step) {
            Age::ToCome => Tone::Hidden,
            _ if self.is_struck(state, step) => Tone::Struck,
            Age::New => Tone::Lit,
            Age::Old => Tone::Lit.when(has_changed),
        };
        look
    }

    fn own_moves(&self, from: StateId) -> &[Transition] {
        if self.role == Role::Alphabet { &[] } else { self.shown.machine.moves(from) }
    }

    fn added(&self, from: StateId, step: Step) -> impl Iterator<Item = (&AddedMove, Age)> {
        let list = self.added_moves.get(from.index());
        list.into_iter().flat_map(move |list| list.with_ages(step))
    }

    fn moves(&self, from: StateId, step: Step) -> Vec<Move> {
        let drawn = |edge: Transition, age: Age, can_turn: bool| {
            let has_turned = can_turn && self.turned_moves.has(edge, step);
            let tone = if has_turned || !age.has_come() {
                Tone::Hidden
            } else if self.is_struck(edge.from, step) || self.is_struck(edge.to, step) {
                Tone::Struck
            } else {
                age.tone()
            };
            Move::along(&edge, tone)
        };

        let mut moves = Vec::new();
        for &edge in self.own_moves(from) {
            moves.push(drawn(edge, self.move_age(edge, step), true));
        }
        for (added, age) in self.added(from, step) {
            if let Some(to) = added.to {
                let edge = Transition { from, label: added.label, to };
                moves.push(drawn(edge, age, !added.is_from_turn));
            }
        }
        moves
    }
}

/// A state's entry, in a list that is no longer than it need be.
fn slot<'a, T: Default>(list: &'a mut Vec<T>, state: StateId, now: &mut Now) -> &'a mut T {
    if list.len() <= state.index() {
        now.keep((state.index() + 1 - list.len()) * size_of::<T>());
        list.resize_with(state.index() + 1, T::default);
    }
    &mut list[state.index()]
}
