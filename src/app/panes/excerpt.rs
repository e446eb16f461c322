//! The part of a figure that is drawn where all of it is too dense.
//!
//! The states are divided into districts, in a way that depends only on the machine and the room.
//! The excerpt is the district where the action is, with as much of its surroundings as fits. So it
//! holds still until the action leaves the district, though no step knows what the last one showed.

use std::collections::{BTreeMap, BTreeSet};

use fsm_engine::StateId;

use super::extent::Extent;
use super::layouts::Version;
use super::picture::{self, Picture};
use crate::scene::{Figure, Move, Tone};
use crate::text::glyphs::Glyphs;
use crate::text::words;

/// Districts are found within runs of this many states, so that a frame costs what is visible.
const STATES_SURVEYED: usize = 128;
/// About what a state takes, with its edges.
const CELLS_FOR_A_STATE: usize = 32;
const MOST_STATES: usize = 20;
/// More would be a tangle, and slow to lay out.
const MOST_EDGES: usize = 24;
/// The large form is left out, so that the form is the same from one district to the next.
const VERSIONS: [Version; 3] = [Version::Compact, Version::FoldedInTwo, Version::FoldedInThree];

/// The states near the action that fit this room, and the version in which they do.
pub fn near_the_action(
    figure: &Figure,
    room: Extent,
    hides_trap: bool,
    glyphs: Glyphs,
) -> Option<(Picture, Version)> {
    let centre = centre(figure)?;
    let survey = Survey::around(figure, centre, hides_trap);
    let capacity = (room.width * room.height / CELLS_FOR_A_STATE).clamp(2, MOST_STATES);

    // A district must show with all that it leads to. One state alone shows with what fits.
    let district = survey.district_of(centre, capacity.div_ceil(3));
    let with_targets = survey.with_targets(&district).len();
    for (core, least) in [(district, with_targets), (vec![centre], 1)] {
        let nearest = survey.nearest_first(&core, capacity);
        let mut count = nearest.len();
        while count >= least {
            if let Some(mut picture) = survey.picture(&core, &nearest[..count], glyphs) {
                let is_last_resort = count == 1;
                let fitting = picture.layouts.fitting(&VERSIONS, room);
                if let Some(version) = fitting.or(is_last_resort.then_some(Version::Compact)) {
                    picture.note = note(count, figure.count);
                    return Some((picture, version));
                }
            }
            count = if count == least { 0 } else { (count * 3 / 4).max(least) };
        }
    }
    None
}

/// The state in focus that a lit move leaves, or any in focus, or the start, or any at all.
fn centre(figure: &Figure) -> Option<StateId> {
    let is_on_show = |state: &StateId| {
        state.index() < figure.count && (figure.state)(*state).tone != Tone::Hidden
    };
    let in_focus = || figure.focus.iter().copied().filter(is_on_show);
    let first_states = || (0..figure.count.min(STATES_SURVEYED)).map(StateId::new);
    let has_lit_move = |&state: &StateId| (figure.moves)(state).iter().any(|m| m.tone == Tone::Lit);
    (in_focus().find(has_lit_move))
        .or_else(|| in_focus().next())
        .or_else(|| first_states().filter(is_on_show).find(|&state| (figure.state)(state).start))
        .or_else(|| first_states().find(is_on_show))
}

/// What leads where, in the run of states that holds the centre.
struct Survey<'a> {
    figure: &'a Figure<'a>,
    hides_trap: bool,
    targets: BTreeMap<StateId, Vec<StateId>>,
}

impl<'a> Survey<'a> {
    fn around(figure: &'a Figure<'a>, centre: StateId, hides_trap: bool) -> Self {
        let mut survey = Survey { figure, hides_trap, targets: BTreeMap::new() };
        let first = centre.index() / STATES_SURVEYED * STATES_SURVEYED;
        for state in (first..figure.count.min(first + STATES_SURVEYED)).map(StateId::new) {
            survey.targets.insert(state, survey.targets_of(state));
        }
        survey
    }

