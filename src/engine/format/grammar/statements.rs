//! What each line of a grammar is.

use super::declarations::{self, Key, entry, key_named};
use super::lines::Line;
use super::tokens::{self, Kind, Token, find_arrow, has_english, spelled, tokens};

#[derive(Debug)]
pub(super) struct Rule<'a> {
    pub left: Vec<Token<'a>>,
    pub arrow: &'a str,
    /// Each with its line.
    pub alternatives: Vec<(usize, Vec<Token<'a>>)>,
    pub is_after_a_gap: bool,
}

impl Rule<'_> {
    /// With one of its alternatives, for a message.
    pub fn spelled(&self, right: &[Token]) -> String {
        format!("{} {} {}", spelled(&self.left), self.arrow, spelled(right)).trim_end().into()
    }

    /// Whether it ends with its arrow or with a bar, so that the next line may go on with it.
    fn is_open(&self) -> bool {
        self.alternatives.last().is_some_and(|(_, last)| last.is_empty())
    }
}

#[derive(Debug)]
pub(super) enum Statement<'a> {
    Rule(Rule<'a>),
    Declare(Key, &'a str),
    /// Words, which may be a title.
    Prose(&'a str),
    Unreadable {
        text: &'a str,
        cause: String,
    },
}

pub(super) struct Located<'a> {
    pub line: usize,
    pub statement: Statement<'a>,
}

pub(super) fn statements<'a>(lines: &'a [Line]) -> Vec<Located<'a>> {
    let mut parser = Parser::default();
    for line in lines {
        parser.line = line.number;
        parser.is_after_a_gap = line.is_after_a_gap;
        if let Err(cause) = parser.parse(line.text()) {
            parser.add(Statement::Unreadable { text: line.text(), cause });
        }
    }
    parser.statements
}

const SHAPE: &str = "a rule is a variable, an arrow and its alternatives, as in `S -> aA | b`";

#[derive(Default)]
struct Parser<'a> {
    statements: Vec<Located<'a>>,
    line: usize,
    is_after_a_gap: bool,
    /// The rules are a set, as in `P = {`, that has not been closed yet.
    is_in_braces: bool,
}

impl<'a> Parser<'a> {
    fn add(&mut self, statement: Statement<'a>) {
        self.statements.push(Located { line: self.line, statement });
    }

