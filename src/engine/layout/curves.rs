//! Circles and curved arrows, for the formats that are not made of cells. Lengths are in pixels,
//! and y grows downwards.

use std::f64::consts::{FRAC_PI_2, PI};

use unicode_width::UnicodeWidthStr;

use super::graph::{Edge, Graph, Slot};
use super::{authored, place};
use crate::machine::position::Position;
use crate::{Limit, Result};

/// Choosing each curve looks at all the others.
const MOST_EDGES: usize = 400;
/// A file's own arrangement is not followed beyond this width or height.
const LARGEST_DRAWING: f64 = 10_000.0;
const CHAR_WIDTH: f64 = 8.5;
/// In degrees, to the left of the direction of travel.
const BENDS: [f64; 11] = [0.0, 18.0, -18.0, 30.0, -30.0, 42.0, -42.0, 55.0, -55.0, 70.0, -70.0];

impl Position {
    /// How many of the others are closer than this distance.
    fn count_near(self, others: &[Position], within: f64) -> f64 {
        // The first test spares most of the square roots.
        let is_near =
            |other: &&Position| (other.x - self.x).abs() < within && other.distance(self) < within;
        others.iter().filter(is_near).count() as f64
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Side {
    Above,
    Below,
    Right,
    Left,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    /// With the label on the left of travel or not, and so far along.
    Bend {
        degrees: f64,
        label_left: bool,
        along: f64,
    },
    Loop(Side),
}

#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub shape: Shape,
    /// A cubic Bézier curve from rim to rim.
    pub points: [Position; 4],
    pub label: Position,
}

impl Curve {
    fn samples(&self) -> Vec<Position> {
        let [first, .., last] = self.points;
        let count = (first.distance(last) / 10.0).clamp(12.0, 60.0) as u32;
        (0..=count).map(|step| bezier(&self.points, f64::from(step) / f64::from(count))).collect()
    }
}

/// The point on the curve at `t`, which runs from 0 to 1.
fn bezier(points: &[Position; 4], t: f64) -> Position {
    let rest = 1.0 - t;
    let weights = [rest.powi(3), 3.0 * t * rest.powi(2), 3.0 * t * t * rest, t.powi(3)];
    let mut sum = Position { x: 0.0, y: 0.0 };
    for (point, weight) in points.iter().zip(weights) {
        sum.x += point.x * weight;
        sum.y += point.y * weight;
    }
    sum
}

fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHAR_WIDTH
}

/// The nodes of a graph.
pub(crate) struct Circles {
    /// Large enough for the longest name.
    pub radius: f64,
    pub centres: Vec<Position>,
}

impl Circles {
    pub fn new(graph: &Graph) -> Self {
        let widest_name = graph.nodes.iter().map(|look| text_width(&look.text)).fold(0.0, f64::max);
        let radius = (widest_name / 2.0 + 9.0).max(20.0);
        let between_nodes = graph.edges.iter().filter(|edge| !edge.is_loop());
        let widest_label =
            between_nodes.map(|edge| text_width(&edge.look.text)).fold(0.0, f64::max);

        if let Some(centres) = to_scale(graph, radius) {
            return Circles { radius, centres };
        }

        let is_dense = graph.edges.len() * 2 > graph.nodes.len() * 3;
        let column_width = 2.0 * radius + if is_dense { 70.0 } else { 34.0 } + widest_label;
        let half_row = radius + if is_dense { 42.0 } else { 22.0 };
        let centre = |slot: Slot| Position {
            x: f64::from(slot.column) * column_width,
            y: f64::from(slot.row) * half_row,
        };
        Circles { radius, centres: place::slots(graph).into_iter().map(centre).collect() }
    }
}

/// A file's positions, enlarged until no circles touch and each label has room. `None` if there
/// are none, or if two states lie so close that parting them would make the rest tiny.
fn to_scale(graph: &Graph, radius: f64) -> Option<Vec<Position>> {
    const LEAST_GAP: f64 = 30.0;
    const LEAST_SHARE_OF_SPACING: f64 = 0.25;
    let positions = graph.positions();
    let closest = *authored::nearest_distances(&positions).first()?;
    if closest < LEAST_SHARE_OF_SPACING * authored::spacing(&positions) {
        return None;
    }
    let mut scale = ((2.0 * radius + LEAST_GAP) / closest).max(1.0);
    for edge in graph.edges.iter().filter(|edge| !edge.is_loop()) {
        let needed = 2.0 * radius + LEAST_GAP + text_width(&edge.look.text);
        scale = scale.max(needed / positions[edge.from].distance(positions[edge.to]));
    }
    // TeX has no room for large coordinates, so the drawing starts at the origin.
    let left = positions.iter().map(|position| position.x).fold(f64::MAX, f64::min);
    let top = positions.iter().map(|position| position.y).fold(f64::MAX, f64::min);
    let scaled = |at: &Position| Position { x: (at.x - left) * scale, y: (at.y - top) * scale };
    let centres: Vec<Position> = positions.iter().map(scaled).collect();
    centres.iter().all(|centre| centre.x.max(centre.y) <= LARGEST_DRAWING).then_some(centres)
}

