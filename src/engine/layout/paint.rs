//! A laid-out diagram as characters. Laying out happens once; painting, at every step.

use std::collections::BTreeMap;
use std::fmt;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::board::Route;
use super::diagram::Diagram;
use super::graph::Look;
use super::grid::{Direction, Frame, Point};
use super::options::Form;

/// What a painted character is part of, so that a caller can colour it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Owner {
    /// The border, the brackets or the start arrow of the node with this number.
    Border(usize),
    /// The inside of the node with this number: its name, its sign, and any spaces round them.
    Name(usize),
    /// The line or the arrowhead of the edge with this number.
    Wire(usize),
    /// The label of the edge with this number.
    Label(usize),
}

/// One character of a painted diagram. A wide one covers the next cell too.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Mark {
    /// Its column, from 0 at the left.
    pub x: usize,
    /// Its row, from 0 at the top.
    pub y: usize,
    /// The character.
    pub glyph: char,
    /// What it is part of.
    pub owner: Owner,
}

struct BoxGlyphs {
    /// The left corner, the side and the right corner.
    top: [char; 3],
    bottom: [char; 3],
    upright: char,
    /// Where an edge leaves, by its direction.
    ports: [char; 4],
}

const PLAIN_BOX: BoxGlyphs = BoxGlyphs {
    top: ['┌', '─', '┐'],
    bottom: ['└', '─', '┘'],
    upright: '│',
    ports: ['├', '┬', '┤', '┴'],
};
const HEAVY_BOX: BoxGlyphs = BoxGlyphs {
    top: ['┏', '━', '┓'],
    bottom: ['┗', '━', '┛'],
    upright: '┃',
    ports: ['┣', '┳', '┫', '┻'],
};
const DOUBLE_BOX: BoxGlyphs = BoxGlyphs {
    top: ['╔', '═', '╗'],
    bottom: ['╚', '═', '╝'],
    upright: '║',
    ports: ['╟', '╤', '╢', '╧'],
};
/// By direction.
const ARROWHEADS: [char; 4] = ['▶', '▼', '◀', '▲'];

fn box_glyphs(look: &Look) -> &'static BoxGlyphs {
    if look.accepting {
        &DOUBLE_BOX
    } else if look.heavy {
        &HEAVY_BOX
    } else {
        &PLAIN_BOX
    }
}

fn wire_glyph(entering: Direction, leaving: Direction, is_heavy: bool) -> char {
    use Direction::{Down, Left, Right, Up};
    let (light, heavy) = match (entering, leaving) {
        (Right, Right) | (Left, Left) => ('─', '━'),
        (Right, Down) | (Up, Left) => ('╮', '┓'),
        (Right, Up) | (Down, Left) => ('╯', '┛'),
        (Left, Down) | (Up, Right) => ('╭', '┏'),
        (Left, Up) | (Down, Right) => ('╰', '┗'),
        _ => ('│', '┃'),
    };
    if is_heavy { heavy } else { light }
}

fn crossing_glyph(over: char, under: char, is_heavy: bool) -> char {
    match (over, under) {
        ('━', '│') => '┿',
        ('┃', '─') => '╂',
        _ if is_heavy => '╋',
        _ => '┼',
    }
}

/// The blank cells to the left of a text that is centred in `room` cells.
fn indent(text: &str, room: i32) -> i32 {
    (room as usize).saturating_sub(text.width()) as i32 / 2
}

fn sign_of(look: &Look) -> Option<char> {
    look.sign.filter(|sign| sign.width() == Some(1))
}

#[derive(Default)]
struct Canvas {
    marks: BTreeMap<Point, Mark>,
}

impl Canvas {
    fn put(&mut self, at: Point, glyph: char, owner: Owner) {
        self.marks.insert(at, Mark { x: at.x as usize, y: at.y as usize, glyph, owner });
    }

    /// Centres text in `room` cells, cutting what does not fit.
    fn write(&mut self, left: Point, room: i32, text: &str, owner: Owner) {
        let mut offset = indent(text, room);
        for glyph in text.chars() {
            let width = glyph.width().unwrap_or(0) as i32;
            if offset + width > room {
                break;
            }
            if width > 0 {
                self.put(left.shifted(offset, 0), glyph, owner);
            }
            for covered in 1..width {
                self.marks.remove(&left.shifted(offset + covered, 0));
            }
            offset += width;
        }
    }

    fn large_node(&mut self, node: usize, frame: Frame, look: &Look) {
        let glyphs = box_glyphs(look);
        let border = Owner::Border(node);
        let inside = Owner::Name(node);
        let rows = [
            (frame.y, glyphs.top, border),
            (frame.middle(), [glyphs.upright, ' ', glyphs.upright], inside),
            (frame.bottom(), glyphs.bottom, border),
        ];
        for (y, [left, between, right], owner_between) in rows {
            self.put(Point::new(frame.x, y), left, border);
            for x in frame.x + 1..frame.right() {
                self.put(Point::new(x, y), between, owner_between);
            }
            self.put(Point::new(frame.right(), y), right, border);
        }

        let left_side = Point::new(frame.x, frame.middle());
        let room = frame.width - 4;
        self.write(left_side.shifted(2, 0), room, &look.text, inside);
        if let Some(sign) = sign_of(look) {
            self.put(left_side.shifted(1 + indent(&look.text, room), 0), sign, inside);
        }
        if look.start && frame.x >= 2 {
            self.put(left_side.shifted(-2, 0), '─', border);
            self.put(left_side.shifted(-1, 0), '▶', border);
        }
    }

