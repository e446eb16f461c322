//! The last step of minimisation: a DFA with one state for each group of another's states.

use crate::machine::sets::SetList;
use crate::options::Options;
use crate::{Automaton, Builder, Label, Result, StateId, Transition};

/// The groups become states in order of their first members. States that are `kept` and have no
/// group are dead, and the trap stands for them. A partial result has a trap only if it has nothing
/// else.
pub(super) fn quotient(
    dfa: &Automaton,
    group_of: &[Option<u32>],
    kept: &[bool],
    options: Options,
) -> Result<Automaton> {
    let partial = options.partial;
    let alphabet = dfa.alphabet();
    let mut state_of_group: Vec<Option<StateId>> = vec![None; dfa.state_count()];
    let mut first_members = Vec::new();
    for state in dfa.states() {
        if let Some(group) = group_of[state.index()]
            && state_of_group[group as usize].is_none()
        {
            state_of_group[group as usize] = Some(StateId::new(first_members.len()));
            first_members.push(state);
        }
    }
    let merged = |state: StateId| state_of_group[group_of[state.index()]? as usize];

    let accepting = first_members.iter().map(|&member| dfa.is_accepting(member)).collect();
    let mut builder = Builder::numbered(alphabet.clone(), "M", accepting);
    let trap = StateId::new(first_members.len());
    let mut needs_trap = first_members.is_empty();
    let mut row = Vec::new();
    // A group's members agree on every move, so any one of them gives its row.
    for (index, &member) in first_members.iter().enumerate() {
        row.clear();
        for edge in dfa.moves(member) {
            if let Some(to) = merged(edge.to) {
                row.push((edge.label, to));
            }
        }
        if !partial && row.len() < alphabet.len() {
            needs_trap = true;
            row.extend(alphabet.symbols().map(|symbol| (Label::Symbol(symbol), trap)));
        }
        // The trap has the highest id, so a real move sorts before it and is the one kept.
        row.sort();
        row.dedup_by_key(|&mut (label, _)| label);
        for &(label, to) in &row {
            builder.push(Transition { from: StateId::new(index), label, to });
        }
        builder.within_limits()?;
    }
    if needs_trap {
        builder.accepting.push(false);
        if !partial {
            let every_symbol: Vec<_> = alphabet.symbols().collect();
            builder.any_of(trap, &every_symbol, trap);
        }
    }

    let new_state = |state: StateId| merged(state).unwrap_or(trap);
    let sets = members_of_each(dfa, kept, new_state, builder.accepting.len());
    builder.made_from(dfa, sets);
    builder.name_sets(options.names)?;
    builder.build(new_state(dfa.start()))
}

/// For each of the first `count` new states, the kept old states that became it.
fn members_of_each(
    dfa: &Automaton,
    kept: &[bool],
    new_state: impl Fn(StateId) -> StateId,
    count: usize,
) -> SetList {
    // One sorted list, since a million groups should not cost a million allocations.
    let members = dfa.states().filter(|state| kept[state.index()]);
    let mut sorted: Vec<_> = members.map(|old| (new_state(old), old)).collect();
    sorted.sort_unstable();
    let mut rest = sorted.as_slice();
    let sets = (0..count).map(|index| {
        let size = rest.iter().take_while(|(new, _)| new.index() == index).count();
        let (members, later) = rest.split_at(size);
        rest = later;
        members.iter().map(|&(_, old)| old)
    });
    SetList::of(dfa.state_count(), sets)
}
