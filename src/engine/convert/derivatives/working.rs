//! One derivative as it is worked on paper: a line in which one ∂ after another is rewritten.
//!
//! The result is known beforehand, so this only tells how it came about. For `a*b` by a:
//!
//! ```text
//! ∂(a*b) = ∂(a*)b | ∂(b) = ∂(a)a*b | ∂(b) = εa*b | ∅ = a*b
//! ```

use std::collections::BTreeSet;

use super::remainders::{Form, RemainderId, Remainders};
use super::rules::{Branch, BySymbol, DerivativeRule, rule};

/// A piece of a line of working. Pieces that stand side by side are catenated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum DerivativePiece {
    /// The derivative of this regex, which is still to be worked out.
    Pending(RemainderId),
    /// This regex itself.
    Regex(RemainderId),
    /// The sign for union.
    Or,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
}

/// A law by which a derivative is simplified.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum DerivativeLaw {
    /// ∅r = ∅
    EmptyFactor,
    /// r|∅ = r
    EmptyBranch,
    /// εr = r
    EpsilonFactor,
    /// r|r = r
    RepeatedBranch,
    /// r|s = s|r: a union takes the order in which it was first met.
    BranchOrder,
}

/// What one rule did to a line.
pub(super) struct Rewriting {
    pub rule: DerivativeRule,
    pub derived: Vec<RemainderId>,
    pub changed: Vec<usize>,
}

pub(super) struct Working<'a> {
    remainders: &'a mut Remainders,
    derivatives: &'a BySymbol,
    pub line: Vec<DerivativePiece>,
    /// Those that the rules so far have left work for.
    pub laws: BTreeSet<DerivativeLaw>,
}

impl<'a> Working<'a> {
    /// `derivatives` must have this regex's already.
    pub fn of(of: RemainderId, remainders: &'a mut Remainders, derivatives: &'a BySymbol) -> Self {
        let line = vec![DerivativePiece::Pending(of)];
        Working { remainders, derivatives, line, laws: BTreeSet::new() }
    }

    /// Rewrites the leftmost ∂ that has parts, or else all that are left. `None` if none is.
    pub fn rewrite(&mut self, is_known: impl Fn(RemainderId) -> bool) -> Option<Rewriting> {
        let pending = self.pending();
        let has_parts = |&&(_, of): &&(usize, _)| !self.remainders.form(of).children().is_empty();
        let Some(&(place, of)) = pending.iter().find(has_parts) else {
            return (!pending.is_empty()).then(|| self.rewrite_leaves(&pending));
        };

        let (rule, mut pieces, is_union) = if is_known(of) {
            let derivative = self.derivatives.found(of);
            let pieces = vec![DerivativePiece::Regex(derivative)];
            (DerivativeRule::Known, pieces, self.is_union(derivative))
        } else {
            let (rule, branches) = rule(self.remainders, of);
            self.note_laws(of, &branches);
            (rule, self.spell(&branches), branches.len() > 1)
        };
        let next = self.line.get(place + 1);
        let is_factor = matches!(next, Some(DerivativePiece::Regex(_) | DerivativePiece::Open));
        if is_union && is_factor {
            pieces = bracketed(pieces);
        }
        let changed = (place..place + pieces.len()).collect();
        self.line.splice(place..=place, pieces);
        Some(Rewriting { rule, derived: vec![of], changed })
    }

    /// Each ∂ of the line, with its place.
    fn pending(&self) -> Vec<(usize, RemainderId)> {
        let mut pending = Vec::new();
        for (place, &piece) in self.line.iter().enumerate() {
            if let DerivativePiece::Pending(of) = piece {
                pending.push((place, of));
            }
        }
        pending
    }

    fn rewrite_leaves(&mut self, leaves: &[(usize, RemainderId)]) -> Rewriting {
        for &(place, leaf) in leaves {
            self.line[place] = DerivativePiece::Regex(self.derivatives.found(leaf));
        }
        let (changed, derived) = leaves.iter().copied().unzip();
        Rewriting { rule: DerivativeRule::Leaf, derived, changed }
    }

    fn is_union(&self, id: RemainderId) -> bool {
        matches!(self.remainders.form(id), Form::Union(_))
    }

    fn spell(&self, branches: &[Branch]) -> Vec<DerivativePiece> {
        let mut pieces = Vec::new();
        for &Branch { derived, rest } in branches {
            if !pieces.is_empty() {
                pieces.push(DerivativePiece::Or);
            }
            pieces.push(DerivativePiece::Pending(derived));
            if self.is_union(rest) {
                pieces.extend(bracketed(vec![DerivativePiece::Regex(rest)]));
            } else if rest != RemainderId::EPSILON {
                pieces.push(DerivativePiece::Regex(rest));
            }
        }
        pieces
    }

    /// The laws that turn this right-hand side, once its ∂s are worked out, into the derivative.
    fn note_laws(&mut self, of: RemainderId, branches: &[Branch]) {
        let mut parts = Vec::new();
        for &Branch { derived, rest } in branches {
            let first = self.derivatives.found(derived);
            match first {
                _ if rest == RemainderId::EPSILON => {}
                RemainderId::EMPTY => self.laws.extend([DerivativeLaw::EmptyFactor]),
                RemainderId::EPSILON => self.laws.extend([DerivativeLaw::EpsilonFactor]),
                _ => {}
            }
            parts.push(self.remainders.concat_again(first, rest));
        }
        if parts.len() > 1 && parts.contains(&RemainderId::EMPTY) {
            self.laws.insert(DerivativeLaw::EmptyBranch);
        }

        let written = self.remainders.branches(&parts);
        let kept = self.remainders.branches(&[self.derivatives.found(of)]);
        if written.len() > kept.len() {
            self.laws.insert(DerivativeLaw::RepeatedBranch);
        }
        let first_place = |branch: &RemainderId| written.iter().position(|other| other == branch);
        if !kept.is_sorted_by_key(first_place) {
            self.laws.insert(DerivativeLaw::BranchOrder);
        }
    }
}

fn bracketed(pieces: Vec<DerivativePiece>) -> Vec<DerivativePiece> {
    [vec![DerivativePiece::Open], pieces, vec![DerivativePiece::Close]].concat()
}
