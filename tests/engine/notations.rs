//! Reading and printing regexes.

use fsm_engine::regex::{Notation, Regex, Syntax, Syntax::*};
use fsm_engine::{Error, WarningKind};

use crate::random;
use crate::reference::{accepts, assert_language};

fn parse(text: &str, syntax: Syntax) -> fsm_engine::Result<Regex> {
    Regex::parse(text, &Notation::new(syntax))
}

#[test]
fn each_notation_reads_what_its_courses_write() {
    let cases: &[(Syntax, &str, &[&str], &[&str])] = &[
        (Lecture, "(a | b)^* a b^? c", &["abac", "ac"], &["ab c", "c"]),
        (Lecture, "(a ∪ λ)·b³a^2", &["abbbaa", "bbbaa"], &["abbaa"]),
        (Lecture, "^a{2,}b⁺$", &["aab", "aaabb"], &["ab", "aa"]),
        (Lecture, r"//(not('\n'))*'\n'", &["//\n", "// é 漢\n"], &["//", "//\n\n"]),
        (Lecture, "letter(letter|digit)*", &["x", "R2d2"], &["2x", ""]),
        (Lecture, "digits", &["digits"], &["1s"]),
        (Lecture, r"\*'+'\ [\]-]\x41", &["*+ ]A", "*+ -A"], &["*+]A"]),
        (Lecture, "(|a)()b", &["b", "ab"], &[""]),
        (Lecture, "Concat(Star(Char(a)), Union(Char(b), Epsilon))", &["", "aab"], &["bb"]),
        (Textbook, "0(0+1)*1", &["01", "011"], &["0", "10"]),
        (Textbook, "(a+!).b + $ + %", &["ab", "b", ""], &["a"]),
        (Textbook, r"a^+\+", &["a+", "aa+"], &["a", "+"]),
        (Unix, r"^(?i)a b(?-i)c\d$", &["A Bc1"], &["abc1", "a bC1"]),
        (Unix, "(|a)+?[[:upper:]].", &["Bx", "aaBé"], &["B\n"]),
    ];
    for &(syntax, text, accepted, rejected) in cases {
        let machine = parse(text, syntax).unwrap().to_nfa().unwrap();
        assert!(
            accepted.iter().all(|word| accepts(&machine, word))
                && !rejected.iter().any(|word| accepts(&machine, word)),
            "{text}"
        );
    }
}

#[test]
fn a_definition_is_one_operand_and_may_use_earlier_ones() {
    let mut notation = Notation::default();
    notation.define("bit", "0|1").unwrap();
    notation.define("pair", "bit bit").unwrap();
    let machine = Regex::parse("x pair*", &notation).unwrap().to_nfa().unwrap();
    assert_eq!(
        ["x", "x01", "x0", "1"].map(|word| accepts(&machine, word)),
        [true, true, false, false]
    );
}

#[test]
fn a_fault_has_its_place_and_cause() {
    let cases = [
        (Lecture, "a(b|c", 1, "never closed"),
        (Lecture, "ab)", 2, "no ("),
        (Lecture, "a|*b", 2, "nothing before it"),
        (Lecture, "é[z-a]", 3, "backwards"),
        (Lecture, "a{3,1}", 1, "backwards"),
        (Lecture, "a$b", 1, "anchor"),
        (Lecture, "not(ab)", 0, "single symbols"),
        (Lecture, r"(a)\1", 3, "back-reference"),
        (Textbook, "a?", 1, "has no ?"),
        (Unix, r"(a)\1", 3, "back-reference"),
        (Unix, r"a\bc", 1, "assertion"),
        (Unix, "a(^b)", 2, "assertion"),
    ];
    for (syntax, text, offset, cause) in cases {
        let Err(Error::Syntax(fault)) = parse(text, syntax) else { panic!("{text} was read") };
        assert!(fault.offset() == offset && fault.cause().contains(cause), "{text}: {fault}");
    }
    assert_eq!(
        parse("漢(a", Lecture).unwrap_err().to_string(),
        "this ( is never closed (character 2)\n  漢(a\n    ^ add ), or write \\( for the symbol"
    );
}

