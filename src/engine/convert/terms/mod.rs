//! The regexes made from a machine, which share their parts and simplify as they are made.
//!
//! Every rule keeps the language. None is needed for a right answer, but without them the answer
//! for even a small machine is too long to read.

mod tree;

use rustc_hash::FxHashMap;

use crate::CharClass;

/// A longer catenation or union is nested and not searched, which keeps each operation cheap.
const WIDEST: usize = 32;
/// How many times factoring may call itself.
const DEEPEST: usize = 4;
/// A few characters read better as `a|b` than as `[ab]`.
const LARGEST_LISTED_CLASS: usize = 3;

/// One of an algorithm's [`Terms`], which can turn it into a regex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(transparent))]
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
    /// Whether it matches the empty string.
    nullable: bool,
}

/// The regexes that an [`Elimination`](super::Elimination), an [`Arden`](super::Arden) or a
/// [`Kleene`](super::Kleene) has made. Each is stored once, so that equal terms have equal ids.
#[derive(Debug)]
pub struct Terms {
    entries: Vec<Entry>,
    ids: FxHashMap<Term, TermId>,
}

impl Terms {
    pub(crate) const EPSILON: TermId = TermId(0);

    pub(crate) fn new() -> Self {
        let mut terms = Terms { entries: Vec::new(), ids: FxHashMap::default() };
        terms.intern(Term::Epsilon);
        terms
    }

    fn entry(&self, id: TermId) -> &Entry {
        &self.entries[id.0 as usize]
    }

    pub(crate) fn size(&self, id: TermId) -> usize {
        self.entry(id).size
    }

    /// Whether it matches the empty string.
    pub(crate) fn is_nullable(&self, id: TermId) -> bool {
        self.entry(id).nullable
    }

    fn intern(&mut self, term: Term) -> TermId {
        if let Some(&id) = self.ids.get(&term) {
            return id;
        }
        let id = TermId(self.entries.len() as u32);
        let size = self.measure(&term);
        let nullable = self.matches_empty_string(&term);
        self.ids.insert(term.clone(), id);
        self.entries.push(Entry { term, size, nullable });
        id
    }

    fn measure(&self, term: &Term) -> usize {
        const BRACKETS: usize = 2;
        match term {
            Term::Epsilon => 1,
            Term::Class(class) if class.single().is_some() => 1,
            Term::Class(class) => class.to_string().chars().count(),
            Term::Concat(factors) => {
                let size_as_factor = |&factor: &TermId| match self.entry(factor).term {
                    Term::Union(_) => self.size(factor) + BRACKETS,
                    _ => self.size(factor),
                };
                factors.iter().map(size_as_factor).sum()
            }
            Term::Union(branches) => {
                let bars = branches.len() - 1;
                branches.iter().map(|&branch| self.size(branch)).sum::<usize>() + bars
            }
            Term::Star(body) => match self.entry(*body).term {
                Term::Class(_) => self.size(*body) + 1,
                _ => self.size(*body) + BRACKETS + 1,
            },
        }
    }

    fn matches_empty_string(&self, term: &Term) -> bool {
        match term {
            Term::Epsilon | Term::Star(_) => true,
            Term::Class(_) => false,
            Term::Concat(factors) => factors.iter().all(|&factor| self.entry(factor).nullable),
            Term::Union(branches) => branches.iter().any(|&branch| self.entry(branch).nullable),
        }
    }

    pub(crate) fn class(&mut self, class: CharClass) -> TermId {
        if class.len() > LARGEST_LISTED_CLASS {
            return self.intern(Term::Class(class));
        }
        let chars = class.chars().map(|c| self.intern(Term::Class(c.into()))).collect();
        self.list(chars, Term::Union)
    }

    /// A catenation or a union, unless there are too few parts to need one.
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

    /// x, if the term is x*.
    fn body(&self, id: TermId) -> Option<TermId> {
        match self.entry(id).term {
            Term::Star(body) => Some(body),
            _ => None,
        }
    }

    pub(crate) fn concat(&mut self, parts: &[TermId]) -> TermId {
        let mut factors: Vec<TermId> = Vec::new();
        for &part in parts {
            for next in self.factors(part) {
                if let Some(last) = factors.last_mut()
                    && let Some(fused) = self.fuse(*last, next)
                {
                    *last = fused;
                } else {
                    factors.push(next);
                }
            }
        }
        self.list(factors, Term::Concat)
    }

    /// One star for two neighbours, if a rule allows it.
    fn fuse(&mut self, left: TermId, right: TermId) -> Option<TermId> {
        if let Some(x) = self.body(left) {
            if self.absorbs(left, right) {
                return Some(left);
            }
            // x*(yx*)* = (x|y)*
            if let [y @ .., last] = self.factors_of_body(right).as_slice()
                && *last == left
            {
                return Some(self.star_of_either(x, y));
            }
        }
        if let Some(x) = self.body(right) {
            if self.absorbs(right, left) {
                return Some(right);
            }
            // (x*y)*x* = (x|y)*
            if let [first, y @ ..] = self.factors_of_body(left).as_slice()
                && *first == right
            {
                return Some(self.star_of_either(x, y));
            }
        }
        None
    }

