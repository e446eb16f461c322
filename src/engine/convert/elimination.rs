//! An automaton to a regex, by eliminating one state at a time.

use std::collections::{BTreeMap, BTreeSet};

use super::terms::{TermId, Terms};
use crate::algorithm::{Events, Work, iterate_events};
use crate::regex::{Node, Regex};
use crate::{Algorithm, Automaton, CharClass, Label, Limit, Result, StateId, limits};

/// A path through the state that is going, folded into one edge.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Bypass {
    /// Where the path starts.
    pub from: StateId,
    /// The state that is going.
    pub via: StateId,
    /// Where the path ends.
    pub to: StateId,
    /// The label into that state.
    pub into: TermId,
    /// The label on its loop, if it has one.
    pub around: Option<TermId>,
    /// The label out of it.
    pub out: TermId,
    /// The label that the direct edge had, if there was one.
    pub old: Option<TermId>,
    /// Its label now: `old | into around* out`, simplified.
    pub new: TermId,
}

/// A step of [`Elimination`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum EliminationEvent {
    /// A new start and a new end are added, useless states go, and these edges are left.
    Prepared(Vec<(StateId, TermId, StateId)>),
    /// This state goes next, since that lengthens the labels least.
    Picked(StateId),
    /// One path through it is replaced.
    Bypassed(Bypass),
    /// It is gone.
    Removed(StateId),
}

#[derive(Clone, Debug, Default)]
struct Links {
    own_loop: Option<TermId>,
    outgoing: BTreeMap<StateId, TermId>,
    sources: BTreeSet<StateId>,
    /// The sizes of the labels in and out, kept as sums so that a hub is cheap to weigh.
    size_in: usize,
    size_out: usize,
}

/// Eliminates states until one edge is left.
#[derive(Debug)]
pub struct Elimination {
    terms: Terms,
    links: Vec<Links>,
    /// States still to go, lightest first.
    queue: BTreeSet<((usize, usize), StateId)>,
    total_size: usize,
    events: Events<EliminationEvent>,
}

impl Elimination {
    /// Starts with the machine between a new start and a new end.
    pub fn new(machine: &Automaton) -> Result<Self> {
        let mut this = Elimination {
            terms: Terms::new(),
            links: vec![Links::default(); machine.state_count() + 2],
            queue: BTreeSet::new(),
            total_size: 0,
            events: Events::default(),
        };
        let useful = machine.useful();
        let states = || machine.states().filter(|state| useful[state.index()]);
        for state in states() {
            this.add_moves(machine, state, &useful);
            if machine.is_accepting(state) {
                this.add(state, Terms::EPSILON, this.end());
            }
            if state == machine.start() {
                this.add(this.start(), Terms::EPSILON, state);
            }
            this.within_limits()?;
        }
        this.queue = states().map(|state| (this.weight(state), state)).collect();
        let edges = this.links.iter().enumerate().flat_map(|(from, links)| {
            let from = StateId::new(from);
            let onward = links.outgoing.iter().map(move |(&to, &label)| (from, label, to));
            links.own_loop.map(|label| (from, label, from)).into_iter().chain(onward)
        });
        this.events.emit(|| EliminationEvent::Prepared(edges.collect()));
        Ok(this)
    }

    /// The new start: the first id after the machine's own.
    pub fn start(&self) -> StateId {
        StateId::new(self.links.len() - 2)
    }

    /// The new accepting state: the id after that.
    pub fn end(&self) -> StateId {
        StateId::new(self.links.len() - 1)
    }

    /// A label as a regex.
    pub fn regex(&self, label: TermId) -> Result<Regex> {
        self.terms.regex(label)
    }

    fn add_moves(&mut self, machine: &Automaton, from: StateId, useful: &[bool]) {
        let mut classes: BTreeMap<StateId, Vec<&CharClass>> = BTreeMap::new();
        let mut others = Vec::new();
        for edge in machine.moves(from).iter().filter(|edge| useful[edge.to.index()]) {
            match edge.label {
                Label::Symbol(symbol) => {
                    classes.entry(edge.to).or_default().push(machine.alphabet().class(symbol))
                }
                Label::Word(word) => others.push((machine.word(word), edge.to)),
                Label::Epsilon => others.push((&[], edge.to)),
            }
        }
        for (to, classes) in classes {
            let label = self.terms.class(CharClass::union_of(classes));
            self.add(from, label, to);
        }
        for (word, to) in others {
            let symbols: Vec<_> = word
                .iter()
                .map(|&s| self.terms.class(machine.alphabet().class(s).clone()))
                .collect();
            let label = self.terms.concat(&symbols);
            self.add(from, label, to);
        }
    }

