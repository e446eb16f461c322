//! State elimination: states going one at a time, and their labels combining into a regex.

use std::collections::BTreeMap;
use std::rc::Rc;

use anyhow::Result;
use fsm_engine::convert::{Bypass, Elimination, EliminationEvent, TermId};
use fsm_engine::layout::{Graph, Look};
use fsm_engine::{Algorithm, Automaton, Label, StateId};
use rustc_hash::FxHashSet;

use crate::job::settings::Settings;
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::lesson::{
    Age, At, Lesson, Marks, Method, Moment, Now, Opening, Ruling, Sentence, Step, StepKind, Steps,
    Track, View, Yields, record,
};
use crate::scene::{Figure, Move, Pane, Scene, ShownMachine, StateLook, Tone, plain};
use crate::text::words;

pub static VIEW: View = View {
    name: "regex",
    tab: "Regex",
    about: "Back to a regex, by state elimination",
    methods: &[Method {
        sample: "@has-aab",
        takes_order: true,
        milestone: "state",
        opening: Opening::FromJob(open),
        yields: Yields::Regex(|job| Ok(Elimination::new(&job.machine()?)?.finish()?)),
        ..Method::USUAL
    }],
    ..View::USUAL
};

/// The Edges pane lists this many states' edges, round the one that is going.
const MOST_LISTED_STATES: usize = 60;
const MOST_EDGES_OF_A_STATE: usize = 200;
/// How long a label may be: as a part of a sentence, in a diagram and in the list.
const IN_A_SENTENCE: usize = 24;
const IN_A_DIAGRAM: usize = 18;
const IN_THE_LIST: usize = 2_000;
/// Up to this many edges over the whole story, the diagram keeps a place for each from the start.
const MOST_EDGES_PLANNED: usize = 30;

struct Eliminating {
    given: ShownMachine,
    settings: Settings,
    elimination: Elimination,
    start_name: String,
    end_name: String,
    /// By source, and then by target.
    labels: Vec<BTreeMap<StateId, Track<TermId>>>,
    removed: Marks<StateId>,
    picked: Track<StateId>,
    /// The first graph, whose places every later one keeps.
    anchor: Graph,
    /// Each edge that is ever drawn, with the width of its widest label. It stops growing once it
    /// is past [`MOST_EDGES_PLANNED`].
    widest: BTreeMap<(StateId, StateId), usize>,
}

fn open(job: &Job) -> Result<Box<dyn Steps>> {
    let machine = job.machine()?;
    let elimination = Elimination::new(&machine)?;
    Ok(record(Eliminating {
        given: ShownMachine::new(&machine),
        settings: job.settings.clone(),
        start_name: unused_name(&machine, "in"),
        end_name: unused_name(&machine, "out"),
        labels: vec![BTreeMap::new(); elimination.end().index() + 1],
        elimination,
        removed: Marks::default(),
        picked: Track::default(),
        anchor: Graph::default(),
        widest: BTreeMap::new(),
    }))
}

/// With as many primes as it takes.
fn unused_name(machine: &Automaton, stem: &str) -> String {
    let names = machine.states().map(|state| machine.name(state));
    let taken: FxHashSet<_> = names.filter(|name| name.starts_with(stem)).collect();
    let mut name = stem.to_string();
    while taken.contains(name.as_str()) {
        name.push('\'');
    }
    name
}

struct Edge {
    from: StateId,
    to: StateId,
    label: TermId,
    tone: Tone,
}

impl Eliminating {
    fn name(&self, state: StateId) -> String {
        if state == self.elimination.start() {
            self.start_name.clone()
        } else if state == self.elimination.end() {
            self.end_name.clone()
        } else {
            self.given.name(state)
        }
    }

    fn text(&self, label: TermId, most: usize) -> String {
        let Ok(regex) = self.elimination.regex(label) else { return String::new() };
        words::clip(&regex.print_node(regex.root(), self.settings.syntax()), most)
    }

    /// The state that has been picked and has not yet gone.
    fn going(&self, step: Step) -> Option<StateId> {
        self.picked.at(step).copied().filter(|&state| !self.removed.has(state, step))
    }

    fn set_label(&mut self, now: &mut Now, from: StateId, label: TermId, to: StateId) {
        /// About what the engine keeps for a label.
        const ENGINE_BYTES: usize = 128;
        now.keep(ENGINE_BYTES);
        self.labels[from.index()].entry(to).or_default().set(now, label);
        if self.widest.len() <= MOST_EDGES_PLANNED {
            self.keep_room(from, &self.text(label, IN_A_DIAGRAM), to);
        }
    }

