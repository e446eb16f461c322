//! A whole picture: boxes spaced out, loops reserved, edges routed, and more room on failure.

use unicode_width::UnicodeWidthStr;

use super::board::{Board, Cell, Frame, Route};
use super::graph::Edge;
use super::route::{End, Router};
use super::{Graph, place};
use crate::{Limit, Result, limits};

const ATTEMPTS: usize = 8;
const MOST_EDGES: usize = 300;
const MOST_CELLS: i64 = 400_000;
/// Up to this many edges, a second and roomier try is cheap enough to make for looks alone.
const FEW_EDGES: usize = 20;

/// A [`Graph`] laid out on terminal cells. Every edge and label is drawn, no two edges share a run,
/// and each label sits in its own edge's line. It displays as plain text.
#[derive(Clone, Debug)]
pub struct Diagram {
    pub(super) graph: Graph,
    pub(super) frames: Vec<Frame>,
    pub(super) routes: Vec<Route>,
    crossings: usize,
    size: (usize, usize),
}

struct Plan<'a> {
    graph: &'a Graph,
    slots: Vec<(i32, i32)>,
    /// The edges that are no loops, in the order of routing.
    order: Vec<usize>,
}

fn width(text: &str) -> i32 {
    text.width().clamp(1, 1 << 16) as i32
}

impl Diagram {
    /// Lays a graph out, or finds it too dense.
    pub fn new(graph: &Graph) -> Result<Self> {
        if graph.nodes.len() > limits::DIAGRAM_STATES || graph.edges.len() > MOST_EDGES {
            return Err(Limit::Diagram.into());
        }
        let slots = place::slots(graph);
        let mut order: Vec<_> =
            (0..graph.edges.len()).filter(|&e| graph.edges[e].from != graph.edges[e].to).collect();
        order.sort_by_key(|&edge| {
            let (from, to) = (slots[graph.edges[edge].from], slots[graph.edges[edge].to]);
            (3 * (from.0 - to.0).abs() + (from.1 - to.1).abs(), from.0 > to.0)
        });
        let mut plan = Plan { graph, slots, order };
        // Dense graphs would fail the tight spacings anyway.
        let least_room = (plan.order.len() * 2 / graph.nodes.len().max(1)).saturating_sub(2) as i32;
        for attempt in 0..ATTEMPTS {
            let room = least_room + attempt as i32 / 2;
            match plan.attempt(room) {
                Ok(diagram) if diagram.crossings > 0 && graph.edges.len() <= FEW_EDGES => {
                    let roomier = plan
                        .attempt(room + 1)
                        .ok()
                        .filter(|other| other.crossings < diagram.crossings);
                    return Ok(roomier.unwrap_or(diagram));
                }
                Ok(diagram) => return Ok(diagram),
                Err(Some(stuck)) => plan.order[..=stuck].rotate_right(1),
                Err(None) => break,
            }
        }
        Err(Limit::Diagram.into())
    }

    /// Its width and height in cells.
    pub fn size(&self) -> (usize, usize) {
        self.size
    }

    /// How many times one edge crosses another: a measure of how hard it is to read.
    #[doc(hidden)]
    pub fn crossings(&self) -> usize {
        self.crossings
    }

    fn crop(mut self) -> Self {
        let boxes = self.frames.iter().zip(&self.graph.nodes).flat_map(|(frame, look)| {
            [
                (frame.x - if look.start { 2 } else { 0 }, frame.y),
                (frame.x + frame.width - 1, frame.y + 2),
            ]
        });
        let wires = self.routes.iter().flat_map(|route| {
            route
                .path
                .iter()
                .copied()
                .chain([route.label, (route.label.0 + route.label_width - 1, route.label.1)])
        });
        let (xs, ys): (Vec<i32>, Vec<i32>) = boxes.chain(wires).unzip();
        let span = |values: &[i32]| {
            (values.iter().min().map_or(0, |&v| v), values.iter().max().map_or(0, |&v| v + 1))
        };
        let ((left, right), (top, bottom)) = (span(&xs), span(&ys));
        self.frames
            .iter_mut()
            .for_each(|frame| (frame.x, frame.y) = (frame.x - left, frame.y - top));
        for route in &mut self.routes {
            route
                .path
                .iter_mut()
                .chain([&mut route.label])
                .for_each(|point| *point = (point.0 - left, point.1 - top));
        }
        self.size = ((right - left) as usize, (bottom - top) as usize);
        self
    }
}

