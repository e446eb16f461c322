//! Which frames of a recording get a marker, so that a player can skip to them.

use crate::text::words;
use crate::ui::{Model, StepOnShow};

const LONGEST_MARKER: usize = 60;

/// Notices when the step on show has changed.
#[derive(Default)]
pub struct StepWatch {
    last: Option<StepOnShow>,
}

impl StepWatch {
    /// The step on show, unless it is the one that was there last time.
    pub fn new_step(&mut self, model: &Model) -> Option<&StepOnShow> {
        let step = model.step_on_show();
        if step == self.last {
            return None;
        }
        self.last = step;
        self.last.as_ref()
    }
}

/// A milestone is marked with the start of its sentence.
pub fn marker(step: &StepOnShow) -> Option<String> {
    step.is_milestone.then(|| words::clip(&step.sentence, LONGEST_MARKER))
}
