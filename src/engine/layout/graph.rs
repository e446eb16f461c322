//! What is to be drawn.

use rustc_hash::FxHashSet;

use super::authored;
use crate::machine::position::Position;
use crate::{Automaton, Error, Limit, Result, StateId, limits, show};

/// How a node or an edge is drawn at one moment. Start from [`Look::new`], and set the fields.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Look {
    /// A node's name or an edge's label. Characters of no width, such as control characters, are
    /// not painted: [`show`] makes them visible.
    pub text: String,
    /// A node with an arrow into it.
    pub start: bool,
    /// A node with a double border, or double brackets.
    pub accepting: bool,
    /// Drawn with heavy lines, where there are such: a double border and brackets have none.
    pub heavy: bool,
    /// A sign before a node's name. It is painted only if it is one cell wide.
    pub sign: Option<char>,
}

impl Look {
    /// Plain, with this text.
    pub fn new(text: impl Into<String>) -> Self {
        Look { text: text.into(), ..Look::default() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub from: usize,
    pub to: usize,
    pub look: Look,
}

impl Edge {
    pub fn is_loop(&self) -> bool {
        self.from == self.to
    }

    pub fn touches(&self, node: usize) -> bool {
        self.from == node || self.to == node
    }
}

/// Where a node stands among the others, before any size is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Slot {
    pub column: i32,
    /// In half-rows: two nodes in one column are at least two apart.
    pub row: i32,
}

/// Nodes and labelled edges, ready to be laid out as a [`Diagram`](super::Diagram).
///
/// Take a machine's with [`Graph::of`], or build one up from `Graph::default()`. Nodes are numbered
/// from 0 in the order that they are added, and so are edges.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Graph {
    pub(crate) nodes: Vec<Look>,
    pub(crate) edges: Vec<Edge>,
    /// The places that were asked for. They count only if there is one for each node.
    pub(super) slots: Vec<Slot>,
    /// Where a file has the nodes, if the slots come from that; else empty.
    pub(crate) pixels: Vec<(i32, i32)>,
}

impl Graph {
    /// A machine's states, in order, with parallel edges joined under one label. They are placed as
    /// its file or its parse tree has them.
    pub fn of(machine: &Automaton) -> Result<Self> {
        if machine.state_count() > limits::DIAGRAM_STATES {
            return Err(Limit::Diagram.into());
        }
        let mut graph = Graph::default();
        for state in machine.states() {
            let mut look = Look::new(show(&machine.name(state)));
            look.start = state == machine.start();
            look.accepting = machine.is_accepting(state);
            graph.add_node(look);
        }
        for state in machine.states() {
            for (to, labels) in machine.edges(state) {
                graph.add_edge(state.index(), to.index(), Look::new(machine.joined_label(&labels)));
            }
        }
        if !graph.follow_file(machine, machine.states()) {
            graph.follow_tree(machine, machine.states());
        }
        Ok(graph)
    }

    /// Adds a node. A layout keeps room for this look's text and start arrow, and in the compact
    /// form for its double brackets, so give it the largest look that it will be painted with.
    pub fn add_node(&mut self, look: Look) {
        self.nodes.push(look);
    }

    /// Adds an edge between the nodes with these numbers, with room for this look's text.
    ///
    /// A pair of nodes takes one edge each way, and a node takes one loop, so join parallel edges
    /// under one label. [`Diagram::new`](super::Diagram::new) gives an error for a second edge, and
    /// for an edge whose node has not been added by then.
    pub fn add_edge(&mut self, from: usize, to: usize, look: Look) {
        self.edges.push(Edge { from, to, look });
    }

    /// Places the nodes as the parse tree suggests, if the machine came from a regex. `states` are
    /// the states that the nodes stand for, in order.
    ///
    /// This replaces any places asked for earlier. If the machine has no tree, or there is not one
    /// state of its own for each node, the layout chooses the places as usual.
    pub fn follow_tree(&mut self, machine: &Automaton, states: impl IntoIterator<Item = StateId>) {
        self.slots.clear();
        self.pixels.clear();
        let mut seen = FxHashSet::default();
        for state in states {
            match machine.0.slots.get(state.index()) {
                Some(&(column, row)) if seen.insert(state) => self.slots.push(Slot { column, row }),
                _ => {
                    self.slots.clear();
                    return;
                }
            }
        }
    }

    /// Places the nodes as the machine's file has them, and says whether it could. `states` are the
    /// states that the nodes stand for, in order. Add the edges first: a state that the file lacks,
    /// such as a new start, goes near those that it is joined to.
    ///
    /// It changes nothing, and gives `false`, if the file gave no positions, if there is not one
    /// state of its own for each node, or if there are too many nodes to draw.
    pub fn follow_file(
        &mut self,
        machine: &Automaton,
        states: impl IntoIterator<Item = StateId>,
    ) -> bool {
        let states: Vec<StateId> = states.into_iter().collect();
        let given: Vec<Option<Position>> =
            states.iter().map(|state| machine.0.positions.get(state.index()).copied()).collect();
        let count = self.nodes.len();
        let is_one_each = states.len() == count && FxHashSet::from_iter(&states).len() == count;
        if !is_one_each || count > limits::DIAGRAM_STATES || given.iter().all(Option::is_none) {
            return false;
        }
        self.pixels = authored::completed(self, &given).into_iter().map(Position::pixel).collect();
        self.slots = authored::snapped(&self.positions());
        true
    }

    /// Empty unless the graph follows a file.
    pub(crate) fn positions(&self) -> Vec<Position> {
        self.pixels.iter().copied().map(Position::of_pixel).collect()
    }

    /// Rewrites every name and label, as for a terminal that has only ASCII.
    pub fn respell(&mut self, spell: impl Fn(&str) -> String) {
        for look in &mut self.nodes {
            look.text = spell(&look.text);
        }
        for edge in &mut self.edges {
            edge.look.text = spell(&edge.look.text);
        }
    }

    /// Whether both ends of the edge are nodes of this graph.
    pub(super) fn holds(&self, edge: &Edge) -> bool {
        edge.from < self.nodes.len() && edge.to < self.nodes.len()
    }

    /// Refuses the edges that [`Graph::add_edge`] warns of.
    pub(super) fn check_edges(&self) -> Result<()> {
        let mut joined = FxHashSet::default();
        for edge in &self.edges {
            let Edge { from, to, .. } = edge;
            if !self.holds(edge) {
                let missing = from.max(to);
                return Err(Error::Invalid(format!(
                    "an edge runs from node {from} to node {to}, but there is no node {missing}"
                )));
            }
            if !joined.insert((from, to)) {
                return Err(Error::Invalid(format!(
                    "two edges run from node {from} to node {to}: join them under one label"
                )));
            }
        }
        Ok(())
    }
}
