//! Graphviz, TikZ and Mermaid, read and written.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use fsm_engine::convert::Options;
use fsm_engine::format::{self, Content, Format, ReadOptions};
use fsm_engine::language::Equivalence;
use fsm_engine::{Algorithm, Automaton, Error};

use crate::random;
use crate::reference::{nfa, read};

const PICTURES: [Format; 3] = [Format::Dot, Format::Tikz, Format::Mermaid];

/// Blocks of `=== REGEX`, `=== REGEX warns WORDS` or `=== refused WORDS`, each with a file's text.
fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    let cases = include_str!("../fixtures/pictures.txt").split("=== ").skip(1);
    cases.map(|case| case.split_once('\n').unwrap())
}

#[track_caller]
fn assert_equal(found: &Automaton, expected: &Automaton, context: &str) {
    let difference = Equivalence::new(found, expected, Options::default()).unwrap().finish();
    assert_eq!(difference.unwrap(), None, "{context}");
}

fn names(machine: &Automaton) -> Vec<String> {
    machine.states().map(|state| machine.name(state).to_string()).collect()
}

#[test]
fn pictures_are_read_as_drawn_or_refused_with_the_cause() {
    for (expectation, text) in cases() {
        let loaded = format::read(text, None, &ReadOptions::default());
        if let Some(cause) = expectation.strip_prefix("refused ") {
            let error = loaded.expect_err(text).to_string();
            assert!(error.contains(cause), "{text}{error}");
            continue;
        }
        let warnings = loaded.unwrap_or_else(|error| panic!("{text}{error}")).warnings.concat();
        let (regex, warning) = expectation.split_once(" warns ").unwrap_or((expectation, ""));
        assert_equal(&read(text), &nfa(regex), text);
        assert!(warnings.contains(warning), "{text}{warnings}");
        assert_eq!(warnings.is_empty(), warning.is_empty(), "{text}{warnings}");
    }
}

#[test]
fn one_of_several_pictures_is_chosen_and_never_guessed() {
    let files = [
        "digraph one { p [root=true, shape=doublecircle]; p -> p [label=SYMBOL] }\n",
        "# Task\n```mermaid\nstateDiagram\n[*] --> p\np --> p: SYMBOL\np --> [*]\n```\n",
        r"\begin{tikzpicture} \draw (0,0) grid (1,1); \end{tikzpicture} \begin{tikzpicture}
          \node[state, initial, accepting] (p) {} edge[loop] node {SYMBOL} (); \end{tikzpicture}",
    ];
    for file in files {
        let text = file.replace("SYMBOL", "a") + &file.replace("SYMBOL", "b");
        let mut options = ReadOptions::default();
        let error = format::read(&text, None, &options).unwrap_err();
        assert!(matches!(&error, Error::WhichMachine { found, .. } if found.len() == 2), "{error}");
        options.machine = Some(2);
        let content = format::read(&text, None, &options).unwrap().content;
        let Content::Machine(second) = content else { panic!("{text}") };
        assert_equal(&second, &nfa("b*"), &text);
    }
}

#[test]
fn tikz_nodes_keep_their_texts_and_places() {
    let machine = read(
        r"\node[state, initial] (a) at (0,0) {$q_{\text{in}}$}; \node[state] (b) at (2cm, 1) {};
          \node[state] (c) at (4,0) {$x$}; \node[state] at (6,0) (d) {$x$}; \node at (0,5) {M};",
    );
    assert_eq!(names(&machine), ["qin", "b", "x", "x'"]);
    let jflap: String =
        format::write(&machine, Format::Jflap).unwrap().split_whitespace().collect();
    assert!(jflap.contains("<x>180") && jflap.contains("<y>140"), "{jflap}");
}

#[test]
fn awkward_names_and_labels_read_back() {
    let awkward_names = [
        "q 0", "\"", "a,b", "%", "_x_", "\\", "#", "∅", "{1,2}", "→", "a|b", "start", "end", "λ",
        "`", "<&>", "漢", "a;b", "", "(p)", "[x", "q₀", "q12", "a/0", "$x$", "#35;", "é", "%%",
    ];
    let labels = [
        "\"", "\\", ",", " ", "#", "-", "|", ";", ":", "[", "]", "{", "}", "$", "%", "ε", "λ", "Σ",
        "␣", "\n", "\u{1b}", "<", ">", "&", "`", "é", "", "eps", "a,b", "0-9", "->", "/", "a/b",
        "start", "ab", "a", "b", "₁", "…", ".", "_", "^", "~", "→", "😀",
    ];
    for mut rng in random::seeded(500) {
        let some: Vec<&str> = (0..4).map(|_| labels[rng.usize(..labels.len())]).collect();
        let machine = random::machine_of(&mut rng, 3, &awkward_names, &some);
        for format in PICTURES {
            let text = format::write(&machine, format).unwrap();
            let again = read(&text);
            assert_equal(&again, &machine, &text);
            for (name, again) in names(&machine).iter().zip(names(&again)) {
                assert!(name.is_empty() || *name == again, "{name} became {again} in {text}");
            }
        }
    }
}

#[test]
fn classes_read_back_with_no_warning() {
    for regex in [r"[^a]*a", ".*", ".b", r"[0-9a-f]+x", r#"[ "|,#\]\\;{}$a-m]z"#, r"[^\n]\n"] {
        let dfa = nfa(regex).determinised(Options::default()).unwrap();
        for format in PICTURES {
            let text = format::write(&dfa, format).unwrap();
            assert_equal(&read(&text), &dfa, &text);
            let loaded = format::read(&text, None, &ReadOptions::default()).unwrap();
            assert_eq!((loaded.format, loaded.warnings), (format, vec![]), "{text}");
        }
    }
}

