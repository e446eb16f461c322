//! A file's lines, tidied so that each can be parsed alone.

use super::keys::{entry, key_of};
use super::latex;
use super::parse::{parse_line, tuple_parts};
use super::statement::{Key, Statement};
use super::unkeyed;
use crate::format::quoting::{bare_chars, members, quote};

pub(super) struct Line {
    pub number: usize,
    pub text: String,
    pub is_indented: bool,
}

/// The lines that say something, without their comments.
pub(super) fn tidy_lines(text: &str) -> Vec<Line> {
    let mut lines = joined_lines(text);
    let is_keyed = lines.iter().any(|line| has_start_key(&line.text));
    if !is_keyed && !lines.iter().any(|line| gives_the_start(&line.text)) {
        unkeyed::add_keys(&mut lines);
    }
    if lines.iter().any(|line| starts_from_a_set(&line.text)) {
        for line in &mut lines {
            if key_of(&line.text) != Some(Key::Alphabet) {
                line.text = with_sets_quoted(&line.text);
            }
        }
    }
    lines
}

fn has_start_key(line: &str) -> bool {
    line.contains([':', '=']) && key_of(line) == Some(Key::Start)
}

/// Among other declarations on one line, or in a tuple.
fn gives_the_start(line: &str) -> bool {
    let is_start = |s: &Statement| matches!(s, Statement::Declare { key: Key::Start, .. });
    line.contains([':', '=', '{']) && parse_line(line).is_ok_and(|all| all.iter().any(is_start))
}

/// Without its comment, and without a bullet or a list number.
pub(in crate::format) fn without_decoration(line: &str) -> &str {
    let line = without_comment(line).trim();
    match line.split_once(char::is_whitespace) {
        Some((first, rest)) if is_bullet(first) => rest.trim_start(),
        _ => line,
    }
}

fn without_comment(line: &str) -> &str {
    if !line.contains(['#', '/']) {
        return line;
    }
    for (at, c) in bare_chars(line) {
        let (before, rest) = line.split_at(at);
        let has_sign = c == '#' || rest.starts_with("// ") || (at == 0 && rest.starts_with("//"));
        if has_sign && (at == 0 || before.ends_with(char::is_whitespace)) {
            return before;
        }
    }
    line
}

fn is_bullet(word: &str) -> bool {
    let is_number =
        word.strip_suffix(['.', ')']).is_some_and(|digits| digits.parse::<u32>().is_ok());
    is_number || matches!(word, "-" | "–" | "•" | "*")
}

/// A set that runs over several lines is made one line.
fn joined_lines(text: &str) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    let mut set_is_open = false;
    let mut add = |number: usize, line: &str| {
        let is_indented = line.starts_with([' ', '\t']);
        let line = without_decoration(line);
        if line.is_empty() || line.starts_with("```") {
            return;
        }
        if set_is_open && let Some(unfinished) = lines.last_mut() {
            unfinished.text.push(' ');
            unfinished.text += line;
            set_is_open = !line.contains('}');
        } else {
            lines.push(Line { number, text: line.into(), is_indented });
            set_is_open = leaves_a_set_open(line);
        }
    };
    let is_latex = latex::is_used_in(text);
    for (number, line) in (1..).zip(text.lines()) {
        if is_latex {
            latex::typeset_line(line).iter().for_each(|row| add(number, row));
        } else {
            add(number, line);
        }
    }
    lines
}

fn leaves_a_set_open(line: &str) -> bool {
    if !line.contains('{') || key_of(line).is_none() {
        return false;
    }
    entry(line).is_some_and(|entry| entry.value.starts_with('{') && !entry.value.contains('}'))
}

/// Whether this is a move from a set, as in `{p} a {p, q}`: a subset construction written out.
fn starts_from_a_set(line: &str) -> bool {
    let openings = ["δ(", "delta(", "("];
    let opened = openings.iter().find_map(|opening| line.strip_prefix(opening)).unwrap_or(line);
    let Some(inside) = opened.strip_prefix('{') else { return false };
    let Some((set, rest)) = inside.split_once('}') else { return false };
    !set.contains('(') && rest.len() > 2 && tuple_parts(line).is_none()
}

/// The line with every innermost set in quotes, which makes each one state's name.
fn with_sets_quoted(line: &str) -> String {
    let mut out = String::new();
    let mut copied = 0;
    let mut opened_at = None;
    for (at, c) in bare_chars(line) {
        let start = match (c, opened_at) {
            ('}', Some(start)) => start,
            ('∅', None) => at,
            ('{', _) => {
                opened_at = Some(at);
                continue;
            }
            // Braces round tuples hold transitions, and name no state.
            ('(', _) => {
                opened_at = None;
                continue;
            }
            _ => continue,
        };
        let end = at + c.len_utf8();
        out += &line[copied..start];
        out += &quote(&set_name(&line[start..end]), "");
        copied = end;
        opened_at = None;
    }
    out += &line[copied..];
    out
}

/// One spelling for a set, whatever its order and spacing.
fn set_name(set: &str) -> String {
    let mut names = members(set);
    names.sort_unstable();
    if names.is_empty() { "∅".into() } else { format!("{{{}}}", names.join(",")) }
}
