//! Word labels as their author drew them.
//!
//! The engines run on a machine whose words are split into chains of one-symbol moves. This folds
//! each chain back into its one edge, and says how much of that has been read.

use std::rc::Rc;

use anyhow::Result;
use fsm_engine::convert::WordSplitting;
use fsm_engine::{Algorithm, Automaton, Label, StateId, Transition};
use rustc_hash::FxHashMap;

use crate::scene::{Figure, Move, ShownMachine, Tone};
use crate::text::words;

const AROUND_THE_CURSOR: usize = 6;
const LONGEST_WORD_QUOTED: usize = 16;

/// A state of the split machine that lies part of the way along a word.
#[derive(Clone, Copy)]
pub struct Midway {
    pub edge: Transition,
    /// How many of the word's symbols have been read.
    pub read: usize,
}

pub struct WordEdges {
    drawn: ShownMachine,
    chains: FxHashMap<Transition, Vec<Transition>>,
    midway: FxHashMap<StateId, Midway>,
}

impl WordEdges {
    /// Gives the split machine, and the way back if anything was split.
    pub fn split(drawn: &Automaton) -> Result<(ShownMachine, Option<Self>)> {
        let labels = || drawn.transitions().iter().map(|edge| edge.label);
        if !labels().any(|label| matches!(label, Label::Word(_))) {
            return Ok((ShownMachine::new(drawn), None));
        }
        let mut chains = FxHashMap::default();
        let mut midway = FxHashMap::default();
        let mut splitting = WordSplitting::new(drawn);
        for split in &mut splitting {
            let split = split?;
            for (read, link) in split.new.iter().enumerate().skip(1) {
                midway.insert(link.from, Midway { edge: split.old, read });
            }
            chains.insert(split.old, split.new);
        }
        let split = ShownMachine::new(&splitting.finish()?);
        // The author's states keep their numbers, so pointing at one lights it in both.
        let drawn = ShownMachine { id: split.id, ..ShownMachine::new(drawn) };
        Ok((split, Some(WordEdges { drawn, chains, midway })))
    }

    pub fn drawn(&self) -> &Automaton {
        &self.drawn.machine
    }

    pub fn midway(&self, state: StateId) -> Option<Midway> {
        self.midway.get(&state).copied()
    }

    /// The part of its word that has been read.
    pub fn read_so_far(&self, midway: Midway) -> String {
        let machine = self.drawn();
        let Label::Word(word) = midway.edge.label else { return String::new() };
        let names = machine.word(word)[..midway.read].iter().map(|&s| machine.alphabet().name(s));
        words::clip_start(&names.collect::<String>(), LONGEST_WORD_QUOTED)
    }

    /// The word with a cursor in it, as in `co▸in`.
    pub fn place_name(&self, midway: Midway) -> String {
        let machine = self.drawn();
        let Label::Word(word) = midway.edge.label else { return String::new() };
        let rest = machine.word(word)[midway.read..].iter().take(AROUND_THE_CURSOR + 1);
        let rest: String = rest.map(|&symbol| machine.alphabet().name(symbol)).collect();
        let read = words::clip_start(&self.read_so_far(midway), AROUND_THE_CURSOR);
        format!("{read}▸{}", words::clip(&rest, AROUND_THE_CURSOR))
    }

    /// `the edge "coin" from Locked`.
    pub fn edge_name(&self, edge: Transition) -> String {
        let word = words::clip(&self.drawn().label_name(edge.label), LONGEST_WORD_QUOTED);
        format!("the edge \"{word}\" from {}", self.drawn.name(edge.from))
    }

    /// The author's machine, lit as this figure of the split one is.
    pub fn fold<'a>(&'a self, split: &Figure<'a>) -> Figure<'a> {
        let on_drawn = |state| self.midway(state).map_or(state, |midway| midway.edge.from);
        let first_word = split.focus.iter().find_map(|&state| self.midway(state));
        let label = first_word.map(|midway| midway.edge.label).or(split.focus_label);
        let mut figure =
            self.drawn.figure().focused(split.focus.iter().map(|&s| on_drawn(s)), label);

        let split = split.clone();
        figure.state = split.state.clone();
        figure.moves = Rc::new(move |from| {
            let edges = self.drawn().moves(from).iter();
            edges.map(|edge| self.fold_move(edge, &split)).collect()
        });
        figure
    }

    /// A word's edge takes the tone of the furthest link or state of its chain that has one.
    fn fold_move(&self, edge: &Transition, split: &Figure) -> Move {
        let tone_of = |link: &Transition| {
            let is_it = |shown: &Move| shown.label == link.label && shown.to == link.to;
            (split.moves)(link.from).into_iter().find(is_it).map_or(Tone::Plain, |shown| shown.tone)
        };
        let Some(chain) = self.chains.get(edge) else { return Move::along(edge, tone_of(edge)) };
        for (index, link) in chain.iter().enumerate().rev() {
            let is_waiting = self.midway(link.to).is_some()
                && matches!((split.state)(link.to).tone, Tone::Lit | Tone::Active);
            let tone = tone_of(link).or(Tone::Active.when(is_waiting));
            if tone != Tone::Plain {
                let read = index + 1;
                return Move {
                    read: (read < chain.len()).then_some(read),
                    ..Move::along(edge, tone)
                };
            }
        }
        Move::along(edge, Tone::Plain)
    }
}
