//! How the user has asked to look at a scene.

use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub struct Preferences {
    /// A pane's number in its scene.
    pub focus: Option<usize>,
    pub is_zoomed: bool,
    /// How often the diagram key has been pressed.
    pub diagram_turns: usize,
    pub hides_trap: bool,
    pub log_scale: bool,
    /// For each pane, how far across and down it is from following the action.
    pub scrolls: BTreeMap<usize, (i32, i32)>,
}
