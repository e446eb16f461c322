//! What kind of text this is. Each kind needs evidence of its own: none is the last guess left.

use std::borrow::Cow;

use super::kind::Format;
use super::{dot, forlan, fsm, jflap, json, mermaid, regex_file, table, tikz};
use crate::{Error, Result, plain};

const LINES_SAMPLED: usize = 40;

/// The kinds of machine in a text, of which a sheet or a page of notes may mix several. `named` is
/// the format that the file's ending or the caller gives.
pub(super) fn kinds(text: &str, named: Option<Format>) -> Result<Vec<Format>> {
    match named {
        None | Some(Format::Markdown) => {}
        Some(Format::Fsm | Format::Table | Format::Csv) if jflap::recognises(text) => {}
        Some(format) => return Ok(vec![format]),
    }
    if named.is_none() || text.trim_start().starts_with("<?xml") {
        // XML is no part of any page.
        if jflap::recognises(text) {
            return Ok(vec![Format::Jflap]);
        }
    }

    let mut pictures = Vec::new();
    if mermaid::recognises(text) {
        pictures.push(Format::Mermaid);
    }
    if tikz::recognises(text) {
        pictures.push(Format::Tikz);
    }
    if fenced_graphviz(text).is_some() {
        pictures.push(Format::Dot);
    }
    if !pictures.is_empty() {
        pictures.extend(table::recognises(text).then_some(named.unwrap_or(Format::Table)));
        return Ok(pictures);
    }
    match only_kind(text) {
        Some(Format::Table) => Ok(vec![named.unwrap_or(Format::Table)]),
        Some(format) => Ok(vec![format]),
        None => Err(Error::file(what_it_is(text))),
    }
}

/// Whether a text may yet be a grammar, if it cannot be read as these kinds. Pictures have arrows
/// of their own, and most endings leave no doubt.
pub(super) fn may_be_grammar(kinds: &[Format], named: Option<Format>) -> bool {
    matches!(named, None | Some(Format::Fsm | Format::Markdown))
        && !kinds.iter().any(|kind| matches!(kind, Format::Dot | Format::Tikz | Format::Mermaid))
}

fn only_kind(text: &str) -> Option<Format> {
    if json::recognises(text) {
        Some(Format::Json)
    } else if forlan::recognises(text) {
        Some(Format::Forlan)
    } else if dot::recognises(text) {
        Some(Format::Dot)
    } else if fsm::recognises(text) && !(has_table_heading(text) && table::recognises(text)) {
        Some(Format::Fsm)
    } else if has_start_marker(text) || table::recognises(text) {
        Some(Format::Table)
    } else {
        regex_file::recognises(text).then_some(Format::Regex)
    }
}

/// Only a table has a line that starts with an arrow, under another.
fn has_start_marker(text: &str) -> bool {
    let rows = text.trim_start().lines().skip(1).take(LINES_SAMPLED);
    rows.map(|line| line.trim_start_matches(['|', ' ', '*', '"']))
        .any(|row| row.starts_with('→') || row.starts_with("->"))
}

/// Under `start: p`, the rows of a table with two symbols could pass for moves. Its heading tells.
fn has_table_heading(text: &str) -> bool {
    text.lines().take(LINES_SAMPLED).any(|line| {
        let first_cell = line.trim().split([',', ';', '\t', ' ']).next().unwrap_or("");
        let is_heading = first_cell.eq_ignore_ascii_case("state") && !line.contains([':', '=']);
        is_heading || line.trim_start().starts_with('|')
    })
}

/// What a reader should see of the text. Lines keep their numbers.
pub(super) fn part_for(format: Format, text: &str) -> Cow<'_, str> {
    match format {
        Format::Dot => fenced_graphviz(text).map_or(text.into(), Cow::Owned),
        _ => text.into(),
    }
}

/// A Markdown page with all but its blocks of Graphviz blanked out, if it has any.
fn fenced_graphviz(text: &str) -> Option<String> {
    if !text.contains("\n```") || dot::recognises(text) {
        return None;
    }
    let mut kept = String::new();
    for (place, piece) in text.split("```").enumerate() {
        // A block's first line names its language.
        let code = piece.find('\n').map_or("", |end| &piece[end..]);
        if place % 2 == 1 && dot::recognises(code) && !mermaid::recognises(code) {
            kept += code;
        } else {
            kept.extend(piece.chars().filter(|&c| c == '\n'));
        }
    }
    (!kept.trim().is_empty()).then_some(kept)
}

/// For a text that holds no machine.
fn what_it_is(text: &str) -> String {
    let filled = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let lines: Vec<&str> = filled.take(LINES_SAMPLED).collect();
    let is_mostly =
        |test: fn(&str) -> bool| 2 * lines.iter().filter(|line| test(line)).count() >= lines.len();

    let what = if text.starts_with("%PDF") {
        "this is a PDF"
    } else if text.starts_with(r"{\rtf") {
        "this is rich text: save it as plain text"
    } else if text.contains(r"\begin{") {
        "this is LaTeX with no transition table and no TikZ automaton in it"
    } else if is_mostly(is_grammar_rule) {
        "a list of moves needs `start:` and `accept:` lines, and a grammar needs a rule that ends \
         a string, such as `A -> ε`"
    } else if is_mostly(|line| line.ends_with([';', '{', '}', ':'])) {
        "this looks like a program"
    } else if is_mostly(plain::is_sentence) {
        "this looks like prose"
    } else {
        "a list of moves needs `start:` and `accept:` lines, a table needs a heading of symbols, \
         and a regex stands alone on one line"
    };
    format!("there is no machine or regex here: {what}")
}

/// `S -> aB | ε`.
fn is_grammar_rule(line: &str) -> bool {
    let Some((left, _)) = ["->", "→", "::="].iter().find_map(|arrow| line.split_once(arrow))
    else {
        return false;
    };
    let left = left.trim();
    left.starts_with(|c: char| c.is_uppercase() || c == '<') && !left.contains([' ', ','])
}
