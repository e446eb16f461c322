//! State elimination: states going one at a time, and their labels combining into a regex.

mod network;
mod panes;

use anyhow::Result;
use fsm_engine::convert::{Bypass, Elimination, EliminationEvent, TermId};
use fsm_engine::regex::Regex;
use fsm_engine::{Automaton, Choose, StateId};
use rustc_hash::FxHashSet;

use self::network::Network;
use self::panes::Picture;
use super::order::{self, Ordered, Reason};
use super::spelling::{AS_A_PART, AS_A_RESULT, AS_THE_ANSWER, Spelling};
use crate::job::output::Outcome;
use crate::job::settings::Settings;
use crate::job::work::Job;
use crate::lesson::questions::Question;
use crate::lesson::{
    Age, Alternative, At, Choice, Fields, Lesson, Moment, Now, Ruling, Sentence, Step, StepKind,
    Steps, record,
};
use crate::scene::Scene;
use crate::text::words;

struct Eliminating {
    elimination: Ordered<Elimination>,
    network: Network,
    settings: Settings,
    /// How many states have a turn.
    turns: usize,
}

fn start(job: &Job, machine: &Automaton) -> Result<Ordered<Elimination>> {
    let order = order::states_named(machine, &job.order)?;
    Ok(Ordered::new(Elimination::keeping(machine, &order)?, order))
}

pub fn open(job: &Job) -> Result<Box<dyn Steps>> {
    let machine = job.machine()?;
    let elimination = start(job, &machine)?;
    let network = Network::new(&machine, &elimination.algorithm);
    Ok(record(Eliminating { elimination, network, settings: job.settings.clone(), turns: 0 }))
}

pub fn result(job: &Job) -> Result<Regex> {
    Ok(start(job, &job.machine()?)?.finish()?)
}

impl Eliminating {
    fn spelling(&self) -> Spelling<'_> {
        Spelling { terms: self.elimination.algorithm.terms(), settings: &self.settings }
    }

    fn name(&self, state: StateId) -> String {
        self.network.name(state)
    }

    fn text(&self, label: TermId, most: usize) -> String {
        self.spelling().text(label, most)
    }

    fn say_picked(&self, state: StateId, step: Step) -> String {
        let is_last = self.network.picked.len_at(step) == self.turns;
        let why = match self.elimination.reason(state, is_last) {
            Reason::Picked => " next, as you chose. Any order gives a right answer.",
            Reason::Given => " next, as the given order says.",
            Reason::Last => ", the only old state left.",
            Reason::Rule => {
                " next. Any order gives a right answer, but this state lengthens the labels least."
            }
        };
        format!("Eliminate {}{why} Each path through it needs a direct edge.", self.name(state))
    }

    fn say_prepared(&self, step: Step) -> String {
        let mut sentence = format!(
            "Add a new start, {}, and one accepting state, {}, joined on by ε. Nothing enters the \
             one or leaves the other, so every old state can go.",
            self.name(self.network.start),
            self.name(self.network.end)
        );
        let machine = &self.network.given.machine;
        let useless: Vec<StateId> = machine
            .states()
            .filter(|&state| self.network.removed.age(state, step) == Age::New)
            .collect();
        if !useless.is_empty() {
            let useless = words::states(machine, &useless);
            sentence += &format!(" No accepting path uses {useless}, which can simply go.");
        }
        sentence
    }

    /// The parts of `into around* out`, before any simplifying.
    fn recipe(&self, bypass: &Bypass) -> String {
        let into = self.text(bypass.into, AS_A_PART);
        let out = self.text(bypass.out, AS_A_PART);
        match bypass.around.map(|label| self.text(label, AS_A_PART)) {
            Some(around) => {
                format!("reads {into}, goes round {around} any number of times, then reads {out}")
            }
            None => format!("reads {into}, then reads {out}"),
        }
    }

    fn say_bypass(&self, bypass: &Bypass) -> String {
        let path = [bypass.from, bypass.via, bypass.to].map(|state| self.name(state)).join(" → ");
        let new = self.text(bypass.new, AS_A_RESULT);
        let result = match bypass.old.map(|old| self.text(old, AS_A_PART)) {
            Some(old) => {
                format!("Joined with the edge that was there, {old}, and simplified, that is {new}")
            }
            None => format!("A direct edge takes its place: {new}"),
        };
        format!("The path {path} {}. {result}.", self.recipe(bypass))
    }

    fn say_done(&self) -> String {
        match self.elimination.algorithm.last_label() {
            Some(label) => {
                format!(
                    "one edge is left, and its label is the regex: {}",
                    self.text(label, AS_THE_ANSWER)
                )
            }
            None => format!(
                "no edge leads from {} to {}, so the machine accepts nothing. Its regex is ∅.",
                self.name(self.network.start),
                self.name(self.network.end)
            ),
        }
    }
}

