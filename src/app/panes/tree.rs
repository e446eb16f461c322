//! A tree, spread out as far as its pane allows.

use std::ops::Range;

use ratatui::layout::Rect;

use super::canvas::{Canvas, width};
use super::drawn::Drawn;
use super::extent::Extent;
use super::split::left_and_rest;
use super::tree_layout::TreeLayout;
use super::window::{Scroll, Window};
use crate::scene::{Tone, Tree, TreeNode};
use crate::text::glyphs::Glyphs;

/// Between two nodes of a row: the widest of these that fits.
const GAPS: [i32; 4] = [7, 5, 3, NARROWEST_GAP];
const NARROWEST_GAP: i32 = 1;
const USUAL_GAP: i32 = 2;
const GAP_AFTER_GUTTER: usize = 1;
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
    let nodes = (tree.nodes)(start..end);
    // Notes make a tree wide, so one that has them asks for no more than it needs.
    let has_notes = nodes.iter().any(|node| !node.before.is_empty());
    let gap = if has_notes { NARROWEST_GAP } else { USUAL_GAP };
    let width = gutter + TreeLayout::new(&nodes, &extents(&nodes, glyphs), gap).width + MARGIN;
    Extent { width: width.min(WIDEST_WISH), height: ROW_HEIGHT * tree.rows }
}

pub fn draw(tree: &Tree, area: Rect, scroll: Scroll, canvas: &mut Canvas) -> Drawn {
    let room = (usize::from(area.height) / ROW_HEIGHT).max(1);
    let down = Window::following(tree.focus_row, tree.rows, room, scroll.down);
    // A row above and one below, so that branches run off the edges and siblings keep together.
    let rows = down.first.saturating_sub(1)..tree.rows.min(down.first + room + 1);
    let (_, body) = left_and_rest(area, gutter_width(tree, rows.clone(), canvas.glyphs));

    let nodes = (tree.nodes)(rows.clone());
    let extents = extents(&nodes, canvas.glyphs);
    let layout = widest_layout(&nodes, &extents, body.width.into());
    let in_focus = nodes.iter().position(|node| node.in_focus);
    let focus_x = in_focus.map_or(0, |index| layout.centres[index] as usize);
    let across = Window::following(focus_x, layout.width, body.width.into(), scroll.across);

    let indent = usize::from(body.width).saturating_sub(layout.width + MARGIN) / 2;
    let x_of = |index: usize| layout.centres[index] + indent as i32 - across.first as i32;
    let y_of = |row: usize| ROW_HEIGHT as i32 * (row as i32 - down.first as i32);
    for row in rows {
        canvas.text(area, (0, y_of(row)), &[(tree.gutter)(row)]);
    }
    for (index, node) in nodes.iter().enumerate().filter(|(_, node)| node.text.tone != Tone::Hidden)
    {
        let x = x_of(index);
        let y = y_of(node.row);
        let text = [&node.before[..], std::slice::from_ref(&node.text), &node.after].concat();
        canvas.text(body, (x + extents[index].start, y), &text);
        let twigs: Vec<_> =
            layout.children[index].iter().map(|&child| (x_of(child), &nodes[child])).collect();
        if twigs.is_empty() {
            canvas.text(body, (x, y + 1), node.ending.as_slice());
        } else {
            draw_branch(x, &twigs, body, y + 1, canvas);
        }
    }
    Drawn { across, down, ..Drawn::default() }
}

/// The line from a node to its children, which come with their columns. The way to a child on the
/// accepting path is heavy.
fn draw_branch(stem: i32, children: &[(i32, &TreeNode)], area: Rect, y: i32, canvas: &mut Canvas) {
    let (Some(&(left, _)), Some(&(right, _))) = (children.first(), children.last()) else { return };
    for x in left..=right {
        let has_child = children.binary_search_by_key(&x, |&(column, _)| column).is_ok();
        let glyph = match (x == stem, has_child) {
            _ if left == right => '│',
            _ if x == left => '╭',
            _ if x == right => '╮',
            (true, true) => '┼',
            (true, false) => '┴',
            (false, true) => '┬',
            (false, false) => '─',
        };
        canvas.line(area, (x, y), glyph, Tone::Faint);
    }
    if let Some(&(end, _)) = children.iter().find(|(_, child)| child.text.tone == Tone::Good) {
        for x in stem.min(end)..=stem.max(end) {
            let is_outermost = x == left || x == right;
            let glyph = match (x == stem, x == end, end < stem) {
                (true, true, _) if is_outermost => '┃',
                (true, true, _) => '╂',
                (true, _, true) => '┹',
                (true, _, false) => '┺',
                (_, true, true) if is_outermost => '┏',
                (_, true, true) => '┲',
                (_, true, false) if is_outermost => '┓',
                (_, true, false) => '┱',
                _ => '━',
            };
            canvas.line(area, (x, y), glyph, Tone::Good);
        }
    }
    for &(x, child) in children {
        if let Some(label) = &child.label {
            let label = Tone::Good.when(child.text.tone == Tone::Good).on(label);
            canvas.text(area, (x, y), &[label]);
        }
    }
}

fn gutter_width(tree: &Tree, rows: Range<usize>, glyphs: Glyphs) -> usize {
    let widths = rows.map(|row| glyphs.width(&(tree.gutter)(row).text));
    match widths.max() {
        None | Some(0) => MARGIN,
        Some(widest) => widest + GAP_AFTER_GUTTER,
    }
}

/// The columns that each node takes up, counted from the middle of its text.
fn extents(nodes: &[TreeNode], glyphs: Glyphs) -> Vec<Range<i32>> {
    let extent = |node: &TreeNode| {
        let own = glyphs.width(&node.text.text);
        let start = -(own.saturating_sub(1) as i32 / 2);
        start - width(&node.before, glyphs) as i32
            ..start + (own + width(&node.after, glyphs)) as i32
    };
    nodes.iter().map(extent).collect()
}

fn widest_layout(nodes: &[TreeNode], extents: &[Range<i32>], room: usize) -> TreeLayout {
    let mut layouts = GAPS.into_iter().rev().map(|gap| TreeLayout::new(nodes, extents, gap));
    let tightest = layouts.next().expect("there is a gap");
    layouts.take_while(|layout| layout.width + MARGIN <= room).last().unwrap_or(tightest)
}
