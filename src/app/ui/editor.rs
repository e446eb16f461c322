//! Text that is being typed. The editing is ratatui-textarea's; the drawing is ours, so that it is a
//! function of the text and the cursor alone, and obeys `--ascii`.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Rect;
use ratatui_textarea::{CursorMove, TextArea};

use super::keys::control;
use crate::panes::Canvas;
use crate::scene::{Text, Tone, plain};
use crate::text::glyphs::Glyphs;

pub struct Editor(TextArea<'static>);

impl Editor {
    /// With the cursor at the end.
    pub fn new(text: &str) -> Self {
        let mut area = TextArea::from(text.split('\n'));
        area.move_cursor(CursorMove::Bottom);
        area.move_cursor(CursorMove::End);
        Editor(area)
    }

    pub fn text(&self) -> String {
        self.0.lines().join("\n")
    }

    /// Whether the text changed.
    pub fn press(&mut self, key: KeyEvent) -> bool {
        match (control(key), key.code) {
            (Some('u'), _) => self.0.cursor().1 > 0 && self.0.delete_line_by_head(),
            (Some('y'), _) => self.0.undo(),
            (_, KeyCode::Home | KeyCode::End) if key.modifiers.contains(KeyModifiers::CONTROL) => {
                self.0.move_cursor(if key.code == KeyCode::Home {
                    CursorMove::Top
                } else {
                    CursorMove::Bottom
                });
                self.0.input(KeyEvent::from(key.code))
            }
            // Paging would depend on a viewport that only the crate's own drawing keeps.
            (_, KeyCode::PageUp | KeyCode::PageDown) => {
                (0..10).for_each(|_| {
                    self.0.move_cursor(if key.code == KeyCode::PageUp {
                        CursorMove::Up
                    } else {
                        CursorMove::Down
                    })
                });
                false
            }
            (None, KeyCode::Char(c)) => self.0.insert_str(c.to_string()),
            // Without Shift, which would start a selection that nothing shows.
            (None, code) => self.0.input(KeyEvent::from(code)),
            (Some(_), _) => self.0.input(key),
        }
    }

    pub fn insert(&mut self, text: &str) {
        self.0.insert_str(text);
    }

    /// One line, cut to `room` round the cursor, with a fault at a byte offset marked.
    fn row(&self, index: usize, room: usize, fault: Option<usize>, glyphs: Glyphs) -> Text {
        let (line, cursor) = (
            &self.0.lines()[index],
            Some(self.0.cursor().1).filter(|_| self.0.cursor().0 == index),
        );
        let chars: Vec<(usize, char)> = line.char_indices().chain([(line.len(), ' ')]).collect();
        let (mut first, mut used) = (cursor.unwrap_or(0), 2);
        while first > 0 && used + glyphs.width(&chars[first - 1].1.to_string()) < room {
            first -= 1;
            used += glyphs.width(&chars[first].1.to_string());
        }
        let mut used = 0;
        let cell = |(place, &(offset, c)): (usize, &(usize, char))| {
            let span = (if Some(place) == cursor {
                Tone::Lit
            } else {
                Tone::Bad.when(Some(offset) == fault)
            })
            .on(if c == '\t' { ' ' } else { c });
            used += glyphs.width(&span.text);
            (used <= room).then_some(span)
        };
        chars.iter().enumerate().skip(first).map_while(cell).collect()
    }

    /// A prompt's line, and under it a caret if there is a fault in view.
    pub fn as_line(
        &self,
        label: &str,
        width: usize,
        fault: Option<usize>,
        glyphs: Glyphs,
    ) -> (Text, usize) {
        let row = self.row(
            self.0.cursor().0,
            width.saturating_sub(glyphs.width(label) + 1),
            fault,
            glyphs,
        );
        let caret = row
            .iter()
            .position(|span| span.tone == Tone::Bad)
            .or(row.iter().position(|span| span.tone == Tone::Lit));
        let column = glyphs.width(label)
            + row[..caret.unwrap_or(0)].iter().map(|span| glyphs.width(&span.text)).sum::<usize>();
        ([vec![Tone::Heading.on(label)], row].concat(), column)
    }

    /// With line numbers, of which the one at fault is marked.
    pub fn draw(&self, area: Rect, faulty_line: Option<usize>, canvas: &mut Canvas) {
        let (count, height) = (self.0.lines().len(), usize::from(area.height));
        let first =
            self.0.cursor().0.saturating_sub(height * 2 / 3).min(count.saturating_sub(height));
        let digits = count.to_string().len().max(2);
        for (y, index) in (0..).zip(first..count.min(first + height)) {
            let number = if faulty_line == Some(index + 1) {
                Tone::Bad.on(format!("{:digits$}✗", index + 1))
            } else {
                Tone::Faint.on(format!("{:digits$} ", index + 1))
            };
            let row = self.row(
                index,
                usize::from(area.width).saturating_sub(digits + 2),
                None,
                canvas.glyphs,
            );
            canvas.text(area, (0, y), &[vec![number, plain(" ")], row].concat());
        }
    }
}
