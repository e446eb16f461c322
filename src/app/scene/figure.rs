//! A machine at one step, with every state and move in its tone. One figure feeds both the
//! transition table and the diagram, so the two cannot disagree.

use std::rc::Rc;

use fsm_engine::layout::Graph;
use fsm_engine::{Automaton, Label, StateId, Transition};

use super::{Body, Pane, Table, Text, Tone, plain};
use crate::text::words;

const MOST_COLUMNS: usize = 48;
const MOST_IN_A_CELL: usize = 12;

/// A machine and its table's columns, which take a pass over the whole machine to find.
#[derive(Clone, Debug)]
pub struct ShownMachine {
    pub machine: Automaton,
    columns: Vec<Label>,
    pub deterministic: bool,
}

impl ShownMachine {
    pub fn new(machine: &Automaton) -> Self {
        let others = machine
            .transitions()
            .iter()
            .map(|edge| edge.label)
            .filter(|label| !matches!(label, Label::Symbol(_)));
        Self::with_columns(machine, others)
    }

    /// With a column for each symbol, and these.
    pub fn with_columns(machine: &Automaton, others: impl IntoIterator<Item = Label>) -> Self {
        let mut columns: Vec<_> = machine.alphabet().symbols().map(Label::Symbol).collect();
        columns.extend(others.into_iter().collect::<std::collections::BTreeSet<_>>());
        ShownMachine {
            machine: machine.clone(),
            columns,
            deterministic: machine.is_deterministic(),
        }
    }

