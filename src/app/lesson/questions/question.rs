//! A question, and the three ways in which an answer can go.

use fsm_engine::{Automaton, StateId};

use super::typed::spell_states;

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
    pub judge: Box<dyn Fn(&str) -> Judgement>,
}

impl Question {
    /// `diagnose` gives the fault in a wrong answer, or fails on one that it cannot read.
    pub fn new(
        prompt: String,
        hints: Vec<String>,
        answer: String,
        diagnose: impl Fn(&str) -> Result<Option<String>, String> + 'static,
    ) -> Self {
        let judge = move |typed: &str| {
            let typed = typed.trim();
            if typed.is_empty() {
                let remark = "Type an answer first, or press Tab for a hint.";
                return Judgement::Unreadable(remark.into());
            }
            match diagnose(typed) {
                Ok(None) => Judgement::Right,
                Ok(Some(diagnosis)) => Judgement::Wrong(diagnosis),
                Err(cause) => Judgement::Unreadable(cause),
            }
        };
        Question { prompt, hints, answer, judge: Box::new(judge) }
    }

    /// Lets a set be given by the name that it has as a DFA state, such as `D3`. `members` looks
    /// that number up.
    pub fn or_by_name(
        self,
        prefix: char,
        nfa: &Automaton,
        members: impl Fn(usize) -> Option<Vec<StateId>> + 'static,
    ) -> Self {
        let judge_set = self.judge;
        let nfa = nfa.clone();
        let judge = move |typed: &str| {
            let digits = typed.trim().strip_prefix([prefix, prefix.to_ascii_lowercase()]);
            let named = digits.and_then(|digits| digits.parse().ok()).and_then(&members);
            match (judge_set(typed), named) {
                (Judgement::Unreadable(_), Some(set)) => judge_set(&spell_states(&nfa, &set)),
                (judgement, _) => judgement,
            }
        };
        Question { judge: Box::new(judge), ..self }
    }
}
