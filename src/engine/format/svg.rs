//! A picture for a homework sheet.

use unicode_width::UnicodeWidthStr;

use super::put;
use crate::layout::Graph;
use crate::layout::curves::{CHAR_WIDTH, Drawing, Point};
use crate::{Automaton, Limit, Result};

/// Choosing each curve looks at all the others.
const MOST_EDGES: usize = 400;

pub(super) fn escape_xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub(super) fn drawing(machine: &Automaton) -> Result<(Graph, Drawing)> {
    let graph = Graph::of(machine)?;
    if graph.edges.len() > MOST_EDGES {
        return Err(Limit::Diagram.into());
    }
    let drawing = Drawing::new(&graph);
    Ok((graph, drawing))
}

/// Left, top, width and height.
pub(super) fn bounds(graph: &Graph, drawing: &Drawing) -> [f64; 4] {
    let around =
        |(x, y): Point, across: f64, down: f64| [(x - across, y - down), (x + across, y + down)];
    let mut points: Vec<Point> = drawing
        .centres
        .iter()
        .flat_map(|&centre| around(centre, drawing.radius + 30.0, drawing.radius))
        .collect();
    for (curve, edge) in drawing.curves.iter().zip(&graph.edges) {
        points.extend(curve.samples());
        points.extend(around(curve.label, edge.look.text.width() as f64 * CHAR_WIDTH / 2.0, 10.0));
    }
    let extent = |pick: fn(&Point) -> f64| {
        points
            .iter()
            .map(pick)
            .fold((f64::MAX, f64::MIN), |(low, high), v| (low.min(v), high.max(v)))
    };
    let ((left, right), (top, bottom)) = (extent(|point| point.0), extent(|point| point.1));
    [left - 10.0, top - 10.0, right - left + 20.0, bottom - top + 20.0].map(f64::round)
}

pub(super) fn write(machine: &Automaton) -> Result<String> {
    let (graph, drawing) = drawing(machine)?;
    let ([left, top, width, height], radius) = (bounds(&graph, &drawing), drawing.radius);
    let mut out = String::new();
    put!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left} {top} {width} {height}" width="{width}" height="{height}">"#
    );
    put!(
        out,
        r#"<marker id="head" viewBox="0 0 10 8" refX="10" refY="4" markerWidth="8" markerHeight="6.4" orient="auto"><path d="M0 0L10 4L0 8L2 4z"/></marker>"#
    );
    put!(out, r#"<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="white"/>"#);
    put!(out, r#"<g fill="none" stroke="black" stroke-width="1.3">"#);
    for (look, (x, y)) in graph.nodes.iter().zip(&drawing.centres) {
        for radius in [radius].into_iter().chain(look.accepting.then_some(radius - 4.0)) {
            put!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#);
        }
        if look.start {
            put!(out, r#"<path d="M{:.1} {y:.1}h28" marker-end="url(#head)"/>"#, x - radius - 28.0);
        }
    }
    for curve in &drawing.curves {
        let [a, b, c, d] = curve.points.map(|(x, y)| format!("{x:.1} {y:.1}"));
        put!(out, r#"<path d="M{a}C{b} {c} {d}" marker-end="url(#head)"/>"#);
    }
    put!(
        out,
        "</g>\n<g font-family=\"Helvetica, Arial, sans-serif\" font-size=\"15\" text-anchor=\"middle\">"
    );
    let labels = graph
        .edges
        .iter()
        .map(|edge| &edge.look)
        .zip(drawing.curves.iter().map(|curve| &curve.label));
    for (look, (x, y)) in graph.nodes.iter().zip(&drawing.centres).chain(labels) {
        put!(out, r#"<text x="{x:.1}" y="{:.1}">{}</text>"#, y + 5.0, escape_xml(&look.text));
    }
    Ok(out + "</g>\n</svg>\n")
}
