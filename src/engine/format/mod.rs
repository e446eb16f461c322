//! Machine files: text to machine and back.
//!
//! ```
//! use fsm_engine::format::{self, Content, Format, ReadOptions};
//! let text = "start: p\naccept: q\np a q\n";
//! let Content::Machine(machine) = format::read(text, None, &ReadOptions::default())?.content else {
//!     unreachable!("it has a start state");
//! };
//! assert_eq!(format::write(&machine, Format::Csv)?, "state,a\n→p,q\n*q,\n");
//! # Ok::<(), fsm_engine::Error>(())
//! ```

mod code;
mod decode;
mod dot;
mod dot_tokens;
mod draft;
mod forlan;
mod fsm;
mod fsm_lines;
mod jflap;
mod json;
mod label;
mod mermaid;
mod quoting;
mod regex_file;
mod svg;
mod table;
mod table_cells;
mod table_heading;
mod table_writer;
mod tikz;

use crate::convert::Elimination;
use crate::regex::{Notation, Regex};
use crate::{Algorithm, Automaton, Error, Limit, Result, Warning, limits};

pub use decode::{Decoded, decode};

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Ours.
    Fsm,
    /// JSON.
    Json,
    /// A transition table in aligned columns. As a reader, any table.
    Table,
    /// A transition table as comma-separated values. As a reader, any table.
    Csv,
    /// A transition table in Markdown. As a reader, any table.
    Markdown,
    /// JFLAP: versions 4 to 8 are read, and 7 is written.
    Jflap,
    /// Forlan.
    Forlan,
    /// Graphviz.
    Dot,
    /// A regex in a file.
    Regex,
    /// A LaTeX document with a TikZ picture. This one and those below are only written.
    Tikz,
    /// A Mermaid flowchart.
    Mermaid,
    /// An SVG picture.
    Svg,
    /// A C program.
    C,
    /// A Python program.
    Python,
    /// A Rust program.
    Rust,
}

/// How to read what a file leaves open.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The notation of a regex in a file.
    pub notation: Notation,
    /// Read a label of several characters as a word, as JFLAP does, and never as a list or a range.
    pub literal_labels: bool,
}

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Content {
    /// An automaton.
    Machine(Automaton),
    /// A regex, with the text that its spans refer to.
    Regex(Regex, String),
}

/// A file that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// What it holds.
    pub content: Content,
    /// The format that it was read as.
    pub format: Format,
    /// The text of each of [`typed_warnings`](Self::typed_warnings). Safe to print.
    pub warnings: Vec<String>,
    /// Each place where another reading was fair, and which one was taken.
    pub typed_warnings: Vec<Warning>,
}

/// Reads a file's text. With no format given, the content decides.
pub fn read(text: &str, format: Option<Format>, options: &ReadOptions) -> Result<Loaded> {
    if text.len() > 2 * limits::FILE_BYTES {
        return Err(Limit::FileBytes.into());
    }
    if text.trim().is_empty() {
        return Err(Error::file("the file is empty"));
    }
    let format = format.unwrap_or_else(|| detect(text));
    let (content, typed_warnings) = match format {
        // Keys such as `start:` may also stand beside a table.
        Format::Fsm => {
            fsm::read(text, options).or_else(|error| table::read(text, options).map_err(|_| error))
        }
        Format::Json => json::read(text),
        Format::Table | Format::Csv | Format::Markdown => table::read(text, options),
        Format::Jflap => jflap::read(text, options),
        Format::Forlan => forlan::read(text),
        Format::Dot => dot::read(text, options),
        Format::Regex => regex_file::read(text, options),
        _ => Err(Error::Invalid(format!("the {format:?} format can be written but not read"))),
    }?;
    let warnings = typed_warnings.iter().map(Warning::to_string).collect();
    Ok(Loaded { content, format, warnings, typed_warnings })
}

/// What each reader gives: the content, and warnings.
type Reading = Result<(Content, Vec<Warning>)>;

fn detect(text: &str) -> Format {
    let start = text.trim_start();
    if ["<?xml", "<structure", "<!"].iter().any(|opening| start.starts_with(opening)) {
        Format::Jflap
    } else if start
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with('"') && rest.contains("\"start\""))
    {
        Format::Json
    } else if forlan::recognises(text) {
        Format::Forlan
    } else if dot::recognises(text) {
        Format::Dot
    } else if fsm::recognises(text) {
        Format::Fsm
    } else if regex_file::recognises(text) {
        Format::Regex
    } else {
        Format::Table
    }
}

/// Writes a machine. The code formats determinise it first, and a regex comes by state elimination.
pub fn write(machine: &Automaton, format: Format) -> Result<String> {
    match format {
        Format::Fsm => Ok(fsm::write(machine)),
        Format::Json => Ok(json::write(machine)),
        Format::Table | Format::Csv | Format::Markdown => table_writer::write(machine, format),
        Format::Jflap => jflap::write(machine),
        Format::Forlan => forlan::write(machine),
        Format::Dot => dot::write(machine),
        Format::Regex => {
            write_regex(&Elimination::new(machine)?.finish()?, format, &Notation::default())
        }
        Format::Tikz => tikz::write(machine),
        Format::Mermaid => Ok(mermaid::write(machine)),
        Format::Svg => svg::write(machine),
        Format::C => code::c(machine),
        Format::Python => code::python(machine),
        Format::Rust => code::rust(machine),
    }
}

/// Writes a regex: as a line in this notation, as a JFLAP regex, or in any other format as its automaton.
pub fn write_regex(regex: &Regex, format: Format, notation: &Notation) -> Result<String> {
    match format {
        Format::Regex => Ok(regex.print(notation)? + "\n"),
        Format::Jflap => jflap::write_regex(regex),
        _ => write(&regex.to_nfa()?, format),
    }
}

/// `writeln!` to a `String`, which cannot fail.
macro_rules! put {
    ($out:expr, $($text:tt)*) => {{
        use std::fmt::Write;
        let _ = writeln!($out, $($text)*);
    }};
}
use put;
