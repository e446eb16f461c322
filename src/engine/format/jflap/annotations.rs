//! Reading what an author added to a drawing: state labels, bent arrows and notes.

use roxmltree::Node;

use super::xml::{child, child_text, descendants};
use crate::format::draft::Draft;
use crate::machine::annotations::{Annotations, Note};
use crate::machine::position::Position;

/// Version 7 keeps them with the states and transitions, and version 8 in lists of their own.
pub(super) fn read(root: Node, draft: &Draft) -> Annotations {
    let state = |id: Option<&str>| draft.find(id?.trim());
    let mut found = Annotations::default();
    for node in root.descendants() {
        match node.tag_name().name() {
            "state" => {
                let label = child_text(node, "label").filter(|label| !label.is_empty());
                if let (Some(state), Some(label)) = (state(node.attribute("id")), label) {
                    found.state_labels.insert(state, label.into());
                }
            }
            "transition" | "control_point" => {
                let ends = state(child_text(node, "from")).zip(state(child_text(node, "to")));
                let point = coordinates(node, "controlx", "controly").or_else(|| place_of(node));
                if let (Some(ends), Some(point)) = (ends, point) {
                    found.control_points.entry(ends).or_insert(point);
                }
            }
            _ => {}
        }
    }
    found.notes = descendants(root, "note").filter_map(note).collect();
    found
}

fn note(node: Node) -> Option<Note> {
    let text = child_text(node, "text").or_else(|| child_text(node, "value"))?;
    Some(Note { text: text.into(), position: place_of(node).unwrap_or_default() })
}

/// The element's `x` and `y`, if they make sense. Version 8 has them in a `point`.
pub(super) fn place_of(node: Node) -> Option<Position> {
    coordinates(child(node, "point").unwrap_or(node), "x", "y")
}

fn coordinates(node: Node, x: &str, y: &str) -> Option<Position> {
    Position::parse(child_text(node, x)?, child_text(node, y)?)
}
