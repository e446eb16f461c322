//! Pointing at a state: which there are to point at, and what can be said of one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fsm_engine::{Label, StateId};
use rustc_hash::FxHashSet;

use super::figure::Figure;
use super::link::StateKey;
use super::pane::{Body, Scene};
use super::tone::{Text, Tone, plain};
use crate::text::words;

/// The search for a shortest string gives up after this many states, so that no frame waits on it.
const MOST_SEARCHED: usize = 2_000;

impl<'a> Scene<'a> {
    /// One for each machine, in the order of the panes.
    fn figures(&self) -> Vec<&Figure<'a>> {
        let mut figures: Vec<&Figure> = Vec::new();
        for pane in self.panes() {
            let figure = match &pane.body {
                Body::Table(table) => table.figure.as_ref(),
                Body::Diagram(figure) => Some(figure),
                _ => None,
            };
            let is_new = |new: &&Figure| figures.iter().all(|old| old.subject.id != new.subject.id);
            figures.extend(figure.filter(is_new));
        }
        figures
    }

    /// The next state on show, or the one before, going round all the machines.
    pub fn state_after(&self, current: Option<StateKey>, forwards: bool) -> Option<StateKey> {
        let figures = self.figures();
        let all = || {
            figures.iter().flat_map(|&figure| {
                (0..figure.count).map(move |index| (figure, figure.key(StateId::new(index))))
            })
        };
        let mut order: Box<dyn Iterator<Item = _>> = match forwards {
            true => Box::new(all().chain(all())),
            false => Box::new(all().chain(all()).rev()),
        };
        if let Some(current) = current {
            order.find(|&(_, key)| key == current)?;
        }
        let (_, next) = order.find(|(figure, key)| figure.shows(key.state))?;
        Some(next)
    }

    /// Has the tables and diagrams keep this state in view.
    pub fn bring_into_view(&mut self, key: StateKey) {
        let is_its = |figure: &Figure| figure.subject.id == key.machine && figure.shows(key.state);
        for pane in self.columns.iter_mut().flatten().chain(&mut self.diagrams) {
            match &mut pane.body {
                Body::Table(table) if table.figure.as_ref().is_some_and(is_its) => {
                    table.focus.0 = key.state.index();
                }
                Body::Diagram(figure) if is_its(figure) => figure.focus.insert(0, key.state),
                _ => {}
            }
        }
    }

    /// What the state stands for, and the shortest string that reaches it.
    pub fn describe(&self, key: StateKey) -> Option<Text> {
        let figure = self.figures().into_iter().find(|figure| figure.subject.id == key.machine)?;
        if !figure.shows(key.state) {
            return None;
        }
        let name = Tone::Pointed.on((figure.state)(key.state).name);
        let rest = format!(" {}. {}", role(figure, key.state), way_in(figure, key.state));
        Some(vec![plain("State "), name, plain(rest)])
    }
}

fn role(figure: &Figure, state: StateId) -> String {
    let look = (figure.state)(state);
    let mut facts = Vec::new();
    facts.extend((figure.meaning)(state));
    if facts.is_empty() && !look.note.is_empty() {
        facts.push(format!("stands for {}", look.note));
    }
    if look.start {
        facts.push("is the start".into());
    }
    let moves = (figure.moves)(state);
    let only_loops = !moves.is_empty() && moves.iter().all(|edge| edge.to == state);
    let acceptance = match look.accepting {
        true => "accepts",
        false if only_loops && !figure.is_growing => "is a trap that never accepts",
        false => "does not accept",
    };
    facts.push(acceptance.into());
    words::and(facts.into_iter())
}

fn way_in(figure: &Figure, target: StateId) -> String {
    let by = if figure.is_growing { " by the moves so far" } else { "" };
    match search(figure, target) {
        Search::Found(word) => {
            format!("The shortest string that reaches it{by} is {}.", words::string(&word))
        }
        Search::Unreachable => format!("No string reaches it{by}."),
        Search::GaveUp => "It is too far from the start to say which string reaches it.".into(),
        Search::NoStart => "There is no start yet.".into(),
    }
}

enum Search {
    Found(String),
    Unreachable,
    GaveUp,
    NoStart,
}

/// Dijkstra's algorithm, since a label may have any length. Of equals, the first in order wins.
fn search(figure: &Figure, target: StateId) -> Search {
    let is_start = |&state: &StateId| figure.shows(state) && (figure.state)(state).start;
    let likely = std::iter::once(figure.subject.machine.start());
    let others = (0..figure.count.min(MOST_SEARCHED)).map(StateId::new);
    let starts = likely.chain(others).filter(is_start);
    let mut queue: BinaryHeap<_> = starts.map(|start| Reverse((0, String::new(), start))).collect();
    if queue.is_empty() {
        return Search::NoStart;
    }

    let mut settled = FxHashSet::default();
    while let Some(Reverse((_, word, state))) = queue.pop() {
        if state == target {
            return Search::Found(word);
        }
        if !settled.insert(state) {
            continue;
        }
        if settled.len() > MOST_SEARCHED {
            return Search::GaveUp;
        }
        for edge in (figure.moves)(state) {
            if edge.tone != Tone::Hidden && !settled.contains(&edge.to) {
                let longer = format!("{word}{}", read_by(figure, edge.label));
                queue.push(Reverse((longer.chars().count(), longer, edge.to)));
            }
        }
    }
    Search::Unreachable
}

fn read_by(figure: &Figure, label: Label) -> String {
    let machine = &figure.subject.machine;
    match label {
        Label::Epsilon => String::new(),
        Label::Symbol(symbol) => machine.alphabet().spell_visibly(&[symbol]),
        Label::Word(word) => machine.alphabet().spell_visibly(machine.word(word)),
    }
}
