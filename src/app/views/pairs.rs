//! Two machines run side by side: intersection, difference, and the search for a counterexample.

use anyhow::Result;
use fsm_engine::language::{Counterexample, Equivalence, PairEvent, Pairs, Product, Side};
use fsm_engine::{Label, StateId, Transition};
use serde_json::{Value, json};

use super::growth::Growth;
use super::log::{Log, Moment};
use super::subset::members_figure;
use super::{Opening, Step, View, ViewKind, milestone, minor, ready};
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::scene::{Scene, ShownMachine, StateLook, Tone};
use crate::text::words;

const SIDES: [Side; 2] = [Side::First, Side::Second];

enum Search {
    Product(Box<Product>),
    Equivalence(Box<Equivalence>),
}

impl Iterator for Search {
    type Item = fsm_engine::Result<PairEvent>;

    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Search::Product(product) => product.next(),
            Search::Equivalence(equivalence) => equivalence.next(),
        }
    }
}

impl Search {
    fn pairs(&self) -> &Pairs {
        match self {
            Search::Product(product) => product.pairs(),
            Search::Equivalence(equivalence) => equivalence.pairs(),
        }
    }
}

struct Pairing {
    is_partial: bool,
    kind: ViewKind,
    sides: [ShownMachine; 2],
    columns: ShownMachine,
    only_important: bool,
    log: Log<Search, PairEvent>,
    growth: Growth,
}

pub fn open(job: &Job, kind: ViewKind) -> Result<Opening> {
    let search = if kind == ViewKind::Equiv {
        Search::Equivalence(job.equivalence()?.into())
    } else {
        Search::Product(job.product(kind)?.into())
    };
    let sides = SIDES.map(|side| ShownMachine::new(search.pairs().machine(side)));
    let only_important = job.settings.options.closure == fsm_engine::convert::Closure::Important;
    ready(Pairing {
        is_partial: job.settings.options.partial,
        kind,
        columns: ShownMachine::with_columns(&sides[0].machine, []),
        sides,
        only_important,
        log: Log::new(search),
        growth: Growth::new(),
    })
}

fn name(pair: StateId) -> String {
    format!("P{}", pair.index())
}

impl Pairing {
    fn pairs(&self) -> &Pairs {
        self.log.algorithm.pairs()
    }

    fn half(&self, pair: StateId, side: Side) -> String {
        self.sides[side as usize].place(&self.pairs().members(pair, side))
    }

    fn spelled(&self, pair: StateId) -> String {
        format!("({}, {})", self.half(pair, Side::First), self.half(pair, Side::Second))
    }

    fn verdicts(&self, pair: StateId) -> [bool; 2] {
        SIDES.map(|side| self.pairs().accepts(pair, side))
    }

    fn is_accepting(&self, pair: StateId) -> bool {
        match &self.log.algorithm {
            Search::Product(product) => product.is_accepting(pair),
            Search::Equivalence(_) => self.verdicts(pair) == [true; 2],
        }
    }

    fn judgement(&self, pair: StateId) -> String {
        let who = match self.verdicts(pair) {
            [true, true] => "Both machines accept there",
            [true, false] => "Only the first machine accepts there",
            [false, true] => "Only the second machine accepts there",
            [false, false] => "Neither machine accepts there",
        };
        let [first, second] = self.verdicts(pair);
        let so = match self.kind {
            ViewKind::Equiv => {
                if first == second {
                    "they agree"
                } else {
                    "they disagree"
                }
            }
            _ => {
                if self.is_accepting(pair) {
                    "the pair accepts"
                } else {
                    "the pair does not accept"
                }
            }
        };
        format!("{who}, so {so}.")
    }

    fn move_sentence(&self, edge: Transition, is_new: bool) -> String {
        let [first, second] = SIDES.map(|side| {
            let (from, to) = (self.half(edge.from, side), self.half(edge.to, side));
            if self.pairs().members(edge.from, side) == self.pairs().members(edge.to, side) {
                format!("stays in {from}")
            } else {
                format!("goes from {from} to {to}")
            }
        });
        let moves = format!(
            "On {}, the first machine {first} and the second {second}.",
            self.columns.machine.label_name(edge.label)
        );
        if is_new {
            format!("{moves} That is a new pair, {}. {}", name(edge.to), self.judgement(edge.to))
        } else {
            format!("{moves} That is {} again.", name(edge.to))
        }
    }

    fn counterexample(&self) -> Option<Counterexample> {
        if let Search::Equivalence(search) = &self.log.algorithm {
            search.counterexample()
        } else {
            None
        }
    }

    fn done_sentence(&self, step: usize) -> String {
        let pairs = words::count(self.growth.count_at(step), "pair");
        let less = if self.is_partial { ", less any that can never accept" } else { "" };
        match (self.kind, self.counterexample()) {
            (_, Some(found)) => {
                let (yes, no) = if found.accepted_by == Side::First {
                    ("first", "second")
                } else {
                    ("second", "first")
                };
                format!(
                    "DIFFERENT. The {yes} machine accepts {} and the {no} does not. Pairs were explored nearest first, so no shorter string tells them apart.",
                    words::string(&found.word)
                )
            }
            (ViewKind::Equiv, _) => format!(
                "EQUAL. Every string leads to one of these {pairs}, and in each the two machines agree."
            ),
            (ViewKind::Intersect, _) => {
                format!(
                    "Done: a DFA of {pairs}{less}. It accepts the strings that both machines accept."
                )
            }
            _ => format!(
                "Done: a DFA of {pairs}{less}. It accepts the strings that the first machine accepts and the second rejects."
            ),
        }
    }

