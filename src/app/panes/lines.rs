//! Lines of text that wrap.

use std::ops::Range;

use ratatui::layout::Rect;

use super::canvas::{Canvas, width};
use super::drawn::Drawn;
use super::extent::Extent;
use super::window::{Scroll, Window};
use super::wrap::wrap;
use crate::scene::Lines;
use crate::text::glyphs::Glyphs;

/// Up to this many lines are all wrapped, and scroll row by row. More scroll line by line.
const FEW: usize = 100;
/// A wider line would rather wrap than push other panes aside.
const WIDEST_WISH: usize = 64;
/// This many lines on each side of the focus count towards the pane's width.
const MEASURED_EACH_WAY: usize = 20;
/// A cell on each side.
const MARGINS: usize = 2;
const INDENT: usize = 4;

pub fn measure(lines: &Lines, glyphs: Glyphs) -> Extent {
    let start = lines.focus.saturating_sub(MEASURED_EACH_WAY);
    let end = lines.count.min(lines.focus + MEASURED_EACH_WAY);
    let widths = (start..end).map(|index| width(&(lines.line)(index), glyphs) + MARGINS);
    let widest = widths.max().unwrap_or(0);
    Extent { width: widest.min(WIDEST_WISH), height: lines.count }
}

/// How many rows the lines take in a pane this wide inside.
pub fn rows(lines: &Lines, inner_width: usize, glyphs: Glyphs) -> usize {
    let room = inner_width.saturating_sub(MARGINS);
    let rows_of = |index| wrap(&(lines.line)(index), room, 0, glyphs).len();
    (0..lines.count.min(FEW)).map(rows_of).sum()
}

pub fn draw(lines: &Lines, area: Rect, scroll: Scroll, canvas: &mut Canvas) -> Drawn {
    if lines.count <= FEW {
        let by_row = draw_wrapped(lines, 0..lines.count, area, scroll.down, canvas);
        return Drawn { down: by_row, ..Drawn::default() };
    }
    let height = usize::from(area.height);
    let by_line = Window::following(lines.focus, lines.count, height, scroll.down);
    let end = lines.count.min(by_line.first + height);
    draw_wrapped(lines, by_line.first..end, area, 0, canvas);
    Drawn { down: by_line, ..Drawn::default() }
}

/// Wraps the lines in `range`, and draws the rows round the focus. Gives which rows those were.
fn draw_wrapped(
    lines: &Lines,
    range: Range<usize>,
    area: Rect,
    scroll: i32,
    canvas: &mut Canvas,
) -> Window {
    let room = usize::from(area.width).saturating_sub(MARGINS);
    let height = usize::from(area.height);
    // A list's wrapped rows are indented, so that each item stands out. Prose has no focus.
    let is_list = lines.focus > 0;
    let indent = if is_list { INDENT } else { 0 };
    // To follow a long item to its end would push its start out of view.
    let most_rows_followed = height * 2 / 5 + 1;

    let mut rows = Vec::new();
    let mut focus_row = 0;
    for index in range {
        let wrapped = wrap(&(lines.line)(index), room, indent, canvas.glyphs);
        if is_list && index == lines.focus {
            focus_row = rows.len() + wrapped.len().min(most_rows_followed) - 1;
        }
        rows.extend(wrapped);
    }

    let window = Window::following(focus_row, rows.len(), height, scroll);
    for (y, row) in rows.iter().skip(window.first).take(height).enumerate() {
        canvas.text(area, (1, y as i32), row);
    }
    window
}
