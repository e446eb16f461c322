//! A machine as a graph that Graphviz draws, and that reads back.

use crate::format::label;
use crate::format::output::put;
use crate::{Automaton, Label, Result, show};

pub(in crate::format) fn write(machine: &Automaton) -> Result<String> {
    let machine = &label::with_plain_words(machine)?;
    let mut out = String::new();
    put!(out, "digraph automaton {{");
    put!(out, "  rankdir=LR");
    put!(out, "  node [shape=circle]");
    put!(out, "  start [shape=point]");
    for state in machine.states() {
        let name = string(&show(&machine.name(state)));
        let shape = if machine.is_accepting(state) { ", shape=doublecircle" } else { "" };
        put!(out, "  s{} [label={name}{shape}]", state.index());
    }
    put!(out, "  start -> s{}", machine.start().index());
    for from in machine.states() {
        for (to, labels) in machine.edges(from) {
            for text in edge_texts(machine, &labels) {
                put!(out, "  s{} -> s{} [label={}]", from.index(), to.index(), string(&text));
            }
        }
    }
    put!(out, "}}");
    Ok(out)
}

/// Labels share an edge as a list. A sign could be taken for part of the list, so it gets an edge
/// of its own.
fn edge_texts(machine: &Automaton, labels: &[Label]) -> Vec<String> {
    let mut texts = Vec::new();
    let mut listed = Vec::new();
    for &label in labels {
        let text = spell(machine, label);
        if text.chars().all(char::is_alphanumeric) {
            listed.push(text);
        } else {
            texts.push(text);
        }
    }
    if !listed.is_empty() {
        texts.push(listed.join(", "));
    }
    texts
}

fn spell(machine: &Automaton, label: Label) -> String {
    match label {
        Label::Epsilon => "ε".into(),
        Label::Word(word) => machine.alphabet().spell(machine.word(word)),
        Label::Symbol(symbol) => {
            let class = machine.alphabet().class(symbol);
            match class.single() {
                Some(c) => label::unquoted_char(c),
                None => class.to_string(),
            }
        }
    }
}

fn string(text: &str) -> String {
    let escaped = text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{escaped}\"")
}
