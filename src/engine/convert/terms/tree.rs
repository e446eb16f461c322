//! A term written out as a regex, in which no part is shared.

use std::ops::Range;

use super::{Term, TermId, Terms};
use crate::Result;
use crate::regex::{Node, NodeId, Regex};

const NO_TEXT: Range<usize> = 0..0;

/// What is still to do, on a stack in place of recursion, since a term can be very deep.
enum Task {
    WriteChildren(TermId),
    /// With the number of its children that were written.
    WriteNode(TermId, usize),
}

impl Terms {
    /// A term as a regex.
    pub fn regex(&self, id: TermId) -> Result<Regex> {
        self.beginning(id, usize::MAX)
    }

    /// A regex that prints as the term does for its first so many symbols, and is cheap to make
    /// however long the term is. It is for display: if anything was cut, its language is another.
    pub fn beginning(&self, id: TermId, symbols: usize) -> Result<Regex> {
        let mut symbols_left = symbols;
        let mut regex = Regex::blank();
        // The subtrees that are written and have no parent yet.
        let mut written = Vec::new();
        let mut todo = vec![Task::WriteChildren(id)];
        while let Some(task) = todo.pop() {
            match task {
                Task::WriteChildren(_) if symbols_left == 0 => {
                    written.push(regex.push(Node::Epsilon, NO_TEXT)?);
                }
                Task::WriteChildren(id) => {
                    // A list keeps two parts, and so its brackets.
                    let children = self.entry(id).term.children().iter().take(symbols_left.max(2));
                    todo.push(Task::WriteNode(id, children.len()));
                    todo.extend(children.rev().map(|&child| Task::WriteChildren(child)));
                }
                Task::WriteNode(id, child_count) => {
                    let children = written.split_off(written.len() - child_count);
                    written.push(self.entry(id).term.write(&children, &mut regex)?);
                    if children.is_empty() {
                        symbols_left -= 1;
                    }
                }
            }
        }
        Ok(regex)
    }

    /// No term stands for ∅, so `None` does.
    pub(crate) fn regex_or_empty(&self, id: Option<TermId>) -> Result<Regex> {
        if let Some(id) = id {
            return self.regex(id);
        }
        let mut empty = Regex::blank();
        empty.push(Node::Empty, NO_TEXT)?;
        Ok(empty)
    }
}

impl Term {
    fn children(&self) -> &[TermId] {
        match self {
            Term::Concat(parts) | Term::Union(parts) => parts,
            Term::Star(body) => std::slice::from_ref(body),
            Term::Epsilon | Term::Class(_) => &[],
        }
    }

    /// Adds its node to a regex that has its children already.
    fn write(&self, children: &[NodeId], regex: &mut Regex) -> Result<NodeId> {
        let mut join = |operator: fn(NodeId, NodeId) -> Node| {
            Ok(regex.join(children, operator)?.expect("a list has at least two parts"))
        };
        match self {
            Term::Concat(_) => join(Node::Concat),
            Term::Union(_) => join(Node::Union),
            Term::Star(_) => regex.push(Node::Star(children[0]), NO_TEXT),
            Term::Epsilon => regex.push(Node::Epsilon, NO_TEXT),
            Term::Class(class) => match class.single() {
                Some(c) => regex.push(Node::Char(c), NO_TEXT),
                None => regex.push_class(class.clone(), NO_TEXT),
            },
        }
    }
}
