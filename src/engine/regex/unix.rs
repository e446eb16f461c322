//! The `unix` notation, through `regex-syntax`.
//!
//! Its syntax tree is walked, and not its simplified form, which would turn `a|b` into `[ab]` and
//! forget where each part was written.

use std::ops::Range;

use regex_syntax::ast::{
    self, AssertionKind, Ast, ErrorKind, Flag, RepetitionKind, RepetitionRange,
};
use regex_syntax::hir::{self, HirKind, translate::TranslatorBuilder};
use rustc_hash::FxHashSet;

use super::token::BACK_REFERENCE;
use super::{Node, NodeId, Regex};
use crate::error::syntax_error;
use crate::{CharClass, Error, Limit, Result, limits};

pub(super) fn parse(text: &str) -> Result<Regex> {
    // It counts catenations, unions and repetitions as nesting too.
    let mut parser =
        ast::parse::ParserBuilder::new().nest_limit(5 * limits::REGEX_DEPTH as u32).build();
    let tree = parser.parse(text).map_err(|error| {
        let fault =
            |cause: &str, advice| syntax_error(text, error.span().start.offset, cause, advice);
        match error.kind() {
            ErrorKind::NestLimitExceeded(_) => Limit::RegexDepth.into(),
            ErrorKind::UnsupportedBackreference => {
                fault(BACK_REFERENCE, "write the repeated part out")
            }
            ErrorKind::UnsupportedLookAround => fault(
                "look-around tests text without reading it, and a transition cannot",
                "intersect two regexes instead",
            ),
            kind => fault(&kind.to_string(), r"a backslash makes any sign an ordinary symbol"),
        }
    })?;
    let anchors = harmless_anchors(&tree);
    let walk = Walk {
        text,
        anchors,
        regex: Regex::blank(),
        operands: Vec::new(),
        flags: Flags::DEFAULT,
        outer: Vec::new(),
    };
    ast::visit(&tree, walk)
}

/// The offsets of each `^` that nothing can come before and each `$` that nothing can follow.
fn harmless_anchors(tree: &Ast) -> FxHashSet<usize> {
    let mut found = FxHashSet::default();
    let mut todo = vec![(tree, true), (tree, false)];
    while let Some((tree, leading)) = todo.pop() {
        match tree {
            Ast::Assertion(assertion) => {
                let is_start =
                    matches!(assertion.kind, AssertionKind::StartLine | AssertionKind::StartText);
                let is_end =
                    matches!(assertion.kind, AssertionKind::EndLine | AssertionKind::EndText);
                found.extend(
                    if leading { is_start } else { is_end }.then_some(assertion.span.start.offset),
                );
            }
            Ast::Group(group) => todo.push((&group.ast, leading)),
            Ast::Alternation(union) => {
                todo.extend(union.asts.iter().map(|branch| (branch, leading)))
            }
            Ast::Concat(concat) => {
                let mut parts = concat.asts.iter().filter(|part| !matches!(part, Ast::Flags(_)));
                todo.extend(
                    if leading { parts.next() } else { parts.next_back() }
                        .map(|part| (part, leading)),
                );
            }
            _ => {}
        }
    }
    found
}

#[derive(Clone, Copy)]
struct Flags {
    any_case: bool,
    dot_reads_newline: bool,
    unicode: bool,
    crlf: bool,
}

impl Flags {
    const DEFAULT: Flags =
        Flags { any_case: false, dot_reads_newline: false, unicode: true, crlf: false };

    fn apply(&mut self, change: &ast::Flags) {
        let set = |value: &mut bool, flag| *value = change.flag_state(flag).unwrap_or(*value);
        set(&mut self.any_case, Flag::CaseInsensitive);
        set(&mut self.dot_reads_newline, Flag::DotMatchesNewLine);
        set(&mut self.unicode, Flag::Unicode);
        set(&mut self.crlf, Flag::CRLF);
    }
}

struct Walk<'a> {
    text: &'a str,
    anchors: FxHashSet<usize>,
    regex: Regex,
    /// One for each finished part; `None` for an anchor or a flag, which reads nothing.
    operands: Vec<Option<NodeId>>,
    flags: Flags,
    outer: Vec<Flags>,
}

