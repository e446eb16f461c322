//! The groups of a DFA's states, as they were at any step.

use fsm_engine::StateId;

use crate::lesson::{List, Now, Step, Track};
use crate::scene::{Pane, ShownMachine, Tone, plain};

pub struct Groups {
    group_of: Vec<Track<usize>>,
    members: List<Track<Vec<StateId>>>,
}

pub fn group_name(group: usize) -> String {
    format!("G{}", group + 1)
}

impl Groups {
    pub fn new(state_count: usize) -> Self {
        Groups { group_of: vec![Track::default(); state_count], members: List::default() }
    }

    pub fn count(&self, step: Step) -> usize {
        self.members.len_at(step)
    }

    /// How many states are in some group.
    pub fn state_count(&self, step: Step) -> usize {
        (0..self.count(step)).map(|group| self.members(group, step).len()).sum()
    }

    pub fn of(&self, state: StateId, step: Step) -> Option<usize> {
        self.group_of[state.index()].at(step).copied()
    }

    pub fn members(&self, group: usize, step: Step) -> &[StateId] {
        self.members[group].at(step).map_or(&[], Vec::as_slice)
    }

    pub fn all(&self, step: Step) -> Vec<Vec<StateId>> {
        (0..self.count(step)).map(|group| self.members(group, step).to_vec()).collect()
    }

    pub fn set(&mut self, now: &mut Now, group: usize, members: &[StateId]) {
        for &state in members {
            if self.of(state, now.step()) != Some(group) {
                self.group_of[state.index()].set(now, group);
            }
        }
        while self.members.recorded() <= group {
            self.members.push(now, Track::default());
        }
        // The event holds the members too.
        now.keep(2 * size_of_val(members));
        if self.members(group, now.step()) != members {
            self.members[group].set(now, members.to_vec());
        }
    }

    pub fn set_all(&mut self, now: &mut Now, groups: &[Vec<StateId>]) {
        for (group, members) in groups.iter().enumerate() {
            self.set(now, group, members);
        }
    }

    pub fn pane<'a>(&'a self, dfa: &'a ShownMachine, focus: usize, step: Step) -> Pane<'a> {
        Pane::lines("Groups", self.count(step), focus, move |group| {
            let tone = Tone::Lit.when(self.members[group].is_set_at(step));
            let mut line = vec![Tone::Series(group).on(group_name(group)), plain(" ")];
            line.extend(dfa.set_text(self.members(group, step), |_| tone));
            line
        })
    }
}
