//! The words of the `lecture` and `textbook` notations.

use std::ops::Range;

use super::tree::Regex;
use crate::CharClass;

#[derive(Debug)]
pub(super) enum Token<'a> {
    Char(char),
    Quoted(String),
    Class(CharClass),
    Defined(&'a Regex),
    Epsilon,
    Empty,
    Union,
    Concat,
    Star,
    Plus,
    Optional,
    Repeat {
        min: u32,
        max: Option<u32>,
    },
    Open,
    /// `not(`
    OpenNot,
    Close,
    StartAnchor,
    EndAnchor,
}

impl Token<'_> {
    pub fn exactly(times: u32) -> Self {
        Token::Repeat { min: times, max: Some(times) }
    }

    pub fn starts_operand(&self) -> bool {
        use Token::*;
        matches!(
            self,
            Char(_) | Quoted(_) | Class(_) | Defined(_) | Epsilon | Empty | Open | OpenNot
        )
    }
}

/// A token, and the bytes of the text that spell it.
pub(super) struct Spanned<'a> {
    pub token: Token<'a>,
    pub span: Range<usize>,
}
