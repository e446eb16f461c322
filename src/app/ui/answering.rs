//! Being asked: the quiz in any view, and exercises that are a series of questions.

use std::collections::VecDeque;

use crossterm::event::{KeyCode, KeyEvent};

use super::draw::sentence_text;
use super::editor::Editor;
use super::keys::control;
use super::overlay::{Hint, Overlay, hints};
use super::session::Session;
use super::{Model, design};
use crate::lesson::questions::{Judgement, Question};
use crate::practice::{Exercise, Plan};
use crate::scene::{Text, Tone, plain};
use crate::views::{Timeline, ViewKind};

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Asking,
    /// The step has been revealed.
    Answered,
    /// No question is left.
    Finished,
}

struct Answering {
    questions: VecDeque<Question>,
    /// The step that answering them reveals.
    reveals: usize,
    phase: Phase,
    editor: Editor,
    remark: Text,
    hints_taken: usize,
    has_missed: bool,
    /// How many were asked, and how many were right at the first try.
    score: (usize, usize),
    was_told_an_answer: bool,
    /// An exercise's key, and how many more steps it asks about.
    exercise: Option<(String, usize)>,
}

impl Answering {
    fn new(exercise: Option<(String, usize)>) -> Box<Self> {
        Box::new(Answering {
            questions: VecDeque::new(),
            reveals: 0,
            phase: Phase::Asking,
            editor: Editor::new(""),
            remark: Vec::new(),
            hints_taken: 0,
            has_missed: false,
            score: (0, 0),
            was_told_an_answer: false,
            exercise,
        })
    }

    /// Takes the view's next questions, if it has any, and shows the step before their answer.
    fn fetch(&mut self, model: &mut Model) -> bool {
        let Some(timeline) = model.sessions.last_mut().map(|session| &mut session.timeline) else {
            return false;
        };
        let Some((step, questions)) = timeline.next_questions() else { return false };
        (timeline.step, timeline.goal) = (questions[0].shown, None);
        (self.questions, self.reveals, self.phase, self.remark) =
            (questions.into(), step, Phase::Asking, Vec::new());
        self.exercise.iter_mut().for_each(|(_, left)| *left = left.saturating_sub(1));
        true
    }

    fn go_on(mut self: Box<Self>, model: &mut Model) {
        if self.exercise.as_ref().is_none_or(|(_, left)| *left > 0) && self.fetch(model) {
            return model.open(self);
        }
        if self.exercise.is_some() {
            self.finish(model);
            return model.open(self);
        }
        model.tell("There is nothing to ask from here on. Home goes back to the first step.");
    }

    fn finish(&mut self, model: &mut Model) {
        self.phase = Phase::Finished;
        if let Some((id, _)) = self.exercise.as_ref().filter(|_| !self.was_told_an_answer) {
            model.practice.progress.mark_solved(id);
        }
    }

    fn score_text(&self) -> String {
        format!("{} of {} right at the first try", self.score.1, self.score.0)
    }

    fn submit(&mut self, model: &mut Model) {
        let Some(question) = self.questions.front() else { return };
        match (question.judge)(&self.editor.text()) {
            Judgement::Unreadable(cause) => self.remark = vec![Tone::Active.on(cause)],
            Judgement::Wrong(diagnosis) => {
                (self.remark, self.has_missed) =
                    (vec![Tone::Bad.on("✗ Not yet. "), plain(diagnosis)], true)
            }
            Judgement::Right => {
                self.score = (
                    self.score.0 + 1,
                    self.score.1
                        + usize::from(!self.has_missed && self.hints_taken <= question.hints.len()),
                );
                self.questions.pop_front();
                (self.editor, self.hints_taken, self.has_missed) = (Editor::new(""), 0, false);
                self.remark = vec![Tone::Good.on("✓ Right. ")];
                if self.questions.is_empty() {
                    self.reveal(model);
                }
            }
        }
    }

    fn reveal(&mut self, model: &mut Model) {
        let Some(timeline) = model.sessions.last_mut().map(|session| &mut session.timeline) else {
            return;
        };
        (timeline.step, self.phase) = (self.reveals, Phase::Answered);
        self.remark.extend(
            timeline
                .view()
                .map(|view| sentence_text(&view.sentence(self.reveals)))
                .unwrap_or_default(),
        );
        // An exercise counts as soon as its last answer is in, whichever key comes next.
        if self.exercise.as_ref().is_some_and(|(_, left)| *left == 0)
            || timeline.next_questions().is_none()
        {
            self.finish(model);
        }
    }

