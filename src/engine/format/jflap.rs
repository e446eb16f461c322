//! JFLAP's XML: versions 4 to 7, and the different form of version 8.

use roxmltree::{Document, Node};

use super::draft::Draft;
use super::label::{self, Dialect};
use super::svg::escape_xml;
use super::{Content, ReadOptions, Reading, put};
use crate::layout::{Graph, curves};
use crate::regex::{Notation, Regex, Syntax};
use crate::{Automaton, Error, Label, Result, StateId, Warning, WarningKind, show};

const XML_DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;
/// The XML parser recurses. JFLAP's own files are eight elements deep.
const DEEPEST: usize = 200;
/// A larger class is written in brackets, and not as a transition for each character.
const LARGEST_LISTED_CLASS: usize = 128;

fn child<'a>(node: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    node.children().find(|child| child.has_tag_name(name))
}

fn text_of<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    child(node, name).map(|child| child.text().unwrap_or(""))
}

fn named<'a>(node: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.descendants().filter(move |other| other.has_tag_name(name))
}

fn check_depth(text: &str) -> Result<()> {
    let mut depth = 0usize;
    for tag in text.split('<').skip(1).filter(|tag| !tag.starts_with(['!', '?'])) {
        let is_empty = tag.split_once('>').is_some_and(|(inside, _)| inside.ends_with('/'));
        depth = if tag.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!is_empty)
        };
        if depth > DEEPEST {
            return Err(Error::file("this is no JFLAP file: its elements nest too deep"));
        }
    }
    Ok(())
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    check_depth(text)?;
    let skipped = text.len() - text.trim_start().len();
    let document = Document::parse(&text[skipped..]).map_err(|error| match error {
        roxmltree::Error::DtdDetected => {
            Error::file("the file has a DOCTYPE, which JFLAP never writes and which is not read")
        }
        roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
            Error::at(text.lines().count(), "the XML is cut short")
        }
        _ => Error::at(error.pos().row as usize, format!("the XML is broken: {error}")),
    })?;
    let root = document.root_element();
    let newlines = text.match_indices('\n').map(|(at, _)| at.saturating_sub(skipped)).collect();
    let mut reader = Reader { draft: Draft::default(), newlines, literal: options.literal_labels };
    let of_type = |kind: &str| root.descendants().find(|node| node.attribute("type") == Some(kind));
    let types = root.descendants().filter_map(|node| node.attribute("type"));
    let kind = text_of(root, "type")
        .map(str::trim)
        .or(types.into_iter().find(|kind| !matches!(*kind, "editor_panel" | "transition_graph")));
    match (kind, of_type("fsa")) {
        (_, Some(automaton)) => reader.version_8(automaton)?,
        (Some("fa"), _) => reader.version_7(root)?,
        (Some("re" | "regex"), _) => {
            return expression(named(root, "expression").next().and_then(|node| node.text()));
        }
        (Some(kind), _) => {
            return Err(Error::file(format!(
                "this JFLAP file holds {} (type `{kind}`), not a finite automaton",
                described(kind)
            )));
        }
        (None, _) => {
            return Err(Error::file(
                "this XML is no JFLAP file of a finite automaton: it has no <type>",
            ));
        }
    }
    if reader.draft.names.is_empty() {
        return Err(Error::file("the automaton has no states, and so no start state"));
    }
    if reader.draft.starts.len() > 1 {
        reader.draft.starts.truncate(1);
        reader.draft.warn(None, WarningKind::SeveralStartsInJflap);
    }
    reader.draft.finish("in JFLAP, right-click a state and choose Initial")
}

fn described(kind: &str) -> &'static str {
    match kind {
        "pda" => "a pushdown automaton",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        _ if kind.contains("turing") || kind.contains("tm") => "a Turing machine",
        _ => "something else",
    }
}

/// In JFLAP only `+ * ( ) !` and λ are signs. The regex is given back in the `lecture` notation.
fn expression(text: Option<&str>) -> Reading {
    let text = text
        .map(str::trim)
        .filter(|text| !text.is_empty())
        .ok_or_else(|| Error::file("the regular expression is empty"))?;
    let escaped = |c: char| {
        if c.is_ascii_punctuation() && !"+*()!".contains(c) { format!("\\{c}") } else { c.into() }
    };
    let regex = Regex::parse(
        &text.chars().map(escaped).collect::<String>(),
        &Notation::new(Syntax::Textbook),
    )?;
    let sign = text.chars().find(|&c| "|.?[".contains(c));
    let warnings = sign
        .map(|sign| Warning::new(None, WarningKind::SignInJflapRegex { sign }))
        .into_iter()
        .collect();
    let text = regex.print(&Notation::default())?;
    Ok((Content::Regex(text.parse()?, text), warnings))
}

struct Reader {
    draft: Draft,
    newlines: Vec<usize>,
    literal: bool,
}

impl Reader {
    fn line(&self, node: Node) -> usize {
        self.newlines.partition_point(|&at| at < node.range().start) + 1
    }

