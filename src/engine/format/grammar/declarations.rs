//! What may stand beside the rules: the variables, the terminals and the start.

use super::tokens::{find_arrow, starts_with_arrow};
use crate::format::quoting::{between, find_bare, split_outer};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Key {
    Variables,
    Terminals,
    Start,
    /// A part of a tuple, or a word of a sentence, that is the start if it is a variable.
    MayBeStart,
    /// One of a tuple's two sets. Books differ on which comes first.
    VariablesOrTerminals,
    Rules,
}

/// The name and the value of `name: value` or `name = value`.
pub(super) fn entry(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = text.split_at(find_bare(text, |c| c == ':' || c == '=')?);
    let is_a_rule = starts_with_arrow(rest) || find_arrow(name).is_some() || name.starts_with('<');
    (!is_a_rule).then(|| (name.trim(), rest[1..].trim()))
}

pub(super) fn key_named(name: &str) -> Option<Key> {
    let name = name.to_lowercase().replace(['-', '_', '*'], " ");
    let is_filler = |word: &&str| {
        ["where", "and", "with", "the", "set", "of", "symbol", "symbols"].contains(word)
    };
    // In `Variables (V)`, the part in brackets only repeats the key.
    let words = name.split_whitespace().filter(|word| !is_filler(word) && !word.starts_with('('));
    match &*words.collect::<String>() {
        "variables" | "nonterminals" | "nonterminal" | "v" | "n" | "vn" => Some(Key::Variables),
        "terminals" | "alphabet" | "sigma" | "σ" | "ς" | "∑" | "t" | "vt" => {
            Some(Key::Terminals)
        }
        "start" | "startvariable" | "startnonterminal" | "starting" | "initial" | "axiom" | "s" => {
            Some(Key::Start)
        }
        "rules" | "productions" | "productionrules" | "p" | "r" => Some(Key::Rules),
        _ => None,
    }
}

/// `V = {S, A}, T = {a, b}` is two entries.
pub(super) fn entries(line: &str) -> Vec<&str> {
    let mut entries = Vec::new();
    let (mut start, mut at) = (0, 0);
    for part in split_outer(line, |c| c == ',' || c == ';') {
        if at > 0 && entry(part).is_some_and(|(name, _)| key_named(name).is_some()) {
            entries.push(&line[start..at - 1]);
            start = at;
        }
        at += part.len() + 1;
    }
    entries.push(&line[start..]);
    entries
}

/// Punctuation that ends a value is dropped, unless it stands alone and so is a terminal.
pub(super) fn without_punctuation(value: &str) -> &str {
    let value = value.strip_suffix(" where").unwrap_or(value);
    match value.strip_suffix([',', ';', '.']) {
        Some(rest) if !rest.is_empty() && !rest.ends_with(' ') => rest,
        _ => value,
    }
}

/// What `({S, A}, {a, b}, P, S)` declares, in any book's order.
pub(super) fn tuple(value: &str) -> Option<Vec<(Key, &str)>> {
    let value = without_punctuation(value);
    let inside = between(value, '(', ')').or_else(|| between(value, '⟨', '⟩'))?;
    let parts: [&str; 4] = split_outer(inside, |c| c == ',').try_into().ok()?;
    let mut declared = Vec::new();
    for (place, part) in parts.map(str::trim).into_iter().enumerate() {
        if find_arrow(part).is_some() {
            declared.push((Key::Rules, part));
        } else if part.starts_with('{') {
            declared.push((Key::VariablesOrTerminals, part));
        } else if place >= 2 && key_named(part) != Some(Key::Rules) {
            declared.push((Key::MayBeStart, part));
        }
    }
    Some(declared)
}

/// The A of `The start symbol is A.` and of `A is the start variable`.
pub(super) fn start_in_sentence(sentence: &str) -> Option<&str> {
    let (before, after) = sentence.split_once(" is ")?;
    let speaks_of_it = |text: &str| {
        let text = text.to_lowercase();
        ["start", "initial", "axiom"].iter().any(|word| text.contains(word))
    };
    if speaks_of_it(before) {
        after.split_whitespace().next().map(without_punctuation)
    } else {
        before.split_whitespace().next_back().filter(|_| speaks_of_it(after))
    }
}
