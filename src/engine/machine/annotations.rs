//! What an author added to a drawing. It means nothing to the language, but is theirs to keep.

use std::collections::BTreeMap;

use crate::StateId;
use crate::machine::position::Position;

#[derive(Clone, Debug, Default)]
pub(crate) struct Annotations {
    /// A remark under a state, apart from its name.
    pub state_labels: BTreeMap<StateId, String>,
    /// The point that the arrow from one state to another is pulled towards.
    pub control_points: BTreeMap<(StateId, StateId), Position>,
    pub notes: Vec<Note>,
}

/// Text that stands by itself on the page.
#[derive(Clone, Debug)]
pub(crate) struct Note {
    pub text: String,
    pub position: Position,
}

impl Annotations {
    /// For a machine whose state `i` was `kept[i]`. The list must be in order.
    pub fn of_kept(&self, kept: &[StateId]) -> Annotations {
        let new_id = |old: &StateId| kept.binary_search(old).ok().map(StateId::new);
        let mut result = Annotations { notes: self.notes.clone(), ..Annotations::default() };
        for (state, label) in &self.state_labels {
            if let Some(state) = new_id(state) {
                result.state_labels.insert(state, label.clone());
            }
        }
        for ((from, to), &point) in &self.control_points {
            if let (Some(from), Some(to)) = (new_id(from), new_id(to)) {
                result.control_points.insert((from, to), point);
            }
        }
        result
    }
}
