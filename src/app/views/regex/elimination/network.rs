//! The generalised NFA as it stands at each step: its states, and the regexes on its edges.

use std::collections::BTreeMap;

use fsm_engine::convert::{Elimination, TermId};
use fsm_engine::layout::{Graph, Look};
use fsm_engine::{Automaton, StateId};
use rustc_hash::FxHashSet;

use crate::lesson::{List, Marks, Now, Step, Track};
use crate::scene::ShownMachine;
use crate::text::words;
use crate::views::regex::spelling::Spelling;

/// The Edges pane lists this many states' edges, round the one that is going.
pub const MOST_LISTED_STATES: usize = 60;
/// How long a label may be in a diagram.
pub const IN_A_DIAGRAM: usize = 18;
/// Up to this many edges over the whole story, the diagram keeps a place for each from the start.
const MOST_EDGES_PLANNED: usize = 30;

type LabelledEdge = (StateId, TermId, StateId);

pub struct Network {
    pub given: ShownMachine,
    /// The two new states.
    pub start: StateId,
    pub end: StateId,
    start_name: String,
    end_name: String,
    /// By source, and then by target.
    pub labels: Vec<BTreeMap<StateId, Track<TermId>>>,
    pub removed: Marks<StateId>,
    pub picked: List<StateId>,
    /// The first graph, whose places every later one keeps.
    pub anchor: Graph,
    /// Each edge that is ever drawn, with the width of its widest label. It stops growing once it
    /// is past [`MOST_EDGES_PLANNED`].
    pub widest: BTreeMap<(StateId, StateId), usize>,
}

/// With as many primes as it takes.
fn unused_name(machine: &Automaton, stem: &str) -> String {
    let names = machine.states().map(|state| machine.name(state));
    let taken: FxHashSet<_> = names.filter(|name| name.starts_with(stem)).collect();
    let mut name = stem.to_string();
    while taken.contains(name.as_str()) {
        name.push('\'');
    }
    name
}

impl Network {
    pub fn new(machine: &Automaton, elimination: &Elimination) -> Self {
        Network {
            given: ShownMachine::new(machine),
            start: elimination.start(),
            end: elimination.end(),
            start_name: unused_name(machine, "in"),
            end_name: unused_name(machine, "out"),
            labels: vec![BTreeMap::new(); elimination.end().index() + 1],
            removed: Marks::default(),
            picked: List::default(),
            anchor: Graph::default(),
            widest: BTreeMap::new(),
        }
    }

    pub fn name(&self, state: StateId) -> String {
        if state == self.start {
            self.start_name.clone()
        } else if state == self.end {
            self.end_name.clone()
        } else {
            self.given.name(state)
        }
    }

    /// The state that has been picked and has not yet gone.
    pub fn going(&self, step: Step) -> Option<StateId> {
        self.picked.last_at(step).copied().filter(|&state| !self.removed.has(state, step))
    }

    /// Whether it is small enough for the diagram to keep a place for every edge.
    pub fn is_planned(&self) -> bool {
        self.labels.len() <= MOST_LISTED_STATES && self.widest.len() <= MOST_EDGES_PLANNED
    }

    pub fn set_label(&mut self, now: &mut Now, edge: LabelledEdge, spelling: Spelling) {
        /// About what the engine keeps for a label.
        const ENGINE_BYTES: usize = 128;
        now.keep(ENGINE_BYTES);
        let (from, label, to) = edge;
        self.labels[from.index()].entry(to).or_default().set(now, label);
        if self.is_planned() {
            self.keep_room(from, &spelling.text(label, IN_A_DIAGRAM), to, spelling);
        }
    }

    fn keep_room(&mut self, from: StateId, text: &str, to: StateId, spelling: Spelling) {
        let widest = self.widest.entry((from, to)).or_default();
        *widest = spelling.settings.glyphs.width(text).max(*widest);
    }

    /// The label of an edge of the given machine, if it has that edge.
    pub fn given_text(&self, from: StateId, to: StateId) -> Option<String> {
        let machine = &self.given.machine;
        if from.index() >= machine.state_count() {
            return None;
        }
        let (_, labels) = machine.edges(from).into_iter().find(|&(target, _)| target == to)?;
        Some(words::clip(&machine.joined_label(&labels), IN_A_DIAGRAM))
    }

    /// Only the states that wait for their turn stay.
    pub fn prepare(
        &mut self,
        now: &mut Now,
        edges: &[LabelledEdge],
        waiting: &FxHashSet<StateId>,
        spelling: Spelling,
    ) {
        for &edge in edges {
            self.set_label(now, edge, spelling);
        }
        let machine = self.given.machine.clone();
        for state in machine.states().filter(|state| !waiting.contains(state)) {
            self.removed.mark(now, state);
        }
        if !self.is_planned() {
            return;
        }
        for index in 0..self.labels.len() {
            let mut look = Look::new("");
            look.start = index == self.start.index();
            self.anchor.add_node(look);
        }
        for (from, _, to) in edges {
            self.anchor.add_edge(from.index(), to.index(), Look::new(""));
        }
        for edge in machine.transitions() {
            if self.is_planned() {
                let text = self.given_text(edge.from, edge.to).unwrap_or_default();
                self.keep_room(edge.from, &text, edge.to, spelling);
            }
        }
    }
}
