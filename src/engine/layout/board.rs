//! The grid of cells that edges are routed on, and what each cell is taken by.

use std::ops::Range;

use super::grid::{Frame, Point};
use super::options::Form;

/// A box for each node and a route for each edge.
#[derive(Clone, Debug)]
pub(super) struct Wiring {
    pub frames: Vec<Frame>,
    pub routes: Vec<Route>,
    pub crossings: usize,
}

/// An edge as it runs.
#[derive(Clone, Debug, Default)]
pub(super) struct Route {
    /// Every cell from the port on the source's border to the arrowhead.
    pub path: Vec<Point>,
    /// The label's leftmost cell. The label lies on the path, so it belongs to this edge alone.
    pub label: Point,
    pub label_width: i32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cell {
    Free,
    /// Free, but next to a box, where a wire would look attached and would block ports.
    Halo,
    /// A straight wire, which another may cross.
    Wire {
        horizontal: bool,
    },
    /// Kept blank beside a label.
    Margin,
    Taken,
}

pub(super) struct Board {
    pub width: i32,
    pub height: i32,
    cells: Vec<Cell>,
    /// The cells just left and right of a compact node.
    flanks: Vec<bool>,
    pub crossings: usize,
    /// The rows that anything is drawn in.
    used_rows: Range<i32>,
    /// Whether wires should keep to those rows.
    saves_rows: bool,
}

impl Board {
    pub fn new(width: i32, height: i32, saves_rows: bool) -> Self {
        let cells = vec![Cell::Free; (width * height) as usize];
        Board {
            width,
            height,
            flanks: vec![false; cells.len()],
            cells,
            crossings: 0,
            used_rows: height..0,
            saves_rows,
        }
    }

    /// Whether a wire here would make the picture taller, where that matters.
    #[inline]
    pub fn is_outlying(&self, point: Point) -> bool {
        self.saves_rows && !self.used_rows.contains(&point.y)
    }

    fn index(&self, point: Point) -> usize {
        (point.y * self.width + point.x) as usize
    }

    /// Everything off the board counts as taken.
    #[inline]
    pub fn get(&self, point: Point) -> Cell {
        let inside = (0..self.width).contains(&point.x) && (0..self.height).contains(&point.y);
        if inside { self.cells[self.index(point)] } else { Cell::Taken }
    }

    #[inline]
    pub fn is_free(&self, point: Point) -> bool {
        matches!(self.get(point), Cell::Free | Cell::Halo)
    }

    pub fn set(&mut self, point: Point, cell: Cell) {
        let index = self.index(point);
        self.cells[index] = cell;
        if cell != Cell::Halo {
            self.used_rows = self.used_rows.start.min(point.y)..self.used_rows.end.max(point.y + 1);
        }
    }

    /// A wire that turns here could be taken for one of the node beside it.
    #[inline]
    pub fn is_flank(&self, point: Point) -> bool {
        self.flanks[self.index(point)]
    }

    pub fn add_frame(&mut self, frame: Frame) {
        if frame.form == Form::Compact {
            for x in (frame.x - 2).max(0)..(frame.right() + 3).min(self.width) {
                let index = self.index(Point::new(x, frame.y));
                self.flanks[index] = true;
            }
        }
        for y in frame.y - 1..=frame.bottom() + 1 {
            for x in frame.x - 1..=frame.right() + 1 {
                let point = Point::new(x, y);
                if frame.contains(point) {
                    self.set(point, Cell::Taken);
                } else if self.is_free(point) {
                    self.set(point, Cell::Halo);
                }
            }
        }
    }

    /// The arrow's cells, and one more so that no wire seems to lead into it.
    pub fn add_start_arrow(&mut self, frame: Frame) {
        for x in frame.x - frame.start_arrow_width() - 1..frame.x {
            self.set(Point::new(x, frame.middle()), Cell::Taken);
        }
    }

    pub fn add_route(&mut self, route: &Route) {
        for &[before, here, after] in route.path.array_windows() {
            let is_straight = before.x == after.x || before.y == after.y;
            if !self.is_free(here) {
                self.crossings += 1;
                self.set(here, Cell::Taken);
            } else if is_straight {
                self.set(here, Cell::Wire { horizontal: before.y == after.y });
            } else {
                self.set(here, Cell::Taken);
            }
        }
        if let Some(&arrowhead) = route.path.last() {
            self.set(arrowhead, Cell::Taken);
        }
        self.add_label(route);
    }

    fn add_label(&mut self, route: &Route) {
        for offset in 0..route.label_width {
            self.set(route.label.shifted(offset, 0), Cell::Taken);
        }
        for offset in [-1, route.label_width] {
            let beside = route.label.shifted(offset, 0);
            let cell = if route.path.contains(&beside) { Cell::Taken } else { Cell::Margin };
            self.set(beside, cell);
        }
    }

    /// No wire may cross a loop or enter it.
    pub fn add_loop(&mut self, route: &Route) {
        self.add_route(route);
        for &point in &route.path {
            self.set(point, Cell::Taken);
        }
        if let [_port, first, .., arrowhead] = route.path[..] {
            for x in first.x..arrowhead.x {
                self.set(Point::new(x, first.y), Cell::Taken);
            }
        }
    }
}
