//! An answer against a reference, for a design exercise and for `grade`.

use anyhow::Result;
use clap::ValueEnum;
use fsm_engine::convert::{Closure, Options};
use fsm_engine::language::{Counterexample, Equivalence, Side};
use fsm_engine::{Algorithm, Automaton, Label, Transition};
use serde::Deserialize;

use crate::job::settings::Settings;
use crate::job::source::{Source, answer_over};
use crate::text::words;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Requirement {
    /// Deterministic; moves may be missing
    Dfa,
    /// Deterministic, with a move for every state and symbol
    TotalDfa,
    /// Any automaton
    Nfa,
    /// A regex
    Regex,
}

pub struct Reference {
    pub machine: Automaton,
    pub requirement: Option<Requirement>,
}

pub struct Assessment {
    pub machine: Automaton,
    /// How the answer is not of the kind required.
    pub breach: Option<String>,
    /// A symbol that the answer reads and the reference does not: often a sign that was misread.
    stray: Option<char>,
    /// The answer is its first machine.
    pub counterexample: Option<Counterexample>,
}

impl Assessment {
    pub fn is_correct(&self) -> bool {
        self.breach.is_none() && self.counterexample.is_none()
    }

    /// Which way it fails: `accepts "ab", and should reject it`.
    pub fn mistake(&self) -> Option<String> {
        let found = self.counterexample.as_ref()?;
        let (does, should) = if found.accepted_by == Side::First {
            ("accepts", "reject")
        } else {
            ("rejects", "accept")
        };
        let stray = self.stray.map(|c| {
            format!(" (it reads the symbol {}, which is not in the alphabet)", words::symbol(c))
        });
        Some(format!(
            "{does} {}, and should {should} it{}",
            words::whole_string(&found.word),
            stray.unwrap_or_default()
        ))
    }
}

pub fn why_not_a_dfa(machine: &Automaton, must_be_total: bool) -> Option<String> {
    if let Some(edge) = machine.first_nondeterminism() {
        let (state, label) = (words::name(machine, edge.from), machine.label_name(edge.label));
        return Some(match edge.label {
            Label::Epsilon => format!("state {state} has an ε-move"),
            Label::Word(_) => {
                format!("state {state} has a move on the word {}", words::clip(&label, 24))
            }
            Label::Symbol(_) => format!("state {state} has two moves on {label}"),
        });
    }
    let state = machine
        .states()
        .find(|&state| must_be_total && machine.moves(state).len() < machine.alphabet().len())?;
    let symbol = machine
        .alphabet()
        .symbols()
        .find(|&symbol| machine.targets(state, Label::Symbol(symbol)).next().is_none())?;
    Some(format!(
        "state {} has no move on {}",
        words::name(machine, state),
        machine.alphabet().name(symbol)
    ))
}

impl Reference {
    pub fn assess(&self, answer: &Source, settings: &Settings) -> Result<Assessment> {
        // With --alphabet, a stray symbol would be an error. Here it makes a counterexample.
        let machine = answer_over(
            &answer.machine(&Settings { alphabet: None, ..settings.clone() })?,
            &self.machine.alphabet().chars(),
        )?;
        let breach = match (self.requirement, answer.regex()) {
            (None, _) | (Some(Requirement::Regex), Some(_)) | (Some(Requirement::Nfa), None) => {
                None
            }
            (Some(Requirement::Regex), None) => {
                Some("a regex is required, and this is an automaton".into())
            }
            (Some(_), Some(_)) => Some("an automaton is required, and this is a regex".into()),
            (Some(kind), None) => why_not_a_dfa(&machine, kind == Requirement::TotalDfa)
                .map(|why| format!("a DFA is required, and {why}")),
        };
        let mut options = Options::default();
        (options.closure, options.max_states) = (Closure::Important, settings.options.max_states);
        let counterexample = Equivalence::new(&machine, &self.machine, options)?.finish()?;
        let read = |edge: &Transition| match edge.label {
            Label::Symbol(symbol) => vec![symbol],
            Label::Word(word) => machine.word(word).to_vec(),
            Label::Epsilon => Vec::new(),
        };
        let stray = (machine.transitions().iter().flat_map(read))
            .filter_map(|symbol| machine.alphabet().class(symbol).chars().next())
            .find(|&c| self.machine.alphabet().symbol(c).is_none());
        Ok(Assessment { machine, breach, stray, counterexample })
    }
}
