//! A job to do on a source, and each view's result without its steps.

use anyhow::{Context, Result, bail};
use fsm_engine::convert::{
    Elimination, EpsilonRemoval, Minimisation, Powerset, SubsetConstruction,
};
use fsm_engine::language::{Equivalence, Product, Pump, Rewiring};
use fsm_engine::regex::Regex;
use fsm_engine::run::Engine;
use fsm_engine::{Algorithm, Automaton};

use crate::job::settings::Settings;
use crate::job::source::Source;
use crate::views::ViewKind;

/// Everything that a view may need.
#[derive(Clone, Debug)]
pub struct Job {
    pub source: Source,
    pub second: Option<Source>,
    pub input: Option<String>,
    pub engine: Engine,
    /// Whether backtracking goes on past the first accepting path.
    pub exhaustive: bool,
    pub pair: [char; 2],
    pub settings: Settings,
}

pub enum Outcome {
    Machine(Automaton),
    Regex(Regex),
    /// A counterexample, if there is one.
    Word(Option<String>),
}

impl Job {
    pub fn new(source: Source, settings: &Settings) -> Self {
        let input = source.example.map(|example| example.input.clone());
        Job {
            source,
            second: None,
            input,
            engine: Engine::default(),
            exhaustive: false,
            pair: ['a', 'b'],
            settings: settings.clone(),
        }
    }

    /// The source's machine with its word labels split: the result of `nfa`, where the rest start.
    pub fn nfa(&self) -> Result<Automaton> {
        Ok(self.source.machine(&self.settings)?.without_words()?)
    }

    pub fn second_nfa(&self, view: ViewKind) -> Result<Automaton> {
        let second = self.second.as_ref().with_context(|| {
            format!("{} needs a second regex or machine: give it with --with, or choose the view from the stepper's list, under v", view.name())
        })?;
        Ok(second.machine(&self.settings)?.without_words()?)
    }

    pub fn regex(&self) -> Result<(&Regex, &str)> {
        self.source.regex().context("parse needs a regex, and this source is a machine. The regex view turns a machine into one")
    }

    /// Complement starts from `machine`, so that a view can determinise it in slices first.
    pub fn rewiring(&self, view: ViewKind, machine: &Automaton) -> Result<Rewiring> {
        Ok(match view {
            ViewKind::Complement => Rewiring::complement(machine, self.settings.options),
            ViewKind::Reverse => Rewiring::reverse(machine),
            ViewKind::Star => Rewiring::star(machine),
            ViewKind::Union => Rewiring::union(machine, &self.second_nfa(view)?),
            _ => Rewiring::concat(machine, &self.second_nfa(view)?),
        }?)
    }

    pub fn product(&self, view: ViewKind) -> Result<Product> {
        let make =
            if view == ViewKind::Intersect { Product::intersection } else { Product::difference };
        Ok(make(&self.nfa()?, &self.second_nfa(view)?, self.settings.options)?)
    }

    pub fn equivalence(&self) -> Result<Equivalence> {
        Ok(Equivalence::new(
            &self.nfa()?,
            &self.second_nfa(ViewKind::Equiv)?,
            self.settings.options,
        )?)
    }

    pub fn outcome(&self, view: ViewKind) -> Result<Outcome> {
        use ViewKind::*;
        let options = self.settings.options;
        Ok(match view {
            Run | Race => bail!(
                "{} builds nothing: `match` gives verdicts, and `trace --view {0}` the steps",
                view.name()
            ),
            Parse => Outcome::Regex(self.regex()?.0.formal()?),
            Nfa => Outcome::Machine(self.nfa()?),
            NoEpsilon => Outcome::Machine(EpsilonRemoval::new(&self.nfa()?, options)?.finish()?),
            ViewKind::Powerset => {
                Outcome::Machine(self::Powerset::new(&self.nfa()?, options)?.finish()?)
            }
            Dfa => Outcome::Machine(SubsetConstruction::new(&self.nfa()?, options)?.finish()?),
            Min => Outcome::Machine(Minimisation::new(&self.nfa()?, options)?.finish()?),
            ViewKind::Regex => {
                Outcome::Regex(Elimination::new(&self.source.machine(&self.settings)?)?.finish()?)
            }
            Complement | Reverse | Star | Union | Concat => {
                Outcome::Machine(self.rewiring(view, &self.nfa()?)?.finish()?)
            }
            Intersect | Difference => Outcome::Machine(self.product(view)?.finish()?),
            Equiv => Outcome::Word(self.equivalence()?.finish()?.map(|found| found.word)),
            ViewKind::Pump => Outcome::Word(Some(
                self::Pump::new(&self.nfa()?, self.pair, options)?.finish()?.word,
            )),
        })
    }
}
