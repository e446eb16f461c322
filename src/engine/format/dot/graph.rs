//! A graph, built up by Graphviz's rules for defaults, subgraphs and repeated edges.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::attributes::Attributes;
use crate::format::picture::Budget;
use crate::{Result, Warning, WarningKind};

pub(super) struct Node {
    pub name: String,
    pub attributes: Attributes,
}

pub(super) struct Edge {
    pub line: usize,
    /// A place in [`Digraph::nodes`], as is `to`.
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
}

#[derive(Clone, Default)]
pub(super) struct Defaults {
    pub node: Attributes,
    pub edge: Attributes,
}

/// A named one can be opened again, and then has its nodes and defaults still.
#[derive(Default)]
pub(super) struct Subgraph {
    pub own_defaults: Defaults,
    /// The parts of [`Digraph::mentions`] that stand inside it.
    pub mentions: Vec<Range<usize>>,
}

/// What stands on one side of `->`.
pub(super) enum End {
    Nodes(Vec<usize>),
    Subgraph(usize),
}

#[derive(Default)]
pub(super) struct Digraph {
    /// It has at most one edge from a node to another.
    pub is_strict: bool,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub warnings: Vec<Warning>,
    pub subgraphs: Vec<Subgraph>,
    /// Each node, each time that it is named.
    pub mentions: Vec<usize>,
    node_ids: FxHashMap<String, usize>,
    subgraph_ids: FxHashMap<(Option<usize>, String), usize>,
    edge_ids: FxHashMap<(usize, usize, String), usize>,
}

impl Digraph {
    /// A node takes the defaults that hold where it is first named.
    pub fn node(&mut self, name: String, defaults: &Attributes) -> usize {
        let id = *self.node_ids.entry(name.clone()).or_insert(self.nodes.len());
        if id == self.nodes.len() {
            self.nodes.push(Node { name, attributes: defaults.clone() });
        }
        self.mentions.push(id);
        id
    }

    pub fn subgraph(&mut self, parent: Option<usize>, name: Option<String>) -> usize {
        let new = self.subgraphs.len();
        let id = name.map_or(new, |name| *self.subgraph_ids.entry((parent, name)).or_insert(new));
        if id == new {
            self.subgraphs.push(Subgraph::default());
        }
        id
    }

    pub fn members(&self, end: &End, budget: &mut Budget, line: usize) -> Result<Vec<usize>> {
        let subgraph = match end {
            End::Nodes(nodes) => return Ok(nodes.clone()),
            End::Subgraph(id) => &self.subgraphs[*id],
        };
        let mut members = Vec::new();
        for part in &subgraph.mentions {
            budget.spend(1 + part.len(), line)?;
            members.extend(&self.mentions[part.clone()]);
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    /// An edge that is there already only takes the attributes that were `given` with this one.
    pub fn add_edge(&mut self, edge: Edge, given: &Attributes) {
        let key = if self.is_strict { Some("") } else { given.get("key") };
        let new = self.edges.len();
        let id = key.map_or(new, |key| {
            *self.edge_ids.entry((edge.from, edge.to, key.into())).or_insert(new)
        });
        let Some(earlier) = self.edges.get_mut(id) else { return self.edges.push(edge) };
        if let (Some(old), Some(label)) = (earlier.attributes.get("label"), given.get("label"))
            && old != label
        {
            let reading = "replaces this edge's earlier label, as it does in Graphviz; \
                           to keep both, leave out `strict` and `key`";
            let doubt = WarningKind::Ambiguous { text: label.into(), reading: reading.into() };
            self.warnings.push(Warning::new(Some(edge.line), doubt));
        }
        earlier.attributes.override_with(given);
    }
}
