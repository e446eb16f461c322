//! A parse tree written as code: `Concat(Star(Char(a)), Char(b))`.

use super::print::spell_char;
use super::{Node, NodeId, Notation, Regex, Syntax};
use crate::error::syntax_error;
use crate::text::unescape;
use crate::{CharClass, Error, Result};

pub(super) const CONSTRUCTORS: [&str; 8] =
    ["Concat", "Union", "Star", "Char", "Plus", "Optional", "Repeat", "Class"];

pub(super) fn looks_like_code(text: &str, notation: &Notation) -> bool {
    let name = text.split_once('(').map_or("", |(name, _)| name.trim());
    CONSTRUCTORS.contains(&name) && notation.definition(name).is_none()
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    regex: Regex,
}

/// A constructor whose `)` has not come yet.
struct Call<'a> {
    name: &'a str,
    start: usize,
    arguments: Vec<NodeId>,
}

pub(super) fn parse(text: &str) -> Result<Regex> {
    let mut reader = Reader { text, at: 0, regex: Regex::blank() };
    let mut calls: Vec<Call> = Vec::new();
    loop {
        let Some(mut node) = reader.leaf_or_call(&mut calls)? else { continue };
        loop {
            let Some(mut call) = calls.pop() else {
                return match reader.rest() {
                    "" => Ok(reader.regex),
                    _ => Err(reader.fault("the tree ends before this", "remove the rest")),
                };
            };
            call.arguments.push(node);
            if matches!(call.name, "Concat" | "Union") && reader.eat(",") {
                calls.push(call);
                break;
            }
            node = reader.close(&call)?;
        }
    }
}

impl<'a> Reader<'a> {
    fn rest(&mut self) -> &'a str {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        &self.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn fault(&self, cause: &str, suggestion: &str) -> Error {
        syntax_error(self.text, self.at, cause, suggestion)
    }

    fn expect(&mut self, sign: &str) -> Result<()> {
        if self.eat(sign) {
            Ok(())
        } else {
            Err(self.fault(&format!("the tree needs {sign} here"), &format!("add {sign}")))
        }
    }

    fn word(&mut self) -> &'a str {
        let word =
            self.rest().split(|c: char| !c.is_alphanumeric() && c != '∅').next().unwrap_or("");
        self.at += word.len();
        word
    }

    /// Reads a whole leaf, or else opens a call.
    fn leaf_or_call(&mut self, calls: &mut Vec<Call<'a>>) -> Result<Option<NodeId>> {
        let name = self.word();
        let start = self.at - name.len();
        let leaf = match name {
            "ε" | "λ" | "Eps" | "Epsilon" => Node::Epsilon,
            "∅" | "Empty" => Node::Empty,
            "Char" => {
                self.expect("(")?;
                let c = self.character()?;
                self.expect(")")?;
                Node::Char(c)
            }
            "Class" => {
                self.expect("(")?;
                self.expect("[")?;
                let (class, length) = CharClass::parse(&self.text[self.at - 1..])
                    .map_err(|(_, cause, suggestion)| self.fault(cause, suggestion))?;
                self.at += length - 1;
                self.expect(")")?;
                return self.regex.push_class(class, start..self.at).map(Some);
            }
            _ if CONSTRUCTORS.contains(&name) => {
                self.expect("(")?;
                calls.push(Call { name, start, arguments: Vec::new() });
                return Ok(None);
            }
            _ => {
                self.at = start;
                return Err(self.fault(
                    "a tree needs a node here",
                    "write Char(a), ε, ∅, Concat(…), Union(…) or Star(…)",
                ));
            }
        };
        self.eat("()");
        self.regex.push(leaf, start..self.at).map(Some)
    }

    fn character(&mut self) -> Result<char> {
        let quoted = self.eat("'");
        let rest = &self.text[self.at..];
        let read = match rest.chars().next() {
            Some('\\') => unescape(&rest[1..]).map(|(c, length)| (c, length + 1)),
            first => first.map(|c| (c, c.len_utf8())),
        };
        let (c, length) =
            read.ok_or_else(|| self.fault("Char needs one symbol", "write Char(a)"))?;
        self.at += length;
        if quoted {
            self.expect("'")?;
        }
        Ok(c)
    }

    fn close(&mut self, call: &Call) -> Result<NodeId> {
        let body = call.arguments[0];
        let unary = match call.name {
            "Star" => Some(Node::Star(body)),
            "Plus" => Some(Node::Plus(body)),
            "Optional" => Some(Node::Optional(body)),
            "Repeat" => Some(self.bounds(body)?),
            _ if call.arguments.len() < 2 => {
                return Err(self.fault(
                    &format!("{} needs two parts", call.name),
                    "add a comma and the second",
                ));
            }
            _ => None,
        };
        self.expect(")")?;
        match unary {
            Some(node) => self.regex.push(node, 0..0).map(Some)?,
            None => self.regex.join(
                &call.arguments,
                if call.name == "Union" { Node::Union } else { Node::Concat },
            )?,
        };
        self.regex.set_span(self.regex.root(), call.start..self.at);
        Ok(self.regex.root())
    }

    fn bounds(&mut self, body: NodeId) -> Result<Node> {
        self.expect(",")?;
        let min = self.word().parse::<u32>();
        self.expect(",")?;
        let max = if self.eat("*") { Ok(None) } else { self.word().parse().map(Some) };
        match (min, max) {
            (Ok(min), Ok(max)) if max.is_none_or(|max| min <= max) => {
                Ok(Node::Repeat(body, min, max))
            }
            _ => Err(self.fault(
                "Repeat needs its least and its greatest count",
                "write Repeat(Char(a), 2, 5), with * for no bound",
            )),
        }
    }
}

impl Regex {
    /// The tree under a node, written as code that the `lecture` notation reads back.
    ///
    /// ```
    /// let regex: fsm_engine::regex::Regex = "a*b".parse()?;
    /// assert_eq!(regex.code(regex.root()), "Concat(Star(Char(a)), Char(b))");
    /// # Ok::<(), fsm_engine::Error>(())
    /// ```
    pub fn code(&self, node: NodeId) -> String {
        let mut code = String::new();
        let mut todo: Vec<Result<NodeId, String>> = vec![Ok(node)];
        while let Some(task) = todo.pop() {
            let node = match task {
                Ok(id) => self.node(id),
                Err(text) => {
                    code += &text;
                    continue;
                }
            };
            let (opening, closing) = match node {
                Node::Empty => ("∅".into(), String::new()),
                Node::Epsilon => ("ε".into(), String::new()),
                Node::Char(c) => (format!("Char({}", spell_char(c, Syntax::Lecture)), ")".into()),
                Node::Class(class) => (format!("Class({}", self.class(class)), ")".into()),
                Node::Concat(..) => ("Concat(".into(), ")".into()),
                Node::Union(..) => ("Union(".into(), ")".into()),
                Node::Star(_) => ("Star(".into(), ")".into()),
                Node::Plus(_) => ("Plus(".into(), ")".into()),
                Node::Optional(_) => ("Optional(".into(), ")".into()),
                Node::Repeat(_, min, max) => (
                    "Repeat(".into(),
                    format!(", {min}, {})", max.map_or("*".into(), |max| max.to_string())),
                ),
            };
            code += &opening;
            todo.push(Err(closing));
            for (index, child) in node.children().rev().enumerate() {
                todo.extend((index > 0).then(|| Err(", ".into())));
                todo.push(Ok(child));
            }
        }
        code
    }
}
