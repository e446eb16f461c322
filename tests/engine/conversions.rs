//! Every conversion keeps the language, whether it is watched or not.

use fsm_engine::convert::*;
use fsm_engine::format::{self, Format};
use fsm_engine::regex::{Notation, Regex, Syntax};
use fsm_engine::{Algorithm, Automaton, Kind};

use crate::random;
use crate::reference::{
    accepts, assert_language, has_no_equal_states, is_accepted_from_just_one, nfa, read,
};

fn variants() -> impl Iterator<Item = Options> {
    (0..8).map(|bits| {
        let mut options = Options::default();
        options.partial = bits & 1 != 0;
        options.keep_unreachable = bits & 2 != 0;
        options.closure = if bits & 4 != 0 { Closure::Important } else { Closure::Full };
        options
    })
}

/// The result, which must be the same with every event taken as with none.
fn result<A: Algorithm<Output = Automaton>>(make: impl Fn() -> fsm_engine::Result<A>) -> Automaton {
    let mut watched = make().unwrap();
    watched.by_ref().for_each(|event| drop(event.unwrap()));
    let [watched, unwatched] =
        [watched, make().unwrap()].map(|algorithm| algorithm.finish().unwrap());
    assert_eq!(
        format::write(&watched, Format::Json).unwrap(),
        format::write(&unwatched, Format::Json).unwrap()
    );
    watched
}

#[test]
fn conversions_keep_the_language_and_give_the_kind_promised() {
    for (seed, mut rng) in random::seeded(150).enumerate() {
        let machine = &random::machine(&mut rng);
        for options in variants() {
            let no_epsilon = result(|| EpsilonRemoval::new(machine, options));
            assert!(matches!(no_epsilon.kind(), Kind::Nfa | Kind::Dfa));
            let mut dfas = vec![
                result(|| SubsetConstruction::new(machine, options)),
                result(|| Minimisation::new(machine, options)),
            ];
            dfas.extend(
                (no_epsilon.state_count() <= 5 && seed % 5 == 0)
                    .then(|| result(|| Powerset::new(machine, options))),
            );
            for dfa in &dfas {
                assert!(
                    if options.partial { dfa.is_deterministic() } else { dfa.kind() == Kind::Dfa },
                    "seed {seed}"
                );
            }
            for converted in
                dfas.iter().chain([&no_epsilon, &result(|| Ok(WordSplitting::new(machine)))])
            {
                assert_language(
                    converted,
                    "ab",
                    5,
                    |word| accepts(machine, word),
                    &format!("seed {seed}, {options:?}"),
                );
            }
        }
    }
}

#[test]
fn minimal_dfas_are_minimal_and_each_split_has_a_true_witness() {
    for (seed, mut rng) in random::seeded(400).enumerate() {
        let machine = &random::machine_of(&mut rng, 9, &["q"], &["a", "b", "c", "a", "b", ""]);
        let mut partial = Options::default();
        partial.partial = true;
        let dfa =
            machine.determinised(if seed % 2 == 0 { partial } else { Options::default() }).unwrap();
        let minimal = result(|| Minimisation::new(&dfa, Options::default()));
        assert!(
            has_no_equal_states(&minimal) && minimal.reachable().iter().all(|&reached| reached),
            "seed {seed}"
        );
        assert_language(&minimal, "abc", 4, |word| accepts(machine, word), &format!("seed {seed}"));
        let mut minimisation = Minimisation::new(&dfa, Options::default()).unwrap();
        while let Some(event) = minimisation.next() {
            if let MinimisationEvent::Split { symbol, parts, .. } = event.unwrap() {
                let pair = [parts[0].members[0], parts[1].members[0]];
                let word = minimisation.telling_string(pair[0], pair[1], symbol).unwrap();
                assert!(is_accepted_from_just_one(&dfa, pair, &word), "seed {seed}");
            }
        }
    }
}

#[test]
fn elimination_prints_a_regex_for_the_same_language_in_each_notation() {
    for (seed, mut rng) in random::seeded(600).enumerate() {
        let machine = &if seed % 2 == 0 {
            random::machine(&mut rng)
        } else {
            RegexToNfa::new(
                &random::regex(&mut rng, 4).0.parse().unwrap(),
                Construction::Thompson,
                Some(&"ab".chars().collect()),
            )
            .unwrap()
            .finish()
            .unwrap()
        };
        let regex = Elimination::new(machine).unwrap().finish().unwrap();
        for syntax in [Syntax::Lecture, Syntax::Textbook, Syntax::Unix] {
            let text = regex.print(&Notation::new(syntax)).unwrap();
            let again = Regex::parse(&text, &Notation::new(syntax)).unwrap().to_nfa().unwrap();
            assert_language(
                &again,
                "ab",
                5,
                |word| accepts(machine, word),
                &format!("seed {seed}: {text}"),
            );
        }
    }
}

fn regex_of(machine: &Automaton) -> String {
    Elimination::new(machine).unwrap().finish().unwrap().print(&Notation::default()).unwrap()
}

#[test]
fn the_smallest_languages_come_out_plainly() {
    assert_eq!(regex_of(&nfa("a∅")), "∅");
    assert_eq!(regex_of(&nfa("ε*|∅*")), "ε");
    assert_eq!(regex_of(&read("start: p\naccept:\np a p")), "∅");
    let size = |text: &str| {
        Minimisation::new(&read(text), Options::default()).unwrap().finish().unwrap().state_count()
    };
    assert_eq!(size("start: p\naccept:\np a q"), 1);
    assert_eq!(size("start: p\naccept: p\np a p"), 1);
    // A symbol that no edge reads still needs the trap.
    assert_eq!(size("alphabet: a b\nstart: p\naccept: p\np a p"), 2);
}

#[test]
fn a_new_state_never_takes_a_name_that_is_in_use() {
    let machine = read("start: B\naccept: B1\nB ab B1").without_words().unwrap();
    assert_eq!(
        machine.states().map(|state| machine.name(state)).collect::<Vec<_>>(),
        ["B", "B1", "B1'"]
    );
}
