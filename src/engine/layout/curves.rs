//! Circles and curved arrows, for the formats that are not made of cells. Lengths are in pixels, and
//! y grows downwards.

use std::f64::consts::{FRAC_PI_2, PI};

use unicode_width::UnicodeWidthStr;

use super::{Graph, place};

pub(crate) type Point = (f64, f64);

pub(crate) const CHAR_WIDTH: f64 = 8.5;
/// In degrees, to the left of the direction of travel.
const BENDS: [f64; 11] = [0.0, 18.0, -18.0, 30.0, -30.0, 42.0, -42.0, 55.0, -55.0, 70.0, -70.0];
/// Above, below, right and left.
const LOOP_SIDES: [f64; 4] = [-FRAC_PI_2, FRAC_PI_2, 0.0, PI];

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    /// With the label on the left of travel or not, and so far along.
    Bend { degrees: f64, label_left: bool, along: f64 },
    /// An index into above, below, right and left.
    Loop(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub shape: Shape,
    /// A cubic Bézier curve from rim to rim.
    pub points: [Point; 4],
    pub label: Point,
}

pub(crate) struct Drawing {
    pub radius: f64,
    pub centres: Vec<Point>,
    /// One for each edge of the graph.
    pub curves: Vec<Curve>,
}

fn polar((x, y): Point, angle: f64, length: f64) -> Point {
    (x + angle.cos() * length, y + angle.sin() * length)
}

fn distance(a: Point, b: Point) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

