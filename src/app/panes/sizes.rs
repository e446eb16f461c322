//! How much room the panes of a view ask for.

use std::borrow::Borrow;
use std::cell::RefCell;
use std::rc::Rc;

use super::chart;
use super::extent::Extent;
use super::floor_plan::FloorPlan;
use super::layouts::{Layouts, Version};
use super::lines;
use super::picture::Picture;
use super::strip;
use super::table;
use super::tape;
use super::tree;
use super::triangle;
use crate::scene::{Body, Pane, Scene};
use crate::text::glyphs::Glyphs;

/// A space on each side of a title, and a cell of border after it.
const TITLE_PADDING: usize = 3;
/// Panes that scroll are still of use with this much inside their borders.
const LEAST_FOR_LINES: Extent = Extent { width: 18, height: 2 };
const LEAST_FOR_NOTES: Extent = Extent { width: 36, height: 7 };
const LEAST_FOR_OTHERS: Extent = Extent { width: 18, height: 4 };

/// The room that each pane's content needs, at the most, over a sample of steps. Panes are sized
/// by this and not by the step on show, so that they stay put.
///
/// Measuring lays no diagram out. That waits until a screen asks for a diagram's size.
#[derive(Clone, Debug, Default)]
pub struct Sizes {
    by_pane: Vec<Needs>,
    /// The diagrams that lead at some step.
    pub(super) leaders: Vec<usize>,
    /// What the diagram key goes through in the room last seen. It is slow to work out.
    pub(super) floor_plans: RefCell<Option<(Extent, Vec<FloorPlan>)>>,
}

#[derive(Clone, Debug, Default)]
struct Needs {
    /// For a diagram, only its title.
    wanted: Extent,
    least: Extent,
    /// Each different graph that a diagram has. Usually there is one.
    graphs: Vec<Rc<Layouts>>,
    /// Whether a diagram is ever too large to be drawn whole.
    is_excerpt: bool,
}

impl Sizes {
    pub fn of<'a>(scenes: impl Iterator<Item = impl Borrow<Scene<'a>>>, glyphs: Glyphs) -> Self {
        let mut sizes = Sizes::default();
        for scene in scenes {
            let scene = scene.borrow();
            for (number, pane) in scene.panes().enumerate() {
                if number == sizes.by_pane.len() {
                    sizes.by_pane.push(Needs::default());
                }
                sizes.by_pane[number].make_room_for(pane, glyphs);
            }
            let leader = leading_diagram(scene);
            sizes.leaders.extend(leader.filter(|leader| !sizes.leaders.contains(leader)));
        }
        sizes
    }

    /// With its border.
    pub(super) fn outer(&self, pane: usize) -> Extent {
        self.by_pane.get(pane).map(|needs| needs.wanted).unwrap_or_default().with_border()
    }

    /// The least in which it is of use, with its border.
    pub(super) fn least(&self, pane: usize) -> Extent {
        let least = self.by_pane.get(pane).map(|needs| needs.least).unwrap_or_default();
        least.with_border().min(self.outer(pane))
    }

    /// What a diagram needs to be whole in this version, with its border, if that is within `room`.
    pub(super) fn whole(&self, pane: usize, version: Version, room: Extent) -> Option<Extent> {
        self.largest(pane, |layouts| layouts.size_within(version, room.without_border()))
    }

    /// The size of a diagram that has to scroll. `None` for one that is drawn as an excerpt.
    pub(super) fn scrolling(&self, pane: usize) -> Option<Extent> {
        self.largest(pane, |layouts| layouts.size(layouts.scrolling()?))
    }

    fn largest(&self, pane: usize, size: impl Fn(&Layouts) -> Option<Extent>) -> Option<Extent> {
        let needs = self.by_pane.get(pane).filter(|needs| !needs.is_excerpt)?;
        let mut largest = needs.wanted;
        for layouts in &needs.graphs {
            largest = largest.max(size(layouts)?);
        }
        Some(largest.with_border())
    }
}

/// The number of the pane to show when only one diagram fits.
pub(super) fn leading_diagram(scene: &Scene) -> Option<usize> {
    let count = scene.panes().count();
    let mut diagrams = count - scene.diagrams.len()..count;
    if scene.first_diagram_leads { diagrams.next() } else { diagrams.next_back() }
}

impl Needs {
    fn make_room_for(&mut self, pane: &Pane, glyphs: Glyphs) {
        let (wanted, least) = match &pane.body {
            Body::Lines(lines) => (lines::measure(lines, glyphs), LEAST_FOR_LINES),
            Body::Strip(strip) => (strip::measure(strip, glyphs), LEAST_FOR_LINES),
            Body::Table(table) if table.figure.as_ref().is_some_and(|it| it.needs_its_notes) => {
                (table::measure(table, glyphs), LEAST_FOR_NOTES)
            }
            Body::Table(table) => (table::measure(table, glyphs), LEAST_FOR_OTHERS),
            Body::Tree(tree) => (tree::measure(tree, glyphs), LEAST_FOR_OTHERS),
            Body::Triangle(triangle) => (triangle::measure(triangle), triangle::least(triangle)),
            Body::Chart(_) => (chart::EXTENT, LEAST_FOR_OTHERS),
            Body::Tape(tape) => {
                let wanted = tape::measure(tape);
                (wanted, Extent { height: wanted.height, ..LEAST_FOR_LINES })
            }
            Body::Diagram(figure) => {
                self.add_graph(Picture::whole(figure, false, glyphs));
                (Extent::default(), LEAST_FOR_OTHERS)
            }
        };
        let title = Extent { width: glyphs.width(&pane.title) + TITLE_PADDING, height: 0 };
        self.wanted = self.wanted.max(wanted).max(title);
        self.least = self.least.max(least);
    }

    fn add_graph(&mut self, picture: Option<Picture>) {
        let Some(Picture { layouts, .. }) = picture else {
            self.is_excerpt = true;
            return;
        };
        if !self.graphs.iter().any(|known| Rc::ptr_eq(known, &layouts)) {
            self.graphs.push(layouts);
        }
    }
}