impl Walk<'_> {
    fn leaf(&mut self, tree: &Ast, span: Range<usize>) -> Result<NodeId> {
        let fault = |cause: &str| {
            syntax_error(self.text, span.start, cause, "write it with Unicode characters")
        };
        let translated = TranslatorBuilder::new()
            .case_insensitive(self.flags.any_case)
            .dot_matches_new_line(self.flags.dot_reads_newline)
            .unicode(self.flags.unicode)
            .crlf(self.flags.crlf)
            .build()
            .translate(&self.text[..0], tree)
            .map_err(|error| fault(&error.kind().to_string()))?;
        let class = match translated.kind() {
            HirKind::Literal(bytes) => String::from_utf8_lossy(&bytes.0).chars().collect(),
            HirKind::Class(hir::Class::Unicode(set)) => {
                CharClass::from_ranges(set.iter().map(|r| (r.start(), r.end())))
            }
            HirKind::Class(hir::Class::Bytes(set)) => {
                CharClass::from_ranges(set.iter().map(|r| (r.start().into(), r.end().into())))
            }
            _ => return Err(fault("this is no symbol or set")),
        };
        match class.single() {
            Some(c) => self.regex.push(Node::Char(c), span),
            None => self.regex.push_class(class, span),
        }
    }

    /// Makes the last part a node, where ε cannot be left out.
    fn solidify(&mut self, at: usize) -> Result<NodeId> {
        let node = match self.operands.pop().flatten() {
            Some(node) => node,
            None => self.regex.push(Node::Epsilon, at..at)?,
        };
        self.operands.push(Some(node));
        Ok(node)
    }

    fn join(&mut self, count: usize, node: fn(NodeId, NodeId) -> Node) -> Result<Option<NodeId>> {
        let parts: Vec<_> = self.operands.drain(self.operands.len() - count..).flatten().collect();
        self.regex.join(&parts, node)
    }

    fn take_last(&mut self, at: usize) -> Result<NodeId> {
        let node = self.solidify(at)?;
        self.operands.pop();
        Ok(node)
    }
}

impl ast::Visitor for Walk<'_> {
    type Output = Regex;
    type Err = Error;

    fn finish(mut self) -> Result<Regex> {
        self.solidify(0)?;
        Ok(self.regex)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<()> {
        if let Ast::Group(group) = tree {
            self.outer.push(self.flags);
            group.flags().into_iter().for_each(|change| self.flags.apply(change));
        }
        if self.outer.len() > limits::REGEX_DEPTH { Err(Limit::RegexDepth.into()) } else { Ok(()) }
    }

    fn visit_alternation_in(&mut self) -> Result<()> {
        self.solidify(0).map(drop)
    }

    fn visit_post(&mut self, tree: &Ast) -> Result<()> {
        let span = tree.span().start.offset..tree.span().end.offset;
        let operand = match tree {
            Ast::Empty(_) => None,
            Ast::Flags(change) => {
                self.flags.apply(&change.flags);
                None
            }
            Ast::Assertion(_) if self.anchors.contains(&span.start) => None,
            Ast::Assertion(_) => {
                let cause = "this assertion tests a place without reading a symbol, and a transition cannot";
                return Err(syntax_error(
                    self.text,
                    span.start,
                    cause,
                    "remove it: the whole string is always matched",
                ));
            }
            Ast::Group(_) => {
                self.flags = self.outer.pop().unwrap_or(Flags::DEFAULT);
                let inner = self.take_last(span.start)?;
                self.regex.set_span(inner, span);
                Some(inner)
            }
            Ast::Repetition(repetition) => {
                let body = self.take_last(span.start)?;
                let node = match repetition.op.kind {
                    RepetitionKind::ZeroOrOne => Node::Optional(body),
                    RepetitionKind::ZeroOrMore => Node::Star(body),
                    RepetitionKind::OneOrMore => Node::Plus(body),
                    RepetitionKind::Range(RepetitionRange::Exactly(n)) => {
                        Node::Repeat(body, n, Some(n))
                    }
                    RepetitionKind::Range(RepetitionRange::AtLeast(n)) => {
                        Node::Repeat(body, n, None)
                    }
                    RepetitionKind::Range(RepetitionRange::Bounded(m, n)) => {
                        Node::Repeat(body, m, Some(n))
                    }
                };
                Some(self.regex.push(node, span)?)
            }
            Ast::Alternation(union) => {
                self.solidify(span.end)?;
                self.join(union.asts.len(), Node::Union)?
            }
            Ast::Concat(concat) => self.join(concat.asts.len(), Node::Concat)?,
            _ => Some(self.leaf(tree, span)?),
        };
        self.operands.push(operand);
        Ok(())
    }
}
