//! A view and the step that it is at. Work is done in slices, so that no key waits on it.

use anyhow::{Result, anyhow};
use fsm_engine::Algorithm;
use fsm_engine::convert::SubsetConstruction;

use super::{AfterDfa, Opening, View, ViewKind};
use crate::job::work::Job;
use crate::lesson::questions::Question;
use crate::panes::Sizes;
use crate::text::failure;
use crate::text::words;

/// How far a view looks ahead when it opens. It is fixed, so that a step looks the same however it
/// was reached: within it the view knows its length and its final layout, and past it, never.
const LOOK_AHEAD: usize = 4_000;
const SLICE: usize = 20_000;
/// Half of the 500 MB allowed, since a growing array may hold twice what it uses.
const MOST_BYTES: usize = 250 << 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Step(usize),
    /// The first milestone after this step.
    MilestoneAfter(usize),
    End,
}

enum Stage {
    BuildingDfa(Box<(SubsetConstruction, AfterDfa, Job)>),
    Open(Box<dyn View>),
    Refused,
}

pub struct Timeline {
    stage: Stage,
    pub step: usize,
    pub goal: Option<Goal>,
    /// Whether the look-ahead reached the end.
    pub is_whole: bool,
    pub is_over: bool,
    /// Why the view could not open, or could not go on.
    pub failure: Option<String>,
    pub sizes: Sizes,
}

impl Timeline {
    fn blank() -> Self {
        Timeline {
            stage: Stage::Refused,
            step: 0,
            goal: None,
            is_whole: false,
            is_over: false,
            failure: None,
            sizes: Sizes::default(),
        }
    }

    pub fn open(job: &Job, kind: ViewKind) -> Self {
        let mut timeline = Self::blank();
        let opened =
            (kind.entry().open)(job, kind).and_then(|opening| timeline.begin(opening, job));
        timeline.note(opened);
        timeline
    }

    fn begin(&mut self, opening: Opening, job: &Job) -> Result<()> {
        match opening {
            Opening::Ready(view) => self.start(view, job),
            Opening::AfterDfa(machine, then) if machine.is_deterministic() => {
                self.start(then(job, &machine)?, job)
            }
            Opening::AfterDfa(machine, then) => {
                let construction = SubsetConstruction::new(&machine, job.settings.options)?;
                self.stage = Stage::BuildingDfa(Box::new((construction, then, job.clone())));
                self.goal = Some(Goal::Step(0));
                self.build_dfa()?;
            }
        }
        Ok(())
    }

    pub fn of(view: impl View + 'static, job: &Job) -> Self {
        let mut timeline = Self::blank();
        timeline.start(Box::new(view), job);
        timeline
    }

    fn note(&mut self, result: Result<()>) {
        if let Err(error) = result {
            (self.failure, self.is_over) = (Some(failure::explain(&error)), true);
            if self.view().is_none() {
                (self.stage, self.goal) = (Stage::Refused, None);
            }
        }
    }

    fn start(&mut self, view: Box<dyn View>, job: &Job) {
        (self.stage, self.goal) = (Stage::Open(view), None);
        self.advance_while(LOOK_AHEAD, |_| true);
        self.is_whole = self.is_over && self.failure.is_none();
        if let Stage::Open(view) = &self.stage {
            let last = view.step_count() - 1;
            let mut samples: Vec<usize> = (0..=8).map(|eighth| last * eighth / 8).collect();
            samples.dedup();
            self.sizes = Sizes::of(
                samples.into_iter().map(|step| view.scene(step, self.is_whole)),
                job.settings.glyphs,
            );
        }
    }

    fn build_dfa(&mut self) -> Result<()> {
        let Stage::BuildingDfa(building) = &mut self.stage else { return Ok(()) };
        if building.0.by_ref().take(SLICE).try_fold(0, |taken, event| event.map(|_| taken + 1))?
            == SLICE
        {
            return Ok(());
        }
        if let Stage::BuildingDfa(building) = std::mem::replace(&mut self.stage, Stage::Refused) {
            let ((construction, then, job), goal) = (*building, self.goal);
            self.start(then(&job, &construction.finish()?)?, &job);
            self.goal = goal.filter(|&goal| goal != Goal::Step(0));
        }
        Ok(())
    }

