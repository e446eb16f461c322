//! JSON, version 1.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::Reading;
use super::draft::Draft;
use super::label::Reads;
use super::quoting::quote;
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
    fn reads(self) -> Result<Reads> {
        match self {
            JsonLabel::Word(word) => Ok(Reads::Word(word)),
            JsonLabel::Class { class } => match class.iter().find(|(low, high)| low > high) {
                Some((low, high)) => {
                    Err(Error::file(format!("the range from `{low}` to `{high}` runs backwards")))
                }
                None => Ok(Reads::Class(CharClass::from_ranges(class))),
            },
        }
    }
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        Error::at(error.line(), format!("{cause} (column {})", error.column()))
    })
}

pub(super) fn read(text: &str) -> Reading {
    if let Some(version) = parse::<Version>(text)?.version.filter(|&version| version != 1) {
        return Err(Error::file(format!(
            "this is version {version} of the JSON format, and only version 1 can be read"
        )));
    }
    let file: File = parse(text)?;
    let mut draft = Draft::default();
    for (index, name) in file.states.iter().flatten().enumerate() {
        if draft.state(name).index() != index {
            return Err(Error::file(format!("the state `{name}` is declared twice")));
        }
    }
    let state = |draft: &mut Draft, name: &str, place: &dyn Fn() -> String| match draft.find(name) {
        None if file.states.is_some() => Err(Error::file(format!(
            "{} names the state `{name}`, which is not in `states`",
            place()
        ))),
        _ => Ok(draft.state(name)),
    };
    draft.alphabet = file.alphabet.as_ref().map(|_| Vec::new());
    for symbol in file.alphabet.into_iter().flatten() {
        draft.declare(&symbol.reads()?);
    }
    draft.starts = vec![state(&mut draft, &file.start, &|| "`start`".into())?];
    for (index, (from, label, to)) in file.transitions.into_iter().enumerate() {
        let place = || format!("transition {}", index + 1);
        let (from, to) = (state(&mut draft, &from, &place)?, state(&mut draft, &to, &place)?);
        if draft.alphabet.is_none()
            && matches!(&label, JsonLabel::Word(word) if word == "ε" || word == "λ")
        {
            draft.warn(None, WarningKind::EpsilonLetterInJson { transition: index + 1 });
        }
        draft.edge(from, label.reads()?, to, None);
    }
    draft.accepting = file
        .accept
        .iter()
        .map(|name| state(&mut draft, name, &|| "`accept`".into()))
        .collect::<Result<_>>()?;
    draft.stands_for = file.stands_for.map(|mut sets| {
        draft.names.iter().map(|name| sets.remove(name).unwrap_or_default()).collect()
    });
    draft.finish("add `start`")
}

/// Written by hand so that each transition gets one line.
pub(super) fn write(machine: &Automaton) -> String {
    let alphabet = machine.alphabet();
    let string = |text: &str| quote(text, "");
    let class = |class: &CharClass| match class.single() {
        Some(c) => string(&c.to_string()),
        None => {
            let range = |&(low, high): &(char, char)| {
                format!("[{}, {}]", string(&low.to_string()), string(&high.to_string()))
            };
            format!(
                "{{\"class\": [{}]}}",
                class.ranges().iter().map(range).collect::<Vec<_>>().join(", ")
            )
        }
    };
    let symbols: Vec<String> =
        alphabet.symbols().map(|symbol| class(alphabet.class(symbol))).collect();
    let names: Vec<String> = machine.states().map(|state| string(&machine.name(state))).collect();
    let name = |state: StateId| names[state.index()].as_str();
    let mut out = format!(
        "{{\n  \"version\": 1,\n  \"alphabet\": [{}],\n  \"states\": [{}],\n  \"start\": {},\n  \"accept\": [{}],\n  \"transitions\": [",
        symbols.join(", "),
        names.join(", "),
        name(machine.start()),
        machine.accepting().map(name).collect::<Vec<_>>().join(", "),
    );
    for (index, edge) in machine.transitions().iter().enumerate() {
        out.extend([if index == 0 { "\n    [" } else { ",\n    [" }, name(edge.from), ", "]);
        match edge.label {
            Label::Symbol(symbol) => out += &symbols[symbol.index()],
            Label::Word(word) => out += &string(&alphabet.spell(machine.word(word))),
            Label::Epsilon => out += "\"\"",
        }
        out.extend([", ", name(edge.to), "]"]);
    }
    out += "\n  ]";
    let set = |state| {
        let members: Vec<_> =
            machine.stands_for(state)?.iter().map(|member| string(member)).collect();
        Some(format!("    {}: [{}]", name(state), members.join(", ")))
    };
    if let Some(sets) = machine.states().map(set).collect::<Option<Vec<_>>>() {
        out += &format!(",\n  \"stands_for\": {{\n{}\n  }}", sets.join(",\n"));
    }
    out + "\n}\n"
}