    /// Joins a label to whatever the edge has, and gives the old label and the new.
    fn add(&mut self, from: StateId, label: TermId, to: StateId) -> (Option<TermId>, TermId) {
        let old = self.remove(from, to);
        let new = old.map_or(label, |old| self.terms.union(old, label));
        let size = self.terms.size(new);
        self.total_size += size;
        if from == to {
            self.links[from.index()].own_loop = Some(new);
        } else {
            self.links[from.index()].outgoing.insert(to, new);
            self.links[from.index()].size_out += size;
            self.links[to.index()].sources.insert(from);
            self.links[to.index()].size_in += size;
        }
        (old, new)
    }

    fn remove(&mut self, from: StateId, to: StateId) -> Option<TermId> {
        let links = &mut self.links[from.index()];
        let label = if from == to { links.own_loop.take() } else { links.outgoing.remove(&to) }?;
        let size = self.terms.size(label);
        self.total_size -= size;
        if from != to {
            links.size_out -= size;
            self.links[to.index()].sources.remove(&from);
            self.links[to.index()].size_in -= size;
        }
        Some(label)
    }

    /// How many characters its going would add; then how many it would handle.
    fn weight(&self, state: StateId) -> (usize, usize) {
        let links = &self.links[state.index()];
        let (ins, outs) = (links.sources.len(), links.outgoing.len());
        let around = links.own_loop.map_or(0, |label| self.terms.size(label));
        let handled = links.size_in + links.size_out + around;
        (
            (links.size_in * outs + links.size_out * ins + around * ins * outs)
                .saturating_sub(handled),
            handled,
        )
    }

    /// Every label ends up in the result, so their sum foretells a result that is too long.
    fn within_limits(&self) -> Result<()> {
        if self.total_size > 2 * limits::REGEX_LENGTH {
            Err(Limit::RegexLength.into())
        } else {
            Ok(())
        }
    }

    fn eliminate(&mut self, via: StateId) -> Result<()> {
        let links = self.links[via.index()].clone();
        let neighbours: BTreeSet<_> =
            links.sources.iter().chain(links.outgoing.keys()).copied().collect();
        let waiting: Vec<_> =
            neighbours.into_iter().filter(|&s| self.queue.remove(&(self.weight(s), s))).collect();
        let around = self.remove(via, via);
        let star = around.map_or(Terms::EPSILON, |label| self.terms.star(label));
        for &from in &links.sources {
            let Some(into) = self.remove(from, via) else { continue };
            for (&to, &out) in &links.outgoing {
                let path = self.terms.concat(&[into, star, out]);
                let (old, new) = self.add(from, path, to);
                self.events.emit(|| {
                    EliminationEvent::Bypassed(Bypass {
                        from,
                        via,
                        to,
                        into,
                        around,
                        out,
                        old,
                        new,
                    })
                });
                self.within_limits()?;
            }
        }
        for &to in links.outgoing.keys() {
            self.remove(via, to);
        }
        for state in waiting {
            self.queue.insert((self.weight(state), state));
        }
        Ok(())
    }

    /// The label from the new start to the new end: once every other state has gone, the result.
    pub fn last_label(&self) -> Option<TermId> {
        self.links[self.start().index()].outgoing.get(&self.end()).copied()
    }
}

impl Work<EliminationEvent> for Elimination {
    fn events(&mut self) -> &mut Events<EliminationEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        if let Some((_, state)) = self.queue.pop_first() {
            self.events.emit(|| EliminationEvent::Picked(state));
            self.eliminate(state)?;
            self.events.emit(|| EliminationEvent::Removed(state));
            return Ok(());
        }
        if self.total_size > limits::REGEX_LENGTH {
            return Err(Limit::RegexLength.into());
        }
        self.events.end();
        Ok(())
    }
}

iterate_events!(Elimination, EliminationEvent);

impl Algorithm for Elimination {
    type Event = EliminationEvent;
    type Output = Regex;

    fn finish(mut self) -> Result<Regex> {
        self.drain()?;
        if let Some(label) = self.last_label() {
            return self.regex(label);
        }
        let mut empty = Regex::blank();
        empty.push(Node::Empty, 0..0)?;
        Ok(empty)
    }
}
