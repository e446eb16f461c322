//! A machine at one step, with every state and move in its tone. One figure feeds both the
//! transition table and the diagram, so the two cannot disagree.

use std::collections::BTreeSet;
use std::rc::Rc;

use fsm_engine::convert::Naming;
use fsm_engine::layout::Graph;
use fsm_engine::{Automaton, Label, StateId, Transition, show};

use super::link::{Link, MachineId, StateKey};
use super::tone::{Span, Text, Tone, set_text};
use crate::text::words;

const MOST_IN_FOCUS: usize = 12;
const LONGEST_HALF: usize = 30;

/// A machine, with the facts on it that a frame needs and that take a whole pass to find.
#[derive(Clone, Debug)]
pub struct ShownMachine {
    pub machine: Automaton,
    pub id: MachineId,
    /// Of its table, in order.
    pub columns: Vec<Label>,
    pub deterministic: bool,
}

impl ShownMachine {
    /// With a column for each symbol, and for each other label that it has.
    pub fn new(machine: &Automaton) -> Self {
        let labels = || machine.transitions().iter().map(|edge| edge.label);
        let others = labels().filter(|label| !matches!(label, Label::Symbol(_)));
        let mut shown = Self::with_columns(machine, others);
        // The letters of words would make many empty columns.
        if shown.columns.iter().any(|label| matches!(label, Label::Word(_))) {
            let used: BTreeSet<Label> = labels().collect();
            shown.columns = used.into_iter().collect();
        }
        shown
    }

    /// With a column for each symbol, and these.
    pub fn with_columns(machine: &Automaton, others: impl IntoIterator<Item = Label>) -> Self {
        let others: BTreeSet<Label> = others.into_iter().collect();
        ShownMachine {
            machine: machine.clone(),
            id: MachineId::unused(),
            columns: machine.alphabet().symbols().map(Label::Symbol).chain(others).collect(),
            deterministic: machine.is_deterministic(),
        }
    }

    /// The machine as it stands, with nothing lit.
    pub fn figure(&self) -> Figure<'_> {
        let moves = |from| {
            let edges = self.machine.moves(from).iter();
            edges.map(|edge| Move::along(edge, Tone::Plain)).collect()
        };
        let figure = Figure::new(self, self.machine.state_count(), |state| self.look(state), moves);
        Figure { follows_tree: true, meaning: Rc::new(|state| self.meaning(state)), ..figure }
    }

    pub fn name(&self, state: StateId) -> String {
        words::name(&self.machine, state)
    }

    pub fn key(&self, state: StateId) -> StateKey {
        StateKey { machine: self.id, state }
    }

    /// A state's name, which can be pointed at.
    pub fn span(&self, state: StateId, tone: Tone) -> Span {
        tone.on(self.name(state)).linked(Link::State(self.key(state)))
    }

    /// A set in braces, with each member in its tone.
    pub fn set_text(&self, states: &[StateId], tone: impl Fn(StateId) -> Tone) -> Text {
        set_text(states.iter().map(|&state| self.span(state, tone(state))))
    }

    /// For a machine that was made from sets of another's states, or from pairs.
    fn meaning(&self, state: StateId) -> Option<String> {
        if let Some(halves) = self.machine.stands_for_pair(state) {
            let [first, second] = halves.map(|half| words::clip(&show(&half), LONGEST_HALF));
            return Some(format!("stands for ({first}, {second})"));
        }
        let members = self.machine.stands_for(state)?;
        Some(format!("stands for {}", words::set_of(members.iter().map(|name| show(name).into()))))
    }

    pub fn set(&self, states: &[StateId]) -> String {
        words::set(&self.machine, states)
    }

    /// The same set, as `--names sets` names a state.
    pub fn set_as_name(&self, states: &[StateId]) -> String {
        Naming::set(states.iter().map(|&state| self.name(state)))
    }

    /// Where the machine is: one state by its name if it is deterministic, and otherwise a set.
    pub fn place(&self, states: &[StateId]) -> String {
        if self.deterministic {
            words::state_or_set(&self.machine, states)
        } else {
            self.set(states)
        }
    }

    pub fn look(&self, state: StateId) -> StateLook {
        StateLook {
            name: self.name(state),
            start: state == self.machine.start(),
            accepting: self.machine.is_accepting(state),
            ..StateLook::default()
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct StateLook {
    pub name: String,
    /// Beside the name in a table: what the state stands for.
    pub note: String,
    /// Beside the name everywhere: its group.
    pub badge: String,
    pub start: bool,
    pub accepting: bool,
    pub tone: Tone,
}

#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub label: Label,
    pub to: StateId,
    pub tone: Tone,
    /// For a word that is part read, how many of its symbols are.
    pub read: Option<usize>,
}

impl Move {
    pub fn along(edge: &Transition, tone: Tone) -> Self {
        Move { label: edge.label, to: edge.to, tone, read: None }
    }
}

#[derive(Clone)]
pub struct Figure<'a> {
    /// Lends its alphabet and its table's columns.
    pub subject: &'a ShownMachine,
    pub count: usize,
    pub state: Rc<dyn Fn(StateId) -> StateLook + 'a>,
    pub moves: Rc<dyn Fn(StateId) -> Vec<Move> + 'a>,
    /// Where the action is. The table scrolls to the first.
    pub focus: Vec<StateId>,
    pub focus_label: Option<Label>,
    /// Whether all that will ever be drawn is known, so that one layout serves every step.
    pub is_whole: bool,
    /// Whether its states are the subject's, and so may be laid out by its file or parse tree.
    pub follows_tree: bool,
    /// States that are the start at some other step.
    pub other_starts: Vec<StateId>,
    /// Whether the start arrow is drawn in the room of an edge that is still to come.
    pub start_borrows_room: bool,
    /// Whether a state accepts at some other step.
    pub ever_accepts: Rc<dyn Fn(StateId) -> bool + 'a>,
    /// What a state stands for, to follow its name in a sentence. Its note will do, if it has one.
    pub meaning: Rc<dyn Fn(StateId) -> Option<String> + 'a>,
    /// Whether later steps will add moves.
    pub is_growing: bool,
    /// Whether its table is of no use without the notes, and so keeps its size in a small room.
    pub needs_its_notes: bool,
    /// Room to keep for badges.
    pub badge_width: usize,
    /// Whether a cell with no move is still to be filled, and so is blank and not `-`.
    pub is_unfilled: Rc<dyn Fn(StateId, Label) -> bool + 'a>,
    /// For edges that carry regexes.
    pub edge_text: Option<Rc<dyn Fn(StateId, StateId) -> String + 'a>>,
    /// The width that such an edge's text has at its widest.
    pub edge_room: Option<Rc<dyn Fn(StateId, StateId) -> usize + 'a>>,
    /// A graph of the same states, whose places they keep.
    pub anchor: Option<&'a Graph>,
}

