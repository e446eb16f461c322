//! Minimisation by splitting groups, as lectures teach it.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Options, hopcroft};
use crate::algorithm::{Events, Work, iterate_events};
use crate::machine::reach::Incoming;
use crate::machine::sets::SetList;
use crate::{Algorithm, Automaton, Builder, Label, Result, StateId, Symbol, Transition};

/// The members of a group that agree on where a symbol leads.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// Its group number from now on. The first part keeps the old one.
    pub group: usize,
    /// Its states, in order.
    pub members: Vec<StateId>,
    /// The group that the symbol leads them to, or `None` for the error state.
    pub leads_to: Option<usize>,
}

/// A step of [`Minimisation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum MinimisationEvent {
    /// These states go, since nothing reaches them.
    Unreachable(Vec<StateId>),
    /// These states go, since they have no way to acceptance.
    Dead(Vec<StateId>),
    /// The first groups, numbered from 0: those that do not accept, if any, and those that do.
    Groups(Vec<Vec<StateId>>),
    /// A group's members disagree on a symbol.
    #[non_exhaustive]
    Split {
        /// What they disagree on.
        symbol: Symbol,
        /// What the group falls into.
        parts: Vec<Part>,
    },
    /// No group can be split.
    Stable,
    /// A group becomes a state of the result.
    #[non_exhaustive]
    Merged {
        /// The group's number.
        group: usize,
        /// The state that it becomes.
        state: StateId,
    },
}

/// Finds the minimal DFA. Its states are named M0, M1…, and the trap comes last.
#[derive(Debug)]
pub struct Minimisation {
    dfa: Automaton,
    partial: bool,
    started: bool,
    /// `None` for a state that has gone, which counts as the error state.
    group_of: Vec<Option<u32>>,
    groups: Vec<Vec<StateId>>,
    next: usize,
    /// How many groups in a row were found to agree.
    unsplit: usize,
    events: Events<MinimisationEvent>,
}

impl Minimisation {
    /// A deterministic machine is taken as it stands. Any other is determinised first.
    pub fn new(machine: &Automaton, options: Options) -> Result<Self> {
        Ok(Minimisation {
            dfa: machine.determinised(options)?,
            partial: options.partial,
            started: false,
            group_of: Vec::new(),
            groups: Vec::new(),
            next: 0,
            unsplit: 0,
            events: Events::default(),
        })
    }

    /// The deterministic machine that the events speak of.
    pub fn dfa(&self) -> &Automaton {
        &self.dfa
    }

