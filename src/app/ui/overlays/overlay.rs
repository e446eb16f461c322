//! What every overlay does. It sees the model through a [`Context`], and answers with requests.

use ratatui::layout::Rect;

use crate::job::settings::Settings;
use crate::job::source::Source;
use crate::lesson::Quiz;
use crate::panes::Canvas;
use crate::practice::Practice;
use crate::scene::{StateKey, Text};
use crate::ui::key::{Key, KeyCode};
use crate::ui::request::Response;
use crate::ui::session::Session;

pub struct Context<'a> {
    pub settings: &'a Settings,
    pub size: (u16, u16),
    pub session: Option<&'a Session>,
    /// The run on an input that is still being typed.
    pub trial: Option<&'a Session>,
    pub practice: &'a Practice,
    /// Whether drafts are safe on disk.
    pub is_progress_kept: bool,
}

/// Keys, and what they do.
pub struct Hint {
    pub keys: Vec<Key>,
    pub words: String,
}

/// The keys are named as in a script.
pub fn hints(pairs: &[(&str, &str)]) -> Vec<Hint> {
    let hint = |&(names, words): &(&str, &str)| Hint {
        keys: names.split(' ').filter_map(Key::named).collect(),
        words: words.into(),
    };
    pairs.iter().map(hint).collect()
}

/// What came of the effect that an overlay asked for.
pub enum News {
    Opened(Box<Source>),
    /// There is nothing more for the overlay to do about it.
    Settled,
    Failed(anyhow::Error),
}

pub trait Overlay {
    fn press(&mut self, key: Key, context: &Context) -> Response;

    /// One of the items that it drew has been clicked.
    fn click(&mut self, _item: usize, _context: &Context) -> Response {
        Response::stay()
    }

    /// The item that a click on a state in the panes stands for.
    fn item_for(&self, _state: StateKey, _context: &Context) -> Option<usize> {
        None
    }

    /// A state to light in the panes.
    fn points_at(&self, _context: &Context) -> Option<StateKey> {
        None
    }

    fn wheel(&mut self, is_down: bool, context: &Context) -> Response {
        self.press(if is_down { KeyCode::Down } else { KeyCode::Up }.into(), context)
    }

    /// Whether the run that it asked to try should stay on show.
    fn tries_inputs(&self) -> bool {
        false
    }

    fn quiz(&self) -> Quiz {
        Quiz::Off
    }

    fn paste(&mut self, _text: &str, _context: &Context) -> Response {
        Response::stay()
    }

    /// Whether it has asked for an effect, and wants to hear how that went.
    fn is_waiting(&self) -> bool {
        false
    }

    fn hear(&mut self, _news: News) -> Response {
        Response::stay()
    }

    /// The most needed come first.
    fn hints(&self, context: &Context) -> Vec<Hint>;

    /// What stands where the sentence would, in lines this wide.
    fn message(&self, context: &Context, width: usize) -> Option<Vec<Text>>;

    /// The heading of an overlay that takes the panes' place, and does not just lie over them.
    fn heading(&self) -> Option<String> {
        None
    }

    fn draw(&self, _context: &Context, _area: Rect, _canvas: &mut Canvas) {}

    /// If so, a second Ctrl-C means yes.
    fn asks_about_quitting(&self) -> bool {
        false
    }

    /// Text that closing it now would lose.
    fn unsaved_text(&self, _context: &Context) -> Option<String> {
        None
    }
}
