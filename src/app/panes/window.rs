//! Scrolling: which part of a pane's content is on show.

/// How far the user has moved a pane from following the action.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scroll {
    pub across: i32,
    pub down: i32,
}

/// The part of some content that is on show, along one axis.
#[derive(Clone, Copy, Default)]
pub struct Window {
    pub first: usize,
    /// The scroll that was asked for, less what would go past an end.
    pub scroll: i32,
    pub more_before: bool,
    pub more_after: bool,
}

impl Window {
    /// Keeps `focus` in view, somewhat past the middle, unless scrolled away.
    pub fn following(focus: usize, length: usize, room: usize, scroll: i32) -> Self {
        let furthest = length.saturating_sub(room);
        let room_before_focus = room * 3 / 5;
        let unscrolled = focus.saturating_sub(room_before_focus).min(furthest);
        let first = unscrolled.saturating_add_signed(scroll as isize).min(furthest);
        Window {
            first,
            scroll: first as i32 - unscrolled as i32,
            more_before: first > 0,
            more_after: first < furthest,
        }
    }
}
