//! Questions: what is asked, the hints, and how an answer is judged.

mod groups;
mod regexes;
mod state_sets;
mod typed;

use fsm_engine::{Automaton, StateId};

pub use groups::{split, to_do};
pub use regexes::{equal_regex, formal_form, tree};
pub use state_sets::{
    accepting_without_epsilon, closure, epsilon_row, inherited_moves, listed, next_set, state,
};

#[derive(Debug, PartialEq)]
pub enum Judgement {
    Right,
    /// With a diagnosis.
    Wrong(String),
    /// Not an answer at all, and so not counted as a wrong one.
    Unreadable(String),
}

pub struct Question {
    pub prompt: String,
    /// From where to look, to nearly the answer.
    pub hints: Vec<String>,
    /// One right answer, as it would be typed.
    pub answer: String,
    /// The step to show while asking: the last that does not give the answer away.
    pub shown: usize,
    pub judge: Box<dyn Fn(&str) -> Judgement>,
}

impl Question {
    /// `judge` gives the diagnosis of a wrong answer, or fails on one that it cannot read.
    pub fn new(
        prompt: String,
        hints: Vec<String>,
        answer: String,
        judge: impl Fn(&str) -> Result<Option<String>, String> + 'static,
    ) -> Self {
        let judge = move |typed: &str| match judge(typed.trim()) {
            _ if typed.trim().is_empty() => {
                Judgement::Unreadable("Type an answer first, or press Tab for a hint.".into())
            }
            Ok(None) => Judgement::Right,
            Ok(Some(diagnosis)) => Judgement::Wrong(diagnosis),
            Err(cause) => Judgement::Unreadable(cause),
        };
        Question { prompt, hints, answer, shown: 0, judge: Box::new(judge) }
    }

    /// Lets a set be given by the name that it has as a DFA state. `members` looks a name's number up.
    pub fn or_by_name(
        self,
        prefix: char,
        nfa: &Automaton,
        members: impl Fn(usize) -> Option<Vec<StateId>> + 'static,
    ) -> Self {
        let (judge, nfa) = (self.judge, nfa.clone());
        let judge = move |typed: &str| {
            let number = typed
                .trim()
                .strip_prefix([prefix, prefix.to_ascii_lowercase()])
                .and_then(|digits| digits.parse().ok());
            match (judge(typed), number.and_then(&members)) {
                (Judgement::Unreadable(_), Some(set)) => judge(&typed::spell_states(&nfa, &set)),
                (judgement, _) => judgement,
            }
        };
        Question { judge: Box::new(judge), ..self }
    }

    pub fn shown_at(self, shown: usize) -> Self {
        Question { shown, ..self }
    }
}

/// Yes or no; accept or reject.
pub fn verdict(prompt: &str, truth: bool, reason: &str) -> Question {
    let (hints, reason) = (
        vec!["Accepting states have * in the table, and a double border in the diagram.".into()],
        reason.to_string(),
    );
    Question::new(
        prompt.into(),
        hints,
        if truth { "accept" } else { "reject" }.into(),
        move |typed| {
            let said = match typed.to_lowercase().trim_end_matches('.') {
                "y" | "yes" | "a" | "accept" | "accepts" | "accepted" | "true" => true,
                "n" | "no" | "r" | "reject" | "rejects" | "rejected" | "false" => false,
                _ => return Err("Answer accept or reject; yes or no will do too.".into()),
            };
            Ok((said != truth).then(|| reason.clone()))
        },
    )
}

pub fn number(prompt: String, expected: usize, hints: Vec<String>) -> Question {
    Question::new(prompt, hints, expected.to_string(), move |typed| {
        let said = if typed.eq_ignore_ascii_case("none") { Ok(0) } else { typed.parse::<usize>() };
        let said = said.map_err(|_| "Answer with a number.".to_string())?;
        Ok((said != expected).then(|| {
            format!(
                "{said} is too {}. Tab gives a hint.",
                if said > expected { "many" } else { "few" }
            )
        }))
    })
}
