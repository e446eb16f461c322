//! Everything that the screen shows.

use std::time::Duration;

use super::overlay::Overlay;
use super::session::Session;
use super::{answering, menus};
use crate::job::settings::Settings;
use crate::job::work::Job;
use crate::practice::{Exercise, Practice};
use crate::scene::{Span, Tone};
use crate::text::failure;
use crate::text::words;
use crate::views::{Goal, ViewKind};

/// Milliseconds for each step when playing.
pub(super) const PACES: [u64; 8] = [4000, 2500, 1500, 900, 500, 250, 100, 30];

pub struct Model {
    pub(super) settings: Settings,
    pub size: (u16, u16),
    /// The last is on show. The others are the sources before it.
    pub(super) sessions: Vec<Session>,
    pub(super) overlays: Vec<Box<dyn Overlay>>,
    pub(super) practice: Practice,
    /// Shown until the next key.
    pub(super) notice: Option<Span>,
    pub(super) is_playing: bool,
    pub(super) pace: usize,
    /// What to do once the view has been worked out to its end.
    pub(super) when_finished: Option<fn(&mut Model)>,
    /// For recordings: a line above the hint bar, and the key just pressed.
    pub caption: Option<String>,
    pub key_label: Option<String>,
    pub has_quit: bool,
}

impl Model {
    fn blank(settings: &Settings, practice: Practice) -> Self {
        Model {
            settings: settings.clone(),
            size: (80, 24),
            sessions: Vec::new(),
            overlays: Vec::new(),
            practice,
            notice: None,
            is_playing: false,
            pace: 2,
            when_finished: None,
            caption: None,
            key_label: None,
            has_quit: false,
        }
    }

    pub fn stepping(job: Job, kind: ViewKind, practice: Practice) -> Self {
        let mut model = Self::blank(&job.settings, practice);
        model.enter(Session::new(job, kind));
        model
    }

    pub fn at_start_screen(settings: &Settings, practice: Practice) -> Self {
        let mut model = Self::blank(settings, practice);
        menus::open_start_screen(&mut model);
        model
    }

    pub fn practising(settings: &Settings, practice: Practice, exercise: Option<Exercise>) -> Self {
        let mut model = Self::blank(settings, practice);
        menus::open_exercises_at(&mut model, exercise.as_ref());
        exercise.into_iter().for_each(|exercise| answering::begin(&mut model, exercise));
        model
    }

    pub(super) fn session(&self) -> Option<&Session> {
        self.sessions.last()
    }

    pub(super) fn open(&mut self, overlay: Box<dyn Overlay>) {
        self.overlays.push(overlay);
    }

    /// Shows a new source. Whatever is open now comes back when it is left.
    pub(super) fn enter(&mut self, mut session: Session) {
        session.interrupted = std::mem::take(&mut self.overlays);
        self.sessions.push(session);
        self.is_playing = false;
        self.show_warnings();
    }

    pub(super) fn show_warnings(&mut self) {
        let warnings = self.session().map_or(&[][..], |session| &session.job.source.warnings);
        if let Some((first, rest)) = warnings.split_first() {
            let more = if rest.is_empty() {
                String::new()
            } else {
                format!(" `fsm-tui info` shows {}.", words::count(rest.len(), "more warning"))
            };
            self.tell(format!("Note: {first}.{more}"));
        }
    }

    pub(super) fn can_leave(&self) -> bool {
        self.sessions.len() > 1
            || self.session().is_some_and(|session| !session.interrupted.is_empty())
    }

    pub(super) fn leave(&mut self) {
        self.overlays = self.sessions.pop().map(|session| session.interrupted).unwrap_or_default();
        self.is_playing = false;
    }

    pub(super) fn tell(&mut self, message: impl Into<String>) {
        self.notice = Some(Tone::Active.on(message));
    }

    pub(super) fn report(&mut self, result: anyhow::Result<()>) {
        if let Err(error) = result {
            self.notice = Some(Tone::Bad.on(failure::as_sentence(&error)));
        }
    }

    /// Every edit that no file holds.
    pub fn unsaved_texts(&self) -> Vec<String> {
        let applied = self
            .sessions
            .iter()
            .filter(|session| session.is_unsaved)
            .filter_map(|session| session.job.source.text.clone());
        let open = self
            .overlays
            .iter()
            .chain(self.sessions.iter().flat_map(|session| &session.interrupted));
        applied.chain(open.filter_map(|overlay| overlay.unsaved_text())).collect()
    }

    /// Why the view on show could not open.
    pub fn refusal(&self) -> Option<&str> {
        self.session()
            .filter(|session| session.timeline.view().is_none())?
            .timeline
            .failure
            .as_deref()
    }

    pub fn is_busy(&self) -> bool {
        self.when_finished.is_some()
            || self.session().is_some_and(|session| session.timeline.goal.is_some())
    }

    /// One slice of whatever long work is going on.
    pub fn work(&mut self) {
        let Some(session) = self.sessions.last_mut() else { return };
        session.timeline.work();
        if session.timeline.goal.is_none() {
            let has_failed = session.timeline.failure.is_some();
            self.when_finished
                .take()
                .filter(|_| !has_failed)
                .into_iter()
                .for_each(|then| then(self));
        }
    }

    /// How long until the next step, when playing.
    pub fn pause_between_steps(&self) -> Option<Duration> {
        self.is_playing.then(|| Duration::from_millis(PACES[self.pace]))
    }

    pub fn play_a_step(&mut self) {
        let Some(timeline) = self.sessions.last_mut().map(|session| &mut session.timeline) else {
            return;
        };
        timeline.seek(Goal::Step(timeline.step + 1));
        self.is_playing &= !timeline.is_at_end();
        self.notice = None;
    }

    /// The step on show: its number, whether it is a milestone, and its sentence.
    pub fn current_step(&self) -> Option<(usize, bool, String)> {
        let timeline = &self.session()?.timeline;
        let view = timeline.view()?;
        Some((timeline.step, view.step(timeline.step).is_milestone, view.sentence(timeline.step)))
    }

    pub fn is_at_end(&self) -> bool {
        self.session().is_none_or(|session| session.timeline.is_at_end())
    }
}
