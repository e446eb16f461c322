//! Telling the variables from the terminals in one alternative, and doubting what looks meant
//! otherwise.

use rustc_hash::FxHashSet;

use super::productions::{Grammar, Item, Production, excerpt};
use super::tokens::{Kind, Token, has_english};
use super::variables::{BareNames, bare_name, prolongs_a_name};
use crate::format::label::{Reads, names_epsilon};
use crate::text::{is_invisible, only_char};
use crate::{CharClass, Error, Result, WarningKind, plain};

/// Where they stand bare, these are more often meant as signs than as terminals.
const SIGNS: &str = "(){}],;:=/\\'`$#&<>⟨⟩∪·Σ∅∈φϕøΕ";
/// These are in doubt only after something that they could apply to.
const OPERATORS: &str = "*+?^";
/// Alone, each of these is ε to somebody, besides the signs that every reader knows of.
const RARE_EPSILONS: &str = "!@~_$#";

pub(super) struct RightSides<'a> {
    pub grammar: Grammar,
    pub names: BareNames,
    /// If so, none of them is in doubt, and no other may appear.
    pub declared_terminals: Option<CharClass>,
    /// The user's own signs for ε.
    pub epsilons: &'a [char],
    /// What has been warned of, so that it is warned of once.
    pub doubted: FxHashSet<String>,
}

impl RightSides<'_> {
    pub fn doubt(&mut self, line: usize, text: &str, reading: &str) {
        if self.doubted.insert(text.into()) {
            let kind = WarningKind::Ambiguous { text: excerpt(text), reading: reading.into() };
            self.grammar.draft.warn(Some(line), kind);
        }
    }

    pub fn is_declared(&self, terminal: char) -> bool {
        self.declared_terminals.as_ref().is_some_and(|all| all.contains(terminal))
    }

    /// Fills in the production's right side, and adds it to the grammar.
    pub fn add(&mut self, mut production: Production, tokens: &[Token]) -> Result<()> {
        let line = production.line;
        match tokens {
            [] => self.doubt(line, &production.text, "has an empty alternative, read as ε"),
            [only] if only_char(only.text).map(plain::sign) == Some('∅') => return Ok(()),
            _ => {}
        }
        for token in tokens {
            match &token.kind {
                Kind::Bracketed(name) => production.right.push(self.grammar.variable(name, line)),
                Kind::Quoted(word) => word.chars().for_each(|c| production.push_terminal(c)),
                Kind::Class(class) => {
                    self.doubt_class(line, token.text);
                    production.right.push(Item::Terminals(Reads::Class(class.clone())));
                }
                _ => self.add_bare(&mut production, token.text, tokens.len() == 1)?,
            }
        }
        self.grammar.productions.push(production);
        Ok(())
    }

    /// In extended BNF, `[b]` is a part that may be left out.
    fn doubt_class(&mut self, line: usize, text: &str) {
        if self.declared_terminals.is_none() && !text.contains(['-', '^']) {
            let reading = "was read as any one of the terminals in it, and not as an optional part";
            self.doubt(line, text, reading);
        }
    }

    fn add_bare(&mut self, production: &mut Production, text: &str, is_alone: bool) -> Result<()> {
        let line = production.line;
        let is_a_variable = self.names.at_start_of(text).any(|(_, length)| length == text.len());
        if names_epsilon(text) && !is_a_variable {
            return Ok(());
        }
        if text.contains("...") || text.contains('…') {
            let cause = "dots are not filled in here: write a class, as in `[0-9]A`";
            return Err(Error::at(line, cause));
        }
        let mut has_variable = false;
        let mut rest = text;
        while let Some(c) = rest.chars().next() {
            if let Some((name, length)) = self.variable_at(rest, line)? {
                production.right.push(self.grammar.variable(&name, line));
                has_variable = true;
                rest = &rest[length..];
                continue;
            }
            rest = &rest[c.len_utf8()..];
            if plain::sign(c) == 'ε' || self.epsilons.contains(&c) {
                continue;
            }
            self.doubt_terminal(production, c, is_alone && c.len_utf8() == text.len())?;
            production.push_terminal(c);
        }
        if !has_variable && self.declared_terminals.is_none() && has_english(text) {
            let reading =
                "was read as terminals, letter by letter: if that is meant, put it in quotes";
            self.doubt(line, text, reading);
        }
        Ok(())
    }

    /// The name and the length of the variable that the text starts with. The longest is taken.
    fn variable_at(&self, text: &str, line: usize) -> Result<Option<(String, usize)>> {
        let known = self.names.at_start_of(text).next();
        if let Some((name, length)) = known.filter(|&(_, at)| !prolongs_a_name(&text[at..])) {
            if only_char(name).is_some_and(|c| self.is_declared(c)) {
                return Err(Error::at(line, format!("`{name}` is both a variable and a terminal")));
            }
            return Ok(Some((name.into(), length)));
        }
        let is_terminal = text.starts_with(|c| self.is_declared(c) || self.epsilons.contains(&c));
        let length = if is_terminal { None } else { self.names.length_of_stranger(text) };
        Ok(length.map(|length| (bare_name(&text[..length]), length)))
    }

    fn doubt_terminal(&mut self, production: &Production, c: char, is_alone: bool) -> Result<()> {
        let line = production.line;
        if is_alone && plain::MAY_BE_EPSILON.contains(c) {
            // The draft settles it, once it knows every terminal.
            self.grammar.draft.typed_label(&c.to_string(), line)?;
            return Ok(());
        }
        if self.declared_terminals.is_some() {
            return Ok(());
        }
        if is_alone && RARE_EPSILONS.contains(c) {
            if self.doubted.insert(c.into()) {
                self.grammar.draft.warn(Some(line), WarningKind::MayBeEpsilon { sign: c });
            }
        } else if SIGNS.contains(c)
            || is_invisible(c)
            || (OPERATORS.contains(c) && !production.right.is_empty())
        {
            let reading = "was read as a terminal, since a rule has no sign but its arrow and |. \
                           If that is meant, put it in quotes";
            self.doubt(line, &c.to_string(), reading);
        }
        Ok(())
    }
}