impl Lesson for Eliminating {
    type Event = EliminationEvent;

    fn next_event(&mut self) -> Option<fsm_engine::Result<EliminationEvent>> {
        self.elimination.next_event()
    }

    fn apply(&mut self, event: &EliminationEvent, now: &mut Now) -> StepKind {
        let elimination = &self.elimination.algorithm;
        let spelling = Spelling { terms: elimination.terms(), settings: &self.settings };
        match event {
            EliminationEvent::Prepared(edges) => {
                let waiting: FxHashSet<StateId> = elimination.choices().into_iter().collect();
                self.turns = waiting.len();
                self.network.prepare(now, edges, &waiting, spelling);
                StepKind::milestone("prepare")
            }
            EliminationEvent::Picked(state) => {
                self.network.picked.push(now, *state);
                StepKind::minor("pick")
            }
            EliminationEvent::Bypassed(bypass) => {
                self.network.set_label(now, (bypass.from, bypass.new, bypass.to), spelling);
                StepKind::minor("bypass")
            }
            EliminationEvent::Removed(state) => {
                self.network.removed.mark(now, *state);
                StepKind::milestone("remove")
            }
            _ => unreachable!("the engine has no other event"),
        }
    }

    fn choice(&self) -> Option<Choice> {
        Choice::of(&self.elimination, "Which state is eliminated next?", |state| Alternative {
            label: self.name(state),
            states: vec![self.network.given.key(state)],
        })
    }

    fn choose(&mut self, alternative: usize) -> Result<()> {
        Choice::make(&mut self.elimination, alternative)
    }

    fn into_outcome(self) -> Result<Option<Outcome>> {
        Ok(Some(Outcome::Regex(self.elimination.finish()?)))
    }

    fn say(&self, at: At<EliminationEvent>) -> Sentence {
        let reason = match at.moment() {
            Moment::Intro => {
                "Let edges carry whole regexes. Then states can go one at a time, with the paths \
                 through each folded into the edges that stay, until one edge is left."
                    .into()
            }
            Moment::Event(EliminationEvent::Prepared(_)) => self.say_prepared(at.step),
            Moment::Event(&EliminationEvent::Picked(state)) => self.say_picked(state, at.step),
            Moment::Event(EliminationEvent::Bypassed(bypass)) => self.say_bypass(bypass),
            Moment::Event(&EliminationEvent::Removed(state)) => {
                let state = self.name(state);
                if let Some(EliminationEvent::Bypassed(_)) = at.before().event() {
                    format!("Every path through {state} now has a direct edge, so {state} goes.")
                } else {
                    format!("No path goes through {state}, so it goes, and no edge is needed.")
                }
            }
            _ => return Ruling::Done.with(self.say_done()),
        };
        reason.into()
    }

    fn scene<'a>(&'a self, at: At<'a, EliminationEvent>) -> Scene<'a> {
        Picture { network: &self.network, spelling: self.spelling(), at }.scene()
    }

    fn ask(&self, at: At<EliminationEvent>) -> Vec<Question> {
        let Some(EliminationEvent::Bypassed(bypass)) = at.event() else { return Vec::new() };
        let prompt = format!(
            "Once {} has gone, what regex labels the edge from {} to {}?",
            self.name(bypass.via),
            self.name(bypass.from),
            self.name(bypass.to)
        );
        let mut hint = format!("The path through it {}.", self.recipe(bypass));
        if let Some(old) = bypass.old {
            let old = self.text(old, AS_A_PART);
            hint += &format!(" The edge has {old} already: join the two by a union.");
        }
        let machine = &self.network.given.machine;
        Vec::from_iter(self.spelling().question(prompt, bypass.new, hint, machine))
    }

    fn fields(&self, at: At<EliminationEvent>) -> Fields {
        if !at.is_done() {
            return Vec::new();
        }
        let machine = &self.network.given.machine;
        let order = self.network.picked.with_ages(at.step).map(|(&state, _)| machine.name(state));
        vec![("order", order.collect())]
    }
}
