//! An amount of room, in cells.

use ratatui::layout::Rect;

/// What a border takes of a pane's width, and of its height: a cell at each end.
pub const BORDERS: usize = 2;

/// Not a `Rect`, because content can be far larger than any screen.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extent {
    pub width: usize,
    pub height: usize,
}

impl Extent {
    pub fn of(area: Rect) -> Self {
        Extent { width: area.width.into(), height: area.height.into() }
    }

    pub fn fits(self, room: Extent) -> bool {
        self.width <= room.width && self.height <= room.height
    }

    /// The least that holds either.
    pub fn max(self, other: Extent) -> Self {
        Extent { width: self.width.max(other.width), height: self.height.max(other.height) }
    }

    /// The most that both hold.
    pub fn min(self, other: Extent) -> Self {
        Extent { width: self.width.min(other.width), height: self.height.min(other.height) }
    }

    pub fn with_border(self) -> Self {
        Extent { width: self.width + BORDERS, height: self.height + BORDERS }
    }

    pub fn without_border(self) -> Self {
        let inside = |length: usize| length.saturating_sub(BORDERS);
        Extent { width: inside(self.width), height: inside(self.height) }
    }

    /// How much of it shows in this room, from 0 to 1.
    pub fn share_shown(self, room: Extent) -> f64 {
        let shown = self.min(room);
        (shown.width * shown.height) as f64 / (self.width * self.height).max(1) as f64
    }
}
