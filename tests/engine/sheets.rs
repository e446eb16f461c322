//! Regexes as homework sheets and slides have them.

use fsm_engine::convert::Options;
use fsm_engine::language::Equivalence;
use fsm_engine::regex::{Notation, Regex, Syntax};
use fsm_engine::{Algorithm, WarningKind};

#[track_caller]
fn assert_means(typed: &str, notation: &Notation, plain: &str) {
    let nfa = |text, notation| Regex::parse(text, notation).unwrap().to_nfa().unwrap();
    let (found, expected) = (nfa(typed, notation), nfa(plain, &Notation::default()));
    let difference = Equivalence::new(&found, &expected, Options::default()).unwrap().finish();
    assert_eq!(difference.unwrap(), None, "{typed}");
}

#[test]
fn latex_sets_dots_and_lookalikes_are_read_as_meant_with_no_warning() {
    for (typed, plain) in [
        (r"$(x \cup yy)^{*} \circ \varepsilon$", "(x|yy)*"),
        (r"\left(\texttt{0} \mid \texttt{1}\right)^\ast\,\mathtt{1}^{+}", "(0|1)*1+"),
        (r"\(0^21^{12}\)", "001{12}"),
        (r"$a$ \cup $b$", "a|b"),
        (r"$\{a, bb\}^* \cup \emptyset \cup \{\}$", "(a|bb)*"),
        (r"${ab}^*\#$", "ab*#"),
        (r"\Sigma\Sigma", ".."),
        ("{0,1}*{10}{0,1}", "(0|1)*10(0|1)"),
        ("x{x,y}{2}", "x(x|y)(x|y)"),
        ("{ε, a}{}|{b}", "b"),
        ("a{0,1}b{2}", "a?bb"),
        ("0,{0}", "0"),
        ("(0|1|…|7)x", "[0-7]x"),
        ("{p,q,...,t}", "[p-t]"),
        ("a|...|0", "a|ΣΣΣ|0"),
        ("∑Λ∪Ø∪ɸ", "."),
        ("（a｜b）＊", "(a|b)*"),
        (r"\Ø'Λ'\∑", "[Ø][Λ][∑]"),
        (r"\to\(a\)", r"[\t]o[(]a[)]"),
    ] {
        assert_means(typed, &Notation::default(), plain);
        assert_eq!(Notation::default().warning(typed), None, "{typed}");
    }
}

#[test]
fn a_dollar_is_the_empty_set_of_a_textbook_unless_it_makes_a_formula() {
    let textbook = Notation::new(Syntax::Textbook);
    for (typed, plain) in
        [("$(0+1)^*$", "(0|1)*"), ("$+a+$", "a"), ("a+$", "a"), ("{0,1}1", "[01]1")]
    {
        assert_means(typed, &textbook, plain);
    }
}

#[test]
fn a_courses_own_epsilon_is_read_unless_it_is_escaped_and_printing_keeps_the_symbol() {
    for (sign, typed, plain) in
        [('e', "(a|e)'e'", "a?e"), ('^', "(^|a^2)(b|^)", "(aa)?b?"), ('%', r"%|\%", "%?")]
    {
        let mut notation = Notation::default();
        notation.read_as_epsilon(sign);
        assert_means(typed, &notation, plain);
        let printed = plain.parse::<Regex>().unwrap().print(&notation).unwrap();
        assert_means(&printed, &notation, plain);
    }
}

#[test]
fn symbols_that_would_spell_latex_or_a_lookalike_are_printed_so_that_they_read_back() {
    for plain in [r"\t imes", r"\r ight", r"\\ c up", r"\Ø\∑\Λ\（", r"\$a\$", r"a|\…|z", r"\(a\^\)"]
    {
        for notation in [Syntax::Lecture, Syntax::Textbook].map(Notation::new) {
            let printed = plain.parse::<Regex>().unwrap().print(&notation).unwrap();
            assert_means(&printed, &notation, plain);
        }
    }
}

#[test]
fn a_regex_that_may_mean_something_else_gets_a_warning() {
    let mut notation = Notation::default();
    notation.define("D", "0|1").unwrap();
    for (typed, words) in [
        ("(0|e)1", "`e` was read as an ordinary symbol"),
        ("%|ab", "`%` was read as an ordinary symbol"),
        ("DD*", "holds the name `D`"),
        ("nonzerodigit digit*", "holds the name `digit`"),
        ("'(0|1)*'", "quotes"),
        ("“ab*”", "quotes"),
        ("(0U1)*", "For union"),
        ("1{0,1}*", "read as a count"),
        (r"\{0,1\}*", "LaTeX"),
        ("${0,1}^*$", "In LaTeX a set is"),
        ("[0..9]", "dots as symbols"),
        ("[a,b]*", "comma as a symbol"),
        ("(a-z)*", "For a range"),
        ("(a,b)*", "For a choice"),
        ("all strings that end with one", "whole line"),
    ] {
        let warning = notation.warning(typed).unwrap_or_else(|| panic!("{typed}"));
        assert!(warning.to_string().contains(words), "{typed}: {warning}");
    }
    for clean in
        ["(e|E)[0-9]", "c|d|e", "the|e", "'*'", "[0-9,]", "D D*", "ab ba abc", "URL", "a'e'|'e'"]
    {
        assert_eq!(notation.warning(clean), None, "{clean}");
    }
    let warning = notation.warning("E|1").unwrap();
    assert!(matches!(warning.kind(), WarningKind::MayBeEpsilon { sign: 'E', .. }));
}

#[test]
fn what_cannot_be_a_regex_is_refused_at_its_place() {
    for (typed, words) in [
        (r"$a \frobnicate b$", "not known (character 4)"),
        (r"$a \to b$", "no part of a regex"),
        ("a{n}", "starts no count"),
        ("{a,b)}", "before the set is closed"),
        ("a{5000000000}", "count is too large"),
        ("(a|^)", "ε for the empty string"),
    ] {
        let error = typed.parse::<Regex>().unwrap_err().to_string();
        assert!(error.contains(words), "{typed}: {error}");
    }
}
