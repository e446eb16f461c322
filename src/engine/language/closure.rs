//! The closure operations that edit a machine in place: complement, reverse, star, union and
//! catenation.
//!
//! **Invariant.** The old moves are kept, or all turned round. So an accepting path of the result
//! is made of whole paths of the old machines, joined by the new ε-moves. The complement needs
//! more: a string must have exactly one path, so its machine is first made a total DFA.
//!
//! **Cost.** Linear in the machines, but for the subset construction that a complement may need.
//!
//! **Example.** The star of 0 a→ 1 takes five edits. A new state joins, becomes the start, and
//! accepts; then it and 1 each gain an ε-move to 0.

use super::common_ground::on_common_ground;
use super::rewiring::{Edit, Rewiring};
use crate::options::Options;
use crate::{Automaton, Builder, Label, Result, StateId, Transition};

impl Rewiring {
    /// Determinises if need be, adds the trap if a move is missing, and swaps accepting and not.
    pub fn complement(machine: &Automaton, options: Options) -> Result<Self> {
        let dfa = machine.determinised(Options { partial: false, ..options })?;
        if dfa.is_total() {
            return Ok(Self::new(dfa.clone(), swaps(dfa)).partial(options.partial));
        }
        let (base, trap) = with_new_state(copy_of(&dfa), "trap", dfa.start())?;
        // The links are made as they are asked for, since there may be millions.
        let links = base.states().flat_map({
            let base = base.clone();
            move |state| links_to_trap(&base, state, trap)
        });
        let edits = [Edit::NewState(trap)].into_iter().chain(links).chain(swaps(base.clone()));
        Ok(Self::new(base, edits).partial(options.partial))
    }

    /// Makes one accepting state, turns the edges, and swaps start and accepting.
    pub fn reverse(machine: &Automaton) -> Result<Self> {
        let machine = machine.without_words()?;
        let accepting: Vec<_> = machine.accepting().collect();
        let mut edits = Vec::new();
        let mut moves = machine.transitions().to_vec();
        let (base, end) = if let [only] = accepting[..] {
            (machine, only)
        } else {
            let (base, end) = with_new_state(copy_of(&machine), "end", machine.start())?;
            edits.push(Edit::NewState(end));
            edits.push(Edit::Accept(end));
            for state in accepting {
                edits.push(Edit::Link(epsilon(state, end)));
                edits.push(Edit::Unaccept(state));
                moves.push(epsilon(state, end));
            }
            (base, end)
        };
        edits.extend(moves.into_iter().map(Edit::Turn));
        if end != base.start() {
            edits.push(Edit::Start(end));
            edits.push(Edit::Unaccept(end));
            edits.push(Edit::Accept(base.start()));
        }
        Ok(Self::new(base, edits).turned())
    }

    /// Adds an accepting start, and ε-moves to the old start from it and from each accepting state.
    pub fn star(machine: &Automaton) -> Result<Self> {
        let machine = machine.without_words()?;
        let old_start = machine.start();
        let (base, new_start) = with_new_state(copy_of(&machine), "new", old_start)?;
        let mut edits = vec![
            Edit::NewState(new_start),
            Edit::Start(new_start),
            Edit::Accept(new_start),
            Edit::Link(epsilon(new_start, old_start)),
        ];
        for state in machine.accepting() {
            if state != old_start {
                edits.push(Edit::Link(epsilon(state, old_start)));
            }
        }
        Ok(Self::new(base, edits))
    }

    /// Adds a start with an ε-move to each machine's.
    pub fn union(first: &Automaton, second: &Automaton) -> Result<Self> {
        let [first, second] = on_common_ground(first, second)?;
        let mut both = copy_of(&first);
        let second_start = append(&mut both, &second);
        let (base, new_start) = with_new_state(both, "new", first.start())?;
        let edits = [
            Edit::NewState(new_start),
            Edit::Start(new_start),
            Edit::Link(epsilon(new_start, first.start())),
            Edit::Link(epsilon(new_start, second_start)),
        ];
        Ok(Self::new(base, edits))
    }

    /// Leads from each accepting state of the first, by an ε-move, to the second's start.
    pub fn concat(first: &Automaton, second: &Automaton) -> Result<Self> {
        let [first, second] = on_common_ground(first, second)?;
        let mut both = copy_of(&first);
        let second_start = append(&mut both, &second);
        let mut edits = Vec::new();
        for state in first.accepting() {
            edits.push(Edit::Link(epsilon(state, second_start)));
            edits.push(Edit::Unaccept(state));
        }
        Ok(Self::new(both.build(first.start())?, edits))
    }
}

fn epsilon(from: StateId, to: StateId) -> Transition {
    Transition { from, label: Label::Epsilon, to }
}

/// Each accepting state stops accepting, and each other state starts.
fn swaps(dfa: Automaton) -> impl Iterator<Item = Edit> {
    dfa.states().map(move |state| {
        if dfa.is_accepting(state) { Edit::Unaccept(state) } else { Edit::Accept(state) }
    })
}

/// A move to the trap on each symbol that a state has no move on.
fn links_to_trap(dfa: &Automaton, from: StateId, trap: StateId) -> Vec<Edit> {
    let mut has_move = vec![false; dfa.alphabet().len()];
    for symbol in dfa.moves(from).iter().filter_map(|edge| edge.label.symbol()) {
        has_move[symbol.index()] = true;
    }
    let missing = dfa.alphabet().symbols().filter(|symbol| !has_move[symbol.index()]);
    let link = |symbol| Edit::Link(Transition { from, label: Label::Symbol(symbol), to: trap });
    missing.map(link).collect()
}

/// The machine has no word labels.
fn copy_of(machine: &Automaton) -> Builder {
    let mut builder = Builder::with_states_of(machine, machine.alphabet().clone());
    builder.transitions = machine.transitions().to_vec();
    builder
}

/// Copies a machine in after the states that are there, and gives the copy of its start.
fn append(builder: &mut Builder, machine: &Automaton) -> StateId {
    // Nobody drew the two machines together.
    builder.positions.clear();
    builder.annotations = Default::default();
    let mut copies = Vec::new();
    for state in machine.states() {
        let copy = builder.state(&machine.name(state));
        if machine.is_accepting(state) {
            builder.accept(copy);
        }
        copies.push(copy);
    }
    for &Transition { from, label, to } in machine.transitions() {
        builder.push(Transition { from: copies[from.index()], label, to: copies[to.index()] });
    }
    copies[machine.start().index()]
}

/// The finished machine with one more state, and that state.
fn with_new_state(
    mut builder: Builder,
    name: &str,
    start: StateId,
) -> Result<(Automaton, StateId)> {
    let new = builder.state(name);
    Ok((builder.build(start)?, new))
}
