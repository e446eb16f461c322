//! Some states of a figure, laid out, and how they look at this step.
//!
//! The graph that is laid out has blanks for names and labels, as wide as they will ever be. So it
//! is the same from step to step, and is laid out once.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use fsm_engine::layout::{Diagram, Graph, Look, Owner};
use fsm_engine::{Label, StateId};
use rustc_hash::FxHashMap;

use crate::scene::{Figure, Move, Tone};
use crate::text::glyphs::Glyphs;
use crate::text::words;

const MOST_EDGES: usize = 64;
const LONGEST_LABEL: usize = 24;
const MOST_LAYOUTS_KEPT: usize = 200;
/// A label that grows may pass through a longer spelling: `a,b,c` before `[a-d]`.
const MOST_SYMBOLS_LISTED: usize = 3;
const LISTED_WIDTH: usize = "a,b,c".len();

pub struct Picture {
    pub diagram: Rc<Diagram>,
    /// The state that each node stands for.
    pub states: Vec<StateId>,
    pub nodes: Appearances,
    pub edges: Appearances,
    /// For each edge with words, the characters of its label that take its tone.
    pub lit_parts: Vec<Option<Range<usize>>>,
    /// What is left out.
    pub note: String,
}

/// How each node, or each edge, appears at this step.
#[derive(Default)]
pub struct Appearances {
    /// `None` for one that is hidden.
    pub looks: Vec<Option<Look>>,
    tones: Vec<Tone>,
}

impl Appearances {
    fn push(&mut self, look: Look, tone: Tone) {
        self.looks.push((tone != Tone::Hidden).then_some(look));
        self.tones.push(tone);
    }
}

impl Picture {
    /// With a `centre`, only edges that touch it and exist now are drawn. Gives `None` if there are
    /// too many edges, or no layout is found.
    pub fn compose(
        figure: &Figure,
        states: &[StateId],
        centre: Option<&[StateId]>,
        glyphs: Glyphs,
    ) -> Option<Self> {
        let mut composer = Composer {
            figure,
            states,
            centre,
            glyphs,
            graph: Graph::default(),
            nodes: Appearances::default(),
            edges: Appearances::default(),
            lit_parts: Vec::new(),
        };
        for &state in states {
            composer.add_node(state);
        }
        for (from, &state) in states.iter().enumerate() {
            for (to, moves) in composer.moves_by_target(state) {
                composer.add_edge(from, to, &moves);
            }
        }
        if composer.edges.looks.len() > MOST_EDGES {
            return None;
        }
        composer.suggest_places();
        Some(Picture {
            diagram: laid_out(composer.graph)?,
            states: states.to_vec(),
            nodes: composer.nodes,
            edges: composer.edges,
            lit_parts: composer.lit_parts,
            note: String::new(),
        })
    }

    pub fn tone_of(&self, owner: Owner) -> Tone {
        match owner {
            Owner::Border(node) | Owner::Name(node) => self.nodes.tones[node],
            Owner::Wire(edge) | Owner::Label(edge) => self.edges.tones[edge],
            _ => Tone::Plain,
        }
    }
}

/// A picture in the making. A node's number is its state's place in `states`.
struct Composer<'a> {
    figure: &'a Figure<'a>,
    states: &'a [StateId],
    centre: Option<&'a [StateId]>,
    glyphs: Glyphs,
    graph: Graph,
    nodes: Appearances,
    edges: Appearances,
    lit_parts: Vec<Option<Range<usize>>>,
}

