//! The shapes in which others write transitions. All become plain triples.

use super::fields::{is_among, is_harmless, plain_key};
use super::values::{Item, Shape, Value};
use crate::format::fsm::other_kinds::Kind;
use crate::format::quoting::between;
use crate::{Error, Result};

const FROM: &str = "from fromstate source src sourcestate state current currentstate start \
    startstate origin";
const LABEL: &str = "symbol symbols input inputs inputsymbol on read label char character letter \
    event trigger with via by value";
const TO: &str = "to tostate tostates target targets targetstate dest dst destination \
    destinations next nextstate nextstates end endstate goto";
const SHAPE: &str = "a transition, with a state, a label and a state,";

pub(super) struct Move<'a> {
    pub line: usize,
    pub from: String,
    pub label: &'a str,
    /// `None` for a place in a table that says there is no move.
    pub to: Option<&'a str>,
    /// Nothing but its place says which part is the label.
    pub is_bare: bool,
}

#[derive(Default)]
pub(super) struct Moves<'a> {
    /// The declared states and symbols, by which a list without keys is indexed.
    pub states: Vec<&'a str>,
    pub symbols: Vec<&'a str>,
    pub found: Vec<Move<'a>>,
    /// Keys that we do not know, each with its line.
    pub passed_over: Vec<(&'a str, usize)>,
    /// How many rows there are, if they were numbered from 0 for want of names.
    pub numbered_rows: Option<usize>,
}

/// The names in a list, or the one name that stands in its place.
pub(super) fn names<'a>(value: &'a Value, what: &str) -> Result<Vec<&'a str>> {
    let name = |value: &'a Value| value.atom().ok_or_else(|| value.is_not(what));
    match &value.shape {
        _ if value.is_null() => Ok(Vec::new()),
        Shape::Group(group) if group.callee.is_none() && !value.has_keys() => {
            group.items.iter().map(|item| name(&item.value)).collect()
        }
        _ => Ok(vec![name(value)?]),
    }
}

/// Here `null` is ε.
fn labels(value: &Value) -> Result<Vec<&str>> {
    if value.is_null() { Ok(vec![""]) } else { names(value, "a label") }
}

fn state(value: &Value) -> Result<&str> {
    value.atom().ok_or_else(|| value.is_not("a state's name"))
}

fn has_key(value: &Value, names: &str) -> bool {
    value.items().iter().filter_map(Item::name).any(|key| is_among(&plain_key(key), names))
}

impl<'a> Moves<'a> {
    pub fn read(&mut self, all: &'a Value) -> Result<()> {
        if !matches!(&all.shape, Shape::Group(group) if group.callee.is_none()) {
            return Err(all.is_not("the transitions"));
        }
        let count = all.items().len();
        for (index, Item { key, value }) in all.items().iter().enumerate() {
            if let Some(key) = key {
                self.keyed(key, value)?;
            } else if has_key(value, FROM) && has_key(value, TO) {
                self.record(None, value)?;
            } else if self.is_a_row(value) {
                let name = self.states.get(index).filter(|_| self.states.len() == count);
                self.numbered_rows = name.is_none().then_some(count);
                self.row(&name.map_or(index.to_string(), |name| name.to_string()), value)?;
            } else {
                self.tuple(value)?;
            }
        }
        Ok(())
    }

    /// Three names in a list are always a transition, and never a row of three targets.
    fn is_a_row(&self, value: &Value) -> bool {
        let cells = value.items();
        let is_empty = matches!(value.shape, Shape::Group(_)) && cells.is_empty();
        let has_targets = cells.len() == self.symbols.len() && cells.len() < 3;
        is_empty
            || value.has_keys()
            || (has_targets && cells.iter().all(|c| c.value.atom().is_some()))
    }

    /// `(p, a): q`, `"p,a": q` or `p: {a: q}`.
    fn keyed(&mut self, key: &'a Value, value: &'a Value) -> Result<()> {
        let Some(name) = key.atom() else {
            return match key.items() {
                [from, label] => self.add(state(&from.value)?, labels(&label.value)?, value, false),
                [_, _, _] => Err(Kind::Pushdown.refusal(key.line)),
                _ => Err(key.is_not("a state and a label")),
            };
        };
        let is_a_row = value.has_keys() || value.items().iter().any(|cell| cell.value.has_keys());
        let pair = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(name);
        match pair.split_once(',').or_else(|| pair.split_once([' ', '|', ':'])) {
            Some((from, label)) if !is_a_row && !is_a_set(name) => {
                self.add(bare(from), vec![bare(label)], value, false)
            }
            _ => self.row(name, value),
        }
    }

    /// The moves from one state.
    pub fn row(&mut self, from: &str, row: &'a Value) -> Result<()> {
        if !matches!(row.shape, Shape::Group(_)) && !row.is_null() {
            return Err(row.is_not("a dictionary from labels to states"));
        }
        let cells = row.items();
        for (index, Item { key, value }) in cells.iter().enumerate() {
            match (key, value.items()) {
                (Some(label), _) => self.add(from, labels(label)?, value, true)?,
                (None, _) if value.has_keys() => self.record(Some(from), value)?,
                (None, [label, to]) if !self.is_a_cell(&label.value, cells.len()) => {
                    self.add(from, labels(&label.value)?, &to.value, true)?
                }
                _ if cells.len() == self.symbols.len() => {
                    self.add(from, vec![self.symbols[index]], value, false)?
                }
                _ => return Err(value.is_not("a label with its state")),
            }
        }
        Ok(())
    }

