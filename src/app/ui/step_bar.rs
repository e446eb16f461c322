//! The bar under the panes: where this step lies among them all, with a notch for each milestone.

use ratatui::layout::Rect;

use crate::lesson::Timeline;
use crate::panes::Canvas;
use crate::scene::{Link, Tone};

/// Notches closer than this say nothing.
const LEAST_CELLS_FOR_A_NOTCH: usize = 2;

pub fn draw(timeline: &Timeline, area: Rect, canvas: &mut Canvas) {
    let Some(reach) = timeline.reach_of_bar() else { return };
    let cells = usize::from(area.width).saturating_sub(2);
    if cells < 2 {
        return;
    }
    let last_cell = cells - 1;
    let last_step = reach.last_step.max(1);
    let cell_of = |step: usize| (step * last_cell + last_step / 2) / last_step;
    let step_at = |cell: usize| (cell * last_step + last_cell / 2) / last_cell;

    let mut notches = vec![None; cells];
    let milestones = timeline.milestones();
    if milestones.len() * LEAST_CELLS_FOR_A_NOTCH <= cells {
        for step in milestones {
            notches[cell_of(step)] = Some(step);
        }
    }

    let here = cell_of(timeline.step);
    for (cell, notch) in notches.into_iter().enumerate() {
        let glyph = match (cell < here, notch.is_some()) {
            _ if cell == here => '●',
            _ if cell == last_cell && !reach.is_end => '▶',
            (true, true) => '╋',
            (true, false) => '━',
            (false, true) => '┼',
            (false, false) => '─',
        };
        let tone = if cell <= here { Tone::Source } else { Tone::Faint };
        let place = (1 + cell as i32, 0);
        canvas.line(area, place, glyph, tone);
        canvas.link(area, place, 1, Link::Step(notch.unwrap_or(step_at(cell))));
    }
}
