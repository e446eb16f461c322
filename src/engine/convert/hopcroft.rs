//! Hopcroft's partition refinement, in O(m log n) for m transitions.
//!
//! The taught method rescans every group until nothing splits, which is quadratic. This finds the
//! same groups by asking which states lead *into* a block, and asks again only of a split's smaller
//! half. Missing moves need no trap state, because both first blocks are asked.

use crate::machine::reach::Incoming;
use crate::{Automaton, Label, StateId};

/// A stretch of [`Partition::states`], whose first `marked` states are marked.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    end: u32,
    marked: u32,
}

/// Blocks as stretches of one array, so that a split costs its smaller half.
struct Partition {
    states: Vec<StateId>,
    /// Each state's block, and its place in `states`.
    homes: Vec<(u32, u32)>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

const LEFT_OUT: u32 = u32::MAX;

impl Partition {
    #[inline]
    fn mark(&mut self, state: StateId) {
        let (id, place) = self.homes[state.index()];
        let Some(block) = self.blocks.get_mut(id as usize) else { return };
        if block.end - block.start == 1 {
            return;
        }
        if block.marked == 0 {
            self.touched.push(id);
        }
        let front = block.start + block.marked;
        block.marked += 1;
        self.states.swap(place as usize, front as usize);
        self.homes[self.states[place as usize].index()].1 = place;
        self.homes[state.index()].1 = front;
    }

    /// Parts the marked states from the rest. The smaller part becomes a new block, at the end.
    fn split(&mut self) {
        while let Some(id) = self.touched.pop() {
            let block = &mut self.blocks[id as usize];
            let (start, end) = (block.start, block.end);
            let middle = start + std::mem::take(&mut block.marked);
            if middle == end {
                continue;
            }
            let (start, end) = if middle - start <= end - middle {
                block.start = middle;
                (start, middle)
            } else {
                block.end = middle;
                (middle, end)
            };
            for state in &self.states[start as usize..end as usize] {
                self.homes[state.index()].0 = self.blocks.len() as u32;
            }
            self.blocks.push(Block { start, end, marked: 0 });
        }
    }
}

/// A number for each useful state, equal for two states exactly when no string tells them apart.
pub(super) fn groups(dfa: &Automaton, incoming: &Incoming, useful: &[bool]) -> Vec<Option<u32>> {
    let states: Vec<_> = dfa.states().filter(|state| useful[state.index()]).collect();
    let mut homes = vec![(LEFT_OUT, 0); dfa.state_count()];
    for (place, state) in states.iter().enumerate() {
        homes[state.index()] = (0, place as u32);
    }
    let blocks = vec![Block { start: 0, end: states.len() as u32, marked: 0 }];
    let mut partition = Partition { states, homes, blocks, touched: Vec::new() };
    dfa.accepting().for_each(|state| partition.mark(state));
    partition.split();

    let mut sources = vec![Vec::new(); dfa.alphabet().len()];
    let mut symbols = Vec::new();
    // The newest block goes first, so that the large old ones have shrunk by their turn.
    let mut waiting: Vec<usize> = (0..partition.blocks.len()).collect();
    while let Some(next) = waiting.pop() {
        let (Block { start, end, .. }, known) = (partition.blocks[next], partition.blocks.len());
        for &state in &partition.states[start as usize..end as usize] {
            for &(label, source) in incoming.of_state(state) {
                let Label::Symbol(symbol) = label else { continue };
                if sources[symbol.index()].is_empty() {
                    symbols.push(symbol);
                }
                sources[symbol.index()].push(source);
            }
        }
        for symbol in symbols.drain(..) {
            sources[symbol.index()].drain(..).for_each(|source| partition.mark(source));
            partition.split();
        }
        waiting.extend(known..partition.blocks.len());
    }
    partition.homes.into_iter().map(|(block, _)| (block != LEFT_OUT).then_some(block)).collect()
}