    /// Whether a star's neighbour adds nothing to it, as x* and ε|x add nothing to x*.
    fn absorbs(&mut self, star: TermId, neighbour: TermId) -> bool {
        self.entry(neighbour).nullable && self.star(neighbour) == star
    }

    /// What a star repeats, as factors. Any other term has none.
    fn factors_of_body(&self, id: TermId) -> Vec<TermId> {
        match self.body(id) {
            Some(body) => self.factors(body),
            None => Vec::new(),
        }
    }

    /// (x|y)*, where y is given as factors.
    fn star_of_either(&mut self, x: TermId, y: &[TermId]) -> TermId {
        let y = self.list(y.to_vec(), Term::Concat);
        let either = self.union_within(x, y, 0);
        self.star(either)
    }

    /// x*, if the term is x*x or xx*.
    fn star_of_plus(&self, id: TermId) -> Option<TermId> {
        let repeats = |star: TermId, rest: &[TermId]| {
            self.body(star).is_some_and(|x| self.factors(x) == rest)
        };
        match self.factors(id).as_slice() {
            [star, rest @ ..] if repeats(*star, rest) => Some(*star),
            [rest @ .., star] if repeats(*star, rest) => Some(*star),
            _ => None,
        }
    }

    /// Under a star, ε and inner stars add nothing.
    pub(crate) fn star(&mut self, body: TermId) -> TermId {
        let mut kept = Vec::new();
        // A stack, with the leftmost branch on top.
        let mut todo = self.branches(body);
        todo.reverse();
        while let Some(branch) = todo.pop() {
            let branch = self.star_of_plus(branch).unwrap_or(branch);
            if let Some(inner) = self.body(branch) {
                todo.extend(self.branches(inner).into_iter().rev());
            } else if branch != Self::EPSILON && !kept.contains(&branch) {
                kept.push(branch);
            }
        }
        if kept.is_empty() {
            return Self::EPSILON;
        }
        let body = self.list(kept, Term::Union);
        self.intern(Term::Star(body))
    }

    pub(crate) fn union(&mut self, first: TermId, second: TermId) -> TermId {
        self.union_within(first, second, DEEPEST)
    }

    /// A union that is factored at most `depth` levels down.
    fn union_within(&mut self, first: TermId, second: TermId, depth: usize) -> TermId {
        let mut branches = self.branches(first);
        for new in self.branches(second) {
            self.add_branch(&mut branches, new, depth);
        }
        self.list(branches, Term::Union)
    }

    /// Merges a branch into the first one that will take it, or else puts it last.
    fn add_branch(&mut self, branches: &mut Vec<TermId>, new: TermId, depth: usize) {
        for branch in branches.iter_mut() {
            if let Some(merged) = self.merge(*branch, new, depth) {
                *branch = merged;
                return;
            }
        }
        branches.push(new);
    }

    /// A shorter way to write `x|y`, if one is known.
    fn merge(&mut self, x: TermId, y: TermId, depth: usize) -> Option<TermId> {
        self.cover(x, y).or_else(|| self.cover(y, x)).or_else(|| self.factor(x, y, depth))
    }

    /// `big|small` as one of its own parts, where `small` adds little or nothing.
    fn cover(&self, big: TermId, small: TermId) -> Option<TermId> {
        let is_repeated_by_big = self.body(big) == Some(small);
        let is_needless_epsilon = small == Self::EPSILON && self.entry(big).nullable;
        if big == small || is_repeated_by_big || is_needless_epsilon {
            return Some(big);
        }
        // xx*|ε = xx*|x* = x*
        let star = self.star_of_plus(big)?;
        (small == Self::EPSILON || small == star).then_some(star)
    }

    /// `pas|pbs` as `p(a|b)s`, unless that is longer.
    fn factor(&mut self, x: TermId, y: TermId, depth: usize) -> Option<TermId> {
        if depth == 0 {
            return None;
        }
        let left = self.factors(x);
        let right = self.factors(y);
        let prefix_length = common_length(left.iter(), right.iter());
        let (prefix, left) = left.split_at(prefix_length);
        let right = &right[prefix_length..];
        let suffix_length = common_length(left.iter().rev(), right.iter().rev());
        let (left, suffix) = left.split_at(left.len() - suffix_length);
        let right = &right[..right.len() - suffix_length];
        if prefix.is_empty() && suffix.is_empty() {
            return None;
        }
        let a = self.list(left.to_vec(), Term::Concat);
        let b = self.list(right.to_vec(), Term::Concat);
        let middle = self.union_within(a, b, depth - 1);
        let factored = self.concat(&[prefix, &[middle], suffix].concat());
        let unfactored_size = self.size(x) + 1 + self.size(y);
        (self.size(factored) <= unfactored_size).then_some(factored)
    }
}

/// For how many items two sequences agree.
fn common_length<T: PartialEq>(a: impl Iterator<Item = T>, b: impl Iterator<Item = T>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).count()
}
