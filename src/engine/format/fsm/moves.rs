//! Transitions, written as a function, as tuples, with arrows or as plain words.

use super::statement::Statement;
use crate::format::quoting::{
    bare_chars, find_bare, members, outer_words, split, split_outer, words,
};

const DASHES: [char; 5] = ['-', '–', '—', '−', '─'];
const ARROWS: [&str; 9] = ["–>", "—>", "−>", "->", "→", "⟶", "=>", "⇒", "↦"];
const SHAPE: &str = "a transition is a state, a label and a state, as in `p a q`";

/// The three parts of a transition as typed.
struct Parts<'a> {
    from: &'a str,
    label: &'a str,
    /// Any number of states.
    targets: &'a str,
    is_bare: bool,
}

/// Any number of transitions. The error says what one should look like.
pub(super) fn parse_moves(text: &str) -> Result<Vec<Statement<'_>>, String> {
    let mut statements = Vec::new();
    for item in items(without_braces(text)) {
        let item = item.trim();
        if item.is_empty() {
            continue;
        }
        let parts = if is_function(item) {
            as_function(item)
        } else if let Some((before, after)) = split_at_arrow(item) {
            with_arrow(before, after)
        } else {
            without_arrow(item)
        };
        let Parts { from, label, targets, is_bare } = parts.ok_or(SHAPE)?;
        let targets: Vec<&str> =
            split(targets, |c| c == '|').into_iter().flat_map(members).collect();
        if targets.is_empty() {
            statements.push(Statement::NoMove { from, label });
        }
        for to in targets {
            statements.push(Statement::Move { from, label, to, is_bare });
        }
    }
    Ok(statements)
}

pub(super) fn has_arrow(text: &str) -> bool {
    split_at_arrow(text).is_some()
}

/// The text before the last arrow and after it.
fn split_at_arrow(text: &str) -> Option<(&str, &str)> {
    let mut sides = None;
    for (at, _) in bare_chars(text).filter(|&(_, c)| c == '-' || c == '=' || !c.is_ascii()) {
        let (before, rest) = text.split_at(at);
        if let Some(after) = ARROWS.iter().find_map(|arrow| rest.strip_prefix(arrow)) {
            sides = Some((before, after));
        }
    }
    sides
}

/// Braces round a list of transitions may open on one line and close on another.
fn without_braces(text: &str) -> &str {
    let mut text = text.trim().trim_end_matches([',', ';', '.']);
    if let Some(rest) = text.strip_prefix('{')
        && (rest.trim().is_empty() || rest.contains('('))
    {
        text = rest;
    }
    text = text.trim();
    let count = |sign| bare_chars(text).filter(|&(_, c)| c == sign).count();
    if count('}') > count('{') {
        text = text.strip_suffix('}').unwrap_or(text).trim();
    }
    text
}

/// A comma parts two transitions only where each has brackets of its own.
fn items(text: &str) -> Vec<&str> {
    let listed = split_outer(text, |c| c == ',' || c == ';');
    let items = if listed.iter().all(|item| is_function(item)) {
        listed
    } else {
        split_outer(text, |c| c == ';')
    };
    items.into_iter().flat_map(side_by_side).collect()
}

/// `δ(p, a) = q   δ(p, b) = p` is two transitions.
fn side_by_side(text: &str) -> Vec<&str> {
    let Some(name) = function_name(text).filter(|name| !name.is_empty()) else { return vec![text] };
    let mut items = Vec::new();
    let mut start = 0;
    for (at, _) in bare_chars(text).filter(|&(_, c)| c == '(').skip(1) {
        if let Some(before) = text[start..at].trim_end().strip_suffix(name)
            && before.ends_with([' ', '\t', ','])
        {
            items.push(before.trim_end().trim_end_matches(','));
            start += before.len();
        }
    }
    items.push(&text[start..]);
    items
}

pub(super) fn is_function(text: &str) -> bool {
    function_name(text).is_some()
}

