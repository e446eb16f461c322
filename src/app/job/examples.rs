//! The built-in examples.

use std::sync::LazyLock;

use anyhow::{Result, anyhow};
use serde::Deserialize;

use crate::text::words;

#[derive(Debug, Deserialize)]
pub struct Example {
    pub name: String,
    pub description: String,
    pub input: String,
    /// The name of the view that it opens in, if not the first.
    pub view: Option<String>,
    pub source: String,
}

#[derive(Deserialize)]
struct File {
    example: Vec<Example>,
}

pub fn all() -> &'static [Example] {
    static FILE: LazyLock<File> = LazyLock::new(|| {
        toml::from_str(include_str!("../../../assets/examples.toml")).expect("a test reads it")
    });
    &FILE.example
}

pub fn find(name: &str) -> Result<&'static Example> {
    all().iter().find(|example| example.name == name).ok_or_else(|| {
        let advice =
            words::did_you_mean(name, all().iter().map(|example| format!("@{}", example.name)));
        anyhow!("there is no example @{name}.{advice} `fsm-tui examples` lists them all")
    })
}
