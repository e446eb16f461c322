//! A regex's tree growing, and its shorthand expanding.

use anyhow::Result;
use fsm_engine::CharClass;
use fsm_engine::regex::{Expansion, ExpansionEvent, Node, NodeId, Regex, Syntax};

use super::log::{Log, Moment};
use super::regex_panes::{self, excerpt, lit_text};
use super::{Opening, Step, View, ViewKind, milestone, ready};
use crate::job::settings::Settings;
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::scene::{Pane, Scene, Text, Tone, plain};
use crate::text::words;

/// Past this many nodes, a step shows the part that it rewrites and not the whole regex so far.
const LARGEST_REWRITTEN: usize = 3_000;
const MOST_TREES: usize = 8;

struct Parse {
    regex: Regex,
    text: String,
    formal: Regex,
    settings: Settings,
    log: Log<Expansion, ExpansionEvent>,
}

pub fn open(job: &Job, _: ViewKind) -> Result<Opening> {
    let (regex, text) = job.regex()?;
    let log = Log::new(Expansion::new(regex));
    ready(Parse {
        regex: regex.clone(),
        text: text.into(),
        formal: regex.formal()?,
        settings: job.settings.clone(),
        log,
    })
}

impl Parse {
    fn syntax(&self) -> Syntax {
        self.settings.syntax()
    }

    fn part(&self, node: NodeId) -> String {
        excerpt(&self.regex, node, self.syntax())
    }

    /// The regex with shorthand rewritten as far as a node, unless that is too large for a frame.
    fn rewritten(&self, node: NodeId) -> Option<(Regex, NodeId)> {
        (self.formal.nodes().len().max(self.regex.nodes().len()) <= LARGEST_REWRITTEN)
            .then(|| self.regex.formal_up_to(node).ok())?
    }

    fn parsed_sentence(&self, id: NodeId) -> String {
        let part = self.part(id);
        match self.regex.node(id) {
            Node::Empty => "∅ is a leaf. It matches no string at all.".into(),
            Node::Epsilon => "ε is a leaf. It matches the empty string, and nothing else.".into(),
            Node::Char(_) => format!("The symbol {part} is a leaf. It matches just itself."),
            Node::Class(class) if *self.regex.class(class) == CharClass::any() => {
                format!("{part} is a leaf that matches any one symbol of the alphabet.")
            }
            Node::Class(class) if self.regex.class(class).is_wildcard() => {
                format!(
                    "{part} is a leaf that matches any one symbol of the alphabet that it does not rule out."
                )
            }
            Node::Class(class) => format!(
                "{part} is a leaf that matches any one of {}.",
                words::count(self.regex.class(class).len(), "symbol")
            ),
            Node::Concat(a, b) => format!(
                "Catenation joins {} and {}: first the one, then the other. A chain of them nests to the right.",
                self.part(a),
                self.part(b)
            ),
            Node::Union(a, b) => format!(
                "Union joins {} and {}: either will do. It binds least tightly, so it takes all that it can on each side.",
                self.part(a),
                self.part(b)
            ),
            Node::Star(body) => format!(
                "The star takes {}: any number of times, even none. It binds most tightly, so it takes only what stands just before it.",
                self.part(body)
            ),
            Node::Plus(body) => format!("{part} takes {} once or more.", self.part(body)),
            Node::Optional(body) => format!("{part} takes {} once or not at all.", self.part(body)),
            _ => format!("{part} repeats its part a counted number of times."),
        }
    }

    fn expanded_sentence(&self, id: NodeId) -> String {
        let rule = match self.regex.node(id) {
            Node::Class(_) => "A set is the union of its symbols",
            Node::Plus(_) => "Once or more is once, and then any number of times",
            Node::Optional(_) => "Optional means the part or the empty string",
            Node::Repeat(_, _, None) => "At least n times is n copies, and then a star",
            _ => "A count is that many copies, of which those past the least are optional",
        };
        let result = self.rewritten(id).map(|(regex, node)| {
            format!(": {} becomes {}", self.part(id), excerpt(&regex, node, self.syntax()))
        });
        format!("{rule}{}.", result.unwrap_or_default())
    }

    fn whole(&self, regex: &Regex) -> String {
        if regex.nodes().len() > LARGEST_REWRITTEN {
            excerpt(regex, regex.root(), self.syntax())
        } else {
            regex.print_node(regex.root(), self.syntax())
        }
    }
}

