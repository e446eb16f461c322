//! The dots in a declared list, as in `0, 1, …, 9` and `q0...q5`.

use std::borrow::Cow;

use crate::text::only_char;
use crate::{Error, Result, plain};

const DOTS: [&str; 4] = ["...", "..", "…", "⋯"];
/// In a whole file, so that a short one cannot ask for much.
const MOST_FILLED_IN: usize = 100_000;

#[derive(Default)]
pub(super) struct Dots {
    filled_in: usize,
}

impl Dots {
    /// The members, with those that the dots stand for.
    pub(super) fn filled_in<'a>(
        &mut self,
        members: &[&'a str],
        line: usize,
    ) -> Result<Vec<Cow<'a, str>>> {
        let mut parts = Vec::new();
        for &member in members {
            match split_at_dots(member) {
                Some(three) => parts.extend(three.into_iter().filter(|part| !part.is_empty())),
                None => parts.push(member),
            }
        }
        let mut all: Vec<Cow<str>> = Vec::new();
        for (place, &part) in parts.iter().enumerate() {
            if !DOTS.contains(&part) {
                all.push(part.into());
                continue;
            }
            let room = MOST_FILLED_IN - self.filled_in;
            let Some(skipped) =
                parts.get(place + 1).and_then(|last| run(&parts[..place], last, room))
            else {
                return Err(Error::at(
                    line,
                    "what the dots stand for is not clear: list every member",
                ));
            };
            self.filled_in += skipped.len();
            all.extend(skipped.into_iter().map(Cow::from));
        }
        Ok(all)
    }
}

/// `q0...q5` as three parts. A name that only happens to hold dots stays whole.
fn split_at_dots(member: &str) -> Option<[&str; 3]> {
    if !member.contains(['.', '…', '⋯']) || member.starts_with(['"', '[']) {
        return None;
    }
    let dots = DOTS.into_iter().find(|dots| member.contains(dots))?;
    let (low, high) = member.split_once(dots)?;
    let is_end = |end: &str| end.is_empty() || only_char(end).is_some() || numbered(end).is_some();
    let is_run = is_end(low) && is_end(high);
    is_run.then_some([low, dots, high])
}

/// What lies between the members before the dots and the one after them.
fn run(before: &[&str], last: &str, room: usize) -> Option<Vec<String>> {
    let (first, earlier) = before.split_last()?;
    let (Some((stem, low)), Some((last_stem, high))) = (numbered(first), numbered(last)) else {
        let (low, high) = plain::range(only_char(first)?, only_char(last)?)?;
        let letters: Vec<String> = (low..high).skip(1).map(String::from).collect();
        return (letters.len() <= room).then_some(letters);
    };
    // `0, 2, …, 8` goes in twos.
    let step = match earlier.last().and_then(|name| numbered(name)) {
        Some((earlier_stem, number)) if earlier_stem == stem => low.checked_sub(number)?,
        _ => 1,
    };
    let span = high.checked_sub(low)?;
    if stem != last_stem || step == 0 || span % step != 0 || span / step > room {
        return None;
    }
    Some((low..high).step_by(step).skip(1).map(|number| format!("{stem}{number}")).collect())
}

/// `q12` is `q` and 12.
fn numbered(name: &str) -> Option<(String, usize)> {
    const LONGEST: usize = 40;
    let name = plain::without_subscripts(name);
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = name[stem.len()..].parse().ok()?;
    (stem.len() <= LONGEST).then(|| (stem.into(), number))
}
