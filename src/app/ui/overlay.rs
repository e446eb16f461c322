//! Whatever takes the keys away from the stepper for a while: a menu, a prompt, a question, an editor.

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use super::Model;
use crate::panes::Canvas;
use crate::scene::Text;

/// A key's name, and what it does.
pub type Hint = (String, String);

pub fn hints(pairs: &[(&str, &str)]) -> Vec<Hint> {
    pairs.iter().map(|&(key, words)| (key.into(), words.into())).collect()
}

pub trait Overlay {
    /// The overlay has been taken off the model. To stay, it opens itself again.
    fn press(self: Box<Self>, key: KeyEvent, model: &mut Model);

    fn hints(&self, model: &Model) -> Vec<Hint>;

    /// What stands where the sentence would, in lines this wide.
    fn message(&self, _model: &Model, _width: usize) -> Option<Vec<Text>> {
        None
    }

    /// The heading of an overlay that takes the panes' place, and does not just lie over them.
    fn heading(&self) -> Option<String> {
        None
    }

    fn draw(&self, _model: &Model, _area: Rect, _canvas: &mut Canvas) {}

    fn paste(&mut self, _text: &str, _model: &mut Model) {}

    /// Whether it asks about quitting, so that a second Ctrl-C means yes.
    fn is_question_of_quitting(&self) -> bool {
        false
    }

    /// Text that closing it now would lose.
    fn unsaved_text(&self) -> Option<String> {
        None
    }
}
