//! The regex, tied to the states of its automaton.
//!
//! Each symbol of a regex becomes one move. So a state that has such a move is waiting for that
//! symbol, at that place in the regex.

use std::ops::Range;

use anyhow::Result;
use fsm_engine::convert::RegexToNfa;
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
    /// The bytes of the text that each state waits for.
    awaited: FxHashMap<StateId, Range<usize>>,
    /// The other way round, from left to right. Of a repeat's copies, it has the first.
    symbols: Vec<(Range<usize>, StateId)>,
}

impl Pattern {
    pub fn build(regex: &Regex, text: &str, settings: &Settings) -> Result<(Automaton, Self)> {
        let mut building =
            RegexToNfa::new(regex, settings.construction, settings.alphabet.as_ref())?;
        let mut symbols = Vec::new();
        while let Some(piece) = building.next().transpose()? {
            let tree = building.regex();
            if matches!(tree.node(piece.node), Node::Char(_) | Node::Class(_)) {
                symbols.push((tree.span(piece.node), StateId::new(piece.states.start)));
            }
        }
        let awaited = symbols.iter().map(|(span, state)| (*state, span.clone())).collect();
        symbols.sort_by_key(|(span, _)| span.start);
        symbols.dedup_by(|(later, _), (earlier, _)| later.start < earlier.end);
        Ok((building.finish()?, Pattern { text: text.into(), awaited, symbols }))
    }

    /// To follow the state's name in a sentence.
    pub fn meaning(&self, state: StateId) -> String {
        let Some(span) = self.awaited.get(&state) else { return "waits for no symbol".into() };
        let symbol = words::clip(&self.text[span.clone()], 20);
        let column = words::thousands(self.text[..span.start].chars().count() + 1);
        format!("waits for the {symbol} at place {column} of the regex")
    }

    /// With the symbols that these states wait for in this tone.
    pub fn pane<'a>(&self, nfa: &ShownMachine, waiting: &[StateId], tone: Tone) -> Pane<'a> {
        let awaited = waiting.iter().filter_map(|state| self.awaited.get(state));
        let mut lit: Vec<usize> = awaited.map(|span| span.start).collect();
        lit.sort_unstable();

        let shown = self.window(lit.first().copied().unwrap_or(0));
        let first = self.symbols.partition_point(|(span, _)| span.start < shown.start);
        let mut text = vec![plain(if shown.start > 0 { "…" } else { "" })];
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
        Pane::new("Regex", Body::Strip(Strip { text, focus }))
    }

    fn window(&self, centre: usize) -> Range<usize> {
        let start = self.text.floor_char_boundary(centre.saturating_sub(CONTEXT));
        start..self.text.ceil_char_boundary(start + 2 * CONTEXT)
    }
}
