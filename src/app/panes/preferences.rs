//! How the user has asked to look at a scene.

use std::collections::BTreeMap;

use super::window::Scroll;

#[derive(Clone, Debug, Default)]
pub struct Preferences {
    /// A pane's number in its scene.
    pub focus: Option<usize>,
    pub is_zoomed: bool,
    /// How often the diagram key has been pressed.
    pub diagram_turns: usize,
    pub hides_trap: bool,
    pub log_scale: bool,
    /// By the number of the pane.
    pub scrolls: BTreeMap<usize, Scroll>,
}

impl Preferences {
    pub fn unfocus(&mut self) {
        self.focus = None;
        self.is_zoomed = false;
    }
}
