//! What each key does to the model.

use crossterm::event::{KeyCode, KeyEvent};
use fsm_engine::convert::Closure;
use fsm_engine::run::Engine;

use super::keys::{self, Action};
use super::model::PACES;
use super::{Model, answering, confirm, help, menus, saving, sources};
use crate::job::settings::{CLOSURES, CONSTRUCTIONS, ENGINES, name_of, next_of};
use crate::views::{Goal, VIEWS, ViewKind};

impl Model {
    pub fn press(&mut self, key: KeyEvent) {
        self.notice = None;
        if keys::control(key) == Some('c')
            && !self.overlays.last().is_some_and(|overlay| overlay.is_question_of_quitting())
        {
            return self.quit();
        }
        match (self.overlays.pop(), keys::action(key)) {
            (Some(overlay), _) => overlay.press(key, self),
            (None, Some(action)) => {
                self.act(action, key);
                saving::notice_changed_file(self);
            }
            (None, None) => {}
        }
        self.has_quit |= self.sessions.is_empty() && self.overlays.is_empty();
        if let Some(report) = self.practice.progress.take_report() {
            self.tell(report);
        }
    }

    /// Pasted text is typed only where something is open to type into, and never taken for commands.
    pub fn paste(&mut self, text: &str) {
        if let Some(mut overlay) = self.overlays.pop() {
            overlay.paste(&text.replace("\r\n", "\n").replace('\r', "\n"), self);
            self.open(overlay);
        }
    }

    pub(super) fn quit(&mut self) {
        if self.unsaved_texts().is_empty() {
            self.has_quit = true
        } else {
            confirm::ask_before_quitting(self)
        }
    }

    pub(super) fn act(&mut self, action: Action, key: KeyEvent) {
        let Some(session) = self.sessions.last_mut() else { return };
        let (step, preferences) = (session.timeline.step, &mut session.preferences);
        match action {
            Action::Forward => self.go(Goal::Step(step + 1)),
            Action::Back => self.go(Goal::Step(step.saturating_sub(1))),
            Action::NextMilestone => self.go(Goal::MilestoneAfter(step)),
            Action::LastMilestone => {
                let goal = Goal::Step(session.timeline.milestone_before());
                self.go(goal);
            }
            Action::First => self.go(Goal::Step(0)),
            Action::Last => self.go(Goal::End),
            Action::Play => self.play(),
            Action::Faster => self.set_pace(self.pace + 1),
            Action::Slower => self.set_pace(self.pace.saturating_sub(1)),
            Action::Variant => self.next_variant(),
            Action::AllPaths => self.show_all_paths(),
            Action::Quiz => answering::quiz(self),
            Action::View => {
                let digit = key.code.as_char().and_then(|digit| digit.to_digit(10)).unwrap_or(1);
                self.show_view(VIEWS[digit as usize - 1].kind);
            }
            Action::ViewList => menus::open_views(self),
            Action::EditSource => sources::edit_source(self),
            Action::EditInput => sources::edit_input(self),
            Action::Take => self.finish_then(sources::take_result),
            Action::Export => self.finish_then(saving::export),
            Action::Return => sources::go_back(self),
            Action::Reload => saving::reload(self),
            Action::StartScreen => menus::open_start_screen(self),
            Action::NextPane => self.move_focus(1),
            Action::LastPane => self.move_focus(-1),
            Action::Scroll(across, down) => self.scroll(across, down),
            Action::Zoom if preferences.is_zoomed => preferences.is_zoomed = false,
            Action::Zoom => self.zoom(),
            Action::Diagram => {
                (preferences.diagram_turns, preferences.focus, preferences.is_zoomed) =
                    (preferences.diagram_turns + 1, None, false)
            }
            Action::HideTrap => preferences.hides_trap ^= true,
            Action::Help => help::open(self),
            Action::Stop => {
                if session.timeline.goal.take().is_none() && !self.is_playing {
                    (preferences.focus, preferences.is_zoomed) = (None, false);
                }
                (self.is_playing, self.when_finished) = (false, None);
            }
            Action::Quit => self.quit(),
        }
    }

    fn go(&mut self, goal: Goal) {
        (self.is_playing, self.when_finished) = (false, None);
        if let Some(session) = self.sessions.last_mut() {
            session.preferences.scrolls.clear();
            session.timeline.seek(goal);
        }
    }

    /// A result is had by stepping to the end, which can be watched and stopped.
    fn finish_then(&mut self, then: fn(&mut Model)) {
        if self
            .session()
            .is_some_and(|session| matches!(session.kind, ViewKind::Run | ViewKind::Race))
        {
            return then(self);
        }
        self.go(Goal::End);
        self.when_finished = Some(then);
        self.work();
    }

