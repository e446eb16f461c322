//! The regex, tied to the states of its automaton.
//!
//! Each symbol of a regex becomes one move. So a state that has such a move is waiting for that
//! symbol, at that place in the regex. Under `glushkov` it is the other way about: each symbol
//! becomes one state, which has just read it.

use std::ops::Range;

use anyhow::Result;
use fsm_engine::convert::{Construction, RegexToNfa};
use fsm_engine::regex::{Node, Regex};
use fsm_engine::{Algorithm, Automaton, StateId};
use rustc_hash::FxHashMap;

use crate::job::settings::Settings;
use crate::scene::{Body, Link, Pane, ShownMachine, Strip, Tone, plain};
use crate::text::words;

/// Of a longer regex, the pane has so many bytes on each side of the first symbol that is lit.
const CONTEXT: usize = 150;

pub struct Pattern {
    text: String,
    /// Whether a state comes after its symbol, and not before it.
    looks_back: bool,
    /// The bytes of the text that each state waits for, or has just read.
    places: FxHashMap<StateId, Range<usize>>,
    /// The other way round, from left to right. Of a repeat's copies, it has the first.
    symbols: Vec<(Range<usize>, StateId)>,
}

impl Pattern {
    pub fn build(regex: &Regex, text: &str, settings: &Settings) -> Result<(Automaton, Self)> {
        let mut building =
            RegexToNfa::new(regex, settings.construction, settings.alphabet.as_ref())?;
        let looks_back = settings.construction == Construction::Glushkov;
        let mut symbols = Vec::new();
        while let Some(piece) = building.next().transpose()? {
            let tree = building.regex();
            let has_read_nothing = looks_back && piece.states.start == 0;
            if matches!(tree.node(piece.node), Node::Char(_) | Node::Class(_)) && !has_read_nothing
            {
                symbols.push((tree.span(piece.node), StateId::new(piece.states.start)));
            }
        }
        let places = symbols.iter().map(|(span, state)| (*state, span.clone())).collect();
        symbols.sort_by_key(|(span, _)| span.start);
        symbols.dedup_by(|(later, _), (earlier, _)| later.start < earlier.end);
        Ok((building.finish()?, Pattern { text: text.into(), looks_back, places, symbols }))
    }

    /// To follow the state's name in a sentence.
    pub fn meaning(&self, state: StateId) -> String {
        let verb = if self.looks_back { "has just read" } else { "waits for" };
        let Some(span) = self.places.get(&state) else { return format!("{verb} no symbol") };
        let symbol = words::clip(&self.text[span.clone()], 20);
        let column = words::thousands(self.text[..span.start].chars().count() + 1);
        format!("{verb} the {symbol} at place {column} of the regex")
    }

    /// With the symbols of these states in this tone.
    pub fn pane<'a>(&self, nfa: &ShownMachine, waiting: &[StateId], tone: Tone) -> Pane<'a> {
        let places = waiting.iter().filter_map(|state| self.places.get(state));
        let mut lit: Vec<usize> = places.map(|span| span.start).collect();
        lit.sort_unstable();

        let shown = self.window(lit.first().copied().unwrap_or(0));
        let first = self.symbols.partition_point(|(span, _)| span.start < shown.start);
        let mut text = vec![plain(if shown.start > 0 { "…" } else { "" })];
        if self.looks_back {
            let start = nfa.machine.start();
            let label = tone.when(waiting.contains(&start)).or(Tone::Faint).on("start");
            text.splice(..0, [label.linked(Link::State(nfa.key(start))), plain(" ")]);
        }
        let mut focus = None;
        let mut done = shown.start;
        for (span, state) in
            self.symbols[first..].iter().take_while(|(span, _)| span.end <= shown.end)
        {
            let is_lit = lit.binary_search(&span.start).is_ok();
            text.push(plain(&self.text[done..span.start]));
            if is_lit {
                focus.get_or_insert(text.len());
            }
            let symbol = tone.when(is_lit).on(&self.text[span.clone()]);
            text.push(symbol.linked(Link::State(nfa.key(*state))));
            done = span.end;
        }
        text.push(plain(&self.text[done..shown.end]));
        text.push(plain(if shown.end < self.text.len() { "… " } else { " " }));

        let could_end = waiting.iter().any(|&state| nfa.machine.is_accepting(state));
        let focus = focus.unwrap_or(if could_end { text.len() } else { 0 });
        text.push(if could_end { tone } else { Tone::Hidden }.on("end"));
        let title = if self.looks_back { "Regex · just read" } else { "Regex" };
        Pane::new(title, Body::Strip(Strip { text, focus }))
    }

    fn window(&self, centre: usize) -> Range<usize> {
        let start = self.text.floor_char_boundary(centre.saturating_sub(CONTEXT));
        start..self.text.ceil_char_boundary(start + 2 * CONTEXT)
    }
}
