//! Files, in and out.

use fsm_engine::convert::Options;
use fsm_engine::format::{self, Content, Format, ReadOptions};
use fsm_engine::language::Equivalence;
use fsm_engine::{Algorithm, Automaton, WarningKind};

use crate::random;
use crate::reference::{accepts, assert_language, nfa, read};

const BOTH_WAYS: [Format; 7] = [
    Format::Fsm,
    Format::Json,
    Format::Table,
    Format::Csv,
    Format::Markdown,
    Format::Jflap,
    Format::Dot,
];

/// Blocks of `=== expectation`, each followed by a file's text.
fn cases(text: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    text.split("=== ").skip(1).map(|case| case.split_once('\n').unwrap())
}

fn readable() -> impl Iterator<Item = (&'static str, &'static str)> {
    cases(include_str!("../fixtures/readable.txt"))
}

#[track_caller]
fn assert_equal(found: &Automaton, expected: &Automaton, context: &str) {
    assert_eq!(
        Equivalence::new(found, expected, Options::default()).unwrap().finish().unwrap(),
        None,
        "{context}"
    );
}

#[test]
fn files_as_people_write_them_are_read_as_meant_and_warned_of_only_when_in_doubt() {
    for (expectation, text) in readable() {
        let (regex, warning) = expectation.split_once(" warns ").unwrap_or((expectation, ""));
        assert_equal(&read(text), &nfa(regex), text);
        let warnings = format::read(text, None, &ReadOptions::default()).unwrap().warnings.concat();
        assert!(
            warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
            "{text}{warnings}"
        );
    }
}

#[test]
fn a_warning_has_its_line_its_kind_and_safe_text() {
    let text = "start: p\naccept: q\np a+\u{1b} q\n";
    let loaded = format::read(text, None, &ReadOptions::default()).unwrap();
    let [warning] = &loaded.typed_warnings[..] else { panic!("{:?}", loaded.warnings) };
    assert_eq!(warning.line(), Some(3));
    let WarningKind::LabelMayBeChoice { label, .. } = warning.kind() else { panic!("{warning}") };
    assert_eq!(label, "a+\u{1b}");
    assert!(warning.to_string().starts_with(r"line 3: the label `a+\x1B` was"), "{warning}");
    assert_eq!(loaded.warnings, [warning.to_string()]);
}

#[test]
fn a_long_list_of_warnings_is_cut_short() {
    let moves: String = (0..15).map(|index| format!("p a+{index} p\n")).collect();
    let text = format!("start: p\naccept: p\n{moves}");
    let warnings = format::read(&text, None, &ReadOptions::default()).unwrap().typed_warnings;
    assert_eq!(warnings.len(), 11);
    assert!(matches!(warnings[10].kind(), WarningKind::Omitted { count: 5, .. }));
}

#[test]
fn a_refusal_names_the_line_and_the_cause() {
    for (expected, text) in cases(include_str!("../fixtures/refused.txt")) {
        let Err(error) = format::read(text, None, &ReadOptions::default()) else {
            panic!("{text} was read")
        };
        let error = error.to_string();
        assert!(expected.split(" … ").all(|part| error.contains(part)), "{text}{error}");
    }
}

#[test]
fn version_1_files_open_whole() {
    for (text, format) in [
        (include_str!("../fixtures/version-1/machine.json"), Format::Json),
        (include_str!("../fixtures/version-1/machine.fsm"), Format::Fsm),
    ] {
        assert_eq!(format::write(&read(text), format).unwrap(), text);
    }
}

