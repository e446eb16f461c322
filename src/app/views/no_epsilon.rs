//! The three ε-tables filling, and ε-moves giving way to direct ones.

use anyhow::Result;
use fsm_engine::convert::{EpsilonEvent, EpsilonRemoval, EpsilonTable};
use fsm_engine::{Algorithm, Automaton, Label, StateId};

use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::lesson::{
    Age, At, Film, Lesson, Marks, Method, Moment, Now, Opening, Ruling, Sentence, Stamp, StepKind,
    Steps, View, Yields, record,
};
use crate::scene::{Body, Figure, Pane, Scene, ShownMachine, Table, Text, Tone, plain};
use crate::text::words::{self, agree};

pub static VIEW: View = View {
    name: "no-epsilon",
    tab: "No-ε",
    about: "The ε-tables, then ε-removal",
    methods: &[Method {
        sample: "@epsilon-loops",
        opening: Opening::FromJob(open),
        yields: Yields::Machine(|job| {
            Ok(EpsilonRemoval::new(&job.nfa()?, job.settings.options)?.finish()?)
        }),
        ..Method::USUAL
    }],
    ..View::USUAL
};

const TITLES: [&str; 3] = ["One ε-move", "One or more", "ε-closure"];
/// Up to this many states, the tables are grids. Past it, each row lists its states.
const LARGEST_GRID: usize = 5;
const MOST_LIT_MOVES: usize = 200;
/// Nobody lists the accepting states of a larger machine.
const MOST_STATES_TO_ASK: usize = 200;

struct Removal {
    removal: EpsilonRemoval,
    film: Film,
    /// When each row is filled, by its table's column on screen and its state.
    rows: Marks<(usize, StateId)>,
    /// When each state gains its first move.
    first_gain: Marks<StateId>,
    epsilons_dropped: Stamp,
}

fn open(job: &Job) -> Result<Box<dyn Steps>> {
    let machine = job.nfa()?;
    Ok(record(Removal {
        removal: EpsilonRemoval::new(&machine, job.settings.options)?,
        film: Film::editing(ShownMachine::new(&machine)),
        rows: Marks::default(),
        first_gain: Marks::default(),
        epsilons_dropped: Stamp::default(),
    }))
}

fn column_of(table: EpsilonTable) -> usize {
    match table {
        EpsilonTable::One => 0,
        EpsilonTable::OneOrMore => 1,
        EpsilonTable::Closure => 2,
    }
}

/// The state that a step is about.
fn subject_of(at: At<EpsilonEvent>) -> Option<StateId> {
    match *at.event()? {
        EpsilonEvent::Row { state, .. } | EpsilonEvent::Accepts { state, .. } => Some(state),
        EpsilonEvent::Added { edge, .. } => Some(edge.from),
        _ => None,
    }
}

impl Removal {
    fn machine(&self) -> &Automaton {
        &self.film.shown.machine
    }

    fn name(&self, state: StateId) -> String {
        self.film.shown.name(state)
    }

    fn path(&self, from: StateId, to: StateId) -> Vec<StateId> {
        self.machine().epsilon_path(from, to).unwrap_or_default()
    }

    fn spelled_path(&self, from: StateId, to: StateId) -> String {
        words::path(self.machine(), &self.path(from, to))
    }

    fn say_row(&self, table: EpsilonTable, state: StateId, row: &[StateId]) -> String {
        let name = self.name(state);
        let set = self.film.shown.set(row);
        match table {
            EpsilonTable::One if row.is_empty() => {
                format!("State {name} has no ε-move, so its row of the first table stays empty.")
            }
            EpsilonTable::One => format!(
                "State {name} has {} to {}.",
                agree(row.len(), "an ε-move", "ε-moves"),
                words::names(self.machine(), row)
            ),
            EpsilonTable::OneOrMore if row.is_empty() => {
                format!("With no first ε-move, {name} has no chain of them either.")
            }
            EpsilonTable::OneOrMore => {
                let direct: Vec<StateId> = self.machine().targets(state, Label::Epsilon).collect();
                let example = match row.iter().find(|&to| *to != state && !direct.contains(to)) {
                    Some(&far) => format!("as in {}", self.spelled_path(state, far)),
                    None => "and no further".into(),
                };
                format!("Chains of ε-moves take {name} to {set}, {example}.")
            }
            EpsilonTable::Closure => format!(
                "Zero ε-moves leave {name} where it is, so its ε-closure holds {name} itself too: \
                 {set}."
            ),
        }
    }

