//! Putting text and lines into a buffer, clipped, and spelled as the user asked.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthChar;

use super::theme;
use crate::scene::{Span, Tone};
use crate::text::glyphs::Glyphs;

pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub glyphs: Glyphs,
}

impl Canvas<'_> {
    pub fn width(&self, text: &[Span]) -> usize {
        width(text, self.glyphs)
    }

    /// Places are relative to `area`, and may lie outside it. A wide character shows whole or not at all.
    pub fn put(&mut self, area: Rect, (x, y): (i32, i32), glyph: char, style: Style) {
        let width = glyph.width().unwrap_or(0) as i32;
        if x >= 0 && y >= 0 && x + width <= area.width.into() && y < area.height.into() && width > 0
        {
            let place = Position::new(area.x + x as u16, area.y + y as u16);
            if let Some(cell) = self.buffer.cell_mut(place) {
                cell.reset();
                cell.set_char(glyph).set_style(style);
            }
        }
    }

    pub fn line(&mut self, area: Rect, place: (i32, i32), glyph: char, tone: Tone) {
        self.put(area, place, self.glyphs.line(glyph), theme::line(tone));
    }

    /// Gives the column after the text.
    pub fn text(&mut self, area: Rect, (mut x, y): (i32, i32), text: &[Span]) -> i32 {
        for span in text {
            for glyph in self.glyphs.spell(&span.text).chars() {
                if span.tone != Tone::Hidden {
                    self.put(area, (x, y), glyph, theme::text(span.tone));
                }
                x += glyph.width().unwrap_or(0) as i32;
            }
        }
        x
    }

    /// Clears the area, draws a titled border, and gives what is inside.
    pub fn frame(&mut self, area: Rect, title: &str, is_focused: bool) -> Rect {
        let area = area.intersection(self.buffer.area);
        let (border, tone) = if is_focused {
            (BorderType::Thick, Tone::Plain)
        } else {
            (BorderType::Rounded, Tone::Faint)
        };
        Clear.render(area, self.buffer);
        Block::bordered()
            .border_type(border)
            .border_style(theme::line(tone))
            .render(area, self.buffer);
        self.respell(area);
        if !title.is_empty() {
            self.text(
                area.inner(Margin::new(1, 0)),
                (0, 0),
                &[Tone::Heading.on(format!(" {title} "))],
            );
        }
        area.inner(Margin::new(1, 1))
    }

    /// Holds what a widget has drawn to `--ascii`.
    pub fn respell(&mut self, area: Rect) {
        for place in area.positions().filter(|_| self.glyphs.ascii) {
            let cell = &mut self.buffer[place];
            cell.set_char(self.glyphs.line(cell.symbol().chars().next().unwrap_or(' ')));
        }
    }

    /// At the right of a bottom border.
    pub fn footnote(&mut self, area: Rect, note: &str) {
        if !note.is_empty() {
            let (text, border) =
                ([Tone::Faint.on(format!(" {note} "))], area.inner(Margin::new(1, 0)));
            self.text(
                border,
                (
                    (i32::from(border.width) - self.width(&text) as i32).max(0),
                    i32::from(area.height) - 1,
                ),
                &text,
            );
        }
    }
}

pub fn width(text: &[Span], glyphs: Glyphs) -> usize {
    text.iter().map(|span| glyphs.width(&span.text)).sum()
}
