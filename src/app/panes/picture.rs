//! Which part of a figure is drawn: all of it, or where that is too dense, the action and its
//! neighbours. Each graph is laid out once.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use fsm_engine::StateId;
use fsm_engine::layout::{Diagram, Graph, Look};
use rustc_hash::FxHashMap;

use crate::scene::{Figure, Move, StateLook, Tone};
use crate::text::glyphs::Glyphs;
use crate::text::words;

const MOST_STATES: usize = 40;
const MOST_EDGES: usize = 64;
const NEIGHBOURHOOD: usize = 7;
/// Finding what leads into a state takes a pass over the machine.
const MOST_SEARCHED: usize = 500;
const LONGEST_LABEL: usize = 24;

/// A layout, and how each of its nodes and edges looks at this step.
pub struct Picture {
    pub diagram: Rc<Diagram>,
    pub states: Vec<StateId>,
    pub nodes: Vec<(Option<Look>, Tone)>,
    pub edges: Vec<(Option<Look>, Tone)>,
    /// What is left out.
    pub note: String,
}

fn laid_out(graph: Graph) -> Option<Rc<Diagram>> {
    thread_local!(static LAYOUTS: RefCell<FxHashMap<Graph, Option<Rc<Diagram>>>> = RefCell::default());
    LAYOUTS.with_borrow_mut(|layouts| {
        if layouts.len() > 200 {
            layouts.clear();
        }
        layouts
            .entry(graph)
            .or_insert_with_key(|graph| Diagram::new(graph).ok().map(Rc::new))
            .clone()
    })
}

fn is_trap(figure: &Figure, state: StateId) -> bool {
    let (look, moves) = ((figure.state)(state), known_moves(figure, state));
    !look.accepting && !look.start && !moves.is_empty() && moves.iter().all(|m| m.to == state)
}

fn known_moves(figure: &Figure, state: StateId) -> Vec<Move> {
    (figure.moves)(state)
        .into_iter()
        .filter(|m| figure.is_whole || m.tone != Tone::Hidden)
        .collect()
}

pub fn of(figure: &Figure, hides_trap: bool, glyphs: Glyphs) -> Option<Picture> {
    let is_kept = |state: &StateId| !(hides_trap && is_trap(figure, *state));
    let all = || (0..figure.count).map(StateId::new);
    if figure.is_whole && figure.count <= MOST_STATES {
        let states: Vec<_> = all().filter(is_kept).collect();
        let note = if states.len() < figure.count { "trap hidden" } else { "" };
        let is_readable = |picture: &Picture| picture.diagram.crossings() <= 8 + figure.count / 2;
        if let Some(picture) = compose(figure, &states, None, glyphs).filter(is_readable) {
            return Some(Picture { note: note.into(), ..picture });
        }
    }
    let is_there = |state: &StateId| {
        state.index() < figure.count
            && (figure.state)(*state).tone != Tone::Hidden
            && is_kept(state)
    };
    let mut centre = distinct(figure.focus.iter().copied().filter(is_there), 3);
    if centre.is_empty() {
        centre.extend(
            all()
                .take(MOST_SEARCHED)
                .filter(is_there)
                .min_by_key(|&state| !(figure.state)(state).start),
        );
    }
    let targets =
        |state| (figure.moves)(state).into_iter().filter(|m| m.tone != Tone::Hidden).map(|m| m.to);
    let sources =
        all().take(MOST_SEARCHED).filter(|&state| targets(state).any(|to| centre.contains(&to)));
    let near = centre
        .iter()
        .copied()
        .chain(figure.focus.iter().copied())
        .chain(centre.iter().flat_map(|&state| targets(state)))
        .chain(sources);
    let states = distinct(near.filter(is_there), NEIGHBOURHOOD);
    let picture = (1..=states.len())
        .rev()
        .find_map(|count| compose(figure, &states[..count], Some(&centre), glyphs))?;
    let note = match figure.count - picture.states.len() {
        0 => "only the edges near the action".into(),
        rest => {
            format!(
                "{} of {} left out",
                words::thousands(rest),
                words::count(figure.count, "state")
            )
        }
    };
    Some(Picture { note, ..picture })
}

