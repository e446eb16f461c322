//! What the start screen shows of the item under the cursor.

use ratatui::layout::Rect;

use super::workbench::draw_still;
use crate::job::examples::Example;
use crate::job::settings::Settings;
use crate::job::source::Source;
use crate::panes::{self, Canvas};
use crate::text::words;
use crate::views::{self, Still};

pub enum Preview {
    /// A title, and lines of text.
    Words(&'static str, String),
    Example(&'static Example),
}

impl Preview {
    pub fn draw(&self, settings: &Settings, area: Rect, canvas: &mut Canvas) {
        match self {
            Preview::Words(title, text) => {
                let inner = canvas.frame(area, title, false);
                let room = usize::from(inner.width).saturating_sub(2);
                canvas.rows(inner, 1, &panes::wrap_plain(text.lines(), room, canvas.glyphs));
            }
            Preview::Example(example) => {
                if let Ok(still) = still_of(example, settings) {
                    draw_still(&still, area, canvas);
                }
            }
        }
    }
}

fn still_of(example: &'static Example, settings: &Settings) -> anyhow::Result<Still> {
    let source = Source::of_example(example)?;
    let machine = source.machine(&Settings { alphabet: None, ..settings.clone() })?;
    let what = match source.regex() {
        Some((_, text)) => words::clip(text.trim().lines().last().unwrap_or(""), 100),
        None => {
            let size = words::count(machine.state_count(), "state");
            format!("{}, {size}", words::capitalised(words::kind(&machine)))
        }
    };
    let input = words::string(&example.input);
    let text = format!("{what}\nOpens in {}, on {input}", views::first_for(&source).tab);
    Ok(Still::of(&machine).under(&source.label, &text).without_table())
}
