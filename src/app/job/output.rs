//! A view's result as text, in any format.

use std::path::Path;

use anyhow::{Result, bail};
use clap::ValueEnum;
use fsm_engine::convert::Elimination;
use fsm_engine::format::{self, Format};
use fsm_engine::layout::{Diagram, Graph};
use fsm_engine::regex::Regex;
use fsm_engine::{Algorithm, Automaton, show};

use crate::job::settings::Settings;
use crate::job::work::Outcome;
use crate::text::glyphs::Glyphs;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum OutputFormat {
    Fsm,
    Json,
    Table,
    Csv,
    Markdown,
    Jff,
    Forlan,
    Dot,
    Regex,
    Tikz,
    Mermaid,
    Svg,
    Diagram,
    C,
    Python,
    Rust,
}

/// Each format's usual endings, and its writer in the engine.
const FORMATS: [(OutputFormat, &[&str], Format); 15] = [
    (OutputFormat::Fsm, &["fsm", "txt"], Format::Fsm),
    (OutputFormat::Json, &["json"], Format::Json),
    (OutputFormat::Table, &[], Format::Table),
    (OutputFormat::Csv, &["csv"], Format::Csv),
    (OutputFormat::Markdown, &["md"], Format::Markdown),
    (OutputFormat::Jff, &["jff"], Format::Jflap),
    (OutputFormat::Forlan, &["fa"], Format::Forlan),
    (OutputFormat::Dot, &["dot", "gv"], Format::Dot),
    (OutputFormat::Regex, &["re"], Format::Regex),
    (OutputFormat::Tikz, &["tex"], Format::Tikz),
    (OutputFormat::Mermaid, &["mmd"], Format::Mermaid),
    (OutputFormat::Svg, &["svg"], Format::Svg),
    (OutputFormat::C, &["c"], Format::C),
    (OutputFormat::Python, &["py"], Format::Python),
    (OutputFormat::Rust, &["rs"], Format::Rust),
];

impl OutputFormat {
    pub fn of_path(path: &Path) -> Option<Self> {
        let ending = path.extension()?.to_str()?.to_lowercase();
        FORMATS.iter().find(|entry| entry.1.contains(&ending.as_str())).map(|entry| entry.0)
    }

    fn in_engine(self) -> Option<Format> {
        FORMATS.iter().find(|entry| entry.0 == self).map(|entry| entry.2)
    }
}

fn diagram(machine: &Automaton, glyphs: Glyphs) -> Result<String> {
    let mut graph = Graph::of(machine)?;
    graph.respell(|text| glyphs.spell(text).into());
    Ok(Diagram::new(&graph)?.to_string().chars().map(|glyph| glyphs.line(glyph)).collect())
}

/// With no format, a machine is written in ours and a regex as itself.
pub fn render(
    outcome: &Outcome,
    format: Option<OutputFormat>,
    settings: &Settings,
) -> Result<String> {
    let as_line = |regex: &Regex, format| format::write_regex(regex, format, settings.notation());
    Ok(match (outcome, format.map(OutputFormat::in_engine)) {
        (Outcome::Word(_), Some(_)) => {
            bail!(
                "this view's result is a string, which has no format. `trace --format json` gives it as JSON"
            )
        }
        (Outcome::Word(word), None) => match word.as_deref() {
            None => "equal\n".into(),
            Some("") => "ε\n".into(),
            Some("equal") => "\"equal\"\n".into(),
            Some(word) => format!("{}\n", show(word)),
        },
        (Outcome::Regex(regex), None) => as_line(regex, Format::Regex)?,
        (Outcome::Regex(regex), Some(Some(own @ (Format::Regex | Format::Jflap)))) => {
            as_line(regex, own)?
        }
        (Outcome::Regex(regex), _) => {
            render(&Outcome::Machine(settings.nfa_of(regex)?), format, settings)?
        }
        (Outcome::Machine(machine), Some(None)) => diagram(machine, settings.glyphs)?,
        (Outcome::Machine(machine), Some(Some(Format::Regex))) => {
            as_line(&Elimination::new(machine)?.finish()?, Format::Regex)?
        }
        (
            Outcome::Machine(machine),
            Some(Some(code @ (Format::C | Format::Python | Format::Rust))),
        ) => format::write(&machine.determinised(settings.options)?, code)?,
        (Outcome::Machine(machine), format) => {
            format::write(machine, format.flatten().unwrap_or(Format::Fsm))?
        }
    })
}
