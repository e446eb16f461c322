//! A table whose heading and first column stay in view.

use ratatui::layout::Rect;

use super::canvas::{Canvas, width};
use super::{Drawn, Window};
use crate::scene::{Table, Text, Tone};
use crate::text::glyphs::Glyphs;

/// Up to this many rows all count towards the columns' widths, so that scrolling changes none.
const FEW: usize = 48;

fn column_widths(table: &Table, rows: &[Vec<Text>], glyphs: Glyphs) -> Vec<usize> {
    let all = || rows.iter().chain([&table.heading]);
    (0..table.heading.len())
        .map(|column| {
            all()
                .filter_map(|row| row.get(column))
                .map(|cell| width(cell, glyphs))
                .max()
                .unwrap_or(0)
                + usize::from(column == 0)
        })
        .collect()
}

pub fn measure(table: &Table, glyphs: Glyphs) -> (usize, usize) {
    let first = if table.count <= FEW { 0 } else { table.focus.0.saturating_sub(FEW / 2) };
    let rows: Vec<_> = (first..table.count.min(first + FEW)).map(&table.row).collect();
    (column_widths(table, &rows, glyphs).iter().sum::<usize>() + 1, table.count + 1)
}

pub fn draw(table: &Table, area: Rect, scroll: (i32, i32), canvas: &mut Canvas) -> Drawn {
    let (room, height) = (usize::from(area.width), usize::from(area.height).saturating_sub(1));
    let down = Window::following(table.focus.0, table.count, height, scroll.1);
    let made = if table.count <= FEW {
        0..table.count
    } else {
        down.first..table.count.min(down.first + height)
    };
    let rows: Vec<_> = made.clone().map(&table.row).collect();
    let mut widths = column_widths(table, &rows, canvas.glyphs);
    // The first column gives way before the others have to scroll, but keeps half the room.
    let rest: usize = widths[1..].iter().sum();
    widths[0] = widths[0].min(room.saturating_sub(rest).max(room / 2));
    let focus = widths[1..].iter().take(table.focus.1.saturating_sub(1)).sum::<usize>()
        + widths.get(table.focus.1).map_or(0, |width| width / 2);
    let across = Window::following(focus, rest, room - widths[0], scroll.0);
    let head = Rect { width: widths[0] as u16, ..area };
    let body = Rect { x: area.x + head.width, width: area.width - head.width, ..area };
    let shown = rows.iter().skip(down.first - made.start).take(height);
    for (y, row) in (0..).zip([&table.heading].into_iter().chain(shown)) {
        let end = canvas.text(head, (0, y), &row[0]);
        if end > head.width.into() && row[0].last().is_some_and(|span| span.tone != Tone::Hidden) {
            canvas.line(
                head,
                (i32::from(head.width) - 1, y),
                if canvas.glyphs.ascii { '~' } else { '…' },
                Tone::Faint,
            );
        }
        let mut x = -(across.first as i32);
        for (cell, width) in row[1..].iter().zip(&widths[1..]) {
            canvas.text(body, (x, y), cell);
            x += *width as i32;
        }
    }
    Drawn { across, down, ..Drawn::default() }
}
