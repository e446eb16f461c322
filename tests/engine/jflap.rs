//! JFLAP files, read and written.

use fsm_engine::format::{self, Decoder, Format, Loaded, ReadOptions};
use fsm_engine::regex::{Notation, Regex};
use fsm_engine::{Automaton, Error};

use crate::random;
use crate::reference::{accepts, nfa, read, words};

fn load(text: &str, options: &ReadOptions) -> Result<Loaded, Error> {
    format::read(text, None, options)
}

fn warnings(text: &str) -> String {
    load(text, &ReadOptions::default()).unwrap().warnings.join("\n")
}

fn with_label(label: &str) -> String {
    format!(
        "<structure><type>fa</type><state id='0'><initial/></state><state id='1'><final/></state>\n\
         <transition><from>0</from><to>1</to><read>{label}</read></transition></structure>"
    )
}

fn with_regex(regex: &str) -> String {
    format!("<structure><type>re</type><expression>{regex}</expression></structure>")
}

fn written(machine: &Automaton) -> String {
    format::write(machine, Format::Jflap).unwrap()
}

/// The text of each such element, in a file that we wrote.
fn elements(file: &str, name: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(file).unwrap();
    let found = document.descendants().filter(|node| node.has_tag_name(name));
    found.map(|node| node.text().unwrap_or("").into()).collect()
}

#[track_caller]
fn assert_agree(ours: &Automaton, expected: &Automaton, symbols: &str) {
    for word in words(symbols, 3) {
        assert_eq!(accepts(ours, &word), accepts(expected, &word), "on {word:?}");
    }
}

#[test]
fn regexes_of_both_versions_are_read() {
    let eight = "<structure type='regex'><structure type='input_alph'><symbol>x</symbol>\
                 </structure><structure type='exp'><exp>(x+λ)y*</exp></structure></structure>";
    for (file, meant) in [(eight.into(), "x?y*"), (with_regex("xø+yø*"), "y")] {
        assert_agree(&read(&file), &nfa(meant), "xyø");
        assert_eq!(warnings(&file), "");
    }
}

#[test]
fn a_label_that_jflap_reads_otherwise_is_warned_of() {
    for (label, says) in [
        ("[0-9a-f]", "line 2: JFLAP reads `[0-9a-f]` as one range, from `0` to `9`"),
        ("[xz]", "which matches nothing"),
        ("x[0-1]", "from `0` to `1`"),
        ("[", "fails on it"),
        ("λ", "reads a typed `λ` as an ordinary symbol"),
        (r"\t", "as two symbols"),
        ("!x", "`!x`"),
    ] {
        let said = warnings(&with_label(label));
        assert!(said.contains(says), "{label}: {said}");
    }
    for label in ["", "x", "xy", "!", "]", "[0-7]", "[[-[]"] {
        assert_eq!(warnings(&with_label(label)), "", "{label}");
    }
    assert!(warnings(&with_regex("x + y")).contains("JFLAP reads a space"));
    assert!(warnings(&with_regex("(0+e)1")).contains("some courses mean ε"));
}

#[test]
fn the_options_for_reading_apply() {
    let mut options = ReadOptions::default();
    options.notation.read_as_epsilon('#');
    for file in [with_label("#"), with_regex("#")] {
        options.machine = Some(1);
        let loaded = load(&file, &options).unwrap();
        assert!(loaded.warnings.is_empty());
        let machine = match loaded.content {
            format::Content::Machine(machine) => machine,
            format::Content::Regex(regex, _) => regex.to_nfa().unwrap(),
            other => panic!("{other:?}"),
        };
        assert!(accepts(&machine, ""));
        options.machine = Some(2);
        assert!(matches!(load(&file, &options), Err(Error::WhichMachine { .. })));
    }
}

#[test]
fn other_xml_is_named() {
    for (text, name) in [
        ("<?xml version='1.0'?><!DOCTYPE svg PUBLIC 'a' 'b'><svg><g/></svg>", "an SVG picture"),
        ("<mxfile><diagram type='x'/></mxfile>", "a draw.io drawing"),
        ("<!DOCTYPE html><html><br></html>", "HTML"),
        ("<!-- mine -->\n<net>\n<place/>\n</net>\n", "XML that starts with <net>"),
    ] {
        let said = load(text, &ReadOptions::default()).unwrap_err().to_string();
        assert!(said.contains(name), "{said}");
    }
}

/// Whether JFLAP 7 takes a transition with this label on this symbol.
fn jflap_matches(label: &str, symbol: char) -> bool {
    let Some((_, range)) = label.split_once('[') else { return label == symbol.to_string() };
    let units: Vec<u32> = range.encode_utf16().map(u32::from).collect();
    (units[0]..=units[2]).contains(&symbol.into())
}

