//! A Mermaid flowchart, whose double circles a state diagram lacks.

use crate::format::label::with_plain_words;
use crate::format::output::put;
use crate::format::picture::labels::{self, SIGMA_NOTE};
use crate::{Automaton, Result, WarningKind, show};

pub(in crate::format) fn write(machine: &Automaton) -> Result<String> {
    Ok(flowchart(&with_plain_words(machine)?))
}

fn flowchart(machine: &Automaton) -> String {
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
    let mut has_sigma = false;
    for from in machine.states() {
        for (to, moves) in machine.edges(from) {
            let label = escape(&labels::joined(machine, &moves));
            has_sigma |= labels::starts_with_sigma(&label);
            put!(out, r#"  s{} -->|"{label}"| s{}"#, from.index(), to.index());
        }
    }
    if has_sigma {
        put!(out, "  %% {SIGMA_NOTE}");
    }
    out
}

/// Mermaid reads HTML and Markdown inside quotes, so each sign is written as its code.
fn escape(text: &str) -> String {
    let spell = |c: char| {
        if c.is_ascii_punctuation() && c != ',' { format!("#{};", c as u32) } else { c.into() }
    };
    // A node with no text would read back as the tail of a start arrow.
    if text.trim().is_empty() { "␣".into() } else { text.chars().map(spell).collect() }
}

/// Mermaid's own limits, past which it shows an error in place of the diagram.
pub(in crate::format) fn losses(machine: &Automaton) -> Vec<WarningKind> {
    const MOST_EDGES: usize = 500;
    const MOST_CHARACTERS: usize = 50_000;
    let Ok(machine) = with_plain_words(machine) else { return Vec::new() };
    // The start arrow is an edge too.
    let edges = 1 + machine.states().map(|state| machine.edges(state).len()).sum::<usize>();
    let characters = flowchart(&machine).encode_utf16().count();
    let sizes = [
        (edges, MOST_EDGES, "edges", "maxEdges"),
        (characters, MOST_CHARACTERS, "characters", "maxTextSize"),
    ];
    let mut losses = Vec::new();
    for (count, most, things, setting) in sizes {
        if count > most {
            let how = format!(
                "draws no more than {most} {things} unless its {setting} is raised, \
                 and this has {count}; Graphviz has no such limit"
            );
            losses.push(WarningKind::OtherToolDiffers { tool: "Mermaid", how });
        }
    }
    losses
}