    fn say_event(&self, event: &EpsilonEvent) -> String {
        match event {
            EpsilonEvent::Row { table, state, reached, .. } => {
                self.say_row(*table, *state, reached)
            }
            &EpsilonEvent::Added { edge, via, .. } => format!(
                "State {} gains a move on {} to {}: ε-moves take it to {} ({}), which has that \
                 move.",
                self.name(edge.from),
                self.machine().label_name(edge.label),
                self.name(edge.to),
                self.name(via),
                self.spelled_path(edge.from, via)
            ),
            &EpsilonEvent::Accepts { state, via, .. } => format!(
                "State {} turns accepting: ε-moves take it to {} ({}), which accepts.",
                self.name(state),
                self.name(via),
                self.spelled_path(state, via)
            ),
            EpsilonEvent::EpsilonsDropped => {
                "Each state can now do directly all that ε-moves let it do, so the ε-moves go."
                    .into()
            }
            EpsilonEvent::Unreachable(lost) if !lost.is_empty() => format!(
                "Now no path from the start reaches {}, so {} too.",
                words::states(self.machine(), lost),
                agree(lost.len(), "it goes", "they go")
            ),
            _ => "The start still reaches every state, so they all stay.".into(),
        }
    }

    fn is_grid(&self) -> bool {
        self.machine().state_count() <= LARGEST_GRID
    }

    /// Text in a state's column of a grid.
    fn under(&self, state: StateId, text: &str) -> String {
        let width = self.name(state).chars().count();
        format!("{text:width$} ")
    }

    fn cell(&self, column: usize, state: StateId, at: At<EpsilonEvent>) -> Text {
        let mut cell = vec![plain("  ")];
        let filled = self.rows.stamp((column, state));
        let event = filled.step().and_then(|step| at.rewound_to(step).event());
        let (Some(EpsilonEvent::Row { reached, .. }), true) = (event, filled.has_come(at.step))
        else {
            return cell;
        };

        let tone = filled.age(at.step).tone();
        if !self.is_grid() {
            let tone = tone.or(Tone::Faint.when(reached.is_empty()));
            cell.push(tone.on(self.film.shown.set(reached)));
            return cell;
        }
        for other in self.machine().states() {
            let (tone, sign) =
                if reached.contains(&other) { (tone, "✓") } else { (Tone::Faint, "·") };
            cell.push(tone.on(self.under(other, sign)));
        }
        cell
    }

    /// The row that names a grid's columns.
    fn grid_heading(&self) -> Vec<Text> {
        let states = self.machine().states();
        let names: String = states.map(|state| self.under(state, &self.name(state))).collect();
        let mut row = vec![Vec::new()];
        row.extend(TITLES.map(|_| vec![Tone::Heading.on(format!("  {names}"))]));
        row
    }

    fn tables<'a>(&'a self, at: At<'a, EpsilonEvent>) -> Pane<'a> {
        let focus = subject_of(at);
        let column = match at.moment() {
            Moment::Intro => column_of(EpsilonTable::One),
            Moment::Event(EpsilonEvent::Row { table, .. }) => column_of(*table),
            _ => column_of(EpsilonTable::Closure),
        };
        let rows_above = usize::from(self.is_grid());
        let row = move |index: usize| {
            let Some(state) = index.checked_sub(rows_above).map(StateId::new) else {
                return self.grid_heading();
            };
            let name = Tone::Active.when(Some(state) == focus).on(format!(" {}", self.name(state)));
            let mut row = vec![vec![name]];
            row.extend((0..TITLES.len()).map(|column| self.cell(column, state, at)));
            row
        };

        let mut heading = vec![Vec::new()];
        heading.extend(TITLES.map(|title| vec![Tone::Heading.on(format!("  {title}"))]));
        let table = Table {
            figure: None,
            heading,
            count: rows_above + self.machine().state_count(),
            focus: (focus.map_or(0, StateId::index), 1 + column),
            row: Box::new(row),
        };
        Pane::new("ε-tables", Body::Table(table))
    }

    /// The ends of the ε-moves that justify a step.
    fn justifying(&self, at: At<EpsilonEvent>) -> Vec<(StateId, StateId)> {
        let along = |from, to| {
            self.path(from, to).windows(2).map(|ends| (ends[0], ends[1])).collect::<Vec<_>>()
        };
        match at.event() {
            Some(EpsilonEvent::Row { table, state, reached, .. }) => {
                let further = if *table == EpsilonTable::One { &[] } else { &reached[..] };
                let sources = std::iter::once(state).chain(further);
                let moves = sources.flat_map(|&from| self.machine().epsilon_moves(from));
                moves.take(MOST_LIT_MOVES).map(|edge| (edge.from, edge.to)).collect()
            }
            Some(&EpsilonEvent::Added { edge, via, .. }) => along(edge.from, via),
            Some(&EpsilonEvent::Accepts { state, via, .. }) => along(state, via),
            _ => Vec::new(),
        }
    }

