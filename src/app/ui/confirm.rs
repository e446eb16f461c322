//! A question of yes or no, asked before anything is lost.

use crossterm::event::{KeyCode, KeyEvent};

use super::Model;
use super::keys::control;
use super::overlay::{Hint, Overlay, hints};
use crate::scene::{Text, Tone};

struct Confirm {
    question: String,
    on_yes: Box<dyn FnOnce(&mut Model)>,
    is_about_quitting: bool,
}

pub fn ask(
    model: &mut Model,
    question: impl Into<String>,
    on_yes: impl FnOnce(&mut Model) + 'static,
) {
    model.open(Box::new(Confirm {
        question: question.into(),
        on_yes: Box::new(on_yes),
        is_about_quitting: false,
    }));
}

pub fn ask_before_quitting(model: &mut Model) {
    let question = "Your edits to the machine are not saved. Quit and lose them? To save, press n, then e and Ctrl-S.".into();
    model.open(Box::new(Confirm {
        question,
        on_yes: Box::new(|model| model.has_quit = true),
        is_about_quitting: true,
    }));
}

impl Overlay for Confirm {
    fn press(self: Box<Self>, key: KeyEvent, model: &mut Model) {
        match key.code {
            _ if control(key) == Some('c') => (self.on_yes)(model),
            KeyCode::Char('y' | 'Y') => (self.on_yes)(model),
            KeyCode::Char('n' | 'N') | KeyCode::Esc => {}
            _ => model.open(self),
        }
    }

    fn hints(&self, _: &Model) -> Vec<Hint> {
        hints(&[("y", "yes"), ("n", "no")])
    }

    fn message(&self, _: &Model, _: usize) -> Option<Vec<Text>> {
        Some(vec![vec![Tone::Bad.on(&self.question)]])
    }

    fn is_question_of_quitting(&self) -> bool {
        self.is_about_quitting
    }
}
