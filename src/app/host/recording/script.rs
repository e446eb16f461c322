//! Key scripts: `right*5 m type:S2 enter wait:2 caption:"Now backtrack"`.

use anyhow::{Context, Result, anyhow, ensure};
use crossterm::event::KeyEvent;

use crate::ui::parse_key;

const MOST_REPEATS: usize = 10_000_000;
const LONGEST_WAIT: f64 = 3600.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Cue {
    Press(KeyEvent, usize),
    Type(String),
    Wait(f64),
    /// An empty one clears the last.
    Caption(String),
}

/// The first word and the rest. After `type:` or `caption:`, double quotes keep spaces in.
fn first_word(text: &str) -> Result<(String, &str)> {
    let prefix = ["type:", "caption:"]
        .into_iter()
        .find(|prefix| text.strip_prefix(prefix).is_some_and(|rest| rest.starts_with('"')));
    let Some(prefix) = prefix else {
        let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        return Ok((word.into(), rest));
    };
    let mut strings =
        serde_json::Deserializer::from_str(&text[prefix.len()..]).into_iter::<String>();
    let quoted = strings.next().and_then(Result::ok).with_context(|| {
        format!("the quote after {prefix} is never closed, or has a bad escape")
    })?;
    Ok((format!("{prefix}{quoted}"), &text[prefix.len() + strings.byte_offset()..]))
}

fn cue(word: &str) -> Result<Cue> {
    if let Some(text) = word.strip_prefix("type:") {
        return Ok(Cue::Type(text.into()));
    }
    if let Some(text) = word.strip_prefix("caption:") {
        return Ok(Cue::Caption(text.into()));
    }
    if let Some(seconds) = word.strip_prefix("wait:") {
        let seconds = seconds.parse().ok().filter(|seconds| (0.0..=LONGEST_WAIT).contains(seconds));
        return seconds
            .map(Cue::Wait)
            .with_context(|| format!("`{word}` needs a number of seconds from 0 to 3600"));
    }
    let repeated = word
        .rsplit_once('*')
        .filter(|(name, _)| !name.is_empty())
        .and_then(|(name, times)| Some((name, times.parse().ok()?)));
    let (name, times) = repeated.unwrap_or((word, 1));
    ensure!(times <= MOST_REPEATS, "`{word}` repeats more than the limit of 10,000,000 times");
    let known = "right, left, up, down, home, end, pageup, pagedown, tab, shift-tab, enter, esc, space, backspace, delete, ctrl-u, one character, KEY*5, type:TEXT, wait:SECONDS or caption:TEXT";
    parse_key(name)
        .map(|key| Cue::Press(key, times))
        .ok_or_else(|| anyhow!("`{name}` is no key. Use {known}"))
}

pub fn parse_keys(text: &str) -> Result<Vec<Cue>> {
    let (mut cues, mut rest) = (Vec::new(), text.trim_start());
    while !rest.is_empty() {
        let place = format!("word {}", cues.len() + 1);
        let (word, after) = first_word(rest).context(place.clone())?;
        cues.push(cue(&word).context(place)?);
        rest = after.trim_start();
    }
    Ok(cues)
}

/// In a file, a line that starts with `#` is a comment, and one that starts `caption: ` is all caption.
pub fn parse_script(text: &str) -> Result<Vec<Cue>> {
    let mut cues = Vec::new();
    for (number, line) in
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.starts_with('#'))
    {
        match line.strip_prefix("caption: ") {
            Some(caption) => cues.push(Cue::Caption(caption.trim().into())),
            None => cues.extend(parse_keys(line).with_context(|| format!("line {number}"))?),
        }
    }
    Ok(cues)
}
