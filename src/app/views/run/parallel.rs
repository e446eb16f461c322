//! The parallel run: a set of states for each position.

use std::ops::Range;

use anyhow::Result;
use fsm_engine::run::{ParallelEvent, ParallelRun, Verdict};
use fsm_engine::{Automaton, Label, StateId, Transition};
use serde_json::Value;

use super::Setting;
use super::trail::{Arrival, Fate, Trail, TreeStyle};
use crate::lesson::questions::{self, Question};
use crate::scene::{Pane, Scene, Tone, plain};
use crate::text::words::{self, agree};
use crate::views::{Step, View, milestone, minor};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Start,
    Follow,
    Merge,
    Closed,
    Read,
    Done(Verdict),
}

pub struct Parallel {
    setting: Setting,
    run: ParallelRun,
    trail: Trail,
    /// Each step's kind and position.
    steps: Vec<(Kind, u32)>,
    /// Each position's first arrival and first step.
    positions: Vec<(usize, usize)>,
    /// Each state's latest arrival.
    latest: Vec<usize>,
}

/// Whether a path can end here. Any other state only passes it on by ε-moves.
fn is_leaf(machine: &Automaton, state: StateId) -> bool {
    machine.is_important(state) || machine.moves(state).is_empty()
}

impl Parallel {
    pub(super) fn new(setting: Setting, input: &str) -> Result<Self> {
        let machine = setting.machine();
        let mut run = ParallelRun::new(machine, input)?;
        run.next();
        let (trail, latest) = (Trail::new(machine.start()), vec![0; machine.state_count()]);
        Ok(Parallel {
            setting,
            run,
            trail,
            steps: vec![(Kind::Start, 0)],
            positions: vec![(0, 0)],
            latest,
        })
    }

    fn position(&self, step: usize) -> usize {
        self.steps[step].1 as usize
    }

    /// The arrivals at a position, as far as a step.
    fn arrivals(&self, position: usize, step: usize) -> Range<usize> {
        let end = self.positions.get(position + 1).map_or(usize::MAX, |next| next.0);
        self.positions[position].0..end.min(self.trail.count_at(step))
    }

    fn set(&self, position: usize, step: usize) -> Vec<StateId> {
        let mut states: Vec<_> = self.trail.arrivals[self.arrivals(position, step)]
            .iter()
            .map(|arrival| arrival.state)
            .collect();
        states.sort_unstable();
        states.dedup();
        states
    }

    /// The moves that a step made, in order.
    fn moves(&self, step: usize) -> Vec<Transition> {
        let born = step.checked_sub(1).map_or(0, |before| self.trail.count_at(before))
            ..self.trail.count_at(step);
        let mut moves: Vec<_> =
            born.filter_map(|arrival| self.trail.edge(&self.setting, arrival)).collect();
        moves.sort_unstable();
        moves
    }

    fn verdict(&self, step: usize) -> Option<Verdict> {
        if let Kind::Done(verdict) = self.steps[step].0 { Some(verdict) } else { None }
    }

    /// Whether the set is complete: no ε-move is left to follow.
    fn is_settled(&self, step: usize) -> bool {
        match self.steps[step].0 {
            Kind::Start | Kind::Read => self
                .set(self.position(step), step)
                .iter()
                .all(|&state| self.setting.machine().epsilon_moves(state).is_empty()),
            kind => kind == Kind::Closed,
        }
    }

    fn arrive(&mut self, via: usize, edge: Transition, is_new: bool) {
        let arrival = self.trail.arrive(via, edge, self.steps.len());
        if is_new {
            self.latest[edge.to.index()] = arrival
        } else {
            self.trail.end(arrival, Fate::Merged, self.steps.len())
        }
    }

    /// Gives each path that stops at the last position its fate.
    fn end_paths(&mut self, fate: impl Fn(StateId) -> Option<Fate>) {
        let (step, machine) = (self.steps.len(), self.setting.machine().clone());
        for index in self.arrivals(self.positions.len() - 1, step) {
            let arrival = self.trail.arrivals[index];
            let is_leaf = is_leaf(&machine, arrival.state);
            if let Some(fate) =
                fate(arrival.state).filter(|_| is_leaf && arrival.fate(step) == Fate::Open)
            {
                self.trail.end(index, fate, step);
            }
        }
    }

    fn read(&mut self, moves: &[Transition]) {
        self.end_paths(|state| {
            moves.binary_search_by_key(&state, |edge| edge.from).is_err().then_some(Fate::DeadEnd)
        });
        let first = self.trail.arrivals.len();
        self.positions.push((first, self.steps.len()));
        let sources: Vec<usize> = moves.iter().map(|edge| self.latest[edge.from.index()]).collect();
        for (via, &edge) in sources.into_iter().zip(moves) {
            self.arrive(via, edge, self.latest[edge.to.index()] < first);
        }
    }