    /// Whether one layout can serve every step. An anchored figure's edges come and go, and those
    /// of other steps would crowd out the ones that are there.
    fn holds_still(&self) -> bool {
        self.figure.is_whole && self.figure.anchor.is_none()
    }

    /// Where it holds still, moves that are still to come count, and so keep their room.
    fn targets_of(&self, state: StateId) -> Vec<StateId> {
        let figure = self.figure;
        let mut moves = (figure.moves)(state);
        moves.retain(|edge| self.holds_still() || edge.tone != Tone::Hidden);
        moves.retain(|edge| !(self.hides_trap && picture::is_trap(figure, edge.to)));
        moves.iter().map(|edge| edge.to).collect()
    }

    fn sources_of(&self, state: StateId) -> impl Iterator<Item = StateId> {
        let leading_in = self.targets.iter().filter(move |(_, targets)| targets.contains(&state));
        leading_in.map(|(&source, _)| source)
    }

    /// Each state that has no district yet founds one, which grows breadth first to this size.
    fn district_of(&self, state: StateId, size: usize) -> Vec<StateId> {
        let mut free: BTreeSet<StateId> = self.targets.keys().copied().collect();
        while let Some(founder) = free.pop_first() {
            let mut district = vec![founder];
            let mut visited = 0;
            while let Some(&member) = district.get(visited) {
                visited += 1;
                for &target in &self.targets[&member] {
                    if district.len() < size && free.remove(&target) {
                        district.push(target);
                    }
                }
            }
            if district.contains(&state) {
                return district;
            }
        }
        vec![state]
    }

    fn with_targets(&self, core: &[StateId]) -> Vec<StateId> {
        let mut states = core.to_vec();
        let targets = core.iter().flat_map(|&state| self.targets_of(state));
        add_new(&mut states, targets, MOST_STATES + 1);
        states
    }

    /// The core, its targets, and then ever further states, whichever way their edges run.
    fn nearest_first(&self, core: &[StateId], most: usize) -> Vec<StateId> {
        let mut states = self.with_targets(core);
        let mut visited = 0;
        while states.len() < most && visited < states.len() {
            let state = states[visited];
            visited += 1;
            add_new(&mut states, self.sources_of(state).chain(self.targets_of(state)), most);
        }
        states.truncate(most);
        states
    }

    /// Whether the step is about this edge. Where one layout must serve every step, none is.
    fn is_in_use(&self, from: StateId, to: StateId) -> bool {
        let is_it = |edge: &Move| edge.to == to && matches!(edge.tone, Tone::Lit | Tone::Source);
        !self.holds_still() && (self.figure.moves)(from).iter().any(is_it)
    }

    /// With every edge between these states, or if that is too many, only those that the core
    /// needs and one to hold each other state on.
    fn picture(&self, core: &[StateId], states: &[StateId], glyphs: Glyphs) -> Option<Picture> {
        let mut edges = BTreeSet::new();
        for &from in states {
            let targets = self.targets_of(from).into_iter().filter(|to| states.contains(to));
            edges.extend(targets.map(|to| (from, to)));
        }
        if edges.len() > MOST_EDGES.min(2 * states.len()) {
            let all = edges.clone();
            edges.retain(|&(from, to)| core.contains(&from) || self.is_in_use(from, to));
            for (place, &state) in states.iter().enumerate() {
                let links = states[..place].iter().flat_map(|&near| [(near, state), (state, near)]);
                edges.extend(links.into_iter().find(|link| all.contains(link)));
            }
        }
        if edges.len() > MOST_EDGES {
            return None;
        }
        let mut in_order = states.to_vec();
        in_order.sort_unstable();
        Some(Picture::of_part(self.figure, &in_order, &edges, glyphs))
    }
}

fn add_new(states: &mut Vec<StateId>, more: impl Iterator<Item = StateId>, most: usize) {
    for state in more {
        if states.len() < most && !states.contains(&state) {
            states.push(state);
        }
    }
}

fn note(shown: usize, total: usize) -> String {
    if shown == total {
        return "edges far from the action left out".into();
    }
    let left_out = words::thousands(total - shown);
    format!("{left_out} of {} left out", words::count(total, "state"))
}
