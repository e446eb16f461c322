//! Every conversion keeps the language, whether it is watched or not.

use fsm_engine::convert::*;
use fsm_engine::regex::{Notation, Regex, Syntax};
use fsm_engine::{Algorithm, Automaton, Kind};
use proptest::prelude::*;

use crate::reference::{
    accepts, assert_language, has_no_equal_states, is_accepted_from_just_one, json, nfa, read,
};
use crate::strategies::{self, Machine};

/// The result, which must be the same with every event taken as with none.
fn result<A: Algorithm<Output = Automaton>>(make: impl Fn() -> fsm_engine::Result<A>) -> Automaton {
    let mut watched = make().unwrap();
    for event in watched.by_ref() {
        event.unwrap();
    }
    let watched = watched.finish().unwrap();
    let unwatched = make().unwrap().finish().unwrap();
    assert_eq!(json(&watched), json(&unwatched));
    watched
}

fn assert_eliminated_in_each_notation(machine: &Automaton) {
    let regex = Elimination::new(machine).unwrap().finish().unwrap();
    for syntax in [Syntax::Lecture, Syntax::Textbook, Syntax::Unix] {
        let text = regex.print(&Notation::new(syntax)).unwrap();
        let again = Regex::parse(&text, &Notation::new(syntax)).unwrap().to_nfa().unwrap();
        assert_language(&again, "ab", 5, |word| accepts(machine, word), &text);
    }
}

proptest! {
    #![proptest_config(strategies::seeded(400))]

    #[test]
    fn conversions_keep_the_language_and_give_the_kind_promised(
        Machine(machine) in strategies::machine(),
        options in strategies::options(),
    ) {
        let member = |word: &str| accepts(&machine, word);
        let no_words = result(|| Ok(WordSplitting::new(&machine)));
        prop_assert_ne!(no_words.kind(), Kind::Fa);
        assert_language(&no_words, "ab", 5, member, "word splitting");

        let no_epsilon = result(|| EpsilonRemoval::new(&machine, options));
        prop_assert!(matches!(no_epsilon.kind(), Kind::Nfa | Kind::Dfa));
        assert_language(&no_epsilon, "ab", 5, member, "ε-removal");

        let mut dfas = vec![
            ("subsets", result(|| SubsetConstruction::new(&machine, options))),
            ("minimisation", result(|| Minimisation::new(&machine, options))),
        ];
        if no_words.state_count() <= 7 {
            dfas.push(("power set", result(|| Powerset::new(&machine, options))));
        }
        for (name, dfa) in dfas {
            prop_assert!(dfa.is_deterministic(), "{}", name);
            prop_assert!(options.partial || dfa.kind() == Kind::Dfa, "{}", name);
            assert_language(&dfa, "ab", 5, member, name);
        }
    }

    #[test]
    fn minimal_dfas_are_minimal_and_each_split_has_a_true_witness(
        Machine(machine) in strategies::larger_machine(),
        options in strategies::options(),
    ) {
        let dfa = machine.determinised(options).unwrap();
        let minimal = result(|| Minimisation::new(&dfa, Options::default()));
        prop_assert!(has_no_equal_states(&minimal));
        prop_assert!(minimal.reachable().iter().all(|&reached| reached));
        assert_language(&minimal, "abc", 4, |word| accepts(&machine, word), "minimisation");
        let mut minimisation = Minimisation::new(&dfa, Options::default()).unwrap();
        while let Some(event) = minimisation.next() {
            if let MinimisationEvent::Split { symbol, parts, .. } = event.unwrap() {
                let pair = [parts[0].members[0], parts[1].members[0]];
                let word = minimisation.telling_string(pair[0], pair[1], symbol).unwrap();
                prop_assert!(is_accepted_from_just_one(&dfa, pair, &word));
            }
        }
    }

    #[test]
    fn elimination_keeps_the_language_of_any_machine(Machine(machine) in strategies::machine()) {
        assert_eliminated_in_each_notation(&machine);
    }

    #[test]
    fn elimination_keeps_the_language_of_a_regex(regex in strategies::regex(4)) {
        let regex = regex.ours.parse().unwrap();
        let alphabet = "ab".chars().collect();
        let construction = RegexToNfa::new(&regex, Construction::Thompson, Some(&alphabet));
        assert_eliminated_in_each_notation(&construction.unwrap().finish().unwrap());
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
