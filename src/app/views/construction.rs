//! A regex's automaton growing bottom up, beside its tree.

use anyhow::Result;
use fsm_engine::convert::{Construction, Piece, RegexToNfa};
use fsm_engine::regex::{Node, Regex, Syntax};
use fsm_engine::{Label, StateId, Transition};
use rustc_hash::FxHashMap;

use super::log::{Log, Moment};
use super::regex_panes::{self, excerpt, lit_text};
use super::{NEVER, Opening, Step, View, ViewKind, ready, word_labels};
use crate::job::settings::{CONSTRUCTIONS, name_of};
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::scene::{Pane, Scene, ShownMachine, StateLook, Tone};
use crate::text::words;

struct Building {
    text: String,
    syntax: Syntax,
    construction: Construction,
    /// Whether shorthand had to be rewritten first, so that the tree is not the one typed.
    was_rewritten: bool,
    result: ShownMachine,
    log: Log<RegexToNfa, Piece>,
    state_born: Vec<usize>,
    edge_born: FxHashMap<Transition, usize>,
    /// Under `sipser`, the steps during which each state accepts.
    accepting: Vec<(usize, usize)>,
}

pub fn open(job: &Job, _: ViewKind) -> Result<Opening> {
    let (settings, machine) = (&job.settings, job.source.machine(&job.settings)?);
    let Some((regex, text)) = job.source.regex() else { return word_labels::open(&machine) };
    let algorithm = RegexToNfa::new(regex, settings.construction, settings.alphabet.as_ref())?;
    ready(Building {
        text: text.into(),
        syntax: settings.syntax(),
        construction: settings.construction,
        was_rewritten: algorithm.regex().nodes().len() != regex.nodes().len(),
        result: ShownMachine::new(&machine),
        log: Log::new(algorithm),
        state_born: vec![NEVER; machine.state_count()],
        edge_born: FxHashMap::default(),
        accepting: vec![(NEVER, NEVER); machine.state_count()],
    })
}

impl Building {
    fn regex(&self) -> &Regex {
        self.log.algorithm.regex()
    }

    /// A node's step is one past its index.
    fn piece_of(&self, node: fsm_engine::regex::NodeId) -> Option<&Piece> {
        self.log.event(node.index() + 1)
    }

    fn rule(&self, piece: &Piece) -> String {
        use Construction::*;
        let (node, s) = (self.regex().node(piece.node), piece.states.start);
        let t = piece.exit.map_or(0, StateId::index);
        let children: Vec<_> = node.children().filter_map(|child| self.piece_of(child)).collect();
        let entry = |child: usize| children[child].states.start;
        let exit = |child: usize| children[child].exit.map_or(0, StateId::index);
        let sources = || {
            words::states(
                &self.result.machine,
                &piece
                    .added
                    .iter()
                    .map(|edge| edge.from)
                    .filter(|from| from.index() != s || matches!(node, Node::Concat(..)))
                    .collect::<Vec<_>>(),
            )
        };
        match (node, self.construction) {
            (Node::Epsilon, Sipser) => format!("one state, {s}, which accepts at once"),
            (Node::Empty, Sipser) => format!("one state, {s}, which never accepts"),
            (Node::Epsilon, _) => format!("an ε-move from {s} to {t}"),
            (Node::Empty, _) => format!("no move at all, so nothing gets from {s} to {t}"),
            (Node::Concat(..), Sipser) if piece.added.is_empty() => {
                "the first part has no accepting state, so nothing leads on to the second".into()
            }
            (Node::Concat(..), Sipser) => format!(
                "where the first part accepted, in {}, an ε-move leads on to the second's start, {}, instead",
                sources(),
                entry(1)
            ),
            (Node::Concat(..), _) => format!(
                "the first part ends in {0} and the second begins in {0}, so they join with no new move",
                entry(1)
            ),
            (Node::Union(..), Compact) => format!(
                "from {s}, an ε-move to each side, {} and {}. Both sides end in {t}",
                entry(0),
                entry(1)
            ),
            (Node::Union(..), Sipser) => format!(
                "a new start, {s}, has an ε-move to each side's start, {} and {}",
                entry(0),
                entry(1)
            ),
            (Node::Union(..), _) => format!(
                "a new start, {s}, has an ε-move into each side, and each side has one to the new exit, {t}"
            ),
            (Node::Star(_), Compact) => format!(
                "from {s}, one ε-move enters the body at {} and one skips to {t}. The body's exit, {}, leads back to {s} for another round",
                entry(0),
                exit(0)
            ),
            (Node::Star(_), Sipser) if piece.added.len() == 1 => format!(
                "a new start, {s}, accepts the empty string and has an ε-move to the old start, {}",
                entry(0)
            ),
            (Node::Star(_), Sipser) => format!(
                "a new start, {s}, accepts the empty string. ε-moves lead to the old start, {}, from it and from accepting {}",
                entry(0),
                sources()
            ),
            (Node::Star(_), _) => format!(
                "four ε-moves: from the new start {s} into the body or past it, and from the body's exit {} back to {} or on to {t}",
                exit(0),
                entry(0)
            ),
            (Node::Optional(_), _) => format!(
                "from {s}, one ε-move enters the body at {} and one skips it, to {t}",
                entry(0)
            ),
            (Node::Plus(_), _) => format!(
                "the body must be passed once. From its exit, {}, one ε-move goes back to {s} and one on to {t}",
                exit(0)
            ),
            _ => format!("one move, from {s} to {t}, which reads it"),
        }
    }
}