    /// A sign pushes the opening brackets one cell to the left, so that the name stays put.
    fn compact_node(&mut self, node: usize, frame: Frame, look: &Look) {
        let border = Owner::Border(node);
        let inside = Owner::Name(node);
        let cell = |x| Point::new(x, frame.y);
        let has_room_for_two = frame.width > "(())".len() as i32;
        let brackets = if look.accepting && has_room_for_two { 2 } else { 1 };
        let sign = sign_of(look);
        let left = if sign.is_some() { frame.x } else { frame.x + 1 };
        for x in left..=frame.right() {
            self.put(cell(x), ' ', inside);
        }
        for depth in 0..brackets {
            self.put(cell(left + depth), '(', border);
            self.put(cell(frame.right() - depth), ')', border);
        }

        let room = frame.width - 1 - 2 * brackets;
        self.write(cell(frame.x + 1 + brackets), room, &look.text, inside);
        if let Some(sign) = sign {
            self.put(cell(frame.x + brackets + indent(&look.text, room)), sign, inside);
        }
        if look.start && frame.x >= 1 {
            self.put(cell(frame.x - 1), '─', border);
            self.put(cell(left - 1), '▶', border);
        }
    }

    /// Draws a wire on into the first cell of a compact node, where no sign has taken that.
    fn close_gaps(&mut self, edge: usize, route: &Route, ends: [Frame; 2], is_heavy: bool) {
        let [leaves, enters] = ends.map(|frame| Point::new(frame.x, frame.y));
        let level = wire_glyph(Direction::Right, Direction::Right, is_heavy);
        let [port, .., arrowhead] = route.path[..] else { return };
        if port == leaves && !self.marks.contains_key(&leaves) {
            self.put(leaves, level, Owner::Wire(edge));
        }
        if arrowhead == enters.shifted(-1, 0) && !self.marks.contains_key(&enters) {
            self.put(arrowhead, level, Owner::Wire(edge));
            self.put(enters, '▶', Owner::Wire(edge));
        }
    }

    fn edge(&mut self, edge: usize, route: &Route, look: &Look) {
        for &[before, here, after] in route.path.array_windows() {
            let mut glyph =
                wire_glyph(before.direction_to(here), here.direction_to(after), look.heavy);
            if let Some(crossed) = self.marks.get(&here) {
                glyph = crossing_glyph(glyph, crossed.glyph, look.heavy);
            }
            self.put(here, glyph, Owner::Wire(edge));
        }
        if let [.., before, last] = route.path[..] {
            self.put(last, ARROWHEADS[before.direction_to(last) as usize], Owner::Wire(edge));
        }
        self.write(route.label, route.label_width, &look.text, Owner::Label(edge));
    }

    /// The place where a route leaves its source's border.
    fn port(&mut self, source: usize, route: &Route, source_look: &Look) {
        if let [port, next, ..] = route.path[..] {
            let glyph = box_glyphs(source_look).ports[port.direction_to(next) as usize];
            self.put(port, glyph, Owner::Border(source));
        }
    }
}

fn look_at(looks: &[Option<Look>], index: usize) -> Option<&Look> {
    looks.get(index)?.as_ref()
}

impl Diagram {
    /// The characters for these looks, row by row and from left to right. All lie within
    /// [`size`](Self::size), and no two share a cell.
    ///
    /// Give a look for each node and each edge of the graph, by number. `None` leaves one out, as
    /// does a list that ends early, and looks beyond the last node or edge are ignored. Text is
    /// centred in the room that the graph's own look asked for, and cut where it does not fit.
    pub fn paint(&self, nodes: &[Option<Look>], edges: &[Option<Look>]) -> Vec<Mark> {
        let mut canvas = Canvas::default();
        for (node, &frame) in self.wiring.frames.iter().enumerate() {
            if let Some(look) = look_at(nodes, node) {
                match frame.form {
                    Form::Large => canvas.large_node(node, frame, look),
                    Form::Compact => canvas.compact_node(node, frame, look),
                }
            }
        }
        // Heavy edges go last, so that they win at a crossing.
        for heavy in [false, true] {
            for (edge, route) in self.wiring.routes.iter().enumerate() {
                let Some(look) = look_at(edges, edge).filter(|look| look.heavy == heavy) else {
                    continue;
                };
                canvas.edge(edge, route, look);
                let source = self.graph.edges[edge].from;
                let ends = [source, self.graph.edges[edge].to].map(|end| self.wiring.frames[end]);
                if ends[0].form == Form::Compact {
                    canvas.close_gaps(edge, route, ends, heavy);
                } else if let Some(source_look) = look_at(nodes, source) {
                    canvas.port(source, route, source_look);
                }
            }
        }
        canvas.marks.into_values().collect()
    }
}

impl fmt::Display for Diagram {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let nodes: Vec<_> = self.graph.nodes.iter().cloned().map(Some).collect();
        let edges: Vec<_> = self.graph.edges.iter().map(|edge| Some(edge.look.clone())).collect();
        let mut column = 0;
        let mut row = 0;
        for mark in self.paint(&nodes, &edges) {
            if mark.y > row {
                f.write_str(&"\n".repeat(mark.y - row))?;
                row = mark.y;
                column = 0;
            }
            write!(f, "{}{}", " ".repeat(mark.x.saturating_sub(column)), mark.glyph)?;
            column = mark.x + mark.glyph.width().unwrap_or(1);
        }
        writeln!(f)
    }
}
