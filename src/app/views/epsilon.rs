//! The three ε-tables filling, and ε-moves giving way to direct ones.

use anyhow::Result;
use fsm_engine::convert::{EpsilonEvent, EpsilonRemoval, EpsilonTable};
use fsm_engine::{Automaton, Label, StateId, Transition};

use super::log::{Log, Moment};
use super::{NEVER, Opening, Step, View, ViewKind, milestone, minor, ready};
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::scene::{
    Body, Figure, Move, Pane, Scene, ShownMachine, StateLook, Table, Text, Tone, plain,
};
use crate::text::words::{self, agree};

/// Up to this many states, the tables are grids. Past it, each row lists its states.
const LARGEST_GRID: usize = 5;
const TABLES: [(EpsilonTable, &str); 3] = [
    (EpsilonTable::One, "One ε-move"),
    (EpsilonTable::OneOrMore, "One or more"),
    (EpsilonTable::Closure, "ε-closure"),
];

struct Removal {
    subject: ShownMachine,
    log: Log<EpsilonRemoval, EpsilonEvent>,
    /// Each state's new moves, with their steps.
    added: Vec<Vec<(Transition, usize)>>,
    accepts_from: Vec<usize>,
    dropped_at: usize,
    lost: (usize, Vec<StateId>),
    bytes: usize,
}

pub fn open(job: &Job, _: ViewKind) -> Result<Opening> {
    let machine = job.nfa()?;
    ready(Removal {
        subject: ShownMachine::new(&machine),
        log: Log::new(EpsilonRemoval::new(&machine, job.settings.options)?),
        added: vec![Vec::new(); machine.state_count()],
        accepts_from: vec![NEVER; machine.state_count()],
        dropped_at: NEVER,
        lost: (NEVER, Vec::new()),
        bytes: 0,
    })
}

impl Removal {
    fn machine(&self) -> &Automaton {
        &self.subject.machine
    }

    /// The tables are filled row by row, so a row's step follows from its place.
    fn row(&self, table: usize, state: usize, step: usize) -> Option<(&[StateId], Tone)> {
        let born = 1 + table * self.machine().state_count() + state;
        match self.log.event(born).filter(|_| born <= step)? {
            EpsilonEvent::Row { reached: row, .. } => Some((row, Tone::appearing(born, step))),
            _ => None,
        }
    }

    fn row_sentence(&self, table: EpsilonTable, state: StateId, row: &[StateId]) -> String {
        let (machine, name) = (self.machine(), words::name(self.machine(), state));
        let further = row.iter().find(|&&to| {
            machine.targets(state, Label::Epsilon).all(|direct| direct != to) && to != state
        });
        match (table, further) {
            (EpsilonTable::One, _) if row.is_empty() => {
                format!("State {name} has no ε-move, so its row of the first table stays empty.")
            }
            (EpsilonTable::One, _) => format!(
                "State {name} has {} to {}.",
                agree(row.len(), "an ε-move", "ε-moves"),
                words::names(machine, row)
            ),
            (EpsilonTable::OneOrMore, _) if row.is_empty() => {
                format!("With no first ε-move, {name} has no chain of them either.")
            }
            (EpsilonTable::OneOrMore, Some(&far)) => format!(
                "Chains of ε-moves take {name} to {}, as in {}.",
                words::set(machine, row),
                self.path(state, far)
            ),
            (EpsilonTable::OneOrMore, None) => format!(
                "Chains of ε-moves take {name} to {}, and no further.",
                words::set(machine, row)
            ),
            (EpsilonTable::Closure, _) => format!(
                "Zero ε-moves leave {name} where it is, so its ε-closure holds {name} itself too: {}.",
                words::set(machine, row)
            ),
        }
    }

    fn path(&self, from: StateId, to: StateId) -> String {
        words::path(self.machine(), &self.machine().epsilon_path(from, to).unwrap_or_default())
    }

