//! Breaking a line of text into rows.

use unicode_width::UnicodeWidthChar;

use super::canvas::width;
use crate::scene::{Link, Span, Text, Tone, plain};
use crate::text::glyphs::Glyphs;

struct Letter {
    glyph: char,
    tone: Tone,
    link: Option<Link>,
}

/// Breaks at spaces where it can. Rows after the first are indented by `indent`.
pub fn wrap(text: &[Span], room: usize, indent: usize, glyphs: Glyphs) -> Vec<Text> {
    if width(text, glyphs) <= room {
        return vec![text.to_vec()];
    }
    let letters = letters_of(text, glyphs);
    let can_indent = room >= 2 * indent;
    let mut rows = Vec::new();
    let mut rest = letters.as_slice();
    while !rest.is_empty() {
        let margin = if can_indent && !rows.is_empty() { indent } else { 0 };
        let (row, after) = split_off_row(rest, room - margin);
        rows.push(text_of(row, margin));
        rest = after;
    }
    rows
}

/// Plain text, each of its lines wrapped.
pub fn wrap_plain<'a>(
    lines: impl IntoIterator<Item = &'a str>,
    room: usize,
    glyphs: Glyphs,
) -> Vec<Text> {
    lines.into_iter().flat_map(|line| wrap(&[plain(line)], room, 0, glyphs)).collect()
}

fn letters_of(text: &[Span], glyphs: Glyphs) -> Vec<Letter> {
    let mut letters = Vec::new();
    for span in text {
        for glyph in glyphs.spell(&span.text).chars() {
            letters.push(Letter { glyph, tone: span.tone, link: span.link });
        }
    }
    letters
}

fn text_of(row: &[Letter], margin: usize) -> Text {
    let mut text = vec![plain(" ".repeat(margin))];
    for run in row.chunk_by(|left, right| (left.tone, left.link) == (right.tone, right.link)) {
        let spelled: String = run.iter().map(|letter| letter.glyph).collect();
        text.push(Span { text: spelled, tone: run[0].tone, link: run[0].link });
    }
    text
}

/// The first row and the rest. A space at the break belongs to neither.
fn split_off_row(letters: &[Letter], room: usize) -> (&[Letter], &[Letter]) {
    // At least one, or wrapping would never end.
    let fitting = count_fitting(letters, room).max(1);
    let overfull_row = letters.get(..=fitting);
    match overfull_row.and_then(best_break) {
        Some(space) => (&letters[..space], &letters[space + 1..]),
        None => letters.split_at(fitting),
    }
}

fn count_fitting(letters: &[Letter], room: usize) -> usize {
    let mut used = 0;
    for (index, letter) in letters.iter().enumerate() {
        used += letter.glyph.width().unwrap_or(0);
        if used > room {
            return index;
        }
    }
    letters.len()
}

/// The last space in the second half of an overfull row, and before a set that it would cut in two.
fn best_break(row: &[Letter]) -> Option<usize> {
    let middle = (row.len() - 1) / 2;
    let last_space_before = |end: usize| {
        let space = row[..end].iter().rposition(|letter| letter.glyph == ' ')?;
        (space > middle).then_some(space)
    };
    let space = last_space_before(row.len())?;
    let last_brace = row[..space].iter().rposition(|letter| matches!(letter.glyph, '{' | '}'));
    if let Some(brace) = last_brace
        && row[brace].glyph == '{'
        && let Some(before_set) = last_space_before(brace)
    {
        return Some(before_set);
    }
    Some(space)
}
