//! Every step of a view, streamed.

use std::io::{BufWriter, Write, stdout};

use anyhow::{Result, bail};
use serde_json::json;

use crate::cli::arguments::Stepping;
use crate::host::progress_line;
use crate::job::settings::Settings;
use crate::views::{Goal, Timeline};

pub fn run(stepping: &Stepping, as_json: bool, settings: &Settings) -> Result<bool> {
    let (job, kind) = stepping.job(settings)?;
    let mut timeline = Timeline::open(&job, kind);
    progress_line::during("building the DFA", |_| timeline.reach(Goal::Step(0)));
    let mut out = BufWriter::new(stdout().lock());
    for step in 0.. {
        timeline.reach(Goal::Step(step));
        let Some(view) = timeline.view().filter(|_| timeline.step == step) else { break };
        let sentence = view.sentence(step);
        let sentence = settings.glyphs.spell(&sentence);
        if as_json {
            let fields = [
                ("step", json!(step)),
                ("event", json!(view.step(step).event)),
                ("text", json!(sentence)),
            ];
            writeln!(out, "{}", super::json_object(fields.into_iter().chain(view.fields(step))))?;
        } else if let Some(lines) = view.trace_line(step) {
            lines.lines().try_for_each(|line| writeln!(out, "{}", settings.glyphs.spell(line)))?;
        } else {
            writeln!(out, "{step:>3}  {sentence}")?;
        }
    }
    out.flush()?;
    match timeline.failure {
        Some(failure) => bail!("{failure}"),
        None => Ok(true),
    }
}
