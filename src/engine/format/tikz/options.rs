//! What the options in brackets say about a node or a path, with styles unfolded.

use rustc_hash::FxHashMap;

use crate::Result;
use crate::format::picture::Budget;
use crate::format::quoting::between;

/// Which ends of a line have an arrowhead.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Heads {
    /// A line with none is read in the order that it is written too.
    #[default]
    AtEnd,
    AtStart,
    Both,
}

#[derive(Clone, Default)]
pub(super) struct Options<'a> {
    pub is_initial: bool,
    pub is_accepting: bool,
    /// Whether it is drawn, if an option says.
    pub is_drawn: Option<bool>,
    pub is_loop: bool,
    pub heads: Option<Heads>,
    pub name: Option<&'a str>,
    pub at: Option<&'a str>,
    /// As LaTeX.
    pub labels: Vec<&'a str>,
}

pub(super) struct Styles<'a> {
    bodies: FxHashMap<&'a str, Vec<&'a str>>,
    /// Each style as it was before each definition, for when a scope ends.
    replaced: Vec<(&'a str, Vec<&'a str>)>,
    /// It also stops a style that names itself.
    pub budget: Budget,
}

impl<'a> Styles<'a> {
    pub fn new(budget: Budget) -> Self {
        Styles { bodies: FxHashMap::default(), replaced: Vec::new(), budget }
    }

    pub fn define(
        &mut self,
        name: &'a str,
        body: &'a str,
        is_appended: bool,
        line: usize,
    ) -> Result<()> {
        let bodies = self.bodies.entry(name.trim()).or_default();
        self.budget.spend(size_of_val(&bodies[..]), line)?;
        self.replaced.push((name.trim(), bodies.clone()));
        if !is_appended {
            bodies.clear();
        }
        bodies.push(body);
        Ok(())
    }

    pub fn definition_count(&self) -> usize {
        self.replaced.len()
    }

    /// Undoes all but so many definitions.
    pub fn keep_definitions(&mut self, count: usize) {
        self.bodies.extend(self.replaced.drain(count..).rev());
    }

    /// Adds a list of options to `options`. Styles that it defines hold from here on.
    pub fn apply(&mut self, list: &'a str, options: &mut Options<'a>, line: usize) -> Result<()> {
        let mut pending = split(list, ',');
        pending.reverse();
        while let Some(item) = pending.pop() {
            let key = split(item, '=')[0];
            let value = item[key.len()..].trim_start_matches('=');
            let (key, value) = (key.trim(), between(value, '{', '}').unwrap_or(value).trim());
            if let Some((name, handler)) = key.split_once("/.") {
                if handler.contains("style") {
                    self.define(name, value, handler.starts_with("append"), line)?;
                }
                continue;
            }
            if key == "nodes" {
                self.define("every node", value, true, line)?;
            }
            options.set(key, value);
            let own = self.bodies.get(key).into_iter().flatten();
            let every = self.bodies.get("every state").filter(|_| key == "state");
            let given = (key == "style").then_some(&value);
            for body in own.chain(every.into_iter().flatten()).chain(given).rev() {
                self.budget.spend(1 + body.len(), line)?;
                // Courses redefine `state` in terms of itself, to add to it.
                pending.extend(split(body, ',').into_iter().rev().filter(|one| one.trim() != key));
            }
        }
        Ok(())
    }
}

impl<'a> Options<'a> {
    fn set(&mut self, key: &'a str, value: &'a str) {
        let words: Vec<&str> = key.split_whitespace().collect();
        match words[..] {
            ["initial"] | ["initial", "above" | "below" | "left" | "right" | "by", ..] => {
                self.is_initial = true;
            }
            ["accepting"] | ["accepting", "above" | "below" | "left" | "right" | "by", ..] => {
                self.is_accepting = true;
            }
            ["double", ..] => self.is_accepting = value != "none",
            ["state", ..] => self.is_drawn = self.is_drawn.or(Some(true)),
            ["draw"] => self.is_drawn = Some(value != "none"),
            ["loop", ..] => self.is_loop = true,
            ["name"] => self.name = Some(value),
            ["at"] => self.at = between(value, '(', ')'),
            ["edge", "label" | "label'"] => self.labels.push(value),
            ["edge", "node"] => self.labels.extend(value.find('{').map(|at| &value[at..])),
            ["arrows"] => self.heads = heads(value).or(self.heads),
            _ => match key.strip_prefix('"').and_then(|rest| rest.rsplit_once('"')) {
                Some((label, _)) => self.labels.push(label),
                None => self.heads = heads(key).or(self.heads),
            },
        }
    }
}

/// The meaning of `->`, `latex-`, `-{Stealth[round]}` and their like.
fn heads(key: &str) -> Option<Heads> {
    const TIPS: [&str; 7] = ["<", ">", "latex", "stealth", "to", "triangle", "angle"];
    let [start, end] = split(key, '-')[..] else { return None };
    let is_head = |tip: &str| {
        let tip = tip.trim_start_matches(['{', ' ', '|']).to_lowercase();
        tip.contains("barb") || TIPS.iter().any(|name| tip.starts_with(name))
    };
    match (is_head(start), is_head(end)) {
        (true, true) => Some(Heads::Both),
        (true, false) => Some(Heads::AtStart),
        (false, true) => Some(Heads::AtEnd),
        (false, false) => (key == "-").then_some(Heads::AtEnd),
    }
}

/// Splits outside braces and quotes. There is at least one part.
fn split(text: &str, separator: char) -> Vec<&str> {
    let (mut depth, mut is_quoted, mut is_escaped) = (0usize, false, false);
    let is_separator = |c: char| {
        let was_escaped = is_escaped;
        is_escaped = c == '\\' && !was_escaped;
        match c {
            _ if was_escaped => {}
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            '"' if depth == 0 => is_quoted = !is_quoted,
            _ => return c == separator && depth == 0 && !is_quoted,
        }
        false
    };
    text.split(is_separator).collect()
}
