//! Noticing a regex that was probably written in another notation.

use super::token::{Lexer, Token};
use super::{Notation, Syntax};

pub(super) fn for_text(text: &str, notation: &Notation) -> Option<String> {
    if notation.syntax != Syntax::Lecture {
        return None;
    }
    let mut lexer = Lexer::new(text, notation);
    let mut tokens = Vec::new();
    while let Some((token, span)) = lexer.next_token().ok()? {
        tokens.push((token, &text[span]));
    }
    let uses = |test: &dyn Fn(&str) -> bool| tokens.iter().any(|(_, spelling)| test(spelling));
    if uses(&|s| s == "?" || s.starts_with(['[', '{']) || matches!(s, "letter" | "digit")) {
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
        Some(
            "+ was read as \"one or more\". If you mean union, write | or use --syntax textbook"
                .into(),
        )
    } else if always_infix(".") {
        Some(". was read as \"any symbol\". If you mean catenation, leave it out or use --syntax textbook".into())
    } else {
        None
    }
}
