//! What is left to match: regexes that share their parts and simplify as they are made.
//!
//! The laws are few, and a student can apply each by eye: ∅r = ∅, εr = r, r|∅ = r, catenation is a
//! list, and union is a set. The last is what makes the derivatives of a regex finite in number.
//! The labels of state elimination simplify harder, and in ways that depend on order, so they
//! promise no such thing.
//!
//! **Invariant.** Two regexes that these laws make equal have the same id. Only ∅ itself matches
//! no string.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{CharClass, Limit, Result, limits};

/// A regex in a [`Derivatives`](super::Derivatives), which can write it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(transparent))]
pub struct RemainderId(u32);

impl RemainderId {
    /// ∅: no string.
    pub const EMPTY: RemainderId = RemainderId(0);
    /// ε: the empty string.
    pub const EPSILON: RemainderId = RemainderId(1);
}

const EMPTY: RemainderId = RemainderId::EMPTY;
const EPSILON: RemainderId = RemainderId::EPSILON;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    Empty,
    Epsilon,
    /// Any one character of a set, which may hold just one.
    Class(CharClass),
    /// The first factor, which is no catenation, and the rest.
    Concat(RemainderId, RemainderId),
    /// Two or more different branches, of which none is a union.
    Union(Vec<RemainderId>),
    /// At least and at most so many times. `r*`, `r+` and `r?` are cases of it.
    Repeat(RemainderId, u32, Option<u32>),
}

impl Form {
    pub fn children(&self) -> Vec<RemainderId> {
        match self {
            Form::Empty | Form::Epsilon | Form::Class(_) => Vec::new(),
            &Form::Concat(first, rest) => vec![first, rest],
            Form::Union(branches) => branches.clone(),
            &Form::Repeat(body, ..) => vec![body],
        }
    }
}

#[derive(Debug)]
struct Entry {
    form: Form,
    /// How many nodes it has once it is written out.
    size: usize,
    /// Whether it matches the empty string.
    is_nullable: bool,
}

#[derive(Debug)]
pub(super) struct Remainders {
    entries: Vec<Entry>,
    /// A union is looked up with its branches sorted. It keeps the order that it first came in.
    ids: FxHashMap<Form, RemainderId>,
    parts_handled: usize,
}

impl Remainders {
    pub fn new() -> Self {
        let mut remainders =
            Remainders { entries: Vec::new(), ids: FxHashMap::default(), parts_handled: 0 };
        remainders.intern(Form::Empty);
        remainders.intern(Form::Epsilon);
        remainders
    }

    pub fn form(&self, id: RemainderId) -> &Form {
        &self.entries[id.0 as usize].form
    }

    pub fn size(&self, id: RemainderId) -> usize {
        self.entries[id.0 as usize].size
    }

    pub fn is_nullable(&self, id: RemainderId) -> bool {
        self.entries[id.0 as usize].is_nullable
    }

    /// Counts work towards the limit, which bounds both time and memory.
    pub fn handle(&mut self, parts: usize) -> Result<()> {
        self.parts_handled += parts;
        if self.parts_handled > limits::DERIVATIVE_PARTS {
            return Err(Limit::Derivatives.into());
        }
        Ok(())
    }

    fn intern(&mut self, form: Form) -> RemainderId {
        let mut key = form.clone();
        if let Form::Union(branches) = &mut key {
            branches.sort_unstable();
        }
        if let Some(&id) = self.ids.get(&key) {
            return id;
        }
        let id = RemainderId(self.entries.len() as u32);
        self.ids.insert(key, id);
        let size = self.measure(&form);
        let is_nullable = self.matches_empty_string(&form);
        self.entries.push(Entry { form, size, is_nullable });
        id
    }

    /// Shared parts count each time, so a size can be exponential in the room that it takes.
    fn measure(&self, form: &Form) -> usize {
        let children = form.children();
        let own_nodes = children.len().saturating_sub(1).max(1);
        children.iter().fold(own_nodes, |size, &child| size.saturating_add(self.size(child)))
    }

    fn matches_empty_string(&self, form: &Form) -> bool {
        match form {
            Form::Empty | Form::Class(_) => false,
            Form::Epsilon => true,
            &Form::Concat(first, rest) => self.is_nullable(first) && self.is_nullable(rest),
            Form::Union(branches) => branches.iter().any(|&branch| self.is_nullable(branch)),
            &Form::Repeat(body, min, _) => min == 0 || self.is_nullable(body),
        }
    }

    /// From left to right. ε has none.
    fn factors(&self, id: RemainderId) -> Vec<RemainderId> {
        let mut factors = Vec::new();
        let mut last = id;
        while let &Form::Concat(first, rest) = self.form(last) {
            factors.push(first);
            last = rest;
        }
        factors.extend((last != EPSILON).then_some(last));
        factors
    }

    pub fn class(&mut self, class: CharClass) -> RemainderId {
        self.intern(Form::Class(class))
    }

    pub fn concat(&mut self, left: RemainderId, right: RemainderId) -> Result<RemainderId> {
        if right != EPSILON {
            self.handle(self.factors(left).len())?;
        }
        Ok(self.concat_again(left, right))
    }

    /// Does not count the work, so that showing it cannot change where the limit falls.
    pub fn concat_again(&mut self, left: RemainderId, right: RemainderId) -> RemainderId {
        match (left, right) {
            (EMPTY, _) | (_, EMPTY) => EMPTY,
            (_, EPSILON) => left,
            _ => {
                let backwards = self.factors(left).into_iter().rev();
                backwards.fold(right, |rest, factor| self.intern(Form::Concat(factor, rest)))
            }
        }
    }

    /// The branches of all these, in order and with any repeats. ∅ has none.
    pub fn branches(&self, parts: &[RemainderId]) -> Vec<RemainderId> {
        let mut branches = Vec::new();
        for &part in parts {
            match self.form(part) {
                Form::Empty => {}
                Form::Union(inner) => branches.extend(inner),
                _ => branches.push(part),
            }
        }
        branches
    }

    pub fn union(&mut self, parts: &[RemainderId]) -> Result<RemainderId> {
        for &part in parts {
            if let Form::Union(inner) = self.form(part) {
                self.handle(inner.len())?;
            }
        }
        let mut branches = self.branches(parts);
        let mut seen = FxHashSet::default();
        branches.retain(|&branch| seen.insert(branch));
        Ok(match branches[..] {
            [] => EMPTY,
            [only] => only,
            _ => self.intern(Form::Union(branches)),
        })
    }

    pub fn repeat(&mut self, body: RemainderId, min: u32, max: Option<u32>) -> RemainderId {
        match (body, min, max) {
            (_, _, Some(0)) | (EPSILON, ..) | (EMPTY, 0, _) => EPSILON,
            (EMPTY, ..) | (_, 1, Some(1)) => body,
            _ => self.intern(Form::Repeat(body, min, max)),
        }
    }
}
