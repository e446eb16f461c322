//! JSON, version 1.

use std::collections::BTreeMap;
use std::fmt::Display;

use serde::Deserialize;

use super::draft::Draft;
use super::label::Reads;
use super::output::{comma_list, put};
use super::quoting::quote;
use super::reading::Reading;
use crate::{Automaton, CharClass, Error, Label, Result, StateId, WarningKind};

#[derive(Deserialize)]
#[serde(expecting = "an object with start, accept and transitions")]
struct File {
    alphabet: Option<Vec<JsonLabel>>,
    states: Option<Vec<String>>,
    start: String,
    accept: Vec<String>,
    transitions: Vec<(String, JsonLabel, String)>,
    stands_for: Option<BTreeMap<String, Vec<String>>>,
}

/// Read first and alone, since a later version may change everything else.
#[derive(Deserialize)]
#[serde(expecting = "an object with start, accept and transitions")]
struct Version {
    version: Option<u64>,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = r#"a label must be a string, or a class such as {"class": [["0", "9"]]}"#
)]
enum JsonLabel {
    Word(String),
    Class { class: Vec<(char, char)> },
}

impl JsonLabel {
    fn is_epsilon_letter(&self) -> bool {
        matches!(self, JsonLabel::Word(word) if word == "ε" || word == "λ")
    }

    fn reads(self) -> Result<Reads> {
        let ranges = match self {
            JsonLabel::Word(word) => return Ok(Reads::Word(word)),
            JsonLabel::Class { class } => class,
        };
        if let Some((low, high)) = ranges.iter().find(|(low, high)| low > high) {
            return Err(Error::file(format!("the range from `{low}` to `{high}` runs backwards")));
        }
        Ok(Reads::Class(CharClass::from_ranges(ranges)))
    }
}

pub(super) fn recognises(text: &str) -> bool {
    let Some(inside) = text.trim_start().strip_prefix('{') else { return false };
    inside.trim_start().starts_with('"') && inside.contains("\"start\"")
}

pub(super) fn read(text: &str, _options: &super::reading::ReadOptions) -> Result<Reading> {
    check_version(text)?;
    let file: File = parse(text)?;
    let mut reader = Reader { draft: Draft::default(), states_are_declared: false };
    if let Some(names) = &file.states {
        reader.declare_states(names)?;
    }
    if let Some(symbols) = file.alphabet {
        reader.declare_alphabet(symbols)?;
    }
    let start = reader.state(&file.start, "`start`")?;
    reader.draft.starts.push(start);
    for (number, (from, label, to)) in (1..).zip(file.transitions) {
        reader.transition(number, &from, label, &to)?;
    }
    for name in &file.accept {
        let state = reader.state(name, "`accept`")?;
        reader.draft.accepting.push(state);
    }
    let mut draft = reader.draft;
    if let Some(mut sets) = file.stands_for {
        let in_order = draft.names.iter().map(|name| sets.remove(name).unwrap_or_default());
        draft.stands_for = Some(in_order.collect());
    }
    draft.finish("add `start`")
}

fn check_version(text: &str) -> Result<()> {
    match parse::<Version>(text)?.version {
        None | Some(1) => Ok(()),
        Some(version) => Err(Error::file(format!(
            "this is version {version} of the JSON format, and only version 1 can be read"
        ))),
    }
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    serde_json::from_str(text).map_err(|error| {
        // Our errors give the line in their own way.
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        Error::at(error.line(), format!("{cause} (column {})", error.column()))
    })
}

struct Reader {
    draft: Draft,
    /// If so, no other may appear.
    states_are_declared: bool,
}

impl Reader {
    fn declare_states(&mut self, names: &[String]) -> Result<()> {
        for (index, name) in names.iter().enumerate() {
            if self.draft.state(name).index() != index {
                return Err(Error::file(format!("the state `{name}` is declared twice")));
            }
        }
        self.states_are_declared = true;
        Ok(())
    }

    fn declare_alphabet(&mut self, symbols: Vec<JsonLabel>) -> Result<()> {
        self.draft.alphabet = Some(Vec::new());
        for symbol in symbols {
            self.draft.declare(&symbol.reads()?);
        }
        Ok(())
    }

    /// `place` says which part of the file names the state.
    fn state(&mut self, name: &str, place: impl Display) -> Result<StateId> {
        if !self.states_are_declared {
            return Ok(self.draft.state(name));
        }
        self.draft.find(name).ok_or_else(|| {
            Error::file(format!("{place} names the state `{name}`, which is not in `states`"))
        })
    }

    fn transition(&mut self, number: usize, from: &str, label: JsonLabel, to: &str) -> Result<()> {
        let from = self.state(from, format_args!("transition {number}"))?;
        let to = self.state(to, format_args!("transition {number}"))?;
        if self.draft.alphabet.is_none() && label.is_epsilon_letter() {
            self.draft.warn(None, WarningKind::EpsilonLetterInJson { transition: number });
        }
        self.draft.edge(from, label.reads()?, to, None);
        Ok(())
    }
}

/// Written by hand so that each transition gets one line.
pub(super) fn write(machine: &Automaton) -> String {
    let alphabet = machine.alphabet();
    let symbols: Vec<String> =
        alphabet.symbols().map(|symbol| class_label(alphabet.class(symbol))).collect();
    let names: Vec<String> = machine.states().map(|state| string(&machine.name(state))).collect();
    let name = |state: StateId| names[state.index()].as_str();

    let mut out = String::from("{\n");
    put!(out, r#"  "version": 1,"#);
    put!(out, r#"  "alphabet": [{}],"#, comma_list(&symbols));
    put!(out, r#"  "states": [{}],"#, comma_list(&names));
    put!(out, r#"  "start": {},"#, name(machine.start()));
    put!(out, r#"  "accept": [{}],"#, comma_list(machine.accepting().map(name)));
    out += r#"  "transitions": ["#;
    for (index, edge) in machine.transitions().iter().enumerate() {
        let label: &str = match edge.label {
            Label::Symbol(symbol) => &symbols[symbol.index()],
            Label::Word(word) => &string(&alphabet.spell(machine.word(word))),
            Label::Epsilon => r#""""#,
        };
        if index > 0 {
            out.push(',');
        }
        out.extend(["\n    [", name(edge.from), ", ", label, ", ", name(edge.to), "]"]);
    }
    out += "\n  ]";
    if let Some(entries) = stands_for_entries(machine, &names) {
        out += &format!(",\n  \"stands_for\": {{\n{entries}\n  }}");
    }
    out += "\n}\n";
    out
}

/// A line for each state, if they stand for sets.
fn stands_for_entries(machine: &Automaton, names: &[String]) -> Option<String> {
    let mut lines = Vec::new();
    for (state, name) in machine.states().zip(names) {
        let members = comma_list(machine.stands_for(state)?.iter().map(|member| string(member)));
        lines.push(format!("    {name}: [{members}]"));
    }
    Some(lines.join(",\n"))
}

fn string(text: &str) -> String {
    quote(text, "")
}

fn class_label(class: &CharClass) -> String {
    let character = |c: char| string(&c.to_string());
    if let Some(c) = class.single() {
        return character(c);
    }
    let range = |&(low, high): &(char, char)| format!("[{}, {}]", character(low), character(high));
    format!(r#"{{"class": [{}]}}"#, comma_list(class.ranges().iter().map(range)))
}