impl<'a> Figure<'a> {
    pub fn new(
        subject: &'a ShownMachine,
        count: usize,
        state: impl Fn(StateId) -> StateLook + 'a,
        moves: impl Fn(StateId) -> Vec<Move> + 'a,
    ) -> Self {
        Figure {
            subject,
            count,
            state: Rc::new(state),
            moves: Rc::new(moves),
            focus: Vec::new(),
            focus_label: None,
            is_whole: true,
            follows_tree: false,
            other_starts: Vec::new(),
            start_borrows_room: false,
            ever_accepts: Rc::new(|_| false),
            meaning: Rc::new(|_| None),
            is_growing: false,
            needs_its_notes: false,
            badge_width: 0,
            is_unfilled: Rc::new(|_, _| false),
            edge_text: None,
            edge_room: None,
            anchor: None,
        }
    }

    pub fn key(&self, state: StateId) -> StateKey {
        self.subject.key(state)
    }

    pub fn shows(&self, state: StateId) -> bool {
        state.index() < self.count && (self.state)(state).tone != Tone::Hidden
    }

    pub fn focused(self, states: impl IntoIterator<Item = StateId>, label: Option<Label>) -> Self {
        let focus = states.into_iter().take(MOST_IN_FOCUS).collect();
        Figure { focus, focus_label: label, ..self }
    }

    /// Changes how each state looks.
    pub fn with_looks(self, change: impl Fn(StateId, StateLook) -> StateLook + 'a) -> Self {
        let old = self.state.clone();
        Figure { state: Rc::new(move |state| change(state, old(state))), ..self }
    }

    /// Gives each state that shows a new tone, from the one that it has.
    pub fn with_state_tones(self, change: impl Fn(StateId, Tone) -> Tone + 'a) -> Self {
        self.with_looks(move |state, look| match look.tone {
            Tone::Hidden => look,
            tone => StateLook { tone: change(state, tone), ..look },
        })
    }

    /// Gives each move that shows a new tone, from the one that it has.
    pub fn with_move_tones(self, change: impl Fn(Transition, Tone) -> Tone + 'a) -> Self {
        let old = self.moves.clone();
        let moves = move |from| {
            let mut moves = old(from);
            for shown in moves.iter_mut().filter(|shown| shown.tone != Tone::Hidden) {
                let edge = Transition { from, label: shown.label, to: shown.to };
                shown.tone = change(edge, shown.tone);
            }
            moves
        };
        Figure { moves: Rc::new(moves), ..self }
    }

    pub fn with_unfilled(self, is_unfilled: impl Fn(StateId, Label) -> bool + 'a) -> Self {
        Figure { is_unfilled: Rc::new(is_unfilled), ..self }
    }
}
