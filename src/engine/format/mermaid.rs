//! A Mermaid flowchart, whose double circles a state diagram lacks.

use super::put;
use crate::{Automaton, show};

/// Mermaid reads HTML and Markdown inside quotes, so each sign is written as its code.
fn escape(text: &str) -> String {
    let spell = |c: char| {
        if c.is_ascii_punctuation() && c != ',' { format!("#{};", c as u32) } else { c.into() }
    };
    if text.is_empty() { " ".into() } else { text.chars().map(spell).collect() }
}

pub(super) fn write(machine: &Automaton) -> String {
    let mut out =
        String::from("flowchart LR\n  start[\" \"]\n  style start fill:none,stroke:none\n");
    for state in machine.states() {
        let (open, close) = if machine.is_accepting(state) { ("(((", ")))") } else { ("((", "))") };
        put!(out, "  s{}{open}\"{}\"{close}", state.0, escape(&show(&machine.name(state))));
    }
    put!(out, "  start --> s{}", machine.start().0);
    for from in machine.states() {
        for (to, labels) in machine.edges(from) {
            put!(
                out,
                "  s{} -->|\"{}\"| s{}",
                from.0,
                escape(&machine.joined_label(&labels)),
                to.0
            );
        }
    }
    out
}