fn point_at(points: &[Point; 4], t: f64) -> Point {
    let weights =
        [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
    points.iter().zip(weights).fold((0.0, 0.0), |sum, (point, weight)| {
        (sum.0 + point.0 * weight, sum.1 + point.1 * weight)
    })
}

impl Curve {
    pub fn samples(&self) -> Vec<Point> {
        let count = (distance(self.points[0], self.points[3]) / 10.0).clamp(12.0, 60.0) as u32;
        (0..=count).map(|step| point_at(&self.points, f64::from(step) / f64::from(count))).collect()
    }
}

/// The radius that holds the longest name, and each state's centre.
pub(crate) fn centres(graph: &Graph) -> (f64, Vec<Point>) {
    let widest = |texts: &mut dyn Iterator<Item = &String>| {
        texts.map(|text| text.width()).max().unwrap_or(0) as f64 * CHAR_WIDTH
    };
    let radius = (widest(&mut graph.nodes.iter().map(|look| &look.text)) / 2.0 + 9.0).max(20.0);
    let label = widest(
        &mut graph.edges.iter().filter(|edge| edge.from != edge.to).map(|edge| &edge.look.text),
    );
    let is_dense = graph.edges.len() * 2 > graph.nodes.len() * 3;
    let (across, down) = if is_dense { (70.0, 42.0) } else { (34.0, 22.0) };
    let centre = |(column, row): (i32, i32)| {
        (f64::from(column) * (2.0 * radius + across + label), f64::from(row) * (radius + down))
    };
    (radius, place::slots(graph).into_iter().map(centre).collect())
}

impl Drawing {
    /// Short edges choose first. Loops choose last, or before the long arcs if that is tidier.
    pub fn new(graph: &Graph) -> Self {
        let (radius, centres) = centres(graph);
        let drawing = Drawing { radius, centres, curves: Vec::new() };
        let lengths: Vec<Option<f64>> = (graph.edges.iter())
            .map(|edge| (drawing.centres[edge.from], drawing.centres[edge.to]))
            .map(|(from, to)| (from != to).then(|| distance(from, to)))
            .collect();
        let shortest = lengths.iter().flatten().copied().fold(f64::INFINITY, f64::min);
        let [last, sooner] = [f64::INFINITY, 1.5 * shortest].map(|loop_length| {
            let length = |index: usize| lengths[index].unwrap_or(loop_length);
            let mut order: Vec<usize> = (0..graph.edges.len()).collect();
            order.sort_by(|&a, &b| length(a).total_cmp(&length(b)));
            drawing.choose(graph, order)
        });
        Drawing { curves: if sooner.0 < last.0 { sooner.1 } else { last.1 }, ..drawing }
    }

    /// Each edge in turn takes the shape that keeps clearest of what is there. Gives the cost too.
    fn choose(&self, graph: &Graph, order: Vec<usize>) -> (f64, Vec<Curve>) {
        let starts = graph.nodes.iter().zip(&self.centres).filter(|(look, _)| look.start);
        let mut ink: Vec<Point> = starts
            .flat_map(|(_, &centre)| {
                [5.0, 15.0, 25.0].map(|out| polar(centre, PI, self.radius + out))
            })
            .collect();
        let (mut labels, mut chosen, mut total) = (Vec::new(), Vec::new(), 0.0);
        for index in order {
            let scored = self.options(graph, index).into_iter().map(|(cost, curve)| {
                (cost + self.clutter(graph, index, &curve, &ink, &labels), curve)
            });
            let Some((cost, curve)) = scored.min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
            total += cost;
            ink.extend(curve.samples());
            labels.push(curve.label);
            chosen.push((index, curve));
        }
        chosen.sort_by_key(|entry| entry.0);
        (total, chosen.into_iter().map(|entry| entry.1).collect())
    }

    fn options(&self, graph: &Graph, index: usize) -> Vec<(f64, Curve)> {
        let edge = &graph.edges[index];
        let (from, to) = (self.centres[edge.from], self.centres[edge.to]);
        let half_label = edge.look.text.width() as f64 * CHAR_WIDTH / 2.0;
        let clear_of = |angle: f64| 11.0 + half_label * angle.cos().abs();
        if edge.from == edge.to {
            let looped = |(side, angle): (usize, f64)| {
                let [first, last] =
                    [-0.35, 0.35].map(|turn| polar(from, angle + turn, self.radius));
                let points = [
                    first,
                    polar(first, angle - 0.45, 42.0),
                    polar(last, angle + 0.45, 42.0),
                    last,
                ];
                let label = polar(point_at(&points, 0.5), angle, clear_of(angle));
                ([0.0, 1.0, 4.0, 5.0][side], Curve { shape: Shape::Loop(side), points, label })
            };
            return LOOP_SIDES.into_iter().enumerate().map(looped).collect();
        }
        let two_way =
            graph.edges.iter().any(|other| (other.from, other.to) == (edge.to, edge.from));
        let heading = (to.1 - from.1).atan2(to.0 - from.0);
        let mut options = Vec::new();
        for degrees in BENDS.into_iter().filter(|&degrees| !two_way || degrees > 0.0) {
            let (out, back) = (heading - degrees.to_radians(), heading + PI + degrees.to_radians());
            let (first, last) = (polar(from, out, self.radius), polar(to, back, self.radius));
            // TikZ's own figure for `bend left`, so that both formats draw one picture.
            let reach = 0.3915 * distance(first, last);
            let points = [first, polar(first, out, reach), polar(last, back, reach), last];
            let outer_is_left = if degrees == 0.0 { to.0 >= from.0 } else { degrees > 0.0 };
            for (penalty, label_left, along) in
                [(0.0, outer_is_left, 0.5), (1.0, !outer_is_left, 0.5), (1.5, outer_is_left, 0.3)]
            {
                let normal = heading + if label_left { -FRAC_PI_2 } else { FRAC_PI_2 };
                let label = polar(point_at(&points, along), normal, clear_of(normal));
                options.push((
                    degrees.abs() / 12.0 + penalty,
                    Curve { shape: Shape::Bend { degrees, label_left, along }, points, label },
                ));
            }
        }
        options
    }

    fn clutter(
        &self,
        graph: &Graph,
        index: usize,
        curve: &Curve,
        ink: &[Point],
        labels: &[Point],
    ) -> f64 {
        let (edge, samples) = (&graph.edges[index], curve.samples());
        let near = |points: &[Point], to: Point, within: f64| {
            points
                .iter()
                .filter(|point| (point.0 - to.0).abs() < within && distance(**point, to) < within)
                .count() as f64
        };
        let others = self
            .centres
            .iter()
            .enumerate()
            .filter(|(node, _)| *node != edge.from && *node != edge.to);
        let through_states: f64 =
            others.map(|(_, &centre)| near(&samples, centre, self.radius + 12.0)).sum();
        let along_edges =
            samples.iter().filter(|&&sample| near(ink, sample, 7.0) > 0.0).count() as f64;
        let through_labels: f64 = labels.iter().map(|&label| near(&samples, label, 12.0)).sum();
        let label_crowded = near(ink, curve.label, 14.0)
            + 3.0 * near(labels, curve.label, 22.0)
            + 5.0 * near(&self.centres, curve.label, self.radius + 8.0);
        30.0 * through_states + 2.0 * along_edges + 4.0 * through_labels + 3.0 * label_crowded
    }
}
