//! What each step of Arden's method says.

use fsm_engine::StateId;
use fsm_engine::convert::{Equation, TermId};

use super::Solving;
use super::system::{Summand, coefficient, flat, summands};
use crate::lesson::Step;
use crate::scene::Span;
use crate::text::words;
use crate::views::regex::order::Reason;
use crate::views::regex::spelling::{AS_A_PART, AS_A_RESULT, AS_THE_ANSWER};

/// How long an equation's right side may be in a sentence.
const LONGEST_SIDE: usize = 60;

pub fn clipped(text: &[Span]) -> String {
    words::clip(&flat(text), LONGEST_SIDE)
}

impl Solving {
    fn spell(&self, equation: &Equation) -> String {
        let side = clipped(&self.writer(AS_A_RESULT).plain_side(equation));
        format!("{} = {side}", self.system.variable(equation.state))
    }

    pub fn say_intro(&self) -> String {
        let start = self.machine().start();
        format!(
            "Give each state a variable, for the strings that lead from it to acceptance. Its \
             moves give an equation. The start is {}, so the regex is the solution for {}.",
            self.system.given.name(start),
            self.system.variable(start)
        )
    }

    pub fn say_written(&self, equation: &Equation) -> String {
        let given = &self.system.given;
        let to = |&(regex, state): &(TermId, StateId)| {
            let reads = self.spelling().text(regex, AS_A_PART);
            match state == equation.state {
                true => format!("to itself on {reads}"),
                false => format!("to {} on {reads}", given.name(state)),
            }
        };
        let moves = words::and(equation.variables.iter().map(to));
        let facts = match (moves.is_empty(), equation.constant.is_some()) {
            (true, true) => "has no moves, but it accepts, so it needs only ε".into(),
            (true, false) => "has no moves and does not accept, so no string will do".into(),
            (false, true) => format!("goes {moves}. It accepts, which adds ε"),
            (false, false) => format!("goes {moves}. It does not accept"),
        };
        format!("State {} {facts}: {}.", given.name(equation.state), self.spell(equation))
    }

    pub fn say_picked(&self, state: StateId, step: Step) -> String {
        let variable = self.system.variable(state);
        let why = match self.arden.reason(state, self.last == Some(state)) {
            Reason::Picked => " next, as you chose.",
            Reason::Given => " next, as the given order says.",
            Reason::Last => ", the only variable left.",
            Reason::Rule if self.system.settled.has(self.machine().start(), step) => {
                " next. Any order works, but this one lengthens the equations least."
            }
            Reason::Rule => {
                " next. Any order works. The start's is kept for last, and of the rest this one \
                 lengthens the equations least."
            }
        };
        let need = match coefficient(self.equation(state, step), Some(state)) {
            Some(_) => "It stands on both sides of its equation, which calls for Arden's rule.",
            None => "Its right side does not mention it, so that is its solution as it stands.",
        };
        format!("Solve for {variable}{why} {need}")
    }

    /// `X = AX | B, with A = … and B = …`.
    pub fn shape(&self, around: TermId, old: &Equation) -> String {
        let x = self.system.variable(old.state);
        let [a, b] = self.system.rule_letters;
        format!(
            "{x} = {a}{x}{}{b}, with {a} = {} and {b} = {}",
            self.spelling().or(),
            self.spelling().text(around, AS_A_PART),
            words::clip(&flat(&self.writer(AS_A_PART).other_terms(old)), 2 * AS_A_PART),
        )
    }

    pub fn say_solved(
        &self,
        around: TermId,
        is_least: bool,
        old: &Equation,
        new: &Equation,
    ) -> String {
        let [a, b] = self.system.rule_letters;
        let remark = if is_least {
            format!(
                "{a} holds ε, so larger sets may fit too. This is the least solution, which we \
                 want."
            )
        } else if summands(new).next().is_none() {
            "No way out of the loop leads to acceptance.".into()
        } else {
            format!("That is {a} any number of times, and then {b}.")
        };
        let shape = self.shape(around, old);
        format!("This is {shape}. Arden's rule gives {a}*{b}: {}. {remark}", self.spell(new))
    }

    pub fn say_substituted(&self, solution: &Equation, old: &Equation, new: &Equation) -> String {
        let is_gathered = |it: Summand| coefficient(old, it.state).is_some();
        let how = match summands(solution).count() {
            0 => ". Anything followed by ∅ is ∅, so its term goes",
            _ if summands(solution).any(is_gathered) => ", and gather like terms",
            1 => "",
            _ => ", and multiply out",
        };
        let into = self.system.variable(new.state);
        format!(
            "Put {} into the equation for {into}{how}: {}.",
            self.spell(solution),
            self.spell(new)
        )
    }

    pub fn say_settled(&self, state: StateId) -> String {
        let variable = self.system.variable(state);
        let fate = if state != self.machine().start() {
            "so its own equation has done its work"
        } else if self.last == Some(state) {
            "and it was the last variable"
        } else {
            "but it is the start's, so its equation stays in use until it has no variable"
        };
        format!("No equation in use has {variable} on its right now, {fate}.")
    }

    pub fn say_done(&self, step: Step) -> String {
        let start = self.machine().start();
        let variable = self.system.variable(start);
        match self.equation(start, step).constant {
            Some(answer) => format!(
                "{variable} belongs to the start, so its solution is the regex: {}",
                self.spelling().text(answer, AS_THE_ANSWER)
            ),
            None => format!(
                "{variable} belongs to the start, and no string is in it, so the machine accepts \
                 nothing. Its regex is ∅."
            ),
        }
    }
}
