//! A picture for a homework sheet.

use super::output::{escape_xml, put};
use crate::layout::Graph;
use crate::layout::curves::{Bounds, Drawing};
use crate::machine::position::Position;
use crate::{Automaton, Result};

const ARROWHEAD: &str = concat!(
    r#"<marker id="head" viewBox="0 0 10 8" refX="10" refY="4" "#,
    r#"markerWidth="8" markerHeight="6.4" orient="auto">"#,
    r#"<path d="M0 0L10 4L0 8L2 4z"/></marker>"#,
);
const FONT: &str = r#"font-family="Helvetica, Arial, sans-serif" font-size="15""#;

pub(super) fn write(machine: &Automaton) -> Result<String> {
    let drawing = Drawing::new(Graph::of(machine)?)?;
    let Bounds { left, top, width, height } = drawing.bounds();
    let view = format!(r#"viewBox="{left} {top} {width} {height}""#);
    let size = format!(r#"width="{width}" height="{height}""#);
    let mut out = String::new();
    put!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" {view} {size}>"#);
    put!(out, "{ARROWHEAD}");
    put!(out, r#"<rect x="{left}" y="{top}" {size} fill="white"/>"#);
    write_lines(&mut out, &drawing);
    write_texts(&mut out, &drawing);
    put!(out, "</svg>");
    Ok(out)
}

fn write_lines(out: &mut String, drawing: &Drawing) {
    let radius = drawing.circles.radius;
    put!(out, r#"<g fill="none" stroke="black" stroke-width="1.3">"#);
    for (look, Position { x, y }) in drawing.graph.nodes.iter().zip(&drawing.circles.centres) {
        put!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#);
        if look.accepting {
            let inner = radius - 4.0;
            put!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{inner:.1}"/>"#);
        }
        if look.start {
            let tail = x - radius - 28.0;
            put!(out, r#"<path d="M{tail:.1} {y:.1}h28" marker-end="url(#head)"/>"#);
        }
    }
    for curve in &drawing.curves {
        let [a, b, c, d] = curve.points.map(|Position { x, y }| format!("{x:.1} {y:.1}"));
        put!(out, r#"<path d="M{a}C{b} {c} {d}" marker-end="url(#head)"/>"#);
    }
    put!(out, "</g>");
}

fn write_texts(out: &mut String, drawing: &Drawing) {
    put!(out, r#"<g {FONT} text-anchor="middle">"#);
    for (look, &centre) in drawing.graph.nodes.iter().zip(&drawing.circles.centres) {
        write_text(out, &look.text, centre);
    }
    for (edge, curve) in drawing.graph.edges.iter().zip(&drawing.curves) {
        write_text(out, &edge.look.text, curve.label);
    }
    put!(out, "</g>");
}

fn write_text(out: &mut String, text: &str, centre: Position) {
    let baseline = centre.y + 5.0;
    put!(out, r#"<text x="{:.1}" y="{baseline:.1}">{}</text>"#, centre.x, escape_xml(text));
}
