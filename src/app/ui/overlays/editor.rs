//! Text that is being typed. The editing is ratatui-textarea's; the drawing is ours, so that it is
//! a function of the text and the cursor alone, and obeys `--ascii`.

use ratatui::layout::Rect;
use ratatui_textarea::{CursorMove, Input, TextArea};

use crate::panes::Canvas;
use crate::scene::{Text, Tone, plain};
use crate::text::glyphs::Glyphs;
use crate::ui::key::{Key, KeyCode};

/// The crate's own paging depends on a viewport that only its own drawing keeps.
const LINES_IN_A_PAGE: usize = 10;

pub struct Editor(TextArea<'static>);

/// A prompt's line.
pub struct Line {
    pub text: Text,
    /// Where the fault is, or else the cursor.
    pub caret_column: usize,
}

impl Editor {
    /// With the cursor at the end.
    pub fn new(text: &str) -> Self {
        let mut editor = Editor(TextArea::from(text.split('\n')));
        editor.move_cursor(&[CursorMove::Bottom, CursorMove::End]);
        editor
    }

    pub fn text(&self) -> String {
        self.0.lines().join("\n")
    }

    /// Whether the text changed.
    pub fn press(&mut self, key: Key) -> bool {
        if let Some(moves) = motion(key) {
            self.move_cursor(moves);
            return false;
        }
        match (key.code, key.has_control) {
            (KeyCode::Backspace, _) if key.has_alt => self.0.delete_word(),
            _ if key.has_alt => false,
            (KeyCode::Char('u'), true) => self.cursor_column() > 0 && self.0.delete_line_by_head(),
            (KeyCode::Char('y'), true) => self.0.undo(),
            (KeyCode::Char(letter), true) => {
                let key = ratatui_textarea::Key::Char(letter);
                self.0.input(Input { key, ctrl: true, ..Input::default() })
            }
            (KeyCode::Char(character), false) => self.0.insert_str(character.to_string()),
            (KeyCode::Tab, _) => self.0.insert_tab(),
            (KeyCode::Enter, _) => {
                self.0.insert_newline();
                true
            }
            (KeyCode::Backspace, _) => self.0.delete_char(),
            (KeyCode::Delete, _) => self.0.delete_next_char(),
            _ => false,
        }
    }

    fn move_cursor(&mut self, moves: &[CursorMove]) {
        for &one in moves {
            self.0.move_cursor(one);
        }
    }

    fn cursor_line(&self) -> usize {
        self.0.cursor().0
    }

    fn cursor_column(&self) -> usize {
        self.0.cursor().1
    }

    pub fn insert(&mut self, text: &str) {
        self.0.insert_str(text);
    }

    /// One line, cut to `room` round the cursor, with a fault at a byte offset marked.
    fn row(&self, index: usize, room: usize, fault: Option<usize>, glyphs: Glyphs) -> Text {
        let line = &self.0.lines()[index];
        let cursor = (index == self.cursor_line()).then(|| self.cursor_column());
        // The cursor can stand after the last character.
        let characters: Vec<(usize, char)> =
            line.char_indices().chain([(line.len(), ' ')]).collect();
        let first = first_on_show(&characters[..cursor.unwrap_or(0)], room, glyphs);

        let mut row = Vec::new();
        let mut used = 0;
        for (column, &(offset, character)) in characters.iter().enumerate().skip(first) {
            let is_cursor = Some(column) == cursor;
            let tone = Tone::Lit.when(is_cursor).or(Tone::Bad.when(Some(offset) == fault));
            let span = tone.on(if character == '\t' { ' ' } else { character });
            used += glyphs.width(&span.text);
            if used > room {
                break;
            }
            row.push(span);
        }
        row
    }

    pub fn as_line(&self, label: &str, width: usize, fault: Option<usize>, glyphs: Glyphs) -> Line {
        let room = width.saturating_sub(glyphs.width(label) + 1);
        let mut text = vec![Tone::Heading.on(label)];
        text.extend(self.row(self.cursor_line(), room, fault, glyphs));

        let place_of = |tone: Tone| text.iter().position(|span| span.tone == tone);
        let caret = place_of(Tone::Bad).or(place_of(Tone::Lit)).unwrap_or(1);
        let caret_column = text[..caret].iter().map(|span| glyphs.width(&span.text)).sum();
        Line { text, caret_column }
    }

    /// With line numbers, of which the one at fault is marked.
    pub fn draw(&self, area: Rect, faulty_line: Option<usize>, canvas: &mut Canvas) {
        let count = self.0.lines().len();
        let height = usize::from(area.height);
        let first = first_of_list(self.cursor_line(), count, height);
        let digits = count.to_string().len().max(2);
        let room = usize::from(area.width).saturating_sub(digits + 2);

        let mut rows = Vec::new();
        for index in first..count.min(first + height) {
            let number = index + 1;
            let margin = if faulty_line == Some(number) {
                Tone::Bad.on(format!("{number:digits$}✗"))
            } else {
                Tone::Faint.on(format!("{number:digits$} "))
            };
            let mut row = vec![margin, plain(" ")];
            row.extend(self.row(index, room, None, canvas.glyphs));
            rows.push(row);
        }
        canvas.rows(area, 0, &rows);
    }
}

/// The first row to show of a list, so that the cursor is in view with some rows after it.
pub fn first_of_list(cursor: usize, count: usize, height: usize) -> usize {
    cursor.saturating_sub(height * 2 / 3).min(count.saturating_sub(height))
}

fn motion(key: Key) -> Option<&'static [CursorMove]> {
    let is_by_word = key.has_alt || key.has_control;
    Some(match key.code {
        KeyCode::Left if is_by_word => &[CursorMove::WordBack],
        KeyCode::Right if is_by_word => &[CursorMove::WordForward],
        // These are what macOS sends for Option with an arrow.
        KeyCode::Char('b') if key.has_alt => &[CursorMove::WordBack],
        KeyCode::Char('f') if key.has_alt => &[CursorMove::WordForward],
        KeyCode::Left => &[CursorMove::Back],
        KeyCode::Right => &[CursorMove::Forward],
        KeyCode::Up => &[CursorMove::Up],
        KeyCode::Down => &[CursorMove::Down],
        KeyCode::Home if key.has_control => &[CursorMove::Top, CursorMove::Head],
        KeyCode::End if key.has_control => &[CursorMove::Bottom, CursorMove::End],
        KeyCode::Home => &[CursorMove::Head],
        KeyCode::End => &[CursorMove::End],
        KeyCode::PageUp => &[CursorMove::Up; LINES_IN_A_PAGE],
        KeyCode::PageDown => &[CursorMove::Down; LINES_IN_A_PAGE],
        _ => return None,
    })
}

/// The first of the characters before the cursor that there is room for.
fn first_on_show(before_cursor: &[(usize, char)], room: usize, glyphs: Glyphs) -> usize {
    // The cursor may be on a wide character.
    let mut used = 2;
    for (column, (_, character)) in before_cursor.iter().enumerate().rev() {
        used += glyphs.width(&character.to_string());
        if used >= room {
            return column + 1;
        }
    }
    0
}
