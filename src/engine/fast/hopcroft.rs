//! Hopcroft's partition refinement, in O(m log n) for m transitions.
//!
//! The taught method rescans every group until nothing splits, which is quadratic. This finds the
//! same groups by asking which states lead *into* a block, and asks again only of a split's smaller
//! half. Missing moves need no trap state, because both first blocks are asked.

use crate::machine::reach::{Incoming, both};
use crate::{Automaton, Label, StateId};

/// A stretch of [`Partition::states`], whose first `marked` states are marked.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    end: u32,
    marked: u32,
}

/// Where a state is: its block, and its place in [`Partition::states`].
#[derive(Clone, Copy)]
struct Home {
    block: u32,
    place: u32,
}

/// Blocks as stretches of one array, so that a split costs its smaller half.
struct Partition {
    states: Vec<StateId>,
    homes: Vec<Home>,
    blocks: Vec<Block>,
    /// The blocks that have a marked state.
    touched: Vec<u32>,
}

/// The block of a state that is not useful.
const LEFT_OUT: u32 = u32::MAX;

impl Partition {
    /// One block, of the useful states.
    fn new(dfa: &Automaton, useful: &[bool]) -> Self {
        let states: Vec<_> = dfa.states().filter(|state| useful[state.index()]).collect();
        let mut homes = vec![Home { block: LEFT_OUT, place: 0 }; dfa.state_count()];
        for (place, state) in states.iter().enumerate() {
            homes[state.index()] = Home { block: 0, place: place as u32 };
        }
        let blocks = vec![Block { start: 0, end: states.len() as u32, marked: 0 }];
        Partition { states, homes, blocks, touched: Vec::new() }
    }

    fn members(&self, block: usize) -> &[StateId] {
        let Block { start, end, .. } = self.blocks[block];
        &self.states[start as usize..end as usize]
    }

    /// Moves a state to the marked front of its block.
    #[inline]
    fn mark(&mut self, state: StateId) {
        let home = self.homes[state.index()];
        let Some(block) = self.blocks.get_mut(home.block as usize) else { return };
        if block.end - block.start == 1 {
            return;
        }
        if block.marked == 0 {
            self.touched.push(home.block);
        }
        let front = block.start + block.marked;
        block.marked += 1;
        let displaced = self.states[front as usize];
        self.states.swap(home.place as usize, front as usize);
        self.homes[displaced.index()].place = home.place;
        self.homes[state.index()].place = front;
    }

    /// Parts the marked states from the rest. The smaller part becomes a new block, at the end.
    fn split(&mut self) {
        while let Some(id) = self.touched.pop() {
            let block = &mut self.blocks[id as usize];
            let Block { start, end, marked } = *block;
            block.marked = 0;
            let middle = start + marked;
            if middle == end {
                continue;
            }
            let smaller = if middle - start <= end - middle {
                block.start = middle;
                Block { start, end: middle, marked: 0 }
            } else {
                block.end = middle;
                Block { start: middle, end, marked: 0 }
            };
            for state in &self.states[smaller.start as usize..smaller.end as usize] {
                self.homes[state.index()].block = self.blocks.len() as u32;
            }
            self.blocks.push(smaller);
        }
    }
}

/// A number for each reachable live state, equal for two exactly when no string tells them apart.
pub(crate) fn groups(dfa: &Automaton, reachable: &[bool]) -> Vec<Option<u32>> {
    let incoming = Incoming::of(dfa);
    let mut partition = Partition::new(dfa, &both(reachable, &dfa.live_by(&incoming)));
    for state in dfa.accepting() {
        partition.mark(state);
    }
    partition.split();

    // For each symbol, the states that it leads into the block that is being asked.
    let mut sources = vec![Vec::new(); dfa.alphabet().len()];
    let mut symbols_with_sources = Vec::new();
    // The newest block goes first, so that the large old ones have shrunk by their turn.
    let mut waiting: Vec<usize> = (0..partition.blocks.len()).collect();
    while let Some(block) = waiting.pop() {
        for &state in partition.members(block) {
            for &(label, source) in incoming.of_state(state) {
                let Label::Symbol(symbol) = label else { continue };
                if sources[symbol.index()].is_empty() {
                    symbols_with_sources.push(symbol);
                }
                sources[symbol.index()].push(source);
            }
        }
        let first_new_block = partition.blocks.len();
        for symbol in symbols_with_sources.drain(..) {
            for source in sources[symbol.index()].drain(..) {
                partition.mark(source);
            }
            partition.split();
        }
        waiting.extend(first_new_block..partition.blocks.len());
    }
    let group = |home: Home| (home.block != LEFT_OUT).then_some(home.block);
    partition.homes.into_iter().map(group).collect()
}
