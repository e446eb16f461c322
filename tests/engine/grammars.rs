//! Regular grammars, in and out.

use std::collections::BTreeSet;

use fastrand::Rng;
use fsm_engine::convert::Options;
use fsm_engine::format::{self, Content, Format, Loaded, ReadOptions};
use fsm_engine::language::Equivalence;
use fsm_engine::{Algorithm, Automaton};

use crate::random;
use crate::reference::{accepts, assert_language, edges, example, nfa, read};

fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    let cases = include_str!("../fixtures/grammars.txt").split("=== ").skip(1);
    cases.map(|case| case.split_once('\n').unwrap())
}

fn load(text: &str) -> fsm_engine::Result<Loaded> {
    format::read(text, None, &ReadOptions::default())
}

fn grammar_of(machine: &Automaton) -> String {
    format::write(machine, Format::Grammar).unwrap()
}

fn difference(first: &Automaton, second: &Automaton) -> Option<String> {
    let search = Equivalence::new(first, second, Options::default()).unwrap();
    search.finish().unwrap().map(|found| found.word)
}

#[test]
fn grammars_as_people_type_them_are_read_as_meant_or_the_doubt_is_named() {
    let mut faults = Vec::new();
    for (expected, text) in cases() {
        let (regex, warning) = expected.split_once(" warns ").unwrap_or((expected, ""));
        let (is_right, said) = match (load(text), expected.strip_prefix("refused: ")) {
            (Ok(loaded), None) => {
                let said = loaded.warnings.concat();
                let is_warned = said.contains(warning) && said.is_empty() == warning.is_empty();
                (is_warned && difference(&read(text), &nfa(regex)).is_none(), said)
            }
            (Err(error), Some(parts)) => {
                let said = error.to_string();
                (parts.split(" … ").all(|part| said.contains(part)), said)
            }
            (read, _) => (false, read.err().map(|error| error.to_string()).unwrap_or_default()),
        };
        faults.extend((!is_right).then(|| format!("=== {expected}\n{text}{said}\n")));
    }
    assert!(faults.is_empty(), "{}", faults.concat());
}

#[test]
fn a_variable_is_a_state_and_terminals_alone_end_in_a_new_one() {
    let machine = read("S -> abA | b\nA -> aA | S | ε\n");
    assert_eq!(edges(&machine), "AaA AεS SabA SbF");
    assert!(machine.accepting().map(|state| machine.name(state)).eq(["A", "F"]));

    let mirrored = read("S -> Aba | b\nA -> Aa | S | ε\n");
    assert_eq!(edges(&mirrored), "AaA AbaS IbS IεA SεA");
    assert!(mirrored.accepting().map(|state| mirrored.name(state)).eq(["S"]));
}

#[test]
fn the_options_choose_a_grammar_and_a_sign_for_epsilon() {
    let mut options = ReadOptions::default();
    options.machine = Some(2);
    options.notation.read_as_epsilon('E');
    let loaded = format::read("G1: S -> a\nG2: S -> bS | E\n", None, &options).unwrap();
    assert_eq!((loaded.format, loaded.warnings.len()), (Format::Grammar, 0));
    let Content::Machine(machine) = loaded.content else { panic!("it is a machine") };
    assert_eq!(difference(&machine, &nfa("b*")), None);
}

#[test]
fn arrows_in_a_list_of_moves_stay_moves() {
    let loaded = load("start: S\naccept: B\nS -> a A\nA -> b B\n").unwrap();
    assert_eq!(loaded.format, Format::Fsm);
    let as_named = format::read("S -> aS | b", Some(Format::Grammar), &ReadOptions::default());
    assert!(matches!(as_named.unwrap().content, Content::Machine(_)));
}

/// Every string of up to so many terminals that S derives, by rewriting.
fn derived(rules: &[(char, String)], longest: usize) -> BTreeSet<String> {
    let mut seen = BTreeSet::new();
    let mut todo = vec!["S".to_string()];
    while let Some(form) = todo.pop() {
        if form.matches(char::is_lowercase).count() <= longest && seen.insert(form.clone()) {
            todo.extend(rules.iter().map(|(left, right)| form.replacen(*left, right, 1)));
        }
    }
    seen
}

fn random_rules(rng: &mut Rng) -> Vec<(char, String)> {
    let is_left_linear = rng.bool();
    let rule = |left: char| {
        let word = rng.choice(["", "a", "b", "a", "b", "ab"]).unwrap();
        let variable = rng.choice(["", "", "S", "A", "F", "I"]).unwrap();
        (left, if is_left_linear { [variable, word] } else { [word, variable] }.concat())
    };
    "SSAAFFIS".chars().map(rule).collect()
}