    /// The shortest string that is accepted from exactly one of two states of [`Self::dfa`], among
    /// those that begin with this symbol.
    pub fn telling_string(
        &self,
        first: StateId,
        second: StateId,
        symbol: Symbol,
    ) -> Option<String> {
        let accepts =
            |state: Option<StateId>| state.is_some_and(|state| self.dfa.is_accepting(state));
        let start = (self.target(first, symbol), self.target(second, symbol));
        let mut came_from = FxHashMap::from_iter([(start, None)]);
        let mut queue = VecDeque::from([start]);
        while let Some(pair) = queue.pop_front() {
            if accepts(pair.0) != accepts(pair.1) {
                let steps =
                    std::iter::successors(came_from[&pair], |(before, _)| came_from[before]);
                let mut word: Vec<Symbol> =
                    steps.map(|(_, symbol)| symbol).chain([symbol]).collect();
                word.reverse();
                return Some(self.dfa.alphabet().spell_visibly(&word));
            }
            for symbol in self.dfa.alphabet().symbols() {
                let next = (
                    pair.0.and_then(|s| self.target(s, symbol)),
                    pair.1.and_then(|s| self.target(s, symbol)),
                );
                came_from.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    Some((pair, symbol))
                });
            }
        }
        None
    }

    fn target(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.dfa.targets(state, Label::Symbol(symbol)).next()
    }

    fn start(&mut self) {
        let (reachable, live) = (self.dfa.reachable(), self.dfa.live());
        let (reached, unreachable): (Vec<_>, _) =
            self.dfa.states().partition(|s| reachable[s.index()]);
        let (useful, dead): (Vec<_>, _) = reached.into_iter().partition(|s| live[s.index()]);
        let (accepting, others): (Vec<_>, _) =
            useful.into_iter().partition(|&s| self.dfa.is_accepting(s));
        self.group_of = vec![None; self.dfa.state_count()];
        for members in [others, accepting].into_iter().filter(|members| !members.is_empty()) {
            self.set_group(self.groups.len(), members);
        }
        self.events.emit(|| MinimisationEvent::Unreachable(unreachable));
        self.events.emit(|| MinimisationEvent::Dead(dead));
        self.events.emit(|| MinimisationEvent::Groups(self.groups.clone()));
        self.started = true;
    }

    fn set_group(&mut self, group: usize, members: Vec<StateId>) {
        members.iter().for_each(|state| self.group_of[state.index()] = Some(group as u32));
        self.groups.resize(self.groups.len().max(group + 1), Vec::new());
        self.groups[group] = members;
    }

    fn parts(&self, group: usize, symbol: Symbol) -> Vec<Part> {
        let (mut parts, mut places) = (Vec::new(), FxHashMap::default());
        for &state in &self.groups[group] {
            let leads_to = self
                .target(state, symbol)
                .and_then(|to| self.group_of[to.index()])
                .map(|g| g as usize);
            let place = *places.entry(leads_to).or_insert_with(|| {
                let group =
                    if parts.is_empty() { group } else { self.groups.len() + parts.len() - 1 };
                parts.push(Part { group, members: Vec::new(), leads_to });
                parts.len() - 1
            });
            parts[place].members.push(state);
        }
        parts
    }

    fn examine_next_group(&mut self) {
        let group = self.next % self.groups.len();
        let mut attempts =
            self.dfa.alphabet().symbols().map(|symbol| (symbol, self.parts(group, symbol)));
        let found = if self.groups[group].len() > 1 {
            attempts.find(|(_, parts)| parts.len() > 1)
        } else {
            None
        };
        let Some((symbol, parts)) = found else {
            (self.next, self.unsplit) = (group + 1, self.unsplit + 1);
            return;
        };
        parts.iter().for_each(|part| self.set_group(part.group, part.members.clone()));
        self.events.emit(|| MinimisationEvent::Split { symbol, parts });
        (self.next, self.unsplit) = (group, 0);
    }

    /// One state for each group, in order of the groups' first members.
    fn merge(&self, group_of: &[Option<u32>], reachable: &[bool]) -> Result<Automaton> {
        let (dfa, alphabet) = (&self.dfa, self.dfa.alphabet());
        let mut merged: Vec<Option<StateId>> = vec![None; dfa.state_count()];
        let (mut grouped, mut dead, mut count) = (Vec::new(), Vec::new(), 0);
        for state in dfa.states().filter(|state| reachable[state.index()]) {
            let Some(group) = group_of[state.index()] else {
                dead.push(state);
                continue;
            };
            let new = merged[group as usize].get_or_insert_with(|| {
                count += 1;
                StateId(count - 1)
            });
            grouped.push((*new, state));
        }
        grouped.sort_unstable();
        let groups = || grouped.chunk_by(|a, b| a.0 == b.0);
        let new_state =
            |state: StateId| group_of[state.index()].and_then(|group| merged[group as usize]);
        let accepting = groups().map(|members| dfa.is_accepting(members[0].1)).collect();
        let mut builder = Builder::numbered(alphabet.clone(), "M", accepting);
        let (trap, mut needs_trap, mut row) = (StateId(count), count == 0, Vec::new());
        for members in groups() {
            let (from, first) = members[0];
            row.clear();
            row.extend(
                dfa.moves(first).iter().filter_map(|edge| Some((edge.label, new_state(edge.to)?))),
            );
            if !self.partial && row.len() < alphabet.len() {
                needs_trap = true;
                row.extend(alphabet.symbols().map(|symbol| (Label::Symbol(symbol), trap)));
            }
            // The trap has the highest id, so a real move sorts before it and is the one kept.
            row.sort();
            row.dedup_by_key(|entry| entry.0);
            row.iter().for_each(|&(label, to)| builder.push(Transition { from, label, to }));
            builder.within_limits()?;
        }
        if needs_trap {
            builder.accepting.push(false);
            builder.any_of(
                trap,
                &alphabet.symbols().filter(|_| !self.partial).collect::<Vec<_>>(),
                trap,
            );
        }
        let sets = groups().map(|members| members.iter().map(|member| member.1).collect());
        builder
            .made_from(dfa, SetList::of(dfa.state_count(), sets.chain(needs_trap.then_some(dead))));
        builder.build(new_state(dfa.start()).unwrap_or(trap))
    }
}

impl Work<MinimisationEvent> for Minimisation {
    fn events(&mut self) -> &mut Events<MinimisationEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        if !self.started {
            self.start();
        } else if self.unsplit < self.groups.len() {
            self.examine_next_group();
        } else {
            self.events.emit(|| MinimisationEvent::Stable);
            let mut order: Vec<usize> = (0..self.groups.len()).collect();
            order.sort_by_key(|&group| self.groups[group][0]);
            for (state, group) in order.into_iter().enumerate() {
                self.events
                    .emit(|| MinimisationEvent::Merged { group, state: StateId::new(state) });
            }
            self.events.end();
        }
        Ok(())
    }
}

iterate_events!(Minimisation, MinimisationEvent);

impl Algorithm for Minimisation {
    type Event = MinimisationEvent;
    type Output = Automaton;

    /// Unless splitting has been watched to its end, Hopcroft's algorithm finds the groups.
    fn finish(self) -> Result<Automaton> {
        let reachable = self.dfa.reachable();
        if self.started && self.unsplit >= self.groups.len() {
            return self.merge(&self.group_of, &reachable);
        }
        let incoming = Incoming::of(&self.dfa);
        let useful: Vec<bool> =
            self.dfa.live_by(&incoming).iter().zip(&reachable).map(|(a, b)| a & b).collect();
        self.merge(&hopcroft::groups(&self.dfa, &incoming, &useful), &reachable)
    }
}
