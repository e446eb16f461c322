//! A question of yes or no, asked before anything is lost.

use super::overlay::{Context, Hint, Overlay, hints};
use crate::scene::{Text, Tone};
use crate::ui::effect::Effect;
use crate::ui::key::{Key, KeyCode};
use crate::ui::request::{Request, Response};

pub struct Confirm {
    question: String,
    /// Given away with the answer.
    on_yes: Option<Request>,
}

impl Confirm {
    pub fn new(question: impl Into<String>, on_yes: Request) -> Self {
        Confirm { question: question.into(), on_yes: Some(on_yes) }
    }

    pub fn before_quitting() -> Self {
        let question = "Your edits to the machine are not saved. Quit and lose them? \
                        To save, press n, then e and Ctrl-S.";
        Self::new(question, Request::Perform(Effect::Quit))
    }
}

impl Overlay for Confirm {
    fn press(&mut self, key: Key, _: &Context) -> Response {
        let is_yes = matches!(key.code, KeyCode::Char('y' | 'Y')) || key.control() == Some('c');
        if is_yes && let Some(request) = self.on_yes.take() {
            return Response::close().and(request);
        }
        match key.code {
            KeyCode::Char('n' | 'N') | KeyCode::Esc => Response::close(),
            _ => Response::stay(),
        }
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        hints(&[("y", "yes"), ("n", "no")])
    }

    fn message(&self, _: &Context, _: usize) -> Option<Vec<Text>> {
        Some(vec![vec![Tone::Bad.on(&self.question)]])
    }

    fn asks_about_quitting(&self) -> bool {
        matches!(self.on_yes, Some(Request::Perform(Effect::Quit)))
    }
}
