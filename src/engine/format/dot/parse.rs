//! Graphviz's grammar: tokens become graphs.

use std::mem::{replace, take};

use super::attributes::Attributes;
use super::graph::{Defaults, Digraph, Edge, End};
use super::tokens::{Located, Token, Tokens};
use crate::format::picture::Budget;
use crate::format::several::Found;
use crate::{Error, Result};

/// Every graph of the file. There is at least one.
pub(super) fn parse(text: &str) -> Result<Vec<Found<Digraph>>> {
    let mut parser = Parser {
        tokens: Tokens::new(text).collect::<Result<_>>()?,
        at: 0,
        budget: Budget::for_text(text),
        scope: Scope::default(),
        graph: Digraph::default(),
    };
    let mut graphs = vec![parser.graph()?];
    while let Some(next) = parser.peek(0) {
        if !["strict", "digraph", "graph"].iter().any(|word| next.is_keyword(word)) {
            return Err(Error::at(parser.line(), "something follows the graph's closing }"));
        }
        graphs.push(parser.graph()?);
    }
    Ok(graphs)
}

/// The inside of one pair of braces.
#[derive(Default)]
struct Scope {
    subgraph: Option<usize>,
    first_mention: usize,
    defaults: Defaults,
    /// The ends so far of the statement that is being read, such as `a -> {b c} -> d`.
    chain: Vec<End>,
    chain_line: usize,
}

struct Parser {
    tokens: Vec<Located>,
    at: usize,
    budget: Budget,
    scope: Scope,
    graph: Digraph,
}

impl Parser {
    fn line(&self) -> usize {
        self.tokens.get(self.at).or(self.tokens.last()).map_or(1, |located| located.line)
    }

    fn peek(&self, ahead: usize) -> Option<&Token> {
        self.tokens.get(self.at + ahead).map(|located| &located.token)
    }

    fn eat_if(&mut self, is_wanted: impl Fn(&Token) -> bool) -> bool {
        let is_there = self.peek(0).is_some_and(is_wanted);
        if is_there {
            self.at += 1;
        }
        is_there
    }

    fn eat(&mut self, sign: char) -> bool {
        self.eat_if(|token| *token == Token::Sign(sign))
    }

    fn eat_keyword(&mut self, word: &str) -> bool {
        self.eat_if(|token| token.is_keyword(word))
    }

    fn id(&mut self) -> Result<String> {
        let cause = match self.peek(0) {
            Some(Token::Id { text, .. }) => {
                let text = text.clone();
                self.at += 1;
                return Ok(text);
            }
            Some(Token::Sign(sign)) => format!("a name is needed before `{sign}`"),
            Some(Token::Arrow) => "a name is needed before `->`".into(),
            None => "the file ends before its closing }".into(),
        };
        Err(Error::at(self.line(), cause))
    }

    fn optional_id(&mut self) -> Option<String> {
        if self.peek(0)?.is_id() { self.id().ok() } else { None }
    }

    /// `strict digraph name { … }`, of which the first word and the name may be left out.
    fn graph(&mut self) -> Result<Found<Digraph>> {
        let line = self.line();
        self.scope = Scope::default();
        self.graph.is_strict = self.eat_keyword("strict");
        let is_directed = self.eat_keyword("digraph");
        let title = self.optional_id();
        if !is_directed || !self.eat('{') {
            return Err(Error::at(self.line(), "an automaton in Graphviz starts with `digraph {`"));
        }
        self.body()?;
        self.eat(';');
        Ok(Found { line, title, content: take(&mut self.graph) })
    }

    /// Everything up to the closing brace, with a stack of scopes in place of recursion.
    fn body(&mut self) -> Result<()> {
        let mut outer_scopes = Vec::new();
        loop {
            let starts_statement = self.scope.chain.is_empty();
            if starts_statement {
                self.scope.chain_line = self.line();
            }
            if let Some(inner) = self.open_subgraph()? {
                outer_scopes.push(replace(&mut self.scope, inner));
            } else if starts_statement && self.eat('}') {
                let Some(outer) = outer_scopes.pop() else { return Ok(()) };
                let inner = replace(&mut self.scope, outer);
                self.close_subgraph(&inner)?;
            } else if !starts_statement || !(self.eat_if(Token::is_separator) || self.setting()?) {
                let nodes = self.node_list()?;
                self.extend_chain(End::Nodes(nodes))?;
            }
        }
    }

