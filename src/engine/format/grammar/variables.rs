//! A grammar's variables, and the ways in which each may be typed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::tokens::{Kind, Token};
use crate::plain;

/// A longer name goes in angle brackets. This bounds the search for a name inside `abA`.
pub(super) const LONGEST_BARE_NAME: usize = 40;
const PRIMES: [char; 3] = ['\'', '′', '’'];

pub(super) fn as_subscript(digits: &str) -> String {
    digits.bytes().filter_map(|digit| ('₀'..='₉').nth(usize::from(digit - b'0'))).collect()
}

/// A bare name in three parts: `q_{12}'` has the stem q, the number 12 and one prime.
struct Parts<'a> {
    stem: &'a str,
    number: String,
    primes: String,
}

impl<'a> Parts<'a> {
    fn of(typed: &'a str) -> Self {
        let unprimed = typed.trim_end_matches(PRIMES);
        let primes = "'".repeat(typed[unprimed.len()..].chars().count());
        let stem = unprimed.trim_end_matches(is_of_a_number);
        let mut number = plain::without_subscripts(&unprimed[stem.len()..]).into_owned();
        number.retain(|c| c.is_ascii_digit());
        Parts { stem: if number.is_empty() { unprimed } else { stem }, number, primes }
    }

    fn name(&self) -> String {
        [self.stem, &self.number, &self.primes].concat()
    }
}

fn is_of_a_number(c: char) -> bool {
    c.is_ascii_digit() || ('₀'..='₉').contains(&c) || "_{}".contains(c)
}

/// As `S`, `A1` and `S'` are.
pub(super) fn is_lettered(typed: &str) -> bool {
    matches!(Parts::of(typed).stem.as_bytes(), [letter] if letter.is_ascii_uppercase())
}

/// As `q0` is.
pub(super) fn is_numbered(typed: &str) -> bool {
    !Parts::of(typed).number.is_empty()
}

/// The name of the variable that these tokens are, if they are one.
pub(super) fn name_on_the_left(left: &[Token]) -> Option<String> {
    match left {
        [Token { kind: Kind::Bracketed(name), .. }] => Some(name.clone()),
        [Token { kind: Kind::Bare, text, .. }] if is_bare_name(text) => Some(bare_name(text)),
        _ => None,
    }
}

pub(super) fn bare_name(typed: &str) -> String {
    Parts::of(typed).name()
}

fn is_bare_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() && plain::sign(c) != 'ε')
        && text.len() <= LONGEST_BARE_NAME
        && text.chars().all(|c| c.is_alphanumeric() || is_of_a_number(c) || PRIMES.contains(&c))
}

/// The variables that were typed without brackets, and so must be looked for among the terminals.
#[derive(Default)]
pub(super) struct BareNames {
    /// From each way to type a variable, to its name.
    spellings: FxHashMap<String, String>,
    first_letters: FxHashSet<char>,
    /// The q of `q0`.
    numbered_stems: FxHashSet<String>,
}

impl BareNames {
    pub fn new(typed: &[&str]) -> Self {
        let mut names = BareNames::default();
        let as_typed: FxHashSet<&str> = typed.iter().copied().collect();
        for &typed in typed {
            let parts = Parts::of(typed);
            let Parts { stem, number, primes } = &parts;
            let mut spellings = vec![typed.to_string()];
            // Beside the variables S and S₁, `S1` is S and a terminal.
            if number.is_empty() || !as_typed.contains(stem) {
                spellings.push(parts.name());
            }
            if !number.is_empty() {
                let lowered =
                    [as_subscript(number), format!("_{number}"), format!("_{{{number}}}")];
                spellings.extend(lowered.map(|number| [stem, &*number, primes].concat()));
                names.numbered_stems.insert(stem.to_string());
            }
            names.first_letters.extend(typed.chars().next());
            names.spellings.extend(spellings.into_iter().map(|typed| (typed, parts.name())));
        }
        names
    }

    pub fn is_empty(&self) -> bool {
        self.spellings.is_empty()
    }

    /// The name and the length of each variable that the text starts with, longest first.
    pub fn at_start_of<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (&'a str, usize)> {
        let may_be_one = text.starts_with(|c| self.first_letters.contains(&c));
        let longest = if may_be_one { text.len().min(2 * LONGEST_BARE_NAME) } else { 0 };
        (1..=longest)
            .rev()
            .filter_map(|length| Some((self.spellings.get(text.get(..length)?)?.as_str(), length)))
    }

    /// The length of what is shaped like a variable at the start of the text: a capital with any
    /// number and primes, or `q7` where `q0` is a variable.
    pub fn length_of_stranger(&self, text: &str) -> Option<usize> {
        let first = text.chars().next()?;
        let (stem, rest) = text.split_at(first.len_utf8());
        let is_capital = first.is_ascii_uppercase() && !self.is_empty();
        if !is_capital && !self.numbered_stems.contains(stem) {
            return None;
        }
        let after_number = rest.trim_start_matches(is_of_a_number);
        let has_number = after_number.len() < rest.len();
        (is_capital || has_number)
            .then(|| text.len() - after_number.trim_start_matches(PRIMES).len())
    }
}

/// Whether the text after a variable makes another name of it, as a prime or a subscript does.
pub(super) fn prolongs_a_name(rest: &str) -> bool {
    rest.starts_with(|c: char| PRIMES.contains(&c) || ('₀'..='₉').contains(&c))
}
