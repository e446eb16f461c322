//! States going one at a time, and their labels combining into a regex.

use std::collections::BTreeMap;
use std::rc::Rc;

use anyhow::Result;
use fsm_engine::convert::{Bypass, Elimination, EliminationEvent, TermId};
use fsm_engine::layout::{Graph, Look};
use fsm_engine::{Label, StateId};

use super::log::{Log, Moment};
use super::{NEVER, Opening, Step, View, ViewKind, milestone, minor, ready};
use crate::job::settings::Settings;
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::scene::{Figure, Move, Pane, Scene, ShownMachine, StateLook, Text, Tone, plain};
use crate::text::words;

/// The Edges pane lists this many states' edges, round the one that is going.
const MOST_LISTED_STATES: usize = 60;

/// An edge's labels, each with the step from which it holds.
type History = Vec<(usize, TermId)>;

struct Eliminating {
    subject: ShownMachine,
    settings: Settings,
    log: Log<Elimination, EliminationEvent>,
    edges: Vec<BTreeMap<StateId, History>>,
    removed_at: Vec<usize>,
    /// The step at which each round begins, and the state that goes in it.
    rounds: Vec<(usize, StateId)>,
    /// The first graph, whose places every later one keeps.
    anchor: Graph,
}

pub fn open(job: &Job, _: ViewKind) -> Result<Opening> {
    let machine = job.source.machine(&job.settings)?;
    let count = machine.state_count() + 2;
    let mut view = Eliminating {
        subject: ShownMachine::new(&machine),
        settings: job.settings.clone(),
        log: Log::new(Elimination::new(&machine)?),
        edges: vec![BTreeMap::new(); count],
        removed_at: vec![NEVER; count],
        rounds: Vec::new(),
        anchor: Graph::default(),
    };
    view.advance()?;
    ready(view)
}

impl Eliminating {
    fn name(&self, state: StateId) -> String {
        let machine = &self.subject.machine;
        let new = |name: &str| {
            let is_taken = machine.states().take(1_000).any(|other| machine.name(other) == name);
            format!("{name}{}", if is_taken { "'" } else { "" })
        };
        match state.index().checked_sub(machine.state_count()) {
            None => words::name(machine, state),
            Some(0) => new("in"),
            Some(_) => new("out"),
        }
    }

    fn text(&self, label: TermId, most: usize) -> String {
        let syntax = self.settings.syntax();
        self.log
            .algorithm
            .regex(label)
            .map(|regex| words::clip(&regex.print_node(regex.root(), syntax), most))
            .unwrap_or_default()
    }

    fn label(&self, from: StateId, to: StateId, step: usize) -> Option<(usize, TermId)> {
        let is_there = |state: StateId| self.removed_at[state.index()] > step;
        self.edges[from.index()]
            .get(&to)?
            .iter()
            .rev()
            .find(|entry| entry.0 <= step)
            .copied()
            .filter(|_| is_there(from) && is_there(to))
    }

    fn going(&self, step: usize) -> Option<StateId> {
        let round = self.rounds[..self.rounds.partition_point(|round| round.0 <= step)].last()?;
        Some(round.1).filter(|state| self.removed_at[state.index()] > step)
    }

    fn prepare(&mut self, edges: Vec<(StateId, TermId, StateId)>) {
        let (start, end) = (self.log.algorithm.start(), self.log.algorithm.end());
        for &(from, label, to) in &edges {
            self.edges[from.index()].insert(to, vec![(1, label)]);
        }
        for state in
            self.subject.machine.states().filter(|state| self.edges[state.index()].is_empty())
        {
            self.removed_at[state.index()] = 1;
        }
        if self.edges.len() <= MOST_LISTED_STATES {
            for index in 0..=end.index() {
                let mut look = Look::new("");
                look.start = index == start.index();
                self.anchor.add_node(look);
            }
            edges.iter().for_each(|edge| {
                self.anchor.add_edge(edge.0.index(), edge.2.index(), Look::new(""))
            });
        }
    }

    /// The parts of `old | into around* out`, before any simplifying.
    fn recipe(&self, bypass: &Bypass) -> String {
        let around = bypass
            .around
            .map(|label| format!(", goes round {} any number of times", self.text(label, 24)))
            .unwrap_or_default();
        format!(
            "reads {}{around}, then reads {}",
            self.text(bypass.into, 24),
            self.text(bypass.out, 24)
        )
    }