    fn figure(&self, at: At<EpsilonEvent>) -> Figure<'_> {
        let focus = subject_of(at);
        let label = match at.event() {
            Some(EpsilonEvent::Added { edge, .. }) => Some(edge.label),
            _ => None,
        };
        let justifying = self.justifying(at);
        let dropping = self.epsilons_dropped.age(at.step);
        (self.film.figure(at.step, at.is_whole))
            .with_state_tones(move |state, tone| tone.or(Tone::Active.when(Some(state) == focus)))
            .with_move_tones(move |edge, tone| match (edge.label, dropping) {
                (Label::Epsilon, Age::ToCome) => {
                    Tone::Active.when(justifying.contains(&(edge.from, edge.to)))
                }
                (Label::Epsilon, Age::New) => Tone::Struck,
                (Label::Epsilon, Age::Old) => Tone::Hidden,
                _ => tone,
            })
            .focused(focus, label)
    }
}

impl Lesson for Removal {
    type Event = EpsilonEvent;

    fn next_event(&mut self) -> Option<fsm_engine::Result<EpsilonEvent>> {
        self.removal.next()
    }

    fn apply(&mut self, event: &EpsilonEvent, now: &mut Now) -> StepKind {
        match event {
            EpsilonEvent::Row { table, state, reached, .. } => {
                self.rows.mark(now, (column_of(*table), *state));
                now.keep(size_of_val(&reached[..]));
                let is_bottom_row = state.index() + 1 == self.machine().state_count();
                StepKind { event: "row", is_milestone: is_bottom_row }
            }
            &EpsilonEvent::Added { edge, .. } => {
                self.film.add_move(now, edge);
                let is_first = !self.first_gain.has(edge.from, now.step());
                if is_first {
                    self.first_gain.mark(now, edge.from);
                }
                StepKind { event: "add-move", is_milestone: is_first }
            }
            &EpsilonEvent::Accepts { state, .. } => {
                self.film.set_accepting(now, state, true);
                StepKind::minor("accepting")
            }
            EpsilonEvent::EpsilonsDropped => {
                self.epsilons_dropped.set(now);
                StepKind::milestone("drop-epsilon")
            }
            EpsilonEvent::Unreachable(lost) => {
                for &state in lost {
                    self.film.strike_state(now, state);
                }
                StepKind::milestone("unreachable")
            }
            _ => unreachable!("the engine has no other event"),
        }
    }

    fn say(&self, at: At<EpsilonEvent>) -> Sentence {
        match at.moment() {
            Moment::Intro => {
                "To remove ε-moves, first find where they lead. Three tables do that: by one \
                 ε-move, by one or more, and by zero or more, which is the ε-closure."
                    .into()
            }
            Moment::Event(event) => self.say_event(event).into(),
            Moment::Done => {
                let states = self.machine().states();
                let kept = states.filter(|&state| !self.film.is_struck(state, at.step));
                Ruling::Done.with(format!(
                    "an NFA of {} with no ε-move, which accepts the same strings.",
                    words::count(kept.count(), "state")
                ))
            }
        }
    }

    fn scene<'a>(&'a self, at: At<'a, EpsilonEvent>) -> Scene<'a> {
        let figure = self.figure(at);
        Scene {
            columns: vec![vec![figure.table("Transitions")], vec![self.tables(at)]],
            diagrams: vec![figure.diagram()],
            ..Scene::default()
        }
    }

    fn ask(&self, at: At<EpsilonEvent>) -> Vec<Question> {
        let machine = self.machine();
        let mut asked = match at.event() {
            Some(EpsilonEvent::Row { state, .. }) if machine.epsilon_moves(*state).is_empty() => {
                Vec::new()
            }
            Some(EpsilonEvent::Row { table: EpsilonTable::Closure, state, .. }) => {
                vec![questions::closure(machine, *state, false)]
            }
            Some(EpsilonEvent::Row { table, state, reached, .. }) => {
                let by_exactly_one = *table == EpsilonTable::One;
                vec![questions::epsilon_row(machine, *state, reached.clone(), by_exactly_one)]
            }
            Some(EpsilonEvent::Added { edge, .. })
                if self.first_gain.age(edge.from, at.step) == Age::New =>
            {
                questions::inherited_moves(machine, edge.from)
            }
            _ => Vec::new(),
        };

        let is_row = |at: At<EpsilonEvent>| matches!(at.event(), Some(EpsilonEvent::Row { .. }));
        let tables_are_just_full = is_row(at.before()) && !is_row(at);
        if tables_are_just_full && machine.state_count() <= MOST_STATES_TO_ASK {
            asked.push(questions::accepting_without_epsilon(machine));
        }
        asked
    }
}
