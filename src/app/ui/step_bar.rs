//! The bar under the panes: where this step lies among them all, with a notch for each milestone.

use ratatui::layout::Rect;

use super::session::Session;
use crate::panes::Canvas;
use crate::scene::{Link, Tone};

/// Notches closer than this say nothing.
const LEAST_CELLS_FOR_A_NOTCH: usize = 2;

pub fn draw(session: &Session, area: Rect, canvas: &mut Canvas) {
    let timeline = &session.timeline;
    let Some(reach) = timeline.reach_of_bar() else { return };
    let area = draw_method(session, area, canvas);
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

/// Names the method at the right, if there is a choice of them. Gives the room that is left.
fn draw_method(session: &Session, area: Rect, canvas: &mut Canvas) -> Rect {
    if session.next_method().is_none() {
        return area;
    }
    let option: &str = session.view.picked_by.into();
    let name = [Tone::Faint.on(format!("{option} ")), Tone::Heading.on(session.method().name)];
    let width = area.width.saturating_sub(canvas.width(&name) as u16 + 1);
    canvas.text(area, (width.into(), 0), &name);
    Rect { width, ..area }
}
