//! The program, from outside: its commands, its screens, and a real pseudo-terminal.

mod commands;
#[cfg(unix)]
mod docs;
mod editing;
mod grading;
mod other_programs;
mod recording;
mod released;
mod screens;
mod support;
#[cfg(unix)]
mod terminal;
