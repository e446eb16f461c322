//! The main command, and `practice`: the two that take over a terminal.

use std::io::{IsTerminal, stdout};
use std::path::Path;

use anyhow::{Result, ensure};

use super::{list_examples, print, trace};
use crate::cli::arguments::Cli;
use crate::host::console;
use crate::host::recording::LiveRecording;
use crate::host::terminal;
use crate::job::settings::Settings;
use crate::practice::{Exercise, Practice, Progress};
use crate::ui::Model;

pub fn run(cli: &Cli, settings: &Settings) -> Result<bool> {
    let has_source = cli.stepping.source.is_some();
    if !stdout().is_terminal() {
        ensure!(
            cli.record.is_none(),
            "--record saves a run in a terminal, and there is none. `fsm-tui record` needs no terminal"
        );
        return if has_source {
            trace::run(&cli.stepping, false, settings)
        } else {
            list_examples(settings)
        };
    }
    let model = cli.stepping.model(Progress::in_data_folder(), settings)?;
    terminal::run(model, cli.record.as_deref().map(LiveRecording::new)).map(|()| true)
}

pub fn practice(name: Option<&str>, only_list: bool, settings: &Settings) -> Result<bool> {
    let progress = Progress::in_data_folder();
    let (mut practice, exercise) = match name.map(Path::new).filter(|path| {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
    }) {
        Some(path) => (Practice::of_file(path, progress)?, None),
        None => {
            let practice = Practice::built_in(progress);
            let exercise = name.map(|name| practice.find(name)).transpose()?;
            (practice, exercise)
        }
    };
    if !only_list && stdout().is_terminal() {
        return terminal::run(Model::practising(settings, practice, exercise), None).map(|()| true);
    }
    practice.progress.refresh();
    practice.progress.take_report().iter().for_each(|report| console::warn(report));
    let line = |exercise: &Exercise| {
        let state = if practice.progress.is_solved(&exercise.key()) { "solved" } else { "open" };
        format!(
            "{}\n",
            settings.glyphs.spell(&format!(
                "{:24} {state:7} {:11} {:7} {}",
                exercise.id,
                exercise.topic,
                exercise.level.name(),
                exercise.title
            ))
        )
    };
    print(
        &exercise
            .as_ref()
            .map_or(practice.exercises(), std::slice::from_ref)
            .iter()
            .map(line)
            .collect::<String>(),
    )
}
