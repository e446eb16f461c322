//! What one line says.

use super::keys::{Entry, entry, introduces_moves, key_of};
use super::moves::{has_arrow, parse_moves};
use super::statement::{Key, Statement};
use crate::format::quoting::{between, find_bare, members, split_outer, words};

/// The error says what is wrong with the line.
pub(in crate::format) fn parse_line(line: &str) -> Result<Vec<Statement<'_>>, String> {
    // As in `start: p; accept: q`.
    let parts = split_outer(line, |c| c == ',' || c == ';');
    if parts.len() > 1 && parts.iter().all(|part| key_of(part).is_some()) {
        let mut statements = Vec::new();
        for part in parts {
            statements.extend(parse_line(part.trim())?);
        }
        return Ok(statements);
    }
    if let Some(statement) = plain_move(line) {
        return Ok(vec![statement]);
    }
    match entry(line) {
        Some(entry) => parse_entry(line, entry),
        None => parse_moves(line),
    }
}

/// `p a q`, in which the label may be any sign, even `:` or `=`.
fn plain_move(line: &str) -> Option<Statement<'_>> {
    let [from, label, to] = words(line)[..] else { return None };
    let is_name = |word: &str| find_bare(word, |c| ",;:=(){}→>".contains(c)).is_none();
    let is_move = is_name(from) && is_name(to) && !has_arrow(label) && key_of(line).is_none();
    is_move.then_some(Statement::Move { from, label, to })
}

fn parse_entry<'a>(line: &'a str, entry: Entry<'a>) -> Result<Vec<Statement<'a>>, String> {
    let Entry { name, value } = entry;
    if let Some(key) = key_of(line) {
        return Ok(vec![declaration(key, without_full_stop(value))]);
    }
    if introduces_moves(&name) {
        return parse_moves(value);
    }
    if let Some(inside) = between(value, '(', ')')
        && let Ok(parts) = split_outer(inside, |c| c == ',').try_into()
    {
        return five_tuple(parts);
    }
    let looks_like_a_key = name.chars().all(|c| c.is_alphabetic() || c == ' ');
    if looks_like_a_key && !has_arrow(line) {
        return Err(format!(
            "`{name}` is no key: the keys are alphabet, states, start, accept and transitions"
        ));
    }
    parse_moves(line)
}

fn declaration(key: Key, value: &str) -> Statement<'_> {
    Statement::Declare { key, members: members(value) }
}

/// Punctuation that ends a value is dropped, unless it stands alone and so is a symbol.
fn without_full_stop(value: &str) -> &str {
    match value.strip_suffix([',', ';', '.']) {
        Some(rest) if !rest.is_empty() && !rest.ends_with(' ') => rest,
        _ => value,
    }
}

/// `M = (Q, Σ, δ, q0, F)` says nothing; with its sets written out, it says nearly everything.
fn five_tuple(parts: [&str; 5]) -> Result<Vec<Statement<'_>>, String> {
    let [states, alphabet, transitions, start, accepting] = parts;
    if !states.contains('{') {
        return Ok(Vec::new());
    }
    let mut statements = vec![
        declaration(Key::States, states),
        declaration(Key::Alphabet, alphabet),
        declaration(Key::Start, start),
        declaration(Key::Accept, accepting),
    ];
    if transitions.contains('{') {
        statements.extend(parse_moves(transitions)?);
    }
    Ok(statements)
}
