//! `abc` as (ab)c and not a(bc), which is how textbooks draw a tree that they annotate. Follow sets
//! are then filled in from left to right.

use std::mem::discriminant;

use crate::Result;
use crate::regex::{Node, NodeId, Regex};

/// The same regex, with each run of catenations or of unions nested to the left. Brackets hold.
pub(super) fn nested_left(regex: &Regex) -> Result<Regex> {
    // A run has two or more operands. Each but the first is to be joined to all before it.
    let mut joined_by: Vec<Option<Node>> = vec![None; regex.nodes().len()];
    let mut is_rest_of_run = vec![false; regex.nodes().len()];
    for id in regex.nodes().rev() {
        let node = regex.node(id);
        let (Node::Concat(left, right) | Node::Union(left, right)) = node else { continue };
        if is_rest_of_run[id.index()] {
            joined_by[left.index()] = Some(node);
        }
        if continues(regex, node, right) {
            is_rest_of_run[right.index()] = true;
        } else {
            joined_by[right.index()] = Some(node);
        }
    }

    let mut out = Regex::blank();
    out.classes = regex.classes.clone();
    // The subtrees that have no parent yet.
    let mut orphans: Vec<NodeId> = Vec::new();
    for id in regex.nodes().filter(|id| !is_rest_of_run[id.index()]) {
        let mut top = match regex.node(id) {
            // Its operands are joined already.
            Node::Concat(..) | Node::Union(..) => orphans.pop().expect("a run has operands"),
            node => {
                let body = node.children().next().and_then(|_| orphans.pop());
                out.push(node.map(|old| body.unwrap_or(old)), regex.span(id))?
            }
        };
        out.set_span(top, regex.span(id));
        if let Some(operator) = joined_by[id.index()] {
            let before = orphans.pop().expect("an earlier operand is waiting");
            let (left, right) = (out.span(before), out.span(top));
            let joined = match operator {
                Node::Concat(..) => Node::Concat(before, top),
                _ => Node::Union(before, top),
            };
            top = out.push(joined, left.start.min(right.start)..left.end.max(right.end))?;
        }
        orphans.push(top);
    }
    Ok(out)
}

/// Whether a right child has its parent's operator, and no bracket before its first operand.
fn continues(regex: &Regex, parent: Node, right: NodeId) -> bool {
    let node = regex.node(right);
    let begins_with = |operand| regex.span(operand).start == regex.span(right).start;
    discriminant(&node) == discriminant(&parent) && node.children().next().is_some_and(begins_with)
}
