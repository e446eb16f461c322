//! Which part of a figure is drawn: all of it, or where that is too dense, the action and its
//! neighbours.

use fsm_engine::StateId;
use rustc_hash::FxHashSet;

use super::picture::Picture;
use crate::scene::{Figure, Tone};
use crate::text::glyphs::Glyphs;
use crate::text::words;

const MOST_STATES: usize = 40;
/// A whole figure may have this many crossings, and one more for every two states.
const CROSSINGS_ALLOWED: usize = 8;
const MOST_IN_CENTRE: usize = 3;
const MOST_IN_NEIGHBOURHOOD: usize = 7;
/// Finding what leads into a state takes a pass over the machine.
const MOST_SEARCHED: usize = 500;

/// As much of the figure as can be read.
pub fn readable(figure: &Figure, hides_trap: bool, glyphs: Glyphs) -> Option<Picture> {
    let chooser = Chooser { figure, hides_trap, glyphs };
    chooser.whole().or_else(|| chooser.near_the_action())
}

struct Chooser<'a> {
    figure: &'a Figure<'a>,
    hides_trap: bool,
    glyphs: Glyphs,
}

impl Chooser<'_> {
    fn whole(&self) -> Option<Picture> {
        let figure = self.figure;
        if !figure.is_whole || figure.count > MOST_STATES {
            return None;
        }
        let all = (0..figure.count).map(StateId::new);
        let states: Vec<_> = all.filter(|&state| !self.is_hidden_trap(state)).collect();
        let mut picture = Picture::compose(figure, &states, None, self.glyphs)?;
        if picture.diagram.crossings() > CROSSINGS_ALLOWED + figure.count / 2 {
            return None;
        }
        if states.len() < figure.count {
            picture.note = "trap hidden".into();
        }
        Some(picture)
    }

    /// Drops neighbours, from the last, until what is left can be laid out.
    fn near_the_action(&self) -> Option<Picture> {
        let centre = self.centre();
        let mut states = self.neighbourhood(&centre);
        while !states.is_empty() {
            let composed = Picture::compose(self.figure, &states, Some(&centre), self.glyphs);
            if let Some(mut picture) = composed {
                picture.note = note_on_excerpt(states.len(), self.figure.count);
                return Some(picture);
            }
            states.pop();
        }
        None
    }

    /// The first states in focus; with none, the start; and with no start, any state.
    fn centre(&self) -> Vec<StateId> {
        let in_focus = self.first_on_show(self.figure.focus.iter().copied(), MOST_IN_CENTRE);
        if !in_focus.is_empty() {
            return in_focus;
        }
        let on_show = || self.searched().filter(|&state| self.is_on_show(state));
        let start = on_show().find(|&state| (self.figure.state)(state).start);
        match start.or_else(|| on_show().next()) {
            Some(state) => vec![state],
            None => Vec::new(),
        }
    }

    /// The states that matter most come first.
    fn neighbourhood(&self, centre: &[StateId]) -> Vec<StateId> {
        let leads_in = |&state: &StateId| self.targets(state).any(|to| centre.contains(&to));
        let in_focus = self.figure.focus.iter().copied();
        let targets = centre.iter().flat_map(|&state| self.targets(state));
        let sources = self.searched().filter(leads_in);
        let near = centre.iter().copied().chain(in_focus).chain(targets).chain(sources);
        self.first_on_show(near, MOST_IN_NEIGHBOURHOOD)
    }

    /// Each once.
    fn first_on_show(&self, states: impl Iterator<Item = StateId>, most: usize) -> Vec<StateId> {
        let mut seen = FxHashSet::default();
        states.filter(|&state| self.is_on_show(state) && seen.insert(state)).take(most).collect()
    }

    fn searched(&self) -> impl Iterator<Item = StateId> {
        (0..self.figure.count.min(MOST_SEARCHED)).map(StateId::new)
    }

    fn targets(&self, state: StateId) -> impl Iterator<Item = StateId> {
        let moves = (self.figure.moves)(state);
        moves.into_iter().filter(|edge| edge.tone != Tone::Hidden).map(|edge| edge.to)
    }

    fn is_on_show(&self, state: StateId) -> bool {
        state.index() < self.figure.count
            && (self.figure.state)(state).tone != Tone::Hidden
            && !self.is_hidden_trap(state)
    }

    fn is_hidden_trap(&self, state: StateId) -> bool {
        self.hides_trap && is_trap(self.figure, state)
    }
}

fn is_trap(figure: &Figure, state: StateId) -> bool {
    let look = (figure.state)(state);
    let mut known_moves = (figure.moves)(state);
    known_moves.retain(|edge| figure.is_whole || edge.tone != Tone::Hidden);
    let only_loops = !known_moves.is_empty() && known_moves.iter().all(|edge| edge.to == state);
    only_loops && !look.accepting && !look.start
}

fn note_on_excerpt(shown: usize, total: usize) -> String {
    if shown == total {
        return "only the edges near the action".into();
    }
    let left_out = words::thousands(total - shown);
    format!("{left_out} of {} left out", words::count(total, "state"))
}
