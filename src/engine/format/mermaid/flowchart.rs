//! `flowchart` and `graph`: chains of nodes and links. A double circle accepts.

use super::sketch::{Sketch, first_word, label, shown};
use crate::format::picture::{Arrow, Budget, Picture};
use crate::format::quoting::split;
use crate::{Error, Result, Warning, WarningKind};

/// The brackets of each shape, with the longer of two that start alike first.
const SHAPES: [(&str, &str); 9] = [
    ("(((", ")))"),
    ("((", "))"),
    ("([", "])"),
    ("[[", "]]"),
    ("[(", ")]"),
    ("{{", "}}"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
];

pub(super) fn parse(lines: &[(usize, &str)], budget: Budget) -> Result<Picture> {
    let mut parser = Parser { sketch: Sketch::default(), budget, rest: "", line: 0 };
    for &(line, text) in lines {
        (parser.line, parser.rest) = (line, text);
        while !parser.is_at_line_end() {
            parser.statement()?;
        }
    }
    Ok(parser.sketch.finish())
}

struct Link {
    label: Option<String>,
    is_two_way: bool,
    is_invisible: bool,
}

struct Parser<'a> {
    sketch: Sketch<'a>,
    budget: Budget,
    /// What is left of the line.
    rest: &'a str,
    line: usize,
}

impl<'a> Parser<'a> {
    fn is_at_line_end(&mut self) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.is_empty() || self.rest.starts_with("%%")
    }

    fn eat(&mut self, sign: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(sign);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest.trim_start();
        let (taken, rest) = rest.split_at(rest.find(|c| !is_wanted(c)).unwrap_or(rest.len()));
        self.rest = rest;
        taken
    }

    /// The text before `closing`, which inside quotes closes nothing.
    fn text_until(&mut self, closing: &str) -> Result<&'a str> {
        let rest = self.rest.trim_start();
        let quoted = rest.strip_prefix('"').and_then(|inside| inside.find('"'));
        let from = quoted.map_or(0, |length| length + 2);
        let Some(at) = rest[from..].find(closing).map(|offset| from + offset) else {
            return Err(Error::at(self.line, format!("a closing `{closing}` is missing")));
        };
        self.rest = &rest[at + closing.len()..];
        Ok(&rest[..at])
    }

    fn statement(&mut self) -> Result<()> {
        let (first, after) = self.rest.split_once(';').unwrap_or((self.rest, ""));
        let is_grouping = first.trim() == "end" || first_word(first).0 == "subgraph";
        if first.is_empty() || is_grouping || self.sketch.styling(first) {
            self.rest = after;
            return Ok(());
        }
        let mut sources = self.nodes()?;
        while !self.is_at_line_end() && !self.eat(";") {
            let link = self.link()?;
            let targets = self.nodes()?;
            if !link.is_invisible {
                self.join(&sources, &link, &targets)?;
            }
            sources = targets;
        }
        Ok(())
    }

    fn join(&mut self, sources: &[usize], link: &Link, targets: &[usize]) -> Result<()> {
        let line = self.line;
        let arrow = |from, to| Arrow { line, from, to, label: link.label.clone() };
        for &from in sources {
            for &to in targets {
                self.budget
                    .spend(Budget::EDGE + link.label.as_ref().map_or(0, String::len), line)?;
                self.sketch.picture.arrows.push(arrow(from, to));
                if link.is_two_way {
                    self.sketch.picture.arrows.push(arrow(to, from));
                }
            }
        }
        Ok(())
    }

    /// `p`, or `p & q`.
    fn nodes(&mut self) -> Result<Vec<usize>> {
        let mut nodes = vec![self.node()?];
        while self.eat("&") {
            nodes.push(self.node()?);
        }
        Ok(nodes)
    }

    fn id(&mut self) -> Result<&'a str> {
        let id = self.take_while(|c| c.is_alphanumeric() || "_'∅*".contains(c));
        if id.is_empty() { Err(self.unexpected("a node's id")) } else { Ok(id) }
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let ahead: String = self.rest.trim().chars().take(20).collect();
        let place = if ahead.is_empty() { "the line's end".into() } else { format!("`{ahead}`") };
        let cause = format!("{wanted} is needed at {place}; a transition is written p -->|a| q");
        Error::at(self.line, cause)
    }

    fn node(&mut self) -> Result<usize> {
        let id = self.id()?;
        let place = self.sketch.node(id);
        if self.eat("@{") {
            let settings = self.text_until("}")?;
            self.apply_settings(place, settings);
        } else if let Some(&(opening, closing)) = SHAPES.iter().find(|shape| self.eat(shape.0)) {
            let text = shown(self.text_until(closing)?);
            let node = &mut self.sketch.picture.nodes[place];
            if node.is_accepting && opening != "(((" {
                let reading = "was read as accepting, but here loses its double circle: \
                               give it one shape";
                let doubt = WarningKind::Ambiguous { text: id.into(), reading: reading.into() };
                self.sketch.picture.warnings.push(Warning::new(Some(self.line), doubt));
            }
            node.is_accepting |= opening == "(((";
            node.is_unseen = text.is_empty();
            node.text = text;
        }
        if self.eat(":::") {
            let class = self.id()?;
            self.sketch.give_class(id, class);
        }
        Ok(place)
    }

    /// The inside of `q@{ shape: dbl-circ, label: "q" }`.
    fn apply_settings(&mut self, place: usize, settings: &str) {
        const POINTS: [&str; 7] =
            ["sm-circ", "small-circle", "start", "f-circ", "filled-circle", "junction", "text"];
        let node = &mut self.sketch.picture.nodes[place];
        for setting in split(settings, |c| c == ',') {
            let (key, value) = setting.split_once(':').unwrap_or_default();
            match (key.trim(), shown(value).as_str()) {
                ("label", text) => node.text = text.into(),
                ("shape", "dbl-circ" | "double-circle") => node.is_accepting = true,
                ("shape", shape) => node.is_unseen = POINTS.contains(&shape),
                _ => {}
            }
        }
    }

    /// `-->`, `-->|a|` or `-- a -->`, in any of the strokes.
    fn link(&mut self) -> Result<Link> {
        let is_two_way = self.eat("<");
        let closing = [("-.", ".-"), ("--", "--"), ("==", "=="), ("~~~", "")]
            .into_iter()
            .find_map(|(opening, closing)| self.eat(opening).then_some(closing));
        let Some(closing) = closing else { return Err(self.unexpected("an arrow")) };
        let is_invisible = closing.is_empty();
        let has_text_inside = !is_invisible && !self.rest.starts_with(['-', '=', '.', '>']);
        let mut text = if has_text_inside { self.text_until(closing)? } else { "" };
        self.rest = self.rest.trim_start_matches(['-', '=', '.', '~']);
        if !self.eat(">") && !is_invisible {
            return Err(Error::at(self.line, "this link has no arrowhead: write -->"));
        }
        if self.eat("|") {
            text = self.text_until("|")?;
        }
        Ok(Link { label: label(text), is_two_way, is_invisible })
    }
}
