//! The panes that show a regex: its text with one part lit, and its tree.

use std::ops::Range;

use fsm_engine::regex::{Node, NodeId, Regex, Syntax};

use crate::scene::{Body, Pane, Text, Tone, Tree, TreeNode, plain};
use crate::text::words;

/// A larger tree is drawn only round the node in focus.
const MOST_NODES: usize = 400;
const CONTEXT: usize = 100;

/// The text, with a span lit and its far ends cut off.
pub fn lit_text(text: &str, span: Option<Range<usize>>) -> Text {
    let Some(span) = span else { return vec![plain(words::clip(text, 3 * CONTEXT))] };
    let before = &text[..span.start];
    let before = before
        .char_indices()
        .nth_back(CONTEXT)
        .map_or(before.into(), |(cut, _)| format!("…{}", &before[cut..]));
    let lit = if span.is_empty() { "ε".into() } else { words::clip(&text[span.clone()], CONTEXT) };
    vec![plain(before), Tone::Lit.on(lit), plain(words::clip(&text[span.end..], CONTEXT))]
}

/// A part of a regex, short enough for a sentence.
pub fn excerpt(regex: &Regex, node: NodeId, syntax: Syntax) -> String {
    match regex.subtree(node).len() {
        size if size > MOST_NODES => format!("a part of {}", words::count(size, "node")),
        _ => words::clip(&regex.print_node(node, syntax), 36),
    }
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
        Node::Repeat(_, min, max) => {
            format!("{{{min},{}}}", max.map(|max| max.to_string()).unwrap_or_default())
        }
        _ => excerpt(regex, id, syntax),
    }
}

/// Nodes come children first, so those round the focus are a few whole or topless subtrees.
pub fn tree<'a>(
    regex: &Regex,
    focus: NodeId,
    syntax: Syntax,
    tone: impl Fn(NodeId) -> Tone,
) -> Pane<'a> {
    let first = focus
        .index()
        .saturating_sub(MOST_NODES / 2)
        .min(regex.nodes().len().saturating_sub(MOST_NODES));
    let ids: Vec<NodeId> = regex.nodes().skip(first).take(MOST_NODES).collect();
    let mut places = vec![(None, 0); ids.len()];
    for &id in ids.iter().rev() {
        for child in regex.node(id).children().filter(|child| child.index() >= first) {
            places[child.index() - first] = (Some(id.index()), places[id.index() - first].1 + 1);
        }
    }
    let texts: Vec<_> = ids.iter().map(|&id| tone(id).on(label(regex, id, syntax))).collect();
    let (rows, focus_row) = (
        places.iter().map(|place| place.1 + 1).max().unwrap_or(0),
        places[focus.index() - first].1,
    );
    let nodes = move |rows: Range<usize>| {
        let node = |(index, &(parent, row)): (usize, &(Option<usize>, usize))| TreeNode {
            id: first + index,
            parent,
            row,
            text: texts[index].clone(),
            ending: None,
            in_focus: first + index == focus.index(),
        };
        places
            .iter()
            .enumerate()
            .filter(|(index, place)| rows.contains(&place.1) && texts[*index].tone != Tone::Hidden)
            .map(node)
            .collect()
    };
    Pane::new(
        "Parse tree",
        Body::Tree(Tree {
            rows,
            focus_row,
            gutter: Box::new(|_| plain("")),
            nodes: Box::new(nodes),
        }),
    )
}

/// For a tree that is worked through bottom up: this node lit, its parts active, the rest to come faint.
pub fn bottom_up(regex: &Regex, current: Option<NodeId>) -> impl Fn(NodeId) -> Tone + use<> {
    let first = current.and_then(|node| regex.subtree(node).next());
    move |id| match current {
        Some(node) if id == node => Tone::Lit,
        Some(node) if id < node => Tone::Active.when(Some(id) >= first),
        _ => Tone::Faint,
    }
}
