//! Our own format.

use super::draft::Draft;
use super::fsm_lines::{self, Key, Statement};
use super::label::{self, Dialect, Reads};
use super::quoting::{bare_chars, quote_if_needed, unquote, words};
use super::{ReadOptions, Reading, put};
use crate::{Automaton, Error, Result, StateId};

pub(super) fn recognises(text: &str) -> bool {
    text.lines().any(|line| fsm_lines::key_of(line).is_some() || line.contains("= ({"))
}

/// Lines without comments, each with its number. A set that runs over several lines is made one.
fn logical_lines(text: &str) -> Vec<(usize, String)> {
    let (mut lines, mut open): (Vec<(usize, String)>, bool) = (Vec::new(), false);
    for (index, line) in text
        .lines()
        .map(fsm_lines::without_comment)
        .enumerate()
        .filter(|(_, line)| !line.is_empty())
    {
        match lines.last_mut().filter(|_| open) {
            Some((_, unfinished)) => {
                unfinished.extend([" ", line]);
                open = !line.contains('}');
            }
            None => {
                open = line.contains('{') && fsm_lines::is_unfinished_set(line);
                lines.push((index + 1, line.into()));
            }
        }
    }
    lines
}

fn mentions(statement: &Statement, name: &str) -> bool {
    match statement {
        Statement::Declare(key, names) => *key != Key::Alphabet && names.contains(&name),
        Statement::Move(from, _, to) => *from == name || *to == name,
        Statement::NoMove(from, _) => *from == name,
    }
}

/// A first line is a title if it is prose: no signs, and no state where a transition would have one.
fn is_title(line: &str, rest: &[(usize, Statement)]) -> bool {
    let all = words(line, false);
    let is_state = |word: Option<&&str>| {
        word.is_some_and(|word| rest.iter().any(|(_, other)| mentions(other, word)))
    };
    let looks_like_a_move =
        all.len() <= 4 && (is_state(all.first()) || (all.len() == 3 && is_state(all.last())));
    !looks_like_a_move
        && fsm_lines::key_of(line).is_none()
        && !["->", "→", "δ(", "({"].iter().any(|sign| line.contains(sign))
        && !line.starts_with(['(', '{'])
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    let lines = logical_lines(text);
    let mut statements = Vec::new();
    let mut first_error = None;
    for (number, line) in lines.iter().skip(1) {
        if let Err(error) = parse_line(*number, line, &mut statements) {
            first_error.get_or_insert(error);
        }
    }
    let mut reader =
        Reader { draft: Draft::default(), closed: false, literal: options.literal_labels };
    match lines.first() {
        Some((number, line)) if is_title(line, &statements) => {
            if words(line, false).get(1).is_some_and(|word| word.chars().count() == 1)
                && words(line, false).len() == 3
            {
                reader.draft.warn(
                    Some(*number),
                    &format!("`{line}` was read as a title, since it names no state"),
                );
            }
        }
        Some((number, line)) => {
            parse_line(*number, line, &mut statements)?;
            statements.sort_by_key(|(number, _)| *number);
        }
        None => return Err(Error::file("the file is empty but for comments")),
    }
    first_error.map_or(Ok(()), Err)?;
    reader.read(&statements)
}

fn parse_line<'a>(
    number: usize,
    line: &'a str,
    statements: &mut Vec<(usize, Statement<'a>)>,
) -> Result<()> {
    let mut found = Vec::new();
    let excerpt = || line.chars().take(60).collect::<String>();
    fsm_lines::parse(line, &mut found)
        .map_err(|cause| Error::at(number, format!("cannot read `{}`: {cause}", excerpt())))?;
    statements.extend(found.into_iter().map(|statement| (number, statement)));
    Ok(())
}

struct Reader {
    draft: Draft,
    /// Whether the states were declared, so that no other may appear.
    closed: bool,
    literal: bool,
}

