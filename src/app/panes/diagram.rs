//! A state diagram, panned to follow the action.

use fsm_engine::layout::{Mark, Owner};
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::canvas::Canvas;
use super::drawn::Drawn;
use super::excerpt;
use super::extent::Extent;
use super::layouts::Version;
use super::picture::Picture;
use super::theme;
use super::window::{Scroll, Window};
use crate::job::settings::Theme;
use crate::scene::{Figure, Link, Tone};
use crate::text::glyphs::Glyphs;

/// The whole figure in the first version that fits, or else to be scrolled, or else an excerpt.
fn readable(
    figure: &Figure,
    room: Extent,
    hides_trap: bool,
    glyphs: Glyphs,
) -> Option<(Picture, Version)> {
    if let Some(picture) = Picture::whole(figure, hides_trap, glyphs) {
        let layouts = &picture.layouts;
        if let Some(version) = layouts.fitting(&Version::ALL, room).or_else(|| layouts.scrolling())
        {
            return Some((picture, version));
        }
    }
    excerpt::near_the_action(figure, room, hides_trap, glyphs)
}

pub fn draw(
    figure: &Figure,
    area: Rect,
    scroll: Scroll,
    hides_trap: bool,
    canvas: &mut Canvas,
) -> Drawn {
    let room = Extent::of(area);
    let Some((picture, version)) = readable(figure, room, hides_trap, canvas.glyphs) else {
        canvas.text(area, (1, 0), &[Tone::Faint.on("No state yet")]);
        return Drawn::default();
    };
    let marks = picture.paint(version);
    if marks.is_empty() {
        canvas.text(area, (1, 0), &[Tone::Faint.on("No state yet")]);
    }

    let focus = mark_in_focus(figure, &picture, &marks);
    let (focus_x, focus_y) = focus.map_or((0, 0), |mark| (mark.x, mark.y));
    let Extent { width, height } = picture.layouts.size(version).unwrap_or_default();
    let across = Pan::following(focus_x, width, area.width.into(), scroll.across);
    let down = Pan::following(focus_y, height, area.height.into(), scroll.down);

    // How many characters of each label have been drawn.
    let mut drawn = vec![0; picture.lit_parts.len()];
    for mark in &marks {
        let x = across.origin + mark.x as i32;
        let y = down.origin + mark.y as i32;
        let glyph = canvas.glyphs.line(mark.glyph);
        let link = match mark.owner {
            Owner::Border(node) | Owner::Name(node) => {
                Some(Link::State(figure.key(picture.states[node])))
            }
            _ => None,
        };
        let mut tone = canvas.tone_for(link, picture.tone_of(mark.owner));
        if let Owner::Label(edge) = mark.owner {
            tone = tone.when(
                picture.lit_parts[edge].as_ref().is_none_or(|lit| lit.contains(&drawn[edge])),
            );
            drawn[edge] += 1;
        }
        canvas.put(area, (x, y), glyph, style_of(mark, tone, canvas.theme));
        if let Some(link) = link {
            canvas.link(area, (x, y), 1, link);
        }
    }
    Drawn { across: across.window, down: down.window, note: picture.note }
}

/// Where the picture lies in its pane, along one axis.
struct Pan {
    window: Window,
    /// Where the picture starts: before the pane's edge, if it is negative.
    origin: i32,
}

impl Pan {
    /// The picture is centred if it fits. If not, it pans in thirds of the pane, and so seldom.
    fn following(focus: usize, length: usize, room: usize, scroll: i32) -> Self {
        let stride = (room / 3).max(1);
        let next_stop = focus / stride * stride + stride;
        let window = Window::following(next_stop, length, room, scroll);
        let margin = room.saturating_sub(length) / 2;
        Pan { window, origin: margin as i32 - window.first as i32 }
    }
}

/// The label of a lit edge, or failing that the name of the first state in focus.
fn mark_in_focus<'a>(figure: &Figure, picture: &Picture, marks: &'a [Mark]) -> Option<&'a Mark> {
    for mark in marks {
        if matches!(mark.owner, Owner::Label(_)) && picture.tone_of(mark.owner) == Tone::Lit {
            return Some(mark);
        }
    }
    let in_focus = figure.focus.first()?;
    let node = picture.states.iter().position(|state| state == in_focus)?;
    marks.iter().find(|mark| mark.owner == Owner::Name(node))
}

fn style_of(mark: &Mark, tone: Tone, theme: Theme) -> Style {
    let is_text = match mark.owner {
        // A lit state is filled from side to side.
        Owner::Name(_) => mark.glyph != ' ' || tone == Tone::Lit,
        Owner::Label(_) => mark.glyph != ' ',
        _ => false,
    };
    if is_text { theme::text(theme, tone) } else { theme::line(theme, tone) }
}
