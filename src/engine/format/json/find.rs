//! Finding the machines among a text's values.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::fields::{Role, role_of};
use super::tokens::{Kind, tokens};
use super::values::{Item, Program, Shape, Value, parse};
use crate::format::several::Found;
use crate::{Error, Result};

/// A dictionary or a call that has the parts of a machine, or variables that do.
pub(super) struct Machine<'a> {
    pub fields: Vec<&'a Item>,
    pub line: usize,
    /// The variable or the key that holds it.
    pub name: Option<&'a str>,
    pub callee: Option<&'a str>,
    /// Empty for variables.
    pub span: Range<usize>,
}

/// The evidence is a key in quotes just inside the first brace, or a machine among the values.
pub(in crate::format) fn recognises(text: &str) -> bool {
    const OPENING_CHARS: usize = 200;
    let opening: String = text.chars().take(OPENING_CHARS).collect();
    let kinds: Vec<Kind> = tokens(&opening).into_iter().map(|token| token.kind).collect();
    match kinds.strip_prefix(&[Kind::Sign('[')]).unwrap_or(&kinds) {
        [Kind::Sign('{'), Kind::Text(_), Kind::Sign(':'), ..] => return true,
        // Our own list, which may be large.
        [Kind::Word(key), Kind::Sign(':'), ..] if role_of(key).is_some() => return false,
        _ => {}
    }
    if !may_have_a_key_of_moves(text) {
        return false;
    }
    match parse(text) {
        Ok(program) => machines(&program).is_ok(),
        Err(_) => has_quoted_key_of_moves(text),
    }
}

/// A quick look, which spares most other files a parse.
fn may_have_a_key_of_moves(text: &str) -> bool {
    text.match_indices([':', '=']).any(|(at, _)| {
        let before = text[..at].trim_end_matches([' ', '"', '\'', '”', '’']);
        let key = &before[before.trim_end_matches(|c: char| c.is_alphabetic() || c == '_').len()..];
        let opens_a_group = text[at + 1..].trim_start().starts_with(['{', '[']);
        let is_a_candidate = key.len() > 1 && key != "label";
        is_a_candidate && (role_of(key) == Some(Role::Moves) || (key == "states" && opens_a_group))
    })
}

fn has_quoted_key_of_moves(text: &str) -> bool {
    tokens(text).windows(2).any(|pair| {
        let is_key = matches!(&pair[0].kind, Kind::Text(key) if role_of(key) == Some(Role::Moves));
        is_key && pair[1].kind == Kind::Sign(':')
    })
}

/// At least one.
pub(super) fn machines(program: &Program) -> Result<Vec<Found<Machine<'_>>>> {
    let mut machines = Vec::new();
    let mut to_visit: Vec<&Item> = program.items.iter().rev().collect();
    while let Some(item) = to_visit.pop() {
        let Shape::Group(group) = &item.value.shape else { continue };
        let fields: Vec<&Item> = group.items.iter().collect();
        if has_the_parts(&fields) {
            let (name, callee) = (item.name(), group.callee.as_deref());
            let (line, span) = (item.value.line, group.span.clone());
            machines.push(Machine { fields, line, name, callee, span });
        } else {
            to_visit.extend(group.items.iter().rev());
        }
    }
    if machines.is_empty() {
        machines = of_variables(program);
    }
    if machines.is_empty() {
        return Err(Error::file(
            "there is no machine here: one has keys such as `start`, `accept` and `transitions`",
        ));
    }
    Ok(machines.into_iter().map(found).collect())
}

fn found(machine: Machine) -> Found<Machine> {
    let named = machine.fields.iter().find(|item| matches!(item.name(), Some("name" | "title")));
    let title = named.and_then(|item| item.value.atom()).or(machine.name).map(String::from);
    Found { line: machine.line, title, content: machine }
}

fn role(item: &Item) -> Option<Role> {
    role_of(item.name()?)
}

/// Transitions and one more part, or states that hold their own transitions.
fn has_the_parts(fields: &[&Item]) -> bool {
    let part = |wanted: Role| fields.iter().find(|item| role(item) == Some(wanted));
    let has_ends = part(Role::Start).is_some() || part(Role::Accept).is_some();
    let describes_states =
        |states: &&&Item| states.value.items().iter().any(|s| s.value.has_keys());
    match part(Role::Moves) {
        Some(_) => has_ends || part(Role::States).is_some(),
        None => part(Role::States).filter(describes_states).is_some(),
    }
}

/// `states = …`, `delta = …` and so on. A part that is given again opens another machine.
fn of_variables(program: &Program) -> Vec<Machine<'_>> {
    let mut runs: Vec<Vec<&Item>> = Vec::new();
    for item in program.items.iter().filter(|item| role(item).is_some()) {
        // `q = start` is a step of a program, and no part.
        if role(item) == Some(Role::States) && item.value.items().is_empty() {
            continue;
        }
        match runs.last_mut() {
            Some(run) if run.iter().all(|other| role(other) != role(item)) => run.push(item),
            _ => runs.push(vec![item]),
        }
    }
    // Slides write `δ = {(p, a, q)}` too, and those are read as a list.
    let is_data = |item: &&Item| role(item) == Some(Role::Moves) && is_programmed(&item.value);
    runs.retain(|run| has_the_parts(run) && run.iter().any(is_data));
    let machine = |fields: Vec<_>| {
        let line = fields.first().map_or(1, |item: &&Item| item.value.line);
        Machine { fields, line, name: None, callee: None, span: 0..0 }
    };
    runs.into_iter().map(machine).collect()
}

/// Whether transitions are written as only a program writes them: with keys or with quotes.
fn is_programmed(moves: &Value) -> bool {
    let is_quoted = |item: &Item| matches!(item.value.shape, Shape::Text(_));
    moves.items().first().is_some_and(|first| {
        let parts = first.value.items();
        let is_keyed = first.key.as_ref().is_some_and(
            |key| !matches!(&key.shape, Shape::Group(group) if group.callee.is_some()),
        );
        is_keyed || first.value.has_keys() || (!parts.is_empty() && parts.iter().all(is_quoted))
    })
}

/// What each variable holds where the machine stands.
pub(super) fn variables<'a>(
    program: &'a Program,
    machine: &Machine,
) -> FxHashMap<&'a str, &'a Value> {
    let last_line = machine.fields.last().map_or(machine.line, |item| item.value.line);
    let earlier = program.items.iter().take_while(|item| item.value.line <= last_line);
    earlier.filter_map(|item| Some((item.name()?, &item.value))).collect()
}
