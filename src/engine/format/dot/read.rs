//! Nodes and edges become a machine.

use super::parse::{Digraph, Edge, Node, parse};
use super::tokens::{Token, Tokens};
use crate::format::draft::Draft;
use crate::format::label::Dialect;
use crate::format::reading::{ReadOptions, Reading};
use crate::machine::position::Position;
use crate::{Error, Result, StateId, WarningKind};

/// The longest opening is `strict digraph name {`.
pub(in crate::format) fn recognises(text: &str) -> bool {
    let opening: Vec<Token> =
        Tokens::new(text).take(4).flatten().map(|located| located.token).collect();
    let names_a_graph = |token: &Token| token.is_keyword("digraph") || token.is_keyword("graph");
    opening.iter().take(2).any(names_a_graph) && opening.contains(&Token::Sign('{'))
}

pub(in crate::format) fn read(text: &str, options: &ReadOptions) -> Result<Reading> {
    let graph = parse(text)?;
    let mut draft = Draft::new(Dialect::Picture, options);
    let states = add_states(&mut draft, &graph);
    turn_positions_to_pixels(&mut draft);
    if draft.accepting.is_empty() && is_mealy(&graph, &states) {
        return Err(Error::file(
            "each label is input/output, so this is a Mealy machine, not a finite automaton",
        ));
    }
    for edge in &graph.edges {
        // A node that an edge enters is always a state.
        let Some(to) = states[edge.to] else { continue };
        match states[edge.from] {
            Some(from) => add_transitions(&mut draft, from, edge, to)?,
            None => draft.starts.push(to),
        }
    }
    if draft.accepting.is_empty() {
        draft.warn(None, WarningKind::NoAcceptingInDot);
    }
    draft.finish("draw an arrow to it from a node with shape=point")
}

/// Gives the state for each node, and `None` for one that is only the tail of a start arrow.
fn add_states(draft: &mut Draft, graph: &Digraph) -> Vec<Option<StateId>> {
    let mut is_tail: Vec<bool> = graph.nodes.iter().map(is_unseen).collect();
    for edge in &graph.edges {
        is_tail[edge.to] = false;
        let label = edge.attributes.text("label");
        if !label.trim().is_empty() && label != "start" {
            is_tail[edge.from] = false;
        }
    }
    let mut states = Vec::new();
    for (node, is_tail) in graph.nodes.iter().zip(is_tail) {
        states.push(if is_tail { None } else { Some(add_state(draft, node)) });
    }
    states
}

fn is_unseen(node: &Node) -> bool {
    matches!(node.attributes.text("shape"), "none" | "point" | "plaintext" | "plain")
        || node.attributes.text("style").contains("invis")
        || node.name.is_empty()
}

fn add_state(draft: &mut Draft, node: &Node) -> StateId {
    let attributes = &node.attributes;
    let state = draft.state(&node.name);
    let label = attributes.text("label");
    // `\N` stands for the node's own name.
    if !label.is_empty() && label != r"\N" {
        draft.rename(state, label);
    }
    if attributes.text("root") == "true" {
        draft.starts.push(state);
    }
    if attributes.text("shape").starts_with("double") || attributes.text("peripheries") == "2" {
        draft.accepting.push(state);
    }
    // A `!` pins the node.
    let coordinates = attributes.text("pos").trim_end_matches('!').split_once(',');
    if let Some(position) = coordinates.and_then(|(x, y)| Position::parse(x, y)) {
        draft.positions.insert(state, position);
    }
    state
}

/// In Graphviz `y` grows upwards. It writes positions in points, but people type them in inches.
fn turn_positions_to_pixels(draft: &mut Draft) {
    const POINTS_PER_INCH: f64 = 72.0;
    const MOST_INCHES: f64 = 30.0;
    const MARGIN: f64 = 100.0;
    let positions = || draft.positions.values();
    let left = positions().map(|position| position.x).fold(f64::MAX, f64::min);
    let top = positions().map(|position| position.y).fold(f64::MIN, f64::max);
    let is_in_inches = positions().all(|at| (at.x - left).max(top - at.y) <= MOST_INCHES);
    let scale = if is_in_inches { POINTS_PER_INCH } else { 1.0 };
    for position in draft.positions.values_mut() {
        position.x = MARGIN + (position.x - left) * scale;
        position.y = MARGIN + (top - position.y) * scale;
    }
}

/// Whether there are transitions, and each is labelled `input/output`.
fn is_mealy(graph: &Digraph, states: &[Option<StateId>]) -> bool {
    let has_output = |edge: &Edge| match edge.attributes.text("label").split_once('/') {
        Some((input, output)) => !input.is_empty() && !output.is_empty(),
        None => false,
    };
    let mut transitions = graph.edges.iter().filter(|edge| states[edge.from].is_some()).peekable();
    transitions.peek().is_some() && transitions.all(has_output)
}

/// One for each line of the edge's label.
fn add_transitions(draft: &mut Draft, from: StateId, edge: &Edge, to: StateId) -> Result<()> {
    // Such an edge is there only to steer the layout.
    if edge.attributes.text("style").contains("invis") {
        return Ok(());
    }
    let label = match edge.attributes.get("label") {
        Some(" ") => " ",
        Some(label) => label.trim(),
        None => {
            draft.warn(Some(edge.line), WarningKind::UnlabelledEdge);
            ""
        }
    };
    for part in label.split('\n') {
        draft.typed_edge(from, part, to, edge.line)?;
    }
    Ok(())
}
