//! Where a file puts a state.

/// A point of a drawing, in pixels. `y` grows downwards.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Position {
    pub x: f64,
    pub y: f64,
}

impl Position {
    /// No drawing is this large, so a coordinate beyond it is a mistake.
    const FURTHEST: f64 = 1e6;

    /// `None` unless both are numbers that a drawing could have.
    pub fn parse(x: &str, y: &str) -> Option<Position> {
        let coordinate = |text: &str| {
            let value: f64 = text.trim().parse().ok()?;
            (value.abs() <= Self::FURTHEST).then_some(value)
        };
        Some(Position { x: coordinate(x)?, y: coordinate(y)? })
    }

    pub fn towards(self, angle: f64, length: f64) -> Position {
        Position { x: self.x + angle.cos() * length, y: self.y + angle.sin() * length }
    }

    pub fn distance(self, other: Position) -> f64 {
        (self.x - other.x).hypot(self.y - other.y)
    }

    /// The nearest whole pixel, which unlike a position can be hashed.
    pub fn pixel(self) -> (i32, i32) {
        (self.x.round() as i32, self.y.round() as i32)
    }

    pub fn of_pixel((x, y): (i32, i32)) -> Position {
        Position { x: x.into(), y: y.into() }
    }
}
