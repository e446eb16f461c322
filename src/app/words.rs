//! Lists, sets and counts, in English. Each is cut short before it could swamp a sentence.

use fsm_engine::{Automaton, Kind, StateId, show};

const MOST_LISTED: usize = 6;
const MOST_IN_A_SET: usize = 16;

pub fn clip(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some(_) => text.chars().take(most.saturating_sub(1)).chain(['…']).collect(),
        None => text.into(),
    }
}

/// `1 state`, `1,024 states`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(number), if number == 1 { "" } else { "s" })
}

pub fn thousands(number: usize) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", thousands(number / 1000), number % 1000)
    }
}

/// The form of a verb that agrees with so many subjects.
pub fn agree<'a>(number: usize, one: &'a str, many: &'a str) -> &'a str {
    if number == 1 { one } else { many }
}

/// `a`, `a and b`, `a, b and c`.
pub fn and(items: impl ExactSizeIterator<Item = String>) -> String {
    let total = items.len();
    let mut items: Vec<String> =
        items.take(if total > MOST_LISTED { MOST_LISTED - 1 } else { total }).collect();
    if items.len() < total {
        items.push(format!("{} more", thousands(total - items.len())));
    }
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

pub fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

pub fn name(machine: &Automaton, state: StateId) -> String {
    clip(&show(&machine.name(state)), 24)
}

/// `2, 5 and 8`.
pub fn names(machine: &Automaton, states: &[StateId]) -> String {
    and(states.iter().map(|&state| name(machine, state)))
}

/// `state 3`, `states 2, 5 and 8`.
pub fn states(machine: &Automaton, states: &[StateId]) -> String {
    format!("{} {}", agree(states.len(), "state", "states"), names(machine, states))
}

/// `{0 1 5}` or `∅`.
pub fn set(machine: &Automaton, states: &[StateId]) -> String {
    if states.is_empty() {
        return "∅".into();
    }
    let listed: Vec<_> =
        states.iter().take(MOST_IN_A_SET).map(|&state| name(machine, state)).collect();
    let more = states.len() - listed.len();
    let more = if more == 0 { String::new() } else { format!(" … {} more", thousands(more)) };
    format!(
        "{{{}{more}}}",
        listed.join(if listed.iter().any(|name| name.contains(' ')) { ", " } else { " " })
    )
}

/// The one state of a deterministic machine by its name, and any other set in braces.
pub fn state_or_set(machine: &Automaton, states: &[StateId], deterministic: bool) -> String {
    match states {
        [only] if deterministic => name(machine, *only),
        _ => set(machine, states),
    }
}

/// `0 → 1 → 2`, with the middle of a long path left out.
pub fn path(machine: &Automaton, states: &[StateId]) -> String {
    let join = |states: &[StateId]| {
        states.iter().map(|&state| name(machine, state)).collect::<Vec<_>>().join(" → ")
    };
    if states.len() <= 8 {
        join(states)
    } else {
        format!("{} … {}", join(&states[..3]), join(&states[states.len() - 3..]))
    }
}

/// One character of an input, so that it can be seen.
pub fn symbol(c: char) -> String {
    match c {
        ' ' => "␣".into(),
        'ε' => "'ε'".into(),
        _ => show(&c.to_string()).into(),
    }
}

/// A string over the alphabet: `ε`, or `"abc"`.
pub fn string(word: &str) -> String {
    whole_string(&clip(word, 40))
}

pub fn whole_string(word: &str) -> String {
    if word.is_empty() {
        "ε".into()
    } else {
        format!("\"{}\"", word.chars().map(symbol).collect::<String>())
    }
}

/// What most courses would call a machine.
pub fn kind(machine: &Automaton) -> &'static str {
    match machine.kind() {
        Kind::Fa => "machine with word labels",
        Kind::Efa => "NFA with ε-moves",
        Kind::Nfa if machine.is_deterministic() => "deterministic but partial machine",
        Kind::Nfa => "NFA",
        Kind::Dfa => "DFA",
    }
}

/// What a sentence on a closure must add under `--closure important`.
pub fn keeping(only_important: bool) -> &'static str {
    if only_important { ", keeping the states that read or accept" } else { "" }
}
