//! The grid of cells that edges are routed on, and what each cell is taken by.

pub(super) type Point = (i32, i32);

/// Right, down, left and up. Even directions are horizontal.
pub(super) const STEPS: [Point; 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];

/// A state's box, three rows tall.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub x: i32,
    pub y: i32,
    pub width: i32,
}

impl Frame {
    /// Each border cell that an edge may use, with the direction that leads away from the box.
    pub fn ports(self) -> impl Iterator<Item = (Point, usize)> {
        let sides = [((self.x + self.width - 1, self.y + 1), 0), ((self.x, self.y + 1), 2)];
        let across = (self.x + 1..self.x + self.width - 1)
            .flat_map(move |x| [((x, self.y + 2), 1), ((x, self.y), 3)]);
        sides.into_iter().chain(across)
    }

    /// How far a point is from the ring of cells around the box, across and down.
    pub fn distance(self, (x, y): Point) -> Point {
        (
            (self.x - 1 - x).max(x - self.x - self.width).max(0),
            (self.y - 1 - y).max(y - self.y - 3).max(0),
        )
    }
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
    pub crossings: usize,
}

impl Board {
    pub fn new(width: i32, height: i32) -> Self {
        Board { width, height, cells: vec![Cell::Free; (width * height) as usize], crossings: 0 }
    }

    #[inline]
    pub fn get(&self, (x, y): Point) -> Cell {
        let inside = (0..self.width).contains(&x) && (0..self.height).contains(&y);
        if inside { self.cells[(y * self.width + x) as usize] } else { Cell::Taken }
    }

    #[inline]
    pub fn is_free(&self, point: Point) -> bool {
        matches!(self.get(point), Cell::Free | Cell::Halo)
    }

    pub fn set(&mut self, (x, y): Point, cell: Cell) {
        self.cells[(y * self.width + x) as usize] = cell;
    }

    pub fn add_frame(&mut self, frame: Frame) {
        for y in frame.y - 1..frame.y + 4 {
            for x in frame.x - 1..=frame.x + frame.width {
                if (frame.y..frame.y + 3).contains(&y)
                    && (frame.x..frame.x + frame.width).contains(&x)
                {
                    self.set((x, y), Cell::Taken);
                } else if self.is_free((x, y)) {
                    self.set((x, y), Cell::Halo);
                }
            }
        }
    }

    pub fn add_route(&mut self, route: &Route) {
        for cells in route.path.windows(3) {
            let (before, here, after) = (cells[0], cells[1], cells[2]);
            let is_straight = before.0 == after.0 || before.1 == after.1;
            self.crossings += usize::from(!self.is_free(here));
            let crossable = is_straight && self.is_free(here);
            self.set(
                here,
                if crossable {
                    Cell::Wire { horizontal: before.1 == after.1 }
                } else {
                    Cell::Taken
                },
            );
        }
        route.path.last().into_iter().for_each(|&arrow| self.set(arrow, Cell::Taken));
        let (left, y) = route.label;
        for x in left - 1..=left + route.label_width {
            let is_beside = x < left || x == left + route.label_width;
            self.set(
                (x, y),
                if is_beside && !route.path.contains(&(x, y)) { Cell::Margin } else { Cell::Taken },
            );
        }
    }
}
