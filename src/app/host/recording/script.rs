//! Key scripts: `right*5 m type:S2 enter wait:2 caption:"Now backtrack"`.

use anyhow::{Context, Result, bail, ensure};
use ratatui::layout::Position;

use crate::ui::Key;

const MOST_REPEATS: usize = 10_000_000;
const LONGEST_WAIT: f64 = 3600.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Cue {
    Press(Key, usize),
    Click(Position),
    Type(String),
    Wait(f64),
    /// An empty one clears the last.
    Caption(String),
}

const KNOWN_KEYS: &str = "right, left, up, down, home, end, pageup, pagedown, tab, shift-tab, \
    enter, esc, space, backspace, delete, ctrl-u, one character, KEY*5, type:TEXT, wait:SECONDS, \
    click:COLUMN,ROW or caption:TEXT";

/// The first word and the rest. After `type:` or `caption:`, double quotes keep spaces in.
fn first_word(text: &str) -> Result<(String, &str)> {
    for prefix in ["type:", "caption:"] {
        if let Some(rest) = text.strip_prefix(prefix)
            && rest.starts_with('"')
        {
            let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            let Some(Ok(quoted)) = strings.next() else {
                bail!("the quote after {prefix} is never closed, or has a bad escape");
            };
            return Ok((format!("{prefix}{quoted}"), &rest[strings.byte_offset()..]));
        }
    }
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    Ok((word.into(), rest))
}

fn cue(word: &str) -> Result<Cue> {
    if let Some(text) = word.strip_prefix("type:") {
        return Ok(Cue::Type(text.into()));
    }
    if let Some(text) = word.strip_prefix("caption:") {
        return Ok(Cue::Caption(text.into()));
    }
    if let Some(seconds) = word.strip_prefix("wait:") {
        return match seconds.parse() {
            Ok(seconds @ 0.0..=LONGEST_WAIT) => Ok(Cue::Wait(seconds)),
            _ => bail!("`{word}` needs a number of seconds from 0 to 3600"),
        };
    }
    if let Some(place) = word.strip_prefix("click:") {
        let (column, row) = place.split_once(',').unwrap_or_default();
        let (Ok(column), Ok(row)) = (column.parse(), row.parse()) else {
            bail!("`{word}` needs a column and a row, counted from 0, as in click:12,0");
        };
        return Ok(Cue::Click(Position::new(column, row)));
    }
    let (name, times) = name_and_times(word);
    ensure!(times <= MOST_REPEATS, "`{word}` repeats more than the limit of 10,000,000 times");
    let key = Key::named(name).with_context(|| format!("`{name}` is no key. Use {KNOWN_KEYS}"))?;
    Ok(Cue::Press(key, times))
}

/// `right*5`. A star by itself is a key.
fn name_and_times(word: &str) -> (&str, usize) {
    if let Some((name, times)) = word.rsplit_once('*')
        && !name.is_empty()
        && let Ok(times) = times.parse()
    {
        return (name, times);
    }
    (word, 1)
}

pub fn parse_keys(text: &str) -> Result<Vec<Cue>> {
    let mut cues = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let place = || format!("word {}", cues.len() + 1);
        let (word, after) = first_word(rest).with_context(place)?;
        cues.push(cue(&word).with_context(place)?);
        rest = after.trim_start();
    }
    Ok(cues)
}

/// A line that starts with `#` is a comment, and one that starts `caption: ` is all caption.
pub fn parse_script(text: &str) -> Result<Vec<Cue>> {
    let mut cues = Vec::new();
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        if let Some(caption) = line.strip_prefix("caption: ") {
            cues.push(Cue::Caption(caption.trim().into()));
        } else if !line.starts_with('#') {
            cues.extend(parse_keys(line).with_context(|| format!("line {number}"))?);
        }
    }
    Ok(cues)
}
