//! The panes that show a regex: its text with one part lit, and its tree.

use std::ops::Range;

use fsm_engine::regex::{Node, NodeId, Regex, Syntax};

use crate::scene::{Body, Link, Pane, Place, Span, Text, Tone, Tree, TreeNode, plain};
use crate::text::words;

/// A larger tree is drawn only round the node in focus.
const MOST_NODES: usize = 400;
/// How many characters show on each side of the lit part.
const CONTEXT: usize = 100;

/// The text, with a span lit and its far ends cut off.
pub fn lit_text(text: &str, span: Option<Range<usize>>) -> Text {
    let Some(span) = span else { return vec![plain(words::clip(text, 3 * CONTEXT))] };
    let before = &text[..span.start];
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((cut, _)) => format!("…{}", &before[cut..]),
        None => before.into(),
    };
    let after = words::clip(&text[span.end..], CONTEXT);
    let lit = if span.is_empty() { "ε".into() } else { words::clip(&text[span], CONTEXT) };
    vec![plain(before), Tone::Lit.on(lit), plain(after)]
}

/// A part of a regex, short enough for a sentence.
pub fn excerpt(regex: &Regex, node: NodeId, syntax: Syntax) -> String {
    match regex.subtree(node).len() {
        size if size > MOST_NODES => format!("a part of {}", words::count(size, "node")),
        _ => words::clip(&regex.print_node(node, syntax), 36),
    }
}

pub fn is_leaf(regex: &Regex, node: NodeId) -> bool {
    regex.node(node).children().next().is_none()
}

/// Operators go by their names in code, since a | or a · is lost among a tree's lines.
fn label(regex: &Regex, id: NodeId, syntax: Syntax) -> String {
    match regex.node(id) {
        Node::Concat(..) => "Concat".into(),
        Node::Union(..) => "Union".into(),
        Node::Star(_) => "Star".into(),
        Node::Plus(_) => "Plus".into(),
        Node::Optional(_) => "Optional".into(),
        Node::Repeat(_, min, Some(max)) if min == max => format!("{{{min}}}"),
        Node::Repeat(_, min, Some(max)) => format!("{{{min},{max}}}"),
        Node::Repeat(_, min, None) => format!("{{{min},}}"),
        _ => excerpt(regex, id, syntax),
    }
}

/// A node's name, and what is written on each side of it.
pub struct NodeLook {
    pub before: Text,
    pub name: Span,
    pub after: Text,
}

struct PlacedNode {
    id: NodeId,
    parent: Option<NodeId>,
    row: usize,
    look: NodeLook,
}

pub fn tree<'a>(
    regex: &Regex,
    focus: NodeId,
    syntax: Syntax,
    tone: impl Fn(NodeId) -> Tone,
    is_clickable: bool,
) -> Pane<'a> {
    let look = |id: NodeId| {
        let mut name = tone(id).on(label(regex, id, syntax));
        name.link = is_clickable.then_some(Link::Place(Place::Node(id.index())));
        NodeLook { before: Vec::new(), name, after: Vec::new() }
    };
    Pane::new("Parse tree", Body::Tree(tree_of(regex, focus, look)))
}

/// Nodes come children first, so those round the focus are a few whole or topless subtrees.
pub fn tree_of<'a>(regex: &Regex, focus: NodeId, look: impl Fn(NodeId) -> NodeLook) -> Tree<'a> {
    let last_first = regex.nodes().len().saturating_sub(MOST_NODES);
    let first = focus.index().saturating_sub(MOST_NODES / 2).min(last_first);
    let mut placed = Vec::new();
    for id in regex.nodes().skip(first).take(MOST_NODES) {
        placed.push(PlacedNode { id, parent: None, row: 0, look: look(id) });
    }
    for place in (0..placed.len()).rev() {
        let PlacedNode { id, row, .. } = placed[place];
        for child in regex.node(id).children().filter(|child| child.index() >= first) {
            placed[child.index() - first].parent = Some(id);
            placed[child.index() - first].row = row + 1;
        }
    }

    let rows = placed.iter().map(|node| node.row + 1).max().unwrap_or(0);
    let focus_row = placed[focus.index() - first].row;
    let nodes = move |rows: Range<usize>| {
        let in_rows = placed.iter().filter(|node| rows.contains(&node.row));
        let drawn = in_rows.map(|node| TreeNode {
            id: node.id.index(),
            parent: node.parent.map(NodeId::index),
            row: node.row,
            text: node.look.name.clone(),
            before: node.look.before.clone(),
            after: node.look.after.clone(),
            label: None,
            ending: None,
            in_focus: node.id == focus,
        });
        drawn.collect()
    };
    Tree { rows, focus_row, gutter: Box::new(|_| plain("")), nodes: Box::new(nodes) }
}

/// For a tree that is worked through bottom up: this node is lit, its parts are active, and those
/// still to come are faint.
pub fn bottom_up(regex: &Regex, current: Option<NodeId>) -> impl Fn(NodeId) -> Tone + use<> {
    let first_part = current.and_then(|node| regex.subtree(node).next());
    move |id| match current {
        Some(node) if id == node => Tone::Lit,
        Some(node) if id < node => Tone::Active.when(Some(id) >= first_part),
        _ => Tone::Faint,
    }
}
