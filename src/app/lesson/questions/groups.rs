//! Questions with many right answers: any legal split, and any state that is still to do.

use fsm_engine::{Automaton, Label, StateId, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Question;
use super::typed::{read_states, spell_states};
use crate::text::words::name;

/// `states` are a DFA's, each with its name and its members; those from `first_to_do` on are to do.
pub fn to_do(nfa: &Automaton, states: Vec<(String, Vec<StateId>)>, first_to_do: usize) -> Question {
    let (nfa, answer) = (nfa.clone(), format!("D{first_to_do}"));
    let hints =
        vec!["A state is still to do while its row is empty. Any of them may come next.".into()];
    Question::new(
        "Name a DFA state that could be worked on next.".into(),
        hints,
        answer,
        move |typed| {
            let by_set = || {
                read_states(&nfa, typed)
                    .ok()
                    .and_then(|set| states.iter().position(|state| state.1 == set))
            };
            let found =
                states.iter().position(|state| state.0.eq_ignore_ascii_case(typed)).or_else(by_set);
            let index = found.ok_or("Name a state of the DFA so far, as D1 or by its set.")?;
            Ok((index < first_to_do)
                .then(|| format!("{} is done: its row is full.", states[index].0)))
        },
    )
}

struct Grouping {
    dfa: Automaton,
    groups: Vec<Vec<StateId>>,
    group_of: FxHashMap<StateId, usize>,
}

impl Grouping {
    fn leads_to(&self, state: StateId, symbol: Symbol) -> Option<usize> {
        self.group_of.get(&self.dfa.targets(state, Label::Symbol(symbol)).next()?).copied()
    }

    /// A symbol on which no two of the parts lead to the same group.
    fn symbol_that_parts(&self, parts: &[Vec<StateId>]) -> Option<Symbol> {
        self.dfa.alphabet().symbols().find(|&symbol| {
            let mut seen = FxHashSet::default();
            parts.iter().all(|part| {
                part.iter()
                    .map(|&state| self.leads_to(state, symbol))
                    .collect::<FxHashSet<_>>()
                    .into_iter()
                    .all(|group| seen.insert(group))
            })
        })
    }

    /// Each pair of braces is one part. Whatever is left of the group is one more.
    fn judge(&self, typed: &str, named: Vec<StateId>) -> Result<Option<String>, String> {
        let dfa = &self.dfa;
        let mut parts = match named {
            all if all.len() <= 1 || typed.contains('"') => vec![all],
            _ => typed
                .split('}')
                .map(|part| read_states(dfa, part.trim()))
                .collect::<Result<_, _>>()?,
        };
        parts.retain(|part| !part.is_empty());
        let all = parts.concat();
        if let Some(&gone) = all.iter().find(|state| !self.group_of.contains_key(state)) {
            return Ok(Some(format!("{} has gone already, and is in no group.", name(dfa, gone))));
        }
        let group = self.group_of[&all[0]];
        if let Some(&other) = all.iter().find(|state| self.group_of[state] != group) {
            return Ok(Some(format!(
                "{} and {} are in different groups already. A split cuts one group.",
                name(dfa, all[0]),
                name(dfa, other)
            )));
        }
        parts.push(
            self.groups[group].iter().copied().filter(|state| !all.contains(state)).collect(),
        );
        parts.retain(|part| !part.is_empty());
        if parts.len() == 1 {
            return Ok(Some(format!(
                "That is all of G{}. Name only the states that leave it.",
                group + 1
            )));
        }
        Ok(self.symbol_that_parts(&parts).is_none().then(|| self.diagnose(&parts)))
    }

    fn diagnose(&self, parts: &[Vec<StateId>]) -> String {
        let agree = |a, b| {
            self.dfa
                .alphabet()
                .symbols()
                .all(|symbol| self.leads_to(a, symbol) == self.leads_to(b, symbol))
        };
        let mut pairs = parts[0]
            .iter()
            .flat_map(|&a| parts[1..].iter().flatten().map(move |&b| (a, b)))
            .take(10_000);
        match pairs.find(|&(a, b)| agree(a, b)) {
            Some((a, b)) => format!("{} and {} lead to the same groups on every symbol, so nothing parts them yet.", name(&self.dfa, a), name(&self.dfa, b)),
            None => "No one symbol makes that cut: on each, two of your parts lead to the same group. Split on one symbol at a time.".into(),
        }
    }
}

/// `example` is one part that can leave its group, or `None` when no group can split.
pub fn split(dfa: &Automaton, groups: Vec<Vec<StateId>>, example: Option<&[StateId]>) -> Question {
    let group_of = groups
        .iter()
        .enumerate()
        .flat_map(|(group, members)| members.iter().map(move |&state| (state, group)))
        .collect();
    let grouping = Grouping { dfa: dfa.clone(), groups, group_of };
    let mut hints = vec!["Take one group and one symbol. Note the group that each member's move leads to; a missing move leads to the error state.".into()];
    let clue = example.and_then(|part| {
        let group = grouping.group_of[&part[0]];
        let rest = grouping.groups[group]
            .iter()
            .copied()
            .filter(|state| part.binary_search(state).is_err())
            .collect();
        Some(format!(
            "The members of G{} disagree on {}.",
            group + 1,
            dfa.alphabet().name(grouping.symbol_that_parts(&[part.to_vec(), rest])?)
        ))
    });
    hints.extend(clue.clone());
    let answer = example.map_or("none".into(), |part| spell_states(dfa, part));
    Question::new(
        "Which states can split off from their group now? Type none if no group can split.".into(),
        hints,
        answer,
        move |typed| {
            let typed = typed.rsplit_once(" on ").map_or(typed, |(states, _)| states);
            let named = read_states(&grouping.dfa, typed)?;
            if named.is_empty() {
                return Ok(clue.as_ref().map(|clue| format!("A split is left. {clue}")));
            }
            grouping.judge(typed, named)
        },
    )
}
