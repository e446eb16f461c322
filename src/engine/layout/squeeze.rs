//! Taking the slack out of a finished wiring.
//!
//! Routing needs room to search in, and leaves rows and columns that hold nothing but wires passing
//! straight through. Such a line can go without changing what is joined to what. It stays only
//! where it keeps two things apart that would be misread if they touched.

use super::board::Wiring;
use super::graph::Graph;
use super::grid::Point;

#[derive(Clone, Copy, PartialEq)]
enum Ink {
    Blank,
    Level,
    Upright,
    /// A bend or a crossing.
    Joint,
    Arrowhead,
    Label,
    /// With its start arrow.
    Node,
}

/// The wiring's points must lie within this width and height.
pub(super) fn squeeze(graph: &Graph, wiring: &mut Wiring, (width, height): (usize, usize)) {
    let rows = ink(graph, wiring, width, height);
    let kept_rows = kept_lines(&rows, can_close_row);
    let remaining = || rows.iter().zip(&kept_rows).filter(|(_, is_kept)| **is_kept);
    let column = |x: usize| remaining().map(|(row, _)| row[x]).collect();
    let columns: Vec<Vec<Ink>> = (0..width).map(column).collect();
    let kept_columns = kept_lines(&columns, can_close_column);

    let new_x = new_places(&kept_columns);
    let new_y = new_places(&kept_rows);
    let moved = |point: Point| Point::new(new_x[point.x as usize], new_y[point.y as usize]);
    for frame in &mut wiring.frames {
        Point { x: frame.x, y: frame.y } = moved(Point::new(frame.x, frame.y));
    }
    for route in &mut wiring.routes {
        route.label = moved(route.label);
        route.path.retain(|point| kept_columns[point.x as usize] && kept_rows[point.y as usize]);
        for point in &mut route.path {
            *point = moved(*point);
        }
    }
}

/// What each cell holds, row by row.
fn ink(graph: &Graph, wiring: &Wiring, width: usize, height: usize) -> Vec<Vec<Ink>> {
    let mut rows = vec![vec![Ink::Blank; width]; height];
    for route in &wiring.routes {
        for &[before, here, after] in route.path.array_windows() {
            let cell = &mut rows[here.y as usize][here.x as usize];
            *cell = match *cell {
                Ink::Blank if before.y == after.y => Ink::Level,
                Ink::Blank if before.x == after.x => Ink::Upright,
                _ => Ink::Joint,
            };
        }
    }
    let mut fill = |left: Point, width: i32, ink: Ink| {
        rows[left.y as usize][left.x as usize..(left.x + width) as usize].fill(ink);
    };
    for route in &wiring.routes {
        fill(route.label, route.label_width, Ink::Label);
        if let Some(&last) = route.path.last() {
            fill(last, 1, Ink::Arrowhead);
        }
    }
    for (frame, look) in wiring.frames.iter().zip(&graph.nodes) {
        let arrow = if look.start { frame.start_arrow_width() } else { 0 };
        fill(Point::new(frame.x - arrow, frame.y), arrow + frame.width, Ink::Node);
    }
    rows
}

/// A line goes if each of its cells can, given the cells that would then meet.
fn kept_lines(lines: &[Vec<Ink>], can_close: fn(Ink, [Ink; 2]) -> bool) -> Vec<bool> {
    let mut kept = vec![true; lines.len()];
    let mut last_kept = 0;
    for line in 1..lines.len().saturating_sub(1) {
        let sides = lines[last_kept].iter().zip(&lines[line + 1]);
        let mut cells = lines[line].iter().zip(sides);
        if cells.all(|(&cell, (&before, &after))| can_close(cell, [before, after])) {
            kept[line] = false;
        } else {
            last_kept = line;
        }
    }
    kept
}

fn is_text(ink: Ink) -> bool {
    matches!(ink, Ink::Node | Ink::Label)
}

fn can_close_row(cell: Ink, sides: [Ink; 2]) -> bool {
    let are_both_text = sides.into_iter().all(is_text);
    match cell {
        Ink::Upright => !are_both_text,
        // Whatever touches a node from above or below seems to be joined to it.
        Ink::Blank if sides.contains(&Ink::Node) => {
            sides.contains(&Ink::Blank) || sides.contains(&Ink::Level)
        }
        Ink::Blank => !are_both_text,
        _ => false,
    }
}

fn can_close_column(cell: Ink, sides: [Ink; 2]) -> bool {
    match cell {
        Ink::Level => sides.contains(&Ink::Level) || !sides.into_iter().any(is_text),
        Ink::Blank => sides.contains(&Ink::Blank),
        _ => false,
    }
}

/// For each line, how many are kept before it.
fn new_places(kept: &[bool]) -> Vec<i32> {
    let mut places = Vec::new();
    let mut count = 0;
    for &is_kept in kept {
        places.push(count);
        count += i32::from(is_kept);
    }
    places
}
