//! A laid-out diagram as characters. Laying out happens once; painting, at every step.

use std::collections::BTreeMap;
use std::fmt;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::board::{Frame, Point, Route, STEPS};
use super::{Diagram, Look};

/// What a character is part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Owner {
    /// The border or the start arrow of the node with this number.
    Border(usize),
    /// The inside of that node.
    Name(usize),
    /// The line or the arrowhead of the edge with this number.
    Wire(usize),
    /// That edge's label.
    Label(usize),
}

/// One character of a painted diagram. A wide one covers the next cell too.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Mark {
    /// Its column.
    pub x: usize,
    /// Its row.
    pub y: usize,
    /// The character.
    pub glyph: char,
    /// What it is part of.
    pub owner: Owner,
}

/// Corners clockwise from the top left, the level and the upright side, then a port on each side.
const PLAIN_BOX: [char; 10] = ['┌', '┐', '┘', '└', '─', '│', '├', '┬', '┤', '┴'];
const HEAVY_BOX: [char; 10] = ['┏', '┓', '┛', '┗', '━', '┃', '┣', '┳', '┫', '┻'];
const DOUBLE_BOX: [char; 10] = ['╔', '╗', '╝', '╚', '═', '║', '╟', '╤', '╢', '╧'];
const ARROWS: [char; 4] = ['▶', '▼', '◀', '▲'];

fn box_glyphs(look: &Look) -> [char; 10] {
    match (look.accepting, look.heavy) {
        (true, _) => DOUBLE_BOX,
        (_, true) => HEAVY_BOX,
        _ => PLAIN_BOX,
    }
}

fn direction(from: Point, to: Point) -> usize {
    STEPS.iter().position(|&step| step == (to.0 - from.0, to.1 - from.1)).unwrap_or(0)
}

fn wire(entering: usize, leaving: usize, heavy: bool) -> char {
    let pair = match (entering, leaving) {
        (0, 0) | (2, 2) => ['─', '━'],
        (0, 1) | (3, 2) => ['╮', '┓'],
        (0, 3) | (1, 2) => ['╯', '┛'],
        (2, 1) | (3, 0) => ['╭', '┏'],
        (2, 3) | (1, 0) => ['╰', '┗'],
        _ => ['│', '┃'],
    };
    pair[usize::from(heavy)]
}

/// Keyed by row and then column.
#[derive(Default)]
struct Canvas(BTreeMap<Point, (char, Owner)>);

impl Canvas {
    fn put(&mut self, (x, y): Point, glyph: char, owner: Owner) {
        self.0.insert((y, x), (glyph, owner));
    }

    /// Centres text in `room` cells, cutting what does not fit.
    fn write(&mut self, (left, y): Point, room: i32, text: &str, owner: Owner) {
        let mut x = left + (room - text.width() as i32).max(0) / 2;
        for glyph in text.chars() {
            let width = glyph.width().unwrap_or(0) as i32;
            if width > 0 && x + width <= left + room {
                self.put((x, y), glyph, owner);
                for covered in 1..width {
                    self.0.remove(&(y, x + covered));
                }
            }
            x += width;
        }
    }

    fn node(&mut self, node: usize, Frame { x, y, width }: Frame, look: &Look) {
        let (glyphs, right, border) = (box_glyphs(look), x + width - 1, Owner::Border(node));
        for across in x..=right {
            self.put((across, y), glyphs[4], border);
            self.put((across, y + 1), ' ', Owner::Name(node));
            self.put((across, y + 2), glyphs[4], border);
        }
        let corners = [(x, y), (right, y), (right, y + 2), (x, y + 2)];
        corners.into_iter().zip(glyphs).for_each(|(corner, glyph)| self.put(corner, glyph, border));
        self.put((x, y + 1), glyphs[5], border);
        self.put((right, y + 1), glyphs[5], border);
        self.write((x + 2, y + 1), width - 4, &look.text, Owner::Name(node));
        if let Some(sign) = look.sign {
            self.put(
                (x + 1 + (width - 4 - look.text.width() as i32).max(0) / 2, y + 1),
                sign,
                Owner::Name(node),
            );
        }
        if look.start && x >= 2 {
            self.put((x - 2, y + 1), '─', border);
            self.put((x - 1, y + 1), '▶', border);
        }
    }

    fn edge(&mut self, edge: usize, route: &Route, look: &Look) {
        for cells in route.path.windows(3) {
            let (glyph, here) = (
                wire(direction(cells[0], cells[1]), direction(cells[1], cells[2]), look.heavy),
                cells[1],
            );
            let crossed = self.0.get(&(here.1, here.0)).map(|other| other.0);
            let glyph = match (glyph, crossed) {
                (_, None) => glyph,
                ('━', Some('│')) => '┿',
                ('┃', Some('─')) => '╂',
                _ if look.heavy => '╋',
                _ => '┼',
            };
            self.put(here, glyph, Owner::Wire(edge));
        }
        if let [.., before, arrow] = route.path[..] {
            self.put(arrow, ARROWS[direction(before, arrow)], Owner::Wire(edge));
        }
        self.write(route.label, route.label_width, &look.text, Owner::Label(edge));
    }
}

impl Diagram {
    /// The characters for these looks, row by row. There is one look for each node and each edge of
    /// the graph, and `None` leaves it out.
    #[doc(hidden)]
    pub fn paint(&self, nodes: &[Option<Look>], edges: &[Option<Look>]) -> Vec<Mark> {
        let mut canvas = Canvas::default();
        let node = |index: usize| nodes.get(index).and_then(Option::as_ref);
        for (index, &frame) in self.frames.iter().enumerate() {
            node(index).into_iter().for_each(|look| canvas.node(index, frame, look));
        }
        let shown = edges
            .iter()
            .take(self.routes.len())
            .enumerate()
            .filter_map(|(index, look)| Some((index, look.as_ref()?)));
        // Heavy edges go last, so that they win at a crossing.
        let (heavy, light): (Vec<_>, Vec<_>) = shown.partition(|(_, look)| look.heavy);
        for (index, look) in light.into_iter().chain(heavy) {
            let (route, source) = (&self.routes[index], self.graph.edges[index].from);
            canvas.edge(index, route, look);
            if let Some(look) = node(source) {
                let glyph = box_glyphs(look)[6 + direction(route.path[0], route.path[1])];
                canvas.put(route.path[0], glyph, Owner::Border(source));
            }
        }
        canvas
            .0
            .into_iter()
            .map(|((y, x), (glyph, owner))| Mark { x: x as usize, y: y as usize, glyph, owner })
            .collect()
    }
}

impl fmt::Display for Diagram {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let nodes: Vec<_> = self.graph.nodes.iter().cloned().map(Some).collect();
        let edges: Vec<_> = self.graph.edges.iter().map(|edge| Some(edge.look.clone())).collect();
        let (mut x, mut y) = (0, 0);
        for mark in self.paint(&nodes, &edges) {
            if mark.y > y {
                f.write_str(&"\n".repeat(mark.y - y))?;
                x = 0;
            }
            write!(f, "{}{}", " ".repeat(mark.x.saturating_sub(x)), mark.glyph)?;
            (x, y) = (mark.x + mark.glyph.width().unwrap_or(1), mark.y);
        }
        writeln!(f)
    }
}
