//! Questions on the annotated tree, and any other whose answer is a set of positions.

use std::collections::BTreeSet;

use fsm_engine::StateId;
use fsm_engine::convert::{AnnotationEvent, Positions};
use fsm_engine::regex::{Node, NodeId};

use super::{Annotated, Terms, number, set};
use crate::lesson::questions::{self, Question};
use crate::text::words;
use crate::views::shared::regex_panes::is_leaf;

impl Annotated {
    pub fn ask(&self, event: AnnotationEvent) -> Vec<Question> {
        match event {
            AnnotationEvent::Annotate(node) if !is_leaf(self.positions.regex(), node) => {
                vec![self.ask_nullable(node), self.ask_first(node), self.ask_last(node)]
            }
            AnnotationEvent::Follow(node) => Vec::from_iter(self.ask_follow(node)),
            _ => Vec::new(),
        }
    }

    fn ask_nullable(&self, node: NodeId) -> Question {
        let part = self.numbered.part(node);
        questions::yes_or_no(
            format!("Is {part} nullable?"),
            "A node is nullable if it can match the empty string.",
            self.positions.is_nullable(node),
            format!("{part} {}.", self.why_nullable(node)),
        )
    }

    fn ask_first(&self, node: NodeId) -> Question {
        let Terms { first, .. } = self.terms;
        let prompt = format!("What is {first} of {}?", self.numbered.part(node));
        let rule = self.rule(node, first, ["left", "right"]);
        self.ask_set(prompt, rule, self.positions.first(node).collect())
    }

    fn ask_last(&self, node: NodeId) -> Question {
        let Terms { last, .. } = self.terms;
        let prompt = format!("What is {last} of {}?", self.numbered.part(node));
        let rule = self.rule(node, last, ["right", "left"]);
        self.ask_set(prompt, rule, self.positions.last(node).collect())
    }

    /// The rules for first and for last are mirror images.
    fn rule(&self, node: NodeId, term: &str, [near, far]: [&str; 2]) -> String {
        match self.positions.regex().node(node) {
            Node::Concat(..) => format!(
                "Take the {near} part's {term}, and the {far} part's too if the {near} is nullable."
            ),
            Node::Union(..) => format!("A union has the {term} of both its sides."),
            _ => format!("It has the same {term} as its body."),
        }
    }

    fn ask_follow(&self, node: NodeId) -> Option<Question> {
        let Terms { first, last, follow } = self.terms;
        let (before, after) = self.positions.seam(node)?;
        let position = self.positions.last(before).next()?;
        let prompt = format!(
            "Apply the {follow} rule to {}. What does {follow}({}) then hold so far?",
            self.numbered.part(node),
            number(position)
        );
        let (ending, beginning) =
            if before == after { ("body", "body") } else { ("left part", "right part") };
        let rule = format!(
            "Each {last} of the {ending} keeps what it has, and gains the {beginning}'s {first}."
        );
        Some(self.ask_set(prompt, rule, self.positions.follow_up_to(position, node)))
    }

    /// The rule is the first hint, and what a wrong answer is told.
    pub fn ask_set(&self, prompt: String, rule: String, expected: Vec<StateId>) -> Question {
        let size = format!("The answer has {}.", words::count(expected.len(), "position"));
        let numbers: Vec<String> = expected.iter().copied().map(number).collect();
        let answer = format!("{{{}}}", numbers.join(" "));
        let expected = BTreeSet::from_iter(expected);
        let positions = self.positions.clone();
        Question::new(prompt, vec![rule.clone(), size], answer, move |typed| {
            let said = read_positions(&positions, typed)?;
            let extra = said.difference(&expected).map(|&it| (it, "does not belong"));
            let missing = expected.difference(&said).map(|&it| (it, "is missing"));
            let fault = extra.chain(missing).next();
            Ok(fault.map(|(position, fault)| format!("{} {fault}. {rule}", number(position))))
        })
    }
}

/// `1 2`, `{1, 2}`, `a1 b₂`, `∅` or `{}`.
fn read_positions(positions: &Positions, typed: &str) -> Result<BTreeSet<StateId>, String> {
    if questions::means_no_state(typed) {
        return Ok(BTreeSet::new());
    }
    let items = typed.split(|c: char| c.is_whitespace() || ",;{}".contains(c));
    let read = |item| {
        read_position(positions, item).ok_or_else(|| {
            format!(
                "There is no position {}. List numbers with spaces or commas, as in {}, or {{}} \
                 for none.",
                words::clip(item, 24),
                set([1, 2].map(StateId::new))
            )
        })
    };
    items.filter(|item| !item.is_empty() && *item != "and").map(read).collect()
}

/// A number, with or without its symbol before it.
fn read_position(positions: &Positions, item: &str) -> Option<StateId> {
    let numbered = |digits: &str| {
        let digits: String = digits.chars().map(questions::without_subscript).collect();
        let number = digits.parse().ok().filter(|it| (1..=positions.all().len()).contains(it));
        number.map(StateId::new)
    };
    if item.bytes().all(|byte| byte.is_ascii_digit()) {
        return numbered(item);
    }
    let mut chars = item.chars();
    let symbol = chars.next()?;
    let position = numbered(chars.as_str().trim_start_matches('_'))?;
    (positions.regex().node(positions.leaf(position)) == Node::Char(symbol)).then_some(position)
}
