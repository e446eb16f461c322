//! A machine or a regex as a file of JFLAP 7.

use super::xml::escaped;
use super::{bends, expression, spelling};
use crate::format::label;
use crate::format::output::put;
use crate::layout::Graph;
use crate::layout::curves::Circles;
use crate::machine::annotations::Note;
use crate::machine::position::Position;
use crate::regex::Regex;
use crate::{Automaton, Label, Result, StateId, Transition, show};

const XML_DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;
/// Keeps start arrows and loops inside JFLAP's window.
const MARGIN: Position = Position { x: 80.0, y: 100.0 };

pub(in crate::format) fn write(machine: &Automaton) -> Result<String> {
    let machine = &label::with_plain_words(machine)?;
    let mut out = opening("fa");
    put!(out, "\t<automaton>");
    let centres = centres(machine);
    for (state, &centre) in machine.states().zip(&centres) {
        write_state(&mut out, machine, state, centre);
    }
    let control_points = bends::control_points(machine, &centres);
    for edge in machine.transitions() {
        let control = control_points.get(&(edge.from, edge.to)).copied();
        for text in spellings(machine, edge.label) {
            write_transition(&mut out, edge, &text, control);
        }
    }
    for note in &machine.0.annotations.notes {
        write_note(&mut out, note);
    }
    put!(out, "\t</automaton>");
    put!(out, "</structure>");
    Ok(out)
}

pub(in crate::format) fn write_regex(regex: &Regex) -> Result<String> {
    let mut out = opening("re");
    put!(out, "\t<expression>{}</expression>", escaped(&expression::spell(regex)?));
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
    let name = escaped(&show(&machine.name(state)));
    put!(out, "\t\t<state id=\"{}\" name=\"{name}\">", state.index());
    write_place(out, centre);
    if let Some(label) = machine.0.annotations.state_labels.get(&state) {
        put!(out, "\t\t\t<label>{}</label>", escaped(label));
    }
    if state == machine.start() {
        put!(out, "\t\t\t<initial/>");
    }
    if machine.is_accepting(state) {
        put!(out, "\t\t\t<final/>");
    }
    put!(out, "\t\t</state>");
}

/// This form keeps every digit, and a `.0` as JFLAP writes it.
fn write_place(out: &mut String, place: Position) {
    put!(out, "\t\t\t<x>{:?}</x>", place.x);
    put!(out, "\t\t\t<y>{:?}</y>", place.y);
}

fn write_transition(out: &mut String, edge: &Transition, text: &str, control: Option<Position>) {
    put!(out, "\t\t<transition>");
    put!(out, "\t\t\t<from>{}</from>", edge.from.index());
    put!(out, "\t\t\t<to>{}</to>", edge.to.index());
    // JFLAP takes only whole numbers here.
    if let Some((x, y)) = control.map(Position::pixel) {
        put!(out, "\t\t\t<controlx>{x}</controlx>");
        put!(out, "\t\t\t<controly>{y}</controly>");
    }
    put!(out, "\t\t\t<read>{}</read>", escaped(text));
    put!(out, "\t\t</transition>");
}

fn write_note(out: &mut String, note: &Note) {
    put!(out, "\t\t<note>");
    put!(out, "\t\t\t<text>{}</text>", escaped(&note.text));
    write_place(out, note.position);
    put!(out, "\t\t</note>");
}

/// The label of each transition that JFLAP needs for one of ours.
fn spellings(machine: &Automaton, label: Label) -> Vec<String> {
    match label {
        Label::Epsilon => vec![String::new()],
        Label::Word(word) => vec![machine.alphabet().spell(machine.word(word))],
        Label::Symbol(symbol) => spelling::labels(machine.alphabet().class(symbol)),
    }
}
