//! What is to be drawn.

use crate::{Automaton, Limit, Result, StateId, limits, show};

/// How a state or an edge is drawn at one moment.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Look {
    /// A state's name or an edge's label.
    pub text: String,
    /// A state with an arrow into it.
    pub start: bool,
    /// A state with a double border.
    pub accepting: bool,
    /// Drawn with heavy lines.
    pub heavy: bool,
    /// A sign before a state's name.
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

/// A machine's states and joined edges, ready to be laid out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Graph {
    pub(crate) nodes: Vec<Look>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) slots: Vec<(i32, i32)>,
}

impl Graph {
    /// A machine's states, in order, with parallel edges joined under one label.
    pub fn of(machine: &Automaton) -> Result<Self> {
        if machine.state_count() > limits::DIAGRAM_STATES {
            return Err(Limit::Diagram.into());
        }
        let mut graph = Graph::default();
        for state in machine.states() {
            let (start, accepting) = (state == machine.start(), machine.is_accepting(state));
            graph.add_node(Look { start, accepting, ..Look::new(show(&machine.name(state))) });
        }
        for state in machine.states() {
            for (to, labels) in machine.edges(state) {
                graph.add_edge(state.index(), to.index(), Look::new(machine.joined_label(&labels)));
            }
        }
        graph.follow_tree(machine, machine.states());
        Ok(graph)
    }

    /// Adds a state. A layout keeps room for its look, which can change from one painting to the next.
    #[doc(hidden)]
    pub fn add_node(&mut self, look: Look) {
        self.nodes.push(look);
    }

    /// Adds an edge between two states that have been added. A pair of states takes one each way.
    #[doc(hidden)]
    pub fn add_edge(&mut self, from: usize, to: usize, look: Look) {
        self.edges.push(Edge { from, to, look });
    }

    /// Places the nodes as these states' parse tree suggests, if the machine came from a regex.
    #[doc(hidden)]
    pub fn follow_tree(&mut self, machine: &Automaton, states: impl IntoIterator<Item = StateId>) {
        self.slots = states
            .into_iter()
            .filter_map(|state| machine.0.slots.get(state.index()).copied())
            .collect();
    }

    /// Places the nodes where they lie in another graph of the same nodes, so that none jumps.
    #[doc(hidden)]
    pub fn follow(&mut self, other: &Graph) {
        self.slots = super::place::slots(other);
    }

    /// Rewrites every name and label.
    #[doc(hidden)]
    pub fn respell(&mut self, spell: impl Fn(&str) -> String) {
        let labels = self.edges.iter_mut().map(|edge| &mut edge.look);
        self.nodes.iter_mut().chain(labels).for_each(|look| look.text = spell(&look.text));
    }
}
