//! Lines of the form `key: value` or `key = value`, and the many names that each key goes by.

use super::moves::{has_arrow, is_function};
use super::statement::Key;
use crate::format::quoting::{find_bare, members};

pub(super) struct Entry<'a> {
    /// In small letters, with single spaces between its words.
    pub name: String,
    pub value: &'a str,
}

pub(super) fn entry(line: &str) -> Option<Entry<'_>> {
    let sign = find_bare(line, |c| c == ':' || c == '=')?;
    let value = &line[sign + 1..];
    // The end of Markdown's bold type, as in `**Start:** p`.
    let value = value.strip_prefix("**").unwrap_or(value);
    Some(Entry { name: plain_name(&line[..sign]), value: value.trim() })
}

pub(super) fn plain_name(typed: &str) -> String {
    let name = typed.trim_matches(|c: char| c == '*' || c.is_whitespace());
    let name = name.trim_start_matches(|c: char| c.is_ascii_digit() || ".)".contains(c));
    // In `Start state (q0)`, the part in brackets only repeats the key.
    let name = name.split_once(" (").map_or(name, |(before, _)| before);
    let name = name.to_lowercase().replace(['_', '-'], " ").replace('₀', "0");
    name.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// What the line declares, if it is a declaration.
pub(in crate::format) fn key_of(line: &str) -> Option<Key> {
    let Entry { name, value } = entry(line)?;
    // `q: b -> r` is a move from a state that happens to be called q, and `f (q, a) = r`
    // is one by a function that is called f.
    if (name.len() <= 2 || name == "end") && (has_arrow(line) || is_function(line)) {
        return None;
    }
    // Some books call the states S, and others the start.
    if name == "s" {
        return Some(if members(value).len() > 1 { Key::States } else { Key::Start });
    }
    key_named(&name)
}

pub(super) fn key_named(name: &str) -> Option<Key> {
    let name = name.strip_prefix("set of ").unwrap_or(name);
    let name = name.strip_prefix("the ").unwrap_or(name);
    let endings = [" states", " state", " state(s)"];
    let name = endings.iter().find_map(|ending| name.strip_suffix(ending)).unwrap_or(name);
    match name {
        "states" | "state set" | "q" | "k" => Some(Key::States),
        "alphabet" | "input alphabet" | "symbols" | "input symbols" | "inputs" | "sigma" | "σ"
        | "ς" | "∑" => Some(Key::Alphabet),
        "start" | "starting" | "initial" | "init" | "q0" | "q 0" | "s0" => Some(Key::Start),
        "accept" | "accepting" | "accepts" | "final" | "finals" | "f" | "accepted"
        | "acceptance" | "terminal" | "end" => Some(Key::Accept),
        _ => None,
    }
}

pub(super) fn introduces_moves(name: &str) -> bool {
    let name = name.strip_prefix("transition ").unwrap_or(name);
    let names = ["transitions", "transition", "function", "functions", "relation", "rules"];
    names.contains(&name) || ["moves", "edges", "delta", "δ"].contains(&name)
}
