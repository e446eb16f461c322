//! Graphviz. A double border accepts, and an arrow from an unseen node marks the start.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::dot_tokens::{Token, Tokens};
use super::draft::Draft;
use super::label::{self, Dialect};
use super::{ReadOptions, Reading, put};
use crate::{Automaton, Error, Label, Result, StateId, WarningKind, show};

type Attributes = BTreeMap<String, String>;

fn is_keyword(token: &Token, word: &str) -> bool {
    matches!(token, Token::Id(text, true) if text.eq_ignore_ascii_case(word))
}

pub(super) fn recognises(text: &str) -> bool {
    let tokens: Vec<_> = Tokens::new(text).take(4).flatten().map(|(_, token)| token).collect();
    tokens.iter().take(2).any(|token| is_keyword(token, "digraph") || is_keyword(token, "graph"))
        && tokens.contains(&Token::Sign('{'))
}

/// Default attributes inside one pair of braces.
#[derive(Clone, Default)]
struct Scope {
    node: Attributes,
    edge: Attributes,
}

#[derive(Default)]
struct Parser {
    tokens: Vec<(usize, Token)>,
    at: usize,
    scope: Scope,
    ids: FxHashMap<String, usize>,
    nodes: Vec<(String, Attributes)>,
    /// Line, source, target and attributes.
    edges: Vec<(usize, usize, usize, Attributes)>,
}

impl Parser {
    fn line(&self) -> usize {
        self.tokens.get(self.at).or(self.tokens.last()).map_or(1, |entry| entry.0)
    }

    fn eat_if(&mut self, test: impl Fn(&Token) -> bool) -> bool {
        let found = self.tokens.get(self.at).is_some_and(|entry| test(&entry.1));
        self.at += usize::from(found);
        found
    }

    fn eat(&mut self, sign: char) -> bool {
        self.eat_if(|token| *token == Token::Sign(sign))
    }

    fn keyword(&mut self, word: &str) -> bool {
        self.eat_if(|token| is_keyword(token, word))
    }

    fn id(&mut self) -> Result<String> {
        let cause = match self.tokens.get(self.at) {
            Some((_, Token::Id(text, _))) => {
                self.at += 1;
                return Ok(text.clone());
            }
            Some((_, Token::Sign(sign))) => format!("a name is needed before `{sign}`"),
            Some((_, Token::Arrow)) => "a name is needed before `->`".into(),
            None => "the file ends before its closing }".into(),
        };
        Err(Error::at(self.line(), cause))
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::new();
        while self.eat('[') {
            while !self.eat(']') {
                let key = self.id()?;
                let value = if self.eat('=') { self.id()? } else { "true".into() };
                if matches!(
                    key.as_str(),
                    "label" | "shape" | "style" | "peripheries" | "root" | "dir"
                ) {
                    attributes.insert(key, value);
                }
                self.eat_if(|token| matches!(token, Token::Sign(',' | ';')));
            }
        }
        Ok(attributes)
    }

    fn node(&mut self) -> Result<usize> {
        let name = self.id()?;
        while self.eat(':') {
            self.id()?;
        }
        Ok(*self.ids.entry(name).or_insert_with_key(|name| {
            self.nodes.push((name.clone(), self.scope.node.clone()));
            self.nodes.len() - 1
        }))
    }

    /// `a`, `a, b` or `{a b}`.
    fn node_list(&mut self) -> Result<Vec<usize>> {
        let braced = self.eat('{');
        let mut nodes = vec![self.node()?];
        loop {
            let separated = self.eat(',') || (braced && self.eat(';'));
            let is_over = if braced { self.eat('}') } else { !separated };
            if is_over {
                return Ok(nodes);
            }
            nodes.push(self.node()?);
        }
    }

    /// Whether the `{` ahead opens the sources of an edge, and not a block of statements.
    fn opens_node_list(&self) -> bool {
        let mut ahead = self.tokens[self.at + 1..]
            .iter()
            .map(|entry| &entry.1)
            .skip_while(|t| matches!(t, Token::Id(..) | Token::Sign(',' | ';')));
        ahead.next() == Some(&Token::Sign('}')) && ahead.next() == Some(&Token::Arrow)
    }

    fn statement(&mut self) -> Result<()> {
        if self.keyword("node") {
            let attributes = self.attributes()?;
            self.scope.node.extend(attributes);
        } else if self.keyword("edge") {
            let attributes = self.attributes()?;
            self.scope.edge.extend(attributes);
        } else if self.keyword("graph") {
            self.attributes()?;
        } else if self.tokens.get(self.at + 1).is_some_and(|entry| entry.1 == Token::Sign('=')) {
            self.at += 2;
            self.id()?;
        } else {
            self.nodes_or_edges()?;
        }
        Ok(())
    }

    fn nodes_or_edges(&mut self) -> Result<()> {
        let (line, mut lists) = (self.line(), vec![self.node_list()?]);
        while self.eat_if(|token| *token == Token::Arrow) {
            lists.push(self.node_list()?);
        }
        let attributes = self.attributes()?;
        if let [nodes] = &lists[..] {
            nodes.iter().for_each(|&node| self.nodes[node].1.extend(attributes.clone()));
        }
        let attributes: Attributes =
            self.scope.edge.clone().into_iter().chain(attributes).collect();
        for pair in lists.windows(2) {
            if self.edges.len() + pair[0].len() * pair[1].len() > crate::limits::NFA_STATES {
                return Err(Error::at(line, "the graph has more than 2,000,000 edges"));
            }
            for &from in &pair[0] {
                let direction = attributes.get("dir").map_or("", String::as_str);
                for &to in &pair[1] {
                    self.edges.extend(
                        (direction != "back").then(|| (line, from, to, attributes.clone())),
                    );
                    self.edges.extend(
                        matches!(direction, "back" | "both")
                            .then(|| (line, to, from, attributes.clone())),
                    );
                }
            }
        }
        Ok(())
    }

