//! The commands. Each gives `false` for "ran, and the answer is no": exit status 1.

mod arguments;
mod convert;
mod equiv;
mod grade;
mod info;
mod matching;
mod record;
mod stepper;
mod trace;

use std::io::stdout;
use std::path::Path;

use anyhow::{Context, Result};
use clap::CommandFactory;

use crate::cli::arguments::{Cli, Command, Operands, Report, Stepping};
use crate::host::files;
use crate::host::sources;
use crate::job::examples;
use crate::job::settings::Settings;
use crate::job::source::input_of;
use crate::job::work::Job;
use crate::practice::{Practice, Progress};
use crate::ui::Model;
use crate::views::ViewKind;

pub fn run() -> Result<bool> {
    let cli = arguments::parse();
    let settings = &Settings::new(&cli.conventions)?;
    let Some(command) = &cli.command else { return stepper::run(&cli, settings) };
    match command {
        Command::Trace { stepping, format } => {
            trace::run(stepping, *format == Report::Json, settings)
        }
        Command::Match(arguments) => matching::run(arguments, settings),
        Command::Convert(arguments) => convert::run(arguments, settings),
        Command::Info { source, format } => info::run(source, *format, settings),
        Command::Equiv { first, second, format } => equiv::run(first, second, *format, settings),
        Command::Practice { exercise, list } => {
            stepper::practice(exercise.as_deref(), *list, settings)
        }
        Command::Grade(arguments) => grade::run(arguments, settings),
        Command::Screen { stepping, scripting, format } => {
            record::screen(stepping, scripting, *format, settings)
        }
        Command::Record(arguments) => record::record(arguments, settings),
        Command::Examples => list_examples(settings),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "fsm-tui", &mut script);
            print(&String::from_utf8_lossy(&script))
        }
        Command::Man => {
            Ok(clap_mangen::Man::new(Cli::command()).render(&mut stdout()).map(|()| true)?)
        }
    }
}

/// `print!` would panic on a closed pipe.
fn print(text: &str) -> Result<bool> {
    crate::host::console::print(text)?;
    Ok(true)
}

fn list_examples(settings: &Settings) -> Result<bool> {
    let line = |example: &examples::Example| {
        format!(
            "{:20}{}\n",
            format!("@{}", example.name),
            settings.glyphs.spell(&example.description)
        )
    };
    print(&examples::all().iter().map(line).collect::<String>())
}

/// A file's text, less the line ending that editors put last.
fn read_input_file(path: &Path) -> Result<String> {
    let read =
        if path == Path::new("-") { files::read_standard_input() } else { files::read(path) };
    let mut text = files::text_of(read.with_context(|| path.display().to_string())?);
    text.truncate(text.strip_suffix('\n').unwrap_or(&text).len());
    Ok(input_of(&text).into())
}

fn job_of(source: &str, operands: &Operands, settings: &Settings) -> Result<Job> {
    let job = Job::new(sources::from_command_line(source, settings)?, settings);
    let second = operands
        .with
        .as_deref()
        .map(|second| sources::from_command_line(second, settings))
        .transpose()
        .context("--with")?;
    Ok(Job { second, pair: operands.pair, ..job })
}

impl Stepping {
    /// The job, and the view to open it in.
    fn job(&self, settings: &Settings) -> Result<(Job, ViewKind)> {
        let source =
            self.source.as_deref().context("give a source: a regex, an @example or a file")?;
        let job = job_of(source, &self.operands, settings)?;
        let from_file = self.input_file.as_deref().map(read_input_file).transpose()?;
        let input = from_file
            .or(self.input.as_deref().map(|input| input_of(input).into()))
            .or(job.input.clone());
        let view =
            self.view.unwrap_or(job.source.example.and_then(|e| e.view).unwrap_or(ViewKind::Run));
        Ok((Job { input, engine: self.engine, exhaustive: self.all_paths, ..job }, view))
    }

    /// The stepper on that job, or with no source at its start screen.
    fn model(&self, progress: Progress, settings: &Settings) -> Result<Model> {
        let practice = Practice::built_in(progress);
        if self.source.is_none() {
            return Ok(Model::at_start_screen(settings, practice));
        }
        let (job, view) = self.job(settings)?;
        Ok(Model::stepping(job, view, practice))
    }
}

/// On one line, with the fields in this order.
fn json_object(fields: impl IntoIterator<Item = (&'static str, serde_json::Value)>) -> String {
    let fields: Vec<_> =
        fields.into_iter().map(|(key, value)| format!("\"{key}\": {value}")).collect();
    // JSON lets these controls stand as they are, but a terminal might obey them.
    let escaped = |c: char| if c.is_control() { format!("\\u{:04x}", c as u32) } else { c.into() };
    let object = format!("{{{}}}", fields.join(", "));
    if object.contains(char::is_control) { object.chars().map(escaped).collect() } else { object }
}
