//! Closure operations and questions, against their definitions.

use fsm_engine::convert::Options;
use fsm_engine::language::*;
use fsm_engine::{Algorithm, Automaton};

use crate::random;
use crate::reference::{accepts, assert_language, nfa, words};

fn in_star(machine: &Automaton, word: &str) -> bool {
    word.is_empty()
        || (1..=word.len())
            .any(|cut| accepts(machine, &word[..cut]) && in_star(machine, &word[cut..]))
}

#[test]
fn closure_operations_match_their_definitions_over_different_alphabets() {
    let options = Options::default();
    for (seed, mut rng) in random::seeded(200).enumerate() {
        let (a, b) = (
            &random::machine(&mut rng),
            &random::machine_of(&mut rng, 4, &["q", "new"], &["b", "c", "", "bc"]),
        );
        let check = |result: fsm_engine::Result<Automaton>,
                     name: &str,
                     member: &dyn Fn(&str) -> bool| {
            assert_language(&result.unwrap(), "abc", 4, member, &format!("{name}, seed {seed}"));
        };
        check(Rewiring::complement(a, options).unwrap().finish(), "complement", &|w| {
            !w.contains('c') && !accepts(a, w)
        });
        check(Rewiring::reverse(a).unwrap().finish(), "reverse", &|w| {
            accepts(a, &w.chars().rev().collect::<String>())
        });
        check(Rewiring::star(a).unwrap().finish(), "star", &|w| in_star(a, w));
        check(Rewiring::union(a, b).unwrap().finish(), "union", &|w| {
            accepts(a, w) || accepts(b, w)
        });
        check(Rewiring::concat(a, b).unwrap().finish(), "concat", &|w| {
            (0..=w.len()).any(|cut| accepts(a, &w[..cut]) && accepts(b, &w[cut..]))
        });
        check(Product::intersection(a, b, options).unwrap().finish(), "intersection", &|w| {
            accepts(a, w) && accepts(b, w)
        });
        check(Product::difference(a, b, options).unwrap().finish(), "difference", &|w| {
            accepts(a, w) && !accepts(b, w)
        });
    }
}

#[test]
fn counterexamples_and_shortest_strings_are_the_first_in_order() {
    let all = words("ab", 8);
    for (seed, mut rng) in random::seeded(200).enumerate() {
        let (a, b) = (&random::machine(&mut rng), &random::machine(&mut rng));
        let first = |test: &dyn Fn(&str) -> bool| all.iter().find(|word| test(word)).cloned();
        let found = Equivalence::new(a, b, Options::default()).unwrap().finish().unwrap();
        assert_eq!(
            found.as_ref().map(|found| found.word.clone()),
            first(&|w| accepts(a, w) != accepts(b, w)),
            "seed {seed}"
        );
        assert!(
            found.is_none_or(|found| accepts(a, &found.word) == (found.accepted_by == Side::First))
        );
        assert_eq!(a.shortest_accepted().unwrap(), first(&|w| accepts(a, w)), "seed {seed}");
        assert_eq!(
            a.shortest_rejected(Options::default()).unwrap(),
            first(&|w| !accepts(a, w)),
            "seed {seed}"
        );
        assert_eq!(a.accepts_nothing(), first(&|w| accepts(a, w)).is_none());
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
fn the_pigeonhole_argument_always_finds_a_real_mistake() {
    let machines = random::seeded(200)
        .map(|mut rng| random::machine(&mut rng))
        .chain(["a*b*", "ab|aabb|aaabbb", "c"].map(nfa));
    for machine in machines {
        let mistake =
            Pump::new(&machine, ['a', 'b'], Options::default()).unwrap().finish().unwrap();
        let half = mistake.word.len() / 2;
        let is_member = half > 0 && mistake.word == "a".repeat(half) + &"b".repeat(half);
        assert_eq!(
            (accepts(&machine, &mistake.word), !is_member),
            (mistake.accepted, mistake.accepted),
            "{mistake:?}"
        );
    }
}
