//! A whole picture, laid out and cut to size.

use super::graph::Graph;
use super::grid::Point;
use super::wiring::{self, Wiring};
use crate::{Limit, Result, limits};

const MOST_EDGES: usize = 300;

/// A [`Graph`] laid out on terminal cells. Every edge and label is drawn, no two edges share a run,
/// and each label sits in its own edge's line. It displays as plain text, with the graph's own
/// looks, and [`Diagram::paint`] draws it with others.
#[derive(Clone, Debug)]
pub struct Diagram {
    pub(super) graph: Graph,
    pub(super) wiring: Wiring,
    size: (usize, usize),
}

impl Diagram {
    /// Lays a graph out.
    ///
    /// # Errors
    ///
    /// [`Limit::Diagram`] if the graph is too large or too dense to draw.
    /// [`Error::Invalid`](crate::Error::Invalid) if an edge names a node that does not exist, or if
    /// two edges have the same source and the same target.
    pub fn new(graph: &Graph) -> Result<Self> {
        if graph.nodes.len() > limits::DIAGRAM_STATES || graph.edges.len() > MOST_EDGES {
            return Err(Limit::Diagram.into());
        }
        graph.check_edges()?;
        let mut wiring = wiring::wire(graph).ok_or(Limit::Diagram)?;
        let size = crop(graph, &mut wiring);
        Ok(Diagram { graph: graph.clone(), wiring, size })
    }

    /// Its width and height in cells.
    pub fn size(&self) -> (usize, usize) {
        self.size
    }

    /// How many times one edge crosses another: a measure of how hard it is to read.
    pub fn crossings(&self) -> usize {
        self.wiring.crossings
    }
}

/// Cuts the empty margin away, and gives the width and height of what is left.
fn crop(graph: &Graph, wiring: &mut Wiring) -> (usize, usize) {
    let points = outline(graph, wiring);
    let left = points.iter().map(|point| point.x).min().unwrap_or(0);
    let right = points.iter().map(|point| point.x + 1).max().unwrap_or(0);
    let top = points.iter().map(|point| point.y).min().unwrap_or(0);
    let bottom = points.iter().map(|point| point.y + 1).max().unwrap_or(0);
    for frame in &mut wiring.frames {
        frame.x -= left;
        frame.y -= top;
    }
    for route in &mut wiring.routes {
        route.label = route.label.shifted(-left, -top);
        for point in &mut route.path {
            *point = point.shifted(-left, -top);
        }
    }
    ((right - left) as usize, (bottom - top) as usize)
}

/// Points that reach as far each way as anything drawn does.
fn outline(graph: &Graph, wiring: &Wiring) -> Vec<Point> {
    let mut points = Vec::new();
    for (frame, look) in wiring.frames.iter().zip(&graph.nodes) {
        let arrow_width = if look.start { 2 } else { 0 };
        points.push(Point::new(frame.x - arrow_width, frame.y));
        points.push(Point::new(frame.right(), frame.bottom()));
    }
    for route in &wiring.routes {
        points.extend(&route.path);
        points.push(route.label);
        points.push(route.label.shifted(route.label_width - 1, 0));
    }
    points
}