    fn edge(&self, step: usize) -> Option<Transition> {
        if let Some(&PairEvent::Move(edge) | &PairEvent::Discover(edge)) = self.log.event(step) {
            Some(edge)
        } else {
            None
        }
    }
}

impl View for Pairing {
    fn advance(&mut self) -> Result<bool> {
        let Some((step, event)) = self.log.advance()? else { return Ok(false) };
        match (event, self.edge(step)) {
            (_, Some(edge)) => self.growth.add_transition(edge, step),
            (Some(_), None) => self.growth.visit(step),
            (None, None) => {}
        }
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.log.step_count()
    }

    fn bytes(&self) -> usize {
        self.log.bytes() + 2 * self.growth.bytes()
    }

    fn step(&self, step: usize) -> Step {
        self.log.step(step, |event| match *event {
            PairEvent::Visit(_) => milestone("visit"),
            _ => minor("move"),
        })
    }

    fn sentence(&self, step: usize) -> String {
        let start = StateId::new(0);
        match self.log.at(step) {
            Moment::Intro => {
                let aim = if self.kind == ViewKind::Equiv {
                    ", looking for one in which they disagree"
                } else {
                    ""
                };
                format!(
                    "Run both machines at once, keeping a pair of where each is{aim}. They start in P0 = {}. {}",
                    self.spelled(start),
                    self.judgement(start)
                )
            }
            Moment::Event(&PairEvent::Visit(pair)) => {
                format!(
                    "Take {} = {} from the to-do list. The shortest string that leads there is {}.",
                    name(pair),
                    self.spelled(pair),
                    words::string(&self.pairs().shortest_string(pair))
                )
            }
            Moment::Event(&PairEvent::Move(edge)) => self.move_sentence(edge, false),
            Moment::Event(&PairEvent::Discover(edge)) => self.move_sentence(edge, true),
            _ => self.done_sentence(step),
        }
    }

    fn scene(&self, step: usize, is_whole: bool) -> Scene<'_> {
        let (edge, is_done) = (self.edge(step), self.log.is_done(step));
        let last = StateId::new(self.growth.count_at(step) - 1);
        let culprit = self.counterexample().filter(|_| is_done).map(|_| last);
        let active = culprit.or(self.growth.active_at(step)).unwrap_or(StateId::new(0));
        let symbol =
            edge.and_then(
                |edge| if let Label::Symbol(symbol) = edge.label { Some(symbol) } else { None },
            );
        let [first, second] = SIDES.map(|side| {
            let members = |pair: Option<StateId>| {
                pair.map(|pair| self.pairs().members(pair, side)).unwrap_or_default()
            };
            members_figure(
                &self.sides[side as usize],
                members(Some(active).filter(|_| !is_done || culprit.is_some())),
                symbol,
                members(edge.map(|edge| edge.to)),
            )
        });
        let look = move |pair| {
            let tone = if is_done {
                Tone::Bad.when(Some(pair) == culprit)
            } else {
                self.growth.progress(pair, step)
            };
            StateLook {
                name: name(pair),
                note: self.spelled(pair),
                accepting: self.is_accepting(pair),
                tone,
                ..StateLook::default()
            }
        };
        let pairs = self.growth.figure(&self.columns, step, is_whole, look).focused(
            [active].into_iter().chain(edge.map(|edge| edge.to)),
            edge.map(|edge| edge.label),
        );
        Scene {
            columns: vec![
                vec![first.table("First"), second.table("Second")],
                vec![pairs.table("Pairs")],
            ],
            diagrams: vec![pairs.diagram("pairs")],
            ..Scene::default()
        }
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let Some(Transition { from, label: Label::Symbol(symbol), to }) = self.edge(step) else {
            return Vec::new();
        };
        let ask = |(side, title): (Side, &str)| {
            let members =
                Some(self.pairs().members(from, side)).filter(|members| !members.is_empty())?;
            let question = questions::next_set(
                &self.sides[side as usize],
                &members,
                symbol,
                self.only_important,
            );
            Some(Question { prompt: format!("{title} machine. {}", question.prompt), ..question })
        };
        let mut questions: Vec<_> =
            SIDES.into_iter().zip(["First", "Second"]).filter_map(ask).collect();
        if self.growth.born(to) == step && self.kind != ViewKind::Equiv {
            questions.push(questions::verdict(
                &format!("{} is a new pair. Does it accept?", self.spelled(to)),
                self.is_accepting(to),
                &self.judgement(to),
            ));
        }
        questions.into_iter().map(|question| question.shown_at(step - 1)).collect()
    }

    fn fields(&self, step: usize) -> Vec<(&'static str, Value)> {
        if self.kind != ViewKind::Equiv || !self.log.is_done(step) {
            return Vec::new();
        }
        equiv_fields(self.counterexample().as_ref())
    }
}

/// The verdict as JSON, for the `equiv` command and the last step of its trace.
pub fn equiv_fields(found: Option<&Counterexample>) -> Vec<(&'static str, Value)> {
    match found {
        Some(found) => vec![
            ("equal", json!(false)),
            ("counterexample", json!(found.word)),
            ("accepted_by", json!(side_name(found.accepted_by))),
        ],
        None => vec![("equal", json!(true))],
    }
}

pub fn side_name(side: Side) -> &'static str {
    if side == Side::First { "first" } else { "second" }
}