    fn advance_while(&mut self, budget: usize, is_short: impl Fn(&dyn View) -> bool) {
        let Stage::Open(view) = &mut self.stage else { return };
        let (limit, mut result) = (view.work() + budget, Ok(()));
        while !self.is_over && result.is_ok() && view.work() < limit && is_short(view.as_ref()) {
            result = if view.bytes() > MOST_BYTES {
                Err(anyhow!(
                    "the steps so far fill the stepper's limit of 500 MB. `match` and `convert` give results without keeping steps"
                ))
            } else {
                view.advance().map(|advanced| self.is_over = !advanced)
            };
        }
        self.note(result);
    }

    pub fn view(&self) -> Option<&dyn View> {
        if let Stage::Open(view) = &self.stage { Some(view.as_ref()) } else { None }
    }

    fn last(&self) -> usize {
        self.view().map_or(0, |view| view.step_count() - 1)
    }

    pub fn is_at_end(&self) -> bool {
        self.is_over && self.step == self.last()
    }

    /// Sets out for a goal. If one slice of work does not get there, [`Self::work`] goes on.
    pub fn seek(&mut self, goal: Goal) {
        self.goal = Some(goal);
        self.work();
    }

    pub fn work(&mut self) {
        let Some(goal) = self.goal else { return };
        if self.view().is_none() {
            let built = self.build_dfa();
            self.goal = self.goal.filter(|_| !matches!(self.stage, Stage::Refused));
            return self.note(built);
        }
        let milestone = |view: &dyn View, after: usize| {
            (after + 1..view.step_count()).find(|&step| view.step(step).is_milestone)
        };
        let found = match goal {
            Goal::Step(step) => {
                // One step more, so that the last step is known for the last.
                self.advance_while(SLICE, |view| view.step_count() <= step.saturating_add(1));
                Some(step).filter(|&step| step <= self.last())
            }
            Goal::MilestoneAfter(after) => {
                if self.view().and_then(|view| milestone(view, after)).is_none() {
                    self.advance_while(SLICE / 100, |_| true);
                }
                let found = self.view().and_then(|view| milestone(view, after));
                self.goal = Some(Goal::MilestoneAfter(self.last()));
                found
            }
            Goal::End => {
                self.advance_while(SLICE, |_| true);
                None
            }
        };
        self.step = found.unwrap_or(self.last());
        if found.is_some() || self.is_over {
            self.goal = None;
        }
    }

    /// Gets there however long it takes, where no key can be waiting.
    pub fn reach(&mut self, goal: Goal) {
        self.seek(goal);
        while self.goal.is_some() {
            self.work();
        }
    }

    /// The first step after this one that has questions, if one comes within a slice of work.
    pub fn next_questions(&mut self) -> Option<(usize, Vec<Question>)> {
        let first = self.step + 1;
        self.advance_while(SLICE, |view| view.step_count() <= first + LOOK_AHEAD);
        let view = self.view()?;
        (first..view.step_count().min(first + LOOK_AHEAD))
            .map(|step| (step, view.questions(step)))
            .find(|found| !found.1.is_empty())
    }

    pub fn milestone_before(&self) -> usize {
        self.view()
            .and_then(|view| (0..self.step).rev().find(|&step| view.step(step).is_milestone))
            .unwrap_or(0)
    }

    /// `8/21`, or `8/…` while the length is not known.
    pub fn counter(&self) -> String {
        let is_last = self.view().is_some_and(|view| view.step(self.step).event == "done");
        let total =
            if self.is_whole || is_last { words::thousands(self.last()) } else { "…".into() };
        if self.view().is_some() {
            format!("{}/{total}", words::thousands(self.step))
        } else {
            String::new()
        }
    }

    /// What stands where the sentence would, when there is no step to speak of or work is going on.
    pub fn status(&self) -> Option<String> {
        match (&self.stage, self.goal) {
            (Stage::BuildingDfa(building), goal) => {
                let (states, keys) = (
                    words::count(building.0.state_count(), "state"),
                    if goal.is_some() { "Esc stops" } else { "→ goes on" },
                );
                Some(format!("This view starts from the DFA, which has {states} so far. {keys}."))
            }
            (_, Some(_)) => {
                Some(format!("Working: {} so far. Esc stops.", words::count(self.last(), "step")))
            }
            _ => None,
        }
    }
}
