//! A machine or a regex as a file of JFLAP 7.

use crate::format::label;
use crate::format::output::{escape_xml, put};
use crate::layout::Graph;
use crate::layout::curves::Circles;
use crate::machine::position::Position;
use crate::regex::{Notation, Regex, Syntax};
use crate::{Automaton, Error, Label, Result, StateId, show};

const XML_DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;
/// A larger class is written in brackets, and not as a transition for each character.
const LARGEST_LISTED_CLASS: usize = 128;
/// Keeps start arrows and loops inside JFLAP's window.
const MARGIN: Position = Position { x: 80.0, y: 100.0 };

pub(in crate::format) fn write(machine: &Automaton) -> Result<String> {
    let machine = &label::with_plain_words(machine)?;
    let mut out = opening("fa");
    put!(out, "\t<automaton>");
    for (state, centre) in machine.states().zip(centres(machine)) {
        write_state(&mut out, machine, state, centre);
    }
    for edge in machine.transitions() {
        for text in spellings(machine, edge.label) {
            put!(out, "\t\t<transition>");
            put!(out, "\t\t\t<from>{}</from>", edge.from.index());
            put!(out, "\t\t\t<to>{}</to>", edge.to.index());
            put!(out, "\t\t\t<read>{}</read>", escape_xml(&text));
            put!(out, "\t\t</transition>");
        }
    }
    put!(out, "\t</automaton>");
    put!(out, "</structure>");
    Ok(out)
}

pub(in crate::format) fn write_regex(regex: &Regex) -> Result<String> {
    let text = regex.print(&Notation::new(Syntax::Textbook))?;
    if text.contains(['\\', 'Σ', '∅']) {
        return Err(Error::Invalid(
            "a JFLAP regex has no ∅, wildcard or escapes: write the automaton instead".into(),
        ));
    }
    let mut out = opening("re");
    put!(out, "\t<expression>{}</expression>", escape_xml(&text.replace('ε', "!")));
    put!(out, "</structure>");
    Ok(out)
}

fn opening(kind: &str) -> String {
    format!("{XML_DECLARATION}\n<structure>\n\t<type>{kind}</type>\n")
}

/// Where the machine's file had its states, and else where we would draw them.
fn centres(machine: &Automaton) -> Vec<Position> {
    let mut centres = machine.0.positions.clone();
    if centres.len() == machine.state_count() {
        return centres;
    }
    let graph = Graph::of(machine).ok();
    if let Some(graph) = graph.as_ref().filter(|graph| !graph.pixels.is_empty()) {
        centres.extend(&graph.positions()[centres.len()..]);
        return centres;
    }
    let with_margin =
        |Position { x, y }| Position { x: (x + MARGIN.x).round(), y: (y + MARGIN.y).round() };
    own_centres(machine, graph).into_iter().map(with_margin).collect()
}

/// As in a drawing, or past the size that can be drawn, on a plain grid.
fn own_centres(machine: &Automaton, graph: Option<Graph>) -> Vec<Position> {
    const GRID_COLUMNS: usize = 20;
    const GRID_STEP: f64 = 100.0;
    let on_grid = |index: usize| Position {
        x: (index % GRID_COLUMNS) as f64 * GRID_STEP,
        y: (index / GRID_COLUMNS) as f64 * GRID_STEP,
    };
    match graph {
        Some(graph) => Circles::new(&graph).centres,
        None => (0..machine.state_count()).map(on_grid).collect(),
    }
}

fn write_state(out: &mut String, machine: &Automaton, state: StateId, centre: Position) {
    let name = escape_xml(&show(&machine.name(state)));
    put!(out, "\t\t<state id=\"{}\" name=\"{name}\">", state.index());
    // This form keeps every digit, and a `.0` as JFLAP writes it.
    put!(out, "\t\t\t<x>{:?}</x>", centre.x);
    put!(out, "\t\t\t<y>{:?}</y>", centre.y);
    if state == machine.start() {
        put!(out, "\t\t\t<initial/>");
    }
    if machine.is_accepting(state) {
        put!(out, "\t\t\t<final/>");
    }
    put!(out, "\t\t</state>");
}

/// The label of each transition that JFLAP needs for one of ours.
fn spellings(machine: &Automaton, label: Label) -> Vec<String> {
    match label {
        Label::Epsilon => vec![String::new()],
        Label::Word(word) => vec![machine.alphabet().spell(machine.word(word))],
        Label::Symbol(symbol) => {
            let class = machine.alphabet().class(symbol);
            if class.len() > LARGEST_LISTED_CLASS {
                vec![class.to_string()]
            } else {
                class.chars().map(label::unquoted_char).collect()
            }
        }
    }
}
