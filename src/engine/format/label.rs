//! What a label that somebody typed means, and how to write one so that it reads back.

use super::quoting::{LOOKALIKES, between, quote_if_needed, split, unquote};
use crate::text::{escape, is_invisible, only_char};
use crate::{Automaton, CharClass, Label, Result, WarningKind};

/// One of the things that a label allows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Reads {
    /// Empty for ε.
    Word(String),
    Class(CharClass),
}

impl Reads {
    /// The characters that it needs in the alphabet.
    pub fn classes(&self) -> Vec<CharClass> {
        match self {
            Reads::Word(word) => word.chars().map(CharClass::from).collect(),
            Reads::Class(class) => vec![class.clone()],
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Dialect {
    /// Our format and tables, which have quotes and spell ε out.
    #[default]
    Ours,
    Jflap,
    Dot,
}

/// How a file's labels are to be read.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub dialect: Dialect,
    /// Several characters are a word, and never a list or a range.
    pub literal: bool,
}

pub(super) struct Meaning {
    pub alternatives: Vec<Reads>,
    /// Why the label could fairly mean something else.
    pub doubt: Option<WarningKind>,
}

/// The error says what is wrong with the label.
pub(super) fn read(text: &str, style: Style) -> Result<Meaning, String> {
    if let Some(word) = certain_word(text, style.dialect)? {
        let is_lookalike = only_char(text).is_some_and(|c| LOOKALIKES.contains(c));
        let doubt = is_lookalike.then(|| WarningKind::LookalikeLabel { label: text.into() });
        return Ok(Meaning { alternatives: vec![Reads::Word(word)], doubt });
    }
    if style.literal {
        return Ok(Meaning { alternatives: vec![Reads::Word(text.into())], doubt: None });
    }
    read_list(text, style.dialect)
}

fn read_list(text: &str, dialect: Dialect) -> Result<Meaning, String> {
    let mut alternatives = Vec::new();
    let mut doubt = None;
    for item in list_items(text, dialect) {
        if let Some(word) = certain_word(item, dialect)? {
            alternatives.push(Reads::Word(word));
        } else if let Some(class) = class(item.trim()) {
            alternatives.push(Reads::Class(class));
        } else {
            if looks_meant_otherwise(item) {
                doubt = Some(WarningKind::LabelMayBeChoice { label: item.into() });
            }
            alternatives.push(Reads::Word(item.into()));
        }
    }
    let is_list = alternatives.len() > 1;
    let is_range = matches!(alternatives[0], Reads::Class(_)) && !text.starts_with('[');
    if dialect == Dialect::Jflap && (is_list || is_range) && doubt.is_none() {
        doubt = Some(WarningKind::ListInJflapLabel { label: text.into() });
    }
    Ok(Meaning { alternatives, doubt })
}

/// The items of `a,b` or `{a, b}`. A text that is no list is its own only item.
fn list_items(text: &str, dialect: Dialect) -> Vec<&str> {
    let list = match between(text, '{', '}') {
        Some(inside) if dialect == Dialect::Ours && inside.contains(',') => inside,
        _ => text,
    };
    let items: Vec<&str> = split(list, |c| c == ',').into_iter().map(str::trim).collect();
    if items.len() == 1 || items.contains(&"") { vec![text] } else { items }
}

/// The readings that no option changes.
fn certain_word(text: &str, dialect: Dialect) -> Result<Option<String>, String> {
    let is_ours = dialect == Dialect::Ours;
    let names_epsilon =
        ["eps", "epsilon", "lambda"].iter().any(|name| name.eq_ignore_ascii_case(text));
    let word = match text {
        "" | "ε" | "ϵ" | "ɛ" | "λ" => "",
        _ if is_ours && names_epsilon => "",
        r"\n" => "\n",
        r"\t" => "\t",
        r"\r" => "\r",
        _ if only_char(text).is_some() => text,
        _ if is_ours && split(text, |c| c == ',').len() == 1 => return unquote(text),
        _ => return Ok(None),
    };
    Ok(Some(word.into()))
}

/// `[a-z]`, or a bare range such as `0-9` or `a..z`.
fn class(text: &str) -> Option<CharClass> {
    if text.starts_with('[') {
        let (class, length) = CharClass::parse(text).ok()?;
        return (length == text.len()).then_some(class);
    }
    let (low, high) = ["-", "–", "...", "..", "…"].iter().find_map(|dash| text.split_once(dash))?;
    let low = only_char(low.trim())?;
    let high = only_char(high.trim())?;
    let is_range = low.is_alphanumeric() && high.is_alphanumeric() && low < high;
    is_range.then(|| CharClass::from_ranges([(low, high)]))
}

fn looks_meant_otherwise(word: &str) -> bool {
    const NAMES: [&str; 14] = [
        "digit", "digits", "letter", "letters", "alpha", "number", "space", "any", "other", "else",
        "eof", "eps", "epsilon", "lambda",
    ];
    const SIGNS: &str = "+|*,;:=/()[]{}\\\"'“”‘’–—−εϵλΣ";
    let is_a_name = NAMES.contains(&word.to_lowercase().as_str());
    let has_a_sign = word.contains(|c: char| c.is_whitespace() || SIGNS.contains(c));
    let has_a_range = word.trim_matches(['-', '.']).contains(['-', '.']);
    is_a_name || has_a_sign || has_a_range
}

/// A label as our format and tables write it. `also` are characters that the format cannot hold.
pub(super) fn write(machine: &Automaton, label: Label, also: &str) -> String {
    match label {
        Label::Epsilon => "ε".into(),
        Label::Word(word) => {
            let spelling = machine.alphabet().spell(machine.word(word));
            quote_if_needed(&spelling, also).into()
        }
        Label::Symbol(symbol) => {
            let class = machine.alphabet().class(symbol);
            let spell = |c: char| if also.contains(c) { escape(c) } else { c.into() };
            match class.single() {
                Some(c) => quote_if_needed(&c.to_string(), also).into(),
                None => class.to_string().chars().map(spell).collect(),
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