fn assert_round_trip(machine: &Automaton, format: Format) -> Automaton {
    let text = format::write(machine, format).unwrap();
    let Content::Machine(named) = format::read(&text, Some(format), &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
        .content
    else {
        panic!()
    };
    assert_equal(&named, machine, &text);
    assert_equal(&read(&text), machine, &text);
    named
}

#[test]
fn plain_machines_round_trip() {
    for mut rng in random::seeded(150) {
        let machine = random::machine(&mut rng);
        for format in BOTH_WAYS.into_iter().chain([Format::Forlan]) {
            assert_language(
                &assert_round_trip(&machine, format),
                "ab",
                3,
                |word| accepts(&machine, word),
                &format!("{format:?}"),
            );
        }
    }
}

#[test]
fn awkward_names_and_symbols_round_trip() {
    let names = [
        "q 0", "\"", "a,b", "*/", "%", "_x_", "\\", "#", "-", "∅", "{1,2}", "→", "*", "=1", "a|b",
        "start", "F", "Q", "δ", "eps", "`", "<&>", "漢", "a;b", "", "(p)", "[x", "M",
    ];
    let labels = [
        "\"", "\\", ",", " ", "#", "-", "|", ";", ":", "=", "[", "]", "{", "(", "*", "ε", "λ",
        "\n", "\t", "\u{1b}", "<", "&", "`", "é", "", "eps", "a,b", "0-9", "->", "/",
    ];
    for mut rng in random::seeded(600) {
        let some: Vec<&str> = (0..3).map(|_| labels[rng.usize(..labels.len())]).collect();
        let machine = random::machine_of(&mut rng, 3, &names, &some);
        for format in BOTH_WAYS {
            let again = assert_round_trip(&machine, format);
            assert!(
                machine.states().all(|state| again.name(state) == machine.name(state)
                    || machine.name(state).is_empty()),
                "{format:?}"
            );
        }
    }
}

#[test]
fn classes_round_trip() {
    for regex in [r"[^a]*a", ".b", r"[0-9a-f]+x", r#"[ "|,#\]\\;{}a-m]z"#, r"[^\n]\n"] {
        let dfa = nfa(regex).determinised(Options::default()).unwrap();
        for format in BOTH_WAYS {
            assert_round_trip(&dfa, format);
        }
    }
}

#[test]
fn literal_labels_are_words() {
    let mut options = ReadOptions::default();
    options.literal_labels = true;
    let Content::Machine(machine) =
        format::read("start: p\naccept: q\np a,b q", None, &options).unwrap().content
    else {
        panic!()
    };
    assert_eq!(["a,b", "a"].map(|word| accepts(&machine, word)), [true, false]);
}

#[test]
fn every_encoding_and_line_ending_decodes_alike() {
    let text = "start: é\naccept: é\n";
    let wide = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{}", text.replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(order)
            .collect::<Vec<u8>>()
    };
    let saved = [
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        wide(u16::to_le_bytes, "\u{feff}"),
        wide(u16::to_be_bytes, "\u{feff}"),
        wide(u16::to_le_bytes, ""),
    ];
    for bytes in saved {
        let decoded = format::decode(&bytes).unwrap();
        assert_eq!((&*decoded.text, decoded.is_guessed), (text, false));
    }
    let decoded = format::decode(b"start: \xe9\naccept: \xe9\n").unwrap();
    assert_eq!((&*decoded.text, decoded.is_guessed), (text, true));
    assert!(format::decode(b"%PDF-1.4 and much more\0\x01").is_err());
}

#[test]
fn mangled_files_are_read_or_refused_in_safe_words() {
    let samples: Vec<&str> = readable().map(|(_, text)| text).collect();
    let formats = [
        None,
        Some(Format::Fsm),
        Some(Format::Table),
        Some(Format::Dot),
        Some(Format::Forlan),
        Some(Format::Jflap),
        Some(Format::Json),
    ];
    let mut read_count = 0;
    for mut rng in random::seeded(12_000) {
        let sample = samples[rng.usize(..samples.len())];
        let text = random::mangled(&mut rng, sample);
        for format in [None, formats[rng.usize(..formats.len())]] {
            let said = match format::read(&text, format, &ReadOptions::default()) {
                Ok(loaded) => {
                    read_count += 1;
                    loaded.warnings.concat()
                }
                Err(error) => error.to_string(),
            };
            assert!(!said.contains('\u{1b}'), "{text}");
        }
    }
    assert!((1000..20_000).contains(&read_count), "{read_count}");
}

#[test]
fn pictures_keep_names_as_text() {
    let machine = read("start: \"<a&%_>\"\naccept:\n\"<a&%_>\" \"\\\"\" \"<a&%_>\"");
    let svg = format::write(&machine, Format::Svg).unwrap();
    let texts: Vec<_> = roxmltree::Document::parse(&svg)
        .unwrap()
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .map(|node| node.text().unwrap().to_string())
        .collect();
    assert_eq!(texts, ["<a&%_>", "\""]);
    assert!(
        format::write(&machine, Format::Mermaid)
            .unwrap()
            .contains("s0((\"#60;a#38;#37;#95;#62;\"))")
    );
    assert!(!format::write(&machine, Format::Tikz).unwrap().contains(['%', '&']));
}
