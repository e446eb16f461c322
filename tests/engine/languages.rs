//! Closure operations and questions, against their definitions.

use fsm_engine::convert::Options;
use fsm_engine::language::*;
use fsm_engine::{Algorithm, Automaton};
use proptest::prelude::*;

use crate::reference::{accepts, assert_language, nfa, words};
use crate::strategies::{self, Machine};

fn in_star(machine: &Automaton, word: &str) -> bool {
    word.is_empty()
        || (1..=word.len())
            .any(|cut| accepts(machine, &word[..cut]) && in_star(machine, &word[cut..]))
}

#[track_caller]
fn assert_builds(
    algorithm: fsm_engine::Result<impl Algorithm<Output = Automaton>>,
    name: &str,
    member: impl Fn(&str) -> bool,
) {
    assert_language(&algorithm.unwrap().finish().unwrap(), "abc", 4, member, name);
}

fn assert_pump_finds_a_real_mistake(machine: &Automaton) {
    let mistake = Pump::new(machine, ['a', 'b'], Options::default()).unwrap().finish().unwrap();
    let half = mistake.word.len() / 2;
    let is_member = half > 0 && mistake.word == "a".repeat(half) + &"b".repeat(half);
    assert_eq!(accepts(machine, &mistake.word), mistake.accepted, "{mistake:?}");
    assert_ne!(is_member, mistake.accepted, "{mistake:?}");
}

proptest! {
    #![proptest_config(strategies::seeded(200))]

    #[test]
    fn closure_operations_match_their_definitions_over_different_alphabets(
        Machine(a) in strategies::machine(),
        Machine(b) in strategies::machine_of(4, &["q", "new"], &["b", "c", "", "bc"]),
        options in strategies::options(),
    ) {
        let in_a = |word: &str| accepts(&a, word);
        let in_b = |word: &str| accepts(&b, word);
        let in_complement = |word: &str| !word.contains('c') && !in_a(word);
        let in_reverse = |word: &str| in_a(&word.chars().rev().collect::<String>());
        let in_concat = |w: &str| (0..=w.len()).any(|cut| in_a(&w[..cut]) && in_b(&w[cut..]));
        assert_builds(Rewiring::complement(&a, options), "complement", in_complement);
        assert_builds(Rewiring::reverse(&a), "reverse", in_reverse);
        assert_builds(Rewiring::star(&a), "star", |w| in_star(&a, w));
        assert_builds(Rewiring::union(&a, &b), "union", |w| in_a(w) || in_b(w));
        assert_builds(Rewiring::concat(&a, &b), "concat", in_concat);
        assert_builds(Product::intersection(&a, &b, options), "both", |w| in_a(w) && in_b(w));
        assert_builds(Product::difference(&a, &b, options), "difference", |w| in_a(w) && !in_b(w));
    }

    #[test]
    fn counterexamples_and_shortest_strings_are_the_first_in_order(
        Machine(a) in strategies::machine(),
        Machine(b) in strategies::machine(),
    ) {
        let options = Options::default();
        let all = words("ab", 8);
        let first = |test: &dyn Fn(&str) -> bool| all.iter().find(|word| test(word)).cloned();
        let found = Equivalence::new(&a, &b, options).unwrap().finish().unwrap();
        if let Some(found) = &found {
            prop_assert_eq!(accepts(&a, &found.word), found.accepted_by == Side::First);
        }
        let first_difference = first(&|word| accepts(&a, word) != accepts(&b, word));
        prop_assert_eq!(found.map(|found| found.word), first_difference);
        let first_accepted = first(&|word| accepts(&a, word));
        prop_assert_eq!(a.accepts_nothing(), first_accepted.is_none());
        prop_assert_eq!(a.shortest_accepted().unwrap(), first_accepted);
        prop_assert_eq!(a.shortest_rejected(options).unwrap(), first(&|word| !accepts(&a, word)));
    }

    #[test]
    fn the_pigeonhole_argument_always_finds_a_mistake(Machine(machine) in strategies::machine()) {
        assert_pump_finds_a_real_mistake(&machine);
    }
}

#[test]
fn only_a_useful_cycle_that_reads_makes_a_language_infinite() {
    for (regex, is_finite) in [
        ("ab|c", true),
        ("ε*a", true),
        ("a*∅", true),
        ("∅a*|b", true),
        ("a*", false),
        ("b(ε|a)*c", false),
    ] {
        assert_eq!(nfa(regex).accepts_finitely_many(), is_finite, "{regex}");
    }
}

#[test]
fn the_pigeonhole_argument_beats_near_misses_and_other_alphabets() {
    for regex in ["a*b*", "ab|aabb|aaabbb", "c"] {
        assert_pump_finds_a_real_mistake(&nfa(regex));
    }
}