#[test]
fn the_machine_accepts_what_the_grammar_derives() {
    for mut rng in random::seeded(200) {
        let rules = random_rules(&mut rng);
        let line = |(left, right): &(char, String)| format!("{left} -> {right}\n");
        let text: String = rules.iter().map(line).collect::<String>().replace(" \n", " ε\n");
        let strings = derived(&rules, 4);
        assert_language(&read(&text), "ab", 4, |word| strings.contains(word), &text);
    }
}

#[test]
fn an_ordinary_machine_is_written_as_a_textbook_would() {
    let machine = read("start: S\naccept: A\nS ab A\nS b B\nA a A\nA ε S\n");
    assert_eq!(grammar_of(&machine), "S -> abA | bB\nA -> aA | S | ε\nB -> ∅\n");
    let parity = read("start: q0\naccept: q0\nq0 1 q1\nq1 1 q0\n");
    assert_eq!(grammar_of(&parity), "q0 -> 1 q1 | ε\nq1 -> 1 q0\n");
    assert_eq!(grammar_of(&nfa("a")), "Q0 -> aQ1\nQ1 -> ε\n");
    let named = read("start: even\naccept: odd\neven A odd\n");
    assert_eq!(grammar_of(&named), "<even> -> \"A\"<odd>\n<odd> -> ε\n");
    assert!(load(&grammar_of(&example("n4"))).unwrap().warnings.is_empty());
}

#[track_caller]
fn assert_reads_back(machine: &Automaton) {
    let text = grammar_of(machine);
    let loaded = load(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(loaded.format, Format::Grammar, "{text}");
    let is_fair = |warning: &String| {
        warning.contains("derives no string") || warning.contains("is in no transition")
    };
    assert!(loaded.warnings.iter().all(is_fair), "{text}{:?}", loaded.warnings);
    let again = read(&text);
    assert_eq!(difference(&again, machine), None, "{text}");
    assert_eq!(again.state_count(), machine.state_count(), "{text}");
    assert_eq!(again.alphabet().chars(), machine.alphabet().chars(), "{text}");
}

#[test]
fn every_machine_reads_back_from_its_grammar() {
    let names: [&[&str]; 5] = [
        &["S", "A", "A1", "F", "T", "V", "P", "E", "S1"],
        &["q0", "q1", "q10", "s0", "a1", "e1"],
        &["0", "1", "01", "10"],
        &["even", "start", "S", "state", "structure", "terminals", "q₀", "q_0", "q0", "a", "ε"],
        &["q 0", "\"", "{A,B,C}", "∅", "(p,q)", "a|b", "<x>", "->", "", "#", "$x$", "\\to", "a:b"],
    ];
    let labels = [
        "a", "b", "", "ab", "1", "0", "q", "q0", "e", "eps", "digit", "S", "A1", "|", " ", "\"",
        "\\", ",", ".", ";", "#", "//", "/", "->", "→", "<", ">", "[", "'", "ε", "λ", "∅", "\n",
        "$", "é", "...", ":", "=", "{", "}", "%", "`", "(", "*",
    ];
    for mut rng in random::seeded(1500) {
        let some: Vec<&str> = (0..3).map(|_| labels[rng.usize(..labels.len())]).collect();
        let labels = if rng.bool() { &some[..] } else { &labels[..4] };
        let names = names[rng.usize(..names.len())];
        assert_reads_back(&random::machine_of(&mut rng, 4, names, labels));
    }
    for regex in [r"[^a]*a", ".b", r"[0-9a-f]+x", r#"[ "|,#\]\\;{}a-m]z"#, "[acegikmoq]", "∅", "ε"]
    {
        assert_reads_back(&nfa(regex));
        assert_reads_back(&nfa(regex).determinised(Options::default()).unwrap());
    }
}

#[test]
fn a_mangled_grammar_is_refused_in_safe_words_or_survives_being_written() {
    let samples: Vec<&str> = cases().map(|(_, text)| text).collect();
    let mut read_count = 0;
    for mut rng in random::seeded(3_000) {
        let sample = samples[rng.usize(..samples.len())];
        let text = random::mangled(&mut rng, sample);
        match format::read(&text, Some(Format::Grammar), &ReadOptions::default()) {
            Ok(Loaded { content: Content::Machine(machine), warnings, .. }) => {
                read_count += 1;
                assert!(!warnings.concat().contains('\u{1b}'), "{text}");
                assert_eq!(difference(&read(&grammar_of(&machine)), &machine), None, "{text}");
            }
            other => assert!(!other.unwrap_err().to_string().contains('\u{1b}'), "{text}"),
        }
    }
    assert!(read_count > 500, "{read_count}");
}

#[test]
fn a_long_grammar_is_read_whole() {
    let rules: String = (0..5_000).map(|at| format!("q{at} -> a q{}\n", at + 1)).collect();
    let machine = read(&(rules + "q5000 -> ε\n"));
    assert_eq!(machine.shortest_accepted().unwrap().map(|word| word.len()), Some(5_000));
    assert!(!accepts(&machine, "a"));
}
