//! Doubts about names that only the whole grammar can raise, since terminals touch variables.

use rustc_hash::FxHashSet;

use super::productions::{Item, Production, several_on_the_left};
use super::right_sides::RightSides;
use super::statements::Rule;
use super::tokens::Kind;
use super::variables::is_numbered;
use crate::Result;
use crate::format::label::Reads;

pub(super) fn weigh(reader: &mut RightSides, rules: &[(usize, Rule)]) -> Result<()> {
    let terminals = terminals_of(reader.grammar.productions.iter());
    let may_be_left_linear =
        !reader.grammar.productions.iter().any(Production::is_only_right_linear);
    let mut has_small_letter_names = false;
    for (line, rule) in rules.iter().filter(|(_, rule)| rule.left[0].kind == Kind::Bare) {
        let name = rule.left[0].text;
        has_small_letter_names |= name.starts_with(char::is_lowercase) && !is_numbered(name);
        let Some(inner) = variable_among_terminals(reader, name, &terminals) else { continue };
        // `aB -> b` is context-sensitive.
        if name.starts_with(char::is_lowercase) && inner.starts_with(char::is_uppercase) {
            return Err(several_on_the_left(*line, &rule.spelled(&rule.alternatives[0].1)));
        }
        // Where variables come last, the 1 of `aA1` can be no terminal.
        if may_be_left_linear || !is_numbered(name) {
            let reading = format!(
                "was read as one variable wherever it stands, and never as {inner} beside other \
                 symbols. To be sure, write it as <{name}>"
            );
            reader.doubt(*line, name, &reading);
        }
    }
    if has_small_letter_names && reader.declared_terminals.is_none() {
        doubt_last_letters(reader);
    }
    Ok(())
}

fn terminals_of<'a>(productions: impl Iterator<Item = &'a Production>) -> FxHashSet<char> {
    let words = productions.flat_map(Production::terminals).filter_map(|reads| match reads {
        Reads::Word(word) => Some(word.chars()),
        Reads::Class(_) => None,
    });
    words.flatten().collect()
}

/// Another variable in the name, if the whole name could be other symbols of this grammar.
fn variable_among_terminals<'a>(
    reader: &RightSides,
    name: &'a str,
    terminals: &FxHashSet<char>,
) -> Option<&'a str> {
    let mut found = None;
    let mut rest = name;
    while let Some(c) = rest.chars().next() {
        let mut lengths = reader.names.at_start_of(rest).map(|(_, length)| length);
        let length = match lengths.find(|&length| length < name.len()) {
            Some(length) => {
                found = Some(&rest[..length]);
                length
            }
            None if terminals.contains(&c) && c.is_alphanumeric() => c.len_utf8(),
            None => return None,
        };
        rest = &rest[length..];
    }
    found
}

/// Beside `p -> a q`, the r of `q -> b r` may be a variable that was given no rule.
fn doubt_last_letters(reader: &mut RightSides) {
    let productions = &reader.grammar.productions;
    let certain = terminals_of(productions.iter().filter(|it| it.variables().next().is_some()));
    let mut doubtful = Vec::new();
    for production in productions {
        if let [Item::Terminals(Reads::Word(word))] = &production.right[..]
            && let Some(last) = word.chars().skip(1).last()
            && last.is_alphabetic()
            && !certain.contains(&last)
            && production.text.ends_with(last)
        {
            doubtful.push((production.line, last));
        }
    }
    for (line, letter) in doubtful {
        let reading =
            "was read as a terminal, since it has no rule. If that is meant, put it in quotes";
        reader.doubt(line, &letter.to_string(), reading);
    }
}