    fn add_state(&mut self, node: Node, id: Option<&str>, name: Option<&str>) -> Result<StateId> {
        let id =
            id.map(str::trim).ok_or_else(|| Error::at(self.line(node), "this state has no id"))?;
        if self.draft.find(id).is_some() {
            return Err(Error::at(self.line(node), format!("two states have the id {id}")));
        }
        let state = self.draft.state(id);
        self.draft.names[state.index()] =
            name.filter(|name| !name.is_empty()).map_or_else(|| format!("q{id}"), str::to_string);
        Ok(state)
    }

    fn find(&self, node: Node, id: Option<&str>) -> Result<StateId> {
        let id = id
            .map(str::trim)
            .ok_or_else(|| Error::at(self.line(node), "a state's id is missing here"))?;
        self.draft
            .find(id)
            .ok_or_else(|| Error::at(self.line(node), format!("no state has the id {id}")))
    }

    fn add_edge(&mut self, node: Node, ends: [Option<&str>; 2], label: Option<&str>) -> Result<()> {
        let (from, to, line) =
            (self.find(node, ends[0])?, self.find(node, ends[1])?, self.line(node));
        self.draft.typed_edge(from, label.unwrap_or(""), to, (Dialect::Jflap, self.literal), line)
    }

    fn version_7(&mut self, root: Node) -> Result<()> {
        for node in named(root, "state") {
            let state = self.add_state(node, node.attribute("id"), node.attribute("name"))?;
            self.draft.starts.extend(child(node, "initial").map(|_| state));
            self.draft.accepting.extend(child(node, "final").map(|_| state));
        }
        named(root, "transition").try_for_each(|node| {
            self.add_edge(node, ["from", "to"].map(|end| text_of(node, end)), text_of(node, "read"))
        })
    }

    fn version_8(&mut self, automaton: Node) -> Result<()> {
        let states = |part: &'static str| {
            automaton
                .children()
                .filter(move |node| node.attribute("type") == Some(part))
                .flat_map(|list| named(list, "state"))
        };
        for node in states("state_set") {
            self.add_state(node, text_of(node, "id"), text_of(node, "name"))?;
        }
        let find_all = |part| {
            states(part)
                .filter(|node| node.children().any(|c| c.is_element()))
                .map(|node| self.find(node, text_of(node, "id")))
                .collect::<Result<Vec<_>>>()
        };
        (self.draft.starts, self.draft.accepting) =
            (find_all("start_state")?, find_all("final_states")?);
        named(automaton, "fsa_trans").try_for_each(|node| {
            self.add_edge(
                node,
                ["from", "to"].map(|end| text_of(child(node, end)?, "id")),
                text_of(node, "input"),
            )
        })
    }
}

pub(super) fn write(machine: &Automaton) -> Result<String> {
    let machine = &label::with_plain_words(machine)?;
    let centres = Graph::of(machine).map(|graph| curves::centres(&graph).1).unwrap_or_default();
    let mut out = format!("{XML_DECLARATION}\n<structure>\n\t<type>fa</type>\n\t<automaton>\n");
    for state in machine.states() {
        // Past the size that can be drawn, a plain grid.
        let (x, y) = centres
            .get(state.index())
            .copied()
            .unwrap_or((f64::from(state.0 % 20) * 100.0, f64::from(state.0 / 20) * 100.0));
        put!(
            out,
            "\t\t<state id=\"{}\" name=\"{}\">",
            state.0,
            escape_xml(&show(&machine.name(state)))
        );
        put!(out, "\t\t\t<x>{:.1}</x>\n\t\t\t<y>{:.1}</y>", x + 80.0, y + 100.0);
        out += if state == machine.start() { "\t\t\t<initial/>\n" } else { "" };
        out += if machine.is_accepting(state) { "\t\t\t<final/>\n" } else { "" };
        out += "\t\t</state>\n";
    }
    for edge in machine.transitions() {
        let labels = match edge.label {
            Label::Epsilon => vec![String::new()],
            Label::Word(word) => vec![machine.alphabet().spell(machine.word(word))],
            Label::Symbol(symbol) => match machine.alphabet().class(symbol) {
                class if class.len() > LARGEST_LISTED_CLASS => vec![class.to_string()],
                class => class.chars().map(label::unquoted_char).collect(),
            },
        };
        for label in labels {
            put!(
                out,
                "\t\t<transition>\n\t\t\t<from>{}</from>\n\t\t\t<to>{}</to>",
                edge.from.0,
                edge.to.0
            );
            put!(out, "\t\t\t<read>{}</read>\n\t\t</transition>", escape_xml(&label));
        }
    }
    Ok(out + "\t</automaton>\n</structure>\n")
}

pub(super) fn write_regex(regex: &Regex) -> Result<String> {
    let text = regex.print(&Notation::new(Syntax::Textbook))?;
    if text.contains(['\\', 'Σ', '∅']) {
        return Err(Error::Invalid(
            "a JFLAP regex has no ∅, wildcard or escapes: write the automaton instead".into(),
        ));
    }
    let expression = escape_xml(&text.replace('ε', "!"));
    Ok(format!(
        "{XML_DECLARATION}\n<structure>\n\t<type>re</type>\n\t<expression>{expression}</expression>\n</structure>\n"
    ))
}
