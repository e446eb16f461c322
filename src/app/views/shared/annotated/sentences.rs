//! Why each node has the sets that it has.

use fsm_engine::StateId;
use fsm_engine::convert::AnnotationEvent;
use fsm_engine::regex::{Node, NodeId};

use super::{Annotated, Terms, number, set};
use crate::text::words::{self, agree};

/// Of more follow sets than this, a sentence does not stop to see whether any has grown.
const MOST_CHECKED: usize = 16;

/// `1`, or `1, 2 or 3`.
fn any_of(positions: impl ExactSizeIterator<Item = StateId>) -> String {
    words::or(positions.map(number))
}

impl Annotated {
    pub fn say(&self, event: AnnotationEvent) -> String {
        match event {
            AnnotationEvent::Annotate(node) => self.say_sets(node),
            AnnotationEvent::Follow(node) => self.say_follow(node),
            _ => self.say_numbers(),
        }
    }

    fn say_numbers(&self) -> String {
        let Terms { first, last, .. } = self.terms;
        let whole = self.numbered.part(self.root());
        let numbering = match self.positions.all().len() {
            0 => "There is nothing to number: ε and ∅ are not symbols.".into(),
            _ if self.has_counts => {
                format!("Write each count out, and number the symbols: {whole}.")
            }
            _ => format!("Number the symbols: {whole}."),
        };
        format!(
            "{numbering} Then ask of each node: can it match the empty string (nullable), and at \
             which of these positions can a match begin ({first}) and end ({last})?"
        )
    }

    fn say_sets(&self, id: NodeId) -> String {
        let Terms { first, last, .. } = self.terms;
        let part = self.numbered.part(id);
        let (firsts, lasts) = (set(self.positions.first(id)), set(self.positions.last(id)));
        let both = match self.positions.first(id).eq(self.positions.last(id)) {
            true => format!("{first} and {last} are both {firsts}"),
            false => format!("{first} is {firsts}, and {last} is {lasts}"),
        };
        let nullable = self.why_nullable(id);
        match self.positions.regex().node(id) {
            Node::Concat(left, right) => {
                let begins = match self.positions.is_nullable(left) {
                    true => format!("is nullable, so {first} comes from both parts"),
                    false => format!("is not nullable, so it alone gives {first}"),
                };
                let ends = match self.positions.is_nullable(right) {
                    true => format!("is nullable, so {last} comes from both"),
                    false => format!("is not nullable, so it alone gives {last}"),
                };
                let whole = if self.positions.is_nullable(id) { "is" } else { "is not" };
                format!(
                    "In {part} the left part {begins}: {firsts}. The right {ends}: {lasts}. \
                     The whole {whole} nullable."
                )
            }
            Node::Union(..) => {
                format!("{part} takes either side, so it unites their sets: {both}. It {nullable}.")
            }
            Node::Star(_) | Node::Plus(_) | Node::Optional(_) => {
                format!("{part} {nullable}. It begins and ends where its body does: {both}.")
            }
            Node::Epsilon | Node::Empty => {
                format!("{part} {nullable}. It has no position, so {both}.")
            }
            _ => format!("{part} {nullable}. A match of it begins and ends there: {both}."),
        }
    }

    /// To follow the node's name in a sentence.
    pub(super) fn why_nullable(&self, id: NodeId) -> String {
        let is_nullable = self.positions.is_nullable(id);
        let is_end_mark = self.positions.end_mark().is_some_and(|it| self.positions.leaf(it) == id);
        let reason = match (self.positions.regex().node(id), is_nullable) {
            (Node::Concat(..), true) => "both of its parts are",
            (Node::Concat(left, _), _) if self.positions.is_nullable(left) => {
                "its right part is not"
            }
            (Node::Concat(..), _) => "its left part is not",
            (Node::Union(..), false) => "neither side is",
            (Node::Union(left, _), _) if self.positions.is_nullable(left) => "its left side is",
            (Node::Union(..), _) => "its right side is",
            (Node::Star(_), _) => "a star can take its body no times",
            (Node::Optional(_), _) => "its body can be left out",
            (Node::Plus(_), true) => "its body is",
            (Node::Plus(_), false) => "its body is not, and cannot be left out",
            (Node::Epsilon, _) => "it is the empty string",
            (Node::Empty, _) => "it matches no string at all",
            _ if is_end_mark => "the end mark counts as a symbol",
            _ => "it needs one symbol",
        };
        format!("{} nullable, because {reason}", if is_nullable { "is" } else { "is not" })
    }

    fn say_follow(&self, id: NodeId) -> String {
        let Terms { first, last, follow } = self.terms;
        let part = self.numbered.part(id);
        let Some((before, after)) = self.positions.seam(id) else { return String::new() };
        let (ends, beginnings) = (|| self.positions.last(before), || self.positions.first(after));
        let is_loop = before == after;
        if ends().len() == 0 || beginnings().len() == 0 {
            let (whose, which) = match (is_loop, ends().len()) {
                (true, 0) => ("body", last),
                (true, _) => ("body", first),
                (false, 0) => ("left part", last),
                (false, _) => ("right part", first),
            };
            return format!(
                "In {part} the {whose}'s {which} is ∅, so no {follow} set gains anything."
            );
        }

        let (end, beginning) = (any_of(ends()), any_of(beginnings()));
        let reason = match is_loop {
            true => format!(
                "{part} can go round again: its body can end at {end}, and begin anew at \
                 {beginning}"
            ),
            false => format!(
                "In {part} the left part can end at {end}, and the right can then begin at \
                 {beginning}"
            ),
        };
        let has_it = |position| {
            self.follow_before(position, id).len()
                == self.positions.follow_up_to(position, id).len()
        };
        let (sets, added) = (self.follow_sets(ends()), set(beginnings()));
        if ends().len() <= MOST_CHECKED && ends().all(has_it) {
            format!("{reason}. But {sets} {} {added} already.", agree(ends().len(), "has", "have"))
        } else {
            format!("{reason}. So add {added} to {sets}.")
        }
    }
}
