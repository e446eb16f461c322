//! A set of states making its move: in words, and lit in its machine.

use std::rc::Rc;

use fsm_engine::convert::Naming;
use fsm_engine::{Label, StateId, Symbol};

use crate::scene::{Figure, ShownMachine, Tone};
use crate::text::words;

/// `S2 moves to {S2 S3}, while S3 has no move`.
pub fn shares(nfa: &ShownMachine, members: &[StateId], symbol: Symbol) -> String {
    let targets = |member: StateId| nfa.machine.reached(&[member], symbol);
    let (stuck, movers): (Vec<StateId>, Vec<StateId>) =
        members.iter().partition(|&&member| targets(member).is_empty());
    if movers.is_empty() {
        return "no member has a move".into();
    }

    let moves = words::and(movers.iter().map(|&member| {
        let targets = words::state_or_set(&nfa.machine, &targets(member));
        format!("{} moves to {targets}", nfa.name(member))
    }));
    match stuck[..] {
        [] => moves,
        [only] => format!("{moves}, while {} has no move", nfa.name(only)),
        _ => format!("{moves}, while the others have no move"),
    }
}

/// `, D0,` for a sentence that goes on to give the set. If the set is the name, that is enough.
pub fn name_in_passing(naming: Naming, name: &str) -> String {
    if naming == Naming::Sets { String::new() } else { format!(", {name},") }
}

/// A set's members, their moves on a symbol, and the set that results. Both sets are in order.
pub fn figure(
    nfa: &ShownMachine,
    from: Vec<StateId>,
    symbol: Option<Symbol>,
    to: Vec<StateId>,
) -> Figure<'_> {
    let label = symbol.map(Label::Symbol);
    let can_move =
        |&&state: &&StateId| label.is_none_or(|on| nfa.machine.targets(state, on).next().is_some());
    let focus = from.iter().filter(can_move).chain(&to).chain(from.first()).copied();
    let figure = nfa.figure().focused(focus, label);

    let is_source = membership(from);
    let is_target = membership(to);
    let source_tone = if symbol.is_some() { Tone::Source } else { Tone::Active };
    let figure = figure.with_state_tones({
        let (is_source, is_target) = (is_source.clone(), is_target.clone());
        move |state, _| Tone::Lit.when(is_target(state)).or(source_tone.when(is_source(state)))
    });
    figure.with_move_tones(move |edge, _| match edge.label {
        Label::Epsilon => Tone::Active.when(is_target(edge.from) && is_target(edge.to)),
        other => Tone::Lit.when(Some(other) == label && is_source(edge.from)),
    })
}

/// A test for being in a sorted set, which several closures can share.
pub fn membership(sorted: Vec<StateId>) -> impl Fn(StateId) -> bool + Clone {
    let set = Rc::new(sorted);
    move |state| set.binary_search(&state).is_ok()
}
