//! Control points for arrows that would run through a state, or lie on another arrow.
//!
//! JFLAP draws an arrow straight or, given a control point, as a quadratic curve pulled towards it.
//! Each arrow, from the shortest up, takes the least pull that keeps it clear.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::FRAC_PI_2;

use crate::machine::position::Position;
use crate::{Automaton, StateId};

/// From a state's centre: JFLAP's radius of 20 pixels, and a gap.
const CLEARANCE: f64 = 28.0;
/// Two arrows whose middles are closer would have their labels on one another.
const LABEL_ROOM: f64 = 16.0;
/// How far the control point lies to one side. The curve goes half as far.
const PULLS: [f64; 11] = [0.0, 30.0, 60.0, 90.0, 120.0, 150.0, 190.0, 240.0, 300.0, 380.0, 480.0];
/// Each arrow looks at every state and every other arrow. Past this, nobody reads the picture.
const MOST_STATES_AND_ARROWS: usize = 1_000;

type Ends = (StateId, StateId);

/// With the author's own, where the states are still where the author put them.
pub(super) fn control_points(
    machine: &Automaton,
    centres: &[Position],
) -> BTreeMap<Ends, Position> {
    let mut points = BTreeMap::new();
    if !machine.0.positions.is_empty() {
        points.clone_from(&machine.0.annotations.control_points);
    }
    let all_ends = machine.transitions().iter().map(|edge| (edge.from, edge.to));
    let arrows: BTreeSet<Ends> = all_ends.filter(|(from, to)| from != to).collect();
    if arrows.len() + centres.len() > MOST_STATES_AND_ARROWS {
        return points;
    }

    let mut page = Page { centres, middles: Vec::new() };
    let mut open = Vec::new();
    for &ends in &arrows {
        match points.get(&ends) {
            Some(&control) => page.middles.push(page.point_on(ends, control, 0.5)),
            None => open.push(ends),
        }
    }
    open.sort_by(|&a, &b| page.length(a).total_cmp(&page.length(b)));
    for ends @ (from, to) in open {
        let pull = page.best_pull(ends, arrows.contains(&(to, from)));
        let control = page.control(ends, pull);
        page.middles.push(page.point_on(ends, control, 0.5));
        if pull != 0.0 {
            points.insert(ends, control);
        }
    }
    points
}

struct Page<'a> {
    centres: &'a [Position],
    /// Of the arrows so far.
    middles: Vec<Position>,
}

impl Page<'_> {
    fn centres_of(&self, (from, to): Ends) -> (Position, Position) {
        (self.centres[from.index()], self.centres[to.index()])
    }

    fn length(&self, ends: Ends) -> f64 {
        let (from, to) = self.centres_of(ends);
        from.distance(to)
    }

    /// A positive pull is to the left of travel.
    fn control(&self, ends: Ends, pull: f64) -> Position {
        let (from, to) = self.centres_of(ends);
        let heading = (to.y - from.y).atan2(to.x - from.x);
        between(from, to, 0.5).towards(heading - FRAC_PI_2, pull)
    }

    fn point_on(&self, ends: Ends, control: Position, along: f64) -> Position {
        let (from, to) = self.centres_of(ends);
        between(between(from, control, along), between(control, to, along), along)
    }

    /// Two arrows between one pair of states both bend, and so keep apart.
    fn best_pull(&self, ends: Ends, is_two_way: bool) -> f64 {
        let pulls = PULLS.into_iter().filter(|&pull| pull > 0.0 || !is_two_way);
        let (mut best, mut least_clutter) = (0.0, usize::MAX);
        for pull in pulls.flat_map(|pull| [pull, -pull]) {
            let clutter = self.clutter(ends, pull);
            if clutter < least_clutter {
                (best, least_clutter) = (pull, clutter);
            }
            if clutter == 0 {
                break;
            }
        }
        best
    }

    fn clutter(&self, ends: Ends, pull: f64) -> usize {
        let control = self.control(ends, pull);
        let steps = (self.length(ends) / 10.0).clamp(10.0, 200.0) as u32;
        let samples: Vec<Position> = (0..=steps)
            .map(|step| self.point_on(ends, control, f64::from(step) / f64::from(steps)))
            .collect();
        let mut states_crossed = 0;
        for (index, &centre) in self.centres.iter().enumerate() {
            let is_an_end = index == ends.0.index() || index == ends.1.index();
            if !is_an_end && samples.iter().any(|&sample| is_within(sample, centre, CLEARANCE)) {
                states_crossed += 1;
            }
        }
        let middle = self.point_on(ends, control, 0.5);
        let on_others = self.middles.iter().filter(|&&other| is_within(middle, other, LABEL_ROOM));
        // JFLAP cannot scroll above or to the left of its origin.
        let leaves_page = pull != 0.0 && middle.x.min(middle.y) < LABEL_ROOM;
        4 * states_crossed + 2 * on_others.count() + usize::from(leaves_page)
    }
}

fn between(from: Position, to: Position, share: f64) -> Position {
    Position { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share }
}

fn is_within(a: Position, b: Position, distance: f64) -> bool {
    (a.x - b.x).powi(2) + (a.y - b.y).powi(2) < distance * distance
}
