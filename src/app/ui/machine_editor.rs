//! A machine as text, with its table and diagram beside it, updating as it is typed.

use anyhow::Result;
use crossterm::event::{KeyCode, KeyEvent};
use fsm_engine::Error;
use fsm_engine::format::{self, Content, Format};
use ratatui::layout::Rect;

use super::editor::Editor;
use super::keys::control;
use super::overlay::{Hint, Overlay, hints};
use super::{Model, confirm, saving, sources};
use crate::job::settings::Settings;
use crate::job::source::Source;
use crate::panes::{self, Canvas, Preferences, Sizes};
use crate::scene::{Text, Tone, plain};
use crate::text::failure;
use crate::text::words;
use crate::views::{Still, View};

/// Reading the text again at each key would lag past this.
const MOST_TRANSITIONS: usize = 5_000;
const TEMPLATE: &str = "start: q0\naccept: q1\n# state symbol state\n# (eps is ε)\nq0 a q1\n";

/// Text, and the last machine that it spelled.
pub struct Workbench {
    pub editor: Editor,
    format: Option<Format>,
    pub source: Result<Source>,
    preview: Still,
}

impl Workbench {
    pub fn new(text: &str, format: Option<Format>, settings: &Settings) -> Self {
        let mut bench = Workbench {
            editor: Editor::new(text),
            format,
            source: Err(anyhow::anyhow!("")),
            preview: Still::new(None, None, true),
        };
        bench.reread(settings);
        bench
    }

    pub fn reread(&mut self, settings: &Settings) {
        self.source =
            Source::of_text("your machine", &self.editor.text(), self.format, &settings.reading);
        if let Some(machine) =
            self.source.as_ref().ok().and_then(|source| source.machine(settings).ok())
        {
            self.preview = Still::new(None, Some(&machine), true);
        }
    }

    /// The fault, a warning, or what the text is.
    pub fn remark(&self) -> Text {
        let what = |source: &Source| match &source.content {
            Content::Machine(machine) => format!(
                "This {} has {}.",
                words::kind(machine),
                words::count(machine.state_count(), "state")
            ),
            _ => "This is a regex.".into(),
        };
        vec![match &self.source {
            Err(error) => Tone::Bad.on(failure::as_sentence(error)),
            Ok(source) => source.warnings.first().map_or_else(
                || plain(what(source)),
                |warning| Tone::Active.on(format!("Note: {warning}.")),
            ),
        }]
    }

    pub fn draw_text(&self, title: &str, area: Rect, canvas: &mut Canvas) {
        let line = self.source.as_ref().err().and_then(|error| {
            if let Some(Error::File { line, .. }) = error.downcast_ref() { *line } else { None }
        });
        let inner = canvas.frame(area, title, true);
        self.editor.draw(inner, line, canvas);
    }

    pub fn draw(&self, title: &str, area: Rect, canvas: &mut Canvas) {
        let width = (area.width / 3).max(28).min(area.width);
        self.draw_text(title, Rect { width, ..area }, canvas);
        draw_still(
            &self.preview,
            Rect { x: area.x + width, width: area.width - width, ..area },
            canvas,
        );
    }
}

/// With its diagram, whatever the room.
pub fn draw_still(still: &Still, area: Rect, canvas: &mut Canvas) {
    let (scene, glyphs) = (still.scene(0, true), canvas.glyphs);
    let sizes = Sizes::of([&scene].into_iter(), glyphs);
    let arranged = |diagram_turns| {
        panes::arrange(
            &scene,
            &sizes,
            area,
            &Preferences { diagram_turns, ..Preferences::default() },
            glyphs,
        )
    };
    let places = [arranged(1), arranged(0)].into_iter().max_by_key(Vec::len).unwrap_or_default();
    panes::draw(&scene, &places, &Preferences::default(), canvas);
}

struct MachineEditor {
    bench: Workbench,
    /// The text that the session's source has.
    applied: String,
}

pub fn open(model: &mut Model) {
    let Some(source) = model.session().map(|session| &session.job.source) else { return };
    let Content::Machine(machine) = &source.content else { return };
    if machine.transitions().len().max(machine.state_count()) > MOST_TRANSITIONS {
        return model.tell(
            "This machine is too large to edit here. Edit its file, and press r to reload it.",
        );
    }
    let text = source
        .text
        .clone()
        .or_else(|| format::write(machine, Format::Fsm).ok())
        .unwrap_or_default();
    model.is_playing = false;
    model.open(Box::new(MachineEditor {
        bench: Workbench::new(&text, Some(Format::Fsm), &model.settings),
        applied: text,
    }));
}

pub fn open_new(model: &mut Model) {
    let opened =
        Source::of_text("new machine", TEMPLATE, Some(Format::Fsm), &model.settings.reading)
            .map(|source| sources::enter(model, source));
    model.report(opened);
    open(model);
}

impl MachineEditor {
    /// Makes the text the session's source, if it is a machine.
    fn apply(&mut self, model: &mut Model) -> bool {
        let (Ok(edited), Some(session)) = (&self.bench.source, model.sessions.last_mut()) else {
            return false;
        };
        let text = self.bench.editor.text();
        if text != self.applied {
            session.change(
                |_| true,
                |job| {
                    job.source = Source {
                        label: job.source.label.clone(),
                        file: job.source.file.take(),
                        ..edited.clone()
                    }
                },
            );
            session.is_unsaved = true;
        }
        session.job.source.text = Some(text.clone());
        self.applied = text;
        true
    }
}

impl Overlay for MachineEditor {
    fn press(mut self: Box<Self>, key: KeyEvent, model: &mut Model) {
        let (is_leaving, is_saving) = (key.code == KeyCode::Esc, control(key) == Some('s'));
        if !is_leaving && !is_saving && self.bench.editor.press(key) {
            self.bench.reread(&model.settings);
        }
        let is_applied = (is_leaving || is_saving) && self.apply(model);
        if is_leaving && is_applied {
            return;
        }
        model.open(self);
        if is_leaving {
            confirm::ask(
                model,
                "The text is no machine yet. Leave, and lose these edits?",
                |model| drop(model.overlays.pop()),
            );
        } else if is_applied {
            saving::save(model);
        } else if is_saving {
            model.tell("Not saved: mend that first.");
        }
    }

    fn paste(&mut self, text: &str, model: &mut Model) {
        self.bench.editor.insert(text);
        self.bench.reread(&model.settings);
    }

    fn hints(&self, _: &Model) -> Vec<Hint> {
        hints(&[
            ("Esc", "step it"),
            ("Ctrl-S", "save"),
            ("Ctrl-Y", "undo"),
            ("Ctrl-U", "clear the line"),
        ])
    }

    fn message(&self, _: &Model, _: usize) -> Option<Vec<Text>> {
        Some(vec![self.bench.remark()])
    }

    fn heading(&self) -> Option<String> {
        Some("Editing the machine".into())
    }

    fn draw(&self, _: &Model, area: Rect, canvas: &mut Canvas) {
        self.bench.draw("Text", area, canvas);
    }

    fn unsaved_text(&self) -> Option<String> {
        Some(self.bench.editor.text()).filter(|text| *text != self.applied)
    }
}
