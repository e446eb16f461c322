//! An amount of room, in cells.

/// What a border takes of a pane's width, and of its height: a cell at each end.
pub const BORDERS: usize = 2;

/// Not a `Rect`, because content can be far larger than any screen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extent {
    pub width: usize,
    pub height: usize,
}