    fn read_sentence(&self, step: usize) -> String {
        let (machine, position, moves) =
            (self.setting.machine(), self.position(step), self.moves(step));
        let (symbol, before) = (self.setting.read_at(position), self.set(position - 1, step));
        if before.is_empty() {
            return format!(
                "Read {symbol}. The set is empty, and an empty set stays empty: every path has ended."
            );
        }
        let movers = moves.chunk_by(|a, b| a.from == b.from).map(|moves| {
            let targets: Vec<_> = moves.iter().map(|edge| edge.to).collect();
            format!(
                "state {} moves to {}{}",
                self.setting.name(moves[0].from),
                if targets.len() == 2 { "both " } else { "" },
                words::names(machine, &targets)
            )
        });
        let movers: Vec<_> = movers.collect();
        let is_stuck = |state: &StateId| {
            is_leaf(machine, *state) && moves.binary_search_by_key(state, |edge| edge.from).is_err()
        };
        let stuck: Vec<_> = before.iter().copied().filter(is_stuck).collect();
        let mut sentence = format!("Read {symbol}.");
        if movers.is_empty() {
            return format!(
                "{sentence} No state in {} has a move on {symbol}, so every path ends and the set is empty.",
                words::set(machine, &before)
            );
        }
        sentence += &format!(" {}.", words::capitalised(&words::and(movers.into_iter())));
        if !stuck.is_empty() {
            let (has, paths) = (
                agree(stuck.len(), "has", "have"),
                agree(stuck.len(), "that path ends", "those paths end"),
            );
            sentence += &format!(
                " {} {has} no move on {symbol}, so {paths} here.",
                words::capitalised(&words::states(machine, &stuck))
            );
        }
        sentence
    }

    fn done_sentence(&self, step: usize, verdict: Verdict) -> String {
        let (machine, position) = (self.setting.machine(), self.position(step));
        let set = self.set(position, step);
        let accepted = self
            .arrivals(position, step)
            .find(|&index| self.trail.arrivals[index].fate(step) == Fate::Accepted);
        match (verdict, accepted) {
            (Verdict::Foreign(c), _) => self.setting.foreign_sentence(c),
            (_, Some(arrival)) => {
                let path = self.trail.spell_path(&self.setting, arrival, |state| self.setting.name(state));
                format!("ACCEPT. The input is over and the set holds the accepting state {}. The path: {path}.", self.setting.name(self.trail.arrivals[arrival].state))
            }
            _ if set.is_empty() => "REJECT. Every path ended before the input did, so no state is left that could accept.".into(),
            _ => format!("REJECT. The input is over, and no state in {} accepts.", words::set(machine, &set)),
        }
    }
}

impl View for Parallel {
    fn advance(&mut self) -> Result<bool> {
        let kind = match self.run.next() {
            None => return Ok(false),
            Some(ParallelEvent::Follow(edge)) => {
                self.arrive(self.latest[edge.from.index()], edge, true);
                Kind::Follow
            }
            Some(ParallelEvent::Merge(edge)) => {
                self.arrive(self.latest[edge.from.index()], edge, false);
                Kind::Merge
            }
            Some(ParallelEvent::Read(_, moves)) => {
                self.read(&moves);
                Kind::Read
            }
            Some(ParallelEvent::Done(verdict)) => {
                let machine = self.setting.machine().clone();
                self.end_paths(|state| {
                    Some(if verdict.is_accept() && machine.is_accepting(state) {
                        Fate::Accepted
                    } else {
                        Fate::DeadEnd
                    })
                });
                Kind::Done(verdict)
            }
            Some(_) => Kind::Closed,
        };
        self.steps.push((kind, self.positions.len() as u32 - 1));
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.steps.len()
    }

    fn bytes(&self) -> usize {
        self.trail.bytes() + self.steps.len() * size_of::<(Kind, u32)>()
    }

    fn step(&self, step: usize) -> Step {
        let event = match self.steps[step].0 {
            Kind::Start => "start",
            Kind::Follow => "epsilon",
            Kind::Merge => "merge",
            Kind::Closed => "closed",
            Kind::Read => "read",
            Kind::Done(_) => return milestone("done"),
        };
        if self.is_settled(step) { milestone(event) } else { minor(event) }
    }

