//! Slow, plain definitions to hold the engine to. They use nothing of it but a machine's edges.

use std::collections::{BTreeMap, BTreeSet};

use fsm_engine::convert::Construction;
use fsm_engine::format::{self, Content, Format, ReadOptions};
use fsm_engine::regex::Regex;
use fsm_engine::{Automaton, Label, StateId};

pub const CONSTRUCTIONS: [Construction; 5] = [
    Construction::Compact,
    Construction::Sipser,
    Construction::Thompson,
    Construction::Hopcroft,
    Construction::Glushkov,
];

pub fn read(text: &str) -> Automaton {
    match format::read(text, None, &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
        .content
    {
        Content::Machine(machine) => machine,
        Content::Regex(regex, _) => regex.to_nfa().unwrap(),
        other => panic!("{other:?}"),
    }
}

pub fn nfa(regex: &str) -> Automaton {
    regex.parse::<Regex>().unwrap().to_nfa().unwrap()
}

pub fn json(machine: &Automaton) -> String {
    format::write(machine, Format::Json).unwrap()
}

pub fn example(name: &str) -> Automaton {
    let file = include_str!("../../assets/examples.toml");
    let entry = file
        .split("[[example]]")
        .find(|entry| entry.contains(&format!("name = \"{name}\"")))
        .unwrap();
    read(entry.split("\"\"\"").nth(1).unwrap())
}

/// Every string over these symbols up to a length: shortest first, and then in alphabet order.
pub fn words(symbols: &str, longest: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut last_round = 0..1;
    for _ in 0..longest {
        for index in last_round.clone() {
            for c in symbols.chars() {
                all.push(format!("{}{c}", all[index]));
            }
        }
        last_round = last_round.end..all.len();
    }
    all
}

pub fn accepts_from(machine: &Automaton, start: StateId, word: &str) -> bool {
    let word: Vec<char> = word.chars().collect();
    let mut todo = vec![(start, 0)];
    let mut seen = BTreeSet::new();
    while let Some((state, at)) = todo.pop() {
        if !seen.insert((state, at)) {
            continue;
        }
        if at == word.len() && machine.is_accepting(state) {
            return true;
        }
        for edge in machine.transitions().iter().filter(|edge| edge.from == state) {
            let symbols = match edge.label {
                Label::Epsilon => Vec::new(),
                Label::Symbol(symbol) => vec![symbol],
                Label::Word(id) => machine.word(id).to_vec(),
            };
            let fits = |(index, &symbol)| {
                word.get(at + index).is_some_and(|&c| machine.alphabet().class(symbol).contains(c))
            };
            if symbols.iter().enumerate().all(fits) {
                todo.push((edge.to, at + symbols.len()));
            }
        }
    }
    false
}

pub fn accepts(machine: &Automaton, word: &str) -> bool {
    accepts_from(machine, machine.start(), word)
}

#[track_caller]
pub fn assert_language(
    machine: &Automaton,
    symbols: &str,
    longest: usize,
    member: impl Fn(&str) -> bool,
    context: &str,
) {
    for word in words(symbols, longest) {
        assert_eq!(accepts(machine, &word), member(&word), "on {word:?}: {context}");
    }
}

/// Whether some string tells each two states of a total DFA apart, by Moore's refinement.
pub fn has_no_equal_states(dfa: &Automaton) -> bool {
    let mut colours: Vec<usize> =
        dfa.states().map(|state| dfa.is_accepting(state).into()).collect();
    for _ in dfa.states() {
        let signature = |state: StateId| {
            let moves: BTreeSet<_> = dfa
                .moves(state)
                .iter()
                .map(|edge| (edge.label, colours[edge.to.index()]))
                .collect();
            (colours[state.index()], moves)
        };
        let ids: BTreeMap<_, usize> =
            dfa.states().map(|state| (signature(state), state.index())).collect();
        colours = dfa.states().map(|state| ids[&signature(state)]).collect();
    }
    colours.iter().collect::<BTreeSet<_>>().len() == dfa.state_count()
}

pub fn is_accepted_from_just_one(dfa: &Automaton, states: [StateId; 2], word: &str) -> bool {
    accepts_from(dfa, states[0], word) != accepts_from(dfa, states[1], word)
}

/// `0ε1 1a2`, sorted.
pub fn edges(machine: &Automaton) -> String {
    let spell = |edge: &fsm_engine::Transition| {
        format!(
            "{}{}{}",
            machine.name(edge.from),
            machine.label_name(edge.label),
            machine.name(edge.to)
        )
    };
    machine
        .transitions()
        .iter()
        .map(spell)
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect::<Vec<_>>()
        .join(" ")
}

/// What each state stands for, in order: `S1,S3/S2`.
pub fn subsets(machine: &Automaton) -> String {
    machine
        .states()
        .map(|state| machine.stands_for(state).unwrap().join(","))
        .collect::<Vec<_>>()
        .join("/")
}
