//! A cell for each pair of things, as a staircase. The names stay in view at the left and below.

use ratatui::layout::Rect;

use super::canvas::Canvas;
use super::drawn::Drawn;
use super::extent::Extent;
use super::split::{left_and_rest, top_and_rest};
use super::window::{Scroll, Window};
use crate::scene::{Span, Tone, Triangle};

/// A triangle with more rows does not ask for lines between them, or spaces round its text.
const MOST_ROWS_RULED: usize = 5;
const MOST_INSISTED_ON: Extent = Extent { width: 70, height: 16 };
/// A cell on each side of the rows' names.
const MARGINS: usize = 2;
const PADDING: usize = 2;
/// With the space after it.
const SIGN_WIDTH: usize = 2;

/// How much of a cell shows. The spaces round it are the first to go, and then its sign.
#[derive(Clone, Copy, PartialEq)]
enum Fill {
    Padded,
    Signed,
    Bare,
}

/// The room that a cell takes, with the line at its left and any line above it.
#[derive(Clone, Copy)]
struct Pitch {
    across: usize,
    down: usize,
}

impl Pitch {
    fn of(triangle: &Triangle, fill: Fill, is_ruled: bool) -> Self {
        let sign = if fill == Fill::Bare { 0 } else { SIGN_WIDTH };
        let padding = if fill == Fill::Padded { PADDING } else { 0 };
        let text = triangle.name_width.max(sign + triangle.cell_width);
        Pitch { across: 1 + text + padding, down: 1 + usize::from(is_ruled) }
    }

    /// With a line after the last column, a line under the last row, and the names.
    fn extent(self, triangle: &Triangle) -> Extent {
        Extent {
            width: triangle.name_width + MARGINS + side(triangle) * self.across + 1,
            height: side(triangle) * self.down + 2,
        }
    }
}

/// The first thing has no row, and the last no column.
fn side(triangle: &Triangle) -> usize {
    triangle.count.saturating_sub(1)
}

pub fn measure(triangle: &Triangle) -> Extent {
    let is_small = side(triangle) <= MOST_ROWS_RULED;
    Pitch::of(triangle, if is_small { Fill::Padded } else { Fill::Signed }, is_small)
        .extent(triangle)
}

/// The triangle is the picture of its view, so a diagram gives way before it has to scroll.
pub fn least(triangle: &Triangle) -> Extent {
    Pitch::of(triangle, Fill::Bare, false).extent(triangle).min(MOST_INSISTED_ON)
}

pub fn draw(triangle: &Triangle, area: Rect, scroll: Scroll, canvas: &mut Canvas) -> Drawn {
    let side = side(triangle);
    if side == 0 {
        canvas.text(area, (1, 0), &[Tone::Faint.on("No pair")]);
        return Drawn::default();
    }
    let room = Extent::of(area);
    let ruled = |fill| Pitch::of(triangle, fill, true).extent(triangle);
    let fits = |&fill: &Fill| ruled(fill).width <= room.width;
    let fill = [Fill::Padded, Fill::Signed].into_iter().find(fits).unwrap_or(Fill::Bare);
    let pitch = Pitch::of(triangle, fill, ruled(fill).height <= room.height);
    let (names, grid) = left_and_rest(area, (triangle.name_width + MARGINS).min(room.width / 2));
    let rows = (room.height.saturating_sub(2) / pitch.down).clamp(1, side);
    let columns = (usize::from(grid.width).saturating_sub(1) / pitch.across).clamp(1, side);
    let (focus_row, focus_column) = triangle.focus;
    let down = Window::following(focus_row.saturating_sub(1), side, rows, scroll.down);
    let across = Window::following(focus_column, side, columns, scroll.across);

    let foot = rows * pitch.down;
    let (cells, _) = top_and_rest(grid, foot + 1);
    for (place, row) in (down.first + 1..).take(rows).enumerate() {
        let y = (place + 1) * pitch.down - 1;
        canvas.text(names, (1, y as i32), &[(triangle.row_name)(row)]);
        let length = row.saturating_sub(across.first).min(columns);
        for slot in 0..length {
            let (sign, mut text) = (triangle.cell)(row, across.first + slot);
            if let Some(sign) = sign.filter(|_| fill != Fill::Bare) {
                text.text = format!("{sign} {}", text.text);
            }
            centre(text, cells, (slot, y), pitch, canvas);
        }
        for slot in (0..=length).filter(|_| length > 0) {
            canvas.line(cells, ((slot * pitch.across) as i32, y as i32), '│', Tone::Faint);
        }
        if pitch.down > 1 {
            let above = (row - 1).saturating_sub(across.first).min(columns);
            rule([above, length], cells, y - 1, pitch, canvas);
        }
        if place + 1 == rows {
            rule([length, 0], cells, foot, pitch, canvas);
        }
    }
    for slot in 0..columns {
        centre((triangle.column_name)(across.first + slot), grid, (slot, foot + 1), pitch, canvas);
    }
    Drawn { across, down, ..Drawn::default() }
}

/// Text that is too wide for its column is cut off.
fn centre(text: Span, area: Rect, (slot, y): (usize, usize), pitch: Pitch, canvas: &mut Canvas) {
    let (_, rest) = left_and_rest(area, slot * pitch.across + 1);
    let (column, _) = left_and_rest(rest, pitch.across - 1);
    let text = [text];
    let x = (pitch.across - 1).saturating_sub(canvas.width(&text)) / 2;
    canvas.text(column, (x as i32, y as i32), &text);
}

/// The line between two rows with so many cells.
fn rule([above, below]: [usize; 2], area: Rect, y: usize, pitch: Pitch, canvas: &mut Canvas) {
    let end = above.max(below) * pitch.across;
    for x in (0..=end).filter(|_| end > 0) {
        let has_joint =
            |cells: usize| cells > 0 && x % pitch.across == 0 && x <= cells * pitch.across;
        let [first, middle, last] = match (has_joint(above), has_joint(below)) {
            (true, true) => ['├', '┼', '┤'],
            (true, false) => ['└', '┴', '┘'],
            (false, true) => ['┌', '┬', '┐'],
            (false, false) => ['─'; 3],
        };
        let glyph = match x {
            0 => first,
            _ if x == end => last,
            _ => middle,
        };
        canvas.line(area, (x as i32, y as i32), glyph, Tone::Faint);
    }
}
