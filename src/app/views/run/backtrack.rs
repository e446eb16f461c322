//! The backtracking run: one path at a time.

use anyhow::Result;
use fsm_engine::run::{BacktrackEvent, BacktrackRun, Verdict};
use fsm_engine::{Label, StateId, Transition};
use serde_json::Value;

use super::Setting;
use super::trail::{Arrival, Fate, Trail, TreeStyle};
use crate::lesson::questions::{self, Question};
use crate::scene::{Pane, Scene, Tone, plain};
use crate::text::words;
use crate::views::{Step, View, milestone, minor};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Start,
    Take,
    Cut,
    DeadEnd,
    Accept,
    Back,
    Done(Verdict),
}

#[derive(Clone, Copy)]
struct Record {
    kind: Kind,
    /// The arrival that the step is about.
    arrival: u32,
    furthest: u32,
}

pub struct Backtrack {
    setting: Setting,
    run: BacktrackRun,
    trail: Trail,
    steps: Vec<Record>,
    path: Vec<usize>,
    accepted: Vec<usize>,
    dead_ends: usize,
    exhaustive: bool,
}

impl Backtrack {
    pub(super) fn new(setting: Setting, input: &str, exhaustive: bool) -> Result<Self> {
        let run = BacktrackRun::new(setting.machine(), input)?;
        let mut run = if exhaustive { run.exhaustive() } else { run };
        run.next();
        let (trail, steps) = (
            Trail::new(setting.machine().start()),
            vec![Record { kind: Kind::Start, arrival: 0, furthest: 0 }],
        );
        Ok(Backtrack {
            setting,
            run,
            trail,
            steps,
            path: vec![0],
            accepted: Vec::new(),
            dead_ends: 0,
            exhaustive,
        })
    }

    fn at(&self, step: usize) -> (Kind, usize, &Arrival) {
        let Record { kind, arrival, .. } = self.steps[step];
        (kind, arrival as usize, &self.trail.arrivals[arrival as usize])
    }

    /// The moves that fit the input at an arrival, in the order of trying.
    fn choices(&self, arrival: &Arrival) -> Vec<Transition> {
        let symbol = self.setting.symbol_after(arrival.position()).map(Label::Symbol);
        let moves = self.setting.machine().moves(arrival.state).iter();
        moves
            .filter(|edge| edge.label == Label::Epsilon || Some(edge.label) == symbol)
            .copied()
            .collect()
    }

    fn take_sentence(&self, index: usize) -> String {
        let (setting, arrival) = (&self.setting, &self.trail.arrivals[index]);
        let (Some(edge), Some(via)) = (self.trail.edge(setting, index), arrival.via()) else {
            return String::new();
        };
        let (from, to, choices) = (
            setting.name(edge.from),
            setting.name(edge.to),
            self.choices(&self.trail.arrivals[via]),
        );
        let action = match edge.label {
            Label::Epsilon => format!("Follow the ε-move from {from} to {to}, reading nothing."),
            _ => {
                format!("Read {}: state {from} moves to {to}.", setting.read_at(arrival.position()))
            }
        };
        match (
            choices.iter().position(|&other| other == edge).map_or(0, |place| place + 1),
            choices.len(),
        ) {
            (_, 1) => format!("{action} It is the only move that fits."),
            (place, all) if place == all => {
                format!("{action} It is the last of {all} choices at {from}.")
            }
            (place, all) => format!(
                "{action} It is choice {place} of {all} at {from}; the search will come back if it fails."
            ),
        }
    }

    fn done_sentence(&self, verdict: Verdict) -> String {
        let dead_ends = words::count(self.dead_ends, "dead end");
        match (verdict, self.accepted.first()) {
            (Verdict::Foreign(c), _) => self.setting.foreign_sentence(c),
            (_, Some(&arrival)) => {
                let path =
                    self.trail.spell_path(&self.setting, arrival, |state| self.setting.name(state));
                if self.exhaustive {
                    format!(
                        "ACCEPT. The whole tree has {} and {dead_ends}. The first: {path}.",
                        words::count(self.accepted.len(), "accepting path")
                    )
                } else {
                    format!(
                        "ACCEPT. One accepting path is enough, and it took {dead_ends} to find: {path}."
                    )
                }
            }
            _ => format!(
                "REJECT. No choice is left to try. The search met {dead_ends}, and no path reads the whole input and ends in an accepting state."
            ),
        }
    }

