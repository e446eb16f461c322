//! Statements become a machine.

use super::keys::key_of;
use super::lines::{tidy_lines, without_decoration};
use super::prose;
use super::statement::{Key, Located, Statement};
use crate::format::draft::Draft;
use crate::format::label::{self, Dialect, Reads, Style};
use crate::format::quoting::{find_bare, unquote};
use crate::format::reading::{ReadOptions, Reading};
use crate::{Error, Result, StateId, WarningKind};

pub(in crate::format) fn recognises(text: &str) -> bool {
    let opens_a_tuple = |line: &str| line.contains("= ({");
    text.lines().any(|line| key_of(without_decoration(line)).is_some() || opens_a_tuple(line))
}

pub(in crate::format) fn read(text: &str, options: &ReadOptions) -> Result<Reading> {
    let lines = tidy_lines(text);
    if lines.is_empty() {
        return Err(Error::file("the file is empty but for comments"));
    }
    let mut draft = Draft::new(Dialect::Ours, options);
    let statements = prose::statements(&lines, &mut draft)?;
    let mut reader = Reader { statements: &statements, draft, states_are_declared: false };
    // States are numbered as they first appear, but those that only `accept:` names come last.
    reader.read_states()?;
    reader.read_alphabet()?;
    reader.read_start()?;
    reader.read_moves()?;
    reader.read_accepting()?;
    reader.warn_of_swapped_columns();
    reader.draft.finish("add a line such as `start: q0`")
}

struct Declaration<'a> {
    line: usize,
    members: &'a [&'a str],
}

struct Reader<'a> {
    statements: &'a [Located<'a>],
    draft: Draft,
    /// If so, no other may appear.
    states_are_declared: bool,
}

impl<'a> Reader<'a> {
    fn declarations(&self, wanted: Key) -> Vec<Declaration<'a>> {
        let mut declarations = Vec::new();
        for located in self.statements {
            if let Statement::Declare { key, members } = &located.statement
                && *key == wanted
            {
                declarations.push(Declaration { line: located.line, members });
            }
        }
        declarations
    }

    fn read_states(&mut self) -> Result<()> {
        let declarations = self.declarations(Key::States);
        for declaration in &declarations {
            for name in declaration.members {
                self.state(name, declaration.line)?;
            }
        }
        self.states_are_declared = !declarations.is_empty();
        Ok(())
    }

    fn read_alphabet(&mut self) -> Result<()> {
        for Declaration { line, members } in self.declarations(Key::Alphabet) {
            self.draft.alphabet.get_or_insert_default();
            for symbol in members {
                self.declare_symbol(symbol, line)?;
            }
        }
        Ok(())
    }

    fn declare_symbol(&mut self, text: &str, line: usize) -> Result<()> {
        let style = Style { dialect: Dialect::Ours, ..Style::default() };
        let meaning = label::read(text, &style).map_err(|cause| Error::at(line, cause))?;
        for reads in &meaning.alternatives {
            if matches!(reads, Reads::Word(word) if word.chars().count() > 1) {
                self.draft.warn(Some(line), WarningKind::WordInAlphabet { word: text.into() });
            }
            self.draft.declare(reads);
        }
        Ok(())
    }

    fn read_start(&mut self) -> Result<()> {
        let declarations = self.declarations(Key::Start);
        if let Some(second) = declarations.get(1) {
            return Err(Error::at(second.line, "the start state is given twice"));
        }
        for Declaration { line, members } in declarations {
            for name in members {
                let state = self.state(name, line)?;
                self.draft.starts.push(state);
            }
        }
        Ok(())
    }

    fn read_moves(&mut self) -> Result<()> {
        for located in self.statements {
            let line = located.line;
            match located.statement {
                Statement::Move { from, label, to } => {
                    let from = self.state(from, line)?;
                    let to = self.state(to, line)?;
                    self.draft.typed_edge(from, label, to, line)?;
                }
                Statement::NoMove { from, label } => {
                    self.state(from, line)?;
                    self.draft.typed_label(label, line)?;
                }
                Statement::Declare { .. } => {}
            }
        }
        Ok(())
    }

    fn read_accepting(&mut self) -> Result<()> {
        let declarations = self.declarations(Key::Accept);
        // Where the start is missing too, that is the fault to report.
        if declarations.is_empty() && !self.draft.starts.is_empty() {
            return Err(Error::file(
                "the accepting states are not given: add a line such as `accept: q`, \
                 or `accept:` alone for none",
            ));
        }
        for Declaration { line, members } in declarations {
            for &name in members {
                let known = self.draft.names.len();
                let state = self.state(name, line)?;
                let is_new = state.index() == known;
                if is_new {
                    let doubt = WarningKind::IsolatedAccepting { state: name.into() };
                    self.draft.warn(Some(line), doubt);
                }
                self.draft.accepting.push(state);
            }
        }
        Ok(())
    }

    /// Some courses write `from to label`. Read our way, every label is then a state's name.
    fn warn_of_swapped_columns(&mut self) {
        if self.draft.alphabet.is_some() {
            return;
        }
        for located in self.statements {
            if let Statement::Move { label, .. } = located.statement
                && label.chars().count() > 1
                && self.draft.find(label).is_some()
            {
                let doubt = WarningKind::LabelIsStateName { label: label.into() };
                self.draft.warn(Some(located.line), doubt);
                return;
            }
        }
    }

    fn state(&mut self, text: &str, line: usize) -> Result<StateId> {
        let unquoted = unquote(text).map_err(|cause| Error::at(line, cause))?;
        if unquoted.is_none() && needs_quotes(text) {
            let cause = format!("`{text}` cannot be a state's name unless it is in double quotes");
            return Err(Error::at(line, cause));
        }
        let name = unquoted.as_deref().unwrap_or(text);
        if !self.states_are_declared {
            return Ok(self.draft.state(name));
        }
        self.draft.find(name).ok_or_else(|| {
            Error::at(line, format!("the state `{name}` is not among the declared states"))
        })
    }
}

fn needs_quotes(name: &str) -> bool {
    let is_sign = |c: char| c.is_whitespace() || ",;:=|*(){}\"".contains(c);
    name.is_empty() || find_bare(name, is_sign).is_some()
}
