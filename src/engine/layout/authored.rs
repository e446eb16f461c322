//! The places that a file gives its states: made complete, and snapped to columns and rows.

use std::f64::consts::{FRAC_PI_4, PI};

use super::graph::{Graph, Slot};
use crate::machine::position::Position;

/// The distance between neighbours, where a drawing has too few states to show one.
const USUAL_SPACING: f64 = 120.0;
/// States count as aligned if they are off by less than this share of the spacing.
const ALIGNED: f64 = 0.45;
/// A new state keeps this share of the spacing from every other.
const CLEARANCE: f64 = 0.7;
/// A new state keeps this far inside JFLAP's window, if the others do.
const PAGE_MARGIN: f64 = 30.0;
/// Enough for a chain of new states to straighten out between its ends.
const SETTLING_ROUNDS: usize = 30;

/// For each position, how far off the next is. The least comes first.
pub(super) fn nearest_distances(positions: &[Position]) -> Vec<f64> {
    let mut distances = Vec::new();
    for (node, position) in positions.iter().enumerate() {
        let others = positions.iter().enumerate().filter(|&(other, _)| other != node);
        distances.extend(others.map(|(_, &other)| position.distance(other)).reduce(f64::min));
    }
    distances.sort_by(f64::total_cmp);
    distances
}

/// How far a state usually is from its nearest neighbour.
pub(super) fn spacing(positions: &[Position]) -> f64 {
    let distances = nearest_distances(positions);
    distances.get(distances.len() / 2).copied().unwrap_or(USUAL_SPACING)
}

/// A position for every node. One that the file lacks, such as a new start or a state within a
/// word, goes among its neighbours.
pub(super) fn completed(graph: &Graph, given: &[Option<Position>]) -> Vec<Position> {
    let mut taken: Vec<Position> = given.iter().flatten().copied().collect();
    let clearance = (CLEARANCE * spacing(&taken)).max(2.0);
    let first = taken.first().copied().unwrap_or_default();
    let mut positions: Vec<Position> = given.iter().map(|known| known.unwrap_or(first)).collect();
    let new_nodes: Vec<usize> = (0..given.len()).filter(|&node| given[node].is_none()).collect();

    for _ in 0..SETTLING_ROUNDS {
        for &node in &new_nodes {
            positions[node] = among_neighbours(graph, &positions, node);
        }
    }
    for &node in &new_nodes {
        let side = if graph.nodes[node].start { PI } else { 0.0 };
        positions[node] = free_spot(positions[node], side, &taken, clearance);
        taken.push(positions[node]);
    }
    positions
}

fn among_neighbours(graph: &Graph, positions: &[Position], node: usize) -> Position {
    let mut sum = positions[node];
    let mut count = 1.0;
    for edge in graph.edges.iter().filter(|edge| edge.touches(node) && graph.holds(edge)) {
        let neighbour = positions[if edge.from == node { edge.to } else { edge.from }];
        sum = Position { x: sum.x + neighbour.x, y: sum.y + neighbour.y };
        count += 1.0;
    }
    Position { x: sum.x / count, y: sum.y / count }
}

/// Searches ever wider rings round the wish, each from this angle.
fn free_spot(wish: Position, first_angle: f64, taken: &[Position], clearance: f64) -> Position {
    let left = taken.iter().map(|other| other.x).fold(PAGE_MARGIN, f64::min);
    let top = taken.iter().map(|other| other.y).fold(PAGE_MARGIN, f64::min);
    let mut radius = 0.0;
    loop {
        for eighth in 0..8 {
            let spot = wish.towards(first_angle + f64::from(eighth) * FRAC_PI_4, radius);
            let is_on_page = spot.x >= left && spot.y >= top;
            if is_on_page && taken.iter().all(|other| other.distance(spot) >= clearance) {
                return spot;
            }
        }
        radius += clearance / 2.0;
    }
}

/// The same arrangement on a grid. Nothing changes sides, and no two nodes share a slot.
pub(super) fn snapped(positions: &[Position]) -> Vec<Slot> {
    let tolerance = ALIGNED * spacing(positions);
    let across: Vec<f64> = positions.iter().map(|position| position.x).collect();
    let down: Vec<f64> = positions.iter().map(|position| position.y).collect();
    // Two nodes that are very close are parted along the axis on which they differ more.
    let is_stacked = |a: usize, b: usize| (across[a] - across[b]).abs() < (down[a] - down[b]).abs();
    let columns = lines(&across, tolerance, |a, b| {
        (down[a] - down[b]).abs() < tolerance && !is_stacked(a, b)
    });
    let mut slots = vec![Slot::default(); positions.len()];
    for (column, members) in (0..).zip(&columns) {
        for &node in members {
            slots[node].column = column;
        }
    }

    let rows = lines(&down, tolerance, |a, b| slots[a].column == slots[b].column);
    let mut row = 0;
    let mut previous: &[usize] = &[];
    for members in &rows {
        let is_under_previous =
            |&node: &usize| previous.iter().any(|&above| slots[above].column == slots[node].column);
        row += if members.iter().any(is_under_previous) { 2 } else { 1 };
        for &node in members {
            slots[node].row = row;
        }
        previous = members;
    }
    slots
}

/// The nodes in groups of nearly equal coordinates, in order. Two that `clash` are never together.
fn lines(
    coordinates: &[f64],
    tolerance: f64,
    clash: impl Fn(usize, usize) -> bool,
) -> Vec<Vec<usize>> {
    let mut order: Vec<usize> = (0..coordinates.len()).collect();
    order.sort_by(|&a, &b| coordinates[a].total_cmp(&coordinates[b]));
    let mut lines: Vec<Vec<usize>> = Vec::new();
    for node in order {
        let has_place = |line: &[usize]| {
            coordinates[node] - coordinates[line[0]] <= tolerance
                && !line.iter().any(|&member| clash(member, node))
        };
        match lines.last_mut() {
            Some(line) if has_place(line) => line.push(node),
            _ => lines.push(vec![node]),
        }
    }
    lines
}
