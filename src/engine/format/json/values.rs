//! The data that a text writes out. Code is never run: what would need running is only marked.

use std::ops::Range;

use super::tokens::{Kind, Token, tokens};
use crate::{Error, Result};

/// The parser recurses no deeper than this.
const DEEPEST: usize = 32;

pub(super) struct Value {
    pub line: usize,
    pub shape: Shape,
}

pub(super) enum Shape {
    Text(String),
    /// A number, `true`, `null`, a variable or a name without quotes.
    Word(String),
    Group(Group),
    /// An expression, or a slip such as a missing comma.
    Code,
}

/// A dictionary, a list, a set, a tuple or the arguments of a call.
pub(super) struct Group {
    pub callee: Option<String>,
    pub items: Vec<Item>,
    /// Where it stands in the text, in bytes.
    pub span: Range<usize>,
}

pub(super) struct Item {
    pub key: Option<Value>,
    pub value: Value,
}

#[derive(Default)]
pub(super) struct Program {
    /// The values at the top of the text. The key of one that is assigned is its variable.
    pub items: Vec<Item>,
    /// Variables that a statement goes on to change, each with its line.
    pub changed: Vec<(String, usize)>,
}

impl Value {
    /// The name or the symbol that it spells.
    pub fn atom(&self) -> Option<&str> {
        match &self.shape {
            Shape::Text(text) | Shape::Word(text) => Some(text),
            _ => None,
        }
    }

    pub fn is_null(&self) -> bool {
        matches!(&self.shape, Shape::Word(word) if ["null", "None", "undefined"].contains(&&**word))
    }

    /// Empty unless it is a group.
    pub fn items(&self) -> &[Item] {
        match &self.shape {
            Shape::Group(group) => &group.items,
            _ => &[],
        }
    }

    pub fn has_keys(&self) -> bool {
        self.items().iter().any(|item| item.key.is_some())
    }

    /// The error for a value that is not what its place needs.
    pub fn is_not(&self, needed: &str) -> Error {
        let cause = match self.shape {
            Shape::Code => format!(
                "{needed} must be written out here: code is not run, or a comma may be missing"
            ),
            _ => format!("{needed} must stand here"),
        };
        Error::at(self.line, cause)
    }
}

impl Item {
    pub fn name(&self) -> Option<&str> {
        self.key.as_ref()?.atom()
    }
}

pub(super) fn parse(text: &str) -> Result<Program> {
    let mut parser = Parser { tokens: tokens(text), at: 0 };
    let mut program = Program::default();
    while let Some(token) = parser.tokens.get(parser.at) {
        let line = token.line;
        match (parser.word(0), parser.sign(0), parser.sign(1)) {
            (Some(name), _, Some('=')) if parser.sign(2) != Some('=') => {
                let key = Some(Value { line, shape: Shape::Word(name) });
                parser.at += 2;
                program.items.push(Item { key, value: parser.assigned()? });
            }
            (Some(name), _, Some('.' | '[' | '|' | '+')) if parser.is_at_a_change() => {
                program.changed.push((name, line));
                parser.at += 1;
            }
            // The parameters of a function are no data.
            (Some(word), _, _) if word == "def" && parser.sign(2) == Some('(') => {
                parser.at += 1;
                parser.value(0)?;
            }
            (Some(_), _, Some('(')) | (_, Some('{' | '['), _) => {
                program.items.push(Item { key: None, value: parser.value(0)? });
            }
            _ => parser.at += 1,
        }
    }
    Ok(program)
}

struct Parser {
    tokens: Vec<Token>,
    at: usize,
}

impl Parser {
    fn sign(&self, ahead: usize) -> Option<char> {
        match self.tokens.get(self.at + ahead)?.kind {
            Kind::Sign(sign) => Some(sign),
            _ => None,
        }
    }

    fn word(&self, ahead: usize) -> Option<String> {
        match &self.tokens.get(self.at + ahead)?.kind {
            Kind::Word(word) => Some(word.clone()),
            _ => None,
        }
    }

    fn line(&self) -> usize {
        self.tokens.get(self.at).or(self.tokens.last()).map_or(1, |token| token.line)
    }

    /// Whether this opens a line such as `delta[p, a] = q` or `finals.add(q)`.
    fn is_at_a_change(&self) -> bool {
        const LONGEST: usize = 40;
        const METHODS: [&str; 6] = ["add", "append", "update", "extend", "remove", "setdefault"];
        let line = self.line();
        let is_first = self.at == 0 || self.tokens[self.at - 1].line < line;
        let mut rest = self.tokens[self.at..].iter().take(LONGEST).take_while(|t| t.line == line);
        is_first
            && rest.any(|token| match &token.kind {
                Kind::Word(word) => METHODS.iter().any(|method| word.starts_with(method)),
                kind => *kind == Kind::Sign('='),
            })
    }

