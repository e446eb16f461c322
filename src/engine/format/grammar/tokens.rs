//! One line of a grammar, cut into tokens.

use crate::CharClass;
use crate::format::quoting::unquote;

/// Of two that start alike, the longer comes first.
const ARROWS: [&str; 13] =
    ["-->", "->", "–>", "—>", "−>", "→", "⟶", "➔", "::=", ":=", "==>", "=>", "⇒"];
const BARS: [&str; 5] = ["|", r"\|", "｜", "∣", "│"];
const QUOTES: [(char, char); 3] = [('\'', '\''), ('‘', '’'), ('“', '”')];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Arrow,
    Bar,
    /// Terminals and variables, which cannot be told apart until every variable is known.
    Bare,
    /// A variable's name, from `<name>`.
    Bracketed(String),
    /// Terminals, from between quotes.
    Quoted(String),
    Class(CharClass),
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// As typed.
    pub text: &'a str,
    /// Whether a space or the start of the line comes before it.
    pub is_spaced: bool,
}

impl Token<'_> {
    pub fn is_separator(&self) -> bool {
        self.text == "," || self.text == ";"
    }
}

/// The tokens as they were typed, for a message.
pub(super) fn spelled(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        text.extend([if token.is_spaced && !text.is_empty() { " " } else { "" }, token.text]);
    }
    text
}

pub(super) fn find_arrow(text: &str) -> Option<usize> {
    text.char_indices().map(|(at, _)| at).find(|&at| starts_with_arrow(&text[at..]))
}

pub(super) fn starts_with_arrow(text: &str) -> bool {
    opening(text, &ARROWS).is_some()
}

pub(super) fn starts_with_bar(text: &str) -> bool {
    opening(text, &BARS).is_some()
}

/// The length of the sign that the text starts with.
fn opening(text: &str, signs: &[&str]) -> Option<usize> {
    if text.starts_with(|c: char| c.is_ascii_alphanumeric()) {
        return None;
    }
    signs.iter().find(|sign| text.starts_with(**sign)).map(|sign| sign.len())
}

/// Whether the text has a word of English, as opposed to a string such as `abba`.
pub(super) fn has_english(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| {
        let small = || word.chars().filter(|c| c.is_lowercase());
        small().count() > 2 && small().any(|letter| !"abcxyz".contains(letter))
    })
}

/// The tokens before any comment. The error says what is wrong with the line.
pub(super) fn tokens(line: &str) -> Result<Vec<Token<'_>>, String> {
    let mut tokens = Vec::new();
    let mut rest = line;
    loop {
        let is_spaced = tokens.is_empty() || rest.starts_with(char::is_whitespace);
        rest = rest.trim_start();
        if rest.is_empty() || (is_spaced && is_comment(rest)) {
            return Ok(tokens);
        }
        let (kind, length) = first_token(rest)?;
        tokens.push(Token { kind, text: &rest[..length], is_spaced });
        rest = &rest[length..];
    }
}

/// `#` is also a favourite terminal, so only words make a comment of it.
fn is_comment(text: &str) -> bool {
    const LOOKED_AT: usize = 80;
    let Some(remark) = text.strip_prefix('#').or(text.strip_prefix("//")) else { return false };
    let remark: String = remark.chars().take_while(|&c| c != '|').take(LOOKED_AT).collect();
    (text.starts_with("// ") || has_english(&remark)) && !remark.trim_start().starts_with('<')
}

fn first_token(text: &str) -> Result<(Kind, usize), String> {
    if let Some(length) = opening(text, &ARROWS) {
        return Ok((Kind::Arrow, length));
    }
    if let Some(length) = opening(text, &BARS) {
        return Ok((Kind::Bar, length));
    }
    if text.starts_with('"') {
        let (inside, length) = double_quoted(text)?;
        return Ok((Kind::Quoted(inside), length));
    }
    if text.starts_with('[') {
        return class(text);
    }
    Ok(bracketed(text)
        .or_else(|| otherwise_quoted(text))
        .unwrap_or((Kind::Bare, bare_length(text))))
}

fn bare_length(text: &str) -> usize {
    if text.starts_with([',', ';']) {
        return 1;
    }
    let ends_it = |&(at, c): &(usize, char)| {
        c.is_whitespace()
            || ",;\"[<⟨‘“".contains(c)
            || starts_with_arrow(&text[at..])
            || starts_with_bar(&text[at..])
    };
    text.char_indices().skip(1).find(ends_it).map_or(text.len(), |(at, _)| at)
}

/// What the quotes that open the text hold, with JSON's escapes, and their length.
fn double_quoted(text: &str) -> Result<(String, usize), String> {
    let mut is_escaped = false;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        if byte == b'"' && !is_escaped {
            return Ok((unquote(&text[..=at])?.unwrap_or_default(), at + 1));
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    Err(r#"a quote is never closed: for the terminal, write "\"""#.into())
}

fn otherwise_quoted(text: &str) -> Option<(Kind, usize)> {
    let &(open, close) = QUOTES.iter().find(|(open, _)| text.starts_with(*open))?;
    let (inside, rest) = until(&text[open.len_utf8()..], &[open, close], close)?;
    Some((Kind::Quoted(inside.into()), text.len() - rest.len()))
}

/// `<name>`, or `<"name">` for one that holds signs.
fn bracketed(text: &str) -> Option<(Kind, usize)> {
    let close = if text.starts_with('<') { '>' } else { '⟩' };
    let after = text.strip_prefix(['<', '⟨'])?;
    let (name, rest) = if after.starts_with('"') {
        let (name, length) = double_quoted(after).ok()?;
        (name, after[length..].strip_prefix(close)?)
    } else {
        let (name, rest) = until(after, &['<', '⟨', '|', close], close)?;
        // Otherwise the two brackets are terminals, or the second ends an arrow.
        let is_name = close == '⟩' || (name.trim() == name && !name.ends_with(['-', '=']));
        (is_name && !name.is_empty()).then(|| (name.trim().to_string(), rest))?
    };
    Some((Kind::Bracketed(name), text.len() - rest.len()))
}

/// The text on each side of the first of the `stops`, if that one is `close`.
fn until<'a>(text: &'a str, stops: &[char], close: char) -> Option<(&'a str, &'a str)> {
    let (before, rest) = text.split_at(text.find(stops)?);
    Some((before, rest.strip_prefix(close)?))
}

fn class(text: &str) -> Result<(Kind, usize), String> {
    match CharClass::parse(text) {
        Ok((class, length)) if !text[..length].contains(' ') => Ok((Kind::Class(class), length)),
        _ => Err(r#"this [ starts no class such as [a-z]: for the terminal, write "[""#.into()),
    }
}