impl Composer<'_> {
    fn add_node(&mut self, id: StateId) {
        let state = (self.figure.state)(id);

        let mut width = self.glyphs.width(&state.name);
        if self.figure.badge_width > 0 {
            width += " ".len() + self.figure.badge_width;
        }
        let mut room = blank(width);
        room.start = state.start || self.figure.other_starts.contains(&id);
        self.graph.add_node(room);

        let text = format!("{} {}", state.name, state.badge);
        let mut look = Look::new(self.glyphs.spell(text.trim_end()));
        look.start = state.start;
        look.accepting = state.accepting;
        look.sign = state.tone.sign();
        look.heavy = matches!(state.tone, Tone::Lit | Tone::Active | Tone::Good);
        self.nodes.push(look, state.tone);
    }

    /// The moves to draw from a state, by the node that they lead to.
    fn moves_by_target(&self, from: StateId) -> BTreeMap<usize, Vec<Move>> {
        let mut by_target: BTreeMap<usize, Vec<Move>> = BTreeMap::new();
        for edge in (self.figure.moves)(from) {
            if let Some(centre) = self.centre {
                let touches_centre = centre.contains(&from) || centre.contains(&edge.to);
                if edge.tone == Tone::Hidden || !touches_centre {
                    continue;
                }
            }
            if let Some(node) = self.states.iter().position(|&state| state == edge.to) {
                by_target.entry(node).or_default().push(edge);
            }
        }
        by_target
    }

    /// One edge stands for all the moves from one node to another.
    fn add_edge(&mut self, from: usize, to: usize, moves: &[Move]) {
        let visible = moves.iter().filter(|edge| edge.tone != Tone::Hidden);
        let text_now = self.edge_text(from, to, visible);
        let text_in_full = self.edge_text(from, to, moves.iter());

        let mut width = self.glyphs.width(&text_now).max(self.glyphs.width(&text_in_full));
        if moves.len() > MOST_SYMBOLS_LISTED {
            width = width.max(LISTED_WIDTH);
        }
        self.graph.add_edge(from, to, blank(width));

        let tone = strongest_tone(moves);
        let mut look = Look::new(text_now);
        look.heavy = matches!(tone, Tone::Lit | Tone::Good);
        self.lit_parts.push(self.lit_part(moves, tone));
        self.edges.push(look, tone);
    }

    /// A word lights symbol by symbol, and apart from any others in its label.
    fn lit_part(&self, moves: &[Move], tone: Tone) -> Option<Range<usize>> {
        let machine = &self.figure.subject.machine;
        let mut lit = moves.iter().enumerate().filter(|(_, edge)| edge.tone == tone);
        let (place, edge) = lit.next().filter(|_| tone != Tone::Plain)?;
        let Label::Word(word) = edge.label else { return None };
        if edge.read.is_none() && lit.next().is_some() {
            return None;
        }
        let length = |text: &str| self.glyphs.spell(text).chars().count();
        // Single symbols come first in a label, wherever their moves stand.
        let is_before = |&(other, edge): &(usize, &Move)| {
            other < place || matches!(edge.label, Label::Symbol(_))
        };
        let before: Vec<Label> =
            moves.iter().enumerate().filter(is_before).map(|(_, edge)| edge.label).collect();
        let start = if before.is_empty() { 0 } else { length(&machine.joined_label(&before)) + 1 };

        let symbols = machine.word(word);
        let read = &symbols[..edge.read.unwrap_or(symbols.len())];
        let read: usize = read.iter().map(|&symbol| length(&machine.alphabet().name(symbol))).sum();
        Some(start..start + read)
    }

    fn edge_text<'m>(
        &self,
        from: usize,
        to: usize,
        moves: impl Iterator<Item = &'m Move>,
    ) -> String {
        let text = match &self.figure.edge_text {
            Some(text_between) => text_between(self.states[from], self.states[to]),
            None => {
                let labels: Vec<Label> = moves.map(|edge| edge.label).collect();
                self.figure.subject.machine.joined_label(&labels)
            }
        };
        self.glyphs.spell(&words::clip(&text, LONGEST_LABEL)).into_owned()
    }

    /// A whole figure keeps the places of its anchor, or failing that the shape of its parse tree.
    fn suggest_places(&mut self) {
        if self.centre.is_some() {
            return;
        }
        let figure = self.figure;
        if let Some(anchor) = figure.anchor
            && self.states.len() == figure.count
        {
            self.graph.follow(anchor);
        } else if figure.follows_tree {
            self.graph.follow_tree(&figure.subject.machine, self.states.iter().copied());
        }
    }
}

fn blank(width: usize) -> Look {
    Look::new(" ".repeat(width))
}

fn strongest_tone(moves: &[Move]) -> Tone {
    for strong in [Tone::Lit, Tone::Good, Tone::Active] {
        if moves.iter().any(|edge| edge.tone == strong) {
            return strong;
        }
    }
    let first_visible = moves.iter().find(|edge| edge.tone != Tone::Hidden);
    first_visible.map_or(Tone::Hidden, |edge| edge.tone)
}

thread_local! {
    /// Failures are kept too, since they cost as much to find.
    static LAYOUTS: RefCell<FxHashMap<Graph, Option<Rc<Diagram>>>> = RefCell::default();
}

fn laid_out(graph: Graph) -> Option<Rc<Diagram>> {
    LAYOUTS.with_borrow_mut(|layouts| {
        if layouts.len() > MOST_LAYOUTS_KEPT {
            layouts.clear();
        }
        let lay_out = |graph: &Graph| Diagram::new(graph).ok().map(Rc::new);
        layouts.entry(graph).or_insert_with_key(lay_out).clone()
    })
}
