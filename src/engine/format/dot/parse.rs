//! Graphviz's grammar: tokens become nodes and edges with their attributes.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::tokens::{Located, Token, Tokens};
use crate::{Error, Result, limits};

/// The others only change how the picture looks.
const KEPT_ATTRIBUTES: [&str; 7] = ["label", "shape", "style", "peripheries", "root", "dir", "pos"];

#[derive(Clone, Default)]
pub(super) struct Attributes(BTreeMap<String, String>);

impl Attributes {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    /// Empty, if it is not given.
    pub fn text(&self, key: &str) -> &str {
        self.get(key).unwrap_or("")
    }

    fn insert(&mut self, key: String, value: String) {
        self.0.insert(key, value);
    }

    fn override_with(&mut self, other: Attributes) {
        self.0.extend(other.0);
    }
}

pub(super) struct Node {
    pub name: String,
    pub attributes: Attributes,
}

pub(super) struct Edge {
    pub line: usize,
    /// A place in [`Digraph::nodes`], as is `to`.
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
}

#[derive(Default)]
pub(super) struct Digraph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

pub(super) fn parse(text: &str) -> Result<Digraph> {
    let tokens = Tokens::new(text).collect::<Result<_>>()?;
    let mut parser = Parser { tokens, ..Parser::default() };
    parser.opening()?;
    parser.body()?;
    parser.eat(';');
    if parser.peek(0).is_some() {
        return Err(Error::at(parser.line(), "something follows the graph's closing }"));
    }
    Ok(parser.graph)
}

/// Default attributes inside one pair of braces.
#[derive(Clone, Default)]
struct Scope {
    node: Attributes,
    edge: Attributes,
}

#[derive(Default)]
struct Parser {
    tokens: Vec<Located>,
    at: usize,
    scope: Scope,
    node_ids: FxHashMap<String, usize>,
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

    /// `strict digraph name {`, of which the first word and the name may be left out.
    fn opening(&mut self) -> Result<()> {
        self.eat_keyword("strict");
        let is_directed = self.eat_keyword("digraph");
        self.eat_if(Token::is_id);
        if !is_directed || !self.eat('{') {
            return Err(Error::at(self.line(), "an automaton in Graphviz starts with `digraph {`"));
        }
        Ok(())
    }

    /// Everything up to the closing brace, with a stack of scopes in place of recursion.
    fn body(&mut self) -> Result<()> {
        let mut outer_scopes = Vec::new();
        loop {
            if self.eat_keyword("subgraph") {
                self.eat_if(Token::is_id);
            } else if self.opens_block() {
                self.eat('{');
                outer_scopes.push(self.scope.clone());
            } else if self.eat('}') {
                match outer_scopes.pop() {
                    Some(outer) => self.scope = outer,
                    None => return Ok(()),
                }
            } else if !self.eat(';') {
                self.statement()?;
            }
        }
    }

    /// Whether a `{` is ahead that opens a block of statements, and not the sources of an edge.
    fn opens_block(&self) -> bool {
        if self.peek(0) != Some(&Token::Sign('{')) {
            return false;
        }
        let mut ahead = 1;
        while self.peek(ahead).is_some_and(|token| token.is_id() || token.is_separator()) {
            ahead += 1;
        }
        let lists_sources = self.peek(ahead) == Some(&Token::Sign('}'))
            && self.peek(ahead + 1) == Some(&Token::Arrow);
        !lists_sources
    }

    fn statement(&mut self) -> Result<()> {
        if self.eat_keyword("node") {
            let attributes = self.attributes()?;
            self.scope.node.override_with(attributes);
        } else if self.eat_keyword("edge") {
            let attributes = self.attributes()?;
            self.scope.edge.override_with(attributes);
        } else if self.eat_keyword("graph") {
            self.attributes()?;
        } else if self.peek(1) == Some(&Token::Sign('=')) {
            // A setting of the whole graph, such as `rankdir=LR`.
            self.at += 2;
            self.id()?;
        } else {
            self.nodes_or_edges()?;
        }
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while self.eat('[') {
            while !self.eat(']') {
                let key = self.id()?;
                let value = if self.eat('=') { self.id()? } else { "true".into() };
                if KEPT_ATTRIBUTES.contains(&key.as_str()) {
                    attributes.insert(key, value);
                }
                self.eat_if(Token::is_separator);
            }
        }
        Ok(attributes)
    }

    /// `a [shape=circle]`, or a chain such as `a -> {b c} -> d [label=x]`.
    fn nodes_or_edges(&mut self) -> Result<()> {
        let line = self.line();
        let mut chain = vec![self.node_list()?];
        while self.eat_if(|token| *token == Token::Arrow) {
            chain.push(self.node_list()?);
        }
        let given = self.attributes()?;
        if let [nodes] = &chain[..] {
            for &node in nodes {
                self.graph.nodes[node].attributes.override_with(given.clone());
            }
            return Ok(());
        }
        let mut attributes = self.scope.edge.clone();
        attributes.override_with(given);
        for [sources, targets] in chain.array_windows() {
            self.add_edges(line, sources, targets, &attributes)?;
        }
        Ok(())
    }

    fn add_edges(
        &mut self,
        line: usize,
        sources: &[usize],
        targets: &[usize],
        attributes: &Attributes,
    ) -> Result<()> {
        let edges = &mut self.graph.edges;
        if edges.len() + sources.len() * targets.len() > limits::NFA_STATES {
            return Err(Error::at(line, "the graph has more than 2,000,000 edges"));
        }
        let direction = attributes.text("dir");
        let edge = |from, to| Edge { line, from, to, attributes: attributes.clone() };
        for &source in sources {
            for &target in targets {
                match direction {
                    "back" => edges.push(edge(target, source)),
                    "both" => edges.extend([edge(source, target), edge(target, source)]),
                    _ => edges.push(edge(source, target)),
                }
            }
        }
        Ok(())
    }

    /// `a`, `a, b` or `{a b}`.
    fn node_list(&mut self) -> Result<Vec<usize>> {
        let is_braced = self.eat('{');
        let mut nodes = vec![self.node()?];
        if is_braced {
            self.eat_if(Token::is_separator);
            while !self.eat('}') {
                nodes.push(self.node()?);
                self.eat_if(Token::is_separator);
            }
        } else {
            while self.eat(',') {
                nodes.push(self.node()?);
            }
        }
        Ok(nodes)
    }

    /// A node takes the defaults that hold where it is first named.
    fn node(&mut self) -> Result<usize> {
        let name = self.id()?;
        // A port, as in `a:ne`, only says where the line touches the node.
        while self.eat(':') {
            self.id()?;
        }
        if let Some(&known) = self.node_ids.get(&name) {
            return Ok(known);
        }
        let id = self.graph.nodes.len();
        self.node_ids.insert(name.clone(), id);
        self.graph.nodes.push(Node { name, attributes: self.scope.node.clone() });
        Ok(id)
    }
}