    fn graph(&mut self) -> Result<()> {
        self.keyword("strict");
        let is_directed = self.keyword("digraph");
        self.eat_if(|token| matches!(token, Token::Id(..)));
        if !is_directed || !self.eat('{') {
            return Err(Error::at(self.line(), "an automaton in Graphviz starts with `digraph {`"));
        }
        let mut outer = vec![Scope::default()];
        while !outer.is_empty() {
            if self.keyword("subgraph") {
                self.eat_if(|token| matches!(token, Token::Id(..)));
            } else if self.tokens.get(self.at).is_some_and(|entry| entry.1 == Token::Sign('{'))
                && !self.opens_node_list()
            {
                self.at += 1;
                outer.push(self.scope.clone());
            } else if self.eat('}') {
                self.scope = outer.pop().unwrap_or_default();
            } else if !self.eat(';') {
                self.statement()?;
            }
        }
        self.eat(';');
        if self.at < self.tokens.len() {
            Err(Error::at(self.line(), "something follows the graph's closing }"))
        } else {
            Ok(())
        }
    }
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    let mut parser =
        Parser { tokens: Tokens::new(text).collect::<Result<_>>()?, ..Parser::default() };
    parser.graph()?;
    let mut draft = Draft::default();
    let mut is_plain_source = vec![true; parser.nodes.len()];
    for (_, from, to, attributes) in &parser.edges {
        is_plain_source[*from] &=
            attributes.get("label").is_none_or(|label| label.trim().is_empty() || label == "start");
        is_plain_source[*to] = false;
    }
    let mut states: Vec<Option<StateId>> = Vec::new();
    for ((name, attributes), may_mark_start) in parser.nodes.iter().zip(is_plain_source) {
        let get = |key: &str| attributes.get(key).map_or("", String::as_str);
        let is_unseen = matches!(get("shape"), "none" | "point" | "plaintext" | "plain")
            || get("style").contains("invis")
            || name.is_empty();
        states.push((!is_unseen || !may_mark_start).then(|| {
            let state = draft.state(name);
            if !matches!(get("label"), "" | "\\N") {
                draft.names[state.index()] = get("label").into();
            }
            draft.starts.extend((get("root") == "true").then_some(state));
            draft.accepting.extend(
                (get("shape").starts_with("double") || get("peripheries") == "2").then_some(state),
            );
            state
        }));
    }
    let drawn = || parser.edges.iter().filter(|edge| states[edge.1].is_some());
    let has_output = |label: &String| {
        label.split_once('/').is_some_and(|(input, output)| !input.is_empty() && !output.is_empty())
    };
    if draft.accepting.is_empty()
        && drawn().next().is_some()
        && drawn().all(|edge| edge.3.get("label").is_some_and(has_output))
    {
        return Err(Error::file(
            "each label is input/output, so this is a Mealy machine, not a finite automaton",
        ));
    }
    for (line, from, to, attributes) in &parser.edges {
        let (label, to) = (attributes.get("label"), states[*to].unwrap_or(StateId(0)));
        match states[*from] {
            None => draft.starts.push(to),
            Some(_) if attributes.get("style").is_some_and(|style| style.contains("invis")) => {}
            Some(from) => {
                if label.is_none() {
                    draft.warn(Some(*line), WarningKind::UnlabelledEdge);
                }
                let label =
                    label.map_or("", |label| if label == " " { label } else { label.trim() });
                label.split('\n').try_for_each(|label| {
                    draft.typed_edge(from, label, to, (Dialect::Dot, options.literal_labels), *line)
                })?;
            }
        }
    }
    if draft.accepting.is_empty() {
        draft.warn(None, WarningKind::NoAcceptingInDot);
    }
    draft.finish("draw an arrow to it from a node with shape=point")
}

pub(super) fn write(machine: &Automaton) -> Result<String> {
    let machine = &label::with_plain_words(machine)?;
    let string = |text: &str| {
        format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;"))
    };
    let mut out = String::from(
        "digraph automaton {\n  rankdir=LR\n  node [shape=circle]\n  start [shape=point]\n",
    );
    for state in machine.states() {
        let shape = if machine.is_accepting(state) { ", shape=doublecircle" } else { "" };
        put!(out, "  s{} [label={}{shape}]", state.0, string(&show(&machine.name(state))));
    }
    put!(out, "  start -> s{}", machine.start().0);
    let spell = |label: &Label| match *label {
        Label::Epsilon => "ε".into(),
        Label::Word(word) => machine.alphabet().spell(machine.word(word)),
        Label::Symbol(symbol) => {
            let class = machine.alphabet().class(symbol);
            class.single().map_or_else(|| class.to_string(), label::unquoted_char)
        }
    };
    for from in machine.states() {
        for (to, labels) in machine.edges(from) {
            // A sign in a list could be taken for part of the list, so it gets an edge of its own.
            let (listed, mut lines): (Vec<_>, Vec<_>) =
                labels.iter().map(spell).partition(|text| text.chars().all(char::is_alphanumeric));
            lines.extend((!listed.is_empty()).then(|| listed.join(", ")));
            lines.iter().for_each(|label| {
                put!(out, "  s{} -> s{} [label={}]", from.0, to.0, string(label))
            });
        }
    }
    Ok(out + "}\n")
}
