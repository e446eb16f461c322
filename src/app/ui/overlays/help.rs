//! The help: every key from the table of keys, and what each sign means.

use ratatui::layout::Rect;

use super::overlay::{Context, Hint, Overlay, hints};
use crate::panes::{self, Canvas};
use crate::scene::{Text, Tone, plain};
use crate::ui::key::{Key, KeyCode};
use crate::ui::keys::BINDINGS;
use crate::ui::request::Response;

const SIGNS: [(&str, Tone, &str); 9] = [
    ("[4]", Tone::Lit, "what this step changed; heavy lines in a diagram"),
    ("●", Tone::Active, "where the machine is, or the state being worked on"),
    ("▷", Tone::Source, "where this step came from"),
    ("→ *", Tone::Plain, "the start; an accepting state, which has a double border"),
    ("○ ✓", Tone::Plain, "to do; done, or a path that accepts"),
    ("✗", Tone::Bad, "a path that ends, or a state that goes"),
    ("=", Tone::Faint, "a path that merges with one already there"),
    ("↺", Tone::Bad, "a path that is cut, as it would go round on ε-moves"),
    ("␣", Tone::Plain, "a space"),
];
const KEY_COLUMN: usize = 24;
/// The heading, the frame, the message and the hint bar.
const ROWS_AROUND: usize = 7;

#[derive(Default)]
pub struct Help {
    first: usize,
}

fn rows(context: &Context) -> Vec<Text> {
    let glyphs = context.settings.glyphs;
    let entry = |name: &str, tone: Tone, about: &str| {
        let padding = KEY_COLUMN.saturating_sub(glyphs.width(name)).max(1);
        vec![plain(" "), tone.on(name), plain(" ".repeat(padding)), plain(about)]
    };

    let mut lines = Vec::new();
    for binding in BINDINGS {
        lines.push(entry(&binding.key_names().join(" "), Tone::Heading, binding.help));
    }
    lines.push(Vec::new());
    lines.push(vec![Tone::Heading.on(" Signs")]);
    for (sign, tone, about) in SIGNS {
        lines.push(entry(sign, tone, about));
    }

    let width = usize::from(context.size.0).saturating_sub(3);
    lines.iter().flat_map(|line| panes::wrap(line, width, KEY_COLUMN + 1, glyphs)).collect()
}

impl Overlay for Help {
    fn press(&mut self, key: Key, context: &Context) -> Response {
        let page = usize::from(context.size.1).saturating_sub(ROWS_AROUND).max(1);
        let last = rows(context).len().saturating_sub(page);
        let wanted = match key.code {
            KeyCode::Up | KeyCode::Char('k') => self.first.saturating_sub(1),
            KeyCode::Down | KeyCode::Char('j') => self.first + 1,
            KeyCode::PageUp | KeyCode::Left => self.first.saturating_sub(page),
            KeyCode::PageDown | KeyCode::Right | KeyCode::Char(' ') => self.first + page,
            KeyCode::Home => 0,
            KeyCode::End => last,
            _ => return Response::close(),
        };
        self.first = wanted.min(last);
        Response::stay()
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        hints(&[("↓ ↑", "scroll"), ("Space", "next page"), ("Esc", "close")])
    }

    fn message(&self, _: &Context, _: usize) -> Option<Vec<Text>> {
        let text = "In a regex: | is union, * + ? {2,5} repeat, () is ε, [a-c] is a set and \\* a \
                    plain star. `fsm-tui --help` lists the commands: match, convert, grade, record \
                    and more.";
        Some(vec![vec![plain(text)]])
    }

    fn heading(&self) -> Option<String> {
        Some("Help".into())
    }

    fn draw(&self, context: &Context, area: Rect, canvas: &mut Canvas) {
        let inner = canvas.frame(area, "Keys", false);
        let rows = rows(context);
        let from_first = rows.get(self.first..).unwrap_or_default();
        canvas.rows(inner, 0, from_first);
        if from_first.len() > usize::from(inner.height) {
            canvas.footnote(area, "more ▼");
        }
    }
}
