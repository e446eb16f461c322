//! The model as a screen: a heading, the panes, the step bar, a message and a hint bar.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::frame::{Frame, Map};
use super::heading;
use super::hint_bar;
use super::key::Key;
use super::model::Model;
use super::session::Session;
use super::step_bar;
use crate::panes::{self, Canvas, PaneOnShow};
use crate::scene::{StateKey, Text, Tone, plain};
use crate::text::words;

/// The message keeps room for the usual sentence, so that the panes stay put.
const USUAL_MESSAGE_ROWS: usize = 3;

impl Model {
    pub fn frame(&self) -> Frame {
        let (width, height) = self.size;
        let screen = Rect::new(0, 0, width, height);
        let mut buffer = Buffer::empty(screen);
        let mut canvas = Canvas {
            buffer: &mut buffer,
            glyphs: self.settings.glyphs,
            theme: self.settings.theme.unwrap_or_default(),
            pointed: self.pointed(),
            links: Vec::new(),
        };

        let message = self.message_rows();
        let wanted = message.len().max(USUAL_MESSAGE_ROWS) + usize::from(self.caption.is_some());
        let footer_rows = wanted.min(usize::from(height) / 2) as u16;
        let body = Rect::new(0, height.min(1), width, height.saturating_sub(footer_rows + 2));
        let footer = Rect::new(0, body.bottom(), width, height.saturating_sub(body.bottom() + 1));

        let mut map = self.draw_body(screen, body, &mut canvas);
        canvas.rows(footer, 1, &message);
        if let Some(caption) = &self.caption {
            draw_caption(caption, footer, &mut canvas);
        }
        if height > 2 {
            let last_row = Rect::new(0, height - 1, width, 1);
            map.buttons.extend(self.draw_hint_bar(last_row, &mut canvas));
        }
        map.links = canvas.links;
        Frame { buffer, map }
    }

    fn pointed(&self) -> Option<StateKey> {
        let by_overlay = self.overlays.last().and_then(|top| top.points_at(&self.context()));
        by_overlay.or(self.on_show()?.pointed)
    }

    /// The session whose panes show, unless an overlay covers them.
    fn on_show(&self) -> Option<&Session> {
        self.trial.as_ref().or(self.session()).filter(|_| self.cover().is_none())
    }

    fn draw_body(&self, screen: Rect, body: Rect, canvas: &mut Canvas) -> Map {
        let mut map = Map::default();
        if let Some(session) = self.on_show() {
            let tabs = heading::draw(session, self.is_playing, screen, canvas);
            // Under a prompt or a question, a tab's key would be typed.
            if self.overlays.is_empty() {
                map.buttons = tabs;
            }
            let bar_rows = usize::from(session.heading.is_none());
            let pane_rows = usize::from(body.height).saturating_sub(bar_rows);
            let (panes, bar) = panes::top_and_rest(body, pane_rows);
            let usual_rows = usize::from(screen.height).saturating_sub(USUAL_MESSAGE_ROWS + 2);
            let rows_lent = usual_rows.saturating_sub(body.height.into());
            map.panes = draw_panes(session, panes, rows_lent, canvas);
            step_bar::draw(session, bar, canvas);
        }
        if let Some(cover) = self.cover() {
            let overlay = &self.overlays[cover];
            heading::draw_plain(&overlay.heading().unwrap_or_default(), screen, canvas);
            overlay.draw(&self.context(), body, canvas);
        }
        map
    }

    fn message_rows(&self) -> Vec<Text> {
        let room = usize::from(self.size.0).saturating_sub(2);
        let context = self.context();
        let of_overlay = self.overlays.iter().rev().find_map(|top| top.message(&context, room));
        let mut lines = of_overlay.unwrap_or_default();
        if let Some(session) = self.on_show() {
            lines.extend(session.pointed.and_then(|state| session.scene()?.describe(state)));
            if lines.is_empty() {
                lines.extend(sentence(session));
            }
        }
        if let Some(notice) = &self.notice {
            lines.push(vec![notice.clone()]);
        }
        lines.iter().flat_map(|line| panes::wrap(line, room, 0, self.settings.glyphs)).collect()
    }

    fn draw_hint_bar(&self, row: Rect, canvas: &mut Canvas) -> Vec<(Rect, Key)> {
        let hints = match (self.overlays.last(), self.session()) {
            (Some(overlay), _) => (0..).zip(overlay.hints(&self.context())).collect(),
            (None, Some(session)) => hint_bar::ranked(session, self.is_playing, self.can_leave()),
            (None, None) => Vec::new(),
        };
        hint_bar::draw(hints, self.key_label.as_deref(), row, canvas)
    }
}

/// The step's sentence, or what stands in its place.
fn sentence(session: &Session) -> Option<Text> {
    let timeline = &session.timeline;
    if let Some(status) = timeline.status() {
        return Some(vec![plain(status)]);
    }
    let steps = timeline.steps()?;
    match &timeline.failure {
        Some(failure) if timeline.is_at_end() => {
            Some(vec![Tone::Bad.on("Stopped: "), plain(format!("{failure}."))])
        }
        _ => Some(steps.sentence(timeline.step).text()),
    }
}

fn draw_panes(
    session: &Session,
    area: Rect,
    rows_lent: usize,
    canvas: &mut Canvas,
) -> Vec<PaneOnShow> {
    let Session { timeline, preferences, .. } = session;
    let Some(scene) = session.scene() else {
        draw_unopened(session, area, canvas);
        return Vec::new();
    };
    let places =
        panes::arrange(&scene, &timeline.sizes, area, rows_lent, preferences, canvas.glyphs);
    panes::draw(&scene, &places, preferences, canvas)
}

/// A view that is waiting for its DFA, or was refused.
fn draw_unopened(session: &Session, area: Rect, canvas: &mut Canvas) {
    let inner = canvas.frame(area, session.view.about, false);
    let Some(failure) = &session.timeline.failure else { return };
    let cause = format!("{}.", words::capitalised(failure));
    let lines = ["", &cause, "", "The other views still work: press a number, or v."];
    let room = usize::from(inner.width).saturating_sub(4);
    canvas.rows(inner, 2, &panes::wrap_plain(lines, room, canvas.glyphs));
}

/// In the middle of the footer's last row.
fn draw_caption(caption: &str, footer: Rect, canvas: &mut Canvas) {
    if caption.is_empty() {
        return;
    }
    let text = [Tone::Lit.on(format!(" {caption} "))];
    let margin = usize::from(footer.width).saturating_sub(canvas.width(&text)) / 2;
    canvas.text(footer, (margin as i32, i32::from(footer.height) - 1), &text);
}
