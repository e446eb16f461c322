//! Shorthand, rewritten into the six formal forms.

use super::{Node, NodeId, Regex};
use crate::algorithm::{Events, Work, iterate_events};
use crate::{Algorithm, Result};

/// A larger set stays whole: nobody learns from a union of a million symbols.
const LARGEST_LISTED_CLASS: usize = 128;

impl Regex {
    /// Whether a node is shorthand that [`Regex::formal`] would rewrite.
    pub fn is_shorthand(&self, id: NodeId) -> bool {
        match self.node(id) {
            Node::Class(class) => self.class(class).len() <= LARGEST_LISTED_CLASS,
            node => matches!(node, Node::Plus(_) | Node::Optional(_) | Node::Repeat(..)),
        }
    }

    /// The same language in the formal forms alone, but for sets of more than 128 characters.
    pub fn formal(&self) -> Result<Regex> {
        Ok(self.formal_up_to(self.root())?.0)
    }

    /// The regex with the shorthand rewritten as far as this node, and the node's place in it.
    pub fn formal_up_to(&self, last: NodeId) -> Result<(Regex, NodeId)> {
        let (regex, places) = self.rewrite(|id| id <= last && self.is_shorthand(id), false)?;
        Ok((regex, places[last.index()]))
    }

    /// Rewrites the chosen nodes, and gives each old node's new place. With `keep_optional`, the
    /// optional copies of `r{m,n}` are `r?` and not `r|ε`.
    pub(crate) fn rewrite(
        &self,
        chosen: impl Fn(NodeId) -> bool,
        keep_optional: bool,
    ) -> Result<(Regex, Vec<NodeId>)> {
        let mut out = Regex::blank();
        out.classes = self.classes.clone();
        let mut places: Vec<NodeId> = Vec::with_capacity(self.nodes().len());
        for id in self.nodes() {
            let (node, span) = (self.node(id).map(|child| places[child.index()]), self.span(id));
            match node {
                _ if !chosen(id) => drop(out.push(node, span.clone())?),
                Node::Class(class) => {
                    let chars =
                        self.class(class).chars().map(|c| out.push(Node::Char(c), span.clone()));
                    let chars = chars.collect::<Result<Vec<_>>>()?;
                    out.join(&chars, Node::Union)?;
                }
                Node::Plus(body) => out.unroll(body, 1, None, keep_optional)?,
                Node::Optional(body) => out.unroll(body, 0, Some(1), keep_optional)?,
                Node::Repeat(body, min, max) => out.unroll(body, min, max, keep_optional)?,
                _ => drop(out.push(node, span.clone())?),
            }
            out.set_span(out.root(), span);
            places.push(out.root());
        }
        Ok((out, places))
    }

    /// Turns the subtree pushed last into `min` copies, then a star or `max − min` optional ones.
    fn unroll(
        &mut self,
        body: NodeId,
        min: u32,
        max: Option<u32>,
        keep_optional: bool,
    ) -> Result<()> {
        let span = self.span(body);
        let mut copies = Vec::new();
        for index in 0..max.map_or(u64::from(min) + 1, u64::from) {
            let copy = if index == 0 { body } else { self.duplicate(body)? };
            copies.push(match max {
                _ if index < min.into() => copy,
                None => self.push(Node::Star(copy), span.clone())?,
                Some(_) if keep_optional => self.push(Node::Optional(copy), span.clone())?,
                Some(_) => {
                    let epsilon = self.push(Node::Epsilon, span.clone())?;
                    self.push(Node::Union(copy, epsilon), span.clone())?
                }
            });
        }
        if self.join(&copies, Node::Concat)?.is_none() {
            self.pop_subtree();
            self.push(Node::Epsilon, span)?;
        }
        Ok(())
    }
}

/// A step of [`Expansion`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExpansionEvent {
    /// A node joins the tree, after its children.
    Parsed(NodeId),
    /// A piece of shorthand is rewritten. [`Regex::formal_up_to`] gives the regex so far.
    Expanded(NodeId),
}

/// A regex's tree growing bottom up, and then its shorthand expanding.
#[derive(Debug)]
pub struct Expansion {
    regex: Regex,
    next: usize,
    events: Events<ExpansionEvent>,
}

impl Expansion {
    /// Starts before the first leaf.
    pub fn new(regex: &Regex) -> Self {
        Expansion { regex: regex.clone(), next: 0, events: Events::default() }
    }
}

impl Work<ExpansionEvent> for Expansion {
    fn events(&mut self) -> &mut Events<ExpansionEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        let count = self.regex.nodes().len();
        let id = NodeId((self.next % count) as u32);
        match self.next / count {
            0 => self.events.emit(|| ExpansionEvent::Parsed(id)),
            1 if self.regex.is_shorthand(id) => self.events.emit(|| ExpansionEvent::Expanded(id)),
            1 => {}
            _ => self.events.end(),
        }
        self.next += 1;
        Ok(())
    }
}

iterate_events!(Expansion, ExpansionEvent);

impl Algorithm for Expansion {
    type Event = ExpansionEvent;
    type Output = Regex;

    fn finish(self) -> Result<Regex> {
        self.regex.formal()
    }
}