impl View for Building {
    fn advance(&mut self) -> Result<bool> {
        let Some((step, event)) = self.log.advance()? else { return Ok(false) };
        let Some(piece) = event else { return Ok(true) };
        let ends = piece.added.iter().flat_map(|edge| [edge.from, edge.to]);
        for state in ends.chain(piece.exit).chain([StateId::new(piece.states.start)]) {
            self.state_born[state.index()] = self.state_born[state.index()].min(step);
        }
        self.edge_born.extend(piece.added.iter().map(|&edge| (edge, step)));
        piece.exit.iter().for_each(|exit| self.accepting[exit.index()].0 = step);
        if matches!(self.regex().node(piece.node), Node::Concat(..)) {
            piece.added.iter().for_each(|edge| self.accepting[edge.from.index()].1 = step);
        }
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.log.step_count()
    }

    fn bytes(&self) -> usize {
        self.log.bytes() + 48 * self.edge_born.len()
    }

    fn step(&self, step: usize) -> Step {
        self.log.step(step, |piece| Step {
            event: "piece",
            is_milestone: self.regex().node(piece.node).children().next().is_some(),
        })
    }

    fn sentence(&self, step: usize) -> String {
        let machine = &self.result.machine;
        match self.log.at(step) {
            Moment::Intro => {
                let rewritten = if self.was_rewritten {
                    " Shorthand that it has no rule for was written out first."
                } else {
                    ""
                };
                format!(
                    "The {} construction builds one piece for each node of the tree, from the leaves up.{rewritten}",
                    name_of(CONSTRUCTIONS, self.construction)
                )
            }
            Moment::Event(piece) => format!(
                "For {}: {}.",
                excerpt(self.regex(), piece.node, self.syntax),
                self.rule(piece)
            ),
            Moment::Done => {
                let epsilons = machine
                    .transitions()
                    .iter()
                    .filter(|edge| edge.label == Label::Epsilon)
                    .count();
                let why = if epsilons > 0 {
                    " It is larger than one made by hand, because each rule must work whatever its parts are."
                } else {
                    ""
                };
                format!(
                    "Done: {} and {}.{why}",
                    words::count(machine.state_count(), "state"),
                    words::count(epsilons, "ε-move")
                )
            }
        }
    }

    fn scene(&self, step: usize, _: bool) -> Scene<'_> {
        let (regex, piece, is_done) = (self.regex(), self.log.event(step), self.log.is_done(step));
        let first_step = piece
            .and_then(|piece| regex.subtree(piece.node).next())
            .map_or(NEVER, |node| node.index() + 1);
        let in_piece = move |state: StateId| {
            piece.is_some_and(|piece| {
                piece.states.contains(&state.index()) || piece.exit == Some(state)
            })
        };
        let tone = move |born, is_inside: bool| match Tone::appearing(born, step) {
            Tone::Plain => Tone::Active.when(is_inside),
            tone => tone,
        };
        let edge = move |edge: &Transition| {
            self.edge_born.get(edge).map_or(Tone::Hidden, |&born| tone(born, born >= first_step))
        };
        let figure = self
            .result
            .figure(move |state| tone(self.state_born[state.index()], in_piece(state)), edge);
        let figure = figure.restyled(move |state, look| {
            let (from, until) = self.accepting[state.index()];
            let accepting = match self.construction {
                Construction::Sipser => (from..until).contains(&step),
                _ => piece.map_or(look.accepting, |piece| piece.exit == Some(state)),
            };
            StateLook { accepting, start: look.start && is_done, ..look }
        });
        let mut figure = figure.focused(
            piece
                .iter()
                .flat_map(|piece| [Some(StateId::new(piece.states.start)), piece.exit])
                .flatten(),
            None,
        );
        figure.other_starts = vec![self.result.machine.start()];
        let node = piece.map(|piece| piece.node);
        let growing = regex_panes::bottom_up(regex, node);
        let tree = regex_panes::tree(regex, node.unwrap_or(regex.root()), self.syntax, |id| {
            if is_done { Tone::Plain } else { growing(id) }
        });
        Scene {
            banner: Some(Pane::text(
                "Regex",
                vec![lit_text(&self.text, node.map(|node| regex.span(node)))],
            )),
            columns: vec![
                vec![tree],
                vec![
                    figure.table(format!(
                        "Transitions · {}",
                        name_of(CONSTRUCTIONS, self.construction)
                    )),
                ],
            ],
            diagrams: vec![figure.diagram("")],
            ..Scene::default()
        }
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let piece = self
            .log
            .event(step)
            .filter(|piece| self.regex().node(piece.node).children().next().is_some());
        let ask = |piece: &Piece| {
            let prompt = format!(
                "How many ε-moves does the rule for {} add to its parts?",
                excerpt(self.regex(), piece.node, self.syntax)
            );
            questions::number(
                prompt,
                piece.added.len(),
                vec![
                    "Think of how a path gets into each part, out of it, past it and round again."
                        .into(),
                    format!("{}.", words::capitalised(&self.rule(piece))),
                ],
            )
            .shown_at(step - 1)
        };
        piece.map(ask).into_iter().collect()
    }
}
