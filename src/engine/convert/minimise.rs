//! Minimisation by splitting groups: the DFA with the fewest states for a language.
//!
//! Drop the states that are unreachable or dead. Put the rest in two groups: those that accept and
//! those that do not. While some symbol leads the members of a group to different groups, split it
//! by where they go. Then each group becomes one state. Which group to split, and on which symbol,
//! is a free choice, and every order ends in the same groups.
//!
//! **Invariant.** Some string tells apart any two states in different groups. When no group can be
//! split, no string tells apart two states in one group.
//!
//! **Cost.** Fewer than n splits for n states, and to find one may take a look at every move. The
//! twin in `fast/hopcroft.rs` finds the same groups in O(m log n) for m moves.
//!
//! **Example.** The DFA of `ab|bb` has D0 a→ D1 b→ D4 and D0 b→ D2 b→ D4. D4 accepts, and its trap
//! D3 is dead. The first groups are {D0, D1, D2} and {D4}. On a, D0 stays in its group while D1 and
//! D2 have no move, so it parts from them. Nothing splits {D1, D2}, and they become one state.

use rustc_hash::FxHashMap;

use super::quotient::quotient;
use super::telling::telling_word;
use crate::algorithm::{Events, Work, iterate_events};
use crate::choice::require_pending;
use crate::fast::hopcroft;
use crate::options::Options;
use crate::{Algorithm, Automaton, Choose, Error, Result, StateId, Symbol};

/// The choice in a [`Minimisation`]: a group, and a symbol that its members disagree on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Split {
    /// The group's number.
    pub group: usize,
    /// The symbol.
    pub symbol: Symbol,
}

/// The members of a group that agree on where a symbol leads.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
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
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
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

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    Start,
    /// This split is made next, unless the caller chooses another.
    Proposed(Split),
    Chosen(Split),
    Stable,
}

/// Finds the minimal DFA. Its states are M0, M1… or as [`Options::names`] says. The trap is last.
///
/// It goes round the groups, and splits each on the first symbol that will until none will, unless
/// its caller [chooses](Choose) the split.
///
/// ```
/// use fsm_engine::convert::{Minimisation, Options};
/// use fsm_engine::{Algorithm, regex::Regex};
/// let nfa = "ab|bb".parse::<Regex>()?.to_nfa()?;
/// let min = Minimisation::new(&nfa, Options::default())?.finish()?;
/// let sets: Vec<_> = min.states().map(|state| min.stands_for(state).unwrap().join(" ")).collect();
/// assert_eq!(sets, ["D0", "D1 D2", "D4", "D3"]);
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct Minimisation {
    dfa: Automaton,
    options: Options,
    groups: Vec<Vec<StateId>>,
    /// `None` for a state that has gone, which counts as the error state.
    group_of: Vec<Option<u32>>,
    phase: Phase,
    events: Events<MinimisationEvent>,
}

