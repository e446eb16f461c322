//! `convert`: a view's result, printed or written to a file.

use std::path::Path;

use anyhow::{Result, bail};

use super::{job_of, print};
use crate::cli::arguments::Convert;
use crate::host::files;
use crate::host::progress_line;
use crate::job::output::{OutputFormat, render};
use crate::job::settings::Settings;
use crate::job::work::Outcome;

/// Endings that promise a format which nothing here writes.
const UNWRITTEN: [&str; 6] = ["tsv", "jflap", "png", "jpg", "pdf", "xlsx"];

fn format_by_ending(path: &Path) -> Result<Option<OutputFormat>> {
    match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "txt" => Ok(None),
        ending if UNWRITTEN.contains(&ending) => bail!(
            ".{ending} files cannot be written. Use .csv for a table, .jff for JFLAP or .svg for a picture, or give --format"
        ),
        _ => Ok(OutputFormat::of_path(path)),
    }
}

pub fn run(arguments: &Convert, settings: &Settings) -> Result<bool> {
    let job = job_of(&arguments.source, &arguments.operands, settings)?;
    let output = arguments.output.as_deref().filter(|path| *path != Path::new("-"));
    let format = match (arguments.format, output) {
        (None, Some(path)) => format_by_ending(path)?,
        (format, _) => format,
    };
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
