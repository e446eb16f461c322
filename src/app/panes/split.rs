//! Cutting an area into parts.

use ratatui::layout::Rect;

/// The first `rows` of an area, or all that it has, and what is under them.
pub fn top_and_rest(area: Rect, rows: usize) -> (Rect, Rect) {
    let height = rows.min(area.height.into()) as u16;
    let top = Rect { height, ..area };
    let rest = Rect { y: area.y + height, height: area.height - height, ..area };
    (top, rest)
}

/// The first `columns` of an area, or all that it has, and what is to their right.
pub fn left_and_rest(area: Rect, columns: usize) -> (Rect, Rect) {
    let width = columns.min(area.width.into()) as u16;
    let left = Rect { width, ..area };
    let rest = Rect { x: area.x + width, width: area.width - width, ..area };
    (left, rest)
}

/// Fills the area with parts as near to these widths as it allows.
pub fn side_by_side(area: Rect, widths: &[usize]) -> Vec<Rect> {
    let mut parts = Vec::new();
    let mut x = area.x;
    for share in share_out(area.width.into(), widths) {
        let width = share as u16;
        parts.push(Rect { x, width, ..area });
        x += width;
    }
    parts
}

/// Fills the area with parts as near to these heights as it allows.
pub fn stacked(area: Rect, heights: &[usize]) -> Vec<Rect> {
    let mut parts = Vec::new();
    let mut y = area.y;
    for share in share_out(area.height.into(), heights) {
        let height = share as u16;
        parts.push(Rect { y, height, ..area });
        y += height;
    }
    parts
}

/// With too little room, the greediest give way first. Anything over is split evenly.
fn share_out(room: usize, wants: &[usize]) -> Vec<usize> {
    let count = wants.len();
    let mut modest_first: Vec<usize> = (0..count).collect();
    modest_first.sort_by_key(|&index| wants[index]);

    let mut shares = vec![0; count];
    let mut spare = room;
    for (served, &index) in modest_first.iter().enumerate() {
        let fair_share = spare / (count - served);
        shares[index] = wants[index].min(fair_share);
        spare -= shares[index];
    }

    for (index, share) in shares.iter_mut().enumerate() {
        *share += spare / count;
        if index < spare % count {
            *share += 1;
        }
    }
    shares
}