    fn sentence(&self, step: usize) -> String {
        let (setting, position) = (&self.setting, self.position(step));
        let ends = || {
            self.moves(step)
                .first()
                .map(|edge| (setting.name(edge.from), setting.name(edge.to)))
                .unwrap_or_default()
        };
        match self.steps[step].0 {
            Kind::Start => format!(
                "{} The run keeps a set of every state that it could be in, and starts with {}.",
                setting.preface,
                words::set(setting.machine(), &self.set(0, 0))
            ),
            Kind::Follow => {
                let (from, to) = ends();
                format!(
                    "State {from} has an ε-move to {to}. It reads nothing, so {to} joins the set."
                )
            }
            Kind::Merge => {
                let (from, to) = ends();
                format!(
                    "State {from} has an ε-move to {to}, which is in the set already. The two paths merge: whatever follows is the same for both."
                )
            }
            Kind::Closed => {
                let when = if position == 0 {
                    "Before reading anything".into()
                } else {
                    format!("After {}", words::count(position, "symbol"))
                };
                format!(
                    "No ε-move is left to follow. {when}, the machine can be in any of {}.",
                    words::set(setting.machine(), &self.set(position, step))
                )
            }
            Kind::Read => self.read_sentence(step),
            Kind::Done(verdict) => self.done_sentence(step, verdict),
        }
    }

    fn scene(&self, step: usize, _: bool) -> Scene<'_> {
        let (setting, kind, position) = (&self.setting, self.steps[step].0, self.position(step));
        let (set, moves, machine) = (self.set(position, step), self.moves(step), setting.machine());
        let focus: Vec<_> = moves
            .iter()
            .map(|edge| edge.from)
            .chain(moves.iter().map(|edge| edge.to))
            .chain(set.iter().rev().copied())
            .take(12)
            .collect();
        let mut entered: Vec<_> = moves.iter().map(|edge| edge.to).collect();
        entered.sort_unstable();
        let label = moves.first().map(|edge| edge.label);
        let sources = moves.clone();
        let tone = std::rc::Rc::new(move |state: StateId| match set.binary_search(&state) {
            Ok(_) if kind == Kind::Done(Verdict::Accept) && machine.is_accepting(state) => {
                Tone::Good
            }
            Ok(_) if kind == Kind::Start || entered.binary_search(&state).is_ok() => Tone::Lit,
            Ok(_) => Tone::Active,
            Err(_) => {
                Tone::Source.when(sources.binary_search_by_key(&state, |edge| edge.from).is_ok())
            }
        });
        let in_line = tone.clone();
        let sets = Pane::lines("State sets", position + 1, position, move |at| {
            let members = setting.set_text(&self.set(at, step), |state| {
                if at == position { in_line(state) } else { Tone::Plain }
            });
            [vec![setting.gutter(at, at == position), plain("  ")], members].concat()
        });
        let figure = setting.subject.figure(
            move |state| tone(state),
            move |edge| Tone::Lit.when(moves.binary_search(edge).is_ok()),
        );
        let figure = figure.focused(
            focus,
            label.or((kind == Kind::Read)
                .then(|| setting.symbol_after(position - 1).map(Label::Symbol))
                .flatten()),
        );
        let known = self.trail.count_at(step);
        let style = TreeStyle {
            step,
            current: known - 1,
            furthest: self.trail.arrivals[known - 1].position(),
            folds: true,
            candidates: Box::new(move |at| {
                let first =
                    |at: usize| self.positions.get(at).map_or(known, |entry| entry.0.min(known));
                first(at.start)..first(at.end)
            }),
            name: Box::new(|state| setting.name(state)),
            tone: Box::new(move |arrival: &Arrival, _| match arrival.fate(step) {
                _ if arrival.born() == step => Tone::Lit,
                Fate::Accepted => Tone::Good,
                Fate::Open => Tone::Active.when(arrival.position() == position),
                _ => Tone::Faint,
            }),
        };
        let cursor =
            self.verdict(step).map_or((position, Tone::Lit.when(kind == Kind::Read)), |verdict| {
                setting.final_cursor(position, verdict)
            });
        setting.scene(cursor, sets, self.trail.tree(setting, style), &figure)
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let (setting, position) = (&self.setting, self.position(step));
        if let Some(verdict) = self.verdict(step) {
            return vec![setting.verdict_question(step, verdict, &self.sentence(step))];
        }
        if !self.is_settled(step) {
            return Vec::new();
        }
        let Some(before) = position.checked_sub(1) else {
            return vec![
                questions::closure(setting.machine(), setting.machine().start(), false).shown_at(0),
            ];
        };
        let (from, shown) = (self.set(before, step), self.positions[position].1 - 1);
        let symbol = setting.symbol_after(before).filter(|_| !from.is_empty());
        symbol
            .map(|symbol| {
                questions::next_set(&setting.subject, &from, symbol, false).shown_at(shown)
            })
            .into_iter()
            .collect()
    }

    fn fields(&self, step: usize) -> Vec<(&'static str, Value)> {
        self.setting.fields(
            self.position(step),
            &self.set(self.position(step), step),
            self.verdict(step),
        )
    }
}
