//! States, symbols and regexes as text, in the user's syntax.

use fsm_engine::convert::{Naming, RemainderId};
use fsm_engine::regex::Node;
use fsm_engine::{StateId, Symbol};

use super::Deriving;
use crate::text::words;
use crate::views::shared::worklist::START;

/// A larger regex is only described, so that no frame waits on writing it out.
const MOST_NODES: usize = 1_000;
const LONGEST_IN_BRIEF: usize = 36;

impl Deriving {
    pub(super) fn name(&self, state: StateId) -> String {
        self.derivatives.name(state)
    }

    pub(super) fn is_named_by_regex(&self, state: StateId) -> bool {
        self.settings.options.names == Naming::Sets && self.name(state) == self.regex_of(state)
    }

    /// `D1 = a*b`, unless the regex is the name.
    pub(super) fn name_and_regex(&self, state: StateId) -> String {
        if self.is_named_by_regex(state) {
            return self.name(state);
        }
        format!("{} = {}", self.name(state), self.in_brief(self.derivatives.remainder(state)))
    }

    /// What stands beside a state's name in the table.
    pub(super) fn note(&self, state: StateId) -> String {
        if self.lists_states || self.is_named_by_regex(state) {
            return String::new();
        }
        self.in_brief(self.derivatives.remainder(state))
    }

    pub(super) fn regex_of(&self, state: StateId) -> String {
        self.text(self.derivatives.remainder(state))
    }

    /// The regex that a move leads to. A partial DFA has no state for ∅.
    pub(super) fn derivative(&self, to: Option<StateId>) -> RemainderId {
        to.map_or(RemainderId::EMPTY, |state| self.derivatives.remainder(state))
    }

    /// As the user's syntax has it. `None` if it is too large.
    pub(super) fn in_full(&self, remainder: RemainderId) -> Option<String> {
        if self.derivatives.size(remainder) > MOST_NODES {
            return None;
        }
        let regex = self.derivatives.regex(remainder).ok()?;
        Some(regex.print_node(regex.root(), self.settings.syntax()))
    }

    pub(super) fn text(&self, remainder: RemainderId) -> String {
        // The unix syntax can only write it as [^\s\S], which nobody would know.
        if remainder == RemainderId::EMPTY {
            return "∅".into();
        }
        self.in_full(remainder).unwrap_or_else(|| {
            format!("a regex of {}", words::count(self.derivatives.size(remainder), "node"))
        })
    }

    /// The same, but a long whole regex goes by the start's name where it is all or a branch of
    /// this one. Most derivatives of a regex that begins with a star have it as a branch.
    pub(super) fn folded(&self, remainder: RemainderId) -> String {
        self.with_start_by_name(remainder).unwrap_or_else(|| self.text(remainder))
    }

    fn with_start_by_name(&self, remainder: RemainderId) -> Option<String> {
        if !self.lists_states || self.derivatives.size(remainder) > MOST_NODES {
            return None;
        }
        let (name, whole) = (self.name(START), self.regex_of(START));
        // The name must not pass for symbols.
        if whole.contains(name.chars().next()?) {
            return None;
        }
        let regex = self.derivatives.regex(remainder).ok()?;
        let mut branches = Vec::new();
        let mut rest = regex.root();
        while let Node::Union(first, others) = regex.node(rest) {
            branches.push(first);
            rest = others;
        }
        branches.push(rest);
        let spell = |branch| match regex.print_node(branch, self.settings.syntax()) {
            text if text == whole => name.clone(),
            text => text,
        };
        let branches: Vec<String> = branches.into_iter().map(spell).collect();
        branches.contains(&name).then(|| branches.join(self.settings.syntax().union_sign()))
    }

    /// A state's regex, folded unless that would leave only its name.
    pub(super) fn folded_state(&self, state: StateId) -> String {
        match state {
            START => self.regex_of(state),
            _ => self.folded(self.derivatives.remainder(state)),
        }
    }

    /// The middle of a long regex is left out, since derivatives often begin or end alike.
    pub(super) fn in_brief(&self, remainder: RemainderId) -> String {
        let text = self.text(remainder);
        if text.chars().count() <= LONGEST_IN_BRIEF {
            return text;
        }
        let start: String = text.chars().take(LONGEST_IN_BRIEF / 2).collect();
        start + &words::clip_start(&text, LONGEST_IN_BRIEF / 2)
    }

    /// A symbol that could pass for punctuation, or for one of the regex's signs, is quoted.
    pub(super) fn symbol_name(&self, symbol: Symbol) -> String {
        let class = self.derivatives.alphabet().class(symbol);
        let name = self.derivatives.alphabet().name(symbol);
        match class.single() {
            Some(c) if c.is_ascii_punctuation() => format!("'{name}'"),
            None if name.contains(',') => class.to_string(),
            _ => name,
        }
    }

    /// `∂a(r)`.
    pub(super) fn derivative_of(&self, regex: &str, symbol: Symbol) -> String {
        format!("∂{}({regex})", self.symbol_name(symbol))
    }
}
