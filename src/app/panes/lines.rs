//! Lines of text that wrap.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthChar;

use super::canvas::{Canvas, width};
use super::{Drawn, Window};
use crate::scene::{Lines, Span, Text, Tone, plain};
use crate::text::glyphs::Glyphs;

/// Up to this many lines are all wrapped, and scroll row by row. More scroll line by line.
const FEW: usize = 100;
/// A wider line would rather wrap than push other panes aside.
const WIDEST_WISH: usize = 64;
const INDENT: usize = 4;

/// The last space in the second half of an overfull row, and before a set that it would cut in two.
fn best_break(row: &[(char, Tone)]) -> Option<usize> {
    let last_space = |end: usize| {
        row[..end].iter().rposition(|cell| cell.0 == ' ').filter(|&at| at > (row.len() - 1) / 2)
    };
    let space = last_space(row.len())?;
    let brace = row[..space].iter().rposition(|cell| matches!(cell.0, '{' | '}'));
    brace.filter(|&at| row[at].0 == '{').and_then(last_space).or(Some(space))
}

/// Breaks at spaces where it can. Rows after the first are indented by `indent`.
pub fn wrap(text: &[Span], room: usize, indent: usize, glyphs: Glyphs) -> Vec<Text> {
    if width(text, glyphs) <= room {
        return vec![text.to_vec()];
    }
    let cells: Vec<(char, Tone)> = text
        .iter()
        .flat_map(|span| {
            glyphs.spell(&span.text).chars().map(|c| (c, span.tone)).collect::<Vec<_>>()
        })
        .collect();
    let (mut rows, mut rest): (Vec<Text>, _) = (Vec::new(), &cells[..]);
    while !rest.is_empty() {
        let margin = if rows.is_empty() || room < 2 * indent { 0 } else { indent };
        let mut used = margin;
        let fits = rest
            .iter()
            .take_while(|cell| (used += cell.0.width().unwrap_or(0), used <= room).1)
            .count()
            .max(1);
        let space = rest.get(..=fits).and_then(best_break);
        let spans = rest[..space.unwrap_or(fits)]
            .chunk_by(|a, b| a.1 == b.1)
            .map(|run| run[0].1.on(run.iter().map(|cell| cell.0).collect::<String>()));
        rows.push([plain(" ".repeat(margin))].into_iter().chain(spans).collect());
        rest = &rest[space.map_or(fits, |at| at + 1)..];
    }
    rows
}

/// Plain text, each of its lines wrapped.
pub fn wrap_plain<'a>(
    lines: impl IntoIterator<Item = &'a str>,
    room: usize,
    glyphs: Glyphs,
) -> Vec<Text> {
    lines.into_iter().flat_map(|line| wrap(&[plain(line)], room, 0, glyphs)).collect()
}

pub fn measure(lines: &Lines, glyphs: Glyphs) -> (usize, usize) {
    let near = lines.focus.saturating_sub(20)..lines.count.min(lines.focus + 20);
    (
        near.map(|index| width(&(lines.line)(index), glyphs) + 2)
            .max()
            .unwrap_or(0)
            .min(WIDEST_WISH),
        lines.count,
    )
}

/// How many rows the lines take in a pane this wide inside.
pub fn rows(lines: &Lines, room: usize, glyphs: Glyphs) -> usize {
    (0..lines.count.min(FEW))
        .map(|index| wrap(&(lines.line)(index), room.saturating_sub(2), 0, glyphs).len())
        .sum()
}

pub fn draw(lines: &Lines, area: Rect, scroll: (i32, i32), canvas: &mut Canvas) -> Drawn {
    let (room, height, glyphs) =
        (usize::from(area.width).saturating_sub(2), usize::from(area.height), canvas.glyphs);
    let is_few = lines.count <= FEW;
    let by_line = if is_few {
        Window::default()
    } else {
        Window::following(lines.focus, lines.count, height, scroll.1)
    };
    let shown = if is_few {
        0..lines.count
    } else {
        by_line.first..lines.count.min(by_line.first + height)
    };
    // A list's wrapped rows are indented, so that each item stands out. Prose has no focus.
    let indent = if lines.focus > 0 { INDENT } else { 0 };
    let (mut rows, mut focus_row) = (Vec::new(), 0);
    for index in shown {
        let wrapped = wrap(&(lines.line)(index), room, indent, glyphs);
        if index == lines.focus && index > 0 {
            focus_row = rows.len() + wrapped.len().min(height * 2 / 5 + 1) - 1;
        }
        rows.extend(wrapped);
    }
    let by_row =
        Window::following(focus_row, rows.len(), height, if is_few { scroll.1 } else { 0 });
    for (y, row) in rows.iter().skip(by_row.first).take(height).enumerate() {
        canvas.text(area, (1, y as i32), row);
    }
    Drawn { down: if is_few { by_row } else { by_line }, ..Drawn::default() }
}
