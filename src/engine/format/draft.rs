//! A machine as a file tells it, piece by piece, before its alphabet is known.

use rustc_hash::{FxHashMap, FxHashSet};

use super::label::{self, Dialect, Reads};
use super::{Content, Reading};
use crate::{Alphabet, Builder, CharClass, Error, Result, StateId, Warning, WarningKind};

const MOST_WARNINGS: usize = 10;

#[derive(Default)]
pub(super) struct Draft {
    /// What the file calls each state. In JFLAP and Graphviz files that is not its name.
    keys: FxHashMap<String, StateId>,
    pub names: Vec<String>,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    /// Where the file declares one, no other symbol may appear.
    pub alphabet: Option<Vec<CharClass>>,
    pub stands_for: Option<Vec<Vec<String>>>,
    /// Each different label, with the line where it first stands.
    labels: Vec<(Reads, Option<usize>)>,
    label_ids: FxHashMap<Reads, usize>,
    typed_labels: FxHashMap<String, Vec<usize>>,
    edges: Vec<(StateId, usize, StateId)>,
    warnings: Vec<Warning>,
}

impl Draft {
    /// The state with this key, added if it is new.
    pub fn state(&mut self, key: &str) -> StateId {
        self.find(key).unwrap_or_else(|| {
            self.names.push(key.into());
            self.keys.insert(key.into(), StateId::new(self.names.len() - 1));
            StateId::new(self.names.len() - 1)
        })
    }

    pub fn find(&self, key: &str) -> Option<StateId> {
        self.keys.get(key).copied()
    }

    pub fn warn(&mut self, line: Option<usize>, kind: WarningKind) {
        self.warnings.push(Warning::new(line, kind));
    }

    fn label(&mut self, reads: Reads, line: Option<usize>) -> usize {
        *self.label_ids.entry(reads).or_insert_with_key(|reads| {
            self.labels.push((reads.clone(), line));
            self.labels.len() - 1
        })
    }

    pub fn edge(&mut self, from: StateId, reads: Reads, to: StateId, line: Option<usize>) {
        let label = self.label(reads, line);
        self.edges.push((from, label, to));
    }

    /// Reads a label once, however often it stands, so that it is warned of once.
    pub fn typed_label(
        &mut self,
        text: &str,
        style: (Dialect, bool),
        line: usize,
    ) -> Result<Vec<usize>> {
        if let Some(known) = self.typed_labels.get(text) {
            return Ok(known.clone());
        }
        let (alternatives, warning) =
            label::read(text, style.0, style.1).map_err(|cause| Error::at(line, cause))?;
        if let Some(kind) = warning {
            self.warn(Some(line), kind);
        }
        let ids: Vec<_> =
            alternatives.into_iter().map(|reads| self.label(reads, Some(line))).collect();
        self.typed_labels.insert(text.into(), ids.clone());
        Ok(ids)
    }

    pub fn typed_edge(
        &mut self,
        from: StateId,
        text: &str,
        to: StateId,
        style: (Dialect, bool),
        line: usize,
    ) -> Result<()> {
        let labels = self.typed_label(text, style, line)?;
        self.edges.extend(labels.into_iter().map(|label| (from, label, to)));
        Ok(())
    }

    pub fn declare(&mut self, reads: &Reads) {
        self.alphabet.get_or_insert_default().extend(classes(reads));
    }

    fn alphabet(&self) -> Result<Alphabet> {
        let Some(declared) = &self.alphabet else {
            let used: Vec<_> = self.labels.iter().flat_map(|(reads, _)| classes(reads)).collect();
            let everything = used.iter().any(CharClass::is_wildcard).then(CharClass::any);
            return Ok(Alphabet::partition(used.into_iter().chain(everything)));
        };
        let (all, mut parts) = (CharClass::union_of(declared), declared.clone());
        let outside = all.negated();
        for (reads, line) in &self.labels {
            for class in classes(reads) {
                if class.single().is_some_and(|c| all.contains(c)) {
                    parts.push(class);
                } else if let Some(c) =
                    class.intersection(&outside).chars().next().filter(|_| !class.is_wildcard())
                {
                    return Err(Error::File {
                        line: *line,
                        cause: format!("the symbol `{c}` is not in the declared alphabet"),
                    });
                } else {
                    parts.push(class.intersection(&all));
                }
            }
        }
        Ok(Alphabet::partition(parts))
    }

    /// `how_to_start` says how this format marks a start state.
    pub fn finish(mut self, how_to_start: &str) -> Reading {
        let alphabet = self.alphabet()?;
        let symbols = |(reads, _): &(Reads, _)| match reads {
            Reads::Word(word) if word.chars().count() != 1 => Vec::new(),
            _ => alphabet.symbols_in(&classes(reads)[0]),
        };
        let symbols: Vec<_> = self.labels.iter().map(symbols).collect();
        let mut builder = Builder::new(alphabet);
        for name in &self.names {
            builder.state(name);
        }
        self.accepting.iter().for_each(|&state| builder.accept(state));
        for &(from, label, to) in &self.edges {
            match &self.labels[label].0 {
                Reads::Word(word) if symbols[label].is_empty() => builder.word(from, word, to)?,
                _ => builder.any_of(from, &symbols[label], to),
            }
        }
        self.stands_for.iter().for_each(|sets| builder.stand_for(sets));
        let mut seen = FxHashSet::default();
        self.starts.retain(|&state| seen.insert(state));
        let start = match self.starts[..] {
            [] => return Err(Error::file(format!("there is no start state: {how_to_start}"))),
            [only] => {
                if !self.edges.is_empty()
                    && self.edges.iter().all(|edge| edge.0 != only && edge.2 != only)
                {
                    let state = self.names[only.index()].clone();
                    self.warn(None, WarningKind::IsolatedStart { state });
                }
                only
            }
            _ => {
                self.warn(None, WarningKind::SeveralStarts);
                let start = builder.state("start");
                self.starts.iter().for_each(|&state| builder.epsilon(start, state));
                start
            }
        };
        if self.warnings.len() > MOST_WARNINGS + 1 {
            let count = self.warnings.split_off(MOST_WARNINGS).len();
            self.warn(None, WarningKind::Omitted { count });
        }
        Ok((Content::Machine(builder.build(start)?), self.warnings))
    }
}

fn classes(reads: &Reads) -> Vec<CharClass> {
    match reads {
        Reads::Word(word) => word.chars().map(CharClass::from).collect(),
        Reads::Class(class) => vec![class.clone()],
    }
}
