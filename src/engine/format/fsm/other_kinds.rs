//! Machines that are no finite automata, though they too are written as lists of transitions.

use rustc_hash::FxHashSet;

use super::keys::{entry, key_of};
use super::lines::Line;
use super::moves::function_name;
use super::statement::Key;
use crate::format::quoting::{find_bare, members, split};
use crate::{Error, Result};

/// A machine shows its kind within so many lines.
const LINES_LOOKED_AT: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::format) enum Kind {
    Mealy,
    Moore,
    /// Its keys do not say which of those two it is.
    WithOutput,
    Pushdown,
    Turing,
}

impl Kind {
    pub fn refusal(self, line: usize) -> Error {
        let what = match self {
            Kind::Mealy => "a Mealy machine, whose transitions write output",
            Kind::Moore => "a Moore machine, whose states write output",
            Kind::WithOutput => "a Mealy or Moore machine, which writes output",
            Kind::Pushdown => "a pushdown automaton, which has a stack",
            Kind::Turing => "a Turing machine, which has a tape",
        };
        Error::at(line, format!("this looks like {what}; only finite automata can be read"))
    }

    /// The kind that a key, a title or the name of a type gives away. It is in small letters.
    pub fn named_in(text: &str) -> Option<Kind> {
        text.split(|c: char| !c.is_alphanumeric()).find_map(|word| match word {
            "mealy" | "mealymachine" => Some(Kind::Mealy),
            "moore" | "mooremachine" => Some(Kind::Moore),
            "output" | "outputs" | "transducer" => Some(Kind::WithOutput),
            "stack" | "pushdown" | "pda" | "dpda" | "npda" | "push" | "pop" => Some(Kind::Pushdown),
            "tape" | "blank" | "turing" | "tm" | "dtm" | "ntm" => Some(Kind::Turing),
            _ => None,
        })
    }

    /// The kind whose transition has these parts, of which the first is a state.
    pub fn of_parts(parts: &[&str], is_state: impl Fn(&str) -> bool) -> Option<Kind> {
        let is_direction =
            |part: &&str| ["L", "R", "S", "N", "left", "right"].contains(part) && !is_state(part);
        let is_of_stack = |part: &&str| ["ε", "λ", "$", "Z", "Z0", "Z₀", "z0"].contains(part);
        match parts {
            [_, _, rest @ ..] if rest.len() == 3 && rest.iter().any(is_direction) => {
                Some(Kind::Turing)
            }
            [_, _, top, to, pushed, ..] if !is_state(top) && is_state(to) && !is_state(pushed) => {
                Some(Kind::Pushdown)
            }
            [_, _, stack @ .., to] if stack.len() == 2 && is_state(to) => {
                stack.iter().any(is_of_stack).then_some(Kind::Pushdown)
            }
            [from, _, to, output] if is_state(to) && !is_state(output) => {
                // It is no second target, since it is not spelt as the states are.
                let is_number = |text: &str| text.parse::<u32>().is_ok();
                let differs = from.chars().count() > 1 || is_number(from) != is_number(output);
                (output.chars().count() == 1 && differs).then_some(Kind::Mealy)
            }
            _ => None,
        }
    }
}

/// An error that names the kind, if most transitions or one key show it.
pub(super) fn refuse(lines: &[Line]) -> Result<()> {
    let lines = &lines[..lines.len().min(LINES_LOOKED_AT)];
    let (declarations, others): (Vec<&Line>, Vec<&Line>) =
        lines.iter().partition(|line| key_of(&line.text).is_some());
    let moves: Vec<(&Line, Vec<&str>)> = others
        .iter()
        .map(|&line| (line, parts(&line.text)))
        .filter(|(_, parts)| parts.len() > 2)
        .collect();

    let has_long_moves = moves.iter().any(|(_, parts)| parts.len() > 3);
    let mut states: FxHashSet<&str> = moves.iter().map(|(_, parts)| parts[0]).collect();
    let mut slash_is_a_symbol = false;
    for line in declarations.into_iter().filter(|_| has_long_moves) {
        let listed = entry(&line.text).map(|entry| members(entry.value)).unwrap_or_default();
        if key_of(&line.text) == Some(Key::Alphabet) {
            slash_is_a_symbol |= listed.contains(&"/") || listed.contains(&r#""/""#);
        } else {
            states.extend(listed);
        }
    }
    if slash_is_a_symbol {
        return Ok(());
    }

    let shown: Vec<(usize, Kind)> = moves
        .iter()
        .filter_map(|(line, parts)| Some((line.number, kind_of(&line.text, parts, &states)?)))
        .collect();
    if 2 * shown.len() > moves.len() {
        let (line, kind) = shown[shown.len() / 2];
        return Err(kind.refusal(shown.iter().find(|(_, k)| *k == kind).map_or(line, |s| s.0)));
    }
    // A title such as `Stack exercise:` stands before the first key, and proves nothing.
    let body = lines.iter().skip_while(|line| key_of(&line.text).is_none());
    let named = body.filter_map(|line| Some((line.number, kind_of_key(&line.text)?))).next();
    named.map_or(Ok(()), |(line, kind)| Err(kind.refusal(line)))
}

/// The names and symbols of a transition, whatever signs stand between them.
fn parts(line: &str) -> Vec<&str> {
    let line = &line.trim_start()[function_name(line).map_or(0, str::len)..];
    let parts = split(line, |c| c.is_whitespace() || ",;:(){}=→>|/".contains(c));
    parts.iter().map(|part| part.trim_matches(['-', '–'])).filter(|p| !p.is_empty()).collect()
}

fn kind_of(line: &str, parts: &[&str], states: &FxHashSet<&str>) -> Option<Kind> {
    let is_state = |name: &str| states.contains(name);
    let slash = find_bare(line, |c| c == '/');
    let is_slash_after_state = slash.is_some_and(|at| line[..at].trim() == parts[0]);
    let has_set_of_states = line.contains('{') && !line.contains("{(") || line.contains('|');
    let has_two_arrows = line.matches("->").count() + line.matches('→').count() > 1;
    match parts.len() {
        ..=3 => None,
        _ if is_slash_after_state => Some(Kind::Moore),
        4 if slash.is_some() => Some(Kind::Mealy),
        _ if has_set_of_states => None,
        // In `p -> q : a, b`, the last parts are symbols of one label.
        4 if line.contains(':') => None,
        5 if slash.is_some() || has_two_arrows => {
            let is_mealy_list = line.matches('/').count() > 1;
            Kind::of_parts(parts, is_state).or((!is_mealy_list).then_some(Kind::Pushdown))
        }
        _ if line.matches('/').count() * 2 + 2 == parts.len() => Some(Kind::Mealy),
        _ => Kind::of_parts(parts, is_state),
    }
}

/// `stack alphabet: …`, `λ(p, a) = 0` or `out(p) = 1`.
fn kind_of_key(line: &str) -> Option<Kind> {
    let name = entry(line)?.name;
    let (function, arguments) = line.split_once('(').unwrap_or_default();
    if ["λ", "lambda", "ω", "omega", "out", "output", "ε"].contains(&function.trim()) {
        let (arguments, _) = arguments.split_once(')')?;
        return Some(if arguments.contains(',') { Kind::Mealy } else { Kind::Moore });
    }
    let is_a_key = name.chars().all(|c| c.is_alphabetic() || c == ' ');
    Kind::named_in(&name).filter(|_| is_a_key && !super::moves::has_arrow(line))
}