    /// The machine as it stands, in these tones.
    pub fn figure<'a>(
        &'a self,
        state: impl Fn(StateId) -> Tone + 'a,
        edge: impl Fn(&Transition) -> Tone + 'a,
    ) -> Figure<'a> {
        let machine = &self.machine;
        let moves = move |from| {
            machine
                .moves(from)
                .iter()
                .map(|m| Move { label: m.label, to: m.to, tone: edge(m) })
                .collect()
        };
        let look = move |id| StateLook { tone: state(id), ..self.look(id) };
        Figure { follows_tree: true, ..Figure::new(self, machine.state_count(), look, moves) }
    }

    pub fn plain_figure(&self) -> Figure<'_> {
        self.figure(|_| Tone::Plain, |_| Tone::Plain)
    }

    /// Where the machine is: one state by its name if it is deterministic, and otherwise a set.
    pub fn place(&self, states: &[StateId]) -> String {
        if self.deterministic {
            words::state_or_set(&self.machine, states)
        } else {
            words::set(&self.machine, states)
        }
    }

    pub fn look(&self, state: StateId) -> StateLook {
        let machine = &self.machine;
        StateLook {
            name: words::name(machine, state),
            start: state == machine.start(),
            accepting: machine.is_accepting(state),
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
    /// Whether all that will ever be drawn is known, if hidden, so that one layout serves every step.
    pub is_whole: bool,
    /// Whether its states are the subject's, and so may be laid out by its parse tree.
    pub follows_tree: bool,
    /// States that are the start at some other step.
    pub other_starts: Vec<StateId>,
    /// Room to keep for badges.
    pub badge_width: usize,
    /// Whether a row with no move in a column is still to be filled, and so is blank and not `-`.
    pub is_unfilled: Rc<dyn Fn(StateId, Label) -> bool + 'a>,
    /// For edges that carry regexes.
    pub edge_text: Option<Rc<dyn Fn(StateId, StateId) -> String + 'a>>,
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
            badge_width: 0,
            is_unfilled: Rc::new(|_, _| false),
            edge_text: None,
            anchor: None,
        }
    }

    pub fn focused(self, states: impl IntoIterator<Item = StateId>, label: Option<Label>) -> Self {
        Figure {
            focus: states.into_iter().take(MOST_IN_A_CELL).collect(),
            focus_label: label,
            ..self
        }
    }

    pub fn restyled(self, change: impl Fn(StateId, StateLook) -> StateLook + 'a) -> Self {
        let old = self.state.clone();
        Figure { state: Rc::new(move |state| change(state, old(state))), ..self }
    }

    /// Titled `Diagram`, and with what it shows where there are two.
    pub fn diagram(&self, of: &str) -> Pane<'a> {
        Pane::new(
            if of.is_empty() { "Diagram".into() } else { format!("Diagram · {of}") },
            Body::Diagram(self.clone()),
        )
    }

    pub fn table(&self, title: impl Into<String>) -> Pane<'a> {
        let all = &self.subject.columns;
        let focus = self.focus_label.and_then(|label| all.binary_search(&label).ok()).unwrap_or(0);
        let first =
            focus.saturating_sub(MOST_COLUMNS / 2).min(all.len().saturating_sub(MOST_COLUMNS));
        let columns = &all[first..all.len().min(first + MOST_COLUMNS)];
        let head = |&label: &Label| {
            let tone = if Some(label) == self.focus_label { Tone::Active } else { Tone::Heading };
            vec![plain(" "), tone.on(self.subject.machine.label_name(label)), plain(" ")]
        };
        let left_out = (columns.len() < all.len())
            .then(|| vec![Tone::Faint.on(format!("… {} in all", all.len()))]);
        let figure = self.clone();
        Pane::new(
            title,
            Body::Table(Table {
                heading: [Vec::new()]
                    .into_iter()
                    .chain(columns.iter().map(head))
                    .chain(left_out)
                    .collect(),
                count: self.count,
                focus: (self.focus.first().map_or(0, |state| state.index()), 1 + focus - first),
                row: Box::new(move |index| figure.row(StateId::new(index), columns)),
            }),
        )
    }

    fn row(&self, state: StateId, columns: &[Label]) -> Vec<Text> {
        let (look, moves) = ((self.state)(state), (self.moves)(state));
        let is_hidden = look.tone == Tone::Hidden;
        let or_hidden = |tone| if is_hidden { Tone::Hidden } else { tone };
        let mut head = vec![
            or_hidden(if look.tone == Tone::Lit { Tone::Active } else { look.tone })
                .on(look.tone.sign().unwrap_or(' ')),
            or_hidden(Tone::Plain).on(match (look.start, look.accepting) {
                (true, true) => "→*",
                (true, false) => " →",
                (false, true) => " *",
                (false, false) => "  ",
            }),
            look.tone.on(look.name),
        ];
        for extra in [format!("{:1$}", look.badge, self.badge_width), look.note]
            .into_iter()
            .filter(|extra| !extra.is_empty())
        {
            head.extend([
                plain(" "),
                (if look.tone == Tone::Lit { Tone::Active } else { look.tone }).on(extra),
            ]);
        }
        let cell = |&label: &Label| {
            let is_blank = is_hidden || (self.is_unfilled)(state, label);
            self.cell(
                moves
                    .iter()
                    .filter(|m| m.label == label && (self.is_whole || m.tone != Tone::Hidden))
                    .collect(),
                is_blank,
            )
        };
        [head].into_iter().chain(columns.iter().map(cell)).collect()
    }

    /// Brackets take the place of spaces round what is lit, so that no column changes its width.
    fn cell(&self, mut moves: Vec<&Move>, is_blank: bool) -> Text {
        moves.sort_by_key(|m| m.tone == Tone::Hidden);
        let is_empty = moves.iter().all(|m| m.tone == Tone::Hidden);
        let mut cell = Vec::new();
        let mut was_lit = false;
        for (index, m) in moves.iter().take(MOST_IN_A_CELL).enumerate() {
            let is_lit = m.tone == Tone::Lit;
            cell.push(match (was_lit, is_lit) {
                (true, true) => Tone::Lit.on(" "),
                (true, false) => Tone::Lit.on("]"),
                (false, true) => Tone::Lit.on("["),
                (false, false) => plain(" "),
            });
            let StateLook { name, badge, .. } = (self.state)(m.to);
            if index == 0 && is_empty && !is_blank {
                cell.extend([
                    Tone::Faint.on("-"),
                    Tone::Hidden.on(name.chars().skip(1).collect::<String>()),
                ]);
            } else {
                cell.push(m.tone.on(name));
                if self.badge_width > 0 {
                    let badge = if badge.is_empty() {
                        " ".repeat(self.badge_width + 1)
                    } else {
                        format!("·{badge:0$}", self.badge_width)
                    };
                    cell.push((if is_lit { Tone::Lit } else { Tone::Faint }).on(badge));
                }
            }
            was_lit = is_lit;
        }
        if moves.is_empty() {
            cell.push(Tone::Faint.on(if is_blank { "  " } else { " -" }));
        }
        cell.push(if was_lit { Tone::Lit.on("]") } else { plain(" ") });
        cell.extend((moves.len() > MOST_IN_A_CELL).then(|| Tone::Faint.on("…")));
        cell
    }
}
