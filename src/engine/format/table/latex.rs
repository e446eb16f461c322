//! The rows of LaTeX's `tabular` and `array`, wherever in a text they stand.

use std::ops::RangeInclusive;

use super::row::Row;
use crate::plain;

/// Each with the number of arguments that stand before its first cell.
const ENVIRONMENTS: [(&str, usize); 8] = [
    ("{tabular}", 1),
    ("{array}", 1),
    ("{longtable}", 1),
    ("{tblr}", 1),
    ("{NiceTabular}", 1),
    ("{tabular*}", 2),
    ("{tabularx}", 2),
    ("{tabulary}", 2),
];
const MOST_SPANNED: usize = 64;
/// An argument that is longer was never closed.
const LONGEST_ARGUMENT: usize = 400;

pub(super) struct Tabular {
    pub lines: RangeInclusive<usize>,
    pub rows: Vec<Row>,
}

/// One whose `\end` has not come yet.
#[derive(Default)]
struct OpenTabular {
    first_line: usize,
    rows: Vec<Row>,
    cells: Vec<String>,
    cell: String,
    /// Where the row's first cell ends.
    row_line: Option<usize>,
}

impl OpenTabular {
    fn end_cell(&mut self, line: usize) {
        self.row_line.get_or_insert(line);
        let latex = std::mem::take(&mut self.cell);
        self.cells.push(typeset(&latex));
        self.cells.extend((1..span(&latex)).map(|_| String::new()));
    }

    fn end_row(&mut self, line: usize) {
        self.end_cell(line);
        let line = self.row_line.take().unwrap_or(line);
        let row = Row::separated(line, std::mem::take(&mut self.cells));
        if row.width() > 0 {
            self.rows.push(row);
        }
    }

    fn close(mut self, line: usize) -> Tabular {
        self.end_row(line);
        Tabular { lines: self.first_line..=line, rows: self.rows }
    }
}

/// One may stand in another, which then lacks that text.
pub(super) fn tabulars(text: &str) -> Vec<Tabular> {
    let mut closed = Vec::new();
    let mut open: Vec<OpenTabular> = Vec::new();
    let mut line = 1;
    let mut rest = if text.contains(r"\begin") { text } else { "" };
    while !rest.is_empty() {
        let (token, after) = next_token(rest);
        let (source, _) = rest.split_at(rest.len() - after.len());
        match (token, open.last_mut()) {
            (Token::Begin, _) => open.push(OpenTabular { first_line: line, ..Default::default() }),
            (Token::End, _) => closed.extend(open.pop().map(|tabular| tabular.close(line))),
            (Token::EndOfCell, Some(tabular)) => tabular.end_cell(line),
            (Token::EndOfRow, Some(tabular)) => tabular.end_row(line),
            (Token::Text, Some(tabular)) => tabular.cell += source,
            _ => {}
        }
        line += source.matches('\n').count();
        rest = after;
    }
    closed.extend(open.into_iter().map(|tabular| tabular.close(line)));
    closed
}

enum Token {
    Begin,
    End,
    EndOfCell,
    EndOfRow,
    Comment,
    Text,
}

/// With the text after it.
fn next_token(text: &str) -> (Token, &str) {
    let environment = |command: &str| {
        let rest = text.strip_prefix(command)?.trim_start_matches(' ');
        ENVIRONMENTS.iter().find_map(|&(name, count)| Some((rest.strip_prefix(name)?, count)))
    };
    let row_ends = [r"\\", r"\tabularnewline"];
    if let Some((rest, arguments)) = environment(r"\begin") {
        (Token::Begin, after_arguments(rest, arguments))
    } else if let Some((rest, _)) = environment(r"\end") {
        (Token::End, rest)
    } else if let Some(rest) = row_ends.iter().find_map(|end| text.strip_prefix(end)) {
        (Token::EndOfRow, group(rest, '[', ']').map_or(rest, |(_, after)| after))
    } else if let Some(rest) = text.strip_prefix('&') {
        (Token::EndOfCell, rest)
    } else if text.starts_with('%') {
        (Token::Comment, &text[text.find('\n').unwrap_or(text.len())..])
    } else {
        // A backslash takes the next character with it, so that `\&` ends no cell.
        let count = if text.starts_with('\\') { 2 } else { 1 };
        (Token::Text, &text[text.chars().take(count).map(char::len_utf8).sum()..])
    }
}

/// What is in the brackets that the text starts with, and what follows them.
fn group(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let text = text.strip_prefix(open)?;
    let mut depth = 0;
    for (at, c) in text.char_indices().take(LONGEST_ARGUMENT) {
        if c == close && depth == 0 {
            return Some((&text[..at], &text[at + 1..]));
        }
        depth += i32::from(c == open) - i32::from(c == close);
    }
    None
}

/// Passes over so many arguments, and any optional ones before them.
fn after_arguments(mut text: &str, count: usize) -> &str {
    for _ in 0..count {
        for (open, close) in [('[', ']'), ('(', ')'), ('{', '}')] {
            text = group(text.trim_start(), open, close).map_or(text, |(_, after)| after);
        }
    }
    text
}

/// How many columns a cell covers.
fn span(latex: &str) -> usize {
    let count = latex.split_once(r"\multicolumn").and_then(|(_, rest)| group(rest, '{', '}'));
    count.and_then(|(digits, _)| digits.trim().parse().ok()).unwrap_or(1).min(MOST_SPANNED)
}

/// For a command that only draws or places, the number of its arguments that hold no content.
fn layout_arguments(command: &str) -> Option<usize> {
    match command {
        "hline" | "toprule" | "midrule" | "bottomrule" | "hdashline" | "centering" | "hfill"
        | "endhead" | "addlinespace" | "makecell" | "shortstack" | "strut" | "newline" => Some(0),
        "cline" | "cmidrule" | "hhline" | "noalign" | "phantom" | "hphantom" | "vphantom"
        | "hspace" | "vspace" | "rowcolor" | "cellcolor" | "color" | "textcolor" | "caption"
        | "label" => Some(1),
        "multicolumn" | "multirow" | "rule" | "diagbox" | "backslashbox" | "slashbox" => Some(2),
        _ => None,
    }
}

/// A cell as it would be typeset, without rules, colours and spacing.
pub(super) fn typeset(latex: &str) -> String {
    let mut content = String::new();
    let mut rest = latex;
    while let Some((before, after)) = rest.split_once('\\') {
        content += before;
        let length = after.bytes().take_while(u8::is_ascii_alphabetic).count();
        rest = match layout_arguments(&after[..length]) {
            Some(count) => after_arguments(&after[length..], count),
            None => {
                if !after.starts_with('*') {
                    content.push('\\');
                }
                after
            }
        };
    }
    content += rest;
    plain::typeset(&content).split_whitespace().collect::<Vec<_>>().join(" ")
}
