//! What drawing gives: cells, and a map of what lies where.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::key::Key;
use crate::panes::PaneOnShow;
use crate::scene::Link;

pub struct Frame {
    pub buffer: Buffer,
    pub map: Map,
}

#[derive(Default)]
pub struct Map {
    pub panes: Vec<PaneOnShow>,
    pub links: Vec<(Rect, Link)>,
    /// Tabs and hints, which stand for keys.
    pub buttons: Vec<(Rect, Key)>,
}

/// What was drawn last lies on top.
fn topmost<T: Copy>(things: &[(Rect, T)], at: Position) -> Option<T> {
    things.iter().rev().find(|(area, _)| area.contains(at)).map(|&(_, thing)| thing)
}

impl Map {
    pub fn link_at(&self, at: Position) -> Option<Link> {
        topmost(&self.links, at)
    }

    pub fn button_at(&self, at: Position) -> Option<Key> {
        topmost(&self.buttons, at)
    }

    pub fn pane_at(&self, at: Position) -> Option<usize> {
        self.panes.iter().find(|pane| pane.area.contains(at)).map(|pane| pane.number)
    }
}
