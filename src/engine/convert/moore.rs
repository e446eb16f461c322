//! Minimisation in rounds, as Moore gave it.
//!
//! Round 0 puts the states in two groups: those that do not accept, and those that do. Each later
//! round splits every group at once. Two members stay together only if each symbol leads both to
//! one group of the round before. When a round changes nothing, each group becomes one state.
//!
//! **Invariant.** After round k, two states share a group exactly when no string of up to k symbols
//! tells them apart.
//!
//! **Cost.** Fewer than n rounds for n states, and each looks at every move. The twin in
//! `fast/hopcroft.rs` finds the last groups in O(m log n) for m moves.
//!
//! **Example.** Take p a→ q a→ r a→ r, where r accepts. Round 0 gives {p q} {r}. In round 1, a
//! leads p to the first group and q to the second, which gives {p} {q} {r}. Round 2 changes
//! nothing.

use rustc_hash::FxHashMap;

use super::comparison::{Comparison, Merge, Preparation};
use crate::algorithm::{Events, Work, iterate_events};
use crate::options::Options;
use crate::{Algorithm, Automaton, Result, StateId};

/// A step of [`MooreRounds`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum MooreEvent {
    /// The DFA is made ready.
    Prepared(Preparation),
    /// A round ends, with other groups than the round before.
    #[non_exhaustive]
    Round {
        /// From 0.
        number: usize,
        /// Its groups, numbered from 0. The parts of an old group stand where it stood.
        groups: Vec<Vec<StateId>>,
    },
    /// The members of a group are compared. A group of one needs no such step.
    #[non_exhaustive]
    Compared {
        /// Its number in the latest round.
        group: usize,
        /// What it falls into: only itself, if its members agree on every symbol.
        parts: Vec<Vec<StateId>>,
    },
    /// A round ends, and has changed nothing.
    Stable,
    /// A group becomes a state of the result, or is left out.
    Merged(Merge),
}

/// Finds the minimal DFA in rounds. The result is that of [`Minimisation`](super::Minimisation).
///
/// ```
/// use fsm_engine::convert::{MooreEvent, MooreRounds, Options};
/// use fsm_engine::{Algorithm, regex::Regex};
/// let nfa = "aaa*".parse::<Regex>()?.to_nfa()?;
/// let mut rounds = MooreRounds::new(&nfa, Options::default())?;
/// let mut sizes = Vec::new();
/// for event in rounds.by_ref() {
///     if let MooreEvent::Round { groups, .. } = event? {
///         sizes.push(groups.len());
///     }
/// }
/// assert_eq!(sizes, [2, 3]);
/// assert_eq!(rounds.finish()?.state_count(), 3);
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct MooreRounds {
    comparison: Comparison,
    rounds_done: usize,
    /// Those of the latest round.
    groups: Vec<Vec<StateId>>,
    group_of: Vec<u32>,
    /// How many of them this round has compared, and the parts that those fell into.
    groups_compared: usize,
    parts: Vec<Vec<StateId>>,
    events: Events<MooreEvent>,
}

impl MooreRounds {
    /// A deterministic machine is taken as it stands. Any other is determinised first.
    pub fn new(machine: &Automaton, options: Options) -> Result<Self> {
        let comparison = Comparison::new(machine, options)?;
        Ok(MooreRounds {
            rounds_done: 0,
            groups: Vec::new(),
            group_of: vec![0; comparison.dfa.state_count()],
            groups_compared: 0,
            parts: Vec::new(),
            events: Events::default(),
            comparison,
        })
    }

    /// The deterministic machine that the events speak of, with the trap last if one is added.
    pub fn dfa(&self) -> &Automaton {
        &self.comparison.dfa
    }

    fn part_by_accepting(&mut self) {
        let states = self.comparison.states.iter();
        let (accepting, others): (Vec<StateId>, Vec<StateId>) =
            states.partition(|&&state| self.dfa().is_accepting(state));
        self.parts = vec![others, accepting];
        self.parts.retain(|part| !part.is_empty());
    }

    /// The group that each symbol leads a state to.
    fn signature(&self, state: StateId) -> Vec<u32> {
        let symbols = self.dfa().alphabet().symbols();
        symbols.map(|symbol| self.group_of[self.comparison.target(state, symbol).index()]).collect()
    }

    /// Members with one signature make one part.
    fn compare(&mut self, group: usize) {
        let mut parts: Vec<Vec<StateId>> = Vec::new();
        let mut part_with = FxHashMap::default();
        for &state in &self.groups[group] {
            let place = *part_with.entry(self.signature(state)).or_insert(parts.len());
            if place == parts.len() {
                parts.push(Vec::new());
            }
            parts[place].push(state);
        }
        if self.groups[group].len() > 1 {
            self.events.emit(|| MooreEvent::Compared { group, parts: parts.clone() });
        }
        self.parts.extend(parts);
    }

    /// Only now do the parts become the groups, so that a whole round judges by the same ones.
    fn end_round(&mut self) {
        self.groups = std::mem::take(&mut self.parts);
        for (group, members) in self.groups.iter().enumerate() {
            for member in members {
                self.group_of[member.index()] = group as u32;
            }
        }
        let number = self.rounds_done;
        self.events.emit(|| MooreEvent::Round { number, groups: self.groups.clone() });
        self.rounds_done += 1;
        self.groups_compared = 0;
    }
}

impl Work<MooreEvent> for MooreRounds {
    fn events(&mut self) -> &mut Events<MooreEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        if self.rounds_done == 0 {
            for step in self.comparison.preparations() {
                self.events.emit(|| MooreEvent::Prepared(step));
            }
            self.part_by_accepting();
            self.end_round();
        } else if self.groups_compared < self.groups.len() {
            self.compare(self.groups_compared);
            self.groups_compared += 1;
        } else if self.parts.len() > self.groups.len() {
            self.end_round();
        } else {
            self.events.emit(|| MooreEvent::Stable);
            for merge in self.comparison.merges(&self.groups) {
                self.events.emit(|| MooreEvent::Merged(merge));
            }
            self.events.end();
        }
        Ok(())
    }
}

iterate_events!(MooreRounds, MooreEvent);

impl Algorithm for MooreRounds {
    type Event = MooreEvent;
    type Output = Automaton;

    /// Unless the rounds have been watched to their end, Hopcroft's algorithm finds the groups.
    fn finish(self) -> Result<Automaton> {
        if self.events.has_ended() {
            self.comparison.merged(&self.groups)
        } else {
            self.comparison.merged_by_twin()
        }
    }
}
