//! An algorithm's regexes as text in the user's notation, alone or as parts of a formula.

use fsm_engine::Automaton;
use fsm_engine::convert::{TermId, Terms};
use fsm_engine::regex::Node;

use crate::job::settings::Settings;
use crate::lesson::questions::{self, Question};
use crate::text::words;

/// How long a regex may be: as one of a sentence's parts, as its point, and as the last word.
pub const AS_A_PART: usize = 24;
pub const AS_A_RESULT: usize = 50;
pub const AS_THE_ANSWER: usize = 140;
/// Nobody types a longer answer.
const LONGEST_ASKED_FOR: usize = 1_000;

/// Each method takes a term, or `None` for ∅, and the most characters that it may have.
#[derive(Clone, Copy)]
pub struct Spelling<'a> {
    pub terms: &'a Terms,
    pub settings: &'a Settings,
}

impl Spelling<'_> {
    /// With the node at its top.
    fn spell(self, term: Option<TermId>, most: usize) -> (String, Node) {
        // One symbol more than there is room for, so that a cut always shows.
        match term.and_then(|term| self.terms.beginning(term, most + 1).ok()) {
            Some(regex) => {
                let text = regex.print_node(regex.root(), self.settings.syntax());
                (words::clip(&text, most), regex.node(regex.root()))
            }
            None => ("∅".into(), Node::Empty),
        }
    }

    pub fn text(self, term: impl Into<Option<TermId>>, most: usize) -> String {
        let (text, _) = self.spell(term.into(), most);
        text
    }

    /// As a part of a catenation.
    pub fn factor(self, term: impl Into<Option<TermId>>, most: usize) -> String {
        match self.spell(term.into(), most) {
            (text, Node::Union(..)) => format!("({text})"),
            (text, _) => text,
        }
    }

    pub fn starred(self, term: TermId, most: usize) -> String {
        match self.spell(Some(term), most) {
            (text, Node::Union(..) | Node::Concat(..) | Node::Star(_)) => format!("({text})*"),
            (text, _) => format!("{text}*"),
        }
    }

    /// The sign for a union, with the spaces that set a formula's terms apart.
    pub fn or(self) -> String {
        format!(" {} ", self.settings.syntax().union_sign())
    }

    /// Any equal regex is right. `None` if the term is too long to type.
    pub fn question(
        self,
        prompt: String,
        term: TermId,
        hint: String,
        machine: &Automaton,
    ) -> Option<Question> {
        if self.text(term, LONGEST_ASKED_FOR).chars().count() == LONGEST_ASKED_FOR {
            return None;
        }
        let answer = self.terms.regex(term).ok()?;
        questions::equal_regex(prompt, &answer, machine.alphabet().chars(), hint, self.settings)
    }
}
