//! ε-removal with the closure on both sides of the symbol.

use std::collections::BTreeSet;

use fsm_engine::convert::{EpsilonEvent, EpsilonRemoval, Options};
use fsm_engine::{Algorithm, Automaton, Label, StateId, Transition};
use proptest::prelude::*;

use crate::reference::{accepts, assert_language, edges, example, json};
use crate::strategies::{self, Machine};

fn on_both_sides(machine: &Automaton, options: Options) -> EpsilonRemoval {
    EpsilonRemoval::on_both_sides(machine, options).unwrap()
}

fn step(machine: &Automaton, from: &BTreeSet<StateId>, label: Label) -> BTreeSet<StateId> {
    let fits = |edge: &&Transition| from.contains(&edge.from) && edge.label == label;
    machine.transitions().iter().filter(fits).map(|edge| edge.to).collect()
}

fn closure(machine: &Automaton, mut states: BTreeSet<StateId>) -> BTreeSet<StateId> {
    for _ in machine.states() {
        states.extend(step(machine, &states, Label::Epsilon));
    }
    states
}

#[test]
fn the_second_closure_gives_n4_two_more_moves() {
    let machine = example("n4");
    let before = EpsilonRemoval::new(&machine, Options::default()).unwrap().finish().unwrap();
    let both = on_both_sides(&machine, Options::default()).finish().unwrap();
    let (before, both) = (edges(&before), edges(&both));
    let mut expected: Vec<&str> = before.split(' ').chain(["S1aS3", "S3aS3"]).collect();
    expected.sort_unstable();
    assert_eq!(both, expected.join(" "));
}

proptest! {
    #![proptest_config(strategies::seeded(300))]

    #[test]
    fn both_sides_keep_the_language_watched_or_not(
        Machine(machine) in strategies::machine(),
        options in strategies::options(),
    ) {
        let mut watched = on_both_sides(&machine, options);
        while watched.next().transpose().unwrap().is_some() {}
        let nfa = on_both_sides(&machine, options).finish().unwrap();
        prop_assert_eq!(json(&watched.finish().unwrap()), json(&nfa));
        assert_language(&nfa, "ab", 5, |word| accepts(&machine, word), "both sides");
    }

    #[test]
    fn each_cell_is_the_closure_of_the_moves_of_a_closure(
        Machine(machine) in strategies::larger_machine(),
    ) {
        let mut options = Options::default();
        options.keep_unreachable = true;
        let mut expected = BTreeSet::new();
        for from in machine.states() {
            for label in machine.alphabet().symbols().map(Label::Symbol) {
                let moved = step(&machine, &closure(&machine, [from].into()), label);
                let reached = closure(&machine, moved);
                expected.extend(reached.into_iter().map(|to| Transition { from, label, to }));
            }
        }

        let mut removal = on_both_sides(&machine, options);
        let own = machine.transitions().iter().filter(|edge| edge.label != Label::Epsilon);
        let mut told: BTreeSet<Transition> = own.copied().collect();
        for event in removal.by_ref() {
            match event.unwrap() {
                EpsilonEvent::Added { edge, .. } => prop_assert!(told.insert(edge)),
                EpsilonEvent::Extended { edge, through, .. } => {
                    prop_assert!(told.insert(edge));
                    prop_assert!(closure(&machine, [edge.from].into()).contains(&through.from));
                    prop_assert!(machine.transitions().contains(&through));
                    prop_assert_eq!(through.label, edge.label);
                    prop_assert!(closure(&machine, [through.to].into()).contains(&edge.to));
                }
                _ => {}
            }
        }
        prop_assert_eq!(&told, &expected);
        let nfa = removal.finish().unwrap();
        prop_assert_eq!(BTreeSet::from_iter(nfa.transitions().iter().copied()), expected);
    }
}
