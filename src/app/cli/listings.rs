//! `examples`, `completions` and `man`: the commands that take no source.

use std::io::stdout;

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use super::arguments::Cli;
use crate::host::console;
use crate::job::examples;
use crate::job::settings::Settings;

pub fn examples(settings: &Settings) -> Result<()> {
    let mut lines = String::new();
    for example in examples::all() {
        lines += &format!("@{:19}{}\n", example.name, settings.glyphs.spell(&example.description));
    }
    console::print(&lines)
}

pub fn completions(shell: Shell) -> Result<()> {
    // Written straight to a closed pipe, it would panic.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "fsm-tui", &mut script);
    console::print(&String::from_utf8_lossy(&script))
}

pub fn man_page() -> Result<()> {
    Ok(clap_mangen::Man::new(Cli::command()).render(&mut stdout())?)
}
