//! A column for each node of a tree: every parent is centred over its children, and subtrees stand
//! as close as their outlines allow. This is Reingold and Tilford's method.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::scene::TreeNode;

/// Nodes go by their indices in the list that was laid out.
pub struct TreeLayout {
    pub children: Vec<Vec<usize>>,
    /// The column of the middle of each node's text.
    pub centres: Vec<i32>,
    pub width: usize,
}

/// The columns that some subtrees take up in each row.
#[derive(Clone, Default)]
struct Outline(BTreeMap<usize, Range<i32>>);

impl Outline {
    fn add(&mut self, other: &Outline, shift: i32) {
        for (&row, columns) in &other.0 {
            let shifted = columns.start + shift..columns.end + shift;
            self.0.entry(row).or_insert(shifted.clone()).end = shifted.end;
        }
    }

    /// How far right the other must go to stand clear of this.
    fn clearance(&self, other: &Outline, gap: i32) -> Option<i32> {
        let overlap =
            |(row, columns): (&usize, &Range<i32>)| Some(self.0.get(row)?.end - columns.start);
        other.0.iter().filter_map(overlap).max().map(|overlap| overlap + gap)
    }
}

impl TreeLayout {
    /// A node whose parent is not in the list is a root. `extents` are the columns that each
    /// node takes up, counted from its middle.
    pub fn new(nodes: &[TreeNode], extents: &[Range<i32>], gap: i32) -> Self {
        let (roots, children) = link(nodes);
        let mut bottom_up: Vec<usize> = (0..nodes.len()).collect();
        bottom_up.sort_by_key(|&index| Reverse(nodes[index].row));

        // First, where each node lies from its parent.
        let mut centres = vec![0; nodes.len()];
        let mut outlines = vec![Outline::default(); nodes.len()];
        for &index in &bottom_up {
            let row = nodes[index].row;
            let below = side_by_side(&children[index], &mut outlines, &mut centres, gap);
            let middle = children[index].last().map_or(0, |&last| centres[last] / 2);
            for &child in &children[index] {
                centres[child] -= middle;
            }
            outlines[index].0.insert(row, extents[index].clone());
            outlines[index].add(&below, -middle);
            if children[index].is_empty() && nodes[index].ending.is_some() {
                // The sign under a leaf lies where a neighbour's branch could run.
                outlines[index].0.insert(row + 1, 0..1);
            }
        }

        // Then, where each lies from the left.
        let whole = side_by_side(&roots, &mut outlines, &mut centres, gap);
        let left = whole.0.values().map(|columns| columns.start).min().unwrap_or(0);
        let right = whole.0.values().map(|columns| columns.end).max().unwrap_or(0);
        for &root in &roots {
            centres[root] -= left;
        }
        for &index in bottom_up.iter().rev() {
            for &child in &children[index] {
                centres[child] += centres[index];
            }
        }
        TreeLayout { children, centres, width: (right - left) as usize }
    }
}

/// Puts subtrees in a row, with the first at 0, and gives the outline of them all.
fn side_by_side(
    tops: &[usize],
    outlines: &mut [Outline],
    centres: &mut [i32],
    gap: i32,
) -> Outline {
    let mut all = Outline::default();
    for &top in tops {
        let outline = std::mem::take(&mut outlines[top]);
        centres[top] = all.clearance(&outline, gap).unwrap_or(0);
        all.add(&outline, centres[top]);
    }
    all
}

/// The roots, and each node's children.
fn link(nodes: &[TreeNode]) -> (Vec<usize>, Vec<Vec<usize>>) {
    let index_of: FxHashMap<usize, usize> =
        nodes.iter().enumerate().map(|(index, node)| (node.id, index)).collect();
    let mut roots = Vec::new();
    let mut children = vec![Vec::new(); nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        match node.parent.and_then(|id| index_of.get(&id)) {
            Some(&parent) => children[parent].push(index),
            None => roots.push(index),
        }
    }
    (roots, children)
}