    fn open_subgraph(&mut self) -> Result<Option<Scope>> {
        let has_keyword = self.eat_keyword("subgraph");
        let name = if has_keyword { self.optional_id() } else { None };
        if !self.eat('{') {
            let fault = || Error::at(self.line(), "a { is needed after `subgraph`");
            return if has_keyword { Err(fault()) } else { Ok(None) };
        }
        let id = self.graph.subgraph(self.scope.subgraph, name);
        let own = &self.graph.subgraphs[id].own_defaults;
        let mut defaults = self.scope.defaults.clone();
        defaults.node.override_with(&own.node);
        defaults.edge.override_with(&own.edge);
        let first_mention = self.graph.mentions.len();
        Ok(Some(Scope { subgraph: Some(id), first_mention, defaults, ..Scope::default() }))
    }

    fn close_subgraph(&mut self, inner: &Scope) -> Result<()> {
        let Some(id) = inner.subgraph else { return Ok(()) };
        self.graph.subgraphs[id].mentions.push(inner.first_mention..self.graph.mentions.len());
        self.extend_chain(End::Subgraph(id))
    }

    /// Reads a statement such as `node [shape=circle]` or `rankdir=LR`, if one is ahead.
    fn setting(&mut self) -> Result<bool> {
        if self.eat_keyword("node") {
            self.set_defaults(|defaults| &mut defaults.node)?;
        } else if self.eat_keyword("edge") {
            self.set_defaults(|defaults| &mut defaults.edge)?;
        } else if self.eat_keyword("graph") {
            self.attributes()?;
        } else if self.peek(1) == Some(&Token::Sign('=')) {
            self.at += 2;
            self.id()?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn set_defaults(&mut self, which: fn(&mut Defaults) -> &mut Attributes) -> Result<()> {
        let given = self.attributes()?;
        which(&mut self.scope.defaults).override_with(&given);
        if let Some(id) = self.scope.subgraph {
            which(&mut self.graph.subgraphs[id].own_defaults).override_with(&given);
        }
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while self.eat('[') {
            while !self.eat(']') {
                let key = self.id()?;
                let value = if self.eat('=') { self.id()? } else { "true".into() };
                attributes.insert(&key, value.into());
                self.eat_if(Token::is_separator);
            }
        }
        Ok(attributes)
    }

    /// Adds an end to the statement, and carries the statement out unless an arrow follows.
    fn extend_chain(&mut self, end: End) -> Result<()> {
        self.scope.chain.push(end);
        if self.eat_if(|token| *token == Token::Arrow) {
            return Ok(());
        }
        let chain = take(&mut self.scope.chain);
        let given = self.attributes()?;
        if let [End::Nodes(nodes)] = &chain[..] {
            for &node in nodes {
                self.budget.spend(given.bytes(), self.scope.chain_line)?;
                self.graph.nodes[node].attributes.override_with(&given);
            }
        }
        chain.array_windows().try_for_each(|[from, to]| self.add_edges(from, to, &given))
    }

    fn add_edges(&mut self, sources: &End, targets: &End, given: &Attributes) -> Result<()> {
        let line = self.scope.chain_line;
        let mut attributes = self.scope.defaults.edge.clone();
        attributes.override_with(given);
        let targets = self.graph.members(targets, &mut self.budget, line)?;
        for from in self.graph.members(sources, &mut self.budget, line)? {
            for &to in &targets {
                self.budget.spend(Budget::EDGE + attributes.bytes(), line)?;
                self.graph.add_edge(Edge { line, from, to, attributes: attributes.clone() }, given);
            }
        }
        Ok(())
    }

    /// `a`, or `a, b`.
    fn node_list(&mut self) -> Result<Vec<usize>> {
        let mut nodes = vec![self.node()?];
        while self.eat(',') && self.peek(0).is_some_and(Token::is_id) {
            nodes.push(self.node()?);
        }
        Ok(nodes)
    }

    fn node(&mut self) -> Result<usize> {
        let name = self.id()?;
        // A port, as in `a:ne`, only says where the line touches the node.
        while self.eat(':') {
            self.id()?;
        }
        self.budget.spend(self.scope.defaults.node.bytes(), self.scope.chain_line)?;
        Ok(self.graph.node(name, &self.scope.defaults.node))
    }
}
