//! What a graph's attributes draw.

use super::attributes::Attributes;
use super::graph::{self, Digraph};
use super::parse::parse;
use super::tokens::{Token, Tokens};
use crate::format::picture::{Arrow, Node, Picture};
use crate::format::reading::{ReadOptions, Reading};
use crate::format::several::choose;
use crate::machine::position::Position;
use crate::{Result, WarningKind};

/// The longest opening is `strict digraph name {`.
pub(in crate::format) fn recognises(text: &str) -> bool {
    let opening: Vec<Token> =
        Tokens::new(text).take(4).flatten().map(|located| located.token).collect();
    let names_a_graph = |token: &Token| token.is_keyword("digraph") || token.is_keyword("graph");
    opening.iter().take(2).any(names_a_graph) && opening.contains(&Token::Sign('{'))
}

pub(in crate::format) fn read(text: &str, options: &ReadOptions) -> Result<Reading> {
    let graph = choose(parse(text)?, options)?;
    let mut nodes: Vec<Node> = graph.nodes.iter().map(drawn_node).collect();
    turn_inches_to_points(&mut nodes);
    let arrows = drawn_arrows(&graph, &nodes);
    Picture { nodes, arrows, warnings: graph.warnings }.read(options, WarningKind::NoAcceptingInDot)
}

fn drawn_node(graph::Node { name, attributes }: &graph::Node) -> Node {
    let shape = attributes.text("shape").to_lowercase();
    let rings: u32 = attributes.text("peripheries").parse().unwrap_or(1);
    // dot2tex passes TikZ's styles on.
    let has_style = |style| attributes.text("style").split(',').any(|one| one.trim() == style);
    let label = attributes.text("label");
    // A `!` pins the node.
    let coordinates = attributes.text("pos").trim_end_matches('!').split_once(',');
    Node {
        id: name.clone(),
        // `\N` stands for the node's own name.
        text: if label == r"\N" { String::new() } else { label.into() },
        is_start: attributes.text("root") == "true" || has_style("initial"),
        is_accepting: shape.starts_with("double") || rings > 1 || has_style("accepting"),
        is_unseen: ["none", "point", "plaintext", "plain"].contains(&shape.as_str())
            || rings == 0
            || is_invisible(attributes)
            || name.is_empty(),
        position: coordinates.and_then(|(x, y)| Position::parse(x, y)),
    }
}

fn is_invisible(attributes: &Attributes) -> bool {
    attributes.text("style").contains("invis")
}

/// Graphviz writes positions in points, but people type them in inches.
fn turn_inches_to_points(nodes: &mut [Node]) {
    const POINTS_PER_INCH: f64 = 72.0;
    const MOST_INCHES: f64 = 30.0;
    let positions = || nodes.iter().filter_map(|node| node.position);
    let left = positions().map(|position| position.x).fold(f64::MAX, f64::min);
    let top = positions().map(|position| position.y).fold(f64::MIN, f64::max);
    if positions().all(|at| (at.x - left).max(top - at.y) <= MOST_INCHES) {
        for position in nodes.iter_mut().filter_map(|node| node.position.as_mut()) {
            position.x *= POINTS_PER_INCH;
            position.y *= POINTS_PER_INCH;
        }
    }
}

fn drawn_arrows(graph: &Digraph, nodes: &[Node]) -> Vec<Arrow> {
    let leaves_unseen = |edge: &graph::Edge| nodes[edge.from].is_unseen;
    let shows_start = graph.edges.iter().any(|e| leaves_unseen(e) && !is_invisible(&e.attributes));
    let mut arrows = Vec::new();
    for edge in &graph.edges {
        // An invisible edge only steers the layout, unless it is all that points at the start.
        if is_invisible(&edge.attributes) && (shows_start || !leaves_unseen(edge)) {
            continue;
        }
        let arrow = |from, to| Arrow { line: edge.line, from, to, label: label(&edge.attributes) };
        match edge.attributes.text("dir") {
            "back" => arrows.push(arrow(edge.to, edge.from)),
            "both" => arrows.extend([arrow(edge.from, edge.to), arrow(edge.to, edge.from)]),
            _ => arrows.push(arrow(edge.from, edge.to)),
        }
    }
    arrows
}

/// The first of an edge's labels that says anything. The others may be there only to make room.
fn label(attributes: &Attributes) -> Option<String> {
    let keys = ["label", "xlabel", "taillabel", "headlabel", "texlbl"];
    let mut labels = keys.iter().filter_map(|key| attributes.get(key));
    labels.find(|label| !label.trim().is_empty()).or(attributes.get("label")).map(String::from)
}
