//! One edge's way across the board: A* over cell and direction, with the label as a required move.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::board::{Board, Cell, Route};
use super::grid::{Direction, Frame, Point, Port};

const STEP_ACROSS_COST: u32 = 2;
/// A cell is about twice as tall as it is wide.
const STEP_DOWN_COST: u32 = 4;
const BEND_COST: u32 = 10;
const CROSSING_COST: u32 = 40;
const FLANK_COST: u32 = 20;
const HALO_COST: u32 = 5;
const UPRIGHT_LABEL_COST: u32 = 6;
/// By the side of the box (right, bottom, left, top), so that edges flow from left to right.
const LEAVING_COST: [u32; 4] = [0, 2, 12, 2];
const ENTERING_COST: [u32; 4] = [8, 6, 0, 6];
/// Branches that join come in from above and below, as those that fork go out.
const JOINING_COST: [u32; 4] = [0, 12, 12, 12];
const CROWDING_COST: u32 = 4;
const OUTLYING_COST: u32 = 2;

/// An edge that needs a route.
pub(super) struct Request {
    pub source: End,
    pub target: End,
    pub label_width: i32,
    /// Whether it is one of several branches that meet at the target.
    pub is_joining: bool,
    /// Whether to head for the target, and take a good route soon over the best one later.
    pub is_hasty: bool,
}

/// One end of an edge.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub frame: Frame,
    /// How far from the middle of the top or bottom its best port is.
    pub lean: i32,
}

impl End {
    fn port_cost(self, port: Port) -> u32 {
        if port.side.is_horizontal() {
            return 0;
        }
        // Doubled, since the middle may lie between two cells.
        let columns = self.frame.port_columns();
        let twice_offset = 2 * (port.at.x - self.lean) + 1 - columns.start - columns.end;
        twice_offset.unsigned_abs() * 3 / 2
    }
}

/// A wire that has just entered a cell.
#[derive(Clone, Copy)]
struct Head {
    at: Point,
    direction: Direction,
    /// Whether the label lies behind it.
    labelled: bool,
}

/// A head as a place in the router's table: its cell, two bits of direction, and one of label.
type HeadId = u32;
const HEADS_PER_CELL: i32 = 8;
const NO_HEAD: HeadId = HeadId::MAX;

/// The cheapest way to a head that is known so far.
#[derive(Clone, Copy)]
struct Way {
    cost: u32,
    previous: HeadId,
}

const NO_WAY: Way = Way { cost: u32::MAX, previous: NO_HEAD };

/// A head's place in the queue: least bound first, then furthest along. It is one number, because
/// comparing these is most of a layout's time.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ticket(u128);

impl Ticket {
    fn new(bound: u32, cost: u32, id: HeadId) -> Self {
        Ticket(u128::from(bound) << 64 | u128::from(!cost) << 32 | u128::from(id))
    }

    /// No route through this head costs less, unless the search is hasty.
    fn bound(self) -> u32 {
        (self.0 >> 64) as u32
    }

    fn cost(self) -> u32 {
        !((self.0 >> 32) as u32)
    }

    fn id(self) -> HeadId {
        self.0 as u32
    }
}

/// A head that points into the target. The cheaper of two is the lesser.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Arrival {
    cost: u32,
    id: HeadId,
}

/// Keeps its tables from one edge to the next, and from one board to the next.
pub(super) struct Router {
    width: i32,
    /// One for each head.
    ways: Vec<Way>,
    touched: Vec<HeadId>,
    queue: BinaryHeap<Reverse<Ticket>>,
    /// A step takes one head from the queue. With none left, every search fails.
    pub steps_left: usize,
}

impl Router {
    pub fn new(steps_left: usize) -> Self {
        let queue = BinaryHeap::new();
        Router { width: 0, ways: Vec::new(), touched: Vec::new(), queue, steps_left }
    }

    pub fn route(&mut self, board: &Board, request: &Request) -> Option<Route> {
        self.forget_last_search();
        self.fit(board);
        self.leave_source(board, request);
        let arrival = self.search(board, request)?;
        route_along(board, &self.heads_up_to(arrival.id), request.label_width)
    }

    fn fit(&mut self, board: &Board) {
        self.width = board.width;
        let heads = (board.width * board.height * HEADS_PER_CELL) as usize;
        if self.ways.len() < heads {
            self.ways.resize(heads, NO_WAY);
        }
    }

    fn id(&self, head: Head) -> HeadId {
        let cell = (head.at.y * self.width + head.at.x) as u32;
        cell << 3 | (head.direction as u32) << 1 | u32::from(head.labelled)
    }

