//! All that can happen to the stepper.

use ratatui::layout::Position;

use super::effect::Reply;
use super::key::Key;
use crate::job::settings::Theme;

#[derive(Clone, Copy)]
pub enum Gesture {
    Click,
    /// It has moved with the button held.
    Drag,
    /// One notch, so each is -1, 0 or 1.
    Wheel {
        across: i32,
        down: i32,
    },
}

pub enum Input {
    Key(Key),
    Mouse(Gesture, Position),
    Paste(String),
    /// Columns and rows.
    Resize(u16, u16),
    Theme(Theme),
    /// It is playing, and the time for one step has passed.
    Tick,
    /// It is busy, and no key is waiting.
    Work,
    /// How an effect went.
    Reply(Reply),
    /// For a recording: a line above the hint bar. An empty one keeps its room.
    Caption(String),
    /// For a recording: the name of the key that comes next.
    KeyLabel(String),
}