    fn hint(&mut self) {
        let Some(question) = self.questions.front() else { return };
        self.remark = match question.hints.get(self.hints_taken) {
            Some(hint) => {
                let next = if self.hints_taken + 1 == question.hints.len() {
                    " Tab again gives the answer."
                } else {
                    ""
                };
                vec![Tone::Active.on("Hint: "), plain(hint), Tone::Faint.on(next)]
            }
            None => {
                (self.editor, self.was_told_an_answer) = (Editor::new(&question.answer), true);
                vec![Tone::Active.on("That is an answer. "), plain("Enter goes on.")]
            }
        };
        self.hints_taken += 1;
    }
}

pub fn quiz(model: &mut Model) {
    model.is_playing = false;
    Answering::new(None).go_on(model);
}

pub fn begin(model: &mut Model, exercise: Exercise) {
    let heading = exercise.heading();
    match exercise.plan(&model.settings) {
        Ok(Plan::Steps { job, view, most }) => {
            model.enter(Session::new(*job, view).headed(heading));
            Answering::new(Some((exercise.key(), most))).go_on(model);
        }
        Ok(Plan::Questions { job, still, questions }) => {
            let timeline = Timeline::of(*still, &job);
            model.enter(Session::showing(*job, ViewKind::Run, timeline).headed(heading));
            model.open(Box::new(Answering {
                questions: questions.into(),
                ..*Answering::new(Some((exercise.key(), 0)))
            }));
        }
        Ok(Plan::Design(brief)) => design::open(model, exercise, *brief),
        Err(error) => model.report(Err(error)),
    }
}

impl Overlay for Answering {
    fn press(mut self: Box<Self>, key: KeyEvent, model: &mut Model) {
        match (self.phase, key.code) {
            (Phase::Finished, KeyCode::Enter) | (_, KeyCode::Esc) if self.exercise.is_some() => {
                return model.leave();
            }
            (Phase::Finished, KeyCode::Enter) | (_, KeyCode::Esc) => return,
            (Phase::Answered, KeyCode::Enter) => return self.go_on(model),
            // Typing on is the next answer. It must never be taken for commands, such as q.
            (Phase::Answered, KeyCode::Char(_)) if control(key).is_none() => {
                self.editor.press(key);
                return self.go_on(model);
            }
            (
                Phase::Answered | Phase::Finished,
                KeyCode::Left | KeyCode::Right | KeyCode::Home | KeyCode::End,
            ) if self.exercise.is_none() => return model.press(key),
            _ if model.look_around(key) => {}
            (Phase::Asking, KeyCode::Enter) => self.submit(model),
            (Phase::Asking, KeyCode::Tab) => self.hint(),
            (Phase::Asking, _) => _ = self.editor.press(key),
            _ => {}
        }
        model.open(self);
    }

    fn paste(&mut self, text: &str, _: &mut Model) {
        self.editor.insert(&text.replace('\n', " "));
    }

    fn hints(&self, _: &Model) -> Vec<Hint> {
        match self.phase {
            Phase::Asking => hints(&[
                ("Enter", "answer"),
                ("Tab", "hint"),
                ("Esc", "leave"),
                ("Ctrl-U", "clear"),
                ("Ctrl-D", "diagram"),
                ("Shift-Tab", "pane"),
                ("↑ ↓", "scroll"),
            ]),
            Phase::Answered => {
                hints(&[("Enter", "next question"), ("Esc", "leave"), ("", &self.score_text())])
            }
            Phase::Finished if self.exercise.is_none() => hints(&[("Enter", "back to stepping")]),
            Phase::Finished => hints(&[("Enter", "back to the exercises")]),
        }
    }

    fn message(&self, model: &Model, width: usize) -> Option<Vec<Text>> {
        Some(match self.questions.front() {
            Some(question) => {
                let line = self.editor.as_line("Answer: ", width, None, model.settings.glyphs).0;
                vec![vec![Tone::Heading.on(&question.prompt)], line, self.remark.clone()]
            }
            None if self.phase == Phase::Answered => vec![self.remark.clone()],
            None if self.exercise.is_none() => vec![
                self.remark.clone(),
                vec![
                    Tone::Active.on(format!("That was the last question: {}.", self.score_text())),
                ],
            ],
            None if self.was_told_an_answer => vec![
                self.remark.clone(),
                vec![Tone::Active.on(
                    "Finished, with an answer given away. Try it again unaided to tick it off.",
                )],
            ],
            None => vec![
                self.remark.clone(),
                vec![Tone::Good.on(format!("Solved: {}.", self.score_text()))],
            ],
        })
    }
}
