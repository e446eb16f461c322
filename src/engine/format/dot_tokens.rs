//! The words of Graphviz's language, each with its line.

use crate::{Error, Result};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// A name or a value, and whether it was bare, as a keyword must be.
    Id(String, bool),
    Arrow,
    Sign(char),
}

pub(super) struct Tokens<'a> {
    rest: &'a str,
    pub line: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Tokens { rest: text, line: 1 }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    fn skip_blanks(&mut self) {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            let ending = match self.rest.as_bytes() {
                [b'/', b'*', ..] => "*/",
                [b'/', b'/', ..] | [b'#', ..] => "\n",
                _ => return,
            };
            self.take(self.rest.find(ending).map_or(self.rest.len(), |at| at + ending.len()));
        }
    }

    fn unclosed(&self, what: &str) -> Error {
        Error::at(self.line, format!("this {what} is never closed"))
    }

    fn quoted(&mut self) -> Result<String> {
        let (mut text, mut chars) = (String::new(), self.rest.char_indices().skip(1));
        while let Some((at, c)) = chars.next() {
            match (c, if c == '\\' { chars.next().map(|next| next.1) } else { None }) {
                ('"', _) => {
                    self.take(at + 1);
                    return Ok(entities(&text));
                }
                (_, Some('\n')) => {}
                (_, Some('n' | 'l' | 'r')) if !text.is_empty() => text.push('\n'),
                (_, Some(escaped @ ('"' | '\\'))) => text.push(escaped),
                (_, Some(other)) => text.extend(['\\', other]),
                (c, None) => text.push(c),
            }
        }
        Err(self.unclosed("quote"))
    }

    /// `<q<sub>0</sub>>` is read as its text.
    fn html(&mut self) -> Result<String> {
        let (mut text, mut depth) = (String::new(), 0);
        for (at, c) in self.rest.char_indices() {
            match c {
                '<' => depth += 1,
                '>' if depth == 1 => {
                    self.take(at + 1);
                    return Ok(entities(&text));
                }
                '>' => depth -= 1,
                _ if depth == 1 => text.push(c),
                _ => {}
            }
        }
        Err(self.unclosed("<"))
    }
}

fn entities(text: &str) -> String {
    const KNOWN: [(&str, &str); 8] = [
        ("&epsilon;", "ε"),
        ("&#949;", "ε"),
        ("&lambda;", "λ"),
        ("&#955;", "λ"),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&amp;", "&"),
    ];
    KNOWN.iter().fold(text.into(), |text: String, (entity, meaning)| {
        if text.contains('&') { text.replace(entity, meaning) } else { text }
    })
}

impl Iterator for Tokens<'_> {
    type Item = Result<(usize, Token)>;

    fn next(&mut self) -> Option<Self::Item> {
        self.skip_blanks();
        let (line, c) = (self.line, self.rest.chars().next()?);
        let is_bare = |c: char| {
            c.is_alphanumeric() || c == '_' || c == '.' || (!c.is_ascii() && !c.is_whitespace())
        };
        let token = match c {
            '"' => self.quoted().map(|text| Token::Id(text, false)),
            '<' => self.html().map(|text| Token::Id(text, false)),
            '-' if self.rest.starts_with("->") => {
                self.take(2);
                Ok(Token::Arrow)
            }
            _ if is_bare(c) || (c == '-' && !self.rest.starts_with("--")) => {
                let length = self.rest[c.len_utf8()..]
                    .find(|c| !is_bare(c))
                    .map_or(self.rest.len(), |at| at + c.len_utf8());
                Ok(Token::Id(self.take(length).into(), true))
            }
            _ => {
                self.take(c.len_utf8());
                Ok(Token::Sign(c))
            }
        };
        if token.is_err() {
            self.rest = "";
        }
        Some(token.map(|token| (line, token)))
    }
}
