//! Products keep their pairs, and names that are sets or pairs survive every format.

use fsm_engine::convert::{Naming, Options};
use fsm_engine::format::{self, Content, Format, ReadOptions};
use fsm_engine::language::Product;
use fsm_engine::{Algorithm, Automaton, Kind, Result};

use crate::random;
use crate::reference::{accepts, assert_language, edges, example, json, read};

const EVEN_AS: &str = "start: p\naccept: p\np a q\nq a p\np b p\nq b q\n";
/// Its states have the first machine's names, in the other order, and one move is missing.
const ONE_A: &str = "start: q\naccept: p\nq a p\nq b q\np b p\n";

fn named(names: Naming) -> Options {
    let mut options = Options::default();
    options.names = names;
    options
}

fn union(first: &Automaton, second: &Automaton, options: Options) -> Automaton {
    Product::union(first, second, options).unwrap().finish().unwrap()
}

fn names(machine: &Automaton) -> Vec<String> {
    machine.states().map(|state| machine.name(state).into()).collect()
}

fn pairs(machine: &Automaton) -> Vec<String> {
    machine.states().map(|state| machine.stands_for_pair(state).unwrap().join(" ")).collect()
}

#[test]
fn a_union_of_pairs_is_a_dfa_for_the_strings_of_either_machine() {
    for mut rng in random::seeded(150) {
        let (first, second) = (random::machine(&mut rng), random::machine(&mut rng));
        let mut options =
            named(rng.choice([Naming::Numbers, Naming::Letters, Naming::Sets]).unwrap());
        options.partial = rng.bool();
        let dfa = union(&first, &second, options);
        let member = |word: &str| accepts(&first, word) || accepts(&second, word);
        assert_language(&dfa, "ab", 4, member, &json(&dfa));
        assert!(dfa.is_deterministic() && (options.partial || dfa.kind() == Kind::Dfa));
    }
    let even_bs = example("even-bs");
    assert_eq!(pairs(&union(&even_bs, &even_bs, named(Naming::Numbers))).len(), 4);
}

#[test]
fn every_product_keeps_its_pairs_and_can_be_named_by_them() {
    type Operation = fn(&Automaton, &Automaton, Options) -> Result<Product>;
    let operations: [Operation; 3] = [Product::union, Product::intersection, Product::difference];
    for operation in operations {
        let product = |names| operation(&read(EVEN_AS), &read(ONE_A), named(names))?.finish();
        for (naming, expected) in [
            (Naming::Numbers, ["P0", "P1", "P2", "P3"]),
            (Naming::Letters, ["A", "B", "C", "D"]),
            (Naming::Sets, ["(p,q)", "(q,p)", "(p,∅)", "(q,∅)"]),
        ] {
            let dfa = product(naming).unwrap();
            assert_eq!(names(&dfa), expected);
            assert_eq!(pairs(&dfa), ["p q", "q p", "p ∅", "q ∅"]);
            assert_eq!(dfa.stands_for(dfa.start()), None);
        }
    }
}

#[test]
fn a_partial_product_keeps_the_pairs_of_the_states_that_stay() {
    let mut options = Options::default();
    options.partial = true;
    let first = read("start: s\naccept: t\ns a dead\ns b t\n");
    let dfa = union(&first, &first, options);
    assert_eq!(
        (names(&dfa), pairs(&dfa)),
        (vec!["P0".into(), "P2".into()], vec!["s s".into(), "t t".into()])
    );
}