impl Reader {
    fn read(mut self, statements: &[(usize, Statement)]) -> Reading {
        let declared = |wanted: Key| {
            statements.iter().filter_map(move |(line, statement)| match statement {
                Statement::Declare(key, members) if *key == wanted => Some((*line, members)),
                _ => None,
            })
        };
        for (line, names) in declared(Key::States) {
            names.iter().try_for_each(|name| self.state(name, line).map(drop))?;
        }
        self.closed = declared(Key::States).next().is_some();
        for (line, symbols) in declared(Key::Alphabet) {
            self.draft.alphabet.get_or_insert_default();
            symbols.iter().try_for_each(|symbol| self.declare_symbol(symbol, line))?;
        }
        if let Some((line, _)) = declared(Key::Start).nth(1) {
            return Err(Error::at(line, "the start state is given twice"));
        }
        // States are numbered as they first appear, but those that only `accept:` names come last.
        for (line, names) in declared(Key::Start) {
            self.draft.starts =
                names.iter().map(|name| self.state(name, line)).collect::<Result<_>>()?;
        }
        let style = (Dialect::Ours, self.literal);
        for &(line, ref statement) in statements {
            match *statement {
                Statement::Move(from, label, to) => {
                    let (from, to) = (self.state(from, line)?, self.state(to, line)?);
                    self.draft.typed_edge(from, label, to, style, line)?;
                }
                Statement::NoMove(from, label) => {
                    drop((self.state(from, line)?, self.draft.typed_label(label, style, line)?))
                }
                Statement::Declare(..) => {}
            }
        }
        for (line, name) in declared(Key::Accept)
            .flat_map(|(line, names)| names.iter().map(move |name| (line, name)))
        {
            let known = self.draft.names.len();
            let state = self.state(name, line)?;
            if state.index() == known {
                self.draft
                    .warn(Some(line), &format!("the accepting state `{name}` is in no transition"));
            }
            self.draft.accepting.push(state);
        }
        if !self.draft.starts.is_empty() && declared(Key::Accept).next().is_none() {
            return Err(Error::file(
                "the accepting states are not given: add a line such as `accept: q`, or `accept:` alone for none",
            ));
        }
        self.warn_of_swapped_columns(statements);
        self.draft.finish("add a line such as `start: q0`")
    }

    /// Some courses write `from to label`. Read our way, every label is then a state's name.
    fn warn_of_swapped_columns(&mut self, statements: &[(usize, Statement)]) {
        let mut labels = statements.iter().filter_map(|(line, statement)| match statement {
            Statement::Move(_, label, _) => Some((*line, *label)),
            _ => None,
        });
        let suspect =
            labels.find(|(_, label)| label.chars().count() > 1 && self.draft.find(label).is_some());
        if let Some((line, label)) = suspect.filter(|_| self.draft.alphabet.is_none()) {
            self.draft.warn(Some(line), &format!("`{label}` is a state's name, but was read as a label: the order is state, label, state"));
        }
    }

    fn state(&mut self, text: &str, line: usize) -> Result<StateId> {
        let quoted = unquote(text).transpose().map_err(|cause| Error::at(line, cause))?;
        if quoted.is_none()
            && (text.is_empty()
                || bare_chars(text).any(|(_, c)| c.is_whitespace() || ",;=(){}\"".contains(c)))
        {
            return Err(Error::at(
                line,
                format!("`{text}` cannot be a state's name unless it is in double quotes"),
            ));
        }
        let name = quoted.as_deref().unwrap_or(text);
        match self.draft.find(name) {
            None if self.closed => {
                Err(Error::at(line, format!("the state `{name}` is not among the declared states")))
            }
            known => Ok(known.unwrap_or_else(|| self.draft.state(name))),
        }
    }

    fn declare_symbol(&mut self, text: &str, line: usize) -> Result<()> {
        let (alternatives, _) =
            label::read(text, Dialect::Ours, false).map_err(|cause| Error::at(line, cause))?;
        for reads in &alternatives {
            if matches!(reads, Reads::Word(word) if word.chars().count() > 1) {
                self.draft.warn(
                    Some(line),
                    &format!(
                        "a symbol is one character, so `{text}` declares each of its characters"
                    ),
                );
            }
            self.draft.declare(reads);
        }
        Ok(())
    }
}

pub(super) fn write(machine: &Automaton) -> String {
    let names: Vec<String> =
        machine.states().map(|state| quote_if_needed(&machine.name(state), "").into()).collect();
    let symbols: Vec<_> = machine
        .alphabet()
        .symbols()
        .map(|s| label::write(machine, crate::Label::Symbol(s), ""))
        .collect();
    let mut out = String::new();
    let mut declare = |key: &str, members: &mut dyn Iterator<Item = &String>| {
        out += key;
        members.for_each(|member| out.extend([" ", member]));
        out.push('\n');
    };
    declare("alphabet:", &mut symbols.iter());
    declare("states:", &mut names.iter());
    declare("start:", &mut names.get(machine.start().index()).into_iter());
    declare("accept:", &mut machine.accepting().map(|state| &names[state.index()]));
    for state in machine.states() {
        if let Some(members) = machine.stands_for(state) {
            put!(out, "# {} = {{{}}}", names[state.index()], crate::show(&members.join(", ")));
        }
        for edge in machine.moves(state) {
            out.extend([&names[state.index()], " "]);
            match edge.label {
                crate::Label::Symbol(symbol) => out += &symbols[symbol.index()],
                other => out += &label::write(machine, other, ""),
            }
            out.extend([" ", &names[edge.to.index()], "\n"]);
        }
    }
    out
}
