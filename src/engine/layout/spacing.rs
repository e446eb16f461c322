//! Slots become boxes of real sizes, with space between them for the edges.

use super::graph::{Graph, Slot};
use super::grid::{Frame, room_for};

/// The boxes, on a board with a margin round them.
pub(super) struct Spacing {
    /// One for each node.
    pub frames: Vec<Frame>,
    pub width: i32,
    pub height: i32,
}

impl Spacing {
    /// `room` is 0 for the tightest spacing, and each step up loosens it.
    pub fn new(graph: &Graph, slots: &[Slot], room: i32) -> Self {
        let box_widths: Vec<i32> =
            (0..slots.len()).map(|node| box_width(graph, node, room)).collect();
        let mut columns = columns(graph, slots, &box_widths);

        let routed_edges = graph.edges.iter().filter(|edge| !edge.is_loop()).count() as i32;
        let margin = 3 + (routed_edges / 4).min(12);
        let label_widths = graph.edges.iter().map(|edge| room_for(&edge.look.text));
        let longest_label = label_widths.max().unwrap_or(0);

        let mut left = margin + longest_label.min(40);
        for column in &mut columns {
            column.left = left;
            left += column.width + column.gap_after + 2 * room;
        }

        let half_row = 3 + room / 2;
        let mut frames = Vec::new();
        for (slot, width) in slots.iter().zip(box_widths) {
            let column = &columns[slot.column as usize];
            let x = column.left + (column.width - width) / 2;
            let y = margin + slot.row * half_row;
            frames.push(Frame { x, y, width });
        }

        let right = frames.iter().map(|frame| frame.right() + 1).max().unwrap_or(0);
        let bottom = frames.iter().map(|frame| frame.bottom() + 1).max().unwrap_or(0);
        Spacing { frames, width: right + margin + longest_label, height: bottom + margin }
    }
}

#[derive(Clone)]
struct Column {
    left: i32,
    width: i32,
    gap_after: i32,
}

/// Each is as wide as its widest box, and far enough from the next for the labels between them.
fn columns(graph: &Graph, slots: &[Slot], box_widths: &[i32]) -> Vec<Column> {
    let count = slots.iter().map(|slot| slot.column as usize + 1).max().unwrap_or(0);
    let mut columns = vec![Column { left: 0, width: 0, gap_after: 4 }; count];
    for (slot, &width) in slots.iter().zip(box_widths) {
        let column = &mut columns[slot.column as usize];
        column.width = column.width.max(width);
    }
    for edge in graph.edges.iter().filter(|edge| !edge.is_loop()) {
        let from = slots[edge.from].column;
        let to = slots[edge.to].column;
        if from.abs_diff(to) <= 1 {
            let column = &mut columns[from.min(to) as usize];
            column.gap_after = column.gap_after.max(room_for(&edge.look.text) + 3);
        }
    }
    columns
}

/// Wide enough for its name, its loop's label, and a port for each edge.
fn box_width(graph: &Graph, node: usize, room: i32) -> i32 {
    let look = &graph.nodes[node];
    let edges = || graph.edges.iter().filter(|edge| edge.touches(node));
    let degree = edges().filter(|edge| !edge.is_loop()).count() as i32;
    let spare_ports = room.min(degree);
    let ports = degree + i32::from(look.start) + spare_ports - 1;
    let for_edges = match edges().find(|edge| edge.is_loop()) {
        // The loop takes one long side, and leaves the other for the ports.
        Some(own_loop) => (room_for(&own_loop.look.text) + 4).max(7).max(ports + 2),
        None => ports / 2 + 3,
    };
    for_edges.max(room_for(&look.text) + 4)
}
