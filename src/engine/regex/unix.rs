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

use super::signs::BACK_REFERENCE;
use super::tree::{Node, NodeId, Regex};
use crate::error::syntax_error;
use crate::{CharClass, Error, Limit, Result, limits};

pub(super) fn parse(text: &str) -> Result<Regex> {
    // It counts catenations, unions and repetitions as nesting too.
    let nest_limit = 5 * limits::REGEX_DEPTH as u32;
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(nest_limit).build();
    let tree = parser.parse(text).map_err(|error| explain(&error, text))?;
    let walk = Walk {
        text,
        anchors: harmless_anchors(&tree),
        regex: Regex::blank(),
        operands: Vec::new(),
        flags: Flags::DEFAULT,
        outer: Vec::new(),
    };
    ast::visit(&tree, walk)
}

fn explain(error: &ast::Error, text: &str) -> Error {
    let fault = |cause: &str, advice| syntax_error(text, error.span().start.offset, cause, advice);
    match error.kind() {
        ErrorKind::NestLimitExceeded(_) => Limit::RegexDepth.into(),
        ErrorKind::UnsupportedBackreference => fault(BACK_REFERENCE, "write the repeated part out"),
        ErrorKind::UnsupportedLookAround => fault(
            "look-around tests text without reading it, and a transition cannot",
            "intersect two regexes instead",
        ),
        kind => fault(&kind.to_string(), "a backslash makes any sign an ordinary symbol"),
    }
}

/// One end of the regex.
#[derive(Clone, Copy, PartialEq)]
enum End {
    Front,
    Back,
}

fn anchored_end(assertion: &AssertionKind) -> Option<End> {
    match assertion {
        AssertionKind::StartLine | AssertionKind::StartText => Some(End::Front),
        AssertionKind::EndLine | AssertionKind::EndText => Some(End::Back),
        _ => None,
    }
}

/// The offsets of each `^` that nothing can come before and each `$` that nothing can follow.
fn harmless_anchors(tree: &Ast) -> FxHashSet<usize> {
    let mut found = FxHashSet::default();
    let mut todo = vec![(tree, End::Front), (tree, End::Back)];
    while let Some((tree, end)) = todo.pop() {
        match tree {
            Ast::Assertion(assertion) if anchored_end(&assertion.kind) == Some(end) => {
                found.insert(assertion.span.start.offset);
            }
            Ast::Group(group) => todo.push((&group.ast, end)),
            Ast::Alternation(union) => todo.extend(union.asts.iter().map(|branch| (branch, end))),
            Ast::Concat(concat) => {
                let mut parts = concat.asts.iter().filter(|part| !matches!(part, Ast::Flags(_)));
                let outermost = match end {
                    End::Front => parts.next(),
                    End::Back => parts.next_back(),
                };
                if let Some(part) = outermost {
                    todo.push((part, end));
                }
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
        let updated = |flag, old: bool| change.flag_state(flag).unwrap_or(old);
        self.any_case = updated(Flag::CaseInsensitive, self.any_case);
        self.dot_reads_newline = updated(Flag::DotMatchesNewLine, self.dot_reads_newline);
        self.unicode = updated(Flag::Unicode, self.unicode);
        self.crlf = updated(Flag::CRLF, self.crlf);
    }
}

struct Walk<'a> {
    text: &'a str,
    anchors: FxHashSet<usize>,
    regex: Regex,
    /// One for each finished part; `None` for an anchor or a flag, which reads nothing.
    operands: Vec<Option<NodeId>>,
    flags: Flags,
    /// The flags to go back to when each open group closes.
    outer: Vec<Flags>,
}

impl Walk<'_> {
    /// A literal, a dot or a class, whose meaning under the flags `regex-syntax` works out.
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
            // It copies the pattern only into its errors, whose place we give ourselves.
            .translate("", tree)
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

    /// Takes the last part off the stack, as ε if it reads nothing.
    fn pop_operand(&mut self, at: usize) -> Result<NodeId> {
        match self.operands.pop().flatten() {
            Some(node) => Ok(node),
            None => self.regex.push(Node::Epsilon, at..at),
        }
    }

    /// Makes the last part a node, since in a union ε cannot be left out.
    fn end_branch(&mut self, at: usize) -> Result<()> {
        let branch = self.pop_operand(at)?;
        self.operands.push(Some(branch));
        Ok(())
    }

    /// Takes the last `count` parts off the stack, and joins those that read something.
    fn join(&mut self, count: usize, node: fn(NodeId, NodeId) -> Node) -> Result<Option<NodeId>> {
        let first = self.operands.len() - count;
        let parts: Vec<NodeId> = self.operands.drain(first..).flatten().collect();
        self.regex.join(&parts, node)
    }
}

fn repeated(body: NodeId, kind: &RepetitionKind) -> Node {
    match *kind {
        RepetitionKind::ZeroOrOne => Node::Optional(body),
        RepetitionKind::ZeroOrMore => Node::Star(body),
        RepetitionKind::OneOrMore => Node::Plus(body),
        RepetitionKind::Range(RepetitionRange::Exactly(n)) => Node::Repeat(body, n, Some(n)),
        RepetitionKind::Range(RepetitionRange::AtLeast(n)) => Node::Repeat(body, n, None),
        RepetitionKind::Range(RepetitionRange::Bounded(m, n)) => Node::Repeat(body, m, Some(n)),
    }
}

impl ast::Visitor for Walk<'_> {
    type Output = Regex;
    type Err = Error;

    fn finish(mut self) -> Result<Regex> {
        self.end_branch(0)?;
        Ok(self.regex)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<()> {
        if let Ast::Group(group) = tree {
            self.outer.push(self.flags);
            if let Some(change) = group.flags() {
                self.flags.apply(change);
            }
        }
        if self.outer.len() > limits::REGEX_DEPTH { Err(Limit::RegexDepth.into()) } else { Ok(()) }
    }

    fn visit_alternation_in(&mut self) -> Result<()> {
        self.end_branch(0)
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
                let cause = "this assertion tests a place without reading a symbol, \
                             and a transition cannot";
                let advice = "remove it: the whole string is always matched";
                return Err(syntax_error(self.text, span.start, cause, advice));
            }
            Ast::Group(_) => {
                self.flags = self.outer.pop().unwrap_or(Flags::DEFAULT);
                let inner = self.pop_operand(span.start)?;
                self.regex.set_span(inner, span);
                Some(inner)
            }
            Ast::Repetition(repetition) => {
                let body = self.pop_operand(span.start)?;
                Some(self.regex.push(repeated(body, &repetition.op.kind), span)?)
            }
            Ast::Alternation(union) => {
                self.end_branch(span.end)?;
                self.join(union.asts.len(), Node::Union)?
            }
            Ast::Concat(concat) => self.join(concat.asts.len(), Node::Concat)?,
            _ => Some(self.leaf(tree, span)?),
        };
        self.operands.push(operand);
        Ok(())
    }
}