    fn last_rule(&mut self) -> Option<&mut Rule<'a>> {
        match &mut self.statements.last_mut()?.statement {
            Statement::Rule(rule) => Some(rule),
            _ => None,
        }
    }

    fn parse(&mut self, text: &'a str) -> Result<(), String> {
        if tokens::starts_with_bar(text) {
            return self.rules(text);
        }
        if entry(text).is_some() {
            return declarations::entries(text).into_iter().try_for_each(|one| self.entry(one));
        }
        if text == "{" {
            self.is_in_braces = true;
            return Ok(());
        }
        let goes_on = !self.is_after_a_gap && self.last_rule().is_some_and(|rule| rule.is_open());
        if goes_on || find_arrow(text).is_some() || (self.is_in_braces && text.starts_with('}')) {
            return self.rules(text);
        }
        self.prose(text)
    }

    fn prose(&mut self, text: &'a str) -> Result<(), String> {
        if text.contains('|') || !(has_english(text) || text.ends_with(':')) {
            return Err(SHAPE.into());
        }
        match declarations::start_in_sentence(text) {
            Some(name) => self.add(Statement::Declare(Key::MayBeStart, name)),
            None => self.add(Statement::Prose(text)),
        }
        Ok(())
    }

    fn entry(&mut self, text: &'a str) -> Result<(), String> {
        let Some((name, value)) = entry(text) else { return self.rules(text) };
        if let Some(parts) = declarations::tuple(value) {
            return parts.into_iter().try_for_each(|(key, part)| self.declare(key, part));
        }
        match key_named(name) {
            // `T = aS | b` was meant as a rule.
            Some(key) if key != Key::Rules && value.contains(" | ") => Err(SHAPE.into()),
            Some(key) => self.declare(key, value),
            None if find_arrow(value).is_some() => {
                self.add(Statement::Prose(name));
                self.declare(Key::Rules, value)
            }
            None => self.prose(text),
        }
    }

    fn declare(&mut self, key: Key, value: &'a str) -> Result<(), String> {
        if key != Key::Rules {
            self.add(Statement::Declare(key, declarations::without_punctuation(value)));
            return Ok(());
        }
        self.is_in_braces = value.starts_with('{');
        let rules = value.trim_start_matches('{').trim();
        if !rules.is_empty() && find_arrow(rules).is_none() {
            return Err(SHAPE.into());
        }
        self.rules(rules)
    }

    /// Any number of rules. The first may be the rest of the one above.
    fn rules(&mut self, mut text: &'a str) -> Result<(), String> {
        if self.is_in_braces
            && let Some(inside) = declarations::without_punctuation(text).strip_suffix('}')
            && inside.matches('{').count() <= inside.matches('}').count()
        {
            self.is_in_braces = false;
            text = inside;
        }
        let tokens = tokens(text)?;
        let mut stretches = tokens.split_inclusive(|token| token.kind == Kind::Arrow);
        let Some(first) = stretches.next() else { return Ok(()) };
        match first {
            [Token { kind: Kind::Arrow, .. }] => self.next_alternative()?,
            [left @ .., arrow @ Token { kind: Kind::Arrow, .. }] => self.begin_rule(left, arrow),
            [Token { kind: Kind::Bar, .. }, rest @ ..] => {
                self.next_alternative()?;
                self.add_to_rule(rest)?;
            }
            _ => self.add_to_rule(first)?,
        }
        for stretch in stretches {
            match stretch {
                [right @ .., left, arrow @ Token { kind: Kind::Arrow, .. }] => {
                    self.add_to_rule(before_next_rule(right, left)?)?;
                    self.begin_rule(std::slice::from_ref(left), arrow);
                }
                _ => self.add_to_rule(stretch)?,
            }
        }
        Ok(())
    }

    fn begin_rule(&mut self, left: &[Token<'a>], arrow: &Token<'a>) {
        let is_after_a_gap = std::mem::take(&mut self.is_after_a_gap);
        let alternatives = vec![(self.line, Vec::new())];
        let rule = Rule { left: left.to_vec(), arrow: arrow.text, alternatives, is_after_a_gap };
        self.add(Statement::Rule(rule));
    }

    /// A bar may end one line and open the next too.
    fn next_alternative(&mut self) -> Result<(), String> {
        let line = self.line;
        let rule = self.last_rule().ok_or(SHAPE)?;
        if !rule.is_open() {
            rule.alternatives.push((line, Vec::new()));
        }
        Ok(())
    }

    fn add_to_rule(&mut self, tokens: &[Token<'a>]) -> Result<(), String> {
        let line = self.line;
        let alternatives = &mut self.last_rule().ok_or(SHAPE)?.alternatives;
        for token in tokens {
            match (&token.kind, alternatives.last_mut()) {
                (Kind::Arrow, _) | (_, None) => return Err(ONE_ARROW.into()),
                (Kind::Bar, _) => alternatives.push((line, Vec::new())),
                (_, Some((its_line, last))) => {
                    *its_line = line;
                    last.push(token.clone());
                }
            }
        }
        Ok(())
    }
}

const ONE_ARROW: &str = "a rule has one arrow";

/// The right side of a rule that another follows on its line, as in `S -> aA, A -> b`.
fn before_next_rule<'t, 'a>(
    right: &'t [Token<'a>],
    next_left: &Token,
) -> Result<&'t [Token<'a>], String> {
    match right {
        [rest @ .., last] if last.is_separator() && !rest.is_empty() => Ok(rest),
        [.., last] if last.kind != Kind::Bar && next_left.is_spaced => Ok(right),
        _ => Err(ONE_ARROW.into()),
    }
}