fn distinct(states: impl Iterator<Item = StateId>, most: usize) -> Vec<StateId> {
    let mut seen = rustc_hash::FxHashSet::default();
    states.filter(|&state| seen.insert(state)).take(most).collect()
}

fn node_look(look: &StateLook, glyphs: Glyphs) -> Option<Look> {
    let mut drawn = Look::new(glyphs.spell(format!("{} {}", look.name, look.badge).trim_end()));
    (drawn.start, drawn.accepting, drawn.sign) = (look.start, look.accepting, look.tone.sign());
    drawn.heavy = matches!(look.tone, Tone::Lit | Tone::Active);
    (look.tone != Tone::Hidden).then_some(drawn)
}

/// With a `centre`, only edges that touch it and exist now are drawn.
fn compose(
    figure: &Figure,
    states: &[StateId],
    centre: Option<&[StateId]>,
    glyphs: Glyphs,
) -> Option<Picture> {
    let (mut graph, mut nodes, mut edges) = (Graph::default(), Vec::new(), Vec::new());
    for &state in states {
        let look = (figure.state)(state);
        let badge_room = if figure.badge_width > 0 { figure.badge_width + 1 } else { 0 };
        let mut room = Look::new(" ".repeat(glyphs.width(&look.name) + badge_room));
        room.start = look.start || figure.other_starts.contains(&state);
        graph.add_node(room);
        nodes.push((node_look(&look, glyphs), look.tone));
    }
    for (from, &state) in states.iter().enumerate() {
        let mut parallel: BTreeMap<usize, Vec<Move>> = BTreeMap::new();
        for m in (figure.moves)(state) {
            let is_wanted = centre.is_none_or(|centre| {
                m.tone != Tone::Hidden && (centre.contains(&state) || centre.contains(&m.to))
            });
            states
                .iter()
                .position(|&other| other == m.to)
                .filter(|_| is_wanted)
                .into_iter()
                .for_each(|to| parallel.entry(to).or_default().push(m));
        }
        for (to, moves) in parallel {
            let label = |only_visible: bool| {
                let labels: Vec<_> = moves
                    .iter()
                    .filter(|m| !only_visible || m.tone != Tone::Hidden)
                    .map(|m| m.label)
                    .collect();
                let text = figure.edge_text.as_ref().map_or_else(
                    || figure.subject.machine.joined_label(&labels),
                    |text| text(state, states[to]),
                );
                glyphs.spell(&words::clip(&text, LONGEST_LABEL)).into_owned()
            };
            let tones = || moves.iter().map(|m| m.tone).filter(|&tone| tone != Tone::Hidden);
            let tone = [Tone::Lit, Tone::Active]
                .into_iter()
                .find(|&strong| tones().any(|tone| tone == strong))
                .or(tones().next())
                .unwrap_or(Tone::Hidden);
            let mut look = Look::new(label(true));
            // A label that grows may pass through a longer spelling: a,b,c before [a-d].
            let room = glyphs
                .width(&label(false))
                .max(glyphs.width(&look.text))
                .max(if moves.len() > 3 { 5 } else { 0 });
            graph.add_edge(from, to, Look::new(" ".repeat(room)));
            look.heavy = tone == Tone::Lit;
            edges.push(((tone != Tone::Hidden).then_some(look), tone));
        }
    }
    match figure.anchor.filter(|_| centre.is_none() && states.len() == figure.count) {
        Some(anchor) => graph.follow(anchor),
        None if figure.follows_tree && centre.is_none() => {
            graph.follow_tree(&figure.subject.machine, states.iter().copied())
        }
        None => {}
    }
    let diagram = (edges.len() <= MOST_EDGES).then(|| laid_out(graph))??;
    Some(Picture { diagram, states: states.to_vec(), nodes, edges, note: String::new() })
}
