//! Forlan's form: `%` is ε, `<q0>` is one name, and spaces never count.

use super::draft::Draft;
use super::label::Reads;
use super::{Reading, put};
use crate::{Automaton, Error, Label, Result, StateId};

/// The characters that count, each with its line.
fn significant(text: &str) -> impl Iterator<Item = (usize, char)> + '_ {
    (1..).zip(text.lines()).flat_map(|(number, line)| {
        line.chars()
            .take_while(|&c| c != '#')
            .filter(|c| !c.is_whitespace())
            .map(move |c| (number, c))
    })
}

pub(super) fn recognises(text: &str) -> bool {
    significant(text).map(|(_, c)| c).take(8).eq("{states}".chars())
}

struct Reader {
    chars: Vec<(usize, char)>,
    at: usize,
    draft: Draft,
}

pub(super) fn read(text: &str) -> Reading {
    let mut reader = Reader { chars: significant(text).collect(), at: 0, draft: Draft::default() };
    reader.expect("{states}")?;
    loop {
        let name = reader.name()?;
        let state = reader.draft.state(&name);
        let inner = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        reader.draft.names[state.index()] =
            inner.filter(|inner| inner.len() > 1).unwrap_or(&name).into();
        if !reader.eat(",") {
            break;
        }
    }
    reader.expect("{start state}")?;
    reader.draft.starts = vec![reader.state()?];
    reader.expect("{accepting states}")?;
    if reader.peek() != Some('{') {
        reader.draft.accepting = reader.states(",")?;
    }
    reader.expect("{transitions}")?;
    while reader.peek().is_some() {
        reader.transition()?;
    }
    reader.draft.finish("add {start state}")
}

impl Reader {
    fn peek(&self) -> Option<char> {
        self.chars.get(self.at).map(|entry| entry.1)
    }

    fn line(&self) -> usize {
        self.chars.get(self.at).or(self.chars.last()).map_or(1, |entry| entry.0)
    }

    fn eat(&mut self, text: &str) -> bool {
        let wanted = text.replace(' ', "");
        let found =
            self.chars[self.at..].iter().map(|entry| entry.1).take(wanted.len()).eq(wanted.chars());
        self.at += if found { wanted.len() } else { 0 };
        found
    }

    fn missing(&self, what: &str) -> Error {
        let found = self.peek().map_or("the end of the file".into(), |c| format!("`{c}`"));
        Error::at(self.line(), format!("Forlan needs {what} here, not {found}"))
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.missing(&format!("`{text}`"))) }
    }

    fn name(&mut self) -> Result<String> {
        let (start, mut depth) = (self.at, 0);
        loop {
            match self.peek() {
                Some('<') => depth += 1,
                Some('>') if depth > 0 => depth -= 1,
                Some(c) if c.is_alphanumeric() || (depth > 0 && c != '{') => {}
                _ => {
                    return Err(self.missing(if depth > 0 {
                        "`>`"
                    } else {
                        "a state, such as A or <q0>,"
                    }));
                }
            }
            self.at += 1;
            if depth == 0 {
                return Ok(self.chars[start..self.at].iter().map(|entry| entry.1).collect());
            }
        }
    }

    fn state(&mut self) -> Result<StateId> {
        let (line, key) = (self.line(), self.name()?);
        self.draft.find(&key).ok_or_else(|| {
            Error::at(line, format!("the state `{key}` is not among the declared states"))
        })
    }

    fn states(&mut self, separator: &str) -> Result<Vec<StateId>> {
        let mut states = vec![self.state()?];
        while self.eat(separator) {
            states.push(self.state()?);
        }
        Ok(states)
    }

    fn transition(&mut self) -> Result<()> {
        let (line, from) = (self.line(), self.state()?);
        self.expect(",")?;
        let mut word = String::new();
        if !self.eat("%") {
            while let Some(c) = self.peek().filter(|c| c.is_alphanumeric()) {
                word.push(c);
                self.at += 1;
            }
            if self.peek() == Some('<') {
                return Err(Error::at(
                    line,
                    format!(
                        "the label `{}` is a symbol of several characters, and here a symbol is one character",
                        self.name()?
                    ),
                ));
            }
            if word.is_empty() {
                return Err(self.missing("a label, or % for ε,"));
            }
        }
        self.expect("->")?;
        for to in self.states("|")? {
            self.draft.edge(from, Reads::Word(word.clone()), to, Some(line));
        }
        if self.peek().is_some() { self.expect(";") } else { Ok(()) }
    }
}

pub(super) fn write(machine: &Automaton) -> Result<String> {
    let can_spell =
        |name: &str| !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric());
    let keeps_names = machine.states().all(|state| can_spell(&machine.name(state)));
    let name = |state: StateId| match machine.name(state) {
        _ if !keeps_names => format!("<q{}>", state.0),
        name if name.len() == 1 => name.into(),
        name => format!("<{name}>"),
    };
    let mut moves = Vec::new();
    for edge in machine.transitions() {
        let labels: Vec<String> = match edge.label {
            Label::Epsilon => vec![String::new()],
            Label::Word(word) => vec![machine.alphabet().spell(machine.word(word))],
            Label::Symbol(symbol) => {
                machine.alphabet().class(symbol).chars().take(100).map(String::from).collect()
            }
        };
        for label in labels {
            if !label.is_empty() && !can_spell(&label) {
                return Err(Error::Invalid(format!(
                    "Forlan's symbols are letters and digits, so it cannot write `{label}`"
                )));
            }
            moves.push(format!(
                "{}, {} -> {}",
                name(edge.from),
                if label.is_empty() { "%" } else { &label },
                name(edge.to)
            ));
        }
    }
    let mut out = String::new();
    put!(out, "{{states}} {}", machine.states().map(name).collect::<Vec<_>>().join(", "));
    put!(out, "{{start state}} {}", name(machine.start()));
    put!(
        out,
        "{{accepting states}} {}",
        machine.accepting().map(name).collect::<Vec<_>>().join(", ")
    );
    put!(out, "{{transitions}}\n{}", moves.join(";\n"));
    Ok(out)
}