impl Plan<'_> {
    /// Wide enough for its name, its loop's label, and a port for each edge.
    fn box_width(&self, node: usize, room: i32) -> i32 {
        let edges = self.graph.edges.iter().filter(|edge| edge.from == node || edge.to == node);
        let (loops, others): (Vec<_>, Vec<_>) = edges.partition(|edge| edge.from == edge.to);
        let ports = others.len() as i32
            + i32::from(self.graph.nodes[node].start)
            + room.min(others.len() as i32)
            - 1;
        let for_edges = match loops.first() {
            Some(edge) => (width(&edge.look.text) + 4).max(7).max(ports + 2),
            None => ports / 2 + 3,
        };
        for_edges.max(width(&self.graph.nodes[node].text) + 4)
    }

    fn frames(&self, room: i32) -> (Vec<Frame>, i32) {
        let count = self.slots.iter().map(|slot| slot.0 as usize + 1).max().unwrap_or(0);
        let widths: Vec<i32> =
            (0..self.slots.len()).map(|node| self.box_width(node, room)).collect();
        let (mut column_widths, mut gaps) = (vec![0; count], vec![4; count]);
        for (slot, &width) in self.slots.iter().zip(&widths) {
            column_widths[slot.0 as usize] = column_widths[slot.0 as usize].max(width);
        }
        for edge in self.order.iter().map(|&edge| &self.graph.edges[edge]) {
            let (from, to) = (self.slots[edge.from].0, self.slots[edge.to].0);
            if (from - to).abs() <= 1 {
                let gap = &mut gaps[from.min(to) as usize];
                *gap = (*gap).max(width(&edge.look.text) + 3);
            }
        }
        let longest_label =
            self.graph.edges.iter().map(|edge| width(&edge.look.text)).max().unwrap_or(0);
        let margin = 3 + (self.order.len() as i32 / 4).min(12);
        let mut lefts = vec![margin + longest_label.min(40)];
        for (width, gap) in column_widths.iter().zip(gaps) {
            lefts.push(lefts[lefts.len() - 1] + width + gap + 2 * room);
        }
        let half_row = 3 + room / 2;
        let frame = |(&(column, row), &width): (&(i32, i32), &i32)| {
            let x = lefts[column as usize] + (column_widths[column as usize] - width) / 2;
            Frame { x, y: margin + row * half_row, width }
        };
        (self.slots.iter().zip(&widths).map(frame).collect(), margin + longest_label)
    }

    /// A loop goes on the side away from the middle of the picture, where fewer edges pass.
    fn loop_route(&self, node: usize, frame: Frame, label_width: i32) -> Route {
        let lowest = self.slots.iter().map(|slot| slot.1).max().unwrap_or(0);
        let (port, away) =
            if 2 * self.slots[node].1 > lowest { (frame.y + 2, 1) } else { (frame.y, -1) };
        let span = (label_width + 2).max(5 - (label_width + 1) % 2).min(frame.width - 2);
        let left = frame.x + (frame.width - span) / 2;
        let mut path = vec![(left, port), (left, port + away)];
        path.extend((left..left + span).map(|x| (x, port + 2 * away)));
        path.push((left + span - 1, port + away));
        Route { path, label: (left + (span - label_width) / 2, port + 2 * away), label_width }
    }

    fn ends(&self, edge: &Edge, frames: &[Frame]) -> [End; 2] {
        [(edge.from, edge.to), (edge.to, edge.from)].map(|(node, other)| {
            let edges =
                self.graph.edges.iter().filter(|edge| (edge.from == node) != (edge.to == node));
            let towards = (self.slots[other].0 - self.slots[node].0).signum();
            End { frame: frames[node], lean: if edges.count() > 2 { towards } else { 0 } }
        })
    }

    /// Whether more edges run forward into its target than out of its source.
    fn is_joining(&self, edge: &Edge) -> bool {
        let forward = || {
            self.graph
                .edges
                .iter()
                .filter(|other| self.slots[other.from].0 < self.slots[other.to].0)
        };
        self.slots[edge.from].0 < self.slots[edge.to].0
            && forward().filter(|other| other.to == edge.to).count()
                > forward().filter(|other| other.from == edge.from).count()
    }

    /// On failure, the place in the order of the edge that found no way, unless room is no help.
    fn attempt(&self, room: i32) -> Result<Diagram, Option<usize>> {
        let (frames, margin) = self.frames(room);
        let right = frames.iter().map(|frame| frame.x + frame.width).max().unwrap_or(0) + margin;
        let bottom = frames.iter().map(|frame| frame.y + 3).max().unwrap_or(0)
            + frames.iter().map(|f| f.y).min().unwrap_or(0);
        if i64::from(right) * i64::from(bottom) > MOST_CELLS {
            return Err(None);
        }
        let mut board = Board::new(right, bottom);
        for (&frame, look) in frames.iter().zip(&self.graph.nodes) {
            board.add_frame(frame);
            if look.start {
                (1..=3).for_each(|cells| board.set((frame.x - cells, frame.y + 1), Cell::Taken));
            }
        }
        let mut routes = vec![Route::default(); self.graph.edges.len()];
        for (index, edge) in
            self.graph.edges.iter().enumerate().filter(|(_, edge)| edge.from == edge.to)
        {
            routes[index] = self.loop_route(edge.from, frames[edge.from], width(&edge.look.text));
            let (first, arrow) =
                (routes[index].path[1], routes[index].path[routes[index].path.len() - 1]);
            board.add_route(&routes[index]);
            let inside = (first.0..arrow.0).map(|x| (x, first.1));
            routes[index]
                .path
                .iter()
                .copied()
                .chain(inside)
                .for_each(|cell| board.set(cell, Cell::Taken));
        }
        let mut router = Router::new(&board);
        for (place, &index) in self.order.iter().enumerate() {
            let edge = &self.graph.edges[index];
            routes[index] = router
                .route(
                    &board,
                    self.ends(edge, &frames),
                    width(&edge.look.text),
                    self.is_joining(edge),
                )
                .ok_or(Some(place))?;
            board.add_route(&routes[index]);
        }
        Ok(Diagram {
            graph: self.graph.clone(),
            frames,
            routes,
            crossings: board.crossings,
            size: (0, 0),
        }
        .crop())
    }
}
