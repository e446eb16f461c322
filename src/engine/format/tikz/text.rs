//! What a node shows: its LaTeX as plain lines, with the document's own macros unfolded.

use rustc_hash::FxHashMap;

use super::scanner::Scanner;
use crate::Result;
use crate::format::picture::Budget;
use crate::plain::{self, Command};

/// The bodies of those that take no arguments, by name.
pub(super) type Macros<'a> = FxHashMap<&'a str, &'a str>;

#[derive(Default)]
pub(super) struct Text {
    pub plain: String,
    /// The first command that we do not know. In a state's name it does no harm.
    pub unknown: Option<String>,
    /// Whether something was lowered or raised, which `plain` does not show.
    pub has_script: bool,
}

pub(super) fn typeset<'a>(
    latex: &'a str,
    macros: &Macros<'a>,
    budget: &mut Budget,
    line: usize,
) -> Result<Text> {
    let mut text = Text::default();
    // The text, and above it the bodies of the macros that are being unfolded.
    let mut stack = vec![Scanner { rest: latex, line }];
    while let Some(scanner) = stack.last_mut() {
        let Some(c) = scanner.rest.chars().next() else {
            stack.pop();
            continue;
        };
        scanner.advance(c.len_utf8());
        text.has_script |= c == '_' || (c == '^' && !scanner.rest.is_empty());
        match c {
            '$' | '{' | '}' | '_' => {}
            '^' if scanner.rest.trim_start_matches('{').starts_with(['*', '\'', '\\']) => {}
            '~' | '\n' | '\t' => text.plain.push(' '),
            '\\' => match scanner.word() {
                "" => text.add_escaped(scanner)?,
                name => match macros.get(name) {
                    Some(body) => {
                        budget.spend(Budget::EDGE + body.len(), line)?;
                        stack.push(Scanner { rest: body, line });
                    }
                    None => text.add_command(name, scanner)?,
                },
            },
            _ => text.plain.push(c),
        }
    }
    text.plain = text.plain.trim().into();
    Ok(text)
}

impl Text {
    /// After a backslash that no letter follows.
    fn add_escaped(&mut self, scanner: &mut Scanner) -> Result<()> {
        let Some(c) = scanner.rest.chars().next() else { return Ok(()) };
        scanner.advance(c.len_utf8());
        match c {
            '\\' => {
                self.plain.push('\n');
                // The room to leave, as in `\\[2pt]`.
                if scanner.rest.starts_with('[') {
                    scanner.brackets()?;
                }
            }
            '(' | ')' | ',' | '!' | '/' => {}
            '\n' | ';' | ':' => self.plain.push(' '),
            '{' | '}' | '$' | '%' | '&' | '#' | '_' | ' ' => self.plain.push(c),
            _ => self.unknown = self.unknown.take().or(Some(c.into())),
        }
        Ok(())
    }

    fn add_command(&mut self, name: &str, scanner: &mut Scanner) -> Result<()> {
        if let Some(c) = character(name, scanner) {
            self.plain.push(c);
            return Ok(());
        }
        match (name, plain::command(name)) {
            // Symbols that stand apart are not run together into a word.
            ("quad" | "qquad", _) => self.plain.push(' '),
            ("hspace" | "nodepart", _) => {
                scanner.braces()?;
                self.plain.push(if name == "hspace" { ' ' } else { '/' });
            }
            (_, Some((Command::Sign(sign), _))) => self.plain += sign,
            (_, Some((Command::Style, _))) => drop(scanner.peek()),
            ("newline" | "par" | "atop", _) => self.plain.push('\n'),
            ("strut" | "centering" | "textsubscript" | "textsuperscript", _) => {}
            ("shortstack" | "substack" | "makecell", _) => drop(scanner.brackets()?),
            ("color" | "textcolor" | "vspace" | "phantom" | "end", _) => {
                scanner.braces()?;
            }
            ("begin", _) => {
                if matches!(scanner.braces()?, Some("tabular" | "array")) {
                    scanner.brackets()?;
                    scanner.braces()?;
                }
            }
            _ => {
                self.plain += name;
                self.unknown.get_or_insert_with(|| name.into());
            }
        }
        Ok(())
    }
}

/// The one character that a command sets, with its argument if it has one.
fn character(name: &str, scanner: &mut Scanner) -> Option<char> {
    let (opening, radix, first) = match name {
        // In a name or a class it is not ε.
        "lambda" => return Some('λ'),
        "textvisiblespace" => return Some('␣'),
        "textbackslash" | "backslash" => return Some('\\'),
        "symbol" => ("{", 10, 0),
        "texttt" => ("{U+", 16, 0),
        "textsubscript" => ("{", 10, '₀' as u32),
        _ => return None,
    };
    let argument = scanner.rest.strip_prefix(opening)?;
    let length = argument.bytes().take(8).position(|byte| byte == b'}')?;
    let number = u32::from_str_radix(&argument[..length], radix).ok()?;
    let c = char::from_u32(first + number).filter(|_| first == 0 || number < 10)?;
    scanner.advance(opening.len() + length + 1);
    Some(if c == ' ' { '␣' } else { c })
}
