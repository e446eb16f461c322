//! A design exercise: the task, an editor with a live preview, and a verdict by exact equivalence.

use crossterm::event::{KeyCode, KeyEvent};
use fsm_engine::format::Format;
use ratatui::layout::Rect;

use super::Model;
use super::keys::control;
use super::machine_editor::{Workbench, draw_still};
use super::overlay::{Hint, Overlay, hints};
use super::session::Session;
use crate::job::work::Job;
use crate::panes::{self, Canvas};
use crate::practice::{Brief, Exercise, Requirement};
use crate::scene::{Text, Tone, plain};
use crate::text::failure;
use crate::views::ViewKind;

const TEMPLATE: &str = "start: q0\naccept:\n# state symbol state\n";

struct Designing {
    exercise: Exercise,
    brief: Brief,
    bench: Workbench,
    /// The verdict or a hint. It goes when the text changes.
    feedback: Option<Text>,
    counterexample: Option<String>,
    hints_taken: usize,
    /// Whether the draft is safe on disk.
    is_kept: bool,
}

pub fn open(model: &mut Model, exercise: Exercise, brief: Brief) {
    let (template, format) = match exercise.require {
        Some(Requirement::Regex) => ("", Some(Format::Regex)),
        _ => (TEMPLATE, None),
    };
    let bench = Workbench::new(
        model.practice.progress.draft(&exercise.key()).unwrap_or(template),
        format,
        &model.settings,
    );
    model.open(Box::new(Designing {
        exercise,
        brief,
        bench,
        feedback: None,
        counterexample: None,
        hints_taken: 0,
        is_kept: true,
    }));
}

impl Designing {
    fn wants_regex(&self) -> bool {
        self.exercise.require == Some(Requirement::Regex)
    }

    fn edited(&mut self, model: &mut Model) {
        self.bench.reread(&model.settings);
        self.feedback = None;
        self.is_kept =
            model.practice.progress.save_draft(&self.exercise.key(), &self.bench.editor.text());
    }

    fn check(&mut self, model: &mut Model) {
        let Ok(source) = &self.bench.source else {
            return model.tell("That cannot be read yet, so it has not been marked.");
        };
        self.feedback = Some(match self.brief.mark(source, &model.settings) {
            Err(error) => {
                vec![Tone::Active.on(failure::as_sentence(&error))]
            }
            Ok(mark) => {
                self.counterexample = mark.counterexample;
                let was_told = self.hints_taken > self.brief.hints.len();
                if mark.is_solved && !was_told {
                    model.practice.progress.mark_solved(&self.exercise.key());
                }
                let note = source
                    .warnings
                    .first()
                    .filter(|_| !mark.is_solved)
                    .map(|warning| format!(" Note: {warning}."));
                let stepping = if self.counterexample.is_some() {
                    " Ctrl-T steps it through your answer."
                } else {
                    ""
                };
                vec![
                    if mark.is_solved && was_told {
                        Tone::Active.on("Right, with an answer given away. Open it again unaided to tick it off. ")
                    } else if mark.is_solved {
                        Tone::Good.on("✓ Solved. ")
                    } else {
                        Tone::Bad.on("✗ Not yet. ")
                    },
                    plain(mark.remark),
                    plain(stepping),
                    Tone::Active.on(note.unwrap_or_default()),
                ]
            }
        });
    }

    fn hint(&mut self) {
        self.feedback = Some(match (self.brief.hints.get(self.hints_taken), &self.brief.answer) {
            (Some(hint), answer) => {
                let is_last = self.hints_taken + 1 == self.brief.hints.len() && answer.is_some();
                vec![
                    Tone::Active.on("Hint: "),
                    plain(hint),
                    Tone::Faint.on(if is_last { " Tab again gives an answer." } else { "" }),
                ]
            }
            (None, Some(answer)) => vec![Tone::Active.on("One answer: "), plain(answer)],
            (None, None) => return,
        });
        self.hints_taken += 1;
    }

    fn step_counterexample(self: Box<Self>, model: &mut Model) {
        let job = self.bench.source.as_ref().ok().zip(self.counterexample.clone()).map(
            |(source, word)| Job { input: Some(word), ..Job::new(source.clone(), &model.settings) },
        );
        model.open(self);
        match job {
            Some(job) => {
                model.enter(Session::new(job, ViewKind::Run));
                model.tell("b goes back to your answer.");
            }
            None => model.tell("There is no counterexample to step. Check your answer first."),
        }
    }
}

impl Overlay for Designing {
    fn press(mut self: Box<Self>, key: KeyEvent, model: &mut Model) {
        match (key.code, control(key)) {
            (KeyCode::Esc, _) => return,
            (_, Some('t')) => return self.step_counterexample(model),
            (_, Some('s')) => self.check(model),
            (KeyCode::Enter, _) if self.wants_regex() => self.check(model),
            (KeyCode::Tab, _) => self.hint(),
            _ if self.bench.editor.press(key) => self.edited(model),
            _ => {}
        }
        model.open(self);
    }

    fn paste(&mut self, text: &str, model: &mut Model) {
        self.bench.editor.insert(text);
        self.edited(model);
    }

    fn hints(&self, _: &Model) -> Vec<Hint> {
        let stepping = self.counterexample.as_ref().map(|_| ("Ctrl-T", "step the counterexample"));
        let check = (if self.wants_regex() { "Enter" } else { "Ctrl-S" }, "check");
        hints(
            &[check, ("Tab", "hint"), ("Esc", "leave")]
                .into_iter()
                .chain(stepping)
                .chain([("Ctrl-Y", "undo")])
                .collect::<Vec<_>>(),
        )
    }

    fn message(&self, _: &Model, _: usize) -> Option<Vec<Text>> {
        let is_blank = self.bench.editor.text().trim().is_empty();
        Some(vec![self.feedback.clone().unwrap_or_else(|| {
            if is_blank {
                vec![plain("Type your answer. In a regex, () is ε.")]
            } else {
                self.bench.remark()
            }
        })])
    }

    fn heading(&self) -> Option<String> {
        Some(self.exercise.heading())
    }

    fn draw(&self, _: &Model, area: Rect, canvas: &mut Canvas) {
        let room = usize::from(area.width).saturating_sub(4);
        let rows = panes::wrap_plain(self.exercise.task.lines(), room, canvas.glyphs);
        let height = (rows.len() as u16 + 2).min(area.height / 2);
        let inner = canvas.frame(Rect { height, ..area }, "Task", false);
        (0..).zip(&rows).for_each(|(y, row)| _ = canvas.text(inner, (1, y), row));
        let rest = Rect { y: area.y + height, height: area.height - height, ..area };
        let Some(given) = &self.brief.given else {
            return self.bench.draw("Your answer", rest, canvas);
        };
        let height = if self.wants_regex() { 3 } else { rest.height / 2 }.min(rest.height);
        draw_still(given, Rect { height: rest.height - height, ..rest }, canvas);
        self.bench.draw_text(
            "Your answer",
            Rect { y: rest.bottom() - height, height, ..rest },
            canvas,
        );
    }

    fn unsaved_text(&self) -> Option<String> {
        (!self.is_kept).then(|| self.bench.editor.text())
    }
}
