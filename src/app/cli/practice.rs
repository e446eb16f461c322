//! `practice`: exercises in the stepper, or a list of them.

use std::io::{IsTerminal, stdout};
use std::path::Path;

use anyhow::{Context, Result};

use crate::host::console;
use crate::host::driver::Driver;
use crate::host::files;
use crate::host::progress_store::ProgressStore;
use crate::host::terminal;
use crate::job::settings::Settings;
use crate::practice::{Exercise, Practice, Progress};
use crate::ui::Model;

pub fn run(name: Option<&str>, only_list: bool, settings: &Settings) -> Result<()> {
    let (mut practice, exercise) = find(name)?;
    let mut store = ProgressStore::in_data_folder();
    store.refresh();
    practice.progress = store.progress().clone();
    if !only_list && stdout().is_terminal() {
        let model = Model::practising(settings, practice, exercise);
        return terminal::run(Driver::new(model, Some(store)), None);
    }

    if let Some(report) = store.take_report() {
        console::warn(&report);
    }
    let mut lines = String::new();
    for exercise in exercise.as_ref().map_or(practice.exercises(), std::slice::from_ref) {
        lines += &settings.glyphs.spell(&line(exercise, &practice.progress));
        lines += "\n";
    }
    console::print(&lines)
}

/// The argument names a file of exercises, or one exercise.
fn find(name: Option<&str>) -> Result<(Practice, Option<Exercise>)> {
    let Some(name) = name else { return Ok((Practice::built_in(), None)) };
    let path = Path::new(name);
    if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml")) {
        return Ok((read(path).with_context(|| name.to_string())?, None));
    }
    let practice = Practice::built_in();
    let exercise = practice.find(name)?;
    Ok((practice, Some(exercise)))
}

fn read(path: &Path) -> Result<Practice> {
    let text = files::text_of(files::read(path)?);
    Practice::of_file(&path.file_stem().unwrap_or_default().to_string_lossy(), &text)
}

fn line(exercise: &Exercise, progress: &Progress) -> String {
    let Exercise { id, topic, level, title, .. } = exercise;
    let state = if progress.is_solved(&exercise.key()) { "solved" } else { "open" };
    format!("{id:24} {state:7} {topic:11} {level:7} {title}")
}
