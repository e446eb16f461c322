//! Finds the pictures of a document, and goes through the commands of one.

use rustc_hash::FxHashMap;

use super::options::{Heads, Options, Styles};
use super::path::Drawer;
use super::scanner::{Scanner, without_comments};
use super::text::Macros;
use crate::format::picture::{Budget, Picture, labels};
use crate::format::reading::{ReadOptions, Reading};
use crate::format::several::{Found, choose};
use crate::plain::{self, Command};
use crate::{Error, Result, WarningKind};

const BEGIN: &str = r"\begin{tikzpicture}";
const END: &str = r"\end{tikzpicture}";

/// A picture, and the text before it, which may define its styles and macros.
struct Source<'a> {
    before: &'a str,
    body: Scanner<'a>,
}

pub(in crate::format) fn recognises(text: &str) -> bool {
    (text.contains(BEGIN) || text.contains(r"\node"))
        && !pictures(&without_comments(text)).is_empty()
}

pub(in crate::format) fn read(text: &str, options: &ReadOptions) -> Result<Reading> {
    let code = without_comments(text);
    let found = pictures(&code);
    if found.is_empty() {
        return Err(Error::file("there is no tikzpicture with states in it"));
    }
    let Source { before, body } = choose(found, options)?;
    let mut drawer = Drawer {
        scanner: Scanner { rest: before, line: 1 },
        styles: Styles::new(Budget::for_text(text)),
        macros: Macros::default(),
        names: FxHashMap::default(),
        heads: Heads::default(),
        picture: Picture::default(),
    };
    drawer.preamble()?;
    drawer.scanner = body;
    drawer.commands()?;
    labels::restore(&mut drawer.picture.arrows, text);
    let reading = "is the option that makes a state accept, and no node has it".into();
    drawer.picture.read(options, WarningKind::Ambiguous { text: "accepting".into(), reading })
}

/// Those that may be automata, which a plot or a parse tree is not.
fn pictures(code: &str) -> Vec<Found<Source<'_>>> {
    const EVIDENCE: [&str; 7] = ["state", "initial", "accepting", "edge", "circle", "->", "<-"];
    let mut found = Vec::new();
    let mut scanner = Scanner { rest: code, line: 1 };
    while let Some(at) = scanner.rest.find(BEGIN) {
        scanner.advance(at + BEGIN.len());
        let (before, line) = (&code[..code.len() - scanner.rest.len()], scanner.line);
        let rest = scanner.advance(scanner.rest.find(END).unwrap_or(scanner.rest.len()));
        if rest.contains("node") && EVIDENCE.iter().any(|word| rest.contains(word)) {
            let content = Source { before, body: Scanner { rest, line } };
            found.push(Found { line, title: None, content });
        }
    }
    // The commands may have been copied without the environment round them.
    let is_bare = code.trim_start().starts_with('\\') && !code.contains(BEGIN);
    if is_bare && code.contains(r"\node") && code.contains("state") {
        let content = Source { before: "", body: Scanner { rest: code, line: 1 } };
        found.push(Found { line: 1, title: None, content });
    }
    found
}

impl Drawer<'_> {
    /// Takes in the definitions. Those inside an earlier picture ended with it.
    fn preamble(&mut self) -> Result<()> {
        while let Some(name) = self.scanner.next_command() {
            if name == "begin" && self.scanner.eat("{tikzpicture}") {
                let rest = self.scanner.rest;
                self.scanner.advance(rest.find(END).unwrap_or(rest.len()));
            } else {
                self.definition(name)?;
            }
        }
        Ok(())
    }

    /// Reads the rest of this command if it defines something, and says whether it does.
    fn definition(&mut self, command: &str) -> Result<bool> {
        let scanner = &mut self.scanner;
        match command {
            "tikzset" => {
                let list = scanner.braces()?.unwrap_or("");
                let mut options = Options::default();
                self.styles.apply(list, &mut options, scanner.line)?;
                self.heads = options.heads.unwrap_or(self.heads);
            }
            "tikzstyle" => {
                let name = scanner.braces()?.unwrap_or("");
                let is_appended = scanner.eat("+");
                scanner.eat("=");
                self.styles.define(
                    name,
                    scanner.brackets()?.unwrap_or(""),
                    is_appended,
                    scanner.line,
                )?;
            }
            "newcommand" | "renewcommand" | "providecommand" | "def" => {
                scanner.eat("*");
                let name = match scanner.braces()? {
                    Some(braced) => braced.trim().trim_start_matches('\\'),
                    None if scanner.eat("\\") => scanner.word(),
                    None => "",
                };
                // One with arguments has no brace here, and stays unknown.
                match scanner.braces()? {
                    Some(body) => self.macros.insert(name, body),
                    None => self.macros.remove(name),
                };
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn commands(&mut self) -> Result<()> {
        self.scope_options("every picture")?;
        let mut outer_scopes = Vec::new();
        while self.scanner.peek().is_some() {
            if self.scanner.eat(r"\begin{scope}") || self.scanner.eat("{") {
                outer_scopes.push((self.heads, self.styles.definition_count()));
                self.scope_options("every scope")?;
            } else if self.scanner.eat(r"\end{scope}") || self.scanner.eat("}") {
                if let Some((heads, definitions)) = outer_scopes.pop() {
                    self.heads = heads;
                    self.styles.keep_definitions(definitions);
                }
            } else if self.scanner.eat("\\") {
                self.command()?;
            } else if !self.scanner.eat(";") {
                return Err(self.scanner.cannot_follow(self.scanner.rest));
            }
        }
        Ok(())
    }

    fn scope_options(&mut self, every: &'static str) -> Result<()> {
        let mut options = self.options_of(every)?;
        self.add_options(&mut options)?;
        self.heads = options.heads.unwrap_or(self.heads);
        Ok(())
    }

    fn command(&mut self) -> Result<()> {
        let name = self.scanner.word();
        match name {
            "node" | "coordinate" | "path" | "draw" => self.path(name)?,
            "useasboundingbox" | "clip" => {
                let rest = self.scanner.rest;
                self.scanner.advance(rest.find(';').unwrap_or(rest.len()));
            }
            "usetikzlibrary" => drop(self.scanner.braces()?),
            // Layers only say what is drawn on top.
            "begin" if self.scanner.eat("{pgfonlayer}") => drop(self.scanner.braces()?),
            "end" if self.scanner.eat("{pgfonlayer}") => {}
            "centering" => {}
            _ if matches!(plain::command(name), Some((Command::Style, _))) => {}
            _ if self.definition(name)? => {}
            _ => return Err(self.scanner.cannot_follow(&format!("\\{name}"))),
        }
        Ok(())
    }
}