    /// The path's states at one position, in order.
    fn stretch(&self, current: usize, position: usize) -> Vec<StateId> {
        let arrivals = &self.trail.arrivals;
        let last = std::iter::successors(Some(current), |&index| arrivals[index].anchor())
            .find(|&index| arrivals[index].position() == position);
        let back = self.trail.path_back(last.unwrap_or(current)).map(|index| &arrivals[index]);
        let mut states: Vec<_> = back
            .take_while(|arrival| arrival.position() == position)
            .take(200)
            .map(|arrival| arrival.state)
            .collect();
        states.reverse();
        states
    }
}

impl View for Backtrack {
    fn advance(&mut self) -> Result<bool> {
        let (step, top) = (self.steps.len(), self.path[self.path.len() - 1]);
        let (kind, arrival) = match self.run.next() {
            None => return Ok(false),
            Some(BacktrackEvent::Take(edge)) => {
                self.path.push(self.trail.arrive(top, edge, step));
                (Kind::Take, self.trail.arrivals.len() - 1)
            }
            Some(BacktrackEvent::Cut(edge)) => (Kind::Cut, self.trail.arrive(top, edge, step)),
            Some(BacktrackEvent::Accept) => (Kind::Accept, top),
            Some(BacktrackEvent::Back(moves)) => {
                self.path.truncate(moves + 1);
                (Kind::Back, self.path[moves])
            }
            Some(BacktrackEvent::Done(verdict)) => {
                (Kind::Done(verdict), self.accepted.first().copied().unwrap_or(top))
            }
            Some(_) => (Kind::DeadEnd, top),
        };
        match kind {
            Kind::Cut | Kind::DeadEnd => {
                self.dead_ends += 1;
                self.trail.end(
                    arrival,
                    if kind == Kind::Cut { Fate::Cut } else { Fate::DeadEnd },
                    step,
                );
            }
            Kind::Accept => {
                self.accepted.push(arrival);
                self.trail.end(arrival, Fate::Accepted, step);
            }
            _ => {}
        }
        let furthest =
            self.steps[step - 1].furthest.max(self.trail.arrivals[arrival].position() as u32);
        self.steps.push(Record { kind, arrival: arrival as u32, furthest });
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.steps.len()
    }

    fn bytes(&self) -> usize {
        self.trail.bytes() + self.steps.len() * size_of::<Record>() + self.path.len() * 24
    }

    fn step(&self, step: usize) -> Step {
        let (kind, _, arrival) = self.at(step);
        match kind {
            Kind::Start => minor("start"),
            Kind::Take if arrival.via() == arrival.anchor() => milestone("read"),
            Kind::Take => minor("epsilon"),
            Kind::Cut => minor("cut"),
            Kind::DeadEnd => minor("dead-end"),
            Kind::Accept => milestone("accept"),
            Kind::Back => milestone("back"),
            Kind::Done(_) => milestone("done"),
        }
    }

    fn sentence(&self, step: usize) -> String {
        let (setting, (kind, index, arrival)) = (&self.setting, self.at(step));
        let (state, position) = (setting.name(arrival.state), arrival.position());
        match kind {
            Kind::Start => format!(
                "{} Backtracking follows one path at a time from state {state}, and goes back when it is stuck.",
                setting.preface
            ),
            Kind::Take => self.take_sentence(index),
            Kind::Cut => format!(
                "The ε-move to {state} is cut: the path has been in {state} already with nothing read since, so it would only go round in circles."
            ),
            Kind::DeadEnd if position == setting.input.len() => {
                format!("Dead end. The input is over, and state {state} does not accept.")
            }
            Kind::DeadEnd => format!(
                "Dead end. State {state} has no move on {}, and the input is not over.",
                setting.read_at(position + 1)
            ),
            Kind::Accept => {
                format!("The input is over and state {state} accepts, so this path succeeds.")
            }
            Kind::Back => {
                let undone = self.at(step - 1).2.position() - position;
                let cursor = if undone == 0 {
                    "The cursor stays where it is".into()
                } else {
                    format!("The cursor goes back {}", words::count(undone, "symbol"))
                };
                format!("Back to the last state with a move untried: {state}. {cursor}.")
            }
            Kind::Done(verdict) => self.done_sentence(verdict),
        }
    }

