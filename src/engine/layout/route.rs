//! One edge's way across the board: A* over cell and direction, with the label as a required move.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::board::{Board, Cell, Frame, Point, Route, STEPS};

/// A cell is about twice as tall as it is wide.
const STEP_COST: [u32; 2] = [2, 4];
const BEND_COST: u32 = 10;
const CROSSING_COST: u32 = 40;
const HALO_COST: u32 = 5;
const UPRIGHT_LABEL_COST: u32 = 6;
/// By the side of the box (right, bottom, left, top), so that edges flow from left to right.
const LEAVING_COST: [u32; 4] = [0, 2, 12, 2];
const ENTERING_COST: [u32; 4] = [8, 6, 0, 6];
/// Branches that join come in from above and below, as those that fork go out.
const JOINING_COST: [u32; 4] = [0, 12, 12, 12];
const CROWDING_COST: u32 = 4;

/// A wire that has just entered a cell.
#[derive(Clone, Copy, PartialEq)]
struct Head {
    at: Point,
    direction: usize,
    labelled: bool,
}

const NONE: u32 = u32::MAX;

/// Keeps its tables from one edge to the next.
pub(super) struct Router {
    width: i32,
    /// For each head, its least cost so far and the head before it.
    best: Vec<(u32, u32)>,
    touched: Vec<u32>,
    queue: BinaryHeap<Reverse<Ticket>>,
}

/// A head's place in the queue: least bound first, then furthest along. It is one number, because
/// comparing these is most of a layout's time.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ticket(u128);

impl Ticket {
    fn new(bound: u32, cost: u32, id: u32) -> Self {
        Ticket(u128::from(bound) << 64 | u128::from(!cost) << 32 | u128::from(id))
    }

    fn parts(self) -> (u32, u32, u32) {
        ((self.0 >> 64) as u32, !((self.0 >> 32) as u32), self.0 as u32)
    }
}

fn moved((x, y): Point, direction: usize, cells: i32) -> Point {
    (x + STEPS[direction].0 * cells, y + STEPS[direction].1 * cells)
}

/// One end of an edge.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub frame: Frame,
    /// How far from the middle of the top or bottom its best port is. At a busy box, leaning
    /// towards the other end leaves room for a second edge.
    pub lean: i32,
}

impl End {
    fn port_cost(self, port: Point, side: usize) -> u32 {
        let twice_off = 2 * (port.0 - self.frame.x - self.lean) + 1 - self.frame.width;
        if side.is_multiple_of(2) { 0 } else { twice_off.unsigned_abs() * 3 / 2 }
    }
}

impl Router {
    pub fn new(board: &Board) -> Self {
        let best = vec![(NONE, NONE); (board.width * board.height * 8) as usize];
        Router { width: board.width, best, touched: Vec::new(), queue: BinaryHeap::new() }
    }

    fn id(&self, head: Head) -> u32 {
        ((head.at.1 * self.width + head.at.0) as u32) << 3
            | (head.direction as u32) << 1
            | u32::from(head.labelled)
    }

    fn head(&self, id: u32) -> Head {
        let cell = (id >> 3) as i32;
        Head {
            at: (cell % self.width, cell / self.width),
            direction: (id >> 1 & 3) as usize,
            labelled: id & 1 == 1,
        }
    }

    fn offer(&mut self, board: &Board, head: Head, cost: u32, previous: u32, target: Frame) {
        let cost = cost
            + match board.get(head.at) {
                Cell::Free => 0,
                Cell::Halo => HALO_COST,
                Cell::Wire { horizontal } if horizontal != head.direction.is_multiple_of(2) => {
                    CROSSING_COST
                }
                _ => return,
            };
        let is_beside = |side: i32| {
            matches!(
                board.get((head.at.0 + side, head.at.1)),
                Cell::Wire { horizontal: false } | Cell::Taken
            )
        };
        let is_crowded = head.direction % 2 == 1 && (is_beside(-1) || is_beside(1));
        let (id, cost) = (self.id(head), cost + if is_crowded { CROWDING_COST } else { 0 });
        if cost < self.best[id as usize].0 {
            self.best[id as usize] = (cost, previous);
            self.touched.push(id);
            let (across, down) = target.distance(head.at);
            let bend = if across > 1 && down > 1 { BEND_COST } else { 0 };
            let estimate = across as u32 * STEP_COST[0] + down as u32 * STEP_COST[1] + bend;
            self.queue.push(Reverse(Ticket::new(cost + estimate, cost, id)));
        }
    }

    pub fn route(
        &mut self,
        board: &Board,
        [source, target]: [End; 2],
        label_width: i32,
        is_joining: bool,
    ) -> Option<Route> {
        self.touched.drain(..).for_each(|id| self.best[id as usize] = (NONE, NONE));
        self.queue.clear();
        let (from, to) = (source.frame, target.frame);
        for (port, direction) in
            from.ports().filter(|&(port, direction)| board.is_free(moved(port, direction, 1)))
        {
            let head = Head { at: moved(port, direction, 1), direction, labelled: false };
            self.offer(
                board,
                head,
                if is_joining { JOINING_COST } else { LEAVING_COST }[direction]
                    + source.port_cost(port, direction),
                NONE,
                to,
            );
        }
        let mut found: Option<(u32, u32)> = None;
        while let Some((bound, cost, id)) = self.queue.pop().map(|ticket| ticket.0.parts()) {
            if found.is_some_and(|(total, _)| total <= bound) {
                break;
            }
            if cost > self.best[id as usize].0 {
                continue;
            }
            let head = self.head(id);
            if let Some(total) = arrival_cost(board, head, target).map(|extra| cost + extra) {
                found = found.into_iter().chain([(total, id)]).min();
            }
            self.extend(board, id, cost, to, label_width);
        }
        self.trace(board, found?.1, label_width)
    }

