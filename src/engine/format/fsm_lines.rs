//! What one line of our format says, in any of the ways that slides write it.

use super::quoting::{bare_chars, between, members, split, words};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Key {
    States,
    Alphabet,
    Start,
    Accept,
}

#[derive(Debug)]
pub(super) enum Statement<'a> {
    Declare(Key, Vec<&'a str>),
    Move(&'a str, &'a str, &'a str),
    /// `δ(q, a) = ∅` names a state and a symbol, and no move.
    NoMove(&'a str, &'a str),
}

const DASHES: [char; 5] = ['-', '–', '—', '−', '─'];
const ARROWS: [&str; 9] = ["–>", "—>", "−>", "->", "→", "⟶", "=>", "⇒", "↦"];
const SHAPE: &str = "a transition is a state, a label and a state, as in `p a q`";

/// Without its comment, and without a bullet or a list number.
pub(super) fn without_decoration(line: &str) -> &str {
    let starts_comment = |&(at, c): &(usize, char)| {
        (c == '#' || line[at..].starts_with("// ") || (at == 0 && line.starts_with("//")))
            && (at == 0 || line[..at].ends_with(char::is_whitespace))
    };
    let line = bare_chars(line).find(starts_comment).map_or(line, |(at, _)| &line[..at]).trim();
    let is_number = |word: &str| {
        word.strip_suffix(['.', ')']).is_some_and(|digits| digits.parse::<u32>().is_ok())
    };
    match line.split_once(char::is_whitespace) {
        Some((first, rest)) if matches!(first, "-" | "–" | "•" | "*") || is_number(first) => {
            rest.trim_start()
        }
        _ => line,
    }
}

/// The key in small letters, and what follows it.
fn key_and_value(line: &str) -> Option<(String, &str)> {
    let (at, _) = bare_chars(line).find(|&(_, c)| c == ':' || c == '=')?;
    let key = line[..at].trim_matches(|c: char| c == '*' || c.is_whitespace());
    let key = key.trim_start_matches(|c: char| c.is_ascii_digit() || ".)".contains(c));
    // In `Start state (q0)`, the part in brackets only repeats the key.
    let key = key.split_once(" (").map_or(key, |(key, _)| key);
    let key = key.to_lowercase().replace(['_', '-'], " ").replace('₀', "0");
    let value = line[at + 1..].strip_prefix("**").unwrap_or(&line[at + 1..]);
    Some((key.split_whitespace().collect::<Vec<_>>().join(" "), value.trim()))
}

fn declares(key: &str) -> Option<Key> {
    let key = key.strip_prefix("set of ").unwrap_or(key);
    let short = [" states", " state", " state(s)"]
        .iter()
        .find_map(|ending| key.strip_suffix(ending))
        .unwrap_or(key);
    Some(match short {
        "states" | "state set" | "q" | "k" => Key::States,
        "alphabet" | "input alphabet" | "symbols" | "input symbols" | "inputs" | "sigma" | "σ"
        | "ς" | "∑" => Key::Alphabet,
        "start" | "starting" | "initial" | "init" | "q0" | "q 0" | "s0" => Key::Start,
        "accept" | "accepting" | "accepts" | "final" | "finals" | "f" => Key::Accept,
        _ => return None,
    })
}

pub(super) fn key_of(line: &str) -> Option<Key> {
    let (key, value) = key_and_value(line)?;
    match key.as_str() {
        // `q: b -> r` is a move from a state that happens to be called q.
        _ if key.len() <= 2 && arrow(line).is_some() => None,
        // Some books call the states S, and others the start.
        "s" => Some(if members(value).len() > 1 { Key::States } else { Key::Start }),
        key => declares(key),
    }
}

/// Whether a set opens on this line and goes on to the next.
pub(super) fn is_unfinished_set(line: &str) -> bool {
    key_of(line).is_some()
        && key_and_value(line)
            .is_some_and(|(_, value)| value.starts_with('{') && !value.contains('}'))
}

pub(super) fn parse<'a>(line: &'a str, out: &mut Vec<Statement<'a>>) -> Result<(), String> {
    let parts = split(line, true, |c| c == ',' || c == ';');
    if parts.len() > 1 && parts.iter().all(|part| key_of(part).is_some()) {
        return parts.into_iter().try_for_each(|part| parse(part.trim(), out));
    }
    let is_name = |word: &str| !bare_chars(word).any(|(_, c)| ",;:=(){}→>".contains(c));
    if let [from, label, to] = words(line, false)[..]
        && is_name(from)
        && is_name(to)
        && arrow(label).is_none()
        && key_of(line).is_none()
    {
        out.push(Statement::Move(from, label, to));
        return Ok(());
    }
    let Some((key, value)) = key_and_value(line) else { return moves(line, out) };
    if let Some(key) = key_of(line) {
        let value = value
            .strip_suffix([',', ';', '.'])
            .filter(|rest| !rest.ends_with(' ') && !rest.is_empty())
            .unwrap_or(value);
        out.push(Statement::Declare(key, members(value)));
        return Ok(());
    }
    match (key.as_str(), between(value, '(', ')').map(|tuple| split(tuple, true, |c| c == ','))) {
        (
            "transitions" | "transition function" | "transition relation" | "moves" | "delta" | "δ",
            _,
        ) => moves(value, out),
        (_, Some(tuple)) if tuple.len() == 5 => five_tuple(&tuple, out),
        _ if key.chars().all(|c| c.is_alphabetic() || c == ' ') && arrow(line).is_none() => {
            Err(format!(
                "`{key}` is no key: the keys are alphabet, states, start, accept and transitions"
            ))
        }
        _ => moves(line, out),
    }
}

