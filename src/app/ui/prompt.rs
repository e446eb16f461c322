//! One line to type, checked at every key.

use anyhow::Result;
use crossterm::event::{KeyCode, KeyEvent};
use fsm_engine::Error;

use super::Model;
use super::editor::Editor;
use super::overlay::{Hint, Overlay, hints};
use crate::scene::{Text, Tone, plain};
use crate::text::failure;

/// Gives a remark on text that will do, or an error.
type Check = fn(&Model, &str) -> Result<String>;
type Accept = Box<dyn Fn(&mut Model, &str) -> Result<()>>;

struct Prompt {
    label: String,
    editor: Editor,
    check: Check,
    accept: Accept,
    verdict: Result<String>,
}

pub fn open(
    model: &mut Model,
    label: &str,
    text: &str,
    check: Check,
    accept: impl Fn(&mut Model, &str) -> Result<()> + 'static,
) {
    model.is_playing = false;
    let prompt = Prompt {
        label: format!("{label}: "),
        editor: Editor::new(text),
        check,
        accept: Box::new(accept),
        verdict: check(model, text),
    };
    model.open(Box::new(prompt));
}

impl Overlay for Prompt {
    fn press(mut self: Box<Self>, key: KeyEvent, model: &mut Model) {
        match key.code {
            KeyCode::Esc => return,
            KeyCode::Enter if self.verdict.is_ok() => {
                match (self.accept)(model, &self.editor.text()) {
                    Ok(()) => return,
                    Err(error) => self.verdict = Err(error),
                }
            }
            KeyCode::Enter | KeyCode::Tab => {}
            _ if self.editor.press(key) => self.verdict = (self.check)(model, &self.editor.text()),
            _ => {}
        }
        model.open(self);
    }

    fn paste(&mut self, text: &str, model: &mut Model) {
        self.editor.insert(text.trim_end_matches('\n').replace('\n', " ").as_str());
        self.verdict = (self.check)(model, &self.editor.text());
    }

    fn hints(&self, _: &Model) -> Vec<Hint> {
        hints(&[("Enter", "use it"), ("Esc", "cancel"), ("Ctrl-U", "clear")])
    }

    fn message(&self, model: &Model, width: usize) -> Option<Vec<Text>> {
        let fault = self.verdict.as_ref().err().and_then(|error| {
            if let Some(Error::Syntax(fault)) = error.downcast_ref() {
                Some(fault.offset())
            } else {
                None
            }
        });
        let (line, column) = self.editor.as_line(&self.label, width, fault, model.settings.glyphs);
        let remark = match &self.verdict {
            Ok(remark) => vec![Tone::Faint.on(remark)],
            Err(error) if fault.is_some() => vec![
                plain(" ".repeat(column)),
                Tone::Bad.on(format!("^ {}", failure::explain_in_one_line(error))),
            ],
            Err(error) => {
                vec![Tone::Bad.on(failure::as_sentence(error))]
            }
        };
        Some(vec![line, remark])
    }
}
