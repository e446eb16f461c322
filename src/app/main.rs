//! The fsm-tui program. Data flows one way:
//! source → machine → algorithm → events → view → scene → panes → a terminal, a text or a recording.

mod cli;
mod commands;
mod examples;
mod failure;
mod files;
mod glyphs;
mod output;
mod panes;
mod pipeline;
mod practice;
mod progress_line;
mod quiz;
mod record;
mod scene;
mod settings;
mod source;
mod tui;
mod views;
mod words;

use std::process::ExitCode;

fn main() -> ExitCode {
    match commands::run(cli::parse()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) if failure::is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            failure::tell("error", &failure::explain(&error));
            ExitCode::from(2)
        }
    }
}
