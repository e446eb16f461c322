//! A machine or a regex as a file of JFLAP 7.

use crate::format::label;
use crate::format::output::{escape_xml, put};
use crate::layout::Graph;
use crate::layout::curves::{Circles, Position};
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

/// Where the states go: as in a drawing, or past the size that can be drawn, on a plain grid.
fn centres(machine: &Automaton) -> Vec<Position> {
    const GRID_COLUMNS: usize = 20;
    const GRID_STEP: f64 = 100.0;
    let on_grid = |index: usize| Position {
        x: (index % GRID_COLUMNS) as f64 * GRID_STEP,
        y: (index / GRID_COLUMNS) as f64 * GRID_STEP,
    };
    match Graph::of(machine) {
        Ok(graph) => Circles::new(&graph).centres,
        Err(_) => (0..machine.state_count()).map(on_grid).collect(),
    }
}

fn write_state(out: &mut String, machine: &Automaton, state: StateId, centre: Position) {
    let name = escape_xml(&show(&machine.name(state)));
    put!(out, "\t\t<state id=\"{}\" name=\"{name}\">", state.index());
    put!(out, "\t\t\t<x>{:.1}</x>", centre.x + MARGIN.x);
    put!(out, "\t\t\t<y>{:.1}</y>", centre.y + MARGIN.y);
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