    fn bypass_sentence(&self, bypass: &Bypass) -> String {
        let (from, via, to, new) = (
            self.name(bypass.from),
            self.name(bypass.via),
            self.name(bypass.to),
            self.text(bypass.new, 50),
        );
        let result = match bypass.old {
            Some(old) => format!(
                "Joined with the edge that was there, {}, and simplified, that is {new}",
                self.text(old, 24)
            ),
            None => format!("A direct edge takes its place: {new}"),
        };
        format!("The path {from} → {via} → {to} {}. {result}.", self.recipe(bypass))
    }

    fn tone(&self, from: StateId, to: StateId, step: usize) -> Option<Tone> {
        let born = self.label(from, to, step)?.0;
        let is_on_path = match self.log.event(step) {
            Some(EliminationEvent::Bypassed(b)) => {
                [(b.from, b.via), (b.via, b.via), (b.via, b.to)].contains(&(from, to))
            }
            Some(&EliminationEvent::Picked(state)) => from == state || to == state,
            _ => false,
        };
        let is_new = born == step && (step > 1 || from.max(to) >= self.log.algorithm.start());
        Some(if is_new { Tone::Lit } else { Tone::Source.when(is_on_path) })
    }

    fn edge_list(&self, step: usize) -> Pane<'_> {
        let start = self.log.algorithm.start();
        let near =
            self.going(step).map_or(0, StateId::index).saturating_sub(MOST_LISTED_STATES / 2);
        let states = (near..start.index())
            .filter(|&index| self.removed_at[index] > step)
            .take(MOST_LISTED_STATES)
            .map(StateId::new);
        let pairs = [start]
            .into_iter()
            .chain(states)
            .flat_map(|from| self.edges[from.index()].keys().take(200).map(move |&to| (from, to)));
        let edges: Vec<_> = pairs
            .filter_map(|(from, to)| {
                Some((from, to, self.label(from, to, step)?.1, self.tone(from, to, step)?))
            })
            .collect();
        let focus = [Tone::Lit, Tone::Source]
            .iter()
            .find_map(|&tone| edges.iter().position(|edge| edge.3 == tone))
            .unwrap_or(0);
        let width = edges
            .iter()
            .map(|edge| self.name(edge.0).chars().count() + self.name(edge.1).chars().count())
            .max()
            .unwrap_or(0)
            + 3;
        Pane::lines("Edges", edges.len(), focus, move |index| -> Text {
            let (from, to, label, tone) = edges[index];
            let ends = format!("{} → {}", self.name(from), self.name(to));
            vec![
                plain(format!("{} {ends:width$}  ", tone.sign().unwrap_or(' '))),
                tone.on(self.text(label, 2_000)),
            ]
        })
    }

    fn figure(&self, step: usize) -> Figure<'_> {
        let (start, end, going) =
            (self.log.algorithm.start(), self.log.algorithm.end(), self.going(step));
        let look = move |state: StateId| {
            let tone = if self.removed_at[state.index()] <= step {
                Tone::Hidden
            } else {
                Tone::Active.when(Some(state) == going)
            };
            StateLook {
                name: self.name(state),
                start: state == start,
                accepting: state == end,
                tone,
                ..StateLook::default()
            }
        };
        let moves = move |from: StateId| {
            let edge = |&to: &StateId| {
                Some(Move { label: Label::Epsilon, to, tone: self.tone(from, to, step)? })
            };
            self.edges[from.index()].keys().filter_map(edge).collect()
        };
        let text = move |from, to| {
            self.label(from, to, step).map(|label| self.text(label.1, 18)).unwrap_or_default()
        };
        let figure = Figure {
            edge_text: Some(Rc::new(text)),
            anchor: Some(&self.anchor),
            ..Figure::new(&self.subject, self.edges.len(), look, moves)
        };
        figure.focused([going.unwrap_or(start)], None)
    }
}

