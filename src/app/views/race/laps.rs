//! Counting each engine's steps. Every count comes from a real run.

use fsm_engine::convert::{Options, SubsetConstruction, SubsetEvent};
use fsm_engine::run::{BacktrackRun, DfaEvent, DfaRun, ParallelEvent, ParallelRun};
use fsm_engine::{Automaton, Result};

/// Backtracking is cut off after this many steps, and some more for each symbol.
const BUDGET: usize = 100_000;
const BUDGET_FOR_A_SYMBOL: usize = 20;
/// The whole DFA is measured until building it has taken this many steps.
const BUILD_BUDGET: usize = 400_000;

/// The steps that each engine takes on one input.
#[derive(Clone, Copy)]
pub struct Lap {
    pub length: usize,
    pub backtrack: usize,
    /// Whether backtracking had not finished by then.
    pub is_cut_off: bool,
    pub parallel: usize,
    pub dfa: usize,
    /// For building the DFA moves that the input uses.
    pub build: usize,
}

impl Lap {
    pub fn run(machine: &Automaton, input: &[char], options: Options) -> Result<Lap> {
        let length = input.len();
        let input = String::from_iter(input);
        let budget = BUDGET + BUDGET_FOR_A_SYMBOL * length;
        let backtrack = BacktrackRun::new(machine, &input)?.take(budget + 1).count();
        let mut lap = Lap {
            length,
            backtrack: backtrack.min(budget),
            is_cut_off: backtrack > budget,
            parallel: parallel_steps(machine, &input)?,
            dfa: 0,
            build: 0,
        };

        let mut run = DfaRun::new(machine, &input, options)?;
        while let Some(event) = run.next() {
            lap.dfa += 1;
            if let DfaEvent::Read { from, to, computed: true, .. } = event? {
                lap.build += run.members(from).len() + run.members(to).len();
            }
        }
        Ok(lap)
    }
}

fn parallel_steps(machine: &Automaton, input: &str) -> Result<usize> {
    let mut run = ParallelRun::new(machine, input)?;
    let mut steps = 0;
    loop {
        let set_size = run.states().len();
        steps += match run.next() {
            // Reading a symbol asks every state in the set.
            Some(ParallelEvent::Read(..)) => set_size.max(1),
            Some(ParallelEvent::Closed) => 0,
            Some(_) => 1,
            None => return Ok(steps),
        };
    }
}

/// What it takes to build all of a DFA, or as much as the budget allows.
pub struct WholeDfa {
    pub states: usize,
    pub steps: usize,
    pub is_complete: bool,
}

impl WholeDfa {
    /// Building a move costs a step for each NFA state in the set before and in the set after.
    pub fn measure(machine: &Automaton, options: Options) -> Result<WholeDfa> {
        let mut construction = SubsetConstruction::new(machine, options)?;
        let mut steps = 0;
        let is_complete = loop {
            match construction.next() {
                Some(Ok(SubsetEvent::Move { from, to, .. })) => {
                    let before = construction.members(from).len();
                    let after = to.map_or(0, |to| construction.members(to).len());
                    steps += (before + after).max(1);
                }
                Some(Ok(_)) if steps < BUILD_BUDGET => {}
                Some(_) => break false,
                None => break true,
            }
        };
        Ok(WholeDfa { states: construction.state_count(), steps, is_complete })
    }
}