    fn play(&mut self) {
        let was_playing = self.is_playing;
        if self.is_at_end() {
            self.go(Goal::Step(0));
        }
        self.is_playing = !was_playing;
    }

    fn set_pace(&mut self, pace: usize) {
        self.pace = pace.min(PACES.len() - 1);
        self.tell(format!(
            "Speed {} of {}: {} seconds a step.",
            self.pace + 1,
            PACES.len(),
            PACES[self.pace] as f64 / 1000.0
        ));
    }

    pub(super) fn show_view(&mut self, kind: ViewKind) {
        (self.is_playing, self.when_finished) = (false, None);
        if let Some(session) = self.sessions.last_mut() {
            session.switch(|session| session.kind = kind);
        }
    }

    fn show_all_paths(&mut self) {
        match self.sessions.last_mut().filter(|session| {
            session.kind == ViewKind::Run && session.job.engine == Engine::Backtrack
        }) {
            Some(session) => {
                let step = session.timeline.step
                    - usize::from(session.timeline.is_at_end() && session.timeline.step > 0);
                session.switch(|session| session.job.exhaustive ^= true);
                let message = if session.job.exhaustive {
                    "The search now goes on through the whole tree."
                } else {
                    "The search now stops at the first accepting path."
                };
                self.go(Goal::Step(step));
                self.tell(message);
            }
            None => {
                self.tell("That key is for backtracking: in the Run view, m changes the engine.")
            }
        }
    }

    fn next_variant(&mut self) {
        let Some(session) = self.sessions.last_mut() else { return };
        let (settings, everything) = (session.job.settings.clone(), |_| true);
        self.is_playing = false;
        match session.kind {
            ViewKind::Run => {
                session.switch(|session| session.job.engine = next_of(ENGINES, session.job.engine))
            }
            ViewKind::Race => session.preferences.log_scale ^= true,
            ViewKind::Nfa if session.job.source.regex().is_some() => {
                session.change(everything, |job| {
                    job.settings.construction = next_of(CONSTRUCTIONS, settings.construction)
                });
            }
            kind @ (ViewKind::Dfa | ViewKind::Powerset | ViewKind::Min) => {
                let mut options = settings.options;
                options.partial ^= true;
                if kind != ViewKind::Min && !options.partial {
                    options.closure = next_of(CLOSURES, options.closure);
                }
                session.change(everything, |job| job.settings.options = options);
                let trap = if options.partial {
                    "leave the trap state out"
                } else {
                    "keep the trap state"
                };
                let closure = if options.closure == Closure::Full {
                    ""
                } else {
                    ": only states that read or accept"
                };
                self.tell(format!(
                    "DFAs now {trap}. The closure is {}{closure}.",
                    name_of(CLOSURES, options.closure)
                ));
            }
            _ => self.tell("This view has no variants."),
        }
    }

    fn move_focus(&mut self, by: isize) {
        let shown = self.panes_on_show();
        let Some(preferences) = self
            .sessions
            .last_mut()
            .map(|session| &mut session.preferences)
            .filter(|_| !shown.is_empty())
        else {
            return;
        };
        let place = shown
            .iter()
            .position(|&pane| Some(pane) == preferences.focus)
            .map_or(by.min(0), |place| place as isize + by);
        preferences.focus = Some(shown[place.rem_euclid(shown.len() as isize) as usize]);
    }

    /// With no pane in focus, the last one is taken: the diagram, if it shows.
    fn ensure_focus(&mut self) {
        if self.session().is_some_and(|session| session.preferences.focus.is_none()) {
            self.move_focus(-1);
        }
    }

    fn zoom(&mut self) {
        self.ensure_focus();
        if let Some(session) = self.sessions.last_mut() {
            session.preferences.is_zoomed = true;
        }
    }

    fn scroll(&mut self, across: i32, down: i32) {
        self.ensure_focus();
        let Some(preferences) = self.sessions.last_mut().map(|session| &mut session.preferences)
        else {
            return;
        };
        let scroll = preferences.scrolls.entry(preferences.focus.unwrap_or(0)).or_default();
        *scroll = (scroll.0 + across, scroll.1 + down);
        let honoured = self.scrolls_honoured();
        if let Some(session) = self.sessions.last_mut() {
            session.preferences.scrolls = honoured;
        }
    }

    /// The keys that still look round the panes while a question is open.
    pub(super) fn look_around(&mut self, key: KeyEvent) -> bool {
        let action = match (key.code, keys::control(key)) {
            (KeyCode::Up, _) => Action::Scroll(0, -1),
            (KeyCode::Down, _) => Action::Scroll(0, 1),
            (KeyCode::BackTab, _) => Action::NextPane,
            (_, Some('d')) => Action::Diagram,
            _ => return false,
        };
        self.act(action, key);
        true
    }
}
