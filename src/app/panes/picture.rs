//! Some states of a figure, ready to be laid out, and how they look at this step.
//!
//! The graph that is laid out has blanks for names and labels, as wide as they will ever be. So it
//! is the same from step to step, and is laid out once.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::rc::Rc;

use fsm_engine::layout::{Graph, Look, Mark, Owner};
use fsm_engine::{Label, StateId};

use super::layouts::{Layouts, Sketch, Version};
use crate::scene::{Figure, Move, Tone};
use crate::text::glyphs::Glyphs;
use crate::text::words;

const MOST_STATES: usize = 40;
const MOST_EDGES: usize = 64;
const LONGEST_LABEL: usize = 24;
/// A regex on an edge may be cut to this, since another pane lists it in full.
const SHORT_REGEX: usize = 8;
/// A label that grows may pass through a longer spelling: `a,b,c` before `[a-d]`.
const MOST_SYMBOLS_LISTED: usize = 3;
const LISTED_WIDTH: usize = "a,b,c".len();

/// Each from one state to another.
type Pairs = BTreeSet<(StateId, StateId)>;

pub struct Picture {
    pub layouts: Rc<Layouts>,
    /// The state that each node stands for.
    pub states: Vec<StateId>,
    pub nodes: Appearances,
    pub edges: Appearances,
    /// For each edge with words, the characters of its label that take its tone.
    pub lit_parts: Vec<Option<Range<usize>>>,
    /// The edges as the simplified versions show them.
    short_edges: Appearances,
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
    /// `None` if the figure is too large, or is not known to its end.
    pub fn whole(figure: &Figure, hides_trap: bool, glyphs: Glyphs) -> Option<Self> {
        if !figure.is_whole || figure.count > MOST_STATES {
            return None;
        }
        let all = (0..figure.count).map(StateId::new);
        let states: Vec<_> = all.filter(|&state| !(hides_trap && is_trap(figure, state))).collect();
        let mut composer = Composer::new(figure, &states, None, glyphs);
        if composer.edges.looks.len() > MOST_EDGES {
            return None;
        }
        composer.suggest_places();
        let mut picture = composer.into_picture();
        if states.len() < figure.count {
            picture.note = "trap hidden".into();
        }
        Some(picture)
    }

    /// Only these states, and only the edges between these pairs of them.
    pub fn of_part(figure: &Figure, states: &[StateId], pairs: &Pairs, glyphs: Glyphs) -> Self {
        Composer::new(figure, states, Some(pairs), glyphs).into_picture()
    }

    pub fn paint(&self, version: Version) -> Vec<Mark> {
        let Some(diagram) = self.layouts.diagram(version) else { return Vec::new() };
        let edges = if version >= Version::Simplified { &self.short_edges } else { &self.edges };
        diagram.paint(&self.nodes.looks, &edges.looks)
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
    /// The edges to draw, if not all.
    pairs: Option<&'a Pairs>,
    glyphs: Glyphs,
    sketch: Sketch,
    nodes: Appearances,
    edges: Appearances,
    lit_parts: Vec<Option<Range<usize>>>,
    short_edges: Appearances,
}

impl<'a> Composer<'a> {
    fn new(
        figure: &'a Figure<'a>,
        states: &'a [StateId],
        pairs: Option<&'a Pairs>,
        glyphs: Glyphs,
    ) -> Self {
        let mut composer = Composer {
            figure,
            states,
            pairs,
            glyphs,
            sketch: Sketch::default(),
            nodes: Appearances::default(),
            edges: Appearances::default(),
            lit_parts: Vec::new(),
            short_edges: Appearances::default(),
        };
        for &state in states {
            composer.add_node(state);
        }
        for (from, &state) in states.iter().enumerate() {
            for (to, moves) in composer.moves_by_target(state) {
                composer.add_edge(from, to, &moves);
            }
        }
        composer
    }

    fn into_picture(self) -> Picture {
        Picture {
            layouts: Layouts::of(self.sketch),
            states: self.states.to_vec(),
            nodes: self.nodes,
            edges: self.edges,
            lit_parts: self.lit_parts,
            short_edges: self.short_edges,
            note: String::new(),
        }
    }

    fn add_node(&mut self, id: StateId) {
        let state = (self.figure.state)(id);

        let name = without_brackets_of_a_pair(&state.name);
        let mut width = self.glyphs.width(name);
        if self.figure.badge_width > 0 {
            width += " ".len() + self.figure.badge_width;
        }
        let mut room = blank(width);
        let has_own_arrow = state.start && !self.figure.start_borrows_room;
        room.start = has_own_arrow || self.figure.other_starts.contains(&id);
        room.accepting = state.accepting || (self.figure.ever_accepts)(id);
        self.sketch.faithful.add_node(room.clone());
        self.sketch.simplified.add_node(room);

        let text = format!("{name} {}", state.badge);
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
            let is_chosen = self.pairs.is_none_or(|pairs| pairs.contains(&(from, edge.to)));
            let may_show = self.figure.is_whole || edge.tone != Tone::Hidden;
            if !is_chosen || !may_show {
                continue;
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
        if let Some(room_between) = &self.figure.edge_room {
            width = width.max(room_between(self.states[from], self.states[to]));
        }
        let is_regex = self.figure.edge_text.is_some();
        let short_width = if is_regex { width.min(SHORT_REGEX) } else { width };
        self.sketch.faithful.add_edge(from, to, blank(width));
        self.sketch.simplified.add_edge(from, to, blank(short_width));

        let tone = strongest_tone(moves);
        let mut look = Look::new(text_now);
        look.heavy = matches!(tone, Tone::Lit | Tone::Good);
        self.lit_parts.push(self.lit_part(moves, tone));
        let mut short_look = look.clone();
        short_look.text = self.cut_to(&look.text, short_width);
        self.edges.push(look, tone);
        self.short_edges.push(short_look, tone);
    }

    /// The mark of a cut may be spelled wider than one cell.
    fn cut_to(&self, text: &str, width: usize) -> String {
        if self.glyphs.width(text) <= width {
            return text.into();
        }
        let cut = |most| self.glyphs.spell(&words::clip(text, most)).into_owned();
        (1..=width).rev().map(cut).find(|cut| self.glyphs.width(cut) <= width).unwrap_or_default()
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

    /// A whole figure keeps the places that its file gives it. Failing that, and when simplified,
    /// it keeps those of its anchor, or the shape of its parse tree.
    fn suggest_places(&mut self) {
        let figure = self.figure;
        let machine = &figure.subject.machine;
        let states = || self.states.iter().copied();
        let follow_own_places = |graph: &mut Graph| match figure.anchor {
            Some(anchor) if self.states.len() == figure.count => graph.follow(anchor),
            _ if figure.follows_tree => graph.follow_tree(machine, states()),
            _ => {}
        };
        follow_own_places(&mut self.sketch.simplified);
        if !(figure.follows_tree && self.sketch.faithful.follow_file(machine, states())) {
            follow_own_places(&mut self.sketch.faithful);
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

pub fn is_trap(figure: &Figure, state: StateId) -> bool {
    let look = (figure.state)(state);
    let mut known_moves = (figure.moves)(state);
    known_moves.retain(|edge| figure.is_whole || edge.tone != Tone::Hidden);
    let only_loops = !known_moves.is_empty() && known_moves.iter().all(|edge| edge.to == state);
    only_loops && !look.accepting && !look.start
}

/// Inside a state's own brackets, those of `(p,q)` would make it look as if it accepts.
fn without_brackets_of_a_pair(name: &str) -> &str {
    let inside = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inside.filter(|halves| halves.contains(',')).unwrap_or(name)
}
