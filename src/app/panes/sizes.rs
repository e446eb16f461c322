//! How much room the panes of a view ask for.

use std::borrow::Borrow;

use super::chart;
use super::diagram;
use super::extent::{BORDERS, Extent};
use super::lines;
use super::strip;
use super::table;
use super::tape;
use super::tree;
use crate::scene::{Body, Pane, Scene};
use crate::text::glyphs::Glyphs;

/// A space on each side of a title, and a cell of border after it.
const TITLE_PADDING: usize = 3;

/// The room that each pane's content needs, at the most, over a sample of steps. Panes are sized
/// by this and not by the step on show, so that they stay put.
#[derive(Clone, Debug, Default)]
pub struct Sizes {
    by_pane: Vec<Extent>,
}

impl Sizes {
    pub fn of<'a>(scenes: impl Iterator<Item = impl Borrow<Scene<'a>>>, glyphs: Glyphs) -> Self {
        let mut by_pane: Vec<Extent> = Vec::new();
        for scene in scenes {
            for (number, pane) in scene.borrow().panes().enumerate() {
                if number == by_pane.len() {
                    by_pane.push(Extent::default());
                }
                let content = measure(pane, glyphs);
                let title_width = glyphs.width(&pane.title) + TITLE_PADDING;
                let largest = &mut by_pane[number];
                largest.width = largest.width.max(content.width).max(title_width);
                largest.height = largest.height.max(content.height);
            }
        }
        Sizes { by_pane }
    }

    /// With its border.
    pub(super) fn outer(&self, pane: usize) -> Extent {
        let inner = self.by_pane.get(pane).copied().unwrap_or_default();
        Extent { width: inner.width + BORDERS, height: inner.height + BORDERS }
    }
}

fn measure(pane: &Pane, glyphs: Glyphs) -> Extent {
    match &pane.body {
        Body::Lines(lines) => lines::measure(lines, glyphs),
        Body::Strip(strip) => strip::measure(strip, glyphs),
        Body::Table(table) => table::measure(table, glyphs),
        Body::Tape(tape) => tape::measure(tape),
        Body::Tree(tree) => tree::measure(tree, glyphs),
        Body::Diagram(figure) => diagram::measure(figure, glyphs),
        Body::Chart(_) => chart::EXTENT,
    }
}