    fn keep_room(&mut self, from: StateId, text: &str, to: StateId) {
        let widest = self.widest.entry((from, to)).or_default();
        *widest = self.settings.glyphs.width(text).max(*widest);
    }

    /// The label of an edge of the given machine, if it has that edge.
    fn given_text(&self, from: StateId, to: StateId) -> Option<String> {
        let machine = &self.given.machine;
        if from.index() >= machine.state_count() {
            return None;
        }
        let (_, labels) = machine.edges(from).into_iter().find(|&(target, _)| target == to)?;
        Some(words::clip(&machine.joined_label(&labels), IN_A_DIAGRAM))
    }

    fn prepare(&mut self, now: &mut Now, edges: &[(StateId, TermId, StateId)]) {
        for &(from, label, to) in edges {
            self.set_label(now, from, label, to);
        }
        // A state that is of any use has some way on.
        for state in self.given.machine.states() {
            if self.labels[state.index()].is_empty() {
                self.removed.mark(now, state);
            }
        }
        if self.labels.len() > MOST_LISTED_STATES {
            return;
        }
        for index in 0..self.labels.len() {
            let mut look = Look::new("");
            look.start = index == self.elimination.start().index();
            self.anchor.add_node(look);
        }
        for (from, _, to) in edges {
            self.anchor.add_edge(from.index(), to.index(), Look::new(""));
        }
        let machine = self.given.machine.clone();
        for edge in machine.transitions() {
            if self.widest.len() <= MOST_EDGES_PLANNED {
                let text = self.given_text(edge.from, edge.to).unwrap_or_default();
                self.keep_room(edge.from, &text, edge.to);
            }
        }
    }

    fn say_prepared(&self, step: Step) -> String {
        let mut sentence = format!(
            "Add a new start, {}, and one accepting state, {}, joined on by ε. Nothing enters the \
             one or leaves the other, so every old state can go.",
            self.start_name, self.end_name
        );
        let machine = &self.given.machine;
        let useless: Vec<StateId> =
            machine.states().filter(|&state| self.removed.age(state, step) == Age::New).collect();
        if !useless.is_empty() {
            let useless = words::states(machine, &useless);
            sentence += &format!(" No accepting path uses {useless}, which can simply go.");
        }
        sentence
    }

    /// The parts of `into around* out`, before any simplifying.
    fn recipe(&self, bypass: &Bypass) -> String {
        let into = self.text(bypass.into, IN_A_SENTENCE);
        let out = self.text(bypass.out, IN_A_SENTENCE);
        match bypass.around.map(|label| self.text(label, IN_A_SENTENCE)) {
            Some(around) => {
                format!("reads {into}, goes round {around} any number of times, then reads {out}")
            }
            None => format!("reads {into}, then reads {out}"),
        }
    }

    fn say_bypass(&self, bypass: &Bypass) -> String {
        let path = [bypass.from, bypass.via, bypass.to].map(|state| self.name(state)).join(" → ");
        let new = self.text(bypass.new, 50);
        let result = match bypass.old.map(|old| self.text(old, IN_A_SENTENCE)) {
            Some(old) => {
                format!("Joined with the edge that was there, {old}, and simplified, that is {new}")
            }
            None => format!("A direct edge takes its place: {new}"),
        };
        format!("The path {path} {}. {result}.", self.recipe(bypass))
    }

    fn say_done(&self) -> String {
        match self.elimination.last_label() {
            Some(label) => {
                format!("one edge is left, and its label is the regex: {}", self.text(label, 140))
            }
            None => format!(
                "no edge leads from {} to {}, so the machine accepts nothing. Its regex is ∅.",
                self.start_name, self.end_name
            ),
        }
    }

    fn edge(&self, from: StateId, to: StateId, at: At<EliminationEvent>) -> Option<Edge> {
        if self.removed.has(from, at.step) || self.removed.has(to, at.step) {
            return None;
        }
        let labels = self.labels[from.index()].get(&to)?;
        let label = *labels.at(at.step)?;
        let tone = match at.event() {
            Some(EliminationEvent::Prepared(_)) => {
                Tone::Lit.when(from == self.elimination.start() || to == self.elimination.end())
            }
            _ if labels.is_set_at(at.step) => Tone::Lit,
            Some(&EliminationEvent::Picked(state)) => {
                Tone::Source.when(from == state || to == state)
            }
            Some(EliminationEvent::Bypassed(bypass)) => {
                let via = bypass.via;
                let path = [(bypass.from, via), (via, via), (via, bypass.to)];
                Tone::Source.when(path.contains(&(from, to)))
            }
            _ => Tone::Plain,
        };
        Some(Edge { from, to, label, tone })
    }

