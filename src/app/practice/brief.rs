//! What a design exercise asks for, and its verdict on an attempt.

use anyhow::{Context, Result};
use fsm_engine::convert::{Elimination, Minimisation, Options};
use fsm_engine::language::Pump;
use fsm_engine::{Algorithm, Automaton, Kind};

use super::exercise::{self, Exercise};
use super::plan::source_of;
use super::{Reference, Requirement};
use crate::job::settings::Settings;
use crate::job::source::Source;
use crate::text::words;
use crate::views::Still;

/// An answer that needs more DFA states than this is not checked, so that no key waits long.
const MOST_STATES: usize = 100_000;

pub struct Brief {
    /// `None` for aⁿbⁿ, which has no right answer.
    reference: Option<Reference>,
    /// A machine that the task speaks of.
    pub given: Option<Still>,
    pub hints: Vec<String>,
    /// One right answer, on one line.
    pub answer: Option<String>,
}

pub struct Mark {
    pub is_solved: bool,
    pub remark: String,
    pub counterexample: Option<String>,
}

pub(super) fn minimal(machine: &Automaton, partial: bool) -> Result<Automaton> {
    let mut options = Options::default();
    options.partial = partial;
    Ok(Minimisation::new(machine, options)?.finish()?)
}

fn model_answer(
    reference: &Source,
    machine: &Automaton,
    requirement: Option<Requirement>,
    settings: &Settings,
) -> Result<String> {
    if requirement == Some(Requirement::Regex) {
        let regex = reference
            .regex()
            .map_or_else(|| Elimination::new(machine)?.finish(), |(regex, _)| Ok(regex.clone()))?;
        return Ok(regex.print(settings.notation())?);
    }
    let is_shown_as_given =
        reference.regex().is_none() && matches!(requirement, None | Some(Requirement::Nfa));
    let machine = if is_shown_as_given {
        machine.clone()
    } else {
        minimal(machine, requirement != Some(Requirement::TotalDfa))?
    };
    let text = fsm_engine::format::write(&machine, fsm_engine::format::Format::Fsm)?;
    let is_needed =
        |line: &&str| !["#", "alphabet:", "states:"].iter().any(|start| line.starts_with(start));
    Ok(text.lines().filter(is_needed).collect::<Vec<_>>().join(" / "))
}

impl Brief {
    pub fn new(exercise: &Exercise, source: Option<&Source>, settings: &Settings) -> Result<Self> {
        let given = source
            .filter(|source| source.regex().is_none())
            .map(|source| source.machine(settings))
            .transpose()?;
        let mut brief = Brief {
            reference: None,
            given: given.map(|machine| Still::new(None, Some(&machine), true)),
            hints: exercise.hints.clone(),
            answer: None,
        };
        if exercise.kind == exercise::Kind::Pump {
            return Ok(brief);
        }
        let answer = exercise.answer.as_deref().map(source_of).transpose().context("`answer`")?;
        let reference = answer
            .as_ref()
            .or(source)
            .context("a design exercise needs an `answer`, or a `source` to be equal to")?;
        let machine = reference.machine(settings)?;
        let shortest = |word: Option<String>, verdict| {
            word.map(|word| {
                format!("The shortest string to {verdict} is {}.", words::string(&word))
            })
        };
        let examples = [
            shortest(machine.shortest_accepted()?, "accept"),
            shortest(machine.shortest_rejected(Options::default())?, "reject"),
        ];
        brief.hints.push(examples.into_iter().flatten().collect::<Vec<_>>().join(" "));
        if matches!(exercise.require, Some(Requirement::Dfa | Requirement::TotalDfa)) {
            brief.hints.push(format!(
                "The smallest DFA has {}, counting any trap. Ask what each must remember.",
                words::count(minimal(&machine, false)?.state_count(), "state")
            ));
        }
        brief.answer = Some(model_answer(reference, &machine, exercise.require, settings)?);
        Ok(Brief { reference: Some(Reference { machine, requirement: exercise.require }), ..brief })
    }

    pub fn mark(&self, attempt: &Source, settings: &Settings) -> Result<Mark> {
        let mut settings = Settings { alphabet: None, ..settings.clone() };
        settings.options.max_states = settings.options.max_states.min(MOST_STATES);
        let Some(reference) = &self.reference else {
            return refute(&attempt.machine(&settings)?, &settings);
        };
        let assessment = reference.assess(attempt, &settings)?;
        let remark = match (assessment.mistake(), &assessment.breach) {
            (Some(mistake), breach) => format!(
                "Yours {mistake}; no shorter string goes wrong.{}",
                breach.as_ref().map(|breach| format!(" Also, {breach}.")).unwrap_or_default()
            ),
            (None, Some(breach)) => format!("The language is right, but {breach}."),
            (None, None) => format!(
                "It accepts exactly the right strings. {}",
                size_remark(&assessment.machine, attempt.regex().is_some())?
            ),
        };
        Ok(Mark {
            is_solved: assessment.is_correct(),
            remark,
            counterexample: assessment.counterexample.map(|found| found.word),
        })
    }
}

fn size_remark(machine: &Automaton, is_regex: bool) -> Result<String> {
    if is_regex || !machine.is_deterministic() {
        return Ok(format!(
            "The minimal DFA for them has {}.",
            words::count(minimal(machine, false)?.state_count(), "state")
        ));
    }
    Ok(
        match (machine.state_count(), minimal(machine, machine.kind() != Kind::Dfa)?.state_count())
        {
            (own, least) if own <= least => "It is minimal too.".into(),
            (own, least) => {
                format!("It is not minimal: it has {own} states, and {least} would do.")
            }
        },
    )
}

/// The point of the exercise is made by any attempt that gets the first strings right.
fn refute(machine: &Automaton, settings: &Settings) -> Result<Mark> {
    let mistake = Pump::new(machine, ['a', 'b'], settings.options)?.finish()?;
    let mut matcher = fsm_engine::run::Matcher::new(machine, None)?;
    if let Some(word) = ["ab", "aabb"]
        .into_iter()
        .find(|word| !matcher.run(word).is_ok_and(|verdict| verdict.is_accept()))
    {
        return Ok(Mark {
            is_solved: false,
            remark: format!("Yours rejects \"{word}\". Make it accept at least ab and aabb."),
            counterexample: Some(word.into()),
        });
    }
    let (does, should) =
        if mistake.accepted { ("accepts", "reject") } else { ("rejects", "accept") };
    let remark = format!(
        "You have met the point of the exercise, which is that it cannot be done. Yours {does} {}, and should {should} it. Every attempt fails: two counts of a must end in one state, and then the machine cannot tell them apart.",
        words::string(&mistake.word)
    );
    Ok(Mark { is_solved: true, remark, counterexample: Some(mistake.word) })
}