#[test]
fn any_class_reads_back_and_jflap_agrees_unless_we_warn() {
    let symbols: Vec<char> = "\u{1}\t\n\r !\",-0<[\\]^a~\u{A0}éελЖ中\u{E000}𝜀😀".chars().collect();
    for mut rng in random::seeded(400) {
        let mut class = String::from(if rng.u8(..4) == 0 { "[^" } else { "[" });
        for _ in 0..rng.usize(1..4) {
            let low = rng.usize(..symbols.len());
            let high = if rng.bool() { low } else { rng.usize(low..symbols.len()) };
            class += &format!("\\u{{{:X}}}-\\u{{{:X}}}", symbols[low] as u32, symbols[high] as u32);
        }
        class += "]";
        let machine = nfa(&class);
        let file = written(&machine);
        let (back, labels) = (read(&file), elements(&file, "read"));
        let is_exact = format::warnings_on_writing(&machine, Format::Jflap).is_empty();
        for &symbol in &symbols {
            let is_member = accepts(&machine, &symbol.to_string());
            assert_eq!(accepts(&back, &symbol.to_string()), is_member, "{symbol:?} in {file}");
            let in_jflap = labels.iter().any(|label| jflap_matches(label, symbol));
            assert!(in_jflap == is_member || (is_member && !is_exact), "{symbol:?} in {file}");
        }
    }
}

#[test]
fn words_and_awkward_names_read_back() {
    for mut rng in random::seeded(200) {
        let names = ["q", "<&>", "\"", "a\tb", "", "λ"];
        let labels = ["a", "", "[", "\t", "λ", "a,[", "!a", "aa"];
        let machine = random::machine_of(&mut rng, 4, &names, &labels);
        assert_agree(&read(&written(&machine)), &machine, "a[\tλ,!");
        assert!(format::warnings_on_writing(&machine, Format::Jflap).is_empty());
    }
}

#[test]
fn epsilon_in_a_regex_is_never_catenated_bare() {
    for (regex, expected) in [("xεy", "x(!)y"), ("x?y", "(x+!)y"), ("xε*", "x(!)*"), ("ε", "!")]
    {
        let regex: Regex = regex.parse().unwrap();
        let file = format::write_regex(&regex, Format::Jflap, &Notation::default()).unwrap();
        assert_eq!(elements(&file, "expression"), [expected]);
        assert_agree(&read(&file), &regex.to_nfa().unwrap(), "xy");
    }
}

/// Three states in a row, with an arrow from the first to the last.
fn in_a_row(in_state: &str, in_transition: &str, beside: &str) -> String {
    format!(
        "<structure><type>fa</type><automaton>\
         <state id='7'><x>100</x><y>200</y><initial/></state>\
         <state id='8'><x>200</x><y>200</y></state>\
         <state id='9'><x>300</x><y>200</y><final/>{in_state}</state>\
         <transition><from>7</from><to>8</to><read>x</read></transition>\
         <transition><from>7</from><to>9</to>{in_transition}<read>y</read></transition>\
         {beside}</automaton></structure>"
    )
}

#[test]
fn arrows_bend_round_states_and_away_from_each_other() {
    let file = written(&read(&in_a_row("", "", "")));
    assert_eq!(elements(&file, "controlx"), ["200"]);
    assert_eq!(elements(&file, "controly"), ["140"]);

    let back = "<transition><from>8</from><to>7</to><read>x</read></transition>";
    let file = written(&read(&in_a_row("", "", back)));
    assert_eq!(elements(&file, "controly"), ["170", "140", "230"]);
}

#[test]
fn an_authors_bends_labels_and_notes_survive() {
    let file = written(&read(&in_a_row(
        "<label>odd &amp; done</label>",
        "<controlx>210</controlx><controly>333</controly>",
        "<note><text>two\nlines</text><x>5.0</x><y>6.0</y></note>",
    )));
    assert_eq!(elements(&file, "label"), ["odd & done"]);
    assert_eq!(elements(&file, "controly"), ["333"]);
    assert_eq!(elements(&file, "text"), ["two\nlines"]);
    assert_eq!(written(&read(&file)), file);
}

#[test]
fn a_file_decodes_the_same_whole_or_in_pieces() {
    let mut files = vec![(b"caf\xE9\ncaf\xC3\xA9".to_vec(), "café\ncafé")];
    for text in ["βb", "βγδ", "жук\nёж\n", "中文\n上下\n", "😀\n", "plain\n"] {
        files.push((text.into(), text));
        for mark in ["", "\u{FEFF}"] {
            let units = || mark.encode_utf16().chain(text.encode_utf16());
            files.push((units().flat_map(u16::to_le_bytes).collect(), text));
            files.push((units().flat_map(u16::to_be_bytes).collect(), text));
        }
    }
    for (bytes, text) in files {
        assert_eq!(format::decode(&bytes).unwrap().text, text);
        let mut decoder = Decoder::for_start(&bytes).unwrap();
        let mut pieces = String::new();
        for piece in bytes.chunks(3) {
            pieces += &decoder.decode(piece, false).unwrap();
        }
        assert_eq!(pieces + &*decoder.decode(&[], true).unwrap(), text);
    }
}
