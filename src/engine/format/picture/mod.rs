//! What Graphviz, TikZ and Mermaid share: each is parsed to nodes and arrows, and one set of rules
//! says what machine those show.

mod budget;
pub(super) mod html;
pub(super) mod labels;
mod machine;
mod marks;

use crate::Warning;
use crate::machine::position::Position;

pub(super) use budget::Budget;
pub(super) use marks::{says_accept, says_start};

#[derive(Default)]
pub(super) struct Picture {
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
    /// The doubts that came up in parsing.
    pub warnings: Vec<Warning>,
}

#[derive(Default)]
pub(super) struct Node {
    /// What the file calls it.
    pub id: String,
    /// What is written in it.
    pub text: String,
    pub is_start: bool,
    pub is_accepting: bool,
    /// It has no outline, so it may be only the loose end of an arrow.
    pub is_unseen: bool,
    /// In pixels from any origin, with `y` growing upwards.
    pub position: Option<Position>,
}

pub(super) struct Arrow {
    pub line: usize,
    /// A place in [`Picture::nodes`], as is `to`.
    pub from: usize,
    pub to: usize,
    /// Each of its lines is a label of its own.
    pub label: Option<String>,
}

impl Picture {
    /// Gives its place.
    pub fn add_node(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}

impl Node {
    fn name(&self) -> &str {
        if self.text.is_empty() { &self.id } else { &self.text }
    }
}

impl Arrow {
    fn text(&self) -> &str {
        self.label.as_deref().unwrap_or("").trim()
    }
}