    fn edges_from(&self, from: StateId, at: At<EliminationEvent>) -> impl Iterator<Item = Edge> {
        self.labels[from.index()].keys().filter_map(move |&to| self.edge(from, to, at))
    }

    fn edge_list(&self, at: At<EliminationEvent>) -> Pane<'_> {
        let centre = self.going(at.step).map_or(0, StateId::index);
        let first = centre.saturating_sub(MOST_LISTED_STATES / 2);
        let near = (first..self.given.machine.state_count()).map(StateId::new);
        let listed = near.filter(|&state| !self.removed.has(state, at.step));
        let mut edges = Vec::new();
        for from in [self.elimination.start()].into_iter().chain(listed.take(MOST_LISTED_STATES)) {
            edges.extend(self.edges_from(from, at).take(MOST_EDGES_OF_A_STATE));
        }

        let first_in = |tone| edges.iter().position(|edge| edge.tone == tone);
        let focus = first_in(Tone::Lit).or(first_in(Tone::Source)).unwrap_or(0);
        let ends = |edge: &Edge| format!("{} → {}", self.name(edge.from), self.name(edge.to));
        let width = edges.iter().map(|edge| ends(edge).chars().count()).max().unwrap_or(0);
        Pane::lines("Edges", edges.len(), focus, move |index| {
            let edge = &edges[index];
            let sign = edge.tone.sign().unwrap_or(' ');
            let label = edge.tone.on(self.text(edge.label, IN_THE_LIST));
            vec![plain(format!("{sign} {:width$}  ", ends(edge))), label]
        })
    }

    /// As the machine has them, before any carries a regex.
    fn given_edges(&self) -> Pane<'_> {
        let machine = &self.given.machine;
        let mut lines = Vec::new();
        for from in machine.states().take(MOST_LISTED_STATES) {
            for (to, labels) in machine.edges(from).into_iter().take(MOST_EDGES_OF_A_STATE) {
                let ends = format!("  {} → {}  ", self.name(from), self.name(to));
                lines.push(vec![plain(ends), plain(machine.joined_label(&labels))]);
            }
        }
        Pane::text("Edges", lines)
    }

    /// The machine whose edges carry regexes.
    fn figure<'a>(&'a self, at: At<'a, EliminationEvent>) -> Figure<'a> {
        let going = self.going(at.step);
        let look = move |state| StateLook {
            name: self.name(state),
            start: state == self.elimination.start(),
            accepting: state == self.elimination.end(),
            tone: (Tone::Hidden.when(self.removed.has(state, at.step)))
                .or(Tone::Active.when(Some(state) == going)),
            ..StateLook::default()
        };
        let moves = move |from| {
            let drawn = |edge: Edge| Move {
                label: Label::Epsilon,
                to: edge.to,
                tone: edge.tone,
                read: None,
            };
            self.edges_from(from, at).map(drawn).collect()
        };
        let edge_text = move |from, to| match self.edge(from, to, at) {
            Some(edge) => self.text(edge.label, IN_A_DIAGRAM),
            None => String::new(),
        };
        let mut figure = Figure::new(&self.given, self.labels.len(), look, moves);
        figure.edge_text = Some(Rc::new(edge_text));
        figure.is_whole = false;
        figure.focused([going.unwrap_or(self.elimination.start())], None)
    }

    /// The given machine, with room for the two states that are to come.
    fn first_figure(&self) -> Figure<'_> {
        let machine = &self.given.machine;
        let is_given = |state: StateId| state.index() < machine.state_count();
        let look = move |state| {
            if is_given(state) {
                return self.given.look(state);
            }
            StateLook { name: self.name(state), tone: Tone::Hidden, ..StateLook::default() }
        };
        let moves = move |from| {
            let edges = if is_given(from) { machine.moves(from) } else { &[] };
            edges.iter().map(|edge| Move::along(edge, Tone::Plain)).collect()
        };
        let mut figure = Figure::new(&self.given, self.labels.len(), look, moves);
        figure.edge_text = Some(Rc::new(|from, to| self.given_text(from, to).unwrap_or_default()));
        figure.is_whole = false;
        figure
    }

    /// Keeps room for all that any step draws, so that one layout serves them all.
    fn with_room_for_all<'a>(&'a self, mut figure: Figure<'a>) -> Figure<'a> {
        let machine = &self.given.machine;
        let new_start = self.elimination.start();
        let moves_now = figure.moves.clone();
        figure.moves = Rc::new(move |from| {
            let mut moves = moves_now(from);
            for &(_, to) in self.widest.keys().filter(|(source, _)| *source == from) {
                if moves.iter().all(|edge| edge.to != to) {
                    moves.push(Move { label: Label::Epsilon, to, tone: Tone::Hidden, read: None });
                }
            }
            moves.sort_by_key(|edge| edge.to);
            moves.dedup_by_key(|edge| edge.to);
            moves
        });
        figure.edge_room = Some(Rc::new(|from, to| self.widest[&(from, to)]));
        figure.ever_accepts = Rc::new(|state| {
            let is_given = state.index() < machine.state_count();
            state == self.elimination.end() || (is_given && machine.is_accepting(state))
        });
        // The edge from the new start takes the place of the old start's arrow.
        figure.start_borrows_room = self.widest.contains_key(&(new_start, machine.start()));
        figure.other_starts = vec![new_start];
        figure.anchor = Some(&self.anchor);
        figure.follows_tree = true;
        figure.is_whole = true;
        figure
    }
}

