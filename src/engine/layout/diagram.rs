//! A whole picture, laid out and cut to size.

use super::board::Wiring;
use super::crop::crop;
use super::graph::Graph;
use super::options::{Effort, Form};
use super::search;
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
    /// Lays a graph out in the large form, with thorough effort.
    ///
    /// # Errors
    ///
    /// [`Limit::Diagram`] if the graph is too large or too dense to draw.
    /// [`Error::Invalid`](crate::Error::Invalid) if an edge names a node that does not exist, or if
    /// two edges have the same source and the same target.
    pub fn new(graph: &Graph) -> Result<Self> {
        Self::with(graph, Form::Large, Effort::Thorough)
    }

    /// Lays a graph out in this form.
    ///
    /// # Errors
    ///
    /// As for [`Diagram::new`]. [`Limit::Diagram`] also means that the effort ran out.
    pub fn with(graph: &Graph, form: Form, effort: Effort) -> Result<Self> {
        if graph.nodes.len() > limits::DIAGRAM_STATES || graph.edges.len() > MOST_EDGES {
            return Err(Limit::Diagram.into());
        }
        graph.check_edges()?;
        let mut wiring = search::wire(graph, form, effort).ok_or(Limit::Diagram)?;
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