#[test]
fn textbook_lookalikes_get_a_hint() {
    let notation = Notation::default();
    let cases = [
        ("(0+1)*", WarningKind::PlusMayBeUnion),
        ("a + b", WarningKind::PlusMayBeUnion),
        ("a.a*", WarningKind::DotMayBeCatenation),
    ];
    for (text, kind) in cases {
        let warning = notation.warning(text).unwrap();
        assert_eq!(warning.kind(), &kind);
        assert_eq!(notation.hint(text), Some(warning.to_string()));
        assert!(!warning.to_string().contains("--"), "{warning}");
    }
    for text in ["a+b+", "(a|b)+c", "[01]+0", ".*a", r"a\+b"] {
        assert_eq!(notation.warning(text), None);
    }
}

#[test]
fn printing_reads_back_to_the_same_language() {
    for mut rng in random::seeded(300) {
        let regex: Regex = random::regex(&mut rng, 3).0.parse().unwrap();
        let printed = [Lecture, Textbook, Unix]
            .into_iter()
            .filter_map(|syntax| Some((regex.print(&Notation::new(syntax)).ok()?, syntax)));
        let code = Some((regex.code(regex.root()), Lecture)).filter(|(text, _)| text.contains('('));
        for (text, syntax) in printed.chain(code) {
            let original = regex.to_nfa().unwrap();
            assert_language(
                &parse(&text, syntax).unwrap().to_nfa().unwrap(),
                "abc",
                3,
                |word| accepts(&original, word),
                &text,
            );
        }
    }
}

#[test]
fn printing_keeps_signs_and_names_as_symbols() {
    let signs = (' '..='~').chain("εϵλ∅Σ∪·∘³⁺\n\t\u{1b}\u{200b}".chars()).map(|c| format!("a{c}b"));
    for word in signs.chain(["digit", "letter", "not", "Star"].map(String::from)) {
        let spelled: String = word.chars().map(|c| format!("\\u{{{:X}}}", c as u32)).collect();
        let regex: Regex = format!("{spelled}(x|y)*").parse().unwrap();
        for syntax in [Lecture, Textbook, Unix] {
            let text = regex.print(&Notation::new(syntax)).unwrap();
            let machine = parse(&text, syntax).unwrap().to_nfa().unwrap();
            assert!(
                accepts(&machine, &word) && !accepts(&machine, "ab"),
                "{word:?} printed as {text}"
            );
        }
    }
}

#[test]
fn mangled_regexes_are_read_or_refused_with_a_place_that_can_be_shown() {
    let samples = [
        r"^(a|b)*ab?c{2,3}[^x-z\d]'\n'not(x|y)letter³\u{41}$",
        "Repeat(Concat(Class([a-c]), Char('(')), 2, *)",
        r"(?i:a+)\pL[[:digit:]&&[^5]]|\z",
    ];
    let mut refused = 0;
    for mut rng in random::seeded(3000) {
        let sample = samples[rng.usize(..3)];
        let text = random::mangled(&mut rng, sample);
        for syntax in [Lecture, Textbook, Unix] {
            match parse(&text, syntax) {
                Ok(regex) => assert!(
                    regex.nodes().all(|node| text.get(regex.span(node)).is_some()),
                    "{text}"
                ),
                Err(error) => {
                    assert!(!error.to_string().contains('\u{1b}'));
                    refused += 1;
                }
            }
        }
    }
    assert!((1000..8900).contains(&refused), "{refused}");
}

#[test]
fn a_printed_regex_never_spells_a_defined_name() {
    for syntax in [Syntax::Lecture, Syntax::Textbook] {
        let mut notation = Notation::new(syntax);
        notation.define("d", "0").unwrap();
        notation.define("ad", "1").unwrap();
        for text in ["d", "ad*", "(ad|d)dd"] {
            let regex: Regex = text.parse().unwrap();
            let again = Regex::parse(&regex.print(&notation).unwrap(), &notation).unwrap();
            assert_eq!(again.code(again.root()), regex.code(regex.root()));
        }
    }
}
