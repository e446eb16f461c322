//! Regular expressions: three notations in, one tree, and the same three out.
//!
//! ```
//! use fsm_engine::regex::{Notation, Regex, Syntax};
//! let regex = Regex::parse("(0+1)*1", &Notation::new(Syntax::Textbook))?;
//! assert_eq!(regex.print(&Notation::default())?, "(0|1)*1");
//! # Ok::<(), fsm_engine::Error>(())
//! ```

mod code;
mod expand;
mod hints;
mod parse;
mod print;
mod token;
mod tree;
mod unix;

use crate::{Error, Limit, Result, Warning, limits};

pub use expand::{Expansion, ExpansionEvent};
pub use tree::{ClassId, Node, NodeId, Regex};

/// A way of writing regexes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// `|` is union and `+` repeats; with sets, powers and names.
    #[default]
    Lecture,
    /// `+` is union, as in JFLAP, Forlan and Hopcroft.
    Textbook,
    /// As the `regex-syntax` crate reads it.
    Unix,
}

/// A [`Syntax`] with named definitions.
#[derive(Clone, Debug, Default)]
pub struct Notation {
    syntax: Syntax,
    definitions: Vec<(String, Regex)>,
}

impl Notation {
    /// The syntax, with no definitions of one's own.
    pub fn new(syntax: Syntax) -> Self {
        Notation { syntax, definitions: Vec::new() }
    }

    /// Its syntax.
    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// Lets `name` stand for a regex, which may use the names defined before it.
    pub fn define(&mut self, name: &str, regex: &str) -> Result<()> {
        if self.syntax == Syntax::Unix {
            return Err(Error::Invalid("the unix notation has no named definitions".into()));
        }
        if name.is_empty() || !name.chars().all(token::is_name_char) {
            return Err(Error::Invalid(format!(
                "`{name}` cannot be a name: use only letters and _"
            )));
        }
        self.definitions.push((name.into(), Regex::parse(regex, self)?));
        Ok(())
    }

    fn definition(&self, name: &str) -> Option<&Regex> {
        self.definitions.iter().rev().find(|entry| entry.0 == name).map(|entry| &entry.1)
    }

    /// A warning, when the text reads in this notation but looks written in another.
    pub fn warning(&self, text: &str) -> Option<Warning> {
        hints::for_text(text, self).map(|kind| Warning::new(None, kind))
    }

    /// The text of [`warning`](Self::warning), which is one line.
    pub fn hint(&self, text: &str) -> Option<String> {
        self.warning(text).map(|warning| warning.to_string())
    }
}

impl Regex {
    /// Reads a regex.
    pub fn parse(text: &str, notation: &Notation) -> Result<Regex> {
        if text.len() > limits::REGEX_BYTES {
            return Err(Limit::RegexBytes.into());
        }
        match notation.syntax {
            Syntax::Unix => unix::parse(text),
            Syntax::Lecture if code::looks_like_code(text, notation) => code::parse(text),
            _ => parse::parse(text, notation),
        }
    }
}

/// Reads the `lecture` notation.
impl std::str::FromStr for Regex {
    type Err = Error;

    fn from_str(text: &str) -> Result<Regex> {
        Regex::parse(text, &Notation::default())
    }
}
