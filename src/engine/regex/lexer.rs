//! Text in the `lecture` or `textbook` notation, cut into tokens.

use super::notation::{Notation, Syntax};
use super::signs::{BACK_REFERENCE, SUPERSCRIPTS, letter_runs};
use super::token::{Spanned, Token};
use crate::error::syntax_error;
use crate::text::unescape;
use crate::{CharClass, Error, Result};

const DIGITS: &str = "0123456789";

pub(super) struct Lexer<'a> {
    text: &'a str,
    notation: &'a Notation,
    at: usize,
    /// Where the run of letters that was last found to be no name ends.
    plain_until: usize,
    /// There `^` is an anchor, and elsewhere a power.
    at_branch_start: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, notation: &'a Notation) -> Self {
        Lexer { text, notation, at: 0, plain_until: 0, at_branch_start: true }
    }

    pub fn next_token(&mut self) -> Result<Option<Spanned<'a>>> {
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
        Ok(Some(Spanned { token, span: start..self.at }))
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
        if found {
            self.at += prefix.len_utf8();
        }
        found
    }

    fn fault(&self, at: usize, cause: &str, suggestion: &str) -> Error {
        syntax_error(self.text, at, cause, suggestion)
    }

    fn is_lecture(&self) -> bool {
        self.notation.syntax() == Syntax::Lecture
    }

    /// Only a whole run of letters can be a name: `digits` is six symbols.
    fn name(&mut self) -> Option<Token<'a>> {
        if self.at < self.plain_until {
            return None;
        }
        let name = letter_runs(self.rest()).next()?;
        self.plain_until = self.at + name.len();
        let token = match self.notation.definition(name) {
            Some(regex) => Token::Defined(regex),
            None => self.built_in(name)?,
        };
        self.at = self.plain_until;
        if matches!(token, Token::OpenNot) {
            self.eat('(');
        }
        Some(token)
    }

    /// What the name that lies ahead means with no definition.
    fn built_in(&self, name: &str) -> Option<Token<'a>> {
        if !self.is_lecture() {
            return None;
        }
        let after = &self.rest()[name.len()..];
        match name {
            "letter" => Some(Token::Class(CharClass::from_ranges([('A', 'Z'), ('a', 'z')]))),
            "digit" => Some(Token::Class(CharClass::from_ranges([('0', '9')]))),
            "not" if after.trim_start().starts_with('(') => Some(Token::OpenNot),
            _ => None,
        }
    }

    /// The token that begins with `c`, which stands at `start` and has been passed.
    fn symbol(&mut self, c: char, start: usize) -> Result<Token<'a>> {
        match c {
            '|' | '∪' | '⋃' | '∣' => Ok(Token::Union),
            '·' | '∘' | '⋅' | '◦' => Ok(Token::Concat),
            '*' | '∗' | '⋆' => Ok(Token::Star),
            '⁺' => Ok(Token::Plus),
            'ε' | 'ϵ' | 'ɛ' | '𝜀' | '𝜖' | 'λ' => Ok(Token::Epsilon),
            '∅' => Ok(Token::Empty),
            'Σ' => Ok(Token::Class(CharClass::any())),
            '(' => Ok(Token::Open),
            ')' => Ok(Token::Close),
            '^' if self.at_branch_start => Ok(Token::StartAnchor),
            '^' => self.power(start),
            '\\' => self.escaped(start),
            _ if SUPERSCRIPTS.contains(c) => {
                self.at = start;
                Ok(Token::exactly(self.number(SUPERSCRIPTS).unwrap_or(0)))
            }
            _ if self.is_lecture() => self.lecture_symbol(c, start),
            _ => self.textbook_symbol(c, start),
        }
    }

    fn lecture_symbol(&mut self, c: char, start: usize) -> Result<Token<'a>> {
        match c {
            '+' => Ok(Token::Plus),
            '?' => Ok(Token::Optional),
            '.' => Ok(Token::Class(CharClass::any())),
            '$' => Ok(Token::EndAnchor),
            '{' => self.count(start),
            '\'' => self.quoted(start),
            '[' => self.class(start),
            ']' | '}' => {
                let cause = format!("this {c} closes nothing");
                Err(self.fault(start, &cause, &format!("write \\{c} for the symbol")))
            }
            _ => Ok(Token::Char(c)),
        }
    }

    fn textbook_symbol(&self, c: char, start: usize) -> Result<Token<'a>> {
        match c {
            '+' => Ok(Token::Union),
            '.' => Ok(Token::Concat),
            '%' | '!' => Ok(Token::Epsilon),
            '$' => Ok(Token::Empty),
            '?' | '[' | ']' | '{' | '}' => {
                let cause = format!("the textbook notation has no {c}");
                let advice = format!("write \\{c} for the symbol, or use the lecture notation");
                Err(self.fault(start, &cause, &advice))
            }
            _ => Ok(Token::Char(c)),
        }
    }

    fn class(&mut self, start: usize) -> Result<Token<'a>> {
        let (class, length) = CharClass::parse(&self.text[start..])
            .map_err(|(at, cause, suggestion)| self.fault(start + at, cause, suggestion))?;
        self.at = start + length;
        Ok(Token::Class(class))
    }

    /// A count too large for its type is too large for the limits too, so it saturates.
    fn number(&mut self, digits: &str) -> Option<u32> {
        self.skip_spaces();
        let mut number = None;
        for c in self.rest().chars() {
            let Some(digit) = digits.chars().position(|other| other == c) else { break };
            let so_far: u32 = number.unwrap_or(0);
            number = Some(so_far.saturating_mul(10).saturating_add(digit as u32));
            self.at += c.len_utf8();
        }
        number
    }

    /// What follows `^`, with or without braces.
    fn power(&mut self, start: usize) -> Result<Token<'a>> {
        let is_braced = self.eat('{');
        if let Some(token) = self.exponent()
            && (!is_braced || self.eat('}'))
        {
            return Ok(token);
        }
        let advice = r"write a^3, or \^ for the symbol";
        Err(self.fault(start, "^ needs a number, * or + after it", advice))
    }

    fn exponent(&mut self) -> Option<Token<'a>> {
        if self.eat('*') {
            Some(Token::Star)
        } else if self.eat('+') {
            Some(Token::Plus)
        } else if self.eat('?') {
            Some(Token::Optional)
        } else {
            self.number(DIGITS).map(Token::exactly)
        }
    }

    /// `{2}`, `{2,}` or `{2,5}`.
    fn count(&mut self, start: usize) -> Result<Token<'a>> {
        let min = self.number(DIGITS);
        let max = if self.eat(',') { self.number(DIGITS) } else { min };
        let is_closed = self.eat('}');
        let (Some(min), true) = (min, is_closed) else {
            let advice = r"write {2}, {2,} or {2,5}; (a|b) for a choice; \{ for the symbol";
            return Err(self.fault(start, "this { starts no count", advice));
        };
        if let Some(max) = max
            && max < min
        {
            let advice = format!("write {{{max},{min}}}");
            return Err(self.fault(start, "this count runs backwards", &advice));
        }
        Ok(Token::Repeat { min, max })
    }

    fn escaped(&mut self, start: usize) -> Result<Token<'a>> {
        let next = self.rest().chars().next();
        if self.is_lecture()
            && let Some(class) = next.and_then(CharClass::shorthand)
        {
            self.at += 1;
            return Ok(Token::Class(class));
        }
        if let Some((c, length)) = unescape(self.rest()) {
            self.at += length;
            return Ok(Token::Char(c));
        }
        if matches!(next, Some('1'..='9')) {
            return Err(self.fault(start, BACK_REFERENCE, "write the repeated part out"));
        }
        Err(self.fault(start, "this escape means nothing", r"write \\ for a backslash"))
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
