//! What a label that somebody typed means.

use super::quoting::{LOOKALIKES, between, quote_if_needed, split, unquote};
use crate::text::{is_invisible, only_char};
use crate::{Automaton, CharClass, Label, Result, WarningKind};

/// One of the things that a label allows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Reads {
    /// Empty for ε.
    Word(String),
    Class(CharClass),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    /// Our format and tables, which have quotes and spell ε out.
    Ours,
    Jflap,
    Dot,
}

/// A label's alternatives, and a warning if it could fairly mean something else.
pub(super) fn read(
    text: &str,
    dialect: Dialect,
    literal: bool,
) -> Result<(Vec<Reads>, Option<WarningKind>), String> {
    if let Some(plain) = certain(text, dialect) {
        let is_lookalike = only_char(text).is_some_and(|c| LOOKALIKES.contains(c));
        let warning = is_lookalike.then(|| WarningKind::LookalikeLabel { label: text.into() });
        return Ok((vec![plain?], warning));
    }
    if literal {
        return Ok((vec![Reads::Word(text.into())], None));
    }
    let listed = between(text, '{', '}')
        .filter(|list| dialect == Dialect::Ours && list.contains(','))
        .unwrap_or(text);
    let parts: Vec<&str> = split(listed, false, |c| c == ',').into_iter().map(str::trim).collect();
    let parts = if parts.contains(&"") || parts.len() == 1 { vec![text] } else { parts };
    let mut warning = None;
    let mut alternatives = Vec::new();
    for part in &parts {
        alternatives.push(match (certain(part, dialect), class(part.trim())) {
            (Some(plain), _) => plain?,
            (_, Some(class)) => Reads::Class(class),
            _ => {
                if looks_meant_otherwise(part) {
                    warning = Some(WarningKind::LabelMayBeChoice { label: part.to_string() });
                }
                Reads::Word(part.to_string())
            }
        });
    }
    let is_range = matches!(alternatives[0], Reads::Class(_)) && !text.starts_with('[');
    if dialect == Dialect::Jflap && (parts.len() > 1 || is_range) && warning.is_none() {
        warning = Some(WarningKind::ListInJflapLabel { label: text.into() });
    }
    Ok((alternatives, warning))
}

/// The readings that no option changes.
fn certain(text: &str, dialect: Dialect) -> Option<Result<Reads, String>> {
    let ours = dialect == Dialect::Ours;
    let word = match text {
        "" | "ε" | "ϵ" | "ɛ" | "λ" => "",
        _ if ours
            && ["eps", "epsilon", "lambda"].iter().any(|name| name.eq_ignore_ascii_case(text)) =>
        {
            ""
        }
        r"\n" => "\n",
        r"\t" => "\t",
        r"\r" => "\r",
        _ if only_char(text).is_some() => text,
        _ if ours && split(text, false, |c| c == ',').len() == 1 => {
            return unquote(text).map(|word| word.map(Reads::Word));
        }
        _ => return None,
    };
    Some(Ok(Reads::Word(word.into())))
}

fn class(text: &str) -> Option<CharClass> {
    if text.starts_with('[') {
        return CharClass::parse(text)
            .ok()
            .filter(|(_, length)| *length == text.len())
            .map(|(class, _)| class);
    }
    let (low, high) = ["-", "–", "...", "..", "…"].iter().find_map(|dash| text.split_once(dash))?;
    let (low, high) = (only_char(low.trim())?, only_char(high.trim())?);
    (low.is_alphanumeric() && high.is_alphanumeric() && low < high)
        .then(|| CharClass::from_ranges([(low, high)]))
}

fn looks_meant_otherwise(word: &str) -> bool {
    const NAMES: [&str; 14] = [
        "digit", "digits", "letter", "letters", "alpha", "number", "space", "any", "other", "else",
        "eof", "eps", "epsilon", "lambda",
    ];
    NAMES.contains(&word.to_lowercase().as_str())
        || word
            .contains(|c: char| c.is_whitespace() || "+|*,;:=/()[]{}\\\"'“”‘’–—−εϵλΣ".contains(c))
        || word.trim_matches(['-', '.']).contains(['-', '.'])
}

/// A label as our format and tables write it. `also` are characters that the format cannot hold.
pub(super) fn write(machine: &Automaton, label: Label, also: &str) -> String {
    match label {
        Label::Epsilon => "ε".into(),
        Label::Word(word) => {
            quote_if_needed(&machine.alphabet().spell(machine.word(word)), also).into()
        }
        Label::Symbol(symbol) => {
            let class = machine.alphabet().class(symbol);
            let hidden = |c: char| if also.contains(c) { crate::text::escape(c) } else { c.into() };
            match class.single() {
                Some(c) => quote_if_needed(&c.to_string(), also).into(),
                None => class.to_string().chars().map(hidden).collect(),
            }
        }
    }
}

/// A character in a format that has no quotes, where a class of one must stand in for them.
pub(super) fn unquoted_char(c: char) -> String {
    let is_itself = !is_invisible(c) && !"εϵɛλ".contains(c);
    if is_itself { c.into() } else { CharClass::from(c).to_string() }
}

/// The machine, with its words split if a format that has no quotes would misread one.
pub(super) fn with_plain_words(machine: &Automaton) -> Result<Automaton> {
    let is_plain =
        |word: &Vec<_>| machine.alphabet().spell(word).chars().all(|c| c.is_ascii_alphanumeric());
    if machine.0.words.iter().all(is_plain) { Ok(machine.clone()) } else { machine.without_words() }
}
