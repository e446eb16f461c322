//! A tree, with each first child straight under its parent.

use std::iter::successors;
use std::ops::Range;

use ratatui::layout::Rect;
use rustc_hash::FxHashMap;

use super::canvas::Canvas;
use super::drawn::Drawn;
use super::extent::Extent;
use super::split::left_and_rest;
use super::window::{Scroll, Window};
use crate::scene::{Tone, Tree, TreeNode};
use crate::text::glyphs::Glyphs;

const GAP: usize = 2;
const MARGIN: usize = 1;
const WIDEST_WISH: usize = 60;
/// This many rows on each side of the focus count towards the pane's width.
const MEASURED_EACH_WAY: usize = 12;
/// A row of the tree is a line of nodes and a line of branches.
const ROW_HEIGHT: usize = 2;

pub fn measure(tree: &Tree, glyphs: Glyphs) -> Extent {
    let start = tree.focus_row.saturating_sub(MEASURED_EACH_WAY);
    let end = tree.rows.min(tree.focus_row + MEASURED_EACH_WAY);
    let gutter = gutter_width(tree, start..end, glyphs);
    let placed = place((tree.nodes)(start..end), glyphs);
    let width = gutter + placed.width + MARGIN;
    Extent { width: width.min(WIDEST_WISH), height: ROW_HEIGHT * tree.rows }
}

pub fn draw(tree: &Tree, area: Rect, scroll: Scroll, canvas: &mut Canvas) -> Drawn {
    let room = (usize::from(area.height) / ROW_HEIGHT).max(1);
    let down = Window::following(tree.focus_row, tree.rows, room, scroll.down);
    // A row above and one below, so that branches run off the edges and siblings keep together.
    let rows = down.first.saturating_sub(1)..tree.rows.min(down.first + room + 1);
    let (_, body) = left_and_rest(area, gutter_width(tree, rows.clone(), canvas.glyphs));

    let placed = place((tree.nodes)(rows.clone()), canvas.glyphs);
    let in_focus = placed.nodes.iter().position(|node| node.in_focus);
    let focus_x = in_focus.map_or(0, |index| placed.xs[index]);
    let across = Window::following(focus_x, placed.width, body.width.into(), scroll.across);

    let x_of = |index: usize| placed.xs[index] as i32 - across.first as i32;
    let y_of = |row: usize| ROW_HEIGHT as i32 * (row as i32 - down.first as i32);
    for row in rows {
        canvas.text(area, (0, y_of(row)), &[(tree.gutter)(row)]);
    }
    for (index, node) in placed.nodes.iter().enumerate() {
        let x = x_of(index);
        let y = y_of(node.row);
        canvas.text(body, (x, y), std::slice::from_ref(&node.text));
        let child_xs: Vec<i32> = placed.children[index].iter().copied().map(x_of).collect();
        if child_xs.is_empty() {
            canvas.text(body, (x, y + 1), node.ending.as_slice());
        } else {
            draw_branch(&child_xs, body, y + 1, canvas);
        }
    }
    Drawn { across, down, ..Drawn::default() }
}

/// The line over a node's children, of which there must be some, with a joint for each.
fn draw_branch(child_xs: &[i32], area: Rect, y: i32, canvas: &mut Canvas) {
    let last = child_xs.len() - 1;
    for x in child_xs[0]..child_xs[last] {
        canvas.line(area, (x, y), '─', Tone::Faint);
    }
    for (index, &x) in child_xs.iter().enumerate() {
        let joint = match (index == 0, index == last) {
            (true, true) => '│',
            (true, false) => '├',
            (false, false) => '┬',
            (false, true) => '╮',
        };
        canvas.line(area, (x, y), joint, Tone::Faint);
    }
}

fn gutter_width(tree: &Tree, rows: Range<usize>, glyphs: Glyphs) -> usize {
    let widths = rows.map(|row| glyphs.width(&(tree.gutter)(row).text));
    match widths.max() {
        None | Some(0) => MARGIN,
        Some(widest) => widest + GAP,
    }
}

/// Nodes go by their indices in `nodes`.
struct Placed {
    nodes: Vec<TreeNode>,
    children: Vec<Vec<usize>>,
    xs: Vec<usize>,
    width: usize,
}

struct Links {
    /// The nodes whose parents are not among those given.
    roots: Vec<usize>,
    children: Vec<Vec<usize>>,
}

fn link(nodes: &[TreeNode]) -> Links {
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
    Links { roots, children }
}

/// A node, its first child, that one's first child and so on, which all share a column.
struct Chain {
    top: usize,
    parent: Option<usize>,
}

/// Places one chain at a time, as far left as its rows allow.
fn place(nodes: Vec<TreeNode>, glyphs: Glyphs) -> Placed {
    let Links { roots, children } = link(&nodes);
    let mut xs = vec![0; nodes.len()];
    // For each row, the first column that is still free.
    let mut free_from: FxHashMap<usize, usize> = FxHashMap::default();
    let mut todo: Vec<Chain> = roots.iter().rev().map(|&top| Chain { top, parent: None }).collect();
    while let Some(chain) = todo.pop() {
        let first_child = |&index: &usize| children[index].first().copied();
        let members: Vec<usize> = successors(Some(chain.top), first_child).collect();
        let free_columns = members.iter().filter_map(|&index| free_from.get(&nodes[index].row));
        let x = free_columns.copied().max().unwrap_or(0);
        for index in members {
            let node = &nodes[index];
            xs[index] = x;
            free_from.insert(node.row, x + glyphs.width(&node.text.text) + GAP);
            for &child in children[index].iter().skip(1).rev() {
                todo.push(Chain { top: child, parent: Some(index) });
            }
        }
        // The parent's branch runs this far, so its right-hand neighbour must start beyond it.
        if let Some(parent) = chain.parent
            && let Some(free) = free_from.get_mut(&nodes[parent].row)
        {
            *free = (*free).max(x + 1 + GAP);
        }
    }
    let width = free_from.values().max().map_or(0, |free| free - GAP);
    Placed { nodes, children, xs, width }
}
