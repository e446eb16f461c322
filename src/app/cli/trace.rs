//! `trace`: every step of a view, streamed.

use std::io::{BufWriter, Write, stdout};

use anyhow::{Result, bail};
use serde_json::json;

use super::arguments::{Report, Stepping};
use super::jobs;
use super::json;
use crate::host::progress_line;
use crate::job::settings::Settings;
use crate::lesson::{Goal, Steps, Timeline};
use crate::text::glyphs::Glyphs;

pub fn run(stepping: &Stepping, format: Report, settings: &Settings) -> Result<()> {
    let (job, view) = jobs::job_and_view(stepping, settings)?;
    write(Timeline::open(&job, view), format, settings.glyphs, BufWriter::new(stdout().lock()))
}

pub fn write(
    mut timeline: Timeline,
    format: Report,
    glyphs: Glyphs,
    mut out: impl Write,
) -> Result<()> {
    progress_line::during("building the DFA", |_| timeline.reach(Goal::Step(0)));
    for step in 0.. {
        timeline.reach(Goal::Step(step));
        let Some(steps) = timeline.steps().filter(|_| timeline.step == step) else { break };
        let lines = match format {
            Report::Text => as_text(steps, step, glyphs),
            Report::Json => as_json(steps, step, glyphs),
        };
        out.write_all(lines.as_bytes())?;
    }
    out.flush()?;
    if let Some(failure) = timeline.failure {
        bail!("{failure}");
    }
    Ok(())
}

fn as_text(steps: &dyn Steps, step: usize, glyphs: Glyphs) -> String {
    let numbered = || vec![format!("{step:>3}  {}", steps.sentence(step))];
    let lines = steps.trace_lines(step).unwrap_or_else(numbered);
    lines.iter().map(|line| format!("{}\n", glyphs.spell(line))).collect()
}

fn as_json(steps: &dyn Steps, step: usize, glyphs: Glyphs) -> String {
    let sentence = steps.sentence(step).to_string();
    let mut fields = vec![
        ("step", json!(step)),
        ("event", json!(steps.kind(step).event)),
        ("text", json!(glyphs.spell(&sentence))),
    ];
    fields.extend(steps.fields(step));
    json::line(fields)
}
