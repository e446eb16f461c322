//! One source, with every view of it that has been opened. Each remembers its step.

use std::collections::BTreeMap;

use fsm_engine::run::Engine;

use super::overlay::Overlay;
use crate::job::work::Job;
use crate::panes::Preferences;
use crate::views::{Timeline, ViewKind};

pub struct Session {
    pub job: Job,
    pub kind: ViewKind,
    pub timeline: Timeline,
    /// The other views. Each engine's run counts as one.
    parked: BTreeMap<(ViewKind, u8), Timeline>,
    pub preferences: Preferences,
    /// Whether the source has edits that no file holds.
    pub is_unsaved: bool,
    /// For an exercise, its title. It stands in place of the views.
    pub heading: Option<String>,
    /// What was open when this session began, to come back to.
    pub interrupted: Vec<Box<dyn Overlay>>,
}

impl Session {
    pub fn new(job: Job, kind: ViewKind) -> Self {
        let timeline = Timeline::open(&job, kind);
        Self::showing(job, kind, timeline)
    }

    pub fn showing(job: Job, kind: ViewKind, timeline: Timeline) -> Self {
        Session {
            job,
            kind,
            timeline,
            parked: BTreeMap::new(),
            preferences: Preferences::default(),
            is_unsaved: false,
            heading: None,
            interrupted: Vec::new(),
        }
    }

    pub fn headed(self, heading: String) -> Self {
        Session { heading: Some(heading), ..self }
    }

    fn key(&self) -> (ViewKind, u8) {
        let is_exhaustive = self.job.exhaustive && self.job.engine == Engine::Backtrack;
        (
            self.kind,
            if self.kind == ViewKind::Run {
                self.job.engine as u8 * 2 + u8::from(is_exhaustive)
            } else {
                0
            },
        )
    }

    /// For a change of view or engine.
    pub fn switch(&mut self, change: impl FnOnce(&mut Self)) {
        let (old_key, old_kind) = (self.key(), self.kind);
        change(self);
        if self.key() != old_key {
            let timeline = self
                .parked
                .remove(&self.key())
                .unwrap_or_else(|| Timeline::open(&self.job, self.kind));
            self.parked.insert(old_key, std::mem::replace(&mut self.timeline, timeline));
        }
        if self.kind != old_kind {
            (self.preferences.focus, self.preferences.is_zoomed) = (None, false);
        }
    }

    /// For a change to the job. The views that it concerns start afresh.
    pub fn change(&mut self, concerns: impl Fn(ViewKind) -> bool, change: impl FnOnce(&mut Job)) {
        change(&mut self.job);
        self.parked.retain(|key, _| !concerns(key.0));
        if concerns(self.kind) {
            self.timeline = Timeline::open(&self.job, self.kind);
        }
    }
}
