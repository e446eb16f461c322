//! Which spacings are tried, and which wiring is kept.

use super::board::Wiring;
use super::crop::crop;
use super::graph::Graph;
use super::options::{Effort, Form};
use super::spacing::Looseness;
use super::squeeze::squeeze;
use super::wiring::{FEW_EDGES, Wirer};

const MOST_ROOM_ADDED: i32 = 3;
/// Once there is a compact wiring, the search for a better one ends after this many steps in all.
const POLISHING_STEPS: usize = 40_000;
/// With more edges, a wiring that has no crossings is good enough.
const MOST_EDGES_POLISHED: usize = 10;
/// What counts against a compact wiring, in columns of width. Screens are short of rows.
const ROW_COST: usize = 8;
const CROSSING_COST: usize = 7;
const WIRE_CELLS_PER_COLUMN: usize = 4;

/// `None` if the graph is too dense for this effort.
pub(super) fn wire(graph: &Graph, form: Form, effort: Effort) -> Option<Wiring> {
    let forward_or_alone = graph.edges.iter().filter(|edge| {
        let is_reply = || graph.edges.iter().any(|e| e.from == edge.to && e.to == edge.from);
        edge.from < edge.to || !is_reply()
    });
    if effort.rules_out(graph.nodes.len(), forward_or_alone.count()) {
        return None;
    }
    // Dense graphs would fail the tight spacings anyway.
    let routed_edges = graph.edges.iter().filter(|edge| !edge.is_loop()).count();
    let mean_degree = routed_edges * 2 / graph.nodes.len().max(1);
    let least_room = mean_degree.saturating_sub(2) as i32;

    let wirer = Wirer::new(graph, form, effort);
    match form {
        Form::Large => first_that_works(graph, wirer, least_room),
        Form::Compact => smallest(graph, wirer, (least_room - 2).max(0)),
    }
}

/// The tightest wiring, or the next roomier if that has fewer crossings.
fn first_that_works(graph: &Graph, mut wirer: Wirer, least_room: i32) -> Option<Wiring> {
    let with_room = |room| Looseness { room, loops_face_in: false };
    for room in least_room..=least_room + MOST_ROOM_ADDED {
        let Some(wiring) = wirer.wire(with_room(room)) else { continue };
        if wiring.crossings > 0
            && graph.edges.len() <= FEW_EDGES
            && let Some(roomier) = wirer.wire(with_room(room + 1))
            && roomier.crossings < wiring.crossings
        {
            return Some(roomier);
        }
        return Some(wiring);
    }
    None
}

/// A roomier wiring may squeeze to less than a tight one, so several are tried.
fn smallest(graph: &Graph, mut wirer: Wirer, least_room: i32) -> Option<Wiring> {
    let loop_sides: &[bool] = if wirer.can_turn_loops() { &[false, true] } else { &[false] };
    let mut found: Vec<(usize, Wiring)> = Vec::new();
    for room in least_room..=least_room + 2 * MOST_ROOM_ADDED {
        for &loops_face_in in loop_sides {
            let has_tried_enough = wirer.steps_taken() > POLISHING_STEPS || room > least_room + 2;
            if has_tried_enough && !found.is_empty() {
                break;
            }
            if let Some(mut wiring) = wirer.wire(Looseness { room, loops_face_in }) {
                let size = crop(graph, &mut wiring);
                squeeze(graph, &mut wiring, size);
                let size = crop(graph, &mut wiring);
                found.push((cost(&wiring, size), wiring));
            }
        }
        let is_untangled = found.iter().any(|(_, wiring)| wiring.crossings == 0);
        if is_untangled && graph.edges.len() > MOST_EDGES_POLISHED {
            break;
        }
    }
    found.into_iter().min_by_key(|(cost, _)| *cost).map(|(_, wiring)| wiring)
}

fn cost(wiring: &Wiring, (width, height): (usize, usize)) -> usize {
    let wire_cells: usize = wiring.routes.iter().map(|route| route.path.len()).sum();
    let clutter = CROSSING_COST * wiring.crossings + wire_cells / WIRE_CELLS_PER_COLUMN;
    width + ROW_COST * height + clutter
}
