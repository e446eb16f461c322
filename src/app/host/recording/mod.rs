//! The stepper with no terminal: key scripts in, and frames out as text, asciicast or SVG.

mod ansi;
mod cast;
mod director;
mod script;
mod svg;

pub use ansi::{coloured_text, plain_text};
pub use cast::{Cast, LiveRecording};
pub use director::{Director, Shot};
pub use script::{Cue, parse_keys, parse_script};
pub use svg::Animation;
