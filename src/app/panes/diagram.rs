//! A state diagram, panned to follow the action.

use fsm_engine::layout::{Look, Owner};
use ratatui::layout::Rect;

use super::canvas::Canvas;
use super::{Drawn, Window, picture, theme};
use crate::scene::{Figure, Tone};
use crate::text::glyphs::Glyphs;

pub fn measure(figure: &Figure, glyphs: Glyphs) -> (usize, usize) {
    picture::of(figure, false, glyphs).map_or((20, 3), |picture| picture.diagram.size())
}

/// The picture is centred if it fits. If not, it pans in thirds of the pane, and so seldom.
fn window(focus: usize, length: usize, room: usize, scroll: i32) -> (Window, i32) {
    let stride = (room / 3).max(1);
    let window = Window::following(focus / stride * stride + stride, length, room, scroll);
    (window, (room.saturating_sub(length) / 2) as i32 - window.first as i32)
}

pub fn draw(
    figure: &Figure,
    area: Rect,
    scroll: (i32, i32),
    hides_trap: bool,
    canvas: &mut Canvas,
) -> Drawn {
    let Some(picture) = picture::of(figure, hides_trap, canvas.glyphs) else {
        return Drawn::default();
    };
    let looks = |parts: &[(Option<Look>, Tone)]| {
        parts.iter().map(|part| part.0.clone()).collect::<Vec<_>>()
    };
    let marks = picture.diagram.paint(&looks(&picture.nodes), &looks(&picture.edges));
    if marks.is_empty() {
        canvas.text(area, (1, 0), &[Tone::Faint.on("No state yet")]);
    }
    let tone = |owner| match owner {
        Owner::Border(node) | Owner::Name(node) => picture.nodes[node].1,
        Owner::Wire(edge) | Owner::Label(edge) => picture.edges[edge].1,
        _ => Tone::Plain,
    };
    let in_focus = figure
        .focus
        .first()
        .and_then(|first| picture.states.iter().position(|state| state == first));
    let lit = marks
        .iter()
        .find(|mark| matches!(mark.owner, Owner::Label(_)) && tone(mark.owner) == Tone::Lit);
    let focus = lit
        .or(marks.iter().find(|mark| in_focus.is_some_and(|node| mark.owner == Owner::Name(node))))
        .map_or((0, 0), |mark| (mark.x, mark.y));
    let (width, height) = picture.diagram.size();
    let (across, left) = window(focus.0, width, area.width.into(), scroll.0);
    let (down, top) = window(focus.1, height, area.height.into(), scroll.1);
    for mark in &marks {
        let is_text = matches!(mark.owner, Owner::Name(_) | Owner::Label(_)) && mark.glyph != ' ';
        let style = match tone(mark.owner) {
            tone if is_text || (tone == Tone::Lit && matches!(mark.owner, Owner::Name(_))) => {
                theme::text(tone)
            }
            tone => theme::line(tone),
        };
        canvas.put(
            area,
            (left + mark.x as i32, top + mark.y as i32),
            canvas.glyphs.line(mark.glyph),
            style,
        );
    }
    Drawn { across, down, note: picture.note }
}
