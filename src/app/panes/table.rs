//! A table whose heading and first column stay in view.

use std::iter::once;

use ratatui::layout::Rect;

use super::canvas::{Canvas, width};
use super::drawn::Drawn;
use super::extent::Extent;
use super::split::left_and_rest;
use super::window::{Scroll, Window};
use crate::scene::{Span, Table, Text, Tone};
use crate::text::glyphs::Glyphs;

/// Up to this many rows all count towards the columns' widths, so that scrolling changes none.
const FEW: usize = 48;
const USUAL_COLUMN_WIDTH: usize = 8;
const HEADING_ROWS: usize = 1;
const GAP_AFTER_FIRST_COLUMN: usize = 1;
const RIGHT_MARGIN: usize = 1;

pub fn measure(table: &Table, glyphs: Glyphs) -> Extent {
    let (focus_row, _) = table.focus;
    let start = if table.count <= FEW { 0 } else { focus_row.saturating_sub(FEW / 2) };
    let end = table.count.min(start + FEW);
    let rows: Vec<_> = (start..end).map(&table.row).collect();
    let width: usize = column_widths(table, &rows, glyphs).iter().sum();
    Extent { width: width + RIGHT_MARGIN, height: HEADING_ROWS + table.count }
}

pub fn draw(table: &Table, area: Rect, scroll: Scroll, canvas: &mut Canvas) -> Drawn {
    let (focus_row, focus_column) = table.focus;
    let height = usize::from(area.height).saturating_sub(HEADING_ROWS);
    let down = Window::following(focus_row, table.count, height, scroll.down);
    let measured = if table.count <= FEW {
        0..table.count
    } else {
        down.first..table.count.min(down.first + height)
    };
    let rows: Vec<_> = measured.clone().map(&table.row).collect();
    let mut widths = column_widths(table, &rows, canvas.glyphs);

    // The first column gives way before the others have to scroll, but keeps half the room.
    let room = usize::from(area.width);
    let scrolling_width: usize = widths[1..].iter().sum();
    let room_for_first = room.saturating_sub(scrolling_width).max(room / 2);
    widths[0] = widths[0].min(room_for_first);
    let (fixed, scrolling) = left_and_rest(area, widths[0]);
    let focus_x = middle_of_column(&widths, focus_column);
    let across = Window::following(focus_x, scrolling_width, scrolling.width.into(), scroll.across);

    let shown = rows.iter().skip(down.first - measured.start).take(height);
    for (y, row) in (0..).zip(once(&table.heading).chain(shown)) {
        draw_cell(&row[0], fixed, (0, y), canvas);
        let mut x = -(across.first as i32);
        for (cell, &width) in row[1..].iter().zip(&widths[1..]) {
            draw_cell(cell, scrolling, (x, y), canvas);
            x += width as i32;
        }
    }
    Drawn { across, down, ..Drawn::default() }
}

fn column_widths(table: &Table, rows: &[Vec<Text>], glyphs: Glyphs) -> Vec<usize> {
    let mut widths = vec![0; table.heading.len()];
    for row in once(&table.heading).chain(rows) {
        for (widest, cell) in widths.iter_mut().zip(row) {
            *widest = width(cell, glyphs).max(*widest);
        }
    }
    if let Some(first) = widths.first_mut() {
        *first += GAP_AFTER_FIRST_COLUMN;
    }
    widths
}

/// Measured from where the columns that scroll begin.
fn middle_of_column(widths: &[usize], column: usize) -> usize {
    let before: usize = widths.iter().take(column).skip(1).sum();
    let own_width = widths.get(column).copied().unwrap_or(0);
    // Of a wide column it is the start that must show.
    before + own_width.min(USUAL_COLUMN_WIDTH) / 2
}

/// A cell that an edge of the area cuts gets a sign there, since a part could pass for the whole.
fn draw_cell(cell: &[Span], area: Rect, (x, y): (i32, i32), canvas: &mut Canvas) {
    let end = canvas.text(area, (x, y), cell);
    let room = i32::from(area.width);
    if (x >= 0 && end <= room) || cell.last().is_none_or(|span| span.tone == Tone::Hidden) {
        return;
    }
    let text: String = cell.iter().map(|span| span.text.as_str()).collect();
    let first = x + (text.len() - text.trim_start().len()) as i32;
    let last = end - (text.len() - text.trim_end().len()) as i32;
    let ellipsis = if canvas.glyphs.ascii { '~' } else { '…' };
    for (edge, place) in [(0, 0), (room, room - 1)] {
        if first < edge && edge < last {
            canvas.line(area, (place, y), ellipsis, Tone::Faint);
        }
    }
}
