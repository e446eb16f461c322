//! `convert`: a view's result, printed or written to a file.

use std::path::Path;

use anyhow::{Result, bail};

use super::arguments::Convert;
use super::jobs;
use crate::host::console;
use crate::host::files;
use crate::host::progress_line;
use crate::job::output::{Outcome, OutputFormat};
use crate::job::settings::Settings;
use crate::job::work::Job;

/// Endings that promise a format which nothing here writes.
const UNWRITTEN: [&str; 6] = ["tsv", "jflap", "png", "jpg", "pdf", "xlsx"];

pub fn run(arguments: &Convert, settings: &Settings) -> Result<()> {
    let job = jobs::job(&arguments.source, &arguments.operands, settings)?;
    let output = arguments.output.as_deref().filter(|path| *path != Path::new("-"));
    let format = match (arguments.format, output) {
        (None, Some(path)) => format_by_ending(path)?,
        (format, _) => format,
    };
    let text = progress_line::during("converting", |_| {
        let outcome = match arguments.to {
            Some(view) => view.outcome(&job)?,
            None => source_itself(&job, format)?,
        };
        outcome.render(format, settings)
    })?;
    match output {
        Some(path) => files::write(path, &text),
        None => console::print(&text),
    }
}

fn format_by_ending(path: &Path) -> Result<Option<OutputFormat>> {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if UNWRITTEN.contains(&ending.as_str()) {
        bail!(
            ".{ending} files cannot be written. Use .csv for a table, .jff for JFLAP or .svg for a \
             picture, or give --format"
        );
    }
    // Any result can be plain text, so that ending leaves the choice to the result.
    Ok(if ending == "txt" { None } else { OutputFormat::of_path(path) })
}

/// A regex stays one only where a regex was asked for.
fn source_itself(job: &Job, format: Option<OutputFormat>) -> Result<Outcome> {
    match (job.source.regex(), format) {
        (Some((regex, _)), Some(OutputFormat::Regex)) => Ok(Outcome::Regex(regex.clone())),
        _ => Ok(Outcome::Machine(job.machine()?)),
    }
}