/// A rectangle in whole pixels.
pub(crate) struct Bounds {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

pub(crate) struct Drawing {
    pub graph: Graph,
    pub circles: Circles,
    /// One for each edge of the graph.
    pub curves: Vec<Curve>,
}

impl Drawing {
    /// Short edges choose first. Loops choose last, or before the long arcs if that is tidier.
    pub fn new(graph: Graph) -> Result<Self> {
        if graph.edges.len() > MOST_EDGES {
            return Err(Limit::Diagram.into());
        }
        let circles = Circles::new(&graph);
        let between_nodes = graph.edges.iter().filter(|edge| !edge.is_loop());
        let shortest =
            between_nodes.map(|edge| length(&circles, edge)).fold(f64::INFINITY, f64::min);
        let loops_last = choose_curves(&graph, &circles, f64::INFINITY);
        let loops_sooner = choose_curves(&graph, &circles, 1.5 * shortest);
        let tidier = if loops_sooner.cost < loops_last.cost { loops_sooner } else { loops_last };
        Ok(Drawing { graph, circles, curves: tidier.curves })
    }

    /// What it covers, with a small margin.
    pub fn bounds(&self) -> Bounds {
        let corners = |Position { x, y }, across: f64, down: f64| {
            [Position { x: x - across, y: y - down }, Position { x: x + across, y: y + down }]
        };
        let radius = self.circles.radius;
        let mut points = Vec::new();
        for &centre in &self.circles.centres {
            // With room for a start arrow.
            points.extend(corners(centre, radius + 30.0, radius));
        }
        for (curve, edge) in self.curves.iter().zip(&self.graph.edges) {
            points.extend(curve.samples());
            points.extend(corners(curve.label, text_width(&edge.look.text) / 2.0, 10.0));
        }
        let left = points.iter().map(|point| point.x).fold(f64::MAX, f64::min);
        let right = points.iter().map(|point| point.x).fold(f64::MIN, f64::max);
        let top = points.iter().map(|point| point.y).fold(f64::MAX, f64::min);
        let bottom = points.iter().map(|point| point.y).fold(f64::MIN, f64::max);
        Bounds {
            left: (left - 10.0).round(),
            top: (top - 10.0).round(),
            width: (right - left + 20.0).round(),
            height: (bottom - top + 20.0).round(),
        }
    }
}

fn length(circles: &Circles, edge: &Edge) -> f64 {
    circles.centres[edge.from].distance(circles.centres[edge.to])
}

/// A curve for each edge, and how untidy they are together.
struct Choice {
    cost: f64,
    curves: Vec<Curve>,
}

/// A curve that an edge might take, and what counts against it.
struct Candidate {
    cost: f64,
    curve: Curve,
}

/// Each edge, from the shortest up, takes the shape that keeps clearest of what is there.
/// A loop takes its turn as if it had this length.
fn choose_curves(graph: &Graph, circles: &Circles, loop_length: f64) -> Choice {
    let turn = |index: usize| {
        let edge = &graph.edges[index];
        if edge.is_loop() { loop_length } else { length(circles, edge) }
    };
    let mut order: Vec<usize> = (0..graph.edges.len()).collect();
    order.sort_by(|&a, &b| turn(a).total_cmp(&turn(b)));

    let mut page = Page::new(graph, circles);
    let mut cost = 0.0;
    let mut curves = vec![None; graph.edges.len()];
    for index in order {
        let edge = &graph.edges[index];
        let mut candidates =
            if edge.is_loop() { loops(circles, edge) } else { arcs(graph, circles, edge) };
        for candidate in &mut candidates {
            candidate.cost += page.clutter(edge, &candidate.curve);
        }
        if let Some(best) = candidates.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost)) {
            cost += best.cost;
            page.draw(&best.curve);
            curves[index] = Some(best.curve);
        }
    }
    Choice { cost, curves: curves.into_iter().flatten().collect() }
}

