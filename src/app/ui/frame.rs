//! What drawing gives: cells, and a map of what lies where.

use ratatui::buffer::Buffer;

use crate::panes::PaneOnShow;

pub struct Frame {
    pub buffer: Buffer,
    pub map: Map,
}

#[derive(Default)]
pub struct Map {
    pub panes: Vec<PaneOnShow>,
}
