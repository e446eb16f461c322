//! Drawing a scene. Panes know no algorithm.

mod arrange;
mod canvas;
mod chart;
mod diagram;
mod lines;
mod picture;
mod table;
mod tape;
mod theme;
mod tree;

use std::borrow::Borrow;
use std::collections::BTreeMap;

use ratatui::layout::Rect;

pub use arrange::arrange;
pub use canvas::Canvas;
pub use lines::{wrap, wrap_plain};
pub use theme::without_colour;

use crate::scene::{Body, Pane, Scene};
use crate::text::glyphs::Glyphs;

/// How the user has asked to look at a scene.
#[derive(Clone, Debug, Default)]
pub struct Preferences {
    /// A pane's number in its scene.
    pub focus: Option<usize>,
    pub is_zoomed: bool,
    /// How often the diagram key has been pressed.
    pub diagram_turns: usize,
    pub hides_trap: bool,
    pub log_scale: bool,
    /// For each pane, how far across and down it is from following the action.
    pub scrolls: BTreeMap<usize, (i32, i32)>,
}

/// The room that each pane's content needs, at the most, over a sample of steps. Panes are sized
/// by this and not by the step on show, so that they stay put.
#[derive(Clone, Debug, Default)]
pub struct Sizes(Vec<(usize, usize)>);

impl Sizes {
    pub fn of<'a>(scenes: impl Iterator<Item = impl Borrow<Scene<'a>>>, glyphs: Glyphs) -> Self {
        let mut sizes: Vec<(usize, usize)> = Vec::new();
        for scene in scenes {
            for (index, pane) in scene.borrow().panes().enumerate() {
                sizes.resize(sizes.len().max(index + 1), (0, 0));
                let (width, height) = measure(pane, glyphs);
                sizes[index] = (
                    sizes[index].0.max(width).max(glyphs.width(&pane.title) + 3),
                    sizes[index].1.max(height),
                );
            }
        }
        Sizes(sizes)
    }

    /// With its border.
    fn outer(&self, pane: usize) -> (usize, usize) {
        self.0.get(pane).map_or((2, 2), |size| (size.0 + 2, size.1 + 2))
    }
}

fn measure(pane: &Pane, glyphs: Glyphs) -> (usize, usize) {
    match &pane.body {
        Body::Lines(lines) => lines::measure(lines, glyphs),
        Body::Table(table) => table::measure(table, glyphs),
        Body::Tape(tape) => tape::measure(tape),
        Body::Tree(tree) => tree::measure(tree, glyphs),
        Body::Diagram(figure) => diagram::measure(figure, glyphs),
        Body::Chart(_) => (70, 16),
    }
}

/// The part of some content that is on show, along one axis.
#[derive(Clone, Copy, Default)]
struct Window {
    first: usize,
    /// The scroll that was asked for, less what would go past an end.
    scroll: i32,
    more_before: bool,
    more_after: bool,
}

impl Window {
    /// Keeps `focus` in view, somewhat past the middle, unless scrolled away.
    fn following(focus: usize, length: usize, room: usize, scroll: i32) -> Self {
        let last = length.saturating_sub(room);
        let base = focus.saturating_sub(room * 3 / 5).min(last);
        let first = base.saturating_add_signed(scroll as isize).min(last);
        Window {
            first,
            scroll: first as i32 - base as i32,
            more_before: first > 0,
            more_after: first < last,
        }
    }
}

/// What a pane reports of its drawing.
#[derive(Default)]
struct Drawn {
    across: Window,
    down: Window,
    /// For its bottom border.
    note: String,
}

/// Draws the panes in their places, and gives each one's scroll as far as it could be honoured.
pub fn draw(
    scene: &Scene,
    places: &[(usize, Rect)],
    preferences: &Preferences,
    canvas: &mut Canvas,
) -> BTreeMap<usize, (i32, i32)> {
    let panes: Vec<&Pane> = scene.panes().collect();
    let mut scrolls = BTreeMap::new();
    for &(index, area) in places {
        let inner = canvas.frame(area, &panes[index].title, preferences.focus == Some(index));
        if inner.is_empty() {
            continue;
        }
        let scroll = preferences.scrolls.get(&index).copied().unwrap_or_default();
        let drawn = match &panes[index].body {
            Body::Lines(lines) => lines::draw(lines, inner, scroll, canvas),
            Body::Table(table) => table::draw(table, inner, scroll, canvas),
            Body::Tape(tape) => tape::draw(tape, inner, scroll, canvas),
            Body::Tree(tree) => tree::draw(tree, inner, scroll, canvas),
            Body::Diagram(figure) => {
                diagram::draw(figure, inner, scroll, preferences.hides_trap, canvas)
            }
            Body::Chart(chart) => chart::draw(chart, inner, preferences.log_scale, canvas),
        };
        let more = [
            (drawn.across.more_before, '◀'),
            (drawn.down.more_before, '▲'),
            (drawn.down.more_after, '▼'),
            (drawn.across.more_after, '▶'),
        ];
        let arrows: String =
            more.into_iter().filter_map(|(is_more, arrow)| is_more.then_some(arrow)).collect();
        let more = if arrows.is_empty() { arrows } else { format!("more {arrows}") };
        canvas.footnote(area, [drawn.note, more].join("  ").trim());
        scrolls.insert(index, (drawn.across.scroll, drawn.down.scroll));
    }
    scrolls
}
