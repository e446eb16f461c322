//! All the edges of a graph: loops reserved, the rest routed in turn, and more room on failure.

use super::board::{Board, Route};
use super::graph::{Edge, Graph, Slot};
use super::grid::{Frame, Point, room_for};
use super::place;
use super::route::{End, Request, Router};
use super::spacing::Spacing;

const ATTEMPTS: i32 = 8;
const MOST_CELLS: i64 = 400_000;
/// Up to this many edges, a second and roomier try is cheap enough to make for looks alone.
const FEW_EDGES: usize = 20;

/// A box for each node and a route for each edge.
#[derive(Clone, Debug)]
pub(super) struct Wiring {
    pub frames: Vec<Frame>,
    pub routes: Vec<Route>,
    pub crossings: usize,
}

enum Failure {
    /// The edge at this place in the order found no way.
    Stuck(usize),
    /// More room would be no help.
    TooLarge,
}

/// `None` if the graph is too dense.
pub(super) fn wire(graph: &Graph) -> Option<Wiring> {
    let mut wirer = Wirer::new(graph);
    // Dense graphs would fail the tight spacings anyway.
    let mean_degree = wirer.order.len() * 2 / graph.nodes.len().max(1);
    let least_room = mean_degree.saturating_sub(2) as i32;
    for attempt in 0..ATTEMPTS {
        let room = least_room + attempt / 2;
        match wirer.attempt(room) {
            Ok(wiring) => return Some(wirer.untangled(wiring, room)),
            // The edge that found no way chooses first next time.
            Err(Failure::Stuck(place)) => wirer.order[..=place].rotate_right(1),
            Err(Failure::TooLarge) => break,
        }
    }
    None
}

/// What lasts from one attempt to the next.
struct Wirer<'a> {
    graph: &'a Graph,
    slots: Vec<Slot>,
    /// The edges that are no loops, in the order of routing.
    order: Vec<usize>,
}

impl<'a> Wirer<'a> {
    /// Short edges choose their way first, and forward ones before those that run back.
    fn new(graph: &'a Graph) -> Self {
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
        Wirer { graph, slots, order }
    }

    /// The wiring, or a roomier one if that has fewer crossings.
    fn untangled(&self, wiring: Wiring, room: i32) -> Wiring {
        if wiring.crossings > 0
            && self.graph.edges.len() <= FEW_EDGES
            && let Ok(roomier) = self.attempt(room + 1)
            && roomier.crossings < wiring.crossings
        {
            return roomier;
        }
        wiring
    }

    fn attempt(&self, room: i32) -> Result<Wiring, Failure> {
        let Spacing { frames, width, height } = Spacing::new(self.graph, &self.slots, room);
        if i64::from(width) * i64::from(height) > MOST_CELLS {
            return Err(Failure::TooLarge);
        }
        let mut board = Board::new(width, height);
        for (&frame, look) in frames.iter().zip(&self.graph.nodes) {
            board.add_frame(frame);
            if look.start {
                board.add_start_arrow(frame);
            }
        }

        let mut routes = vec![Route::default(); self.graph.edges.len()];
        for (index, edge) in self.graph.edges.iter().enumerate() {
            if edge.is_loop() {
                routes[index] = self.loop_route(edge, frames[edge.from]);
                board.add_loop(&routes[index]);
            }
        }
        let mut router = Router::new(&board);
        for (place, &index) in self.order.iter().enumerate() {
            let request = self.request(&self.graph.edges[index], &frames);
            routes[index] = router.route(&board, &request).ok_or(Failure::Stuck(place))?;
            board.add_route(&routes[index]);
        }
        Ok(Wiring { frames, routes, crossings: board.crossings })
    }

    /// A loop goes on the side away from the middle of the picture, where fewer edges pass.
    fn loop_route(&self, edge: &Edge, frame: Frame) -> Route {
        let lowest_row = self.slots.iter().map(|slot| slot.row).max().unwrap_or(0);
        let goes_below = 2 * self.slots[edge.from].row > lowest_row;
        let port_row = if goes_below { frame.bottom() } else { frame.y };
        let away = if goes_below { 1 } else { -1 };
        let near_row = port_row + away;
        let far_row = near_row + away;

        let label_width = room_for(&edge.look.text);
        // Odd or even as the label is, so that the label is centred.
        let least_span = if label_width % 2 == 1 { 5 } else { 4 };
        let span = (label_width + 2).max(least_span).min(frame.width - 2);
        let left = frame.x + (frame.width - span) / 2;
        let right = left + span - 1;

        let mut path = vec![Point::new(left, port_row), Point::new(left, near_row)];
        path.extend((left..=right).map(|x| Point::new(x, far_row)));
        path.push(Point::new(right, near_row));
        let label = Point::new(left + (span - label_width) / 2, far_row);
        Route { path, label, label_width }
    }

    fn request(&self, edge: &Edge, frames: &[Frame]) -> Request {
        Request {
            source: End { frame: frames[edge.from], lean: self.lean(edge.from, edge.to) },
            target: End { frame: frames[edge.to], lean: self.lean(edge.to, edge.from) },
            label_width: room_for(&edge.look.text),
            is_joining: self.is_joining(edge),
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
