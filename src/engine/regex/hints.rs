//! Noticing a regex that was probably written in another notation.

use super::token::{Lexer, Token, is_name_char};
use super::{Notation, Syntax};
use crate::WarningKind;
use crate::text::only_char;
use crate::warning::lookalike_advice;

/// Characters that come with a paste from a slide, and that are no signs here.
fn lookalike(mut symbols: impl Iterator<Item = char>) -> Option<WarningKind> {
    let symbol = symbols.find(|&c| lookalike_advice(c).is_some())?;
    Some(WarningKind::LookalikeInRegex { symbol })
}

/// Words in or round a regex.
fn prose(text: &str, notation: &Notation) -> Option<WarningKind> {
    let is_epsilon = |word: &&str| {
        ["eps", "epsilon", "lambda"].contains(word) && notation.definition(word).is_none()
    };
    let has_name_first = text.split_once([':', '=']).is_some_and(|(name, rest)| {
        rest.starts_with(' ') && name.trim().chars().all(char::is_alphanumeric)
    });
    if let Some(word) = text.split(|c| !is_name_char(c)).find(is_epsilon) {
        Some(WarningKind::EpsilonSpeltOut { word: word.into() })
    } else if let Some(word) = [" U ", " or "].into_iter().find(|word| text.contains(word)) {
        Some(WarningKind::UnionSpeltOut { word: word.trim().into() })
    } else {
        let is_wrapped = ['"', '`'].into_iter().any(|sign| {
            text.len() > 2 && text.starts_with(sign) && text.ends_with(sign) && !text.contains('[')
        });
        (has_name_first || is_wrapped || text.contains(" # ")).then_some(WarningKind::ProseInRegex)
    }
}

pub(super) fn for_text(text: &str, notation: &Notation) -> Option<WarningKind> {
    if notation.syntax == Syntax::Unix {
        return None;
    }
    let mut lexer = Lexer::new(text, notation);
    let mut tokens = Vec::new();
    while let Some((token, span)) = lexer.next_token().ok()? {
        tokens.push((token, &text[span]));
    }
    let bare = tokens.iter().filter_map(|(token, spelling)| {
        if let Token::Char(c) = token { only_char(spelling).and(Some(*c)) } else { None }
    });
    if let Some(hint) = lookalike(bare).or_else(|| prose(text, notation)) {
        return Some(hint);
    }
    let uses = |test: &dyn Fn(&str) -> bool| tokens.iter().any(|(_, spelling)| test(spelling));
    if notation.syntax == Syntax::Textbook
        || uses(&|s| s == "?" || s.starts_with(['[', '{']) || matches!(s, "letter" | "digit"))
    {
        return None;
    }
    // In a textbook regex, each of these signs has an operand on both sides.
    let always_infix = |sign: &str| {
        let infix = |index: usize| {
            index > 0
                && !matches!(tokens[index - 1].0, Token::Open | Token::Union)
                && tokens.get(index + 1).is_some_and(|next| next.0.starts_operand())
        };
        uses(&|s| s == sign) && (0..tokens.len()).filter(|&i| tokens[i].1 == sign).all(infix)
    };
    if always_infix("+") && !uses(&|s| s == "|" || s == "∪") {
        Some(WarningKind::PlusMayBeUnion)
    } else if always_infix(".") {
        Some(WarningKind::DotMayBeCatenation)
    } else {
        None
    }
}
