//! All the edges of a graph at one spacing: loops reserved, and the rest routed in turn.

use super::board::{Board, Route, Wiring};
use super::graph::{Edge, Graph, Slot};
use super::grid::{Frame, Point, room_for};
use super::options::{Effort, Form};
use super::place;
use super::route::{End, Request, Router};
use super::spacing::{Looseness, Spacing};

const ATTEMPTS_AT_A_SPACING: usize = 2;
/// Up to this many edges, it is cheap enough to search on for looks alone.
pub(super) const FEW_EDGES: usize = 20;
const MOST_CELLS: i64 = 400_000;

enum Failure {
    /// The edge at this place in the order found no way.
    Stuck(usize),
    /// Another order would be no help.
    Hopeless,
}

/// What lasts from one attempt to the next.
pub(super) struct Wirer<'a> {
    graph: &'a Graph,
    form: Form,
    effort: Effort,
    router: Router,
    slots: Vec<Slot>,
    /// The edges that are no loops, in the order of routing.
    order: Vec<usize>,
}

impl<'a> Wirer<'a> {
    /// Short edges choose their way first, and forward ones before those that run back.
    pub fn new(graph: &'a Graph, form: Form, effort: Effort) -> Self {
        let slots = place::slots(graph);
        let mut order: Vec<usize> = (0..graph.edges.len()).collect();
        order.retain(|&index| !graph.edges[index].is_loop());
        order.sort_by_key(|&index| {
            let from = slots[graph.edges[index].from];
            let to = slots[graph.edges[index].to];
            let length = 3 * from.column.abs_diff(to.column) + from.row.abs_diff(to.row);
            let runs_back = from.column > to.column;
            (length, runs_back)
        });
        Wirer { graph, form, effort, router: Router::new(effort.most_steps()), slots, order }
    }

    pub fn steps_taken(&self) -> usize {
        self.effort.most_steps() - self.router.steps_left
    }

    /// Whether it makes a difference which way the loops face.
    pub fn can_turn_loops(&self) -> bool {
        self.graph.edges.iter().any(Edge::is_loop) && self.slots.iter().any(|slot| slot.row > 0)
    }

    /// `None` if the edges do not fit this spacing, or the effort is spent.
    pub fn wire(&mut self, looseness: Looseness) -> Option<Wiring> {
        for _ in 0..ATTEMPTS_AT_A_SPACING {
            match self.attempt(looseness) {
                Ok(wiring) => return Some(wiring),
                // The edge that found no way chooses first next time.
                Err(Failure::Stuck(place)) => self.order[..=place].rotate_right(1),
                Err(Failure::Hopeless) => break,
            }
        }
        None
    }

    fn attempt(&mut self, looseness: Looseness) -> Result<Wiring, Failure> {
        if self.router.steps_left == 0 {
            return Err(Failure::Hopeless);
        }
        let Spacing { frames, loops_below, width, height } =
            Spacing::new(self.graph, &self.slots, self.form, looseness);
        if i64::from(width) * i64::from(height) > MOST_CELLS {
            return Err(Failure::Hopeless);
        }
        let mut board = Board::new(width, height, self.form == Form::Compact);
        for (&frame, look) in frames.iter().zip(&self.graph.nodes) {
            board.add_frame(frame);
            if look.start {
                board.add_start_arrow(frame);
            }
        }

        let mut routes = vec![Route::default(); self.graph.edges.len()];
        for (index, edge) in self.graph.edges.iter().enumerate() {
            if edge.is_loop() {
                routes[index] = loop_route(edge, frames[edge.from], loops_below[edge.from]);
                board.add_loop(&routes[index]);
            }
        }
        for (place, &index) in self.order.iter().enumerate() {
            let request = self.request(&self.graph.edges[index], &frames);
            routes[index] = self.router.route(&board, &request).ok_or(Failure::Stuck(place))?;
            board.add_route(&routes[index]);
            if board.crossings > self.effort.most_crossings(frames.len()) {
                return Err(Failure::Hopeless);
            }
        }
        Ok(Wiring { frames, routes, crossings: board.crossings })
    }

    fn request(&self, edge: &Edge, frames: &[Frame]) -> Request {
        Request {
            source: End { frame: frames[edge.from], lean: self.lean(edge.from, edge.to) },
            target: End { frame: frames[edge.to], lean: self.lean(edge.to, edge.from) },
            label_width: room_for(&edge.look.text),
            is_joining: self.is_joining(edge),
            is_hasty: self.graph.edges.len() > FEW_EDGES,
        }
    }

    /// At a busy box, leaning towards the other end leaves room for a second edge.
    fn lean(&self, node: usize, other: usize) -> i32 {
        let edges = self.graph.edges.iter().filter(|edge| edge.touches(node) && !edge.is_loop());
        let towards_other = (self.slots[other].column - self.slots[node].column).signum();
        if edges.count() > 2 { towards_other } else { 0 }
    }

    /// Whether more edges run forward into its target than out of its source.
    fn is_joining(&self, edge: &Edge) -> bool {
        let runs_forward = |edge: &Edge| self.slots[edge.from].column < self.slots[edge.to].column;
        if !runs_forward(edge) {
            return false;
        }
        let forward = || self.graph.edges.iter().filter(|other| runs_forward(other));
        let into_target = forward().filter(|other| other.to == edge.to).count();
        let out_of_source = forward().filter(|other| other.from == edge.from).count();
        into_target > out_of_source
    }
}

fn loop_route(edge: &Edge, frame: Frame, goes_below: bool) -> Route {
    let port_row = if goes_below { frame.bottom() } else { frame.y };
    let away = if goes_below { 1 } else { -1 };
    let near_row = port_row + away;
    let far_row = near_row + away;

    let label_width = room_for(&edge.look.text);
    let columns = frame.port_columns();
    let room = columns.end - columns.start;
    // Odd or even as the label is, so that the label is centred.
    let least_span = if label_width % 2 == 1 { 5 } else { 4 };
    let span = (label_width + 2).max(least_span).min(room);
    let left = columns.start + (room - span) / 2;
    let right = left + span - 1;

    let mut path = vec![Point::new(left, port_row), Point::new(left, near_row)];
    path.extend((left..=right).map(|x| Point::new(x, far_row)));
    path.push(Point::new(right, near_row));
    let label = Point::new(left + (span - label_width) / 2, far_row);
    Route { path, label, label_width }
}
