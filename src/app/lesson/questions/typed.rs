//! Sets of states as people type them: `1 2`, `{S1, S2}`, `s2,s1`, `∅`, `{}`.

use fsm_engine::{Automaton, StateId};

use crate::text::words;

const WORDS_FOR_NO_STATE: [&str; 8] = ["∅", "ø", "-", "none", "empty", "nothing", "nowhere", "{∅}"];
/// Passed over, unless a state has that name.
const FILLER_WORDS: [&str; 3] = ["and", "state", "states"];
const LONGEST_NAME_QUOTED: usize = 24;
const STATES_IN_EXAMPLE: usize = 2;

/// In order, and each once. A name with a space or a comma in it goes in double quotes.
pub fn read_states(machine: &Automaton, typed: &str) -> Result<Vec<StateId>, String> {
    if let Some(state) = find(machine, typed) {
        return Ok(vec![state]);
    }
    if means_no_state(typed) {
        return Ok(Vec::new());
    }
    read_list(machine, typed).or_else(|fault| {
        read_list(machine, &with_bracketed_names_quoted(machine, typed)).map_err(|_| fault)
    })
}

/// States may be called `(p,q)` or `{1,2}`, and are then listed as the screen lists them.
fn with_bracketed_names_quoted(machine: &Automaton, typed: &str) -> String {
    let mut quoted = String::new();
    let mut rest = typed;
    while let Some(c) = rest.chars().next() {
        let named = in_brackets(rest).and_then(|name| Some((find(machine, name)?, name.len())));
        match named {
            Some((state, _)) => quoted += &format!(" {} ", spell_name(&machine.name(state))),
            None => quoted.push(c),
        }
        rest = &rest[named.map_or(c.len_utf8(), |(_, length)| length)..];
    }
    quoted
}

/// From the bracket that opens the text to the one that closes it.
fn in_brackets(text: &str) -> Option<&str> {
    let mut depth = 0;
    let (end, _) = text.char_indices().find(|&(_, c)| {
        depth += i32::from("({".contains(c)) - i32::from(")}".contains(c));
        depth <= 0
    })?;
    (end > 0).then(|| &text[..=end])
}

fn read_list(machine: &Automaton, typed: &str) -> Result<Vec<StateId>, String> {
    let mut states = Vec::new();
    let mut rest = typed.trim_start_matches(is_separator);
    while !rest.is_empty() {
        let (name, after) = split_off_name(rest);
        match find(machine, &name) {
            Some(state) => states.push(state),
            None if is_one_of(&FILLER_WORDS, &name) => {}
            None => return Err(no_such_state(machine, &name)),
        }
        rest = after.trim_start_matches(is_separator);
    }
    states.sort_unstable();
    states.dedup();
    Ok(states)
}

/// The opposite of [`read_states`].
pub fn spell_states(machine: &Automaton, states: &[StateId]) -> String {
    let names: Vec<_> = states.iter().map(|&state| spell_name(&machine.name(state))).collect();
    let braced = format!("{{{}}}", names.join(" "));
    // A state may itself be named like a set.
    if find(machine, &braced).is_some() { format!("{braced};") } else { braced }
}

fn spell_name(name: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "_'".contains(c);
    if !name.is_empty() && name.chars().all(is_plain) {
        name.into()
    } else {
        serde_json::Value::from(name).to_string()
    }
}

pub fn means_no_state(typed: &str) -> bool {
    is_one_of(&WORDS_FOR_NO_STATE, typed)
}

fn is_one_of(known: &[&str], typed: &str) -> bool {
    known.contains(&typed.to_lowercase().as_str())
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;{}".contains(c)
}

/// The name that the text starts with, bare or quoted as in JSON, and what follows it.
fn split_off_name(text: &str) -> (String, &str) {
    let mut quoted = serde_json::Deserializer::from_str(text).into_iter::<String>();
    if let Some(Ok(name)) = quoted.next() {
        return (name, &text[quoted.byte_offset()..]);
    }
    let end = text.find(is_separator).unwrap_or(text.len());
    let (name, rest) = text.split_at(end);
    (name.into(), rest)
}

fn no_such_state(machine: &Automaton, name: &str) -> String {
    let name = words::clip(name, LONGEST_NAME_QUOTED);
    let first_states: Vec<_> = machine.states().take(STATES_IN_EXAMPLE).collect();
    let example = words::set(machine, &first_states);
    format!(
        "There is no state {name}. \
         List states with spaces or commas, as in {example}, or {{}} for none."
    )
}

/// Letter case, subscripts and the spelling of a name that is a set or a pair do not count, unless
/// they are all that tells two states apart.
fn find(machine: &Automaton, typed: &str) -> Option<StateId> {
    if let Some(state) = only_state(machine, |name| name == typed) {
        return Some(state);
    }
    let loose = loosely(typed);
    if let Some(state) = only_state(machine, |name| loosely(name) == loose) {
        return Some(state);
    }
    // A number alone stands for the one name that is letters and that number: 3 for S3.
    let is_number = loose.parse::<u32>().is_ok();
    if !is_number {
        return None;
    }
    only_state(machine, |name| loosely(name).trim_start_matches(char::is_alphabetic) == loose)
}

/// The state whose name fits, if there is exactly one.
fn only_state(machine: &Automaton, fits: impl Fn(&str) -> bool) -> Option<StateId> {
    let mut fitting = machine.states().filter(|&state| fits(&machine.name(state)));
    let first = fitting.next()?;
    if fitting.next().is_some() { None } else { Some(first) }
}

/// In lower case, with plain digits, and with the members of a set in order.
fn loosely(name: &str) -> String {
    let name: String = name.to_lowercase().chars().map(without_subscript).collect();
    if name.starts_with('(') {
        return name
            .split([',', ' '])
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
            .join(",");
    }
    let Some(set) = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else {
        return name;
    };
    let mut members: Vec<_> = set.split([',', ' ']).filter(|member| !member.is_empty()).collect();
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

pub fn without_subscript(c: char) -> char {
    if !('₀'..='₉').contains(&c) {
        return c;
    }
    let digit = u32::from(c) - u32::from('₀');
    char::from(b'0' + digit as u8)
}
