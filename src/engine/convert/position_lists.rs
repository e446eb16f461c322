//! Sets of positions that share their room. The first sets of `a|b|c|…` have n²/2 members between
//! them, but each is a stretch of one linked list, so together they take n links.

use crate::StateId;

/// A set, as a stretch of the [`Links`] that made it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stretch {
    head: u32,
    tail: u32,
    len: u32,
}

impl Stretch {
    pub const EMPTY: Stretch = Stretch { head: 0, tail: 0, len: 0 };

    pub fn only(position: StateId) -> Self {
        Stretch { head: position.0, tail: position.0, len: 1 }
    }

    pub fn len(self) -> usize {
        self.len as usize
    }
}

/// The position after each, in every set that holds both.
#[derive(Clone, Debug)]
pub(super) struct Links(Vec<u32>);

impl Links {
    pub fn new(positions: usize) -> Self {
        Links(vec![0; positions + 1])
    }

    /// All of `lower` must be below all of `upper`. A set may be part of only one union, as a node
    /// has only one parent, so no link is ever overwritten.
    pub fn union(&mut self, lower: Stretch, upper: Stretch) -> Stretch {
        match (lower.len, upper.len) {
            (0, _) => upper,
            (_, 0) => lower,
            _ => {
                self.0[lower.tail as usize] = upper.head;
                Stretch { head: lower.head, tail: upper.tail, len: lower.len + upper.len }
            }
        }
    }

    /// In order.
    pub fn members(&self, set: Stretch) -> impl ExactSizeIterator<Item = StateId> {
        let mut next = set.head;
        (0..set.len).map(move |_| {
            let member = next;
            next = self.0[member as usize];
            StateId(member)
        })
    }
}
