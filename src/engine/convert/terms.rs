//! The labels of state elimination: regexes that share their parts and simplify as they are made.

use rustc_hash::FxHashMap;

use crate::regex::{Node, Regex};
use crate::{CharClass, Result};

/// A longer catenation or union is nested and not searched, which keeps each operation cheap.
const WIDEST: usize = 32;
/// How many times factoring may call itself.
const DEEPEST: usize = 4;

/// A label in an [`Elimination`](super::Elimination), which can turn it into a regex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TermId(u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Term {
    Epsilon,
    Class(CharClass),
    Concat(Vec<TermId>),
    Union(Vec<TermId>),
    Star(TermId),
}

#[derive(Debug)]
struct Entry {
    term: Term,
    /// About how many characters it prints as.
    size: usize,
    nullable: bool,
}

/// Each term is stored once, so that equal terms have equal ids.
#[derive(Debug)]
pub(super) struct Terms {
    entries: Vec<Entry>,
    ids: FxHashMap<Term, TermId>,
}

impl Terms {
    pub const EPSILON: TermId = TermId(0);

    pub fn new() -> Self {
        let mut terms = Terms { entries: Vec::new(), ids: FxHashMap::default() };
        terms.intern(Term::Epsilon);
        terms
    }

    fn entry(&self, id: TermId) -> &Entry {
        &self.entries[id.0 as usize]
    }

    pub fn size(&self, id: TermId) -> usize {
        self.entry(id).size
    }

    fn intern(&mut self, term: Term) -> TermId {
        if let Some(&id) = self.ids.get(&term) {
            return id;
        }
        let nullable = |id: &TermId| self.entry(*id).nullable;
        let bracketed = |id: &TermId| {
            self.size(*id) + if matches!(self.entry(*id).term, Term::Union(_)) { 2 } else { 0 }
        };
        let (size, nullable) = match &term {
            Term::Epsilon => (1, true),
            Term::Class(class) => {
                (class.single().map_or_else(|| class.to_string().chars().count(), |_| 1), false)
            }
            Term::Concat(parts) => (parts.iter().map(bracketed).sum(), parts.iter().all(nullable)),
            Term::Union(parts) => (
                parts.iter().map(|&id| self.size(id) + 1).sum::<usize>() - 1,
                parts.iter().any(nullable),
            ),
            Term::Star(body) => (
                self.size(*body)
                    + if matches!(self.entry(*body).term, Term::Class(_)) { 1 } else { 3 },
                true,
            ),
        };
        let id = TermId(self.entries.len() as u32);
        self.ids.insert(term.clone(), id);
        self.entries.push(Entry { term, size, nullable });
        id
    }

    /// A few characters read better as `a|b` than as `[ab]`.
    pub fn class(&mut self, class: CharClass) -> TermId {
        if class.len() > 3 {
            return self.intern(Term::Class(class));
        }
        let chars = class.chars().map(|c| self.intern(Term::Class(c.into()))).collect();
        self.list(chars, Term::Union)
    }

    fn list(&mut self, parts: Vec<TermId>, term: fn(Vec<TermId>) -> Term) -> TermId {
        match parts[..] {
            [] => Self::EPSILON,
            [only] => only,
            _ => self.intern(term(parts)),
        }
    }

    fn factors(&self, id: TermId) -> Vec<TermId> {
        match &self.entry(id).term {
            Term::Epsilon => Vec::new(),
            Term::Concat(parts) if parts.len() <= WIDEST => parts.clone(),
            _ => vec![id],
        }
    }

    fn branches(&self, id: TermId) -> Vec<TermId> {
        match &self.entry(id).term {
            Term::Union(parts) if parts.len() <= WIDEST => parts.clone(),
            _ => vec![id],
        }
    }

    fn body(&self, id: TermId) -> Option<TermId> {
        if let Term::Star(body) = self.entry(id).term { Some(body) } else { None }
    }

    pub fn concat(&mut self, parts: &[TermId]) -> TermId {
        let mut factors: Vec<TermId> = Vec::new();
        for next in parts.iter().flat_map(|&part| self.factors(part)).collect::<Vec<_>>() {
            match factors.last().and_then(|&last| self.fuse(last, next)) {
                Some(fused) => *factors.last_mut().expect("it was just read") = fused,
                None => factors.push(next),
            }
        }
        self.list(factors, Term::Concat)
    }

    /// One star for two neighbours: x*x*, x*(ε|x), (ε|x)x*, x*(yx*)* and (x*y)*x*.
    fn fuse(&mut self, left: TermId, right: TermId) -> Option<TermId> {
        for (star, other, star_is_left) in [(left, right, true), (right, left, false)] {
            let Some(x) = self.body(star) else { continue };
            if self.entry(other).nullable && self.star(other) == star {
                return Some(star);
            }
            let inner = self.body(other).map(|body| self.factors(body)).unwrap_or_default();
            let split = if star_is_left { inner.split_last() } else { inner.split_first() };
            if let Some((_, y)) = split.filter(|(end, _)| **end == star) {
                let y = self.list(y.to_vec(), Term::Concat);
                let either = self.union_within(x, y, 0);
                return Some(self.star(either));
            }
        }
        None
    }

