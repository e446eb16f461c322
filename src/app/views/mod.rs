//! One view for each algorithm: its events become a sentence, a scene and questions for each step.

mod construction;
mod elimination;
mod epsilon;
mod growth;
mod log;
mod minimise;
mod pairs;
mod parse;
mod powerset;
mod pump;
mod race;
mod regex_panes;
mod rewiring;
mod run;
mod still;
mod subset;
mod timeline;
mod word_labels;

use anyhow::Result;
use clap::ValueEnum;
use fsm_engine::Automaton;
use serde::Deserialize;
use serde_json::Value;

pub use pairs::{equiv_fields, side_name};
pub use still::Still;
pub use timeline::{Goal, Timeline};

use crate::job::work::Job;
use crate::lesson::questions::Question;
use crate::scene::Scene;

/// What kind of step a step is.
pub struct Step {
    /// Its name in a JSON trace.
    pub event: &'static str,
    /// Whether `]` stops here.
    pub is_milestone: bool,
}

fn minor(event: &'static str) -> Step {
    Step { event, is_milestone: false }
}

fn milestone(event: &'static str) -> Step {
    Step { event, is_milestone: true }
}

/// A view keeps what it learns append-only, each piece stamped with its step, so any step can be
/// shown without replaying the ones before. It has a step 0 from the start.
pub trait View {
    /// Adds one step, unless none is left.
    fn advance(&mut self) -> Result<bool>;

    fn step_count(&self) -> usize;

    /// Roughly how much memory its steps take.
    fn bytes(&self) -> usize;

    /// Roughly how much work it has done, where an ordinary step is 1.
    fn work(&self) -> usize {
        self.step_count() + self.bytes() / 1000
    }

    fn step(&self, step: usize) -> Step;

    /// Why this step happens, in a tutor's words.
    fn sentence(&self, step: usize) -> String;

    /// Unless `is_whole` says that the view has run to its end, later steps must leave no trace.
    fn scene(&self, step: usize, is_whole: bool) -> Scene<'_>;

    /// What a student could be asked before seeing this step.
    fn questions(&self, _step: usize) -> Vec<Question> {
        Vec::new()
    }

    /// More fields for a JSON trace.
    fn fields(&self, _step: usize) -> Vec<(&'static str, Value)> {
        Vec::new()
    }

    /// The step in a text trace, where a sentence is not the best form.
    fn trace_line(&self, _step: usize) -> Option<String> {
        None
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ViewKind {
    Run,
    Parse,
    Nfa,
    NoEpsilon,
    Dfa,
    Min,
    Regex,
    Race,
    Powerset,
    Complement,
    Reverse,
    Star,
    Union,
    Intersect,
    Difference,
    Concat,
    Equiv,
    Pump,
}

/// A view, or how to make one once a DFA has been built.
pub enum Opening {
    Ready(Box<dyn View>),
    AfterDfa(Automaton, AfterDfa),
}

type AfterDfa = fn(&Job, &Automaton) -> Result<Box<dyn View>>;

pub struct Entry {
    pub kind: ViewKind,
    pub tab: &'static str,
    pub about: &'static str,
    /// What `]` goes to.
    pub milestone: &'static str,
    open: fn(&Job, ViewKind) -> Result<Opening>,
}

const fn entry(
    kind: ViewKind,
    tab: &'static str,
    milestone: &'static str,
    open: fn(&Job, ViewKind) -> Result<Opening>,
    about: &'static str,
) -> Entry {
    Entry { kind, tab, about, milestone, open }
}

/// In the order of [`ViewKind`]. The first eight are on the number keys.
#[rustfmt::skip]
pub const VIEWS: [Entry; 18] = [
    entry(ViewKind::Run, "Run", "symbol", run::open, "An input through the machine"),
    entry(ViewKind::Parse, "Parse", "form", parse::open, "A regex's tree, and its shorthand expanded"),
    entry(ViewKind::Nfa, "NFA", "piece", construction::open, "A regex to an automaton; word labels split"),
    entry(ViewKind::NoEpsilon, "No-ε", "stage", epsilon::open, "The ε-tables, then ε-removal"),
    entry(ViewKind::Dfa, "DFA", "state", subset::open, "The subset construction, on demand"),
    entry(ViewKind::Min, "Min", "split", minimise::open, "Minimisation by splitting groups"),
    entry(ViewKind::Regex, "Regex", "state", elimination::open, "Back to a regex, by state elimination"),
    entry(ViewKind::Race, "Race", "length", race::open, "The three engines' work against input length"),
    entry(ViewKind::Powerset, "Power set", "row", powerset::open, "The subset construction, with all 2ⁿ subsets"),
    entry(ViewKind::Complement, "Complement", "stage", rewiring::open, "The strings that it rejects"),
    entry(ViewKind::Reverse, "Reverse", "stage", rewiring::open, "Its strings, backwards"),
    entry(ViewKind::Star, "Star", "stage", rewiring::open, "Any number of its strings in a row"),
    entry(ViewKind::Union, "Union", "stage", rewiring::open, "The strings of either of two machines"),
    entry(ViewKind::Intersect, "Intersect", "pair", pairs::open, "The strings of both of two machines"),
    entry(ViewKind::Difference, "Difference", "pair", pairs::open, "The strings of one machine and not another"),
    entry(ViewKind::Concat, "Concat", "stage", rewiring::open, "A string of one machine, then one of another"),
    entry(ViewKind::Equiv, "Equiv", "pair", pairs::open, "A string that tells two machines apart"),
    entry(ViewKind::Pump, "Pump", "stage", pump::open, "Why it cannot accept aⁿbⁿ"),
];

impl ViewKind {
    pub fn entry(self) -> &'static Entry {
        &VIEWS[self as usize]
    }

    /// As on the command line.
    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
    }

    pub fn needs_second(self) -> bool {
        use ViewKind::*;
        matches!(self, Union | Intersect | Difference | Concat | Equiv)
    }
}

fn ready(view: impl View + 'static) -> Result<Opening> {
    Ok(Opening::Ready(Box::new(view)))
}

/// A step that has not come, and may never.
const NEVER: usize = usize::MAX;
