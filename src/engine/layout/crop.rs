//! Cutting a finished wiring to size.

use super::board::Wiring;
use super::graph::Graph;
use super::grid::Point;

/// Cuts the empty margin away, and gives the width and height of what is left.
pub(super) fn crop(graph: &Graph, wiring: &mut Wiring) -> (usize, usize) {
    let points = outline(graph, wiring);
    let left = points.iter().map(|point| point.x).min().unwrap_or(0);
    let right = points.iter().map(|point| point.x + 1).max().unwrap_or(0);
    let top = points.iter().map(|point| point.y).min().unwrap_or(0);
    let bottom = points.iter().map(|point| point.y + 1).max().unwrap_or(0);
    for frame in &mut wiring.frames {
        frame.x -= left;
        frame.y -= top;
    }
    for route in &mut wiring.routes {
        route.label = route.label.shifted(-left, -top);
        for point in &mut route.path {
            *point = point.shifted(-left, -top);
        }
    }
    ((right - left) as usize, (bottom - top) as usize)
}

/// Points that reach as far each way as anything drawn does.
fn outline(graph: &Graph, wiring: &Wiring) -> Vec<Point> {
    let mut points = Vec::new();
    for (frame, look) in wiring.frames.iter().zip(&graph.nodes) {
        let arrow_width = if look.start { frame.start_arrow_width() } else { 0 };
        points.push(Point::new(frame.x - arrow_width, frame.y));
        points.push(Point::new(frame.right(), frame.bottom()));
    }
    for route in &wiring.routes {
        points.extend(&route.path);
        points.push(route.label);
        points.push(route.label.shifted(route.label_width - 1, 0));
    }
    points
}
