//! One source, with every view of it that has been opened. Each remembers its step.

use super::keys::Action;
use crate::job::work::Job;
use crate::lesson::{Needs, Reach, Timeline, Variant, View};
use crate::panes::Preferences;
use crate::scene::{Scene, StateKey};

/// A view that is not on show. Each of its methods counts as one.
struct Parked {
    view: &'static View,
    method: &'static str,
    timeline: Timeline,
}

pub struct Session {
    pub job: Job,
    pub view: &'static View,
    pub timeline: Timeline,
    parked: Vec<Parked>,
    pub preferences: Preferences,
    pub pointed: Option<StateKey>,
    pub unfolds: bool,
    /// Whether the source has edits that no file holds.
    pub is_unsaved: bool,
    /// For an exercise, its title. It stands in place of the views.
    pub heading: Option<String>,
}

impl Session {
    pub fn new(job: Job, view: &'static View) -> Self {
        let timeline = Timeline::open(&job, view);
        Self::showing(job, view, timeline)
    }

    pub fn showing(job: Job, view: &'static View, timeline: Timeline) -> Self {
        Session {
            job,
            view,
            timeline,
            parked: Vec::new(),
            preferences: Preferences::default(),
            pointed: None,
            unfolds: false,
            is_unsaved: false,
            heading: None,
        }
    }

    pub fn headed(self, heading: String) -> Self {
        Session { heading: Some(heading), ..self }
    }

    fn method(&self) -> &'static str {
        (self.view.method)(&self.job)
    }

    pub fn show(&mut self, view: &'static View) {
        if view == self.view {
            return;
        }
        let (old_view, old_method) = (self.view, self.method());
        self.view = view;
        self.swap_timeline(old_view, old_method);
        self.preferences.unfocus();
    }

    /// Parks the timeline on show, and brings out the one for the view and method now wanted.
    fn swap_timeline(&mut self, old_view: &'static View, old_method: &'static str) {
        let is_wanted =
            |parked: &Parked| parked.view == self.view && parked.method == self.method();
        let wanted = match self.parked.iter().position(is_wanted) {
            Some(place) => self.parked.swap_remove(place).timeline,
            None => Timeline::open(&self.job, self.view),
        };
        let timeline = std::mem::replace(&mut self.timeline, wanted);
        self.pointed = None;
        self.parked.push(Parked { view: old_view, method: old_method, timeline });
    }

    /// Gives the variant's remark, if it has one.
    pub fn vary(&mut self, variant: &Variant) -> Option<String> {
        let old_method = self.method();
        let remark = (variant.change)(&mut self.job, &mut self.preferences);
        match variant.reach {
            Reach::EveryView => self.start_afresh(|_| true),
            Reach::ThisView if self.method() != old_method => {
                self.swap_timeline(self.view, old_method);
            }
            Reach::ThisView => {}
        }
        remark
    }

    /// For after a change to the job, which concerns these views.
    pub fn start_afresh(&mut self, is_concerned: impl Fn(&View) -> bool) {
        self.parked.retain(|parked| !is_concerned(parked.view));
        if is_concerned(self.view) {
            self.pointed = None;
            self.timeline = Timeline::open(&self.job, self.view);
        }
    }

    pub fn scene(&self) -> Option<Scene<'_>> {
        let mut scene = self.timeline.scene()?;
        if let Some(state) = self.pointed {
            scene.bring_into_view(state);
        }
        Some(scene)
    }

    /// Whether the action belongs to this view, at some step or other.
    pub fn offers(&self, action: Action) -> bool {
        match action {
            Action::Variant => self.variant().is_some(),
            Action::Sequel => self.sequel().is_some(),
            Action::Quiz => self.view.has_quiz,
            Action::Take => self.view.has_result(),
            Action::EditInput => self.view.needs == Needs::Input,
            Action::Unfold => self.timeline.steps().is_some_and(|steps| steps.has_folds()),
            Action::Diagram | Action::HideTrap | Action::NextState | Action::LastState => {
                self.view.has_diagram
            }
            _ => true,
        }
    }

    /// What `m` would change here.
    pub fn variant(&self) -> Option<&'static Variant> {
        self.view.variant.as_ref().filter(|variant| (variant.applies)(&self.job))
    }

    /// What `a` would change here.
    pub fn sequel(&self) -> Option<&'static Variant> {
        self.view.sequel.as_ref().filter(|sequel| (sequel.applies)(&self.job))
    }
}
