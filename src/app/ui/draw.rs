//! The model as a screen: a heading, the panes, a sentence and a hint bar.

use std::collections::BTreeMap;

use fsm_engine::run::Engine;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::Model;
use super::keys::{Action, BINDINGS};
use super::overlay::Hint;
use super::session::Session;
use crate::panes::{self, Canvas, Preferences};
use crate::scene::{Text, Tone, plain};
use crate::text::words;
use crate::views::{VIEWS, ViewKind};

/// Verdicts stand out, in colour and in capitals.
const VERDICTS: [(&str, Tone); 5] = [
    ("ACCEPT.", Tone::Good),
    ("EQUAL.", Tone::Good),
    ("Done:", Tone::Good),
    ("REJECT.", Tone::Bad),
    ("DIFFERENT.", Tone::Bad),
];

pub(super) fn sentence_text(sentence: &str) -> Text {
    match VERDICTS
        .iter()
        .find_map(|&(word, tone)| Some((tone.on(word), sentence.strip_prefix(word)?)))
    {
        Some((verdict, rest)) => vec![verdict, plain(rest)],
        None => vec![plain(sentence)],
    }
}

impl Model {
    pub fn frame(&self) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
        self.draw(&mut buffer);
        buffer
    }

    pub fn draw(&self, buffer: &mut Buffer) {
        let (screen, canvas) = (buffer.area, &mut Canvas { buffer, glyphs: self.settings.glyphs });
        let (area, message) = self.body_and_message();
        let cover = self.overlays.iter().rposition(|overlay| overlay.heading().is_some());
        match (cover, self.session()) {
            (Some(cover), _) => {
                _ = canvas.text(
                    screen,
                    (1, 0),
                    &[Tone::Heading.on(self.overlays[cover].heading().unwrap_or_default())],
                )
            }
            (None, Some(session)) => {
                self.draw_heading(session, screen, canvas);
                draw_panes(session, area, canvas);
            }
            (None, None) => {}
        }
        self.overlays[cover.unwrap_or(0)..]
            .iter()
            .for_each(|overlay| overlay.draw(self, area, canvas));
        let footer = Rect {
            y: area.bottom(),
            height: screen.height.saturating_sub(area.bottom() + 1),
            ..screen
        };
        for (y, row) in (0..).zip(&message) {
            canvas.text(footer, (1, y), row);
        }
        if let Some(caption) = self.caption.as_ref().filter(|caption| !caption.is_empty()) {
            let text = [Tone::Lit.on(format!(" {caption} "))];
            canvas.text(
                footer,
                (
                    (i32::from(screen.width) - canvas.width(&text) as i32).max(0) / 2,
                    i32::from(footer.height) - 1,
                ),
                &text,
            );
        }
        if screen.height > 2 {
            self.draw_hints(screen, canvas);
        }
    }

    /// The message keeps room for the usual sentence, so that the panes stay put, and grows if it must.
    fn body_and_message(&self) -> (Rect, Vec<Text>) {
        let (width, height) = self.size;
        let room = usize::from(width).saturating_sub(2);
        let own = self.overlays.iter().rev().find_map(|overlay| overlay.message(self, room));
        let lines = own.unwrap_or_else(|| self.session().map(message).unwrap_or_default());
        let lines = lines.into_iter().chain(self.notice.clone().map(|notice| vec![notice]));
        let rows: Vec<Text> =
            lines.flat_map(|line| panes::wrap(&line, room, 0, self.settings.glyphs)).collect();
        let footer = (rows.len().max(3) + usize::from(self.caption.is_some()))
            .min(usize::from(height) / 2) as u16;
        (Rect::new(0, height.min(1), width, height.saturating_sub(footer + 2)), rows)
    }

    /// Their numbers, as they would be with none zoomed.
    pub(super) fn panes_on_show(&self) -> Vec<usize> {
        let Some((session, view)) =
            self.session().and_then(|session| Some((session, session.timeline.view()?)))
        else {
            return Vec::new();
        };
        let (timeline, preferences) =
            (&session.timeline, Preferences { is_zoomed: false, ..session.preferences.clone() });
        let places = panes::arrange(
            &view.scene(timeline.step, timeline.is_whole),
            &timeline.sizes,
            self.body_and_message().0,
            &preferences,
            self.settings.glyphs,
        );
        places.into_iter().map(|place| place.0).collect()
    }

    /// Only drawing finds out where a pane's content ends.
    pub(super) fn scrolls_honoured(&self) -> BTreeMap<usize, (i32, i32)> {
        let buffer = &mut Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
        let canvas = &mut Canvas { buffer, glyphs: self.settings.glyphs };
        self.session()
            .map(|session| draw_panes(session, self.body_and_message().0, canvas))
            .unwrap_or_default()
    }

    fn draw_heading(&self, session: &Session, screen: Rect, canvas: &mut Canvas) {
        if let Some(heading) = &session.heading {
            canvas.text(screen, (1, 0), &[Tone::Heading.on(heading)]);
            return;
        }
        let counter = [
            Tone::Lit.on(if self.is_playing { "▶" } else { "" }),
            plain(format!(" {} ", session.timeline.counter())),
        ];
        let tab = |(index, entry): (usize, &crate::views::Entry)| {
            let name =
                if index < 8 { format!("{} {}", index + 1, entry.tab) } else { entry.tab.into() };
            if entry.kind == session.kind {
                Some(Tone::Active.on(format!("[{name}]")))
            } else {
                (index < 8).then(|| Tone::Faint.on(name))
            }
        };
        let gap = if screen.width >= 110 { "  " } else { " " };
        let mut tabs: Text =
            VIEWS.iter().enumerate().filter_map(tab).flat_map(|tab| [plain(gap), tab]).collect();
        // The counter's room is kept at its usual width, so that the tabs stay put as it counts.
        let room = usize::from(screen.width).saturating_sub(canvas.width(&counter).max(8) + 2);
        if canvas.width(&tabs) + session.job.source.label.chars().count().min(10) > room
            || (session.kind.needs_second() && canvas.width(&tabs) + 30 > room)
        {
            tabs = vec![
                Tone::Active.on(format!(" [{}]", session.kind.entry().tab)),
                Tone::Faint.on(" v lists the views"),
            ];
        }
        let second = session
            .job
            .second
            .as_ref()
            .filter(|_| session.kind.needs_second())
            .map(|second| format!(" with {}", second.label))
            .unwrap_or_default();
        let label = format!(
            "{}{}{second}",
            words::clip(&session.job.source.label, 200),
            if session.is_unsaved { " (edited)" } else { "" }
        );
        let label_room = room.saturating_sub(canvas.width(&tabs));
        let end = canvas.text(
            Rect { width: label_room as u16 + 1, ..screen },
            (1, 0),
            &[Tone::Heading.on(words::clip(&label, label_room))],
        );
        canvas.text(screen, ((end + 2).min(label_room as i32 + 1), 0), &tabs);
        canvas.text(screen, (i32::from(screen.width) - canvas.width(&counter) as i32, 0), &counter);
    }

    /// The stepper's own hints, each with its rank. A key that would do nothing here is left out.
    fn ranked_hints(&self, session: &Session) -> Vec<(u8, Hint)> {
        let (kind, is_at_end) = (session.kind, session.timeline.is_at_end());
        let is_backtracking = kind == ViewKind::Run && session.job.engine == Engine::Backtrack;
        let hint = |binding: &super::keys::Binding| {
            let needs_steps = !matches!(
                binding.action,
                Action::ViewList
                    | Action::EditSource
                    | Action::EditInput
                    | Action::Return
                    | Action::Help
                    | Action::Quit
            );
            let (words, rank) =
                binding.hint.filter(|_| !needs_steps || session.timeline.view().is_some())?;
            let (words, rank) = match (binding.action, kind) {
                (Action::NextMilestone, _) => (format!("next {}", kind.entry().milestone), rank),
                (Action::Play, _) if self.is_playing => ("pause".into(), 0),
                (Action::Variant, ViewKind::Run) => ("engine".into(), rank),
                (Action::Variant, ViewKind::Race) => ("log scale".into(), rank),
                (Action::Variant, ViewKind::Nfa) if session.job.source.regex().is_some() => {
                    ("construction".into(), rank)
                }
                (Action::Variant, ViewKind::Dfa | ViewKind::Powerset | ViewKind::Min) => {
                    (words.into(), rank)
                }
                (Action::EditInput, ViewKind::Run | ViewKind::Race) => {
                    (words.into(), if session.job.input.is_none() { 0 } else { rank })
                }
                (Action::Variant | Action::EditInput, _)
                | (Action::Take, ViewKind::Run | ViewKind::Race)
                | (Action::Quiz | Action::Diagram, ViewKind::Race)
                | (Action::Diagram, ViewKind::Parse) => return None,
                (Action::AllPaths, _) if !(is_backtracking && is_at_end) => return None,
                (Action::Take, _) if !is_at_end => return None,
                (Action::Return, _) if !self.can_leave() => return None,
                _ => (words.into(), rank),
            };
            Some((rank, (binding.key_names().swap_remove(0), words)))
        };
        BINDINGS.iter().filter_map(hint).collect()
    }

    fn draw_hints(&self, screen: Rect, canvas: &mut Canvas) {
        let mut hints = match (self.overlays.last(), self.session()) {
            (Some(overlay), _) => (0..).zip(overlay.hints(self)).collect(),
            (None, session) => {
                session.map(|session| self.ranked_hints(session)).unwrap_or_default()
            }
        };
        let pressed: Text = self
            .key_label
            .iter()
            .filter(|key| !key.is_empty())
            .map(|key| Tone::Lit.on(format!(" {key} ")))
            .collect();
        let room =
            usize::from(screen.width).saturating_sub(if self.key_label.is_some() { 11 } else { 0 });
        let text = |hints: &[(u8, Hint)]| {
            hints
                .iter()
                .flat_map(|(_, (key, words))| {
                    [Tone::Heading.on(format!(" {key}")), Tone::Faint.on(format!(" {words} "))]
                })
                .collect::<Text>()
        };
        while let Some(last) = (0..hints.len())
            .max_by_key(|&index| hints[index].0)
            .filter(|_| canvas.width(&text(&hints)) > room + 1)
        {
            hints.remove(last);
        }
        let y = i32::from(screen.height) - 1;
        canvas.text(screen, (0, y), &text(&hints));
        canvas.text(screen, (i32::from(screen.width) - canvas.width(&pressed) as i32, y), &pressed);
    }
}