    /// Whether a pair that opens so is two targets, in a row with a cell for each symbol.
    fn is_a_cell(&self, first: &Value, cells: usize) -> bool {
        const MOST_COLUMNS: usize = 256;
        let is_a_symbol = |text: &str| text.is_empty() || self.symbols.contains(&text);
        cells == self.symbols.len()
            && cells <= MOST_COLUMNS
            && !first.atom().is_none_or(is_a_symbol)
    }

    /// `[p, a, q]`, `[[p, a], q]` or `"p,a,q"`.
    fn tuple(&mut self, tuple: &'a Value) -> Result<()> {
        if let Some(text) = tuple.atom() {
            let parts = text.split(|c: char| c == ',' || c.is_whitespace());
            let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).collect();
            let [from, label, to] = parts[..] else { return Err(tuple.is_not(SHAPE)) };
            let is_bare = true;
            self.found.push(Move {
                line: tuple.line,
                from: from.into(),
                label,
                to: Some(to),
                is_bare,
            });
            return Ok(());
        }
        match tuple.items() {
            [from, label, to] => {
                self.add(state(&from.value)?, labels(&label.value)?, &to.value, true)
            }
            [pair, to] if pair.value.atom().is_none() => self.keyed(&pair.value, &to.value),
            items => {
                let parts: Vec<&str> = items.iter().filter_map(|item| item.value.atom()).collect();
                let is_state = |name: &str| name == parts[0] || self.states.contains(&name);
                let kind = Kind::of_parts(&parts, is_state);
                Err(kind.map_or_else(|| tuple.is_not(SHAPE), |kind| kind.refusal(tuple.line)))
            }
        }
    }

    /// `{from: p, symbol: a, to: q}`, which needs no `from` inside that state's row.
    fn record(&mut self, row: Option<&str>, record: &'a Value) -> Result<()> {
        let [mut from, mut label, mut to] = [None; 3];
        for item in record.items() {
            let name = item.name().ok_or_else(|| item.value.is_not("a key"))?;
            let key = plain_key(name);
            let places = [(FROM, &mut from), (LABEL, &mut label), (TO, &mut to)];
            match places.into_iter().find(|(names, _)| is_among(&key, names)) {
                Some((_, place)) if place.is_none() => *place = Some(&item.value),
                _ if ["output", "out"].contains(&&*key) => {
                    return Err(Kind::Mealy.refusal(record.line));
                }
                _ if key == "write" => return Err(Kind::Turing.refusal(record.line)),
                None if is_harmless(name) => {}
                _ => match Kind::named_in(&name.to_lowercase()) {
                    Some(kind) => return Err(kind.refusal(record.line)),
                    None => self.passed_over.push((name, item.value.line)),
                },
            }
        }
        let from = from.map(state).transpose()?.or(row);
        let (Some(from), Some(label), Some(to)) = (from, label, to) else {
            return Err(record.is_not("a transition, with keys such as `from`, `symbol` and `to`,"));
        };
        self.add(from, labels(label)?, to, false)
    }

    fn add(
        &mut self,
        from: &str,
        labels: Vec<&'a str>,
        to: &'a Value,
        is_bare: bool,
    ) -> Result<()> {
        const MOST_PAIRS: usize = 100_000;
        const LONGEST_NAME: usize = 10_000;
        let line = to.line;
        if from.len() > LONGEST_NAME {
            return Err(Error::at(line, "this state's name is too long"));
        }
        let targets = targets(to)?;
        if labels.len() > 1 && labels.len() * targets.len() > MOST_PAIRS {
            return Err(Error::at(line, "this transition has too many labels and targets"));
        }
        for label in labels {
            let step = |to| Move { line, from: from.into(), label, to, is_bare };
            self.found.extend(targets.iter().map(|&to| step(Some(to))));
            self.found.extend(targets.is_empty().then(|| step(None)));
        }
        Ok(())
    }
}

fn targets(value: &Value) -> Result<Vec<&str>> {
    let items = value.items();
    if let [only] = items
        && has_key(value, TO)
    {
        return names(&only.value, "a state's name");
    }
    if has_key(value, "output out") {
        return Err(Kind::Mealy.refusal(value.line));
    }
    if let [_, _, direction] = items
        && matches!(direction.value.atom(), Some("L" | "R"))
        && items[1].value.atom().is_some_and(|written| !written.starts_with(char::is_uppercase))
    {
        return Err(Kind::Turing.refusal(value.line));
    }
    names(value, "a state's name")
}

/// A subset construction has states such as `{p,q}`.
fn is_a_set(key: &str) -> bool {
    key.starts_with(['{', '['])
}

/// One half of a key such as `"('p', 'a')"`.
fn bare(text: &str) -> &str {
    between(text, '\'', '\'').unwrap_or(text.trim())
}