    /// The value after `=`. It is code if more of an expression follows it.
    fn assigned(&mut self) -> Result<Value> {
        if self.word(0).as_deref() == Some("new") {
            self.at += 1;
        }
        let mut value = self.value(0)?;
        let is_on_the_line = self.at > 0 && self.tokens[self.at - 1].line == self.line();
        if is_on_the_line && self.sign(0).is_some_and(|sign| sign != ';') {
            value.shape = Shape::Code;
        }
        Ok(value)
    }

    fn value(&mut self, depth: usize) -> Result<Value> {
        let line = self.line();
        // Of `automata.DFA` or `State.A`, the last part is enough.
        while self.word(0).is_some() && self.sign(1) == Some('.') && self.word(2).is_some() {
            self.at += 2;
        }
        let shape = match self.tokens.get(self.at).map(|token| token.kind.clone()) {
            None | Some(Kind::Sign(',' | '}' | ']' | ')')) => Shape::Code,
            Some(Kind::Sign('{' | '[' | '(')) => Shape::Group(self.group(None, depth)?),
            Some(Kind::Word(callee)) if self.sign(1) == Some('(') => {
                self.at += 1;
                without_conversion(self.group(Some(callee), depth)?)
            }
            Some(kind) => {
                self.at += 1;
                match kind {
                    Kind::Text(text) => Shape::Text(text),
                    Kind::Word(word) => Shape::Word(word),
                    Kind::Sign(_) => Shape::Code,
                }
            }
        };
        Ok(Value { line, shape })
    }

    fn group(&mut self, callee: Option<String>, depth: usize) -> Result<Group> {
        let Token { line, offset, .. } = self.tokens[self.at];
        if depth == DEEPEST {
            return Err(Error::at(line, "the brackets are nested too deeply"));
        }
        let (open, close) = match self.sign(0) {
            Some('{') => ('{', '}'),
            Some('[') => ('[', ']'),
            _ => ('(', ')'),
        };
        self.at += 1;
        let mut items = Vec::new();
        loop {
            match self.sign(0) {
                Some(sign) if sign == close => break,
                Some(',') => self.at += 1,
                Some(wrong @ ('}' | ']' | ')')) => {
                    let cause = format!("`{wrong}` does not match the `{open}` of line {line}");
                    return Err(Error::at(self.line(), cause));
                }
                _ if self.at == self.tokens.len() => {
                    let cause =
                        format!("this `{open}` is never closed, or a quote inside it is not");
                    return Err(Error::at(line, cause));
                }
                _ => items.push(self.item(depth + 1)?),
            }
        }
        let span = offset..self.tokens[self.at].offset + 1;
        self.at += 1;
        Ok(Group { callee, items, span })
    }

    fn item(&mut self, depth: usize) -> Result<Item> {
        let mut item = Item { key: None, value: self.value(depth)? };
        if matches!(self.sign(0), Some(':' | '=')) {
            self.at += 1;
            if self.word(0).as_deref() == Some("new") && self.word(1).is_some() {
                self.at += 1;
            }
            item = Item { key: Some(item.value), value: self.value(depth)? };
        }
        while self.at < self.tokens.len() && !matches!(self.sign(0), Some(',' | '}' | ']' | ')')) {
            // The fault is where the first thing too many stands.
            let Value { line, .. } = self.value(depth)?;
            if !matches!(item.value.shape, Shape::Code) {
                item.value = Value { line, shape: Shape::Code };
            }
        }
        Ok(item)
    }
}

/// `set([a, b])` is `[a, b]`, and `set("ab")` is its characters.
fn without_conversion(mut call: Group) -> Shape {
    let conversions = ["set", "Set", "frozenset", "list", "tuple", "dict", "frozendict"];
    if !conversions.contains(&call.callee.as_deref().unwrap_or_default()) {
        return Shape::Group(call);
    }
    call.callee = None;
    if !matches!(call.items[..], [Item { key: None, .. }]) {
        return Shape::Group(call);
    }
    let Value { line, shape } = call.items.remove(0).value;
    let Shape::Text(text) = shape else { return shape };
    let member = |c: char| Item { key: None, value: Value { line, shape: Shape::Text(c.into()) } };
    Shape::Group(Group { items: text.chars().map(member).collect(), ..call })
}
