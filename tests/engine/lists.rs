//! Machines as lists of transitions, and as JSON or dictionaries.

use fsm_engine::convert::Options;
use fsm_engine::format::{self, Content, Format, Loaded, ReadOptions};
use fsm_engine::language::Equivalence;
use fsm_engine::{Algorithm, Automaton};
use proptest::prelude::*;

use crate::random;
use crate::reference::{nfa, read};
use crate::strategies::{Machine, machine_of, seeded};

/// Each expectation, with its file.
fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    let text = include_str!("../fixtures/lists.txt");
    text.split("=== ").skip(1).map(|case| case.split_once('\n').unwrap())
}

fn has_language(loaded: &Loaded, expected: &Automaton) -> bool {
    let Content::Machine(found) = &loaded.content else { return false };
    Equivalence::new(found, expected, Options::default()).unwrap().finish().unwrap().is_none()
}

/// What is wrong with the reading, if anything is.
fn fault(expectation: &str, text: &str) -> Option<String> {
    match (format::read(text, None, &ReadOptions::default()), expectation.strip_prefix("refused "))
    {
        (Ok(loaded), None) => {
            let (regex, warning) = expectation.split_once(" warns ").unwrap_or((expectation, ""));
            let said = loaded.warnings.concat();
            let is_right = has_language(&loaded, &nfa(regex))
                && said.contains(warning)
                && said.is_empty() == warning.is_empty();
            (!is_right).then(|| format!("misread, saying: {said}"))
        }
        (Ok(_), Some(_)) => Some("not refused".into()),
        (Err(error), parts) => {
            let said = error.to_string();
            let is_right = parts.is_some_and(|parts| parts.split(" … ").all(|p| said.contains(p)));
            (!is_right).then_some(said)
        }
    }
}

#[test]
fn each_file_is_read_as_meant_or_its_doubt_is_named() {
    let faults: Vec<String> = cases()
        .filter_map(|(expected, text)| {
            Some(format!("{expected}\n{text}{}", fault(expected, text)?))
        })
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn each_of_several_machines_can_be_chosen() {
    for text in [
        "start: s\naccept: t\ns x t\n\nThe other one\nalphabet: y\nstart: s\naccept: t\ns y t\n",
        "s x t\nstart: s\naccept: t\ns y t\nstart: s\naccept: t\n",
        "start: s\ns x t\naccept: t\nstart: s\ns y t\naccept: t\n",
        "Q = {s,t}\ns x t\nstart: s\nF = {t}\nQ = {s,u}\ns y u\nstart: s\nF = {u}\n",
        r#"[{"start": "s", "accept": ["t"], "transitions": [["s", "x", "t"]]},
            {"initial": 0, "final": [1], "delta": {"0": {"y": 1}}}]"#,
        "{states} A, B {start state} A {accepting states} B {transitions} A, x -> B\n\
         {states} A, B {start state} A {accepting states} B {transitions} A, y -> B",
    ] {
        let mut options = ReadOptions::default();
        assert!(format::read(text, None, &options).is_err(), "{text}");
        for (number, regex) in [(1, "x"), (2, "y")] {
            options.machine = Some(number);
            let loaded = format::read(text, None, &options).expect(text);
            assert!(has_language(&loaded, &nfa(regex)) && loaded.warnings.is_empty(), "{text}");
        }
        options.machine = Some(3);
        assert!(format::read(text, None, &options).is_err(), "{text}");
    }
}

#[test]
fn a_sign_for_epsilon_holds_in_all_json_but_version_1() {
    let mut options = ReadOptions::default();
    options.notation.read_as_epsilon('e');
    for (keys, regex) in [
        (r#""start": "s", "accept": ["t"], "transitions": [["s", "e", "t"]]"#, "ε"),
        (r#""initial": "s", "final": ["t"], "delta": {"s": {"e": "t"}}"#, "ε"),
        (r#""version": 1, "start": "s", "accept": ["t"], "transitions": [["s", "e", "t"]]"#, "e"),
    ] {
        let loaded = format::read(&format!("{{{keys}}}"), None, &options).unwrap();
        assert!(has_language(&loaded, &nfa(regex)) && loaded.warnings.is_empty(), "{keys}");
    }
}

#[test]
fn lookalikes_that_version_1_leaves_bare_stay_bare() {
    let text = "alphabet: e 𝛆\nstates: q0 q₀ Φ\nstart: q₀\naccept: Φ\nq0 e Φ\nq₀ 𝛆 q0\n";
    assert_eq!(format::write(&read(text), Format::Fsm).unwrap(), text);
}

const NAMES: &[&str] = &[
    "q0", "q₀", "q_0", "0", "1", "2", "a", "b", "ab", "L", "R", "Z", "Φ", "Ø", "none", "-", "q.",
    "...", "end", "rules", "stack", "$q$", "s/0", r"\delta", "q 0", "start",
];
const LABELS: &[&str] = &["0", "1", "a", "b", "ab", "", "e", "$a$", "a/b", "a∪b", "𝛆", r"\to", "."];

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn what_we_write_reads_back_whole(Machine(machine) in machine_of(4, NAMES, LABELS)) {
        for format in [Format::Fsm, Format::Json] {
            let text = format::write(&machine, format).unwrap();
            let loaded = format::read(&text, None, &ReadOptions::default()).expect(&text);
            let Content::Machine(again) = &loaded.content else { panic!("{text}") };
            prop_assert_eq!(&format::write(again, format).unwrap(), &text);
            let is_fair = |warning: &String| warning.contains("is in no transition");
            prop_assert!(loaded.warnings.iter().all(is_fair), "{text}{:?}", loaded.warnings);
        }
    }
}

#[test]
fn mangled_files_are_read_or_refused() {
    let samples: Vec<&str> = cases().map(|(_, text)| text).collect();
    for mut rng in random::seeded(3000) {
        let sample = samples[rng.usize(..samples.len())];
        let text = random::mangled(&mut rng, sample);
        for format in [Format::Fsm, Format::Json] {
            let _ = format::read(&text, Some(format), &ReadOptions::default());
        }
    }
}

#[test]
fn deep_brackets_are_refused() {
    let error = format::read(&"[".repeat(100_000), Some(Format::Json), &ReadOptions::default());
    assert!(error.unwrap_err().to_string().contains("too deeply"));
}
