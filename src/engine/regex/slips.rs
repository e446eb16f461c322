//! Sets and ranges written as a sheet has them, where this notation reads something else.

use super::token::{Token, Word};
use crate::{WarningKind, plain};

pub(super) fn find(words: &[Word], is_latex: bool) -> Option<WarningKind> {
    if is_latex && let Some(comma) = words.iter().position(|word| word.bare_char() == Some(',')) {
        let advice = r"was read as a symbol. In LaTeX a set is \{a,b\}, and a power a^{2}";
        return ambiguous(&words[comma..=comma], advice);
    }
    (0..words.len()).find_map(|index| slip_at(&words[index..]))
}

fn ambiguous(words: &[Word], reading: &str) -> Option<WarningKind> {
    let text = words.iter().map(|word| word.spelling).collect();
    Some(WarningKind::Ambiguous { text, reading: reading.into() })
}

/// A slip that starts with the first of these words.
fn slip_at(words: &[Word]) -> Option<WarningKind> {
    let spelling = |index: usize| words.get(index).map_or("", |word| word.spelling);
    let symbol = |index: usize| words.get(index)?.bare_char();
    let is_range = |low, high| {
        symbol(low).zip(symbol(high)).and_then(|(low, high)| plain::range(low, high)).is_some()
    };
    let is_repeated = |index: usize| {
        words.get(index).is_some_and(|word| matches!(word.token, Token::Star | Token::Plus))
    };

    if spelling(0).starts_with('[') {
        return slip_in_class(&words[..1]);
    }
    if spelling(0).replace(' ', "") == "{0,1}" && is_repeated(1) {
        return ambiguous(&words[..1], "was read as a count. For the set, write (0|1)");
    }
    if matches!(words[0].token, Token::Char('{'))
        && spelling(2) == ","
        && symbol(1).is_some()
        && symbol(3).is_some()
    {
        let advice = "was read as symbols, braces and all. For a set in LaTeX, put the regex \
                      between dollar signs";
        return ambiguous(&words[..4], advice);
    }
    if spelling(0) != "(" {
        return None;
    }
    match (spelling(2), spelling(4)) {
        ("-", ")" | "|") if is_range(1, 3) => {
            ambiguous(&words[1..4], "was read as three symbols. For a range, write [a-z]")
        }
        (",", ")" | ",") if is_range(1, 3) => {
            ambiguous(&words[1..4], "was read as three symbols. For a choice, write (a|b)")
        }
        (".", _)
            if spelling(3) == "." && (is_range(1, 4) || (spelling(4) == "." && is_range(1, 5))) =>
        {
            ambiguous(&words[1..5], "was read with a symbol for each dot. For a range, write [a-z]")
        }
        _ => None,
    }
}

fn slip_in_class(class: &[Word]) -> Option<WarningKind> {
    let inside = class[0].spelling.strip_prefix('[')?.strip_suffix(']')?;
    if inside.contains("..") || inside.contains('…') {
        return ambiguous(class, "holds the dots as symbols. For a range, write [a-z]");
    }
    let is_member = |member: &str| {
        !member.trim().is_empty() && member.trim().chars().all(|c| c.is_alphanumeric() || c == '-')
    };
    if inside.contains(',') && inside.split(',').all(is_member) {
        return ambiguous(class, "holds the comma as a symbol. Without it, write [ab]");
    }
    None
}
