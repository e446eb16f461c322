//! Putting text and lines into a buffer, clipped, and spelled as the user asked.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthChar;

use super::theme;
use crate::job::settings::Theme;
use crate::scene::{Link, Span, StateKey, Text, Tone};
use crate::text::glyphs::Glyphs;
use crate::text::words;

pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub glyphs: Glyphs,
    pub theme: Theme,
    /// Wherever this state is named, it is lit.
    pub pointed: Option<StateKey>,
    /// Where each link was drawn.
    pub links: Vec<(Rect, Link)>,
}

impl Canvas<'_> {
    pub fn width(&self, text: &[Span]) -> usize {
        width(text, self.glyphs)
    }

    /// Places are relative to `area`, and may lie outside it. A wide character shows whole or not
    /// at all.
    pub fn put(&mut self, area: Rect, (x, y): (i32, i32), glyph: char, style: Style) {
        let width = glyph.width().unwrap_or(0) as i32;
        let fits_across = x >= 0 && x + width <= area.width.into();
        let fits_down = y >= 0 && y < area.height.into();
        if width == 0 || !fits_across || !fits_down {
            return;
        }
        let place = Position::new(area.x + x as u16, area.y + y as u16);
        if let Some(cell) = self.buffer.cell_mut(place) {
            cell.reset();
            cell.set_char(glyph).set_style(style);
        }
    }

    pub fn line(&mut self, area: Rect, place: (i32, i32), glyph: char, tone: Tone) {
        self.put(area, place, self.glyphs.line(glyph), theme::line(self.theme, tone));
    }

    /// Gives the column after the text.
    pub fn text(&mut self, area: Rect, (mut x, y): (i32, i32), text: &[Span]) -> i32 {
        for span in text {
            let start = x;
            let is_shown = span.tone != Tone::Hidden;
            let style = theme::text(self.theme, self.tone_for(span.link, span.tone));
            for glyph in self.glyphs.spell(&span.text).chars() {
                if is_shown {
                    self.put(area, (x, y), glyph, style);
                }
                x += glyph.width().unwrap_or(0) as i32;
            }
            if let (Some(link), true) = (span.link, is_shown) {
                self.link(area, (start, y), x - start, link);
            }
        }
        x
    }

    /// Its own tone, unless it names the state that is pointed at.
    pub fn tone_for(&self, link: Option<Link>, own: Tone) -> Tone {
        let is_pointed = self.pointed.is_some() && link.and_then(Link::state) == self.pointed;
        if is_pointed { Tone::Pointed } else { own }
    }

    /// Makes so many cells of a row clickable, as far as they lie in the area.
    pub fn link(&mut self, area: Rect, (x, y): (i32, i32), width: i32, link: Link) {
        let left = x.max(0);
        let right = (x + width).min(area.width.into());
        if left < right && (0..area.height.into()).contains(&y) {
            let cells =
                Rect::new(area.x + left as u16, area.y + y as u16, (right - left) as u16, 1);
            self.links.push((cells, link));
        }
    }

    /// From the top of the area down, each starting at this column.
    pub fn rows(&mut self, area: Rect, x: i32, rows: &[Text]) {
        for (y, row) in (0..area.height.into()).zip(rows) {
            self.text(area, (x, y), row);
        }
    }

    /// Clears the area, draws a titled border, and gives what is inside.
    pub fn frame(&mut self, area: Rect, title: &str, is_focused: bool) -> Rect {
        let area = area.intersection(self.buffer.area);
        let border = if is_focused { BorderType::Thick } else { BorderType::Rounded };
        let tone = if is_focused { Tone::Plain } else { Tone::Faint };
        let block =
            Block::bordered().border_type(border).border_style(theme::line(self.theme, tone));
        Clear.render(area, self.buffer);
        block.render(area, self.buffer);
        self.respell(area);
        if !title.is_empty() {
            let room = usize::from(area.width).saturating_sub(4);
            let text = [Tone::Heading.on(format!(" {} ", words::clip(title, room)))];
            self.text(between_corners(area), (0, 0), &text);
        }
        area.inner(Margin::new(1, 1))
    }

    /// Holds what a widget has drawn to `--ascii`.
    pub fn respell(&mut self, area: Rect) {
        if !self.glyphs.ascii {
            return;
        }
        for place in area.positions() {
            let cell = &mut self.buffer[place];
            let glyph = cell.symbol().chars().next().unwrap_or(' ');
            cell.set_char(self.glyphs.line(glyph));
        }
    }

    /// At the right of a bottom border.
    pub fn footnote(&mut self, area: Rect, note: &str) {
        if note.is_empty() {
            return;
        }
        let text = [Tone::Faint.on(format!(" {note} "))];
        let border = between_corners(area);
        let x = usize::from(border.width).saturating_sub(self.width(&text)) as i32;
        let y = i32::from(area.height) - 1;
        self.text(border, (x, y), &text);
    }
}

fn between_corners(frame: Rect) -> Rect {
    frame.inner(Margin::new(1, 0))
}

pub fn width(text: &[Span], glyphs: Glyphs) -> usize {
    text.iter().map(|span| glyphs.width(&span.text)).sum()
}