impl View for Eliminating {
    fn advance(&mut self) -> Result<bool> {
        let Some((step, event)) = self.log.advance()? else { return Ok(false) };
        match event {
            Some(EliminationEvent::Prepared(edges)) => self.prepare(edges),
            Some(EliminationEvent::Picked(state)) => self.rounds.push((step, state)),
            Some(EliminationEvent::Bypassed(bypass)) => self.edges[bypass.from.index()]
                .entry(bypass.to)
                .or_default()
                .push((step, bypass.new)),
            Some(EliminationEvent::Removed(state)) => self.removed_at[state.index()] = step,
            _ => {}
        }
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.log.step_count()
    }

    fn bytes(&self) -> usize {
        4 * self.log.bytes()
    }

    fn step(&self, step: usize) -> Step {
        self.log.step(step, |event| match *event {
            EliminationEvent::Prepared(_) => milestone("prepare"),
            EliminationEvent::Picked(_) => minor("pick"),
            EliminationEvent::Bypassed(_) => minor("bypass"),
            _ => milestone("remove"),
        })
    }

    fn sentence(&self, step: usize) -> String {
        let (start, end) =
            (self.name(self.log.algorithm.start()), self.name(self.log.algorithm.end()));
        match self.log.at(step) {
            Moment::Intro => "Let edges carry whole regexes. Then states can go one at a time, with the paths through each folded into the edges that stay, until one edge is left.".into(),
            Moment::Event(EliminationEvent::Prepared(_)) => {
                let useless: Vec<_> = self.subject.machine.states().filter(|state| self.removed_at[state.index()] == 1).collect();
                let useless = if useless.is_empty() { String::new() } else { format!(" No accepting path uses {}, which can simply go.", words::states(&self.subject.machine, &useless)) };
                format!("Add a new start, {start}, and one accepting state, {end}, joined on by ε. Nothing enters the one or leaves the other, so every old state can go.{useless}")
            }
            Moment::Event(&EliminationEvent::Picked(state)) => {
                format!("Eliminate {} next. Any order gives a right answer, but this state lengthens the labels least. Each path through it needs a direct edge.", self.name(state))
            }
            Moment::Event(EliminationEvent::Bypassed(bypass)) => self.bypass_sentence(bypass),
            Moment::Event(&EliminationEvent::Removed(state)) => format!("Every path through {0} now has a direct edge, so {0} goes.", self.name(state)),
            _ => match self.log.algorithm.last_label() {
                Some(label) => format!("Done: one edge is left, and its label is the regex: {}", self.text(label, 140)),
                None => format!("Done: no edge leads from {start} to {end}, so the machine accepts nothing. Its regex is ∅."),
            },
        }
    }

    fn scene(&self, step: usize, _: bool) -> Scene<'_> {
        let machine = self.subject.figure(
            move |state| match self.going(step) {
                _ if self.removed_at[state.index()] <= step => Tone::Struck,
                going => Tone::Active.when(going == Some(state)),
            },
            |_| Tone::Plain,
        );
        let machine = machine.focused(self.going(step), None);
        let (edges, figure) = match step {
            0 => (
                Pane::text("Edges", vec![vec![Tone::Faint.on("None carries a regex yet")]]),
                machine.clone(),
            ),
            _ => (self.edge_list(step), self.figure(step)),
        };
        Scene {
            columns: vec![vec![machine.table("Machine")], vec![edges]],
            diagrams: vec![figure.diagram("")],
            ..Scene::default()
        }
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let Some(EliminationEvent::Bypassed(bypass)) = self.log.event(step) else {
            return Vec::new();
        };
        let (from, to) = (self.name(bypass.from), self.name(bypass.to));
        let prompt = format!(
            "Once {} has gone, what regex labels the edge from {from} to {to}?",
            self.name(bypass.via)
        );
        let old = bypass
            .old
            .map(|old| {
                format!(" The edge has {} already: join the two by a union.", self.text(old, 24))
            })
            .unwrap_or_default();
        let hint = format!("The path through it {}.{old}", self.recipe(bypass));
        let alphabet = self.subject.machine.alphabet().chars();
        let question = self.log.algorithm.regex(bypass.new).ok().and_then(|regex| {
            questions::equal_regex(prompt, &regex, alphabet, hint, &self.settings)
        });
        question.map(|question| question.shown_at(step - 1)).into_iter().collect()
    }
}
