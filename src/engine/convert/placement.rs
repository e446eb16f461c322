//! Where each piece of a regex's automaton goes: which numbers its states get, so that they count
//! from left to right, and where a textbook would draw them.

use super::construction::Construction;
use crate::regex::{Node, NodeId, Regex};

/// A piece's first state, and that state's column and half-row.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Place {
    pub first: u32,
    pub column: i32,
    pub row: i32,
    /// The state that the piece ends in. `sipser` pieces have no single one.
    pub exit: u32,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    /// Its states, not counting an exit that it may share.
    pub states: u32,
    pub columns: i32,
    pub rows: i32,
}

/// The size of every node's piece. It works bottom up.
pub(super) fn measure(regex: &Regex, construction: Construction) -> Vec<Size> {
    let mut sizes: Vec<Size> = Vec::with_capacity(regex.nodes().len());
    for id in regex.nodes() {
        let node = regex.node(id);
        let mut children = node.children().map(|child| sizes[child.index()]);
        let left = children.next().unwrap_or_default();
        let right = children.next().unwrap_or_default();
        let own = added_by(node, construction);
        let states = own.states + left.states + right.states;
        sizes.push(match node {
            // Branches lie one above the other, and all else lies side by side.
            Node::Union(..) => Size {
                states,
                columns: own.columns + left.columns.max(right.columns),
                rows: left.rows + right.rows,
            },
            _ => Size {
                states,
                columns: own.columns + left.columns + right.columns,
                rows: own.rows.max(left.rows).max(right.rows),
            },
        });
    }
    sizes
}

/// What a node adds around its children.
fn added_by(node: Node, construction: Construction) -> Size {
    use Construction::{Compact, Hopcroft, Sipser, Thompson};
    match (node, construction) {
        // The first part's exit, which is not the second's entry.
        (Node::Concat(..), Hopcroft) => Size { states: 1, columns: 1, rows: 1 },
        (Node::Concat(..), _) => Size { states: 0, columns: 0, rows: 1 },
        (Node::Char(_) | Node::Class(_), Sipser) => Size { states: 2, columns: 2, rows: 1 },
        (Node::Union(..), Thompson | Hopcroft) => Size { states: 3, columns: 2, rows: 1 },
        (Node::Star(_), Compact | Thompson | Hopcroft) => Size { states: 2, columns: 2, rows: 1 },
        _ => Size { states: 1, columns: 1, rows: 1 },
    }
}

/// The place of every node's piece. It works top down, which in a tree stored bottom up is
/// backwards.
pub(super) fn place(regex: &Regex, construction: Construction, sizes: &[Size]) -> Vec<Place> {
    let size = |id: NodeId| sizes[id.index()];
    // A child shares its parent's exit, unless it is given the state just after its own.
    let with_own_exit = |place: Place, id| Place { exit: place.first + size(id).states, ..place };
    let mut places = vec![Place::default(); sizes.len()];
    places[regex.root().index()].exit = size(regex.root()).states;
    for id in regex.nodes().rev() {
        let here = places[id.index()];
        let inside = Place { first: here.first + 1, column: here.column + 1, ..here };
        match regex.node(id) {
            Node::Concat(left, right) => {
                let left_place = with_own_exit(here, left);
                let joint = added_by(regex.node(id), construction);
                let first = left_place.exit + joint.states;
                let column = here.column + size(left).columns + joint.columns;
                places[left.index()] = left_place;
                places[right.index()] = Place { first, column, ..here };
            }
            Node::Union(left, right) => {
                let mut upper = Place { row: here.row - size(right).rows, ..inside };
                let mut lower = Place { row: here.row + size(left).rows, ..inside };
                lower.first += size(left).states;
                if construction.has_thompsons_rules() {
                    upper = with_own_exit(upper, left);
                    lower.first = upper.exit + 1;
                    lower = with_own_exit(lower, right);
                }
                places[left.index()] = upper;
                places[right.index()] = lower;
            }
            Node::Star(body) => places[body.index()] = with_own_exit(inside, body),
            Node::Plus(body) => places[body.index()] = with_own_exit(here, body),
            Node::Optional(body) => places[body.index()] = inside,
            _ => {}
        }
    }
    places
}
