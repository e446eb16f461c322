//! Slots become boxes of real sizes, with space between them for the edges.

use super::graph::{Edge, Graph, Slot};
use super::grid::{Frame, room_for};
use super::options::Form;

/// A loop stands this far out from its node.
const LOOP_ROWS: i32 = 2;
/// An edge that runs straight down has a cell of wire, its label and its arrowhead.
const UPRIGHT_EDGE_ROWS: i32 = 3;

/// One way to space a graph.
#[derive(Clone, Copy)]
pub(super) struct Looseness {
    /// 0 for the tightest spacing, and each step up loosens it.
    pub room: i32,
    /// Loops usually face away from the middle of the picture, where fewer edges pass. Facing in,
    /// they may share rows that are there anyway.
    pub loops_face_in: bool,
}

/// The boxes, on a board with a margin round them.
pub(super) struct Spacing {
    /// One for each node.
    pub frames: Vec<Frame>,
    /// For each node, whether a loop on it goes below and not above.
    pub loops_below: Vec<bool>,
    pub width: i32,
    pub height: i32,
}

impl Spacing {
    pub fn new(graph: &Graph, slots: &[Slot], form: Form, looseness: Looseness) -> Self {
        let Looseness { room, loops_face_in } = looseness;
        let box_width = match form {
            Form::Large => large_width,
            Form::Compact => compact_width,
        };
        let box_widths: Vec<i32> =
            (0..slots.len()).map(|node| box_width(graph, node, room)).collect();
        let mut columns = columns(graph, slots, &box_widths, form);

        let routed_edges = graph.edges.iter().filter(|edge| !edge.is_loop()).count() as i32;
        let margin = 3 + (routed_edges / 4).min(12);
        let label_widths = graph.edges.iter().map(|edge| room_for(&edge.look.text));
        let longest_label = label_widths.max().unwrap_or(0);

        let mut left = margin + longest_label.min(40);
        for column in &mut columns {
            column.left = left;
            left += column.width + column.gap_after + 2 * room;
        }

        let lowest_row = slots.iter().map(|slot| slot.row).max().unwrap_or(0);
        let loops_below: Vec<bool> =
            slots.iter().map(|slot| (2 * slot.row > lowest_row) != loops_face_in).collect();
        let tops = match form {
            Form::Large => (0..=lowest_row).map(|row| row * (3 + room / 2)).collect(),
            Form::Compact => compact_tops(graph, slots, &loops_below, room),
        };

        let mut frames = Vec::new();
        for (slot, width) in slots.iter().zip(box_widths) {
            let column = &columns[slot.column as usize];
            let x = column.left + (column.width - width) / 2;
            frames.push(Frame { x, y: margin + tops[slot.row as usize], width, form });
        }

        let right = frames.iter().map(|frame| frame.right() + 1).max().unwrap_or(0);
        let bottom = frames.iter().map(|frame| frame.bottom() + 1).max().unwrap_or(0);
        let width = right + margin + longest_label;
        Spacing { frames, loops_below, width, height: bottom + margin }
    }
}

#[derive(Clone)]
struct Column {
    left: i32,
    width: i32,
    gap_after: i32,
}

/// Each is as wide as its widest box, and far enough from the next for the labels between them.
fn columns(graph: &Graph, slots: &[Slot], box_widths: &[i32], form: Form) -> Vec<Column> {
    // A compact node's own first cell is wire, unless a sign needs it.
    let round_label = if form == Form::Compact { 2 } else { 3 };
    let count = slots.iter().map(|slot| slot.column as usize + 1).max().unwrap_or(0);
    let mut columns = vec![Column { left: 0, width: 0, gap_after: round_label + 1 }; count];
    for (slot, &width) in slots.iter().zip(box_widths) {
        let column = &mut columns[slot.column as usize];
        column.width = column.width.max(width);
    }
    for edge in graph.edges.iter().filter(|edge| !edge.is_loop()) {
        let from = slots[edge.from].column;
        let to = slots[edge.to].column;
        if from.abs_diff(to) <= 1 {
            let column = &mut columns[from.min(to) as usize];
            column.gap_after = column.gap_after.max(room_for(&edge.look.text) + round_label);
        }
    }
    columns
}

/// Where each half-row starts: as high as the nodes above, and what lies between, allow.
fn compact_tops(graph: &Graph, slots: &[Slot], loops_below: &[bool], room: i32) -> Vec<i32> {
    let loop_rows = |node: usize, below: bool| {
        let is_there = own_loop(graph, node).is_some() && loops_below[node] == below;
        if is_there { LOOP_ROWS } else { 0 }
    };
    let rows_between = |upper: usize, lower: usize| {
        let is_joined = graph.edges.iter().any(|edge| edge.touches(upper) && edge.touches(lower));
        let for_loops = loop_rows(upper, true) + loop_rows(lower, false) + 1;
        if is_joined { for_loops.max(UPRIGHT_EDGE_ROWS) } else { for_loops }
    };

    let lowest_row = slots.iter().map(|slot| slot.row).max().unwrap_or(0);
    let mut tops: Vec<i32> = Vec::new();
    for row in 0..=lowest_row {
        let mut top = tops.last().map_or(0, |above| above + 1 + room);
        for lower in (0..slots.len()).filter(|&node| slots[node].row == row) {
            for (upper, slot) in slots.iter().enumerate() {
                if slot.column == slots[lower].column && slot.row < row {
                    top = top.max(tops[slot.row as usize] + 1 + rows_between(upper, lower));
                }
            }
        }
        tops.push(top);
    }
    tops
}

fn own_loop(graph: &Graph, node: usize) -> Option<&Edge> {
    graph.edges.iter().find(|edge| edge.is_loop() && edge.from == node)
}

/// How many ports a node needs besides one at its side, with some to spare if there is room.
fn ports_needed(graph: &Graph, node: usize, room: i32) -> i32 {
    let edges = graph.edges.iter().filter(|edge| edge.touches(node) && !edge.is_loop());
    let degree = edges.count() as i32;
    let spare_ports = room.min(degree);
    degree + i32::from(graph.nodes[node].start) + spare_ports - 1
}

/// Wide enough for its name, its loop's label, and a port for each edge.
fn large_width(graph: &Graph, node: usize, room: i32) -> i32 {
    let ports = ports_needed(graph, node, room);
    let for_edges = match own_loop(graph, node) {
        // The loop takes one long side, and leaves the other for the ports.
        Some(own_loop) => (room_for(&own_loop.look.text) + 4).max(7).max(ports + 2),
        None => ports / 2 + 3,
    };
    for_edges.max(room_for(&graph.nodes[node].text) + 4)
}

/// The same for a node of one row, which has a cell for a sign and then its brackets.
fn compact_width(graph: &Graph, node: usize, room: i32) -> i32 {
    let look = &graph.nodes[node];
    let ports = ports_needed(graph, node, room);
    let for_edges = match own_loop(graph, node) {
        Some(own_loop) => (room_for(&own_loop.look.text) + 2).max(ports),
        None => ports / 2 + 1,
    };
    let for_name = room_for(&look.text) + if look.accepting { 4 } else { 2 };
    // Padding comes in pairs, so that the name stays in the middle.
    let padding = ((for_edges - for_name).max(0) + 1) / 2 * 2;
    1 + for_name + padding
}
