//! The help: every key from the table of keys, and what each sign means.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Rect;

use super::Model;
use super::keys::BINDINGS;
use super::overlay::{Hint, Overlay, hints};
use crate::panes::{self, Canvas};
use crate::scene::{Text, Tone, plain};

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

struct Help {
    first: usize,
}

pub fn open(model: &mut Model) {
    model.is_playing = false;
    model.open(Box::new(Help { first: 0 }));
}

fn rows(model: &Model) -> Vec<Text> {
    let glyphs = model.settings.glyphs;
    let row = |name: String, tone: Tone, about: &str| {
        vec![
            plain(" "),
            tone.on(&name),
            plain(" ".repeat(KEY_COLUMN.saturating_sub(glyphs.width(&name)).max(1))),
            plain(about),
        ]
    };
    let keys = BINDINGS
        .iter()
        .map(|binding| row(binding.key_names().join(" "), Tone::Heading, binding.help));
    let signs = SIGNS.iter().map(|&(sign, tone, about)| row(sign.into(), tone, about));
    let all = keys.chain([Vec::new(), vec![Tone::Heading.on(" Signs")]]).chain(signs);
    let width = usize::from(model.size.0).saturating_sub(3);
    all.flat_map(|line| panes::wrap(&line, width, KEY_COLUMN + 1, glyphs)).collect()
}

impl Overlay for Help {
    fn press(mut self: Box<Self>, key: KeyEvent, model: &mut Model) {
        let page = usize::from(model.size.1).saturating_sub(7).max(1);
        let last = rows(model).len().saturating_sub(page);
        self.first = match key.code {
            KeyCode::Up | KeyCode::Char('k') => self.first.saturating_sub(1),
            KeyCode::Down | KeyCode::Char('j') => self.first + 1,
            KeyCode::PageUp | KeyCode::Left => self.first.saturating_sub(page),
            KeyCode::PageDown | KeyCode::Right | KeyCode::Char(' ') => self.first + page,
            KeyCode::Home => 0,
            KeyCode::End => last,
            _ => return,
        }
        .min(last);
        model.open(self);
    }

    fn hints(&self, _: &Model) -> Vec<Hint> {
        hints(&[("↓ ↑", "scroll"), ("Space", "next page"), ("Esc", "close")])
    }

    fn message(&self, _: &Model, _: usize) -> Option<Vec<Text>> {
        let regexes = "In a regex: | is union, * + ? {2,5} repeat, () is ε, [a-c] is a set and \\* a plain star.";
        Some(vec![vec![plain(format!(
            "{regexes} `fsm-tui --help` lists the commands: match, convert, grade, record and more."
        ))]])
    }

    fn heading(&self) -> Option<String> {
        Some("Help".into())
    }

    fn draw(&self, model: &Model, area: Rect, canvas: &mut Canvas) {
        let (inner, rows) = (canvas.frame(area, "Keys", false), rows(model));
        (0..)
            .zip(rows.iter().skip(self.first))
            .for_each(|(y, row)| _ = canvas.text(inner, (0, y), row));
        canvas.footnote(
            area,
            if self.first + usize::from(inner.height) < rows.len() { "more ▼" } else { "" },
        );
    }
}