fn code(regex: &Regex, node: NodeId) -> String {
    match regex.subtree(node).len() {
        size if size > LARGEST_REWRITTEN => {
            format!("{}: too many to list", words::count(size, "node"))
        }
        _ => regex.code(node),
    }
}

/// The newest node as code, under the finished trees that still wait for a parent.
fn forest(regex: &Regex, newest: NodeId) -> Vec<Text> {
    let before = |&root: &NodeId| {
        let first = regex.subtree(root).next()?;
        regex.nodes().nth(first.index().checked_sub(1)?)
    };
    let mut lines: Vec<Text> = std::iter::successors(Some(newest), before)
        .take(MOST_TREES)
        .map(|root| vec![Tone::Active.when(root == newest).on(code(regex, root))])
        .collect();
    lines.reverse();
    lines
}

impl View for Parse {
    fn advance(&mut self) -> Result<bool> {
        Ok(self.log.advance()?.is_some())
    }

    fn step_count(&self) -> usize {
        self.log.step_count()
    }

    fn bytes(&self) -> usize {
        self.log.bytes()
    }

    fn step(&self, step: usize) -> Step {
        self.log.step(step, |event| match *event {
            ExpansionEvent::Parsed(id) => Step {
                event: "node",
                is_milestone: self.regex.node(id).children().next().is_some(),
            },
            _ => milestone("expand"),
        })
    }

    fn sentence(&self, step: usize) -> String {
        match self.log.at(step) {
            Moment::Intro => "A regex is a tree, written in one line. Build it from the leaves up: repetition binds most tightly, then catenation, then union.".into(),
            Moment::Event(&ExpansionEvent::Parsed(id)) => self.parsed_sentence(id),
            Moment::Event(&ExpansionEvent::Expanded(id)) => self.expanded_sentence(id),
            _ => {
                let has_sets = self.formal.nodes().take(LARGEST_REWRITTEN).any(|id| matches!(self.formal.node(id), Node::Class(_)));
                let rest = if has_sets { ", and sets too large to list" } else { "" };
                format!("Done: {} uses only the six formal forms: ε, ∅, a symbol, catenation, union and star{rest}.", words::clip(&self.whole(&self.formal), 70))
            }
        }
    }

    fn scene(&self, step: usize, _: bool) -> Scene<'_> {
        let (regex, syntax) = (&self.regex, self.syntax());
        let (current, rewritten) = match self.log.event(step) {
            Some(&ExpansionEvent::Parsed(id)) => (Some(id), None),
            Some(&ExpansionEvent::Expanded(id)) => (Some(id), self.rewritten(id)),
            _ => (None, None),
        };
        let (shown, node) = match &rewritten {
            Some((regex, node)) => (regex, Some(*node)),
            None if self.log.is_done(step) => (&self.formal, None),
            None => (regex, current),
        };
        let is_expanding = rewritten.is_some() || self.log.is_done(step);
        let growing = regex_panes::bottom_up(shown, node);
        let tone = |id| match growing(id) {
            Tone::Faint if is_expanding => Tone::Plain,
            Tone::Faint => Tone::Hidden,
            tone => tone,
        };
        let focus = node.unwrap_or(shown.root());
        let mut lines = vec![lit_text(&self.text, current.map(|id| regex.span(id)))];
        lines.extend(
            is_expanding
                .then(|| vec![Tone::Faint.on("= "), plain(words::clip(&self.whole(shown), 300))]),
        );
        Scene {
            banner: Some(Pane::text("Regex", lines)),
            columns: vec![
                vec![regex_panes::tree(shown, focus, syntax, tone)],
                vec![Pane::text(
                    "As code",
                    if step == 0 {
                        vec![vec![Tone::Faint.on("No node yet")]]
                    } else if is_expanding {
                        vec![vec![plain(code(shown, shown.root()))]]
                    } else {
                        forest(shown, focus)
                    },
                )],
            ],
            ..Scene::default()
        }
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let question = match self.log.event(step) {
            Some(&ExpansionEvent::Expanded(id)) => {
                questions::formal_form(&self.regex, id, &self.settings)
            }
            Some(&ExpansionEvent::Parsed(id))
                if (3..=9).contains(&self.regex.subtree(id).len()) =>
            {
                Some(questions::tree(&self.regex, id, self.syntax()))
            }
            _ => None,
        };
        question.map(|question| question.shown_at(step - 1)).into_iter().collect()
    }
}