    fn head(&self, id: HeadId) -> Head {
        let cell = (id >> 3) as i32;
        Head {
            at: Point::new(cell % self.width, cell / self.width),
            direction: Direction::CLOCKWISE[(id >> 1 & 3) as usize],
            labelled: id & 1 == 1,
        }
    }

    fn forget_last_search(&mut self) {
        for id in self.touched.drain(..) {
            self.ways[id as usize] = NO_WAY;
        }
        self.queue.clear();
    }

    fn leave_source(&mut self, board: &Board, request: &Request) {
        let side_costs = if request.is_joining { JOINING_COST } else { LEAVING_COST };
        for port in request.source.frame.ports() {
            let at = port.at.moved(port.side, 1);
            if board.is_free(at) {
                let head = Head { at, direction: port.side, labelled: false };
                let cost = side_costs[port.side as usize] + request.source.port_cost(port);
                self.offer(board, request, head, Way { cost, previous: NO_HEAD });
            }
        }
    }

    fn search(&mut self, board: &Board, request: &Request) -> Option<Arrival> {
        let mut best: Option<Arrival> = None;
        while let Some(Reverse(ticket)) = self.queue.pop() {
            if best.is_some_and(|best| best.cost <= ticket.bound()) {
                break;
            }
            self.steps_left = self.steps_left.checked_sub(1)?;
            let id = ticket.id();
            let is_outdated = ticket.cost() > self.ways[id as usize].cost;
            if is_outdated {
                continue;
            }
            let head = self.head(id);
            if let Some(extra) = arrival_cost(board, head, request.target) {
                let arrival = Arrival { cost: ticket.cost() + extra, id };
                if best.is_none_or(|best| arrival < best) {
                    best = Some(arrival);
                }
            }
            self.extend(board, request, head, ticket);
        }
        best
    }

    /// Offers each move that a head can make: a step on, a turn either way, or the whole label.
    fn extend(&mut self, board: &Board, request: &Request, head: Head, ticket: Ticket) {
        let previous = ticket.id();
        let is_crossing = !board.is_free(head.at);
        let turns: &[usize] = if is_crossing { &[0] } else { &[0, 1, 3] };
        for &quarters in turns {
            let direction = head.direction.turned(quarters);
            let bend = if quarters == 0 { 0 } else { BEND_COST };
            let cost = ticket.cost() + step_cost(direction) + bend;
            let next = Head { at: head.at.moved(direction, 1), direction, ..head };
            self.offer(board, request, next, Way { cost, previous });
        }
        if !head.labelled
            && !is_crossing
            && let Some((next, extra)) = past_label(board, head, request.label_width)
        {
            self.offer(board, request, next, Way { cost: ticket.cost() + extra, previous });
        }
    }

    /// Queues a head, if it may enter its cell and no cheaper way to it is known.
    fn offer(&mut self, board: &Board, request: &Request, head: Head, mut way: Way) {
        let Some(extra) = cell_cost(board, head) else { return };
        way.cost += extra;
        let id = self.id(head);
        if way.cost < self.ways[id as usize].cost {
            self.ways[id as usize] = way;
            self.touched.push(id);
            let rest = least_cost(head.at, request.target.frame);
            let bound = way.cost + if request.is_hasty { rest * 3 / 2 } else { rest };
            self.queue.push(Reverse(Ticket::new(bound, way.cost, id)));
        }
    }

    fn heads_up_to(&self, last: HeadId) -> Vec<Head> {
        let mut heads = Vec::new();
        let mut id = last;
        while id != NO_HEAD {
            heads.push(self.head(id));
            id = self.ways[id as usize].previous;
        }
        heads.reverse();
        heads
    }
}

fn step_cost(direction: Direction) -> u32 {
    if direction.is_horizontal() { STEP_ACROSS_COST } else { STEP_DOWN_COST }
}

/// What it would cost to reach the target over an empty board.
fn least_cost(from: Point, target: Frame) -> u32 {
    let (across, down) = target.distance(from);
    let bend = if across > 1 && down > 1 { BEND_COST } else { 0 };
    across as u32 * STEP_ACROSS_COST + down as u32 * STEP_DOWN_COST + bend
}

/// What a head pays for its cell, or `None` if it may not enter.
fn cell_cost(board: &Board, head: Head) -> Option<u32> {
    let is_horizontal = head.direction.is_horizontal();
    let mut cost = match board.get(head.at) {
        Cell::Free => 0,
        Cell::Halo => HALO_COST,
        Cell::Wire { horizontal } if horizontal != is_horizontal => CROSSING_COST,
        _ => return None,
    };
    if board.is_outlying(head.at) {
        cost += OUTLYING_COST;
    }
    if !is_horizontal && board.is_flank(head.at) {
        cost += FLANK_COST;
    }
    let has_neighbour = |across: i32| {
        let beside = board.get(head.at.shifted(across, 0));
        matches!(beside, Cell::Wire { horizontal: false } | Cell::Taken)
    };
    let is_crowded = !is_horizontal && (has_neighbour(-1) || has_neighbour(1));
    Some(if is_crowded { cost + CROWDING_COST } else { cost })
}

