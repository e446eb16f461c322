//! The rules that give a regex's derivative from those of its parts.
//!
//! Each right-hand side is a union of branches, and each branch is the derivative of one part with
//! a regex after it. So one table serves both to compute a derivative and to show the working.

use rustc_hash::FxHashMap;

use super::remainders::{Form, RemainderId, Remainders};
use crate::Result;

/// A way to rewrite ∂(…), the derivative by one symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum DerivativeRule {
    /// The symbol itself, or a class that holds it, leaves ε. Any other leaves ∅, as ε and ∅ do.
    Leaf,
    /// ∂(r|s) = ∂(r) | ∂(s)
    Union,
    /// ∂(rs) = ∂(r)s, where r does not match ε.
    Concat,
    /// ∂(rs) = ∂(r)s | ∂(s), where r matches ε.
    NullableConcat,
    /// ∂(r\*) = ∂(r)r\*
    Star,
    /// ∂(r+) = ∂(r)r\*
    Plus,
    /// ∂(r?) = ∂(r)
    Optional,
    /// ∂(r{m,n}) = ∂(r)r{m−1,n−1}, where no count falls below 0.
    Repeat,
    /// The regex is a state, and the table has its derivative already.
    Known,
}

/// ∂(`derived`), and then `rest`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub derived: RemainderId,
    pub rest: RemainderId,
}

impl Branch {
    fn alone(derived: RemainderId) -> Self {
        Branch { derived, rest: RemainderId::EPSILON }
    }
}

/// The rule for a regex, and its right-hand side. A leaf has no branches.
pub(super) fn rule(remainders: &mut Remainders, of: RemainderId) -> (DerivativeRule, Vec<Branch>) {
    match *remainders.form(of) {
        Form::Empty | Form::Epsilon | Form::Class(_) => (DerivativeRule::Leaf, Vec::new()),
        Form::Union(ref branches) => {
            (DerivativeRule::Union, branches.iter().copied().map(Branch::alone).collect())
        }
        Form::Concat(first, rest) if remainders.is_nullable(first) => {
            let branches = vec![Branch { derived: first, rest }, Branch::alone(rest)];
            (DerivativeRule::NullableConcat, branches)
        }
        Form::Concat(first, rest) => {
            (DerivativeRule::Concat, vec![Branch { derived: first, rest }])
        }
        // A body that matches ε needs no second branch: the empty rounds may as well come last.
        Form::Repeat(body, min, max) => {
            let rule = match (min, max) {
                (0, None) => DerivativeRule::Star,
                (1, None) => DerivativeRule::Plus,
                (0, Some(1)) => DerivativeRule::Optional,
                _ => DerivativeRule::Repeat,
            };
            let rest = remainders.repeat(body, min.saturating_sub(1), max.map(|max| max - 1));
            (rule, vec![Branch { derived: body, rest }])
        }
    }
}

/// The derivatives by one symbol. Each is worked out once, however many regexes it is a part of.
#[derive(Debug)]
pub(super) struct BySymbol {
    /// Any character of the symbol will do, since the regex tells none of them apart.
    character: char,
    found: FxHashMap<RemainderId, RemainderId>,
}

impl BySymbol {
    pub fn new(character: char) -> Self {
        BySymbol { character, found: FxHashMap::default() }
    }

    /// For a regex that has been derived, or a part that its rules needed.
    pub fn found(&self, of: RemainderId) -> RemainderId {
        self.found[&of]
    }

    /// The simplified derivative. It keeps its own stack, since a regex can be very deep.
    pub fn derive(&mut self, remainders: &mut Remainders, of: RemainderId) -> Result<RemainderId> {
        let mut todo = vec![of];
        while let Some(&next) = todo.last() {
            if self.found.contains_key(&next) {
                todo.pop();
                continue;
            }
            let (_, branches) = rule(remainders, next);
            let waiting = todo.len();
            let parts = branches.iter().map(|branch| branch.derived);
            todo.extend(parts.filter(|part| !self.found.contains_key(part)));
            if todo.len() == waiting {
                remainders.handle(1 + branches.len())?;
                let derivative = self.combine(remainders, next, &branches)?;
                self.found.insert(next, derivative);
            }
        }
        Ok(self.found(of))
    }

    fn combine(
        &self,
        remainders: &mut Remainders,
        of: RemainderId,
        branches: &[Branch],
    ) -> Result<RemainderId> {
        if matches!(remainders.form(of), Form::Class(class) if class.contains(self.character)) {
            return Ok(RemainderId::EPSILON);
        }
        let mut parts = Vec::new();
        for branch in branches {
            parts.push(remainders.concat(self.found(branch.derived), branch.rest)?);
        }
        remainders.union(&parts)
    }
}