impl Minimisation {
    /// A deterministic machine is taken as it stands. Any other is determinised first.
    pub fn new(machine: &Automaton, options: Options) -> Result<Self> {
        Ok(Minimisation {
            dfa: machine.determinised(options)?,
            options,
            groups: Vec::new(),
            group_of: Vec::new(),
            phase: Phase::Start,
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
        let word = telling_word(&self.dfa, [first, second], symbol)?;
        Some(self.dfa.alphabet().spell_visibly(&word))
    }

    fn make_first_groups(&mut self) {
        let reachable = self.dfa.reachable();
        let live = self.dfa.live();
        let mut unreachable = Vec::new();
        let mut dead = Vec::new();
        let mut rejecting = Vec::new();
        let mut accepting = Vec::new();
        for state in self.dfa.states() {
            if !reachable[state.index()] {
                unreachable.push(state);
            } else if !live[state.index()] {
                dead.push(state);
            } else if self.dfa.is_accepting(state) {
                accepting.push(state);
            } else {
                rejecting.push(state);
            }
        }
        self.group_of = vec![None; self.dfa.state_count()];
        for members in [rejecting, accepting] {
            if !members.is_empty() {
                self.add_group(members);
            }
        }
        self.events.emit(|| MinimisationEvent::Unreachable(unreachable));
        self.events.emit(|| MinimisationEvent::Dead(dead));
        self.events.emit(|| MinimisationEvent::Groups(self.groups.clone()));
    }

    fn add_group(&mut self, members: Vec<StateId>) {
        for state in &members {
            self.group_of[state.index()] = Some(self.groups.len() as u32);
        }
        self.groups.push(members);
    }

    /// The group that a symbol leads a state to, or `None` for the error state.
    fn leads_to(&self, state: StateId, symbol: Symbol) -> Option<usize> {
        let target = self.dfa.target(state, symbol)?;
        let group = self.group_of[target.index()]?;
        Some(group as usize)
    }

    /// Whether the symbol leads the group's members to more than one group.
    fn members_disagree(&self, Split { group, symbol }: Split) -> bool {
        let members = &self.groups[group];
        let first = self.leads_to(members[0], symbol);
        members[1..].iter().any(|&other| self.leads_to(other, symbol) != first)
    }

    /// Every split that can be made, going once round the groups from this one.
    fn possible_splits(&self, first_group: usize) -> impl Iterator<Item = Split> + '_ {
        let round = (first_group..self.groups.len()).chain(0..first_group);
        round
            .filter(|&group| self.groups[group].len() > 1)
            .flat_map(|group| {
                self.dfa.alphabet().symbols().map(move |symbol| Split { group, symbol })
            })
            .filter(|&split| self.members_disagree(split))
    }

    fn propose_split(&mut self, first_group: usize) {
        let first_split = self.possible_splits(first_group).next();
        self.phase = match first_split {
            Some(split) => Phase::Proposed(split),
            None => Phase::Stable,
        };
    }

    /// The group's members, sorted into parts by where the symbol leads them.
    fn parts(&self, Split { group, symbol }: Split) -> Vec<Part> {
        let mut parts: Vec<Part> = Vec::new();
        let mut part_leading_to = FxHashMap::default();
        for &state in &self.groups[group] {
            let leads_to = self.leads_to(state, symbol);
            let place = *part_leading_to.entry(leads_to).or_insert(parts.len());
            if place == parts.len() {
                let number = if place == 0 { group } else { self.groups.len() + place - 1 };
                parts.push(Part { group: number, members: Vec::new(), leads_to });
            }
            parts[place].members.push(state);
        }
        parts
    }

    fn split(&mut self, split: Split) {
        let parts = self.parts(split);
        self.groups[split.group] = parts[0].members.clone();
        for part in &parts[1..] {
            self.add_group(part.members.clone());
        }
        self.events.emit(|| MinimisationEvent::Split { symbol: split.symbol, parts });
    }

    /// The result's states are in order of their groups' first members.
    fn report_merging(&mut self) {
        let mut order: Vec<usize> = (0..self.groups.len()).collect();
        order.sort_by_key(|&group| self.groups[group][0]);
        for (index, group) in order.into_iter().enumerate() {
            self.events.emit(|| MinimisationEvent::Merged { group, state: StateId::new(index) });
        }
    }
}

impl Work<MinimisationEvent> for Minimisation {
    fn events(&mut self) -> &mut Events<MinimisationEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        match self.phase {
            Phase::Start => {
                self.make_first_groups();
                self.propose_split(0);
            }
            Phase::Proposed(split) | Phase::Chosen(split) => {
                self.split(split);
                self.propose_split(split.group);
            }
            Phase::Stable => {
                self.events.emit(|| MinimisationEvent::Stable);
                self.report_merging();
                self.events.end();
            }
        }
        Ok(())
    }
}

iterate_events!(Minimisation, MinimisationEvent);

impl Algorithm for Minimisation {
    type Event = MinimisationEvent;
    type Output = Automaton;

    /// Unless splitting has been watched to its end, Hopcroft's algorithm finds the groups. They
    /// are the same whatever has been chosen.
    fn finish(self) -> Result<Automaton> {
        let reachable = self.dfa.reachable();
        let group_of = match self.phase {
            Phase::Stable => self.group_of,
            _ => hopcroft::groups(&self.dfa, &reachable),
        };
        quotient(&self.dfa, &group_of, &reachable, self.options)
    }
}

/// The group to split, and the symbol to split it on.
impl Choose for Minimisation {
    type Choice = Split;

    fn is_choice_pending(&self) -> bool {
        self.events.is_between_units() && matches!(self.phase, Phase::Proposed(_))
    }

    fn choices(&self) -> Vec<Split> {
        match self.phase {
            Phase::Proposed(split) if self.is_choice_pending() => {
                self.possible_splits(split.group).collect()
            }
            _ => Vec::new(),
        }
    }

    fn choose(&mut self, split: Split) -> Result<()> {
        require_pending(self)?;
        let alphabet = self.dfa.alphabet();
        if split.group >= self.groups.len() {
            return Err(Error::Invalid("there is no such group".into()));
        }
        if split.symbol.index() >= alphabet.len() {
            return Err(Error::Invalid("that symbol belongs to another machine".into()));
        }
        if !self.members_disagree(split) {
            let symbol = alphabet.name(split.symbol);
            return Err(Error::Invalid(format!(
                "`{symbol}` does not split that group: its members all agree on it"
            )));
        }
        self.phase = Phase::Chosen(split);
        Ok(())
    }
}