    fn scene(&self, step: usize, _: bool) -> Scene<'_> {
        let (setting, (kind, index, arrival)) = (&self.setting, self.at(step));
        let (state, position) = (arrival.state, arrival.position());
        let edge =
            self.trail.edge(setting, index).filter(|_| matches!(kind, Kind::Take | Kind::Cut));
        let here = match kind {
            Kind::Accept | Kind::Done(Verdict::Accept) => Tone::Good,
            Kind::Cut | Kind::DeadEnd | Kind::Done(_) => Tone::Bad,
            _ => Tone::Lit,
        };
        let tone = move |other| {
            if other == state {
                here
            } else {
                Tone::Source.when(edge.is_some_and(|edge| edge.from == other))
            }
        };
        let label = edge.map(|edge| edge.label).or(setting
            .symbol_after(position)
            .map(Label::Symbol)
            .filter(|_| kind == Kind::DeadEnd));
        let figure =
            setting.subject.figure(tone, move |other| Tone::Lit.when(Some(*other) == edge));
        let figure = figure.focused(edge.map(|edge| edge.from).into_iter().chain([state]), label);
        let sets = Pane::lines("State sets · one path", position + 1, position, move |at| {
            let mut text = vec![setting.gutter(at, at == position), plain("  ")];
            let states = self.stretch(index, at);
            for (place, &member) in states.iter().enumerate() {
                let is_last = place + 1 == states.len();
                text.push(here.when(is_last && at == position).on(setting.name(member)));
                text.extend((!is_last).then(|| Tone::Faint.on(" → ")));
            }
            text
        });
        let known = self.trail.count_at(step);
        let style = TreeStyle {
            step,
            current: index,
            furthest: self.steps[step].furthest as usize,
            folds: true,
            candidates: Box::new(move |_| 0..known),
            name: Box::new(|state| setting.name(state)),
            tone: Box::new(move |other: &Arrival, on_path| match other.fate(step) {
                _ if other.born() == arrival.born() => here,
                Fate::Accepted => Tone::Good,
                _ if on_path => Tone::Active,
                _ => Tone::Faint,
            }),
        };
        let has_read = edge.is_some_and(|edge| edge.label != Label::Epsilon);
        setting.scene(
            (position, Tone::Lit.when(has_read)),
            sets,
            self.trail.tree(setting, style),
            &figure,
        )
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let (setting, (kind, _, arrival)) = (&self.setting, self.at(step));
        let ask = |prompt, rule| {
            vec![
                questions::state(setting.machine(), prompt, arrival.state, rule).shown_at(step - 1),
            ]
        };
        match (kind, arrival.via().map(|via| &self.trail.arrivals[via])) {
            (Kind::Take, Some(from)) => ask(
                format!(
                    "The search is in state {}. Which state does it try next?",
                    setting.name(from.state)
                ),
                "It takes the first move not yet tried that fits the input: moves on the next symbol come before ε-moves.",
            ),
            (Kind::Back, _) => ask(
                "Which state does the search go back to?".into(),
                "It goes back to the last state on its path that has a move untried.",
            ),
            (Kind::Done(verdict), _) if !verdict.is_accept() => {
                vec![setting.verdict_question(step, verdict, &self.sentence(step))]
            }
            _ => Vec::new(),
        }
    }

    fn fields(&self, step: usize) -> Vec<(&'static str, Value)> {
        let (kind, _, arrival) = self.at(step);
        // A move that is cut is not made.
        let state = arrival
            .via()
            .filter(|_| kind == Kind::Cut)
            .map_or(arrival.state, |via| self.trail.arrivals[via].state);
        self.setting.fields(
            arrival.position(),
            &[state],
            if let Kind::Done(verdict) = kind { Some(verdict) } else { None },
        )
    }
}
