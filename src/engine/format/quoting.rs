//! Double quotes and bracketed classes, inside which no sign has its usual meaning.

use std::borrow::Cow;

use crate::text::is_invisible;

/// Signs that some courses use for ε or for any symbol, and that are ordinary symbols here.
pub(super) const LOOKALIKES: &str = "ΕΣ∅";

/// The characters that stand outside quotes and classes, with their offsets. A quote or a bracket
/// that is never closed is an ordinary character.
pub(super) fn bare_chars(text: &str) -> impl Iterator<Item = (usize, char)> + '_ {
    BareChars { text, at: 0, quote_may_close: true, class_may_close: true }
}

struct BareChars<'a> {
    text: &'a str,
    at: usize,
    // Once a search for a closing sign has failed, it would fail again, at quadratic cost.
    quote_may_close: bool,
    class_may_close: bool,
}

impl BareChars<'_> {
    /// Moves past the next such sign that has no backslash, and says whether there was one.
    fn skip_past(&mut self, closing: u8) -> bool {
        let mut is_escaped = false;
        for (offset, byte) in self.text[self.at..].bytes().enumerate() {
            if byte == closing && !is_escaped {
                self.at += offset + 1;
                return true;
            }
            is_escaped = byte == b'\\' && !is_escaped;
        }
        false
    }
}

impl Iterator for BareChars<'_> {
    type Item = (usize, char);

    #[inline]
    fn next(&mut self) -> Option<(usize, char)> {
        loop {
            let start = self.at;
            let c = self.text[start..].chars().next()?;
            self.at += c.len_utf8();
            if c == '"' && self.quote_may_close {
                if self.skip_past(b'"') {
                    continue;
                }
                self.quote_may_close = false;
            }
            if c == '[' && self.class_may_close && !self.text[self.at..].starts_with([' ', '\t']) {
                if self.skip_past(b']') {
                    continue;
                }
                self.class_may_close = false;
            }
            return Some((start, c));
        }
    }
}

/// The offset of the first such character outside quotes and classes.
pub(super) fn find_bare(text: &str, is_wanted: impl Fn(char) -> bool) -> Option<usize> {
    bare_chars(text).find(|&(_, c)| is_wanted(c)).map(|(at, _)| at)
}

/// Splits at separators that are outside quotes and classes.
pub(super) fn split(text: &str, mut is_separator: impl FnMut(char) -> bool) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (at, c) in bare_chars(text) {
        if is_separator(c) {
            parts.push(&text[start..at]);
            start = at + c.len_utf8();
        }
    }
    parts.push(&text[start..]);
    parts
}

/// Splits at separators that are outside braces and parentheses too.
pub(super) fn split_outer(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let mut depth = 0usize;
    split(text, |c| {
        match c {
            '{' | '(' => depth += 1,
            '}' | ')' => depth = depth.saturating_sub(1),
            _ => return depth == 0 && is_separator(c),
        }
        false
    })
}

pub(super) fn words(text: &str) -> Vec<&str> {
    let mut words = split(text, char::is_whitespace);
    words.retain(|word| !word.is_empty());
    words
}

/// As [`words`], but `{p, q}` is one.
pub(super) fn outer_words(text: &str) -> Vec<&str> {
    let mut words = split_outer(text, char::is_whitespace);
    words.retain(|word| !word.is_empty());
    words
}

pub(super) fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.trim().strip_prefix(open)?.strip_suffix(close)
}

/// The members of `{a, b}`, `a, b` or `a b`.
pub(super) fn members(text: &str) -> Vec<&str> {
    let text = between(text, '{', '}').unwrap_or(text).trim();
    if text == "∅" {
        return Vec::new();
    }
    let mut parts = split(text, |c| c == ',' || c.is_whitespace());
    parts.retain(|part| !part.is_empty());
    let conjunctions = [("or", "or,"), ("and", "and,")].map(|(word, with_comma)| {
        (parts.contains(&word) && !text.contains(with_comma)).then_some(word)
    });
    let mut members = Vec::new();
    for (place, &part) in parts.iter().enumerate() {
        // Only between two members is such a word no name, and then no comma follows it.
        let is_conjunction =
            conjunctions.contains(&Some(part)) && (1..parts.len() - 1).contains(&place);
        if !is_conjunction {
            members.push(part);
        }
    }
    members
}

/// What a quoted text says, or `None` if it is not one. The error says what is wrong with it.
pub(super) fn unquote(text: &str) -> Result<Option<String>, String> {
    let is_quoted = text.len() > 1 && text.starts_with('"') && text.ends_with('"');
    if !is_quoted {
        return Ok(None);
    }
    match serde_json::from_str(text) {
        Ok(inside) => Ok(Some(inside)),
        Err(_) => Err(format!(r#"{text} is badly quoted: inside quotes, write \" and \\"#)),
    }
}

/// In double quotes with JSON's escapes. Invisible characters and those in `also` are escaped too.
pub(super) fn quote(text: &str, also: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\n' => quoted += r"\n",
            '\t' => quoted += r"\t",
            _ if is_invisible(c) || also.contains(c) => {
                for unit in c.encode_utf16(&mut [0; 2]) {
                    quoted += &format!("\\u{unit:04x}");
                }
            }
            _ => quoted.push(c),
        }
    }
    quoted.push('"');
    quoted
}

/// Words that mean something to one reader or another.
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

fn is_plain(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_' || c == '\'';
    }
    let may_be_a_sign =
        "εϵɛλøØφϕδ".contains(c) || LOOKALIKES.contains(c) || crate::plain::sign(c) != c;
    // Without quotes, `q₀` is `q0`.
    let is_subscript = ('₀'..='₉').contains(&c);
    c.is_alphanumeric() && !is_subscript && !may_be_a_sign && !is_invisible(c)
}

/// A name or a word, in quotes unless every reader takes it as it stands.
pub(super) fn quote_if_needed<'a>(text: &'a str, also: &str) -> Cow<'a, str> {
    let needs_none = text.starts_with(char::is_alphanumeric)
        && text.chars().all(is_plain)
        && !MEANINGFUL.iter().any(|word| word.eq_ignore_ascii_case(text));
    if needs_none { text.into() } else { quote(text, also).into() }
}
