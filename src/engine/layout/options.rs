//! The choices that a caller has in laying a diagram out.

/// How states are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// Boxes of three rows, with room round them.
    Large,
    /// One row each, as `(p)` and `((q))`, and as close together as the edges allow.
    Compact,
}

/// How hard a layout tries. Effort is counted in steps of the search for routes, and never in time,
/// so the result is the same on any machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// For a screen that someone is waiting for. It also gives up on a graph whose edges cross too
    /// often to be followed.
    Quick,
    /// About twenty times as much, and any number of crossings.
    Thorough,
}

impl Effort {
    pub(super) fn most_steps(self) -> usize {
        match self {
            Effort::Quick => 100_000,
            Effort::Thorough => 2_000_000,
        }
    }

    pub(super) fn most_crossings(self, nodes: usize) -> usize {
        match self {
            Effort::Quick => 10 + nodes / 2,
            Effort::Thorough => usize::MAX,
        }
    }

    /// A graph with no crossings joins fewer than three pairs for each node, and each pair beyond
    /// that costs at least one crossing. So some graphs need not be tried.
    pub(super) fn rules_out(self, nodes: usize, joined_pairs: usize) -> bool {
        joined_pairs.saturating_sub(3 * nodes) > self.most_crossings(nodes)
    }
}
