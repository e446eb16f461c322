//! A regex in a file: one line, after any lines of the form `let NAME = REGEX`.

use super::{Content, ReadOptions, Reading};
use crate::regex::Regex;
use crate::{Error, Result};

fn definition(line: &str) -> Option<(&str, &str)> {
    line.strip_prefix("let ")?.split_once('=').map(|(name, regex)| (name.trim(), regex.trim()))
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty())
}

pub(super) fn recognises(text: &str) -> bool {
    lines(text).filter(|(_, line)| definition(line).is_none()).take(2).count() == 1
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    let (mut notation, mut lines) = (options.notation.clone(), lines(text).peekable());
    while let Some((number, line)) = lines.next() {
        match (definition(line), lines.peek()) {
            (Some((name, regex)), Some(_)) => on_line(number, notation.define(name, regex))?,
            (_, Some((next, _))) => {
                return Err(Error::at(
                    *next,
                    "a file holds one regex, on one line, and this is a second",
                ));
            }
            (_, None) => {
                let regex = Regex::parse(line, &notation)?;
                return Ok((
                    Content::Regex(regex, line.into()),
                    notation.warning(line).into_iter().collect(),
                ));
            }
        }
    }
    Err(Error::file("the file is empty"))
}

fn on_line(number: usize, result: Result<()>) -> Result<()> {
    result.map_err(|error| match error {
        Error::Syntax(fault) => {
            Error::at(number, format!("{}: {}", fault.cause(), fault.suggestion()))
        }
        other => Error::at(number, other.to_string()),
    })
}