#[test]
fn the_pairs_are_written_out_and_read_back_from_json() {
    let dfa = union(&read(EVEN_AS), &read(ONE_A), Options::default());
    let written = |format| format::write(&dfa, format).unwrap();
    assert!(written(Format::Fsm).contains("# P1 = (q, p)\nP1 a P2\n"));
    assert!(
        written(Format::Table).contains("*P1    P2  P1  (q, p)\n"),
        "{}",
        written(Format::Table)
    );
    assert!(written(Format::Json).contains(r#""P1": ["q", "p"],"#));

    let with_nfa = union(&example("n4"), &example("even-bs"), Options::default());
    assert_eq!(pairs(&with_nfa)[..2], ["{S1,S3} S1", "{S2} S2"]);
    for dfa in [dfa, with_nfa, union(&read(EVEN_AS), &read(EVEN_AS), Options::default())] {
        let again = read(&json(&dfa));
        assert_eq!((pairs(&again), json(&again)), (pairs(&dfa), json(&dfa)));
    }
}

#[test]
fn two_names_in_json_are_a_set_unless_the_file_says_that_they_are_pairs() {
    let file = |list: &str, more: &str| {
        format!(
            r#"{{"version": 1, "start": "s", "accept": [], "transitions": [],
                "stands_for": {{"s": {list}}}{more}}}"#
        )
    };
    let set = read(&file(r#"["p", "p"]"#, ""));
    assert_eq!(set.stands_for(set.start()).unwrap(), ["p"]);
    assert_eq!(set.stands_for_pair(set.start()), None);
    let broken = file(r#"["p"]"#, r#", "stands_for_pairs": true"#);
    let error = format::read(&broken, None, &ReadOptions::default()).unwrap_err();
    assert!(error.to_string().contains("two names for the state `s`"), "{error}");
}

#[track_caller]
fn assert_survives(machine: &Automaton) {
    use Format::*;
    let sorted = |machine: &Automaton| {
        let mut names = names(machine);
        names.sort();
        names
    };
    for format in [Fsm, Json, Table, Csv, Markdown, Jflap, Dot, Tikz, Mermaid, Grammar, Forlan] {
        if format == Tikz && machine.state_count() > 4 {
            continue;
        }
        let text = format::write(machine, format).unwrap();
        for named in [None, Some(format)] {
            let loaded = format::read(&text, named, &ReadOptions::default());
            let loaded = loaded.unwrap_or_else(|error| panic!("{error}\n{text}"));
            let is_in_doubt = loaded.warnings.iter().any(|warning| warning.contains(" was "));
            assert!(!is_in_doubt, "{text}{:?}", loaded.warnings);
            let Content::Machine(again) = loaded.content else { panic!("{text}") };
            assert_language(&again, "ab", 3, |word| accepts(machine, word), &text);
            // Forlan's names are letters and digits.
            if format != Forlan {
                assert_eq!(
                    (sorted(&again), edges(&again)),
                    (sorted(machine), edges(machine)),
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn names_that_are_sets_or_pairs_are_read_back_from_every_format() {
    let names = ["{S1,S3}", "{S3,S1}", "{S1}", "S1", "S3", "∅", "(p,q)", "(q,p)", "({S1,S2},∅)"];
    for mut rng in random::seeded(150) {
        assert_survives(&random::machine_of(&mut rng, 4, &names, &["a", "b"]));
    }
}

#[test]
fn what_the_constructions_name_is_read_back_from_every_format() {
    for mut rng in random::seeded(60) {
        let names: &[&str] = if rng.bool() { &["0", "1", "2"] } else { &["p", "q_1", "A", "B"] };
        let [first, second] =
            [3, 2].map(|most| random::machine_of(&mut rng, most, names, &["a", "b"]));
        let mut options = named(rng.choice([Naming::Numbers, Naming::Sets, Naming::Sets]).unwrap());
        options.partial = rng.bool();
        let subsets = first.determinised(options).unwrap();
        assert_survives(&union(&first, &second, options));
        assert_survives(&union(&subsets, &second, options));
        if !first.is_deterministic() {
            assert_survives(&subsets);
        }
    }
}

#[test]
fn a_dfa_s_table_has_such_names_bare() {
    let dfa = example("n4").determinised(named(Naming::Sets)).unwrap();
    let csv = format::write(&dfa, Format::Csv).unwrap();
    assert!(csv.contains("\n{S3},\"{S1,S3}\",∅,{S3}\n"), "{csv}");
}

#[test]
fn such_names_are_only_text_in_a_drawing_or_a_program() {
    let [by_sets, by_numbers] = [Naming::Sets, Naming::Numbers].map(|names| {
        union(&read("start: p\naccept: q\np a p\np a q\n"), &read(ONE_A), named(names))
    });
    let svg = format::write(&by_sets, Format::Svg).unwrap();
    let drawing = roxmltree::Document::parse(&svg).unwrap();
    for name in names(&by_sets) {
        assert!(drawing.descendants().any(|node| node.text() == Some(&name)), "{name}");
    }
    for format in [Format::C, Format::Python, Format::Rust] {
        let mut program = format::write(&by_sets, format).unwrap();
        for (number, name) in names(&by_sets).iter().enumerate() {
            program = program.replace(&format!("\"{name}\""), &format!("\"P{number}\""));
        }
        assert_eq!(program, format::write(&by_numbers, format).unwrap());
    }
}
