//! Machine files: text to machine and back.
//!
//! ```
//! use fsm_engine::format::{self, Content, Format, ReadOptions};
//! let text = "start: p\naccept: q\np a q\n";
//! let loaded = format::read(text, None, &ReadOptions::default())?;
//! let Content::Machine(machine) = loaded.content else {
//!     unreachable!("it has a start state");
//! };
//! assert_eq!(format::write(&machine, Format::Csv)?, "state,a\n→p,q\n*q,\n");
//! # Ok::<(), fsm_engine::Error>(())
//! ```

mod code;
mod decode;
mod dot;
mod draft;
mod forlan;
mod fsm;
mod jflap;
mod json;
mod kind;
mod label;
mod mermaid;
mod output;
mod picture;
mod quoting;
mod reading;
mod regex_file;
mod several;
mod svg;
mod table;
mod tikz;

use crate::convert::Elimination;
use crate::regex::{Notation, Regex};
use crate::{Algorithm, Automaton, Error, Limit, Result, Warning, limits};

pub use decode::{Decoded, decode};
pub use kind::Format;
pub use reading::{Content, Loaded, ReadOptions};

/// Reads a file's text. With no format given, the content decides.
pub fn read(text: &str, format: Option<Format>, options: &ReadOptions) -> Result<Loaded> {
    if text.len() > 2 * limits::FILE_BYTES {
        return Err(Limit::FileBytes.into());
    }
    if text.trim().is_empty() {
        return Err(Error::file("the file is empty"));
    }
    let format = format.unwrap_or_else(|| detect(text));
    let reading = match format {
        Format::Fsm => match fsm::read(text, options) {
            Ok(reading) => reading,
            // Keys such as `start:` may also stand beside a table.
            Err(_) if table::recognises(text) => table::read(text, options)?,
            Err(first_error) => table::read(text, options).map_err(|_| first_error)?,
        },
        Format::Json => json::read(text, options)?,
        Format::Table | Format::Csv | Format::Markdown => table::read(text, options)?,
        Format::Jflap => jflap::read(text, options)?,
        Format::Forlan => forlan::read(text, options)?,
        Format::Dot => dot::read(text, options)?,
        Format::Tikz => tikz::read(text, options)?,
        Format::Mermaid => mermaid::read(text, options)?,
        Format::Regex => regex_file::read(text, options)?,
        _ => {
            let cause = format!("the {format:?} format can be written but not read");
            return Err(Error::Invalid(cause));
        }
    };
    Ok(reading.loaded_as(format))
}

fn detect(text: &str) -> Format {
    if jflap::recognises(text) {
        Format::Jflap
    } else if mermaid::recognises(text) {
        Format::Mermaid
    } else if tikz::recognises(text) {
        Format::Tikz
    } else if json::recognises(text) {
        Format::Json
    } else if forlan::recognises(text) {
        Format::Forlan
    } else if dot::recognises(text) {
        Format::Dot
    } else if fsm::recognises(text) {
        Format::Fsm
    } else if regex_file::recognises(text) && !table::recognises(text) {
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
        Format::Table | Format::Csv | Format::Markdown => table::write(machine, format),
        Format::Jflap => jflap::write(machine),
        Format::Forlan => forlan::write(machine),
        Format::Dot => dot::write(machine),
        Format::Regex => {
            let regex = Elimination::new(machine)?.finish()?;
            write_regex(&regex, format, &Notation::default())
        }
        Format::Tikz => tikz::write(machine),
        Format::Mermaid => mermaid::write(machine),
        Format::Svg => svg::write(machine),
        Format::C => code::c::write(machine),
        Format::Python => code::python::write(machine),
        Format::Rust => code::rust::write(machine),
    }
}

/// Where the tool that a format belongs to would read [`write()`]'s text otherwise than we mean it.
pub fn warnings_on_writing(machine: &Automaton, format: Format) -> Vec<Warning> {
    let kinds = match format {
        Format::Jflap => jflap::losses(machine),
        Format::Mermaid => mermaid::losses(machine),
        _ => Vec::new(),
    };
    kinds.into_iter().map(|kind| Warning::new(None, kind)).collect()
}

/// Writes a regex: as a line in this notation, as a JFLAP regex, or in any other format as its
/// automaton.
pub fn write_regex(regex: &Regex, format: Format, notation: &Notation) -> Result<String> {
    match format {
        Format::Regex => Ok(regex.print(notation)? + "\n"),
        Format::Jflap => jflap::write_regex(regex),
        _ => write(&regex.to_nfa()?, format),
    }
}