/// The centre of an edge's label, moved off a point of its curve at this angle.
fn label_beside(on_curve: Position, angle: f64, edge: &Edge) -> Position {
    let half_label = text_width(&edge.look.text) / 2.0;
    on_curve.towards(angle, 11.0 + half_label * angle.cos().abs())
}

fn loops(circles: &Circles, edge: &Edge) -> Vec<Candidate> {
    let centre = circles.centres[edge.from];
    let candidate = |side: Side, angle: f64, cost: f64| {
        let first = centre.towards(angle - 0.35, circles.radius);
        let last = centre.towards(angle + 0.35, circles.radius);
        let points =
            [first, first.towards(angle - 0.45, 42.0), last.towards(angle + 0.45, 42.0), last];
        let label = label_beside(bezier(&points, 0.5), angle, edge);
        Candidate { cost, curve: Curve { shape: Shape::Loop(side), points, label } }
    };
    vec![
        candidate(Side::Above, -FRAC_PI_2, 0.0),
        candidate(Side::Below, FRAC_PI_2, 1.0),
        candidate(Side::Right, 0.0, 4.0),
        candidate(Side::Left, PI, 5.0),
    ]
}

fn arcs(graph: &Graph, circles: &Circles, edge: &Edge) -> Vec<Candidate> {
    let from = circles.centres[edge.from];
    let to = circles.centres[edge.to];
    let heading = (to.y - from.y).atan2(to.x - from.x);
    // Two edges between one pair both bend to their own left, and so keep apart.
    let is_two_way = graph.edges.iter().any(|other| other.from == edge.to && other.to == edge.from);
    let mut candidates = Vec::new();
    for degrees in BENDS.into_iter().filter(|&degrees| !is_two_way || degrees > 0.0) {
        let out = heading - degrees.to_radians();
        let back = heading + PI + degrees.to_radians();
        let first = from.towards(out, circles.radius);
        let last = to.towards(back, circles.radius);
        // TikZ's own figure for `bend left`, so that both formats draw one picture.
        let reach = 0.3915 * first.distance(last);
        let points = [first, first.towards(out, reach), last.towards(back, reach), last];

        let outer_is_left = if degrees == 0.0 { to.x >= from.x } else { degrees > 0.0 };
        let label_places =
            [(0.0, outer_is_left, 0.5), (1.0, !outer_is_left, 0.5), (1.5, outer_is_left, 0.3)];
        for (penalty, label_left, along) in label_places {
            let normal = if label_left { heading - FRAC_PI_2 } else { heading + FRAC_PI_2 };
            let label = label_beside(bezier(&points, along), normal, edge);
            let curve = Curve { shape: Shape::Bend { degrees, label_left, along }, points, label };
            candidates.push(Candidate { cost: degrees.abs() / 12.0 + penalty, curve });
        }
    }
    candidates
}

/// What has been drawn so far.
struct Page<'a> {
    circles: &'a Circles,
    /// Points along every line.
    ink: Vec<Position>,
    labels: Vec<Position>,
}

impl<'a> Page<'a> {
    /// With the circles and the start arrows.
    fn new(graph: &Graph, circles: &'a Circles) -> Self {
        let mut ink = Vec::new();
        for (look, centre) in graph.nodes.iter().zip(&circles.centres) {
            if look.start {
                ink.extend([5.0, 15.0, 25.0].map(|out| centre.towards(PI, circles.radius + out)));
            }
        }
        Page { circles, ink, labels: Vec::new() }
    }

    fn draw(&mut self, curve: &Curve) {
        self.ink.extend(curve.samples());
        self.labels.push(curve.label);
    }

    /// How much a curve and its label would get in the way.
    fn clutter(&self, edge: &Edge, curve: &Curve) -> f64 {
        let Circles { radius, centres } = self.circles;
        let samples = curve.samples();
        let mut through_nodes = 0.0;
        for (node, centre) in centres.iter().enumerate() {
            if !edge.touches(node) {
                through_nodes += centre.count_near(&samples, radius + 12.0);
            }
        }
        let along_edges =
            samples.iter().filter(|sample| sample.count_near(&self.ink, 7.0) > 0.0).count() as f64;
        let through_labels: f64 =
            self.labels.iter().map(|label| label.count_near(&samples, 12.0)).sum();
        let round_label = curve.label.count_near(&self.ink, 14.0)
            + 3.0 * curve.label.count_near(&self.labels, 22.0)
            + 5.0 * curve.label.count_near(centres, radius + 8.0);
        30.0 * through_nodes + 2.0 * along_edges + 4.0 * through_labels + 3.0 * round_label
    }
}