/// What δ is called in `succ(p, a) = q`. A tuple has the empty name.
pub(super) fn function_name(text: &str) -> Option<&str> {
    const USUAL_NAMES: [&str; 8] =
        ["succ", "move", "next", "step", "goto", "trans", "transition", "edge"];
    let (name, rest) = text.split_once('(')?;
    let name = name.trim();
    if matches!(name, "δ" | "𝛿" | "delta" | "d" | "Δ" | "∂" | "ẟ" | "") {
        return Some(name);
    }
    let (arguments, after) = rest.split_once(')')?;
    let is_a_name = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || "_'′".contains(c));
    // `q (a, b) -> r` is a move from q, so any other name needs an equals sign.
    let is_applied = after.trim_start().trim_start_matches(':').starts_with('=')
        || name.starts_with('δ')
        || USUAL_NAMES.iter().any(|usual| usual.eq_ignore_ascii_case(name));
    (is_a_name && is_applied && arguments.contains(',')).then_some(name)
}

/// `δ(p, a) = q`, `(p, a) -> q` or `(p, a, q)`.
fn as_function(text: &str) -> Option<Parts<'_>> {
    let open = text.find('(')?;
    let (close, _) = bare_chars(text).find(|&(at, c)| c == ')' && at > open)?;
    let arguments = &text[open + 1..close];
    let after = text[close + 1..].trim();

    let comma = find_bare(arguments, |c| c == ',')?;
    let from = arguments[..comma].trim();
    let rest = &arguments[comma + 1..];
    let (label, targets) =
        if after.is_empty() { split_at_last_comma(rest)? } else { (rest, function_value(after)?) };
    if targets.trim().is_empty() {
        return None;
    }
    Some(Parts { from, label: label.trim(), targets, is_bare: after.is_empty() })
}

/// What follows the `=` or the arrow.
fn function_value(text: &str) -> Option<&str> {
    if let Some(value) = text.trim_start_matches(':').strip_prefix('=')
        && !value.starts_with('>')
    {
        return Some(value);
    }
    let (_, value) = split_at_arrow(text)?;
    Some(value)
}

fn split_at_last_comma(text: &str) -> Option<(&str, &str)> {
    let [.., _, last] = split_outer(text, |c| c == ',')[..] else { return None };
    let comma = text.len() - last.len() - 1;
    Some((&text[..comma], last))
}

/// `p a-> q`, `p -a-> q`, `p, a → q` or `p -> q : a`, given the two sides of the arrow.
fn with_arrow<'a>(before: &'a str, after: &'a str) -> Option<Parts<'a>> {
    let before = before.trim_end_matches(DASHES).trim();
    let ends_name = |c: char| c.is_whitespace() || c == ',' || c == ':' || DASHES.contains(&c);
    let (from, rest) = before.split_at(find_bare(before, ends_name).unwrap_or(before.len()));
    let rest = rest.trim().trim_start_matches([',', ':']).trim();

    let mut label = rest.trim_start_matches(DASHES).trim();
    let mut targets = after;
    if label.is_empty()
        && let [before_colon, after_colon] = split_outer(after, |c| c == ':')[..]
    {
        targets = before_colon;
        label = after_colon.trim();
    }
    // `p -> q a`, or `p -> a q`.
    if label.is_empty()
        && let [label, targets] = outer_words(after)[..]
        && !has_arrow(before)
    {
        return Some(Parts { from, label: label.trim_end_matches(','), targets, is_bare: true });
    }
    let is_whole = !label.is_empty()
        && is_one_label(label)
        && !targets.trim().is_empty()
        && !has_arrow(before);
    is_whole.then_some(Parts { from, label, targets, is_bare: false })
}

/// `p, a, q`, `p a, b q` or `p a {q, r}`.
fn without_arrow(text: &str) -> Option<Parts<'_>> {
    if let [from, label, targets] = split_outer(text, |c| c == ',')[..]
        && [from, label, targets].iter().all(|part| outer_words(part).len() == 1)
    {
        return Some(Parts { from: from.trim(), label: label.trim(), targets, is_bare: true });
    }
    let [from, _, .., targets] = outer_words(text)[..] else { return None };
    let label = text[from.len()..text.len() - targets.len()].trim();
    is_one_label(label).then_some(Parts { from, label, targets, is_bare: true })
}

/// Spaces may stand in a label only beside its commas and signs of union.
fn is_one_label(label: &str) -> bool {
    split(label, |c| c == ',' || c == '∪').iter().all(|part| words(part).len() <= 1)
}
