//! A tree, with each first child straight under its parent.

use ratatui::layout::Rect;
use rustc_hash::FxHashMap;

use super::canvas::Canvas;
use super::{Drawn, Window};
use crate::scene::{Tone, Tree, TreeNode};
use crate::text::glyphs::Glyphs;

const GAP: usize = 2;
const WIDEST_WISH: usize = 60;

struct Placed {
    nodes: Vec<TreeNode>,
    children: Vec<Vec<usize>>,
    xs: Vec<usize>,
    width: usize,
}

/// Places one chain of first children at a time, as far left as its rows allow.
fn place(nodes: Vec<TreeNode>, glyphs: Glyphs) -> Placed {
    let index_of: FxHashMap<usize, usize> =
        nodes.iter().enumerate().map(|(index, node)| (node.id, index)).collect();
    let (mut children, mut roots) = (vec![Vec::new(); nodes.len()], Vec::new());
    for (index, node) in nodes.iter().enumerate() {
        node.parent
            .and_then(|parent| index_of.get(&parent))
            .map_or(&mut roots, |&parent| &mut children[parent])
            .push(index);
    }
    let (mut xs, mut free) = (vec![0; nodes.len()], FxHashMap::<usize, usize>::default());
    let mut todo: Vec<(usize, Option<usize>)> =
        roots.into_iter().rev().map(|root| (root, None)).collect();
    while let Some((top, parent)) = todo.pop() {
        let chain: Vec<usize> =
            std::iter::successors(Some(top), |&node| children[node].first().copied()).collect();
        let x =
            chain.iter().filter_map(|&node| free.get(&nodes[node].row)).copied().max().unwrap_or(0);
        for &node in &chain {
            xs[node] = x;
            free.insert(nodes[node].row, x + glyphs.width(&nodes[node].text.text) + GAP);
            todo.extend(children[node].iter().skip(1).rev().map(|&child| (child, Some(node))));
        }
        // The parent's branch runs this far, so its right-hand neighbour must start beyond it.
        if let Some(parent) = parent {
            free.entry(nodes[parent].row).and_modify(|free| *free = (*free).max(x + 1 + GAP));
        }
    }
    Placed { width: free.values().max().map_or(0, |right| right - GAP), nodes, children, xs }
}

fn gutter_width(tree: &Tree, rows: std::ops::Range<usize>, glyphs: Glyphs) -> usize {
    rows.map(|row| glyphs.width(&(tree.gutter)(row).text))
        .max()
        .map_or(1, |widest| widest + 1 + usize::from(widest > 0))
}

pub fn measure(tree: &Tree, glyphs: Glyphs) -> (usize, usize) {
    let rows = tree.focus_row.saturating_sub(12)..tree.rows.min(tree.focus_row + 12);
    let width =
        gutter_width(tree, rows.clone(), glyphs) + place((tree.nodes)(rows), glyphs).width + 1;
    (width.min(WIDEST_WISH), 2 * tree.rows)
}

pub fn draw(tree: &Tree, area: Rect, scroll: (i32, i32), canvas: &mut Canvas) -> Drawn {
    let room = (usize::from(area.height) / 2).max(1);
    let down = Window::following(tree.focus_row, tree.rows, room, scroll.1);
    // A row above and one below, so that branches run off the edges and siblings keep together.
    let rows = down.first.saturating_sub(1)..tree.rows.min(down.first + room + 1);
    let gutter = gutter_width(tree, rows.clone(), canvas.glyphs).min(area.width.into()) as u16;
    let body = Rect { x: area.x + gutter, width: area.width - gutter, ..area };
    let Placed { nodes, children, xs, width } = place((tree.nodes)(rows.clone()), canvas.glyphs);
    let focus = nodes.iter().position(|node| node.in_focus).map_or(0, |node| xs[node]);
    let across = Window::following(focus, width, body.width.into(), scroll.0);
    let y_of = |row: usize| 2 * (row as i32 - down.first as i32);
    for row in rows {
        canvas.text(area, (0, y_of(row)), &[(tree.gutter)(row)]);
    }
    let x_of = |node: usize| xs[node] as i32 - across.first as i32;
    for (index, node) in nodes.iter().enumerate() {
        let (x, y) = (x_of(index), y_of(node.row));
        canvas.text(body, (x, y), std::slice::from_ref(&node.text));
        let Some((&last, _)) = children[index].split_last() else {
            canvas.text(body, (x, y + 1), node.ending.as_slice());
            continue;
        };
        (x..x_of(last)).for_each(|x| canvas.line(body, (x, y + 1), '─', Tone::Faint));
        for (place, &child) in children[index].iter().enumerate() {
            let joint = match (place == 0, child == last) {
                (true, true) => '│',
                (true, false) => '├',
                (false, false) => '┬',
                (false, true) => '╮',
            };
            canvas.line(body, (x_of(child), y + 1), joint, Tone::Faint);
        }
    }
    Drawn { across, down, ..Drawn::default() }
}
