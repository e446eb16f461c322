//! A Mermaid flowchart, whose double circles a state diagram lacks.

use super::output::put;
use crate::{Automaton, show};

pub(super) fn write(machine: &Automaton) -> String {
    let mut out = String::new();
    put!(out, "flowchart LR");
    put!(out, r#"  start[" "]"#);
    put!(out, "  style start fill:none,stroke:none");
    for state in machine.states() {
        let name = escape(&show(&machine.name(state)));
        if machine.is_accepting(state) {
            put!(out, r#"  s{}((("{name}")))"#, state.index());
        } else {
            put!(out, r#"  s{}(("{name}"))"#, state.index());
        }
    }
    put!(out, "  start --> s{}", machine.start().index());
    for from in machine.states() {
        for (to, labels) in machine.edges(from) {
            let label = escape(&machine.joined_label(&labels));
            put!(out, r#"  s{} -->|"{label}"| s{}"#, from.index(), to.index());
        }
    }
    out
}

/// Mermaid reads HTML and Markdown inside quotes, so each sign is written as its code.
fn escape(text: &str) -> String {
    let spell = |c: char| {
        if c.is_ascii_punctuation() && c != ',' { format!("#{};", c as u32) } else { c.into() }
    };
    if text.is_empty() { " ".into() } else { text.chars().map(spell).collect() }
}

pub(super) fn losses(_: &crate::Automaton) -> Vec<crate::WarningKind> {
    Vec::new()
}