/// The cost of ending here, if the head points into a port of the target.
fn arrival_cost(board: &Board, head: Head, target: End) -> Option<u32> {
    if !head.labelled || target.frame.distance(head.at) != (0, 0) || !board.is_free(head.at) {
        return None;
    }
    let port = Port { at: head.at.moved(head.direction, 1), side: head.direction.opposite() };
    if !target.frame.ports().any(|other| other == port) {
        return None;
    }
    Some(ENTERING_COST[port.side as usize] + target.port_cost(port))
}

/// The head beyond a label that starts just ahead, and the cost of the move, if the label fits.
fn past_label(board: &Board, head: Head, label_width: i32) -> Option<(Head, u32)> {
    let is_upright = !head.direction.is_horizontal();
    let length = if is_upright { 2 } else { label_width + 1 };
    let ahead = |cells: i32| head.at.moved(head.direction, cells);
    if !(1..=length).all(|cells| board.is_free(ahead(cells))) {
        return None;
    }
    let mut cost = length as u32 * step_cost(head.direction);
    if is_upright {
        if !label_fits(board, centred_on(ahead(1), label_width), label_width) {
            return None;
        }
        cost += UPRIGHT_LABEL_COST;
    }
    let halo_cells = (1..length).filter(|&cells| board.get(ahead(cells)) == Cell::Halo).count();
    cost += halo_cells as u32 * HALO_COST;
    Some((Head { at: ahead(length), labelled: true, ..head }, cost))
}

/// The leftmost cell of a label that lies across an upright wire at this point.
fn centred_on(point: Point, label_width: i32) -> Point {
    point.shifted(-((label_width - 1) / 2), 0)
}

/// Whether its cells are free, with a blank one on either side.
fn label_fits(board: &Board, left: Point, label_width: i32) -> bool {
    let is_blank = |point| board.is_free(point) || board.get(point) == Cell::Margin;
    (0..label_width).all(|offset| board.is_free(left.shifted(offset, 0)))
        && is_blank(left.shifted(-1, 0))
        && is_blank(left.shifted(label_width, 0))
}

/// `None` if the way found runs over itself, which the search cannot see.
fn route_along(board: &Board, heads: &[Head], label_width: i32) -> Option<Route> {
    let first = heads[0];
    let port = first.at.moved(first.direction.opposite(), 1);
    let mut route = Route { path: vec![port, first.at], label: Point::default(), label_width };
    // The cells that a label across an upright wire needs, off the path.
    let mut beside_path = Vec::new();
    for [here, next] in heads.array_windows() {
        let length = (next.at.x - here.at.x).abs() + (next.at.y - here.at.y).abs();
        route.path.extend((1..=length).map(|cells| here.at.moved(next.direction, cells)));
        if here.labelled == next.labelled {
            continue;
        }
        if here.direction.is_horizontal() {
            route.label = Point::new(here.at.x.min(next.at.x) + 1, here.at.y);
        } else {
            let on_path = here.at.moved(here.direction, 1);
            route.label = centred_on(on_path, label_width);
            let row = (-1..=label_width).map(|offset| route.label.shifted(offset, 0));
            beside_path.extend(row.filter(|&cell| cell != on_path));
        }
    }
    if beside_path.is_empty() {
        centre_label(board, &mut route);
    }
    let mut cells = [&route.path[..], &beside_path].concat();
    cells.sort_unstable();
    let runs_over_itself = cells.array_windows().any(|[a, b]| a == b);
    if runs_over_itself { None } else { Some(route) }
}

/// Slides a label to the middle of the longest uncrossed level stretch of its edge.
fn centre_label(board: &Board, route: &mut Route) {
    let is_level = |a: &Point, b: &Point| a.y == b.y && board.is_free(*a) && board.is_free(*b);
    let stretches = route.path[1..].chunk_by(is_level);
    let long_enough = stretches.filter(|cells| cells.len() as i32 >= route.label_width + 2);
    // Reversed, so that the first of equals wins.
    if let Some(cells @ [first, .., last]) = long_enough.rev().max_by_key(|cells| cells.len()) {
        let spare = cells.len() as i32 - route.label_width;
        route.label = Point::new(first.x.min(last.x) + spare / 2, first.y);
    }
}
