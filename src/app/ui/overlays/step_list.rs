//! The steps so far, each with its sentence, to go back to any of them.

use ratatui::layout::Rect;

use super::editor::first_of_list;
use super::overlay::{Context, Hint, Overlay, hints};
use crate::lesson::Steps;
use crate::panes::Canvas;
use crate::scene::{Link, Text, Tone, plain};
use crate::text::words;
use crate::ui::key::{Key, KeyCode};
use crate::ui::request::{Request, Response};

const STEPS_IN_A_PAGE: usize = 10;

pub struct StepList {
    /// The step that was on show.
    last: usize,
    cursor: usize,
}

fn steps<'a>(context: &Context<'a>) -> Option<&'a dyn Steps> {
    context.session?.timeline.steps()
}

impl StepList {
    pub fn up_to(last: usize) -> Self {
        StepList { last, cursor: last }
    }

    fn row(&self, steps: &dyn Steps, step: usize, room: usize) -> Text {
        let digits = words::thousands(self.last).len();
        let number = format!("{:>digits$}", words::thousands(step));
        // A cursor, the number, and a space round each.
        let sentence =
            words::clip(&steps.sentence(step).to_string(), room.saturating_sub(digits + 6));
        if step == self.cursor {
            return vec![
                Tone::Active.on(" ▶ "),
                Tone::Lit.on(number),
                plain("  "),
                plain(sentence),
            ];
        }
        let tone = if steps.kind(step).is_milestone { Tone::Plain } else { Tone::Faint };
        vec![plain("   "), tone.on(number), plain("  "), tone.on(sentence)]
    }
}

impl Overlay for StepList {
    fn press(&mut self, key: Key, context: &Context) -> Response {
        let wanted = match key.code {
            KeyCode::Enter => return self.click(self.cursor, context),
            KeyCode::Esc | KeyCode::Char('S' | 'q') => return Response::close(),
            KeyCode::Up | KeyCode::Char('k') => self.cursor.saturating_sub(1),
            KeyCode::Down | KeyCode::Char('j') => self.cursor + 1,
            KeyCode::PageUp => self.cursor.saturating_sub(STEPS_IN_A_PAGE),
            KeyCode::PageDown => self.cursor + STEPS_IN_A_PAGE,
            KeyCode::Home | KeyCode::Char('g') => 0,
            KeyCode::End | KeyCode::Char('G') => self.last,
            _ => self.cursor,
        };
        self.cursor = wanted.min(self.last);
        Response::stay()
    }

    fn click(&mut self, step: usize, _: &Context) -> Response {
        Response::close().and(Request::GoTo(step))
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        hints(&[("up down", "choose"), ("enter", "go there"), ("esc", "close")])
    }

    fn message(&self, context: &Context, _: usize) -> Option<Vec<Text>> {
        Some(vec![steps(context)?.sentence(self.cursor).text()])
    }

    fn heading(&self) -> Option<String> {
        Some("The steps so far".into())
    }

    fn draw(&self, context: &Context, area: Rect, canvas: &mut Canvas) {
        let inner = canvas.frame(area, "Steps", false);
        let Some(steps) = steps(context) else { return };
        let height = usize::from(inner.height);
        let count = self.last + 1;
        let first = first_of_list(self.cursor, count, height);
        for (y, step) in (0..).zip(first..count.min(first + height)) {
            canvas.text(inner, (0, y), &self.row(steps, step, inner.width.into()));
            canvas.link(inner, (0, y), inner.width.into(), Link::Item(step));
        }
        if first + height < count {
            canvas.footnote(area, "more ▼");
        }
    }
}