#[test]
fn a_machine_too_large_for_mermaid_is_warned_of() {
    let warnings = |moves: usize, name: &str| {
        let lines: String = (0..moves).map(|n| format!("{name}{n} a {name}{}\n", n + 1)).collect();
        let machine = read(&format!("start: {name}0\naccept:\n{lines}"));
        let warnings = format::warnings_on_writing(&machine, Format::Mermaid);
        warnings.iter().map(ToString::to_string).collect::<String>()
    };
    assert_eq!(warnings(499, "q"), "");
    assert!(warnings(500, "q").contains("maxEdges"));
    assert!(warnings(100, &"q".repeat(500)).contains("maxTextSize"));
}

#[test]
fn deep_or_explosive_pictures_are_read_or_refused() {
    let (open, close) = ("{".repeat(50_000), "}".repeat(50_000));
    let many: Vec<String> = (0..3000).map(|n| format!("n{n}")).collect();
    let is_read = |text: String| format::read(&text, None, &ReadOptions::default()).is_ok();
    assert!(is_read(format!("digraph {{ a -> {open} b {close} }}")));
    assert!(is_read(format!(r"\node[state] (a) {open} b {close};")));
    assert!(!is_read(format!("digraph {{ {{{0}}} -> {{{0}}} }}", many.join(" "))));
    assert!(!is_read(format!("graph LR\n{0} --> {0}", many.join(" & "))));
    assert!(!is_read(r"\def\a{\a\a} \node[state] (a) {\a};".into()));
    assert!(!is_read(r"\tikzset{a/.style={b,b}, b/.style={a,a}} \node[state, a] {};".into()));
}

#[test]
fn mangled_pictures_never_panic() {
    let samples: Vec<&str> = cases().map(|(_, text)| text).collect();
    for mut rng in random::seeded(10_000) {
        let sample = samples[rng.usize(..samples.len())];
        let text = random::mangled(&mut rng, sample);
        for format in [None, Some(PICTURES[rng.usize(..PICTURES.len())])] {
            let _ = format::read(&text, format, &ReadOptions::default());
        }
    }
}

/// Statements with subgraphs nested up to this depth.
fn random_statements(rng: &mut Rng, depth: usize) -> String {
    const NODES: [&str; 7] = ["p", "q:n", "\"r\"", "\"s\" + \"t\"", "st", "1.5", "p, u"];
    const LABELS: [&str; 4] = ["", "[label=a]", "[label=\"b\"; color=red]", "[key=k][label=c]"];
    let end = |rng: &mut Rng| {
        if depth == 0 || rng.usize(..3) > 0 {
            return rng.choice(NODES).unwrap().to_string();
        }
        let opening = rng.choice(["", "subgraph", "subgraph g", "subgraph h"]).unwrap();
        format!("{opening} {{ {} }}", random_statements(rng, depth - 1))
    };
    let statement = |rng: &mut Rng| match rng.usize(..7) {
        0 => format!("node [shape={}];", rng.choice(["circle", "doublecircle"]).unwrap()),
        1 => format!("edge [label={}];", rng.choice(["x", "y"]).unwrap()),
        2 => format!("{};", end(rng)),
        3 => format!("{} -> {} -> {};", end(rng), end(rng), end(rng)),
        _ => format!("{} -> {} {};", end(rng), end(rng), rng.choice(LABELS).unwrap()),
    };
    (0..rng.usize(1..5)).map(|_| statement(rng)).collect()
}

/// A line for each accepting node and each edge, as `dot` has them.
fn facts_from_graphviz(text: &str) -> BTreeSet<String> {
    let mut command = Command::new("dot");
    command.args(["-Tjson", "-Kosage"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut dot = command.spawn().unwrap();
    dot.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let output = dot.wait_with_output().unwrap();
    let graph: serde_json::Value = serde_json::from_slice(&output.stdout).expect(text);
    let objects = graph["objects"].as_array().unwrap();
    let name = |id: &serde_json::Value| objects[id.as_u64().unwrap() as usize]["name"].as_str();
    let mut facts = BTreeSet::new();
    for node in objects.iter().filter(|node| node["shape"] == "doublecircle") {
        facts.insert(format!("{} accepts", node["name"].as_str().unwrap()));
    }
    for edge in graph["edges"].as_array().into_iter().flatten() {
        let (from, to) = (name(&edge["tail"]).unwrap(), name(&edge["head"]).unwrap());
        facts.insert(format!("{from} {} {to}", edge["label"].as_str().unwrap()));
    }
    facts
}

#[test]
#[ignore = "needs Graphviz"]
fn graphs_have_the_nodes_and_edges_that_graphviz_finds() {
    for mut rng in random::seeded(300) {
        let statements = random_statements(&mut rng, 2);
        // A strict graph has no use for keys.
        let text = match rng.bool() {
            true => format!("strict digraph {{ edge [label=z]; p; {statements} }}")
                .replace("[key=k]", ""),
            false => format!("digraph {{ edge [label=z]; p; {statements} }}"),
        };
        let machine = read(&text);
        let mut facts = BTreeSet::new();
        facts.extend(machine.accepting().map(|state| format!("{} accepts", machine.name(state))));
        for edge in machine.transitions() {
            let (from, to) = (machine.name(edge.from), machine.name(edge.to));
            facts.insert(format!("{from} {} {to}", machine.label_name(edge.label)));
        }
        assert_eq!(facts, facts_from_graphviz(&text), "{text}");
    }
}
