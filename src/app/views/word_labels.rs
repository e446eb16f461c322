//! A machine's word labels splitting into single symbols.

use anyhow::Result;
use fsm_engine::convert::{SplitWord, WordSplitting};
use fsm_engine::{Automaton, StateId, Transition};
use rustc_hash::FxHashMap;

use super::log::{Log, Moment};
use super::{NEVER, Opening, Step, View, milestone, ready};
use crate::lesson::questions::{self, Question};
use crate::scene::{Scene, ShownMachine, Tone};
use crate::text::words;

struct Splitting {
    before: ShownMachine,
    after: ShownMachine,
    log: Log<WordSplitting, SplitWord>,
    /// The step at which each word label is split, and at which each move of its chain appears.
    split_at: FxHashMap<Transition, usize>,
    edge_born: FxHashMap<Transition, usize>,
}

pub fn open(machine: &Automaton) -> Result<Opening> {
    let (before, after) =
        (ShownMachine::new(machine), ShownMachine::new(&machine.without_words()?));
    ready(Splitting {
        before,
        after,
        log: Log::new(WordSplitting::new(machine)),
        split_at: FxHashMap::default(),
        edge_born: FxHashMap::default(),
    })
}

impl Splitting {
    fn is_new(&self, state: StateId) -> bool {
        state.index() >= self.before.machine.state_count()
    }

    fn born(&self, edge: &Transition) -> Option<usize> {
        (self.is_new(edge.from) || self.is_new(edge.to))
            .then(|| self.edge_born.get(edge).copied().unwrap_or(NEVER))
    }
}

impl View for Splitting {
    fn advance(&mut self) -> Result<bool> {
        let Some((step, event)) = self.log.advance()? else { return Ok(false) };
        if let Some(split) = event {
            self.split_at.insert(split.old, step);
            self.edge_born.extend(split.new.iter().map(|&edge| (edge, step)));
        }
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.log.step_count()
    }

    fn bytes(&self) -> usize {
        self.log.bytes() + 64 * self.edge_born.len()
    }

    fn step(&self, step: usize) -> Step {
        self.log.step(step, |_| milestone("split"))
    }

    fn sentence(&self, step: usize) -> String {
        let (before, after) = (&self.before.machine, &self.after.machine);
        let gained = after.state_count() - before.state_count();
        match self.log.at(step) {
            Moment::Intro => "The other constructions need each label to be one symbol or ε. A label of n symbols becomes n moves, through a new state between each two.".into(),
            Moment::Event(split) => {
                let through: Vec<_> = split.new[1..].iter().map(|edge| edge.from).collect();
                let (from, to, word) = (words::name(after, split.old.from), words::name(after, split.old.to), words::clip(&before.label_name(split.old.label), 30));
                format!("The move from {from} to {to} on {word} becomes {} moves, through the new {}.", split.new.len(), words::states(after, &through))
            }
            Moment::Done if gained == 0 => format!("Done: this {} has no word label, so nothing changes.", words::kind(before)),
            Moment::Done => format!("Done: every label is one symbol or ε. The machine gained {}, and accepts the same strings.", words::count(gained, "state")),
        }
    }

    fn scene(&self, step: usize, _: bool) -> Scene<'_> {
        let split = self.log.event(step);
        let old = move |edge: &Transition| match self
            .split_at
            .get(edge)
            .map(|&at| Tone::appearing(at, step))
        {
            Some(Tone::Lit) => Tone::Lit,
            Some(Tone::Plain) => Tone::Struck,
            _ => Tone::Plain,
        };
        let before = self
            .before
            .figure(|_| Tone::Plain, old)
            .focused(split.map(|split| split.old.from), split.map(|split| split.old.label));
        let edge = move |edge: &Transition| {
            self.born(edge).map_or(Tone::Plain, |born| Tone::appearing(born, step))
        };
        let state = move |state| {
            if self.is_new(state) {
                self.after.machine.moves(state).first().map_or(Tone::Hidden, edge)
            } else {
                Tone::Plain
            }
        };
        let after = self.after.figure(state, edge).focused(
            split.iter().flat_map(|split| split.new.iter().rev().map(|edge| edge.from)),
            None,
        );
        if self.before.machine.state_count() == self.after.machine.state_count() {
            return Scene {
                columns: vec![vec![after.table("Transitions")]],
                diagrams: vec![after.diagram("")],
                ..Scene::default()
            };
        }
        Scene {
            columns: vec![
                vec![before.table("With word labels")],
                vec![after.table("With single symbols")],
            ],
            diagrams: vec![before.diagram("before"), after.diagram("after")],
            ..Scene::default()
        }
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let ask = |split: &SplitWord| {
            let prompt = format!(
                "How many new states does it take to split the label {}?",
                self.before.machine.label_name(split.old.label)
            );
            questions::number(
                prompt,
                split.new.len() - 1,
                vec![
                    "Each symbol gets a move, and a new state stands between each two moves."
                        .into(),
                ],
            )
            .shown_at(step - 1)
        };
        self.log.event(step).map(ask).into_iter().collect()
    }
}
