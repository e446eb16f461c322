//! A place in LaTeX's text, and the ways to move on from it.

use crate::{Error, Result};

pub(super) struct Scanner<'a> {
    pub rest: &'a str,
    pub line: usize,
}

impl<'a> Scanner<'a> {
    pub fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    /// The next character that is no space.
    pub fn peek(&mut self) -> Option<char> {
        self.advance(self.rest.len() - self.rest.trim_start().len());
        self.rest.chars().next()
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = self.peek().is_some() && self.rest.starts_with(text);
        if is_there {
            self.advance(text.len());
        }
        is_there
    }

    /// The letters just ahead, of which there may be none.
    pub fn word(&mut self) -> &'a str {
        self.advance(self.rest.bytes().take_while(u8::is_ascii_alphabetic).count())
    }

    /// Moves past the next backslash, and gives the name of its command.
    pub fn next_command(&mut self) -> Option<&'a str> {
        self.advance(self.rest.find('\\')? + 1);
        Some(self.word())
    }

    /// What stands in these brackets, if they open just ahead. Inside braces they do not count.
    pub fn group(&mut self, open: char, close: char) -> Result<Option<&'a str>> {
        if self.peek() != Some(open) {
            return Ok(None);
        }
        let (mut depth, mut braces, mut is_escaped) = (0usize, 0usize, false);
        for (at, c) in self.rest.char_indices() {
            match c {
                _ if is_escaped => {}
                _ if c == open && braces == 0 => depth += 1,
                _ if c == close && braces == 0 => depth -= 1,
                '{' => braces += 1,
                '}' => braces = braces.saturating_sub(1),
                _ => {}
            }
            is_escaped = c == '\\' && !is_escaped;
            if depth == 0 {
                return Ok(Some(&self.advance(at + 1)[1..at]));
            }
        }
        Err(self.fault(format!("this {open} is never closed")))
    }

    pub fn braces(&mut self) -> Result<Option<&'a str>> {
        self.group('{', '}')
    }

    pub fn brackets(&mut self) -> Result<Option<&'a str>> {
        self.group('[', ']')
    }

    pub fn parentheses(&mut self) -> Result<Option<&'a str>> {
        self.group('(', ')')
    }

    pub fn fault(&self, cause: impl Into<String>) -> Error {
        Error::at(self.line, cause)
    }

    pub fn cannot_follow(&self, what: &str) -> Error {
        let what: String = what.chars().take(20).take_while(|&c| c != '\n').collect();
        self.fault(format!(
            "`{what}` cannot be followed: write each state as \\node[state] (p) {{…}}; \
             and each transition as \\path (p) edge node {{a}} (q);"
        ))
    }
}

/// The text without what TeX passes over. Every line keeps its number.
pub(super) fn without_comments(text: &str) -> String {
    const SKIPPED: [(&str, &str); 3] = [
        (r"\iffalse", r"\fi"),
        (r"\begin{comment}", r"\end{comment}"),
        (r"\begin{verbatim}", r"\end{verbatim}"),
    ];
    let mut kept = String::new();
    let mut awaited: Option<&str> = None;
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let length = match c {
            '%' => rest.find('\n').unwrap_or(rest.len()),
            '\\' if rest[1..].starts_with(['\\', '%']) => 2,
            _ => c.len_utf8(),
        };
        let starts_with = |command: &str| {
            let after = rest.strip_prefix(command);
            after.is_some_and(|after| !after.starts_with(|c: char| c.is_ascii_alphabetic()))
        };
        if let Some(ending) = awaited.filter(|ending| starts_with(ending)) {
            rest = &rest[ending.len()..];
            awaited = None;
            continue;
        }
        if c == '\\' && awaited.is_none() {
            awaited = SKIPPED.iter().find(|pair| starts_with(pair.0)).map(|pair| pair.1);
        }
        if c == '\n' || (c != '%' && awaited.is_none()) {
            kept += &rest[..length];
        }
        rest = &rest[length..];
    }
    kept
}