    /// x*, if the term is xx* or x*x.
    fn star_of_plus(&self, id: TermId) -> Option<TermId> {
        let factors = self.factors(id);
        let repeats = |(star, rest): &(&TermId, &[TermId])| {
            self.body(**star).is_some_and(|x| self.factors(x) == *rest)
        };
        [factors.split_first(), factors.split_last()]
            .into_iter()
            .flatten()
            .find(repeats)
            .map(|(star, _)| *star)
    }

    /// Under a star, ε and inner stars add nothing.
    pub fn star(&mut self, body: TermId) -> TermId {
        let (mut todo, mut branches) = (self.branches(body), Vec::new());
        todo.reverse();
        while let Some(branch) = todo.pop() {
            let branch = self.star_of_plus(branch).unwrap_or(branch);
            match self.body(branch) {
                Some(inner) => todo.extend(self.branches(inner).into_iter().rev()),
                None if branch == Self::EPSILON || branches.contains(&branch) => {}
                None => branches.push(branch),
            }
        }
        if branches.is_empty() {
            return Self::EPSILON;
        }
        let body = self.list(branches, Term::Union);
        self.intern(Term::Star(body))
    }

    pub fn union(&mut self, first: TermId, second: TermId) -> TermId {
        self.union_within(first, second, DEEPEST)
    }

    fn union_within(&mut self, first: TermId, second: TermId, depth: usize) -> TermId {
        let mut branches = self.branches(first);
        for new in self.branches(second) {
            match (0..branches.len())
                .find_map(|index| Some((index, self.merge(branches[index], new, depth)?)))
            {
                Some((index, merged)) => branches[index] = merged,
                None => branches.push(new),
            }
        }
        self.list(branches, Term::Union)
    }

    /// A shorter way to write `x|y`, if one is known.
    fn merge(&mut self, x: TermId, y: TermId, depth: usize) -> Option<TermId> {
        for (big, small) in [(x, y), (y, x)] {
            if big == small
                || self.body(big) == Some(small)
                || (small == Self::EPSILON && self.entry(big).nullable)
            {
                return Some(big);
            }
            if let Some(star) =
                self.star_of_plus(big).filter(|&star| small == Self::EPSILON || small == star)
            {
                return Some(star);
            }
        }
        let (left, right) = (self.factors(x), self.factors(y));
        let prefix = left.iter().zip(&right).take_while(|(a, b)| a == b).count();
        let (left_rest, right_rest) = (&left[prefix..], &right[prefix..]);
        let suffix =
            left_rest.iter().rev().zip(right_rest.iter().rev()).take_while(|(a, b)| a == b).count();
        if depth == 0 || prefix + suffix == 0 {
            return None;
        }
        let [a, b] = [left_rest, right_rest]
            .map(|rest| self.list(rest[..rest.len() - suffix].to_vec(), Term::Concat));
        let middle = self.union_within(a, b, depth - 1);
        let factored =
            self.concat(&[&left[..prefix], &[middle], &left[left.len() - suffix..]].concat());
        (self.size(factored) <= self.size(x) + self.size(y) + 1).then_some(factored)
    }

    pub fn regex(&self, id: TermId) -> Result<Regex> {
        let (mut regex, mut made) = (Regex::blank(), Vec::new());
        let mut todo = vec![(id, false)];
        while let Some((id, children_made)) = todo.pop() {
            let term = &self.entry(id).term;
            let children = match term {
                Term::Concat(parts) | Term::Union(parts) => parts.as_slice(),
                Term::Star(body) => std::slice::from_ref(body),
                _ => &[],
            };
            if !children_made {
                todo.push((id, true));
                todo.extend(children.iter().rev().map(|&child| (child, false)));
                continue;
            }
            let children = made.split_off(made.len() - children.len());
            match term {
                Term::Epsilon => drop(regex.push(Node::Epsilon, 0..0)?),
                Term::Class(class) => match class.single() {
                    Some(c) => drop(regex.push(Node::Char(c), 0..0)?),
                    None => drop(regex.push_class(class.clone(), 0..0)?),
                },
                Term::Concat(_) => drop(regex.join(&children, Node::Concat)?),
                Term::Union(_) => drop(regex.join(&children, Node::Union)?),
                Term::Star(_) => drop(regex.push(Node::Star(children[0]), 0..0)?),
            }
            made.push(regex.root());
        }
        Ok(regex)
    }
}
