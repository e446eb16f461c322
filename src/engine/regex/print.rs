//! A tree as text that reads back, in the same notation, to the same language.

use super::code::CONSTRUCTORS;
use super::token::{BUILT_IN_NAMES, SUPERSCRIPTS, is_name_char};
use super::{Node, NodeId, Notation, Regex, Syntax};
use crate::text::{escape, is_invisible};
use crate::{CharClass, Error, Result};

/// How tightly a form holds together. A looser form needs brackets inside a tighter one.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

enum Task {
    Node(NodeId, Binding),
    Text(String),
}

pub(super) fn spell_char(c: char, syntax: Syntax) -> String {
    let reserved = match syntax {
        Syntax::Unix => r"\.+*?()|[]{}^$".contains(c),
        _ if r"\|∪⋃⋆𝜀𝜖∣·∘⋅◦*∗+⁺?εϵɛλ∅Σ.()[]{}^$ ".contains(c) || SUPERSCRIPTS.contains(c) => {
            true
        }
        Syntax::Lecture => c == '\'',
        Syntax::Textbook => c == '%' || c == '!',
    };
    match c {
        // A space at the end of a line would be trimmed, escaped or not.
        ' ' if syntax == Syntax::Lecture => "' '".into(),
        _ if c == ' ' || is_invisible(c) => escape(c),
        _ if reserved => format!("\\{c}"),
        _ => c.into(),
    }
}

impl Regex {
    /// The regex as text that this notation reads back. `textbook` has no sets, so it fails on one
    /// too large to list.
    pub fn print(&self, notation: &Notation) -> Result<String> {
        let syntax = notation.syntax;
        if syntax != Syntax::Textbook {
            return Ok(self.print_avoiding_names(notation));
        }
        let formal = self.formal()?;
        if let Some(class) = formal.used_classes().find(|class| **class != CharClass::any()) {
            return Err(Error::Invalid(format!(
                "the textbook notation cannot write the set {class}: use the lecture notation, or a smaller alphabet"
            )));
        }
        Ok(formal.print_avoiding_names(notation))
    }

    /// Letters cannot spell a defined name once its first letter is written as a literal.
    fn print_avoiding_names(&self, notation: &Notation) -> String {
        let plain = self.print_node(self.root(), notation.syntax);
        let names = notation.definitions.iter().map(|definition| definition.0.as_str());
        let is_spelled = |name| plain.split(|c| !is_name_char(c)).any(|run| run == name);
        if !names.clone().any(is_spelled) {
            return plain;
        }
        let initials: Vec<char> = names.filter_map(|name| name.chars().next()).collect();
        self.print_with(self.root(), notation.syntax, &initials)
    }

    /// The part under a node, for display. Shorthand that the syntax lacks is written as in `lecture`.
    pub fn print_node(&self, node: NodeId, syntax: Syntax) -> String {
        self.print_with(node, syntax, &[])
    }

    fn print_with(&self, node: NodeId, syntax: Syntax, literals: &[char]) -> String {
        let mut out = Printer { text: String::new(), name_start: 0, syntax };
        let mut todo = vec![Task::Node(node, Binding::Union)];
        while let Some(task) = todo.pop() {
            match task {
                Task::Text(text) => out.write(&text),
                Task::Node(id, needed) => {
                    let (binding, parts) = self.parts(id, syntax, literals);
                    if binding < needed {
                        out.write("(");
                        todo.push(Task::Text(")".into()));
                    }
                    todo.extend(parts.into_iter().rev());
                }
            }
        }
        out.end_name();
        out.text
    }

    fn parts(&self, id: NodeId, syntax: Syntax, literals: &[char]) -> (Binding, Vec<Task>) {
        let (unix, textbook) = (syntax == Syntax::Unix, syntax == Syntax::Textbook);
        let atom = |text: &str| (Binding::Atom, vec![Task::Text(text.into())]);
        let repeat = |body, sign: &str| {
            (Binding::Repeat, vec![Task::Node(body, Binding::Atom), Task::Text(sign.into())])
        };
        match self.node(id) {
            Node::Empty => atom(if unix { r"[^\s\S]" } else { "∅" }),
            Node::Epsilon => atom(if unix { "()" } else { "ε" }),
            Node::Char(c) if literals.contains(&c) => {
                atom(&if textbook { escape(c) } else { format!("'{c}'") })
            }
            Node::Char(c) => atom(&spell_char(c, syntax)),
            Node::Class(class) if *self.class(class) == CharClass::any() => {
                atom(if unix { r"[\s\S]" } else { "Σ" })
            }
            Node::Class(class) => atom(&self.class(class).to_string()),
            Node::Concat(a, b) => (
                Binding::Concat,
                vec![Task::Node(a, Binding::Concat), Task::Node(b, Binding::Concat)],
            ),
            Node::Union(a, b) => {
                let sign = Task::Text(if textbook { "+" } else { "|" }.into());
                (
                    Binding::Union,
                    vec![Task::Node(a, Binding::Union), sign, Task::Node(b, Binding::Union)],
                )
            }
            Node::Star(body) => repeat(body, "*"),
            Node::Plus(body) => repeat(body, if textbook { "^+" } else { "+" }),
            Node::Optional(body) => repeat(body, "?"),
            Node::Repeat(body, min, Some(max)) if min == max => repeat(body, &format!("{{{min}}}")),
            Node::Repeat(body, min, Some(max)) => repeat(body, &format!("{{{min},{max}}}")),
            Node::Repeat(body, min, None) => repeat(body, &format!("{{{min},}}")),
        }
    }
}

/// Watches runs of letters, since d·i·g·i·t must not read back as the name `digit`.
struct Printer {
    text: String,
    name_start: usize,
    syntax: Syntax,
}

impl Printer {
    fn write(&mut self, piece: &str) {
        let extends_name = piece.chars().all(is_name_char);
        if !extends_name {
            self.end_name();
        }
        self.text += piece;
        if !extends_name {
            self.name_start = self.text.len();
        }
    }

    fn end_name(&mut self) {
        let name = &self.text[self.name_start..];
        if self.syntax == Syntax::Lecture
            && (BUILT_IN_NAMES.contains(&name) || CONSTRUCTORS.contains(&name))
        {
            self.text.insert(self.name_start, '\'');
            self.text.push('\'');
            // Only the last letter may be left outside, where a following * must bind to it alone.
            let last = self.text.remove(self.text.len() - 2);
            self.text.push(last);
        }
    }
}
