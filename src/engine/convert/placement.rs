//! Where each piece of a regex's automaton goes: which numbers its states get, so that they count
//! from left to right, and where a textbook would draw them.

use super::Construction;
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

pub(super) fn measure(regex: &Regex, construction: Construction) -> Vec<Size> {
    use Construction::*;
    let mut sizes: Vec<Size> = Vec::with_capacity(regex.nodes().len());
    for id in regex.nodes() {
        let node = regex.node(id);
        let mut children = node.children().map(|child| sizes[child.index()]);
        let (a, b) = (children.next().unwrap_or_default(), children.next().unwrap_or_default());
        // What the node adds around its children.
        let (states, columns) = match (node, construction) {
            (Node::Concat(..), _) => (0, 0),
            (Node::Char(_) | Node::Class(_), Sipser) => (2, 2),
            (Node::Union(..), Thompson) => (3, 2),
            (Node::Star(_), Compact | Thompson) => (2, 2),
            _ => (1, 1),
        };
        let (inner_columns, rows) = match node {
            Node::Union(..) => (a.columns.max(b.columns), a.rows + b.rows),
            _ => (a.columns + b.columns, a.rows.max(b.rows).max(1)),
        };
        sizes.push(Size {
            states: states + a.states + b.states,
            columns: columns + inner_columns,
            rows,
        });
    }
    sizes
}

/// Works top down, which in a tree stored bottom up is backwards.
pub(super) fn place(regex: &Regex, construction: Construction, sizes: &[Size]) -> Vec<Place> {
    let mut places = vec![Place::default(); sizes.len()];
    places[regex.root().index()].exit = sizes[regex.root().index()].states;
    let size = |id: NodeId| sizes[id.index()];
    for id in regex.nodes().rev() {
        let here = places[id.index()];
        let inside = Place { first: here.first + 1, column: here.column + 1, ..here };
        let with_own_exit =
            |place: Place, id| Place { exit: place.first + size(id).states, ..place };
        let children = match regex.node(id) {
            Node::Concat(a, _) => {
                let left = with_own_exit(here, a);
                [left, Place { first: left.exit, column: here.column + size(a).columns, ..here }]
            }
            Node::Union(a, b) => {
                let own_exits = construction == Construction::Thompson;
                let first = inside.first + size(a).states + u32::from(own_exits);
                let upper = Place { row: here.row - size(b).rows, ..inside };
                let lower = Place { first, row: here.row + size(a).rows, ..inside };
                if own_exits {
                    [with_own_exit(upper, a), with_own_exit(lower, b)]
                } else {
                    [upper, lower]
                }
            }
            Node::Star(a) => [with_own_exit(inside, a); 2],
            Node::Plus(a) => [with_own_exit(here, a); 2],
            _ => [inside; 2],
        };
        for (child, place) in regex.node(id).children().zip(children) {
            places[child.index()] = place;
        }
    }
    places
}
