//! The words of the `lecture` and `textbook` notations.

use std::ops::Range;

use super::{Notation, Regex, Syntax};
use crate::error::syntax_error;
use crate::text::unescape;
use crate::{CharClass, Error, Result};

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub(super) const BUILT_IN_NAMES: [&str; 3] = ["letter", "digit", "not"];

#[derive(Debug)]
pub(super) enum Token<'a> {
    Char(char),
    Quoted(String),
    Class(CharClass),
    Defined(&'a Regex),
    Epsilon,
    Empty,
    Union,
    Concat,
    Star,
    Plus,
    Optional,
    Repeat(u32, Option<u32>),
    Open,
    OpenNot,
    Close,
    StartAnchor,
    EndAnchor,
}

impl Token<'_> {
    pub fn starts_operand(&self) -> bool {
        use Token::*;
        matches!(
            self,
            Char(_) | Quoted(_) | Class(_) | Defined(_) | Epsilon | Empty | Open | OpenNot
        )
    }
}

pub(super) fn is_name_char(c: char) -> bool {
    (c.is_alphabetic() || c == '_') && !"εϵɛ𝜀𝜖λΣ".contains(c)
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    notation: &'a Notation,
    at: usize,
    /// Where the run of letters that was last found to be no name ends.
    plain_until: usize,
    at_branch_start: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, notation: &'a Notation) -> Self {
        Lexer { text, notation, at: 0, plain_until: 0, at_branch_start: true }
    }

    pub fn next_token(&mut self) -> Result<Option<(Token<'a>, Range<usize>)>> {
        self.skip_spaces();
        let start = self.at;
        let Some(c) = self.rest().chars().next() else { return Ok(None) };
        let token = match self.name() {
            Some(token) => token,
            None => {
                self.at += c.len_utf8();
                self.symbol(c, start)?
            }
        };
        self.at_branch_start = matches!(token, Token::Union | Token::Open);
        Ok(Some((token, start..self.at)))
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip_spaces(&mut self) {
        self.at = self.text.len() - self.rest().trim_start().len();
    }

    fn eat(&mut self, prefix: char) -> bool {
        self.skip_spaces();
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len_utf8() } else { 0 };
        found
    }

    fn fault(&self, at: usize, cause: &str, suggestion: &str) -> Error {
        syntax_error(self.text, at, cause, suggestion)
    }

    fn is_lecture(&self) -> bool {
        self.notation.syntax == Syntax::Lecture
    }

    fn name(&mut self) -> Option<Token<'a>> {
        if self.at < self.plain_until {
            return None;
        }
        let name = self.rest().split(|c| !is_name_char(c)).next()?;
        self.plain_until = self.at + name.len();
        let after = self.text[self.plain_until..].trim_start();
        let token = match (self.notation.definition(name), name) {
            (Some(regex), _) => Token::Defined(regex),
            _ if !self.is_lecture() => return None,
            (_, "letter") => Token::Class(CharClass::from_ranges([('A', 'Z'), ('a', 'z')])),
            (_, "digit") => Token::Class(CharClass::from_ranges([('0', '9')])),
            (_, "not") if after.starts_with('(') => {
                self.plain_until = self.text.len() - after.len() + 1;
                Token::OpenNot
            }
            _ => return None,
        };
        self.at = self.plain_until;
        Some(token)
    }

    fn symbol(&mut self, c: char, start: usize) -> Result<Token<'a>> {
        Ok(match (c, self.is_lecture()) {
            ('|' | '∪' | '⋃' | '∣', _) | ('+', false) => Token::Union,
            ('·' | '∘' | '⋅' | '◦', _) | ('.', false) => Token::Concat,
            ('*' | '∗' | '⋆', _) => Token::Star,
            ('⁺', _) | ('+', true) => Token::Plus,
            ('?', true) => Token::Optional,
            ('ε' | 'ϵ' | 'ɛ' | '𝜀' | '𝜖' | 'λ', _) | ('%' | '!', false) => Token::Epsilon,
            ('∅', _) | ('$', false) => Token::Empty,
            ('Σ', _) | ('.', true) => Token::Class(CharClass::any()),
            ('(', _) => Token::Open,
            (')', _) => Token::Close,
            ('^', _) if self.at_branch_start => Token::StartAnchor,
            ('^', _) => self.power(start)?,
            ('$', true) => Token::EndAnchor,
            ('{', true) => self.count(start)?,
            ('\'', true) => self.quoted(start)?,
            ('\\', _) => self.escaped(start)?,
            ('[', true) => {
                let (class, length) = CharClass::parse(&self.text[start..])
                    .map_err(|(at, cause, suggestion)| self.fault(start + at, cause, suggestion))?;
                self.at = start + length;
                Token::Class(class)
            }
            (']' | '}', true) => {
                return Err(self.fault(
                    start,
                    &format!("this {c} closes nothing"),
                    &format!("write \\{c} for the symbol"),
                ));
            }
            ('?' | '[' | ']' | '{' | '}', false) => {
                let advice = format!("write \\{c} for the symbol, or use the lecture notation");
                return Err(self.fault(
                    start,
                    &format!("the textbook notation has no {c}"),
                    &advice,
                ));
            }
            _ if SUPERSCRIPTS.contains(c) => {
                self.at = start;
                let times = self.number(SUPERSCRIPTS).unwrap_or(0);
                Token::Repeat(times, Some(times))
            }
            _ => Token::Char(c),
        })
    }

    /// A count too large for its type is too large for the limits too, so it saturates.
    fn number(&mut self, digits: &str) -> Option<u32> {
        self.skip_spaces();
        let mut number = None;
        for c in self.rest().chars() {
            let Some(digit) = digits.chars().position(|other| other == c) else { break };
            number = Some(number.unwrap_or(0u32).saturating_mul(10).saturating_add(digit as u32));
            self.at += c.len_utf8();
        }
        number
    }

    fn power(&mut self, start: usize) -> Result<Token<'a>> {
        let braced = self.eat('{');
        let token = if self.eat('*') {
            Some(Token::Star)
        } else if self.eat('+') {
            Some(Token::Plus)
        } else if self.eat('?') {
            Some(Token::Optional)
        } else {
            self.number("0123456789").map(|times| Token::Repeat(times, Some(times)))
        };
        token.filter(|_| !braced || self.eat('}')).ok_or_else(|| {
            self.fault(
                start,
                "^ needs a number, * or + after it",
                r"write a^3, or \^ for the symbol",
            )
        })
    }

    fn count(&mut self, start: usize) -> Result<Token<'a>> {
        let min = self.number("0123456789");
        let max = if self.eat(',') { self.number("0123456789") } else { min };
        match (min, max, self.eat('}')) {
            (Some(min), Some(max), true) if max < min => Err(self.fault(
                start,
                "this count runs backwards",
                &format!("write {{{max},{min}}}"),
            )),
            (Some(min), max, true) => Ok(Token::Repeat(min, max)),
            _ => Err(self.fault(
                start,
                "this { starts no count",
                r"write {2}, {2,} or {2,5}; (a|b) for a choice; \{ for the symbol",
            )),
        }
    }

    fn escaped(&mut self, start: usize) -> Result<Token<'a>> {
        let next = self.rest().chars().next();
        if let Some(class) = next.and_then(CharClass::shorthand).filter(|_| self.is_lecture()) {
            self.at += 1;
            return Ok(Token::Class(class));
        }
        match (unescape(self.rest()), next) {
            (Some((c, length)), _) => {
                self.at += length;
                Ok(Token::Char(c))
            }
            (_, Some('1'..='9')) => {
                Err(self.fault(start, BACK_REFERENCE, "write the repeated part out"))
            }
            _ => Err(self.fault(start, "this escape means nothing", r"write \\ for a backslash")),
        }
    }

    fn quoted(&mut self, start: usize) -> Result<Token<'a>> {
        let mut word = String::new();
        loop {
            let Some(c) = self.rest().chars().next() else {
                return Err(self.fault(
                    start,
                    "this quote is never closed",
                    r"add ', or write \' for the symbol",
                ));
            };
            self.at += c.len_utf8();
            match c {
                '\'' => return Ok(Token::Quoted(word)),
                '\\' => {
                    let (c, length) = unescape(self.rest()).unwrap_or(('\\', 0));
                    self.at += length;
                    word.push(c);
                }
                _ => word.push(c),
            }
        }
    }
}

pub(super) const BACK_REFERENCE: &str =
    "a back-reference must remember what a group matched, and no finite automaton can";
