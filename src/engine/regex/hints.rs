//! Noticing a regex that was probably written in another notation.

use super::lexer::Lexer;
use super::notation::{Notation, Syntax};
use super::signs::letter_runs;
use super::token::{Spanned, Token};
use crate::text::only_char;
use crate::warning::lookalike_advice;
use crate::{Warning, WarningKind};

impl Notation {
    /// A warning, when the text reads in this notation but looks written in another.
    pub fn warning(&self, text: &str) -> Option<Warning> {
        if self.syntax() == Syntax::Unix {
            return None;
        }
        let words = words(text, self)?;
        let mut doubt = lookalike(&words).or_else(|| prose(text, self));
        if doubt.is_none() && self.syntax() == Syntax::Lecture {
            doubt = textbook_sign(&words);
        }
        doubt.map(|kind| Warning::new(None, kind))
    }

    /// The text of [`warning`](Self::warning), which is one line.
    pub fn hint(&self, text: &str) -> Option<String> {
        self.warning(text).map(|warning| warning.to_string())
    }
}

/// A token as it was typed.
struct Word<'a> {
    token: Token<'a>,
    spelling: &'a str,
}

/// `None` if the text has a fault, which says more than a warning would.
fn words<'a>(text: &'a str, notation: &'a Notation) -> Option<Vec<Word<'a>>> {
    let mut lexer = Lexer::new(text, notation);
    let mut words = Vec::new();
    while let Some(Spanned { token, span }) = lexer.next_token().ok()? {
        words.push(Word { token, spelling: &text[span] });
    }
    Some(words)
}

/// Characters that come with a paste from a slide, and that are no signs here.
fn lookalike(words: &[Word]) -> Option<WarningKind> {
    for word in words {
        // One that was escaped was meant.
        if let Token::Char(symbol) = word.token
            && only_char(word.spelling).is_some()
            && lookalike_advice(symbol).is_some()
        {
            return Some(WarningKind::LookalikeInRegex { symbol });
        }
    }
    None
}

/// Words in or round a regex.
fn prose(text: &str, notation: &Notation) -> Option<WarningKind> {
    for word in letter_runs(text) {
        if matches!(word, "eps" | "epsilon" | "lambda") && notation.definition(word).is_none() {
            return Some(WarningKind::EpsilonSpeltOut { word: word.into() });
        }
    }
    for spaced in [" U ", " or "] {
        if text.contains(spaced) {
            return Some(WarningKind::UnionSpeltOut { word: spaced.trim().into() });
        }
    }
    let has_comment = text.contains(" # ");
    (has_name_first(text) || is_in_quotes(text) || has_comment).then_some(WarningKind::ProseInRegex)
}

/// As in `L1 = a*b`.
fn has_name_first(text: &str) -> bool {
    let Some((name, rest)) = text.split_once([':', '=']) else { return false };
    rest.starts_with(' ') && name.trim().chars().all(char::is_alphanumeric)
}

/// A regex with a class, such as `"[^"]*"`, probably does mean its quotes.
fn is_in_quotes(text: &str) -> bool {
    let is_wrapped_in = |sign: char| text.starts_with(sign) && text.ends_with(sign);
    text.len() > 2 && (is_wrapped_in('"') || is_wrapped_in('`')) && !text.contains('[')
}

/// A `+` or a `.` that a textbook would read otherwise.
fn textbook_sign(words: &[Word]) -> Option<WarningKind> {
    let is_lecture_only = |word: &Word| {
        matches!(word.spelling, "?" | "letter" | "digit") || word.spelling.starts_with(['[', '{'])
    };
    if words.iter().any(is_lecture_only) {
        return None;
    }
    let has_union = words.iter().any(|word| matches!(word.spelling, "|" | "∪"));
    if is_always_infix(words, "+") && !has_union {
        Some(WarningKind::PlusMayBeUnion)
    } else if is_always_infix(words, ".") {
        Some(WarningKind::DotMayBeCatenation)
    } else {
        None
    }
}

/// Whether the sign is used, and always has an operand on both sides, as it does in a textbook.
fn is_always_infix(words: &[Word], sign: &str) -> bool {
    let is_infix = |index: usize| {
        let before = words[..index].last();
        let after = words.get(index + 1);
        before.is_some_and(|word| !matches!(word.token, Token::Open | Token::Union))
            && after.is_some_and(|word| word.token.starts_operand())
    };
    let mut uses = (0..words.len()).filter(|&index| words[index].spelling == sign).peekable();
    uses.peek().is_some() && uses.all(is_infix)
}
