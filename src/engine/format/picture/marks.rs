//! Which nodes are no states, but the loose ends of arrows that mark a start or an acceptance.

use super::Picture;
use crate::{Warning, WarningKind};

fn is_one_of(text: &str, words: &[&str]) -> bool {
    let word = text.trim_matches(|c: char| !c.is_alphabetic()).to_lowercase();
    let word = word.strip_suffix("state").unwrap_or(&word).trim_end_matches([' ', '_', '-']);
    words.contains(&word)
}

pub(in crate::format) fn says_start(text: &str) -> bool {
    is_one_of(text, &["start", "init", "initial", "begin", "entry", "inicio", "início"])
}

pub(in crate::format) fn says_accept(text: &str) -> bool {
    is_one_of(text, &["accept", "accepts", "accepted", "accepting", "final", "end"])
}

impl Picture {
    /// Marks the states that loose arrows point out, and takes those arrows away. Gives, for each
    /// node, whether it is a state.
    pub(super) fn follow_marks(&mut self) -> Vec<bool> {
        let is_tail = self.tails();
        for arrow in self.arrows.extract_if(.., |arrow| is_tail[arrow.from]) {
            self.nodes[arrow.to].is_start = true;
        }
        let is_exit = self.exits();
        for arrow in self.arrows.extract_if(.., |arrow| is_exit[arrow.to]) {
            let node = &mut self.nodes[arrow.from];
            node.is_accepting = true;
            let reading = "has an arrow that leads to no state, and so was taken to accept".into();
            let doubt = WarningKind::Ambiguous { text: node.name().into(), reading };
            self.warnings.push(Warning::new(Some(arrow.line), doubt));
        }
        is_tail.iter().zip(is_exit).map(|(is_tail, is_exit)| !is_tail && !is_exit).collect()
    }

    /// No arrow enters a tail, and none that leaves it reads anything.
    fn tails(&self) -> Vec<bool> {
        let mut may_be_tail: Vec<bool> = self.nodes.iter().map(|node| !node.is_accepting).collect();
        let mut has_arrow = vec![false; self.nodes.len()];
        let mut is_called_start: Vec<bool> =
            self.nodes.iter().map(|node| says_start(node.name()) || says_start(&node.id)).collect();
        for arrow in &self.arrows {
            may_be_tail[arrow.to] = false;
            has_arrow[arrow.from] = true;
            if says_start(arrow.text()) {
                is_called_start[arrow.from] = true;
            } else if !arrow.text().is_empty() {
                may_be_tail[arrow.from] = false;
            }
        }
        let places = 0..self.nodes.len();
        let is_unseen_tail = |place: usize| may_be_tail[place] && self.nodes[place].is_unseen;
        // A word counts only where nothing is drawn to mark the start.
        let is_marked = places
            .clone()
            .any(|place| self.nodes[place].is_start || (is_unseen_tail(place) && has_arrow[place]));
        let is_named_tail = |place: usize| {
            !is_marked && may_be_tail[place] && has_arrow[place] && is_called_start[place]
        };
        places.map(|place| is_unseen_tail(place) || is_named_tail(place)).collect()
    }

    /// Some books mark an accepting state with an arrow out of it, in place of a second ring.
    fn exits(&self) -> Vec<bool> {
        let mut is_exit = vec![false; self.nodes.len()];
        if self.nodes.iter().any(|node| node.is_accepting) {
            return is_exit;
        }
        for arrow in &self.arrows {
            let node = &self.nodes[arrow.to];
            is_exit[arrow.to] = node.is_unseen && !node.is_start;
        }
        for arrow in &self.arrows {
            is_exit[arrow.from] = false;
            if !arrow.text().is_empty() && !says_accept(arrow.text()) {
                is_exit[arrow.to] = false;
            }
        }
        is_exit
    }

    /// For a picture that marks none: the state with a start's usual name, or else one that nothing
    /// leads to, or else the first that an arrow leaves.
    pub(super) fn likely_start(&self, states: &[usize]) -> Option<usize> {
        let mut is_entered = vec![false; self.nodes.len()];
        for arrow in self.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
            is_entered[arrow.to] = true;
        }
        let has_usual_name = |&state: &usize| {
            let name = self.nodes[state].name().to_lowercase().replace('_', "").replace('₀', "0");
            says_start(&name) || ["q0", "s0", "z0", "0"].contains(&name.as_str())
        };
        let mut sources = self.arrows.iter().map(|arrow| arrow.from);
        let named = states.iter().copied().find(has_usual_name);
        named
            .or_else(|| sources.clone().find(|&state| !is_entered[state]))
            .or_else(|| sources.next())
            .or(states.first().copied())
    }
}