    fn tables(&self, step: usize, focus: Option<StateId>) -> Pane<'_> {
        let (machine, count) = (self.machine(), self.machine().state_count());
        let column = ((step.max(1) - 1) / count).min(2);
        let is_grid = count <= LARGEST_GRID;
        let slot = move |state: StateId, text: &str| {
            format!("{text:0$} ", words::name(machine, state).chars().count())
        };
        let cell = move |table: usize, index: usize| -> Text {
            let mut cell = match self.row(table, index, step) {
                Some((row, tone)) if is_grid => machine
                    .states()
                    .map(|s| {
                        if row.contains(&s) {
                            tone.on(slot(s, "✓"))
                        } else {
                            Tone::Faint.on(slot(s, "·"))
                        }
                    })
                    .collect(),
                Some((row, tone)) => vec![
                    (if row.is_empty() && tone == Tone::Plain { Tone::Faint } else { tone })
                        .on(words::set(machine, row)),
                ],
                None => Vec::new(),
            };
            cell.insert(0, plain("  "));
            cell
        };
        let names: String = machine
            .states()
            .take(LARGEST_GRID)
            .map(|state| slot(state, &words::name(machine, state)))
            .collect();
        let row = move |index: usize| match index.checked_sub(usize::from(is_grid)) {
            None => [Vec::new()]
                .into_iter()
                .chain(TABLES.map(|_| vec![Tone::Heading.on(format!("  {names}"))]))
                .collect(),
            Some(index) => {
                let state = StateId::new(index);
                let head = vec![
                    Tone::Active
                        .when(Some(state) == focus)
                        .on(format!(" {}", words::name(machine, state))),
                ];
                [head].into_iter().chain((0..3).map(|table| cell(table, index))).collect()
            }
        };
        Pane::new(
            "ε-tables",
            Body::Table(Table {
                heading: [Vec::new()]
                    .into_iter()
                    .chain(TABLES.map(|(_, title)| vec![Tone::Heading.on(format!("  {title}"))]))
                    .collect(),
                count: count + usize::from(is_grid),
                focus: (focus.map_or(0, StateId::index), column + 1),
                row: Box::new(row),
            }),
        )
    }

    /// The state that a step is about, and the ε-moves that justify it.
    fn reason(&self, step: usize) -> (Option<StateId>, Vec<(StateId, StateId)>) {
        let machine = self.machine();
        let along = |from, to| {
            machine
                .epsilon_path(from, to)
                .unwrap_or_default()
                .windows(2)
                .map(|pair| (pair[0], pair[1]))
                .collect()
        };
        match self.log.event(step) {
            Some(EpsilonEvent::Row { table, state, reached: row, .. }) => {
                let sources = [*state]
                    .into_iter()
                    .chain(row.iter().copied().filter(|_| *table != EpsilonTable::One));
                (
                    Some(*state),
                    sources
                        .flat_map(|from| machine.epsilon_moves(from))
                        .take(200)
                        .map(|edge| (edge.from, edge.to))
                        .collect(),
                )
            }
            Some(&EpsilonEvent::Added { edge, via, .. }) => {
                (Some(edge.from), along(edge.from, via))
            }
            Some(&EpsilonEvent::Accepts { state, via, .. }) => (Some(state), along(state, via)),
            _ => (None, Vec::new()),
        }
    }

    fn figure(&self, step: usize, is_whole: bool) -> Figure<'_> {
        let (machine, (focus, justifying)) = (self.machine(), self.reason(step));
        let gone = move |state| match Tone::appearing(self.lost.0, step) {
            Tone::Hidden => None,
            _ => self.lost.1.binary_search(&state).ok().map(|_| Tone::Struck),
        };
        let look = move |state: StateId| {
            let (look, accepts_from) = (self.subject.look(state), self.accepts_from[state.index()]);
            let tone = gone(state).unwrap_or(if accepts_from == step {
                Tone::Lit
            } else {
                Tone::Active.when(Some(state) == focus)
            });
            StateLook { accepting: look.accepting || accepts_from <= step, tone, ..look }
        };
        let moves = move |from: StateId| {
            let old = machine.moves(from).iter().map(|edge| match edge.label {
                Label::Epsilon if step > self.dropped_at => (edge, Tone::Hidden),
                Label::Epsilon if step == self.dropped_at => (edge, Tone::Struck),
                Label::Epsilon => (edge, Tone::Active.when(justifying.contains(&(from, edge.to)))),
                _ => (edge, Tone::Plain),
            });
            let new = self.added[from.index()]
                .iter()
                .map(|(edge, born)| (edge, Tone::appearing(*born, step)));
            let or_gone =
                |tone| if tone == Tone::Hidden { tone } else { gone(from).unwrap_or(tone) };
            old.chain(new)
                .map(|(edge, tone)| Move { label: edge.label, to: edge.to, tone: or_gone(tone) })
                .collect()
        };
        let label = if let Some(EpsilonEvent::Added { edge, .. }) = self.log.event(step) {
            Some(edge.label)
        } else {
            None
        };
        Figure {
            is_whole,
            follows_tree: true,
            ..Figure::new(&self.subject, machine.state_count(), look, moves)
        }
        .focused(focus, label)
    }

    fn is_first_added(&self, step: usize, edge: Transition) -> bool {
        self.added[edge.from.index()].first().is_some_and(|first| first.1 == step)
    }
}