fn message(session: &Session) -> Vec<Text> {
    let timeline = &session.timeline;
    match (timeline.status(), timeline.view(), &timeline.failure) {
        (Some(status), ..) => vec![vec![plain(status)]],
        (_, Some(_), Some(failure)) if timeline.is_at_end() => {
            vec![vec![Tone::Bad.on("Stopped: "), plain(format!("{failure}."))]]
        }
        (_, Some(view), _) => vec![sentence_text(&view.sentence(timeline.step))],
        _ => Vec::new(),
    }
}

fn draw_panes(session: &Session, area: Rect, canvas: &mut Canvas) -> BTreeMap<usize, (i32, i32)> {
    let timeline = &session.timeline;
    let Some(view) = timeline.view() else {
        let inner = canvas.frame(area, session.kind.entry().about, false);
        if let Some(failure) = &timeline.failure {
            let cause = format!("{}.", words::capitalised(failure));
            let lines = [cause.as_str(), "", "The other views still work: press a number, or v."];
            let rows =
                panes::wrap_plain(lines, usize::from(inner.width).saturating_sub(4), canvas.glyphs);
            (1..).zip(&rows).for_each(|(y, row)| _ = canvas.text(inner, (2, y), row));
        }
        return BTreeMap::new();
    };
    let scene = view.scene(timeline.step, timeline.is_whole);
    panes::draw(
        &scene,
        &panes::arrange(&scene, &timeline.sizes, area, &session.preferences, canvas.glyphs),
        &session.preferences,
        canvas,
    )
}
