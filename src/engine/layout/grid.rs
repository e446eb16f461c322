//! Points, directions and boxes on a grid of terminal cells.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::options::Form;

/// A cell. `y` grows downwards, and comes first so that points sort in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Point {
    pub y: i32,
    pub x: i32,
}

impl Point {
    pub fn new(x: i32, y: i32) -> Self {
        Point { x, y }
    }

    pub fn shifted(self, across: i32, down: i32) -> Self {
        Point::new(self.x + across, self.y + down)
    }

    pub fn moved(self, direction: Direction, cells: i32) -> Self {
        // A table and not a match: routing calls this in its innermost loop.
        const STEPS: [(i32, i32); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];
        let (across, down) = STEPS[direction as usize];
        self.shifted(across * cells, down * cells)
    }

    /// The way to a neighbouring cell.
    pub fn direction_to(self, neighbour: Point) -> Direction {
        let leads_there = |direction: &Direction| self.moved(*direction, 1) == neighbour;
        Direction::CLOCKWISE.into_iter().find(leads_there).unwrap_or(Direction::Right)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Direction {
    Right,
    Down,
    Left,
    Up,
}

impl Direction {
    /// In the order of declaration, which is also the order of every table by direction.
    pub const CLOCKWISE: [Direction; 4] = [Self::Right, Self::Down, Self::Left, Self::Up];

    pub fn is_horizontal(self) -> bool {
        matches!(self, Self::Right | Self::Left)
    }

    /// After so many quarter turns clockwise.
    pub fn turned(self, quarters: usize) -> Self {
        Self::CLOCKWISE[(self as usize + quarters) % 4]
    }

    pub fn opposite(self) -> Self {
        self.turned(2)
    }
}

/// A cell of a box's border that an edge may use.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Port {
    pub at: Point,
    /// The direction that leads away from the box.
    pub side: Direction,
}

/// A node's box. `x` and `y` are its top left cell.
///
/// A compact one starts with a cell before its bracket. The node grows into that when it has a
/// sign, and otherwise a wire on that side does.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub form: Form,
}

impl Frame {
    fn height(self) -> i32 {
        match self.form {
            Form::Large => 3,
            Form::Compact => 1,
        }
    }

    /// The cells that a start arrow takes, to the left of the box.
    pub fn start_arrow_width(self) -> i32 {
        match self.form {
            Form::Large => 2,
            Form::Compact => 1,
        }
    }

    /// The columns in which edges may meet it from above and below.
    pub fn port_columns(self) -> Range<i32> {
        match self.form {
            Form::Large => self.x + 1..self.right(),
            Form::Compact => self.x + 1..self.right() + 1,
        }
    }

    /// Its last column.
    pub fn right(self) -> i32 {
        self.x + self.width - 1
    }

    /// The row of its name.
    pub fn middle(self) -> i32 {
        self.y + self.height() / 2
    }

    /// Its last row.
    pub fn bottom(self) -> i32 {
        self.y + self.height() - 1
    }

    pub fn contains(self, point: Point) -> bool {
        (self.x..=self.right()).contains(&point.x) && (self.y..=self.bottom()).contains(&point.y)
    }

    pub fn ports(self) -> impl Iterator<Item = Port> {
        let port = |x, y, side| Port { at: Point::new(x, y), side };
        let right = port(self.right(), self.middle(), Direction::Right);
        let left = port(self.x, self.middle(), Direction::Left);
        let below_and_above = self.port_columns().flat_map(move |x| {
            [port(x, self.bottom(), Direction::Down), port(x, self.y, Direction::Up)]
        });
        [right, left].into_iter().chain(below_and_above)
    }

    /// How far a point is from the ring of cells around the box, across and down.
    pub fn distance(self, point: Point) -> (i32, i32) {
        let across = (self.x - 1 - point.x).max(point.x - self.right() - 1);
        let down = (self.y - 1 - point.y).max(point.y - self.bottom() - 1);
        (across.max(0), down.max(0))
    }
}

/// The cells kept for a name or a label: never none, and never so many that a sum overflows.
pub(super) fn room_for(text: &str) -> i32 {
    text.width().clamp(1, 1 << 16) as i32
}
