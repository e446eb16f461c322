//! Double quotes and bracketed classes, inside which no sign has its usual meaning.

use std::borrow::Cow;

use crate::text::is_invisible;

/// Signs that some courses use for ε or for any symbol, and that are ordinary symbols here.
pub(super) const LOOKALIKES: &str = "ΕΛ𝜀𝜖𝜆∈Σ∅";

/// The characters that stand outside quotes and classes, with their offsets. A quote or a bracket
/// that is never closed is an ordinary character.
pub(super) fn bare_chars(text: &str) -> impl Iterator<Item = (usize, char)> + '_ {
    let mut at = 0;
    // Once a search for a closing sign has failed, it would fail again, at quadratic cost.
    let mut may_close = [true; 2];
    std::iter::from_fn(move || {
        loop {
            let c = text[at..].chars().next()?;
            let start = at;
            at += c.len_utf8();
            let (kind, closing) = match c {
                '"' if may_close[0] => (0, b'"'),
                '[' if may_close[1] && !text[at..].starts_with([' ', '\t']) => (1, b']'),
                _ => return Some((start, c)),
            };
            let mut escaped = false;
            let closes = |byte: u8| {
                let closes = !escaped && byte == closing;
                escaped = !escaped && byte == b'\\';
                closes
            };
            match text[at..].bytes().position(closes) {
                Some(length) => at += length + 1,
                None => {
                    may_close[kind] = false;
                    return Some((start, c));
                }
            }
        }
    })
}

/// Splits at separators that are outside quotes, classes and, with `nested`, braces and parentheses.
pub(super) fn split(text: &str, nested: bool, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (at, c) in bare_chars(text) {
        match c {
            '{' | '(' if nested => depth += 1,
            '}' | ')' if nested => depth = depth.saturating_sub(1),
            _ if depth == 0 && is_separator(c) => {
                parts.push(&text[start..at]);
                start = at + c.len_utf8();
            }
            _ => {}
        }
    }
    parts.push(&text[start..]);
    parts
}

pub(super) fn words(text: &str, nested: bool) -> Vec<&str> {
    split(text, nested, char::is_whitespace).into_iter().filter(|word| !word.is_empty()).collect()
}

pub(super) fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.trim().strip_prefix(open)?.strip_suffix(close)
}

/// The members of `{a, b}`, `a, b` or `a b`.
pub(super) fn members(text: &str) -> Vec<&str> {
    let text = between(text, '{', '}').unwrap_or(text).trim();
    let mut parts = split(text, false, |c| c == ',' || c.is_whitespace());
    parts.retain(|part| !part.is_empty() && text != "∅");
    // Only between two members is such a word no name, and then no comma follows it.
    let joins = |place: usize, part: &str| {
        matches!(part, "or" | "and")
            && (1..parts.len() - 1).contains(&place)
            && !text.contains(&format!("{part},"))
    };
    parts
        .iter()
        .enumerate()
        .filter(|(place, part)| !joins(*place, part))
        .map(|(_, part)| *part)
        .collect()
}

/// What a quoted text says, or `None` if it is not one.
pub(super) fn unquote(text: &str) -> Option<Result<String, String>> {
    (text.len() > 1 && text.starts_with('"') && text.ends_with('"')).then(|| {
        serde_json::from_str(text)
            .map_err(|_| format!("{text} is badly quoted: inside quotes, write \\\" and \\\\"))
    })
}

/// In double quotes with JSON's escapes. Invisible characters, and those in `also`, are escaped too.
pub(super) fn quote(text: &str, also: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\n' => quoted += r"\n",
            '\t' => quoted += r"\t",
            _ if is_invisible(c) || also.contains(c) => {
                c.encode_utf16(&mut [0; 2])
                    .iter()
                    .for_each(|unit| quoted += &format!("\\u{unit:04x}"));
            }
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

/// A name or a word, in quotes unless every reader takes it as it stands.
pub(super) fn quote_if_needed<'a>(text: &'a str, also: &str) -> Cow<'a, str> {
    const MEANINGFUL: [&str; 17] = [
        "or",
        "and",
        "delta",
        "eps",
        "epsilon",
        "lambda",
        "accept",
        "accepting",
        "final",
        "stands_for",
        "state",
        "states",
        "start",
        "initial",
        "digraph",
        "strict",
        "graph",
    ];
    let is_plain = |c: char| {
        if c.is_ascii() {
            return c.is_ascii_alphanumeric() || c == '_' || c == '\'';
        }
        c.is_alphanumeric()
            && !"εϵɛλøØφϕδ".contains(c)
            && !LOOKALIKES.contains(c)
            && !is_invisible(c)
    };
    let needs_none = text.starts_with(char::is_alphanumeric)
        && text.chars().all(is_plain)
        && !MEANINGFUL.iter().any(|word| word.eq_ignore_ascii_case(text));
    if needs_none { text.into() } else { quote(text, also).into() }
}