/// `M = (Q, Σ, δ, q0, F)` says nothing; with its sets written out, it says nearly everything.
fn five_tuple<'a>(tuple: &[&'a str], out: &mut Vec<Statement<'a>>) -> Result<(), String> {
    if !tuple[0].contains('{') {
        return Ok(());
    }
    for (key, part) in [(Key::States, 0), (Key::Alphabet, 1), (Key::Start, 3), (Key::Accept, 4)] {
        out.push(Statement::Declare(key, members(tuple[part])));
    }
    if tuple[2].contains('{') { moves(tuple[2], out) } else { Ok(()) }
}

/// The text before the last arrow and after it.
fn arrow(text: &str) -> Option<(&str, &str)> {
    let found = bare_chars(text).filter_map(|(at, _)| {
        Some((at, ARROWS.iter().find(|a| text[at..].starts_with(**a))?.len()))
    });
    found.last().map(|(at, length)| (&text[..at], &text[at + length..]))
}

/// Any number of transitions. Braces round them may open on one line and close on another.
fn moves<'a>(text: &'a str, out: &mut Vec<Statement<'a>>) -> Result<(), String> {
    let mut text = text.trim().trim_end_matches([',', ';', '.']);
    text = text
        .strip_prefix('{')
        .filter(|rest| rest.trim().is_empty() || rest.contains('('))
        .unwrap_or(text)
        .trim();
    let count = |sign| bare_chars(text).filter(|&(_, c)| c == sign).count();
    if count('}') > count('{') {
        text = text.strip_suffix('}').unwrap_or(text).trim();
    }
    let is_function = |text: &str| {
        text.trim()
            .split_once('(')
            .is_some_and(|(name, _)| matches!(name.trim(), "δ" | "𝛿" | "delta" | "d" | "Δ" | ""))
    };
    let listed = split(text, true, |c| c == ',' || c == ';');
    let parts = if listed.iter().all(|part| is_function(part)) {
        listed
    } else {
        split(text, true, |c| c == ';')
    };
    for part in parts.into_iter().map(str::trim).filter(|part| !part.is_empty()) {
        let (from, label, targets) =
            if is_function(part) { function(part) } else { drawn(part) }.ok_or(SHAPE)?;
        let targets: Vec<_> =
            split(targets, false, |c| c == '|').into_iter().flat_map(members).collect();
        if targets.is_empty() {
            out.push(Statement::NoMove(from, label));
        }
        out.extend(targets.into_iter().map(|to| Statement::Move(from, label, to)));
    }
    Ok(())
}

/// `δ(p, a) = q`, `(p, a) -> q` or `(p, a, q)`.
fn function(text: &str) -> Option<(&str, &str, &str)> {
    let open = text.find('(')?;
    let (close, _) = bare_chars(text).find(|&(at, c)| c == ')' && at > open)?;
    let (inside, after) = (&text[open + 1..close], text[close + 1..].trim());
    let (from, rest) = first_item(inside)?;
    let (label, targets) = match after
        .strip_prefix('=')
        .filter(|rest| !rest.starts_with('>'))
        .or(arrow(after).map(|sides| sides.1))
    {
        Some(targets) => (rest, targets),
        None if after.is_empty() => {
            let targets =
                split(rest, true, |c| c == ',').pop().filter(|last| last.len() < rest.len())?;
            (&rest[..rest.len() - targets.len() - 1], targets)
        }
        None => return None,
    };
    (!targets.trim().is_empty()).then_some((from, label.trim(), targets))
}

fn first_item(text: &str) -> Option<(&str, &str)> {
    let (comma, _) = bare_chars(text).find(|&(_, c)| c == ',')?;
    Some((text[..comma].trim(), &text[comma + 1..]))
}

/// `p a-> q`, `p -a-> q`, `p, a → q`, `p -> q : a`, `p a, b q`, `p a {q, r}` or `p, a, q`.
fn drawn(text: &str) -> Option<(&str, &str, &str)> {
    let Some((before, after)) = arrow(text) else {
        if let [from, label, to] = split(text, true, |c| c == ',')[..]
            && [from, label, to].iter().all(|part| words(part, true).len() == 1)
        {
            return Some((from.trim(), label.trim(), to));
        }
        let all = words(text, true);
        let (from, to) = (*all.first()?, *all.last().filter(|_| all.len() > 2)?);
        let label = text[from.len()..text.len() - to.len()].trim();
        return is_one_label(label).then_some((from, label, to));
    };
    let before = before.trim_end_matches(DASHES).trim();
    let (label_start, _) = bare_chars(before)
        .find(|&(_, c)| c.is_whitespace() || c == ',' || c == ':' || DASHES.contains(&c))
        .unwrap_or((before.len(), ' '));
    let label = before[label_start..]
        .trim()
        .trim_start_matches([',', ':'])
        .trim()
        .trim_start_matches(DASHES)
        .trim();
    let (label, targets) = match split(after, true, |c| c == ':')[..] {
        [targets, late] if label.is_empty() => (late.trim(), targets),
        _ => (label, after),
    };
    let is_whole = !label.is_empty()
        && is_one_label(label)
        && !targets.trim().is_empty()
        && arrow(before).is_none();
    is_whole.then_some((&before[..label_start], label, targets))
}

/// Spaces may stand in a label only beside its commas.
fn is_one_label(label: &str) -> bool {
    split(label, false, |c| c == ',').iter().all(|part| words(part, false).len() <= 1)
}