impl View for Removal {
    fn advance(&mut self) -> Result<bool> {
        let Some((step, event)) = self.log.advance()? else { return Ok(false) };
        match event {
            Some(EpsilonEvent::Row { reached: row, .. }) => self.bytes += 4 * row.len(),
            Some(EpsilonEvent::Added { edge, .. }) => {
                self.added[edge.from.index()].push((edge, step));
                self.bytes += 24;
            }
            Some(EpsilonEvent::Accepts { state, .. }) => self.accepts_from[state.index()] = step,
            Some(EpsilonEvent::EpsilonsDropped) => self.dropped_at = step,
            Some(EpsilonEvent::Unreachable(states)) => self.lost = (step, states),
            _ => {}
        }
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.log.step_count()
    }

    fn bytes(&self) -> usize {
        self.log.bytes() + self.bytes
    }

    fn step(&self, step: usize) -> Step {
        self.log.step(step, |event| match *event {
            EpsilonEvent::Row { state, .. } => Step {
                event: "row",
                is_milestone: state.index() + 1 == self.machine().state_count(),
            },
            EpsilonEvent::Added { edge, .. } => {
                Step { event: "add-move", is_milestone: self.is_first_added(step, edge) }
            }
            EpsilonEvent::Accepts { .. } => minor("accepting"),
            EpsilonEvent::EpsilonsDropped => milestone("drop-epsilon"),
            _ => milestone("unreachable"),
        })
    }

    fn sentence(&self, step: usize) -> String {
        let machine = self.machine();
        let name = |state| words::name(machine, state);
        match self.log.at(step) {
            Moment::Intro => "To remove ε-moves, first find where they lead. Three tables do that: by one ε-move, by one or more, and by zero or more, which is the ε-closure.".into(),
            Moment::Event(EpsilonEvent::Row { table, state, reached: row, .. }) => self.row_sentence(*table, *state, row),
            Moment::Event(&EpsilonEvent::Added { edge, via, .. }) => {
                let (symbol, from, to) = (machine.label_name(edge.label), name(edge.from), name(edge.to));
                format!("State {from} gains a move on {symbol} to {to}: ε-moves take it to {} ({}), which has that move.", name(via), self.path(edge.from, via))
            }
            Moment::Event(&EpsilonEvent::Accepts { state, via, .. }) => {
                format!("State {} turns accepting: ε-moves take it to {} ({}), which accepts.", name(state), name(via), self.path(state, via))
            }
            Moment::Event(EpsilonEvent::EpsilonsDropped) => "Each state can now do directly all that ε-moves let it do, so the ε-moves go.".into(),
            Moment::Event(EpsilonEvent::Unreachable(lost)) if !lost.is_empty() => {
                format!("Now no path from the start reaches {}, so {} too.", words::states(machine, lost), agree(lost.len(), "it goes", "they go"))
            }
            Moment::Event(_) => "The start still reaches every state, so they all stay.".into(),
            Moment::Done => format!("Done: an NFA of {} with no ε-move, which accepts the same strings.", words::count(machine.state_count() - self.lost.1.len(), "state")),
        }
    }

    fn scene(&self, step: usize, is_whole: bool) -> Scene<'_> {
        let figure = self.figure(step, is_whole);
        let tables = self.tables(step, figure.focus.first().copied());
        Scene {
            columns: vec![vec![figure.table("Transitions")], vec![tables]],
            diagrams: vec![figure.diagram("")],
            ..Scene::default()
        }
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let machine = self.machine();
        let mut questions = match self.log.event(step) {
            Some(EpsilonEvent::Row { table, state, reached: row, .. })
                if !machine.epsilon_moves(*state).is_empty() =>
            {
                vec![match table {
                    EpsilonTable::Closure => questions::closure(machine, *state, false),
                    _ => questions::epsilon_row(
                        machine,
                        *state,
                        row.clone(),
                        *table == EpsilonTable::One,
                    ),
                }]
            }
            Some(&EpsilonEvent::Added { edge, .. }) if self.is_first_added(step, edge) => {
                questions::inherited_moves(machine, edge.from)
            }
            _ => Vec::new(),
        };
        if step == 3 * machine.state_count() + 1 && machine.state_count() <= 200 {
            questions.push(questions::accepting_without_epsilon(machine));
        }
        questions.into_iter().map(|question| question.shown_at(step - 1)).collect()
    }
}
