//! Lines written in LaTeX, such as `\delta(q_0, a) &= \{q_1\} \\`, made plain.

use super::keys::{entry, key_of};
use super::statement::Key;
use crate::format::quoting::{bare_chars, members};
use crate::plain;

/// Commands whose whole line says nothing of the machine.
const PREAMBLE: &str = "documentclass usepackage title author date maketitle newcommand section \
    subsection subsubsection";
/// Commands that only lay the page out. An argument that touches one goes with it.
const LAYOUT: &str = "begin end label item noindent centering nonumber notag hline quad qquad \
    hspace vspace newline par medskip bigskip smallskip";

/// Whether the file uses LaTeX. A sign that the alphabet declares is a symbol, and no evidence.
pub(in crate::format) fn is_used_in(text: &str) -> bool {
    if !text.contains('$') && !text.contains('\\') {
        return false;
    }
    let alphabet = text.lines().find(|line| key_of(line) == Some(Key::Alphabet));
    let symbols = alphabet.and_then(entry).map(|entry| members(entry.value)).unwrap_or_default();
    let declares_a_sign = symbols.iter().any(|s| ["$", r#""$""#, r"\", r#""\\""#].contains(s));
    let uses_latex = |line: &str| has_latex(super::lines::without_decoration(line));
    !declares_a_sign && text.lines().any(uses_latex)
}

fn has_latex(line: &str) -> bool {
    let mut is_in_formula = false;
    for (at, c) in bare_chars(line).filter(|&(_, c)| c == '$' || c == '\\') {
        let (before, after) = (&line[..at], &line[at + 1..]);
        if c == '\\' {
            let name = command_name(after);
            let is_known = name.len() > 1 && (plain::command(after).is_some() || is_layout(name));
            if is_known || name == "xrightarrow" || (after.starts_with('{') && after.len() > 2) {
                return true;
            }
        } else if !is_in_formula {
            is_in_formula = !before.ends_with(char::is_alphanumeric)
                && after.starts_with(char::is_alphanumeric);
        } else if before.ends_with(|c: char| c.is_alphanumeric() || "})".contains(c)) {
            return true;
        }
    }
    false
}

fn command_name(after_backslash: &str) -> &str {
    &after_backslash[..after_backslash.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

fn is_layout(name: &str) -> bool {
    LAYOUT.split_whitespace().any(|command| command == name)
}

/// The plain lines that one line of such a file makes.
pub(in crate::format) fn typeset_line(line: &str) -> Vec<String> {
    let line = line.trim();
    let opening = line.strip_prefix('\\').map(command_name);
    if line.starts_with('%') || PREAMBLE.split_whitespace().any(|name| Some(name) == opening) {
        return Vec::new();
    }
    if !has_latex(line) && !line.contains("&=") && !line.ends_with(r"\\") && line.len() > 2 {
        return vec![without_underscores(line)];
    }
    let line = line.split_once(" %").map_or(line, |(before, _)| before);
    line.split(r"\\").map(|row| plain::typeset(&without_layout(row))).collect()
}

/// `q_0` must be the same state on a plain line as in a formula.
fn without_underscores(line: &str) -> String {
    let mut plain = String::new();
    let mut copied = 0;
    for (at, _) in bare_chars(line).filter(|&(_, c)| c == '_') {
        let is_in_a_key = line[at + 1..].starts_with("state") || line[at + 1..].starts_with("sym");
        if line[..at].ends_with(char::is_alphanumeric) && !is_in_a_key {
            plain += &line[copied..at];
            copied = at + 1;
        }
    }
    plain + &line[copied..]
}

fn without_layout(row: &str) -> String {
    let mut plain = String::new();
    // As in `\\[2pt]`.
    let mut rest = without_argument(row, '[', ']');
    while let Some(at) = rest.find(['\\', '&']) {
        plain += &rest[..at];
        let is_tab = rest[at..].starts_with('&');
        rest = &rest[at + 1..];
        let name = command_name(rest);
        if is_tab {
            plain.push(' ');
        } else if is_layout(name) {
            plain.push(' ');
            rest = without_argument(&rest[name.len()..], '{', '}');
            // An array has its columns as a second argument.
            rest = without_argument(rest, '{', '}');
        } else if let Some((label, after)) = arrow_label(rest) {
            plain.extend([" -", label, "→ "]);
            rest = after;
        } else if let Some(after) = rest.strip_prefix('&') {
            plain.push('&');
            rest = after;
        } else {
            plain.push('\\');
        }
    }
    plain + rest
}

fn without_argument(text: &str, open: char, close: char) -> &str {
    argument(text, open, close).map_or(text, |(_, after)| after)
}

/// The label of `\xrightarrow{a}`, and the text after it.
fn arrow_label(after_backslash: &str) -> Option<(&str, &str)> {
    argument(after_backslash.strip_prefix("xrightarrow")?, '{', '}')
}

/// What stands in the brackets that open the text, and what follows them.
fn argument(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    const LONGEST: usize = 100;
    let text = text.strip_prefix(open)?;
    let mut depth = 1;
    let (end, _) = text.char_indices().take(LONGEST).find(|&(_, c)| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    })?;
    Some((&text[..end], &text[end + 1..]))
}
