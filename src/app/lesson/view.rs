//! How a view is declared. The values of `--view`, the tabs, the list of views, the hints, what
//! `convert` and `w` write, and the snapshot tests all follow from these descriptors.

use anyhow::{Result, bail};
use fsm_engine::Automaton;
use fsm_engine::regex::Regex;

use super::recorder::Steps;
use crate::job::output::Outcome;
use crate::job::work::Job;
use crate::panes::Preferences;

#[derive(Debug)]
pub struct View {
    /// As on the command line.
    pub name: &'static str,
    /// As on the top line.
    pub tab: &'static str,
    pub about: &'static str,
    /// Arguments on which it has something to show, for `--help` and the snapshot tests.
    pub sample: &'static str,
    /// What `]` goes to.
    pub milestone: &'static str,
    pub needs: Needs,
    pub has_quiz: bool,
    pub has_diagram: bool,
    /// Which of its methods a job asks for. Each method remembers its own step.
    pub method: fn(&Job) -> &'static str,
    /// What `m` changes.
    pub variant: Option<Variant>,
    /// What `a` changes: a way to go on past the end.
    pub sequel: Option<Variant>,
    pub opening: Opening,
    pub yields: Yields,
}

/// What a view needs beside a machine.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Needs {
    Nothing,
    /// The regex itself, and not its automaton.
    Regex,
    Input,
    SecondSource,
}

/// How a view's steps begin.
#[derive(Debug)]
pub enum Opening {
    FromJob(fn(&Job) -> Result<Box<dyn Steps>>),
    /// The source is determinised first, in slices that can be stopped.
    FromDfa(fn(&Job, &GivenDfa) -> Result<Box<dyn Steps>>),
}

pub struct GivenDfa {
    pub machine: Automaton,
    /// Whether it took the subset construction, or the source was deterministic already.
    pub was_built: bool,
}

/// A view's result, worked out without its steps.
#[derive(Debug)]
pub enum Yields {
    Nothing,
    Machine(fn(&Job) -> Result<Automaton>),
    Regex(fn(&Job) -> Result<Regex>),
    /// A counterexample, if there is one.
    Word(fn(&Job) -> Result<Option<String>>),
}

/// A change to a view that one key makes.
#[derive(Debug)]
pub struct Variant {
    /// Its name in the hint bar.
    pub hint: &'static str,
    pub applies: fn(&Job) -> bool,
    pub reach: Reach,
    /// May give a remark, where the screen does not show what changed.
    pub change: fn(&mut Job, &mut Preferences) -> Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reach {
    ThisView,
    /// It is a convention, so every view starts afresh.
    EveryView,
}

impl View {
    /// What a descriptor need not repeat.
    pub const USUAL: View = View {
        name: "",
        tab: "",
        about: "",
        sample: "",
        milestone: "stage",
        needs: Needs::Nothing,
        has_quiz: true,
        has_diagram: true,
        method: |_| "",
        variant: None,
        sequel: None,
        opening: Opening::FromJob(|_| bail!("this view does not say how it opens")),
        yields: Yields::Nothing,
    };

    /// Refuses a job that lacks what this view needs. With no input, the empty string will do.
    pub fn check(&self, job: &Job) -> Result<()> {
        let name = self.name;
        match self.needs {
            Needs::Regex if !job.source.is_regex() => bail!(
                "{name} needs a regex, and this source is a machine. \
                 The regex view turns a machine into one"
            ),
            Needs::SecondSource if job.second.is_none() => bail!(
                "{name} needs a second regex or machine: give it with --with, \
                 or choose the view from the stepper's list, under v"
            ),
            _ => Ok(()),
        }
    }

    pub fn has_result(&self) -> bool {
        !matches!(self.yields, Yields::Nothing)
    }

    pub fn outcome(&self, job: &Job) -> Result<Outcome> {
        self.check(job)?;
        match self.yields {
            Yields::Machine(build) => build(job).map(Outcome::Machine),
            Yields::Regex(build) => build(job).map(Outcome::Regex),
            Yields::Word(find) => find(job).map(Outcome::Word),
            Yields::Nothing => bail!(
                "{0} builds nothing: `match` gives verdicts, and `trace --view {0}` the steps",
                self.name
            ),
        }
    }
}

impl PartialEq for View {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
