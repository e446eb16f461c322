//! The built-in examples.

use std::sync::LazyLock;

use anyhow::{Result, anyhow};
use serde::Deserialize;

use crate::views::ViewKind;

#[derive(Debug, Deserialize)]
pub struct Example {
    pub name: String,
    pub description: String,
    pub input: String,
    pub view: Option<ViewKind>,
    pub source: String,
}

#[derive(Deserialize)]
struct File {
    example: Vec<Example>,
}

pub fn all() -> &'static [Example] {
    static FILE: LazyLock<File> = LazyLock::new(|| {
        toml::from_str(include_str!("../../assets/examples.toml")).expect("a test reads it")
    });
    &FILE.example
}

pub fn find(name: &str) -> Result<&'static Example> {
    all().iter().find(|example| example.name == name).ok_or_else(|| {
        let advice = near_names(name, all().iter().map(|example| format!("@{}", example.name)));
        anyhow!("there is no example @{name}.{advice} `fsm-tui examples` lists them all")
    })
}

/// ` Did you mean …?`, or nothing if no name is near.
pub fn near_names(typed: &str, names: impl Iterator<Item = String>) -> String {
    let likeness = |name: &str| {
        if name.contains(typed) { 0.9 } else { strsim::jaro(typed, name.trim_start_matches('@')) }
    };
    let mut near: Vec<_> =
        names.map(|name| (likeness(&name), name)).filter(|entry| entry.0 > 0.7).collect();
    near.sort_by(|a, b| b.0.total_cmp(&a.0));
    let near: Vec<_> = near.into_iter().take(3).map(|entry| entry.1).collect();
    if near.is_empty() { String::new() } else { format!(" Did you mean {}?", near.join(" or ")) }
}
