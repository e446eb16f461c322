//! The order in which states are taken: the student's picks, then `--order`, then the usual rule.

use std::collections::VecDeque;

use anyhow::{Result, bail, ensure};
use fsm_engine::regex::Regex;
use fsm_engine::{Algorithm, Automaton, Choose, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::lesson::questions::read_states;
use crate::text::words;

/// Why a state is taken when it is.
#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    Picked,
    Given,
    /// No other is left.
    Last,
    Rule,
}

/// An algorithm that follows an order wherever nobody chooses otherwise.
pub struct Ordered<A> {
    pub algorithm: A,
    /// What is left of the order.
    given: VecDeque<StateId>,
    reasons: FxHashMap<StateId, Reason>,
}

impl<A: Algorithm<Output = Regex> + Choose<Choice = StateId>> Ordered<A> {
    pub fn new(algorithm: A, given: Vec<StateId>) -> Self {
        Ordered { algorithm, given: given.into(), reasons: FxHashMap::default() }
    }

    pub fn next_event(&mut self) -> Option<fsm_engine::Result<A::Event>> {
        if self.is_choice_pending()
            && let Some(state) = self.given.pop_front()
            && let Err(error) = self.take(state, Reason::Given)
        {
            return Some(Err(error));
        }
        self.algorithm.next()
    }

    fn take(&mut self, state: StateId, reason: Reason) -> fsm_engine::Result<()> {
        self.algorithm.choose(state)?;
        self.reasons.insert(state, reason);
        Ok(())
    }

    pub fn finish(mut self) -> fsm_engine::Result<Regex> {
        while !self.given.is_empty() && self.next_event().transpose()?.is_some() {}
        self.algorithm.finish()
    }

    /// For a state that has been taken.
    pub fn reason(&self, state: StateId, is_last: bool) -> Reason {
        let unchosen = if is_last { Reason::Last } else { Reason::Rule };
        self.reasons.get(&state).copied().unwrap_or(unchosen)
    }
}

impl<A: Algorithm<Output = Regex> + Choose<Choice = StateId>> Choose for Ordered<A> {
    type Choice = StateId;

    fn is_choice_pending(&self) -> bool {
        self.algorithm.is_choice_pending()
    }

    fn choices(&self) -> Vec<StateId> {
        let mut states = self.algorithm.choices();
        states.sort_by_key(|state| self.given.front() != Some(state));
        states
    }

    fn choose(&mut self, state: StateId) -> fsm_engine::Result<()> {
        self.take(state, Reason::Picked)?;
        self.given.retain(|&other| other != state);
        Ok(())
    }
}

/// The states that `--order` names.
pub fn states_named(machine: &Automaton, typed: &[String]) -> Result<Vec<StateId>> {
    if typed.is_empty() {
        return Ok(Vec::new());
    }
    // `{p, q}` may be typed as `{p,q}`, unless that is another state's very name.
    let names = || machine.states().map(|state| (machine.name(state).into_owned(), state));
    let mut by_name: FxHashMap<String, StateId> =
        names().map(|(name, state)| (without_spaces(&name), state)).collect();
    by_name.extend(names());
    // As in a quiz, `b` will do for B and `2` for q2.
    let loosely = |name: &str| match read_states(machine, name).as_deref() {
        Ok(&[only]) if !name.contains(',') => Some(only),
        _ => None,
    };
    let find = |name: &str| {
        by_name.get(name).or(by_name.get(&without_spaces(name))).copied().or_else(|| loosely(name))
    };
    let most_pieces = names().map(|(name, _)| name.split(',').count()).max().unwrap_or(1);

    let mut order = Vec::new();
    let mut seen = FxHashSet::default();
    let mut rest = typed;
    while let Some(first) = rest.first() {
        // A name with a bare comma in it comes in pieces.
        let found = (1..=most_pieces.min(rest.len()))
            .find_map(|pieces| Some((find(&rest[..pieces].join(","))?, pieces)));
        let Some((state, pieces)) = found else {
            let name = words::clip(first, 40);
            bail!("the order names `{name}`, which is no state: {}", states_there_are(machine));
        };
        ensure!(
            seen.insert(state),
            "the order names `{}` twice: {}",
            words::name(machine, state),
            states_there_are(machine)
        );
        order.push(state);
        rest = &rest[pieces..];
    }
    Ok(order)
}

fn without_spaces(name: &str) -> String {
    name.split_whitespace().collect()
}

fn states_there_are(machine: &Automaton) -> String {
    const MOST_LISTED: usize = 30;
    let listed = machine.states().take(MOST_LISTED).map(|state| words::name(machine, state));
    let names = listed.collect::<Vec<_>>().join(", ");
    match machine.state_count().saturating_sub(MOST_LISTED) {
        0 => format!("the machine has {names}"),
        more => format!("the machine has {names} and {} more", words::thousands(more)),
    }
}
