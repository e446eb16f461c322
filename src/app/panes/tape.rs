//! The input, with a cursor under the next symbol.

use ratatui::layout::Rect;

use super::canvas::Canvas;
use super::{Drawn, Window};
use crate::scene::{Tape, Tone};
use crate::text::words;

pub fn measure(tape: &Tape) -> (usize, usize) {
    ((2 * tape.symbols.len() + 4).clamp(tape.when_empty.chars().count() + 2, 36), 2)
}

pub fn draw(tape: &Tape, area: Rect, scroll: (i32, i32), canvas: &mut Canvas) -> Drawn {
    if tape.symbols.is_empty() {
        canvas.text(area, (1, 0), &[Tone::Faint.on(tape.when_empty)]);
        return Drawn::default();
    }
    let (room, count) = (usize::from(area.width) - 1, tape.symbols.len());
    let near = &tape.symbols[tape.position.saturating_sub(room)..count.min(tape.position + room)];
    let widest = near.iter().map(|&c| canvas.glyphs.width(&words::symbol(c))).max().unwrap_or(1);
    let pitch = if (count + 1) * (widest + 3) <= room { widest + 3 } else { widest + 1 };
    // One cell more, for the cursor to stand in when the input is over.
    let across = Window::following(tape.position, count + 1, (room / pitch).max(1), scroll.0);
    for (cell, index) in (across.first..=count).take(room / pitch + 1).enumerate() {
        let x = (pitch / 2 + cell * pitch) as i32;
        let tone = match index + 1 {
            read if read == tape.position && tape.last != Tone::Plain => tape.last,
            read if read <= tape.position => Tone::Faint,
            _ => Tone::Heading,
        };
        tape.symbols
            .get(index)
            .into_iter()
            .for_each(|&c| _ = canvas.text(area, (x, 0), &[tone.on(words::symbol(c))]));
        if index == tape.position {
            canvas.line(area, (x, 1), '▲', Tone::Active);
        }
    }
    Drawn { across, ..Drawn::default() }
}
