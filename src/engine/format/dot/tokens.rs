//! The words of Graphviz's language, each with its line.

use crate::format::picture::html::{without_entities, without_tags};
use crate::plain::{self, Command};
use crate::{Error, Result};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// A name or a value. Only a bare one can be a keyword.
    Id {
        text: String,
        is_bare: bool,
    },
    Arrow,
    Sign(char),
}

impl Token {
    pub fn is_id(&self) -> bool {
        matches!(self, Token::Id { .. })
    }

    pub fn is_separator(&self) -> bool {
        matches!(self, Token::Sign(',' | ';'))
    }

    pub fn is_keyword(&self, word: &str) -> bool {
        matches!(self, Token::Id { text, is_bare: true } if text.eq_ignore_ascii_case(word))
    }
}

pub(super) struct Located {
    pub line: usize,
    pub token: Token,
}

pub(super) struct Tokens<'a> {
    rest: &'a str,
    line: usize,
}

impl Iterator for Tokens<'_> {
    type Item = Result<Located>;

    fn next(&mut self) -> Option<Self::Item> {
        self.skip_blanks();
        let line = self.line;
        let first = self.rest.chars().next()?;
        match self.token(first) {
            Ok(token) => Some(Ok(Located { line, token })),
            Err(error) => {
                self.rest = "";
                Some(Err(error))
            }
        }
    }
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Tokens { rest: text, line: 1 }
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    /// Passes over spaces and comments.
    fn skip_blanks(&mut self) {
        loop {
            self.advance(self.rest.len() - self.rest.trim_start().len());
            let ending = match self.rest.as_bytes() {
                [b'/', b'*', ..] => "*/",
                [b'/', b'/', ..] | [b'#', ..] => "\n",
                _ => return,
            };
            let length = self.rest.find(ending).map_or(self.rest.len(), |at| at + ending.len());
            self.advance(length);
        }
    }

    fn token(&mut self, first: char) -> Result<Token> {
        let token = match first {
            '"' => Token::Id { text: self.quoted()?, is_bare: false },
            '<' => Token::Id { text: self.html()?, is_bare: false },
            '-' if self.rest.starts_with("->") => {
                self.advance(2);
                Token::Arrow
            }
            _ if is_bare(first) || (first == '-' && !self.rest.starts_with("--")) => {
                let after = self.rest[first.len_utf8()..].trim_start_matches(is_bare);
                let text = self.advance(self.rest.len() - after.len());
                Token::Id { text: text.into(), is_bare: true }
            }
            sign => {
                self.advance(sign.len_utf8());
                Token::Sign(sign)
            }
        };
        Ok(token)
    }

    fn unclosed(&self, what: &str) -> Error {
        Error::at(self.line, format!("this {what} is never closed"))
    }

    /// One string in quotes, or several with `+` between them.
    fn quoted(&mut self) -> Result<String> {
        let mut text = String::new();
        loop {
            self.add_quoted(&mut text)?;
            self.skip_blanks();
            if !self.rest.starts_with('+') {
                return Ok(without_entities(&text, &['&']));
            }
            self.advance(1);
            self.skip_blanks();
            if !self.rest.starts_with('"') {
                return Err(Error::at(self.line, "a string in quotes is needed after `+`"));
            }
        }
    }

    fn add_quoted(&mut self, text: &mut String) -> Result<()> {
        let mut is_escaped = false;
        for (at, c) in self.rest.char_indices().skip(1) {
            if is_escaped {
                push_escaped(text, c, &self.rest[at..]);
                is_escaped = false;
            } else if c == '\\' {
                is_escaped = true;
            } else if c == '"' {
                self.advance(at + 1);
                return Ok(());
            } else {
                text.push(c);
            }
        }
        Err(self.unclosed("quote"))
    }

    /// `<q<sub>0</sub>>` is read as its text.
    fn html(&mut self) -> Result<String> {
        let mut depth = 0;
        for (at, c) in self.rest.char_indices() {
            match c {
                '<' => depth += 1,
                '>' if depth == 1 => {
                    let html = &self.advance(at + 1)[1..at];
                    return Ok(without_entities(without_tags(html).trim(), &['&']));
                }
                '>' => depth -= 1,
                _ => {}
            }
        }
        Err(self.unclosed("<"))
    }
}

fn is_bare(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '.' || (!c.is_ascii() && !c.is_whitespace())
}

/// Adds what a backslash and this character stand for. `ahead` starts with the character.
fn push_escaped(text: &mut String, c: char, ahead: &str) {
    let is_latex = || matches!(plain::command(ahead), Some((Command::Sign(_), _)));
    match c {
        // The string goes on in the next line of the file.
        '\n' => {}
        // Graphviz's three line breaks. With nothing before it, `\n` is taken for a label.
        'n' | 'l' | 'r' if !text.is_empty() && !is_latex() => text.push('\n'),
        '"' | '\\' => text.push(c),
        _ => text.extend(['\\', c]),
    }
}