    fn extend(&mut self, board: &Board, id: u32, cost: u32, target: Frame, label_width: i32) {
        let head = self.head(id);
        let is_crossing = !board.is_free(head.at);
        for turn in if is_crossing { &[0][..] } else { &[0, 1, 3] } {
            let direction = (head.direction + turn) % 4;
            let cost = cost + STEP_COST[direction % 2] + if *turn == 0 { 0 } else { BEND_COST };
            self.offer(
                board,
                Head { at: moved(head.at, direction, 1), direction, ..head },
                cost,
                id,
                target,
            );
        }
        if head.labelled || is_crossing {
            return;
        }
        let is_upright = head.direction % 2 == 1;
        let length = if is_upright { 2 } else { label_width + 1 };
        let (left, y) = upright_label(moved(head.at, head.direction, 1), label_width);
        let is_blank = |x| board.is_free((x, y)) || board.get((x, y)) == Cell::Margin;
        let fits_across = || {
            (left..left + label_width).all(|x| board.is_free((x, y)))
                && is_blank(left - 1)
                && is_blank(left + label_width)
        };
        let cells = (1..=length).map(|cells| moved(head.at, head.direction, cells));
        if cells.clone().all(|cell| board.is_free(cell)) && (!is_upright || fits_across()) {
            let halo = cells.rev().skip(1).filter(|&cell| board.get(cell) == Cell::Halo).count()
                as u32
                * HALO_COST;
            let extra = length as u32 * STEP_COST[head.direction % 2]
                + halo
                + if is_upright { UPRIGHT_LABEL_COST } else { 0 };
            let past = Head { at: moved(head.at, head.direction, length), labelled: true, ..head };
            self.offer(board, past, cost + extra, id, target);
        }
    }

    /// `None` if the way found runs over itself, which the search cannot see.
    fn trace(&self, board: &Board, last: u32, label_width: i32) -> Option<Route> {
        let ids = std::iter::successors(Some(last), |&id| {
            Some(self.best[id as usize].1).filter(|&id| id != NONE)
        });
        let mut heads: Vec<Head> = ids.map(|id| self.head(id)).collect();
        heads.reverse();
        let mut route = Route {
            path: vec![moved(heads[0].at, heads[0].direction, -1), heads[0].at],
            label: (0, 0),
            label_width,
        };
        let mut beside_label = Vec::new();
        for pair in heads.windows(2) {
            let (here, next) = (pair[0], pair[1]);
            let length = (next.at.0 - here.at.0).abs() + (next.at.1 - here.at.1).abs();
            route.path.extend((1..=length).map(|cells| moved(here.at, next.direction, cells)));
            if here.labelled != next.labelled && here.direction % 2 == 1 {
                let on_path = moved(here.at, here.direction, 1);
                route.label = upright_label(on_path, label_width);
                let row = (route.label.0 - 1..=route.label.0 + label_width).map(|x| (x, on_path.1));
                beside_label.extend(row.filter(|&cell| cell != on_path));
            } else if here.labelled != next.labelled {
                route.label = (here.at.0.min(next.at.0) + 1, here.at.1);
            }
        }
        if beside_label.is_empty() {
            centre_label(board, &mut route);
        }
        let mut cells = [&route.path[..], &beside_label].concat();
        cells.sort_unstable();
        cells.windows(2).all(|pair| pair[0] != pair[1]).then_some(route)
    }
}

fn upright_label((x, y): Point, width: i32) -> Point {
    (x - (width - 1) / 2, y)
}

/// The cost of ending here, if the head points into a port of the target.
fn arrival_cost(board: &Board, head: Head, end: End) -> Option<u32> {
    let target = end.frame;
    if !head.labelled || target.distance(head.at) != (0, 0) || !board.is_free(head.at) {
        return None;
    }
    let (port, side) = (moved(head.at, head.direction, 1), (head.direction + 2) % 4);
    target
        .ports()
        .any(|other| other == (port, side))
        .then(|| ENTERING_COST[side] + end.port_cost(port, side))
}

/// Slides a label to the middle of the longest uncrossed level stretch of its edge.
fn centre_label(board: &Board, route: &mut Route) {
    let level = |a: &Point, b: &Point| a.1 == b.1 && board.is_free(*a) && board.is_free(*b);
    let stretches =
        route.path[1..].chunk_by(level).filter(|cells| cells.len() as i32 >= route.label_width + 2);
    if let Some(cells) = stretches.rev().max_by_key(|cells| cells.len()) {
        let left = cells[0].0.min(cells[cells.len() - 1].0);
        route.label = (left + (cells.len() as i32 - route.label_width) / 2, cells[0].1);
    }
}
