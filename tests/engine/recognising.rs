//! Telling what kind of text a file holds, and how many machines.

use fsm_engine::format::{self, Content, Format, ReadOptions};
use fsm_engine::{Error, WarningKind};

const TABLE: &str = "| | x |\n|---|---|\n| →*inTable | inTable |\n";
const MERMAID: &str = "```mermaid\nstateDiagram-v2\n[*] --> inMermaid\ninMermaid --> [*]\n```\n";
const GRAPHVIZ: &str = "```dot\ndigraph { inDot [root=true, shape=doublecircle] }\n```\n";

fn start_of(
    text: &str,
    named: Option<Format>,
    machine: Option<usize>,
) -> fsm_engine::Result<String> {
    let mut options = ReadOptions::default();
    options.machine = machine;
    match format::read(text, named, &options)?.content {
        Content::Machine(machine) => Ok(machine.name(machine.start()).into()),
        _ => Ok("a regex".into()),
    }
}

#[test]
fn the_machines_of_a_mixed_page_are_numbered_together_from_the_top() {
    let page = format!("# Notes\n\n{MERMAID}\nBy hand:\n\n{TABLE}\n{GRAPHVIZ}");
    for named in [None, Some(Format::Markdown)] {
        let Err(Error::WhichMachine { found, .. }) = start_of(&page, named, None) else {
            panic!("one of them was guessed at");
        };
        assert_eq!(found.iter().map(|machine| machine.line).collect::<Vec<_>>(), [4, 11, 16]);
        let starts = [1, 2, 3].map(|number| start_of(&page, named, Some(number)).unwrap());
        assert_eq!(starts, ["inMermaid", "inTable", "inDot"]);
        assert!(start_of(&page, named, Some(4)).is_err());
    }
}

#[test]
fn a_page_may_hold_its_one_machine_in_any_form() {
    for (block, start) in [(MERMAID, "inMermaid"), (GRAPHVIZ, "inDot"), (TABLE, "inTable")] {
        let page = format!("Here is my answer.\n\n{block}");
        assert_eq!(start_of(&page, Some(Format::Markdown), None).unwrap(), start);
    }
}

#[test]
fn no_reader_passes_over_a_number_that_the_file_lacks() {
    let machine = "ab".parse::<fsm_engine::regex::Regex>().unwrap().to_nfa().unwrap();
    use Format::*;
    for written_as in
        [Fsm, Json, Table, Csv, Markdown, Jflap, Forlan, Dot, Regex, Tikz, Mermaid, Grammar]
    {
        let text = format::write(&machine, written_as).unwrap();
        assert!(start_of(&text, None, Some(1)).is_ok(), "{text}");
        let error = start_of(&text, None, Some(2)).unwrap_err();
        assert!(error.to_string().contains("no machine 2"), "{text}");
    }
}

#[test]
fn what_is_no_automaton_is_named_for_what_it_is() {
    for (text, words) in [
        ("Sorry, I ran out of time for this one.", "prose"),
        ("The idea is to count the zeros.\nThen we accept when there are three.", "prose"),
        ("S -> aSb | T\nT -> b", "grammar"),
        ("int main() {\n  return 0;\n}", "program"),
        ("\\begin{document}\nSee the photo.\n\\end{document}", "LaTeX"),
        ("%PDF-1.7\n1 0 obj\n", "PDF"),
        ("<svg><circle r=\"3\"/></svg>", "SVG"),
    ] {
        let error = start_of(text, None, None).unwrap_err().to_string();
        assert!(error.contains(words) && !error.contains("cell"), "{text}: {error}");
    }
}

#[test]
fn a_sign_that_may_be_epsilon_is_settled_by_the_alphabet_the_option_or_its_company() {
    let warnings = |moves: &str, sign: Option<char>| {
        let mut options = ReadOptions::default();
        sign.into_iter().for_each(|sign| options.notation.read_as_epsilon(sign));
        let loaded =
            format::read(&format!("start: p\naccept: q\n{moves}"), None, &options).unwrap();
        let Content::Machine(machine) = loaded.content else { panic!("it is a machine") };
        let kinds: Vec<_> = loaded.typed_warnings.iter().map(|it| it.kind().clone()).collect();
        (machine.shortest_accepted().unwrap().unwrap(), kinds)
    };
    let (word, kinds) = warnings("p 0,E q", None);
    assert!(word == "0" && matches!(kinds[..], [WarningKind::MayBeEpsilon { sign: 'E', .. }]));
    assert_eq!(warnings("p 0,E q", Some('E')), ("".into(), vec![]));
    assert_eq!(warnings("alphabet: 0 E\np E q", None), ("E".into(), vec![]));
    assert_eq!(warnings("p e q\nq d,f q", None), ("e".into(), vec![]));
    assert_eq!(warnings("p ^ q\nq + q", None), ("^".into(), vec![]));
    let (word, kinds) = warnings("alphabet: 0 1\np % q", None);
    assert!(word.is_empty() && matches!(kinds[..], [WarningKind::TakenForEpsilon { .. }]));
}
