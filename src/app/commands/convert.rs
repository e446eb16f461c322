//! `convert`: a view's result, in any format.

use std::path::Path;

use anyhow::Result;
use clap::ValueEnum;
use fsm_engine::convert::Elimination;
use fsm_engine::format::{self, Format};
use fsm_engine::layout::{Diagram, Graph};
use fsm_engine::{Algorithm, Automaton, show};

use super::{job_of, print};
use crate::cli::Convert;
use crate::glyphs::Glyphs;
use crate::pipeline::Outcome;
use crate::settings::Settings;
use crate::{files, progress_line};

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
    Ok(match (outcome, format.map(OutputFormat::in_engine)) {
        (Outcome::Word(word), _) => word.as_ref().map_or("equal\n".into(), |word| {
            format!("{}\n", if word.is_empty() { "ε".into() } else { show(word) })
        }),
        (Outcome::Regex(regex), Some(None)) => diagram(&regex.to_nfa()?, settings.glyphs)?,
        (Outcome::Regex(regex), format) => format::write_regex(
            regex,
            format.flatten().unwrap_or(Format::Regex),
            settings.syntax(),
        )?,
        (Outcome::Machine(machine), Some(None)) => diagram(machine, settings.glyphs)?,
        (Outcome::Machine(machine), Some(Some(Format::Regex))) => format::write_regex(
            &Elimination::new(machine)?.finish()?,
            Format::Regex,
            settings.syntax(),
        )?,
        (
            Outcome::Machine(machine),
            Some(Some(code @ (Format::C | Format::Python | Format::Rust))),
        ) => format::write(&machine.determinised(settings.options)?, code)?,
        (Outcome::Machine(machine), format) => {
            format::write(machine, format.flatten().unwrap_or(Format::Fsm))?
        }
    })
}

pub fn run(arguments: &Convert, settings: &Settings) -> Result<bool> {
    let job = job_of(&arguments.source, &arguments.operands, settings)?;
    let output = arguments.output.as_deref().filter(|path| *path != Path::new("-"));
    let by_ending = output
        .filter(|path| path.extension().is_none_or(|ending| ending != "txt"))
        .and_then(OutputFormat::of_path);
    let format = arguments.format.or(by_ending);
    let text = progress_line::during("converting", |_| {
        let outcome = match (arguments.to, job.source.regex()) {
            (Some(view), _) => job.outcome(view)?,
            (None, Some((regex, _))) if format == Some(OutputFormat::Regex) => {
                Outcome::Regex(regex.clone())
            }
            (None, _) => Outcome::Machine(job.source.machine(settings)?),
        };
        render(&outcome, format, settings)
    })?;
    match output {
        Some(path) => files::write(path, &text).map(|()| true),
        None => print(&text),
    }
}
