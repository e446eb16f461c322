//! Our own format.

use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::fsm_lines::{self, Key, Statement};
use super::label::{self, Dialect, Reads};
use super::quoting::{bare_chars, members, quote, quote_if_needed, unquote, words};
use super::{ReadOptions, Reading, put};
use crate::{Automaton, Error, Result, StateId, WarningKind};

pub(super) fn recognises(text: &str) -> bool {
    text.lines().any(|line| {
        fsm_lines::key_of(fsm_lines::without_decoration(line)).is_some() || line.contains("= ({")
    })
}

/// Lines without comments, each with its number. A set that runs over several lines is made one.
fn logical_lines(text: &str) -> Vec<(usize, String)> {
    let (mut lines, mut open): (Vec<(usize, String)>, bool) = (Vec::new(), false);
    for (index, line) in text
        .lines()
        .map(fsm_lines::without_decoration)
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

/// In a subset construction written out, as in `{p} a {p, q}`, each set is one state's name.
/// This gives the line with every set in quotes.
fn with_sets_quoted(line: &str) -> String {
    if fsm_lines::key_of(line) == Some(Key::Alphabet) {
        return line.into();
    }
    let (mut out, mut copied, mut open) = (String::new(), 0, None);
    for (at, c) in bare_chars(line) {
        let start = match (c, open) {
            ('}', Some(start)) => start,
            ('∅', None) => at,
            _ => {
                open = if c == '{' { Some(at) } else { open.filter(|_| c != '(') };
                continue;
            }
        };
        let mut names = members(&line[start..at + c.len_utf8()]);
        names.sort_unstable();
        out += &line[copied..start];
        out += &quote(
            &if names.is_empty() { "∅".into() } else { format!("{{{}}}", names.join(",")) },
            "",
        );
        (copied, open) = (at + c.len_utf8(), None);
    }
    out + &line[copied..]
}

fn starts_from_a_set(line: &str) -> bool {
    let line =
        ["δ(", "delta(", "("].iter().find_map(|opening| line.strip_prefix(opening)).unwrap_or(line);
    line.strip_prefix('{')
        .and_then(|rest| rest.split_once('}'))
        .is_some_and(|(set, rest)| !set.contains('(') && rest.len() > 2)
}

fn state_names<'a>(statement: &Statement<'a>) -> Vec<&'a str> {
    match statement {
        Statement::Declare(Key::Alphabet, _) => Vec::new(),
        Statement::Declare(_, names) => names.clone(),
        Statement::Move(from, _, to) => vec![from, to],
        Statement::NoMove(from, _) => vec![from],
    }
}

/// Prose has no signs, and no state where a transition would have one.
fn is_prose(line: &str, is_state: impl Fn(&str) -> bool) -> bool {
    let all = words(line, false);
    let looks_like_a_move =
        all.len() <= 4 && (is_state(all[0]) || (all.len() == 3 && is_state(all[2])));
    let has_signs = ["->", "→", "δ(", "({"].iter().any(|sign| line.contains(sign))
        || line.starts_with(['(', '{', '"']);
    !looks_like_a_move && !has_signs && fsm_lines::key_of(line).is_none()
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    let mut lines = logical_lines(text);
    if lines.is_empty() {
        return Err(Error::file("the file is empty but for comments"));
    }
    if lines.iter().any(|(_, line)| starts_from_a_set(line)) {
        lines.iter_mut().for_each(|(_, line)| *line = with_sets_quoted(line));
    }
    let parsed: Vec<_> = lines.iter().map(|(number, line)| parse_line(*number, line)).collect();
    let mut mentions: FxHashMap<&str, usize> = FxHashMap::default();
    parsed
        .iter()
        .flatten()
        .flatten()
        .flat_map(state_names)
        .for_each(|name| *mentions.entry(name).or_default() += 1);

    let mut reader =
        Reader { draft: Draft::default(), closed: false, literal: options.literal_labels };
    let mut statements = Vec::new();
    for ((number, line), parsed) in lines.iter().zip(parsed) {
        let own: Vec<_> = parsed.iter().flatten().flat_map(state_names).collect();
        let is_state = |word: &str| {
            mentions
                .get(word)
                .is_some_and(|&count| count > own.iter().filter(|&&name| name == word).count())
        };
        let label_length = if let Ok([Statement::Move(_, label, _)]) = parsed.as_deref() {
            label.chars().count()
        } else {
            0
        };
        // Titles stand first. Further down, only three words that would make a move on a word between
        // two states of their own can be told from a slip.
        let is_title = statements.is_empty() && (parsed.is_err() || label_length > 0);
        if !(is_title || label_length > 1) || !is_prose(line, is_state) {
            statements.extend(parsed?.into_iter().map(|statement| (*number, statement)));
        } else if label_length == 1 || !is_title {
            reader.draft.warn(Some(*number), WarningKind::LineTakenForProse { text: line.clone() });
        }
    }
    reader.read(&statements)
}

fn parse_line(number: usize, line: &str) -> Result<Vec<Statement<'_>>> {
    let mut statements = Vec::new();
    let excerpt = || line.chars().take(60).collect::<String>();
    fsm_lines::parse(line, &mut statements)
        .map_err(|cause| Error::at(number, format!("cannot read `{}`: {cause}", excerpt())))?;
    Ok(statements)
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
                    .warn(Some(line), WarningKind::IsolatedAccepting { state: name.to_string() });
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
            self.draft.warn(Some(line), WarningKind::LabelIsStateName { label: label.into() });
        }
    }

    fn state(&mut self, text: &str, line: usize) -> Result<StateId> {
        let quoted = unquote(text).transpose().map_err(|cause| Error::at(line, cause))?;
        if quoted.is_none()
            && (text.is_empty()
                || bare_chars(text).any(|(_, c)| c.is_whitespace() || ",;:=|*(){}\"".contains(c)))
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
                self.draft.warn(Some(line), WarningKind::WordInAlphabet { word: text.into() });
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
