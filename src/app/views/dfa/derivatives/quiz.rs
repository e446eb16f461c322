//! Questions on a derivative. Any regex for the right language counts, and so does a state's name.

use fsm_engine::convert::{DerivativeEvent, Naming, RemainderId};
use fsm_engine::{StateId, Symbol};

use super::Deriving;
use crate::lesson::questions::{self, Judgement, Question};
use crate::lesson::{At, Step};
use crate::text::words;

/// The quiz knows this many states by name.
const MOST_NAMED: usize = 200;
const LARGEST_ASKED: usize = 100;

/// Something that may be typed in place of a regex.
struct Alias {
    typed: String,
    regex: String,
}

impl Deriving {
    pub(super) fn questions(&self, at: At<DerivativeEvent>) -> Vec<Question> {
        let Some(&DerivativeEvent::Move { from, symbol, to, is_new, .. }) = at.event() else {
            return Vec::new();
        };
        let state = self.derivatives.remainder(from);
        if state == RemainderId::EMPTY || self.derivatives.size(state) > LARGEST_ASKED {
            return Vec::new();
        }
        let derivative = self.derivative(to);
        let before = at.before().step;
        let mut asked = Vec::from_iter(self.ask_for_derivative(from, symbol, derivative, before));
        if let (Some(to), true) = (to, is_new && !asked.is_empty()) {
            let prompt = format!("{} is a new state. Does it accept?", self.text(derivative));
            let accepts = self.derivatives.is_accepting(to);
            let hint = "A state accepts when its regex matches ε, so that the input may end there.";
            let question = questions::verdict(&prompt, accepts, self.acceptance(to));
            asked.push(Question { hints: vec![hint.into()], ..question });
        }
        asked
    }

    fn ask_for_derivative(
        &self,
        from: StateId,
        symbol: Symbol,
        derivative: RemainderId,
        step: Step,
    ) -> Option<Question> {
        if self.derivatives.size(derivative) > LARGEST_ASKED {
            return None;
        }
        let read = self.symbol_name(symbol);
        let regex = self.regex_of(from);
        let prompt = format!(
            "What is the derivative of {regex} by {read}? Any regex for it will do, or a state's \
             name. You can type () for ε, and {{}} for ∅."
        );
        let hint = format!(
            "Take the strings of {} that begin with {read}, and cut that first symbol off each.",
            words::clip(&regex, 36)
        );
        let expected = self.derivatives.regex(derivative).ok()?;
        let alphabet = self.derivatives.alphabet().chars();
        let mut question =
            questions::equal_regex(prompt, &expected, alphabet, hint, &self.settings)?;
        if derivative == RemainderId::EMPTY {
            question.answer = "∅".into();
        }
        Some(with_aliases(question, self.aliases(step)))
    }

    /// The signs for ∅ and ε, which not every syntax has, and the names of the states on screen.
    fn aliases(&self, step: Step) -> Vec<Alias> {
        let mut names = vec![
            ("∅".into(), RemainderId::EMPTY),
            ("{}".into(), RemainderId::EMPTY),
            ("()".into(), RemainderId::EPSILON),
            ("ε".into(), RemainderId::EPSILON),
            (self.settings.glyphs.spell("ε").into(), RemainderId::EPSILON),
        ];
        for state in self.worklist.found(step).take(MOST_NAMED) {
            let (name, remainder) = (self.name(state), self.derivatives.remainder(state));
            // Under other namings a small letter could be a regex that is meant.
            if self.settings.options.names == Naming::Numbers {
                names.push((name.to_lowercase(), remainder));
            }
            names.push((name, remainder));
        }
        names.retain(|&(_, remainder)| self.derivatives.size(remainder) <= LARGEST_ASKED);
        let alias = |(typed, remainder)| {
            let regex = self.derivatives.regex(remainder).ok()?;
            Some(Alias { typed, regex: regex.print(self.settings.notation()).ok()? })
        };
        names.into_iter().filter_map(alias).collect()
    }
}

/// A name may be a regex too, and then either reading may be the one meant.
fn with_aliases(question: Question, aliases: Vec<Alias>) -> Question {
    let judge_regex = question.judge;
    let judge = move |typed: &str| {
        let as_typed = judge_regex(typed);
        match aliases.iter().find(|alias| alias.typed == typed.trim()) {
            Some(alias) if as_typed != Judgement::Right => judge_regex(&alias.regex),
            _ => as_typed,
        }
    };
    Question { judge: Box::new(judge), ..question }
}
