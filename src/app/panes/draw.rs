//! Each pane of a scene in its frame.

use ratatui::layout::Rect;

use super::canvas::Canvas;
use super::chart;
use super::diagram;
use super::drawn::Drawn;
use super::lines;
use super::preferences::Preferences;
use super::strip;
use super::table;
use super::tape;
use super::tree;
use super::triangle;
use super::window::Scroll;
use crate::scene::{Body, Pane, Scene};

pub struct PaneOnShow {
    /// Its number in its scene.
    pub number: usize,
    pub area: Rect,
    /// As far as it could be honoured.
    pub scroll: Scroll,
}

/// Draws the panes in their places.
pub fn draw(
    scene: &Scene,
    places: &[(usize, Rect)],
    preferences: &Preferences,
    canvas: &mut Canvas,
) -> Vec<PaneOnShow> {
    let panes: Vec<&Pane> = scene.panes().collect();
    let mut shown = Vec::new();
    for &(number, area) in places {
        let pane = panes[number];
        let is_focused = preferences.focus == Some(number);
        let inner = canvas.frame(area, &pane.title, is_focused);
        if inner.is_empty() {
            shown.push(PaneOnShow { number, area, scroll: Scroll::default() });
            continue;
        }
        let scroll = preferences.scrolls.get(&number).copied().unwrap_or_default();
        let drawn = draw_body(&pane.body, inner, scroll, preferences, canvas);
        canvas.footnote(area, &drawn.footnote());
        let scroll = Scroll { across: drawn.across.scroll, down: drawn.down.scroll };
        shown.push(PaneOnShow { number, area, scroll });
    }
    shown
}

fn draw_body(
    body: &Body,
    area: Rect,
    scroll: Scroll,
    preferences: &Preferences,
    canvas: &mut Canvas,
) -> Drawn {
    match body {
        Body::Lines(lines) => lines::draw(lines, area, scroll, canvas),
        Body::Strip(strip) => strip::draw(strip, area, scroll, canvas),
        Body::Table(table) => table::draw(table, area, scroll, canvas),
        Body::Tape(tape) => tape::draw(tape, area, scroll, canvas),
        Body::Tree(tree) => tree::draw(tree, area, scroll, canvas),
        Body::Triangle(triangle) => triangle::draw(triangle, area, scroll, canvas),
        Body::Diagram(figure) => {
            diagram::draw(figure, area, scroll, preferences.hides_trap, canvas)
        }
        Body::Chart(chart) => chart::draw(chart, area, preferences.log_scale, canvas),
    }
}