impl Lesson for Eliminating {
    type Event = EliminationEvent;

    fn next_event(&mut self) -> Option<fsm_engine::Result<EliminationEvent>> {
        self.elimination.next()
    }

    fn apply(&mut self, event: &EliminationEvent, now: &mut Now) -> StepKind {
        match event {
            EliminationEvent::Prepared(edges) => {
                self.prepare(now, edges);
                StepKind::milestone("prepare")
            }
            EliminationEvent::Picked(state) => {
                self.picked.set(now, *state);
                StepKind::minor("pick")
            }
            EliminationEvent::Bypassed(bypass) => {
                self.set_label(now, bypass.from, bypass.new, bypass.to);
                StepKind::minor("bypass")
            }
            EliminationEvent::Removed(state) => {
                self.removed.mark(now, *state);
                StepKind::milestone("remove")
            }
            _ => unreachable!("the engine has no other event"),
        }
    }

    fn say(&self, at: At<EliminationEvent>) -> Sentence {
        let reason = match at.moment() {
            Moment::Intro => {
                "Let edges carry whole regexes. Then states can go one at a time, with the paths \
                 through each folded into the edges that stay, until one edge is left."
                    .into()
            }
            Moment::Event(EliminationEvent::Prepared(_)) => self.say_prepared(at.step),
            Moment::Event(&EliminationEvent::Picked(state)) => format!(
                "Eliminate {} next. Any order gives a right answer, but this state lengthens the \
                 labels least. Each path through it needs a direct edge.",
                self.name(state)
            ),
            Moment::Event(EliminationEvent::Bypassed(bypass)) => self.say_bypass(bypass),
            Moment::Event(&EliminationEvent::Removed(state)) => {
                let state = self.name(state);
                format!("Every path through {state} now has a direct edge, so {state} goes.")
            }
            _ => return Ruling::Done.with(self.say_done()),
        };
        reason.into()
    }

    fn scene<'a>(&'a self, at: At<'a, EliminationEvent>) -> Scene<'a> {
        let going = self.going(at.step);
        let given = (self.given.figure())
            .with_state_tones(move |state, _| {
                let has_gone = self.removed.has(state, at.step);
                Tone::Struck.when(has_gone).or(Tone::Active.when(going == Some(state)))
            })
            .focused(going, None);
        let (edges, mut figure) = if at.is_intro() {
            (self.given_edges(), self.first_figure())
        } else {
            (self.edge_list(at), self.figure(at))
        };
        let is_small = self.labels.len() <= MOST_LISTED_STATES;
        if at.is_whole && is_small && self.widest.len() <= MOST_EDGES_PLANNED {
            figure = self.with_room_for_all(figure);
        }
        Scene {
            columns: vec![vec![given.table("Machine")], vec![edges]],
            diagrams: vec![figure.diagram()],
            ..Scene::default()
        }
    }

    fn ask(&self, at: At<EliminationEvent>) -> Vec<Question> {
        let Some(EliminationEvent::Bypassed(bypass)) = at.event() else { return Vec::new() };
        let Ok(answer) = self.elimination.regex(bypass.new) else { return Vec::new() };
        let prompt = format!(
            "Once {} has gone, what regex labels the edge from {} to {}?",
            self.name(bypass.via),
            self.name(bypass.from),
            self.name(bypass.to)
        );
        let mut hint = format!("The path through it {}.", self.recipe(bypass));
        if let Some(old) = bypass.old {
            let old = self.text(old, IN_A_SENTENCE);
            hint += &format!(" The edge has {old} already: join the two by a union.");
        }
        let alphabet = self.given.machine.alphabet().chars();
        Vec::from_iter(questions::equal_regex(prompt, &answer, alphabet, hint, &self.settings))
    }
}
