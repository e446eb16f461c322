//! Why each row is as it is, and why each move is gained.

use fsm_engine::convert::{EpsilonEvent, EpsilonTable};
use fsm_engine::{Label, StateId, Transition};

use super::{Removal, Sides};
use crate::lesson::{At, Moment, Ruling, Sentence};
use crate::text::words::{self, agree};

impl Removal {
    pub(super) fn sentence(&self, at: At<EpsilonEvent>) -> Sentence {
        match at.moment() {
            Moment::Intro if self.sides == Sides::Both => {
                "Each new move will stand for any ε-moves, then a symbol, then any ε-moves again. \
                 So first find where they lead, in three tables: by one ε-move, by one or more, \
                 and by zero or more, which is the ε-closure."
                    .into()
            }
            Moment::Intro => {
                "To remove ε-moves, first find where they lead. Three tables do that: by one \
                 ε-move, by one or more, and by zero or more, which is the ε-closure."
                    .into()
            }
            Moment::Event(event) => self.say_event(event).into(),
            Moment::Done => {
                let states = self.machine().states();
                let kept = states.filter(|&state| !self.film.is_struck(state, at.step));
                let second_closure = match (self.sides, self.has_extended) {
                    (Sides::Before, _) => "",
                    (Sides::Both, false) => " The closure after the symbol added no move.",
                    (Sides::Both, true) => {
                        " The closure before the symbol alone would give the same language."
                    }
                };
                Ruling::Done.with(format!(
                    "an NFA of {} with no ε-move, which accepts the same strings.{second_closure}",
                    words::count(kept.count(), "state")
                ))
            }
        }
    }

    fn spelled_path(&self, from: StateId, to: StateId) -> String {
        words::path(self.machine(), &self.path(from, to))
    }

    fn say_row(&self, table: EpsilonTable, state: StateId, row: &[StateId]) -> String {
        let name = self.name(state);
        let set = self.film.shown.set(row);
        match table {
            EpsilonTable::One if row.is_empty() => {
                format!("State {name} has no ε-move, so its row of the first table stays empty.")
            }
            EpsilonTable::One => format!(
                "State {name} has {} to {}.",
                agree(row.len(), "an ε-move", "ε-moves"),
                words::names(self.machine(), row)
            ),
            EpsilonTable::OneOrMore if row.is_empty() => {
                format!("With no first ε-move, {name} has no chain of them either.")
            }
            EpsilonTable::OneOrMore => {
                let direct: Vec<StateId> = self.machine().targets(state, Label::Epsilon).collect();
                let example = match row.iter().find(|&to| *to != state && !direct.contains(to)) {
                    Some(&far) => format!("as in {}", self.spelled_path(state, far)),
                    None => "and no further".into(),
                };
                format!("Chains of ε-moves take {name} to {set}, {example}.")
            }
            EpsilonTable::Closure => format!(
                "Zero ε-moves leave {name} where it is, so its ε-closure holds {name} itself too: \
                 {set}."
            ),
        }
    }

    fn say_event(&self, event: &EpsilonEvent) -> String {
        match event {
            EpsilonEvent::Row { table, state, reached, .. } => {
                self.say_row(*table, *state, reached)
            }
            &EpsilonEvent::Added { edge, via, .. } => format!(
                "State {} gains a move on {} to {}: ε-moves take it to {} ({}), which has that \
                 move.",
                self.name(edge.from),
                self.machine().label_name(edge.label),
                self.name(edge.to),
                self.name(via),
                self.spelled_path(edge.from, via)
            ),
            &EpsilonEvent::Extended { edge, through, .. } => self.say_extension(edge, through),
            &EpsilonEvent::Accepts { state, via, .. } => self.say_acceptance(state, via),
            EpsilonEvent::EpsilonsDropped => {
                "Each state can now do directly all that ε-moves let it do, so the ε-moves go."
                    .into()
            }
            EpsilonEvent::Unreachable(lost) if !lost.is_empty() => format!(
                "Now no path from the start reaches {}, so {} too.",
                words::states(self.machine(), lost),
                agree(lost.len(), "it goes", "they go")
            ),
            _ => "The start still reaches every state, so they all stay.".into(),
        }
    }

    fn say_acceptance(&self, state: StateId, via: StateId) -> String {
        let is_needless = self.sides == Sides::Both && state != self.machine().start();
        let remark = " Some books do this for the start only, and get the same language.";
        format!(
            "State {} turns accepting: ε-moves take it to {} ({}), which accepts.{}",
            self.name(state),
            self.name(via),
            self.spelled_path(state, via),
            if is_needless { remark } else { "" }
        )
    }

    fn say_extension(&self, edge: Transition, through: Transition) -> String {
        let (state, landing) = (self.name(edge.from), self.name(through.to));
        let symbol = self.machine().label_name(edge.label);
        let mover = match through.from == edge.from {
            true => "it".into(),
            false => format!("state {}, in its closure,", self.name(through.from)),
        };
        format!(
            "State {state} gains a move on {symbol} to {}, by the closure after the symbol: \
             {mover} moves on {symbol} to {landing}, and ε-moves lead on from there ({}).",
            self.name(edge.to),
            self.spelled_path(through.to, edge.to)
        )
    }
}
