//! The list of rounds: a line of groups for each, written from left to right.

use fsm_engine::StateId;

use crate::lesson::{List, Now, Stamp, Step};
use crate::scene::{Pane, ShownMachine, Text, Tone, plain};
use crate::text::words;
use crate::views::min::groups::Groups;

/// A line lists so many groups.
const MOST_IN_A_LINE: usize = 40;

struct Listed {
    members: Vec<StateId>,
    /// Whether its round made it, by a split.
    is_new: bool,
}

#[derive(Default)]
pub struct Listing {
    lines: List<List<Listed>>,
    /// While a round is under way, how many of the old groups its line has dealt with.
    groups_listed: Option<usize>,
    /// When the last round turned out to change nothing.
    pub stable: Stamp,
}

impl Listing {
    /// The number of the round that is under way, or has just ended.
    pub fn round(&self, step: Step) -> usize {
        self.lines.len_at(step).saturating_sub(1)
    }

    pub fn groups(&self, round: usize, step: Step) -> impl Iterator<Item = &[StateId]> {
        let line = &self.lines[round];
        (0..line.len_at(step)).map(|place| line[place].members.as_slice())
    }

    pub fn add(&mut self, now: &mut Now, members: &[StateId], is_new: bool) {
        // The event holds the members too.
        now.keep(2 * size_of_val(members));
        let round = self.round(now.step());
        self.lines[round].push(now, Listed { members: members.to_vec(), is_new });
    }

    /// Brings the round's line up to one of the old groups. Those on the way have one member each,
    /// and are copied.
    pub fn skip_to(&mut self, now: &mut Now, old: &Groups, group: usize) {
        if self.groups_listed.is_none() {
            self.lines.push(now, List::default());
        }
        for single in self.groups_listed.unwrap_or(0)..group {
            self.add(now, old.members(single, now.step()), false);
        }
        self.groups_listed = Some(group + 1);
    }

    pub fn end_line(&mut self, now: &mut Now, old: &Groups) {
        self.skip_to(now, old, old.count(now.step()));
        self.groups_listed = None;
    }

    /// If the lesson is known to its end, what is to come keeps its room.
    pub fn pane<'a>(&'a self, dfa: &'a ShownMachine, step: Step, is_whole: bool) -> Pane<'a> {
        let count = if is_whole { self.lines.recorded() } else { self.lines.len_at(step) };
        Pane::lines("Rounds", count, self.round(step), move |round| {
            let mut line = self.line(dfa, round, step, is_whole);
            if (is_whole && round + 1 == count) || self.is_last(round, step) {
                line.push(self.stable.age(step).tone().or(Tone::Faint).on(" no change"));
            }
            line
        })
    }

    fn is_last(&self, round: usize, step: Step) -> bool {
        self.stable.has_come(step) && round == self.round(step)
    }

    fn line(&self, dfa: &ShownMachine, round: usize, step: Step, is_whole: bool) -> Text {
        let heading = match self.lines.age(round, step).has_come() {
            false => Tone::Hidden,
            true if round == self.round(step) && !self.stable.has_come(step) => Tone::Active,
            true => Tone::Faint,
        };
        let mut line = vec![heading.on(format!("Round {round}:"))];
        let groups = &self.lines[round];
        let count = if is_whole { groups.recorded() } else { groups.len_at(step) };
        for place in 0..count.min(MOST_IN_A_LINE) {
            let Listed { members, is_new } = &groups[place];
            let tone = match groups.age(place, step).tone() {
                Tone::Lit if !is_new => Tone::Active.when(members.len() > 1),
                tone => tone,
            };
            line.push(plain(" "));
            for mut span in dfa.set_text(members, |_| tone) {
                span.tone = tone;
                line.push(span);
            }
        }
        if let unlisted @ 1.. = groups.len_at(step).saturating_sub(MOST_IN_A_LINE) {
            line.push(plain(format!(" and {}", words::count(unlisted, "other"))));
        }
        line
    }
}
