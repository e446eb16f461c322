//! What scripts may rely on: the events of a trace, and the fields of every JSON object.
//!
//! A release may add to these lists. It may not take a name away or change a field's type.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::support::*;

/// Arguments for `trace`, and the events that they give.
const EVENTS: [(&str, &str); 21] = [
    ("'(a*)*b?' ab", "start epsilon merge closed read done"),
    ("'(a*)*b|ac' ac --engine backtrack", "start epsilon read cut dead-end back accept done"),
    ("@n4 ba --engine dfa", "start read done"),
    ("'a+' --view parse", "start node expand done"),
    ("'a*' --view nfa", "start piece done"),
    ("@word-labels --view nfa", "start split done"),
    ("'a*' --view no-epsilon", "start row add-move accepting drop-epsilon unreachable done"),
    ("@n4 --view dfa", "start visit share move done"),
    ("@two-branches --view min", "start unreachable dead groups split stable merge done"),
    ("@has-aab --view regex", "start prepare pick bypass remove done"),
    ("'a*' aa --view race", "length done"),
    ("@n4 --view powerset", "start subset start-state accepting move reached unreachable done"),
    ("ab --view complement", "start new-state add-move accepting done"),
    ("'a|b*' --view reverse --construction sipser", REVERSE_EVENTS),
    ("a --view star", "start new-state start-state accepting add-move done"),
    ("a --view union --with b", "start new-state start-state add-move done"),
    ("a --view concat --with b", "start add-move accepting done"),
    ("a --view intersect --with b", "start visit move done"),
    ("a --view difference --with b", "start visit move done"),
    ("a --view equiv --with b", "start visit move done"),
    ("'a+b+' --view pump", "start read meet done"),
];
const REVERSE_EVENTS: &str = "start new-state accepting add-move turn start-state done";

fn trace(arguments: &str) -> Vec<Value> {
    run(&format!("trace {arguments} --format json")).json()
}

#[track_caller]
fn assert_has_fields(found: &Value, expected: Value) {
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(found.get(field), Some(value), "`{field}` in {found}");
    }
}

#[test]
fn each_trace_keeps_its_event_names() {
    for (arguments, expected) in EVENTS {
        let steps = trace(arguments);
        let found: BTreeSet<_> = steps.iter().map(|step| step["event"].as_str().unwrap()).collect();
        assert_eq!(found, expected.split(' ').collect(), "{arguments}");
    }
}

#[test]
fn every_line_of_a_trace_has_its_number_and_a_text_and_the_last_is_done() {
    for (arguments, _) in EVENTS {
        let steps = trace(arguments);
        for (number, step) in steps.iter().enumerate() {
            assert_eq!(step["step"], number, "{arguments}");
            assert!(!step["text"].as_str().unwrap().is_empty(), "{arguments}");
        }
        assert_eq!(steps.last().unwrap()["event"], "done", "{arguments}");
    }
}

#[test]
fn every_line_of_a_run_has_its_position_and_states() {
    for engine in ["parallel", "backtrack", "dfa"] {
        let steps = trace(&format!("@even-bs bb --engine {engine}"));
        assert_has_fields(&steps[0], json!({"position": 0, "states": ["S1"]}));
        assert_has_fields(&steps[1], json!({"position": 1, "states": ["S2"]}));
        let last = json!({"position": 2, "states": ["S3"], "verdict": "accept"});
        assert_has_fields(steps.last().unwrap(), last);

        let rejected = trace(&format!("@even-bs b --engine {engine}"));
        assert_has_fields(rejected.last().unwrap(), json!({"verdict": "reject"}));
    }
}

#[test]
fn the_last_line_of_a_trace_has_its_views_result() {
    let different = json!({"equal": false, "counterexample": "b", "accepted_by": "second"});
    let race = json!({
        "length": 2, "cut_off": false, "backtrack": 5, "parallel": 4, "dfa": 4, "dfa_build": 4
    });
    for (arguments, fields) in [
        ("'a*' --view equiv --with 'a*b?'", different),
        ("'a*' --view equiv --with '(a*)*'", json!({"equal": true})),
        ("'a+b+' --view pump", json!({"counterexample": "aab", "verdict": "accept"})),
        ("aa aa --view race", race),
    ] {
        assert_has_fields(trace(arguments).last().unwrap(), fields);
    }
}

#[test]
fn info_keeps_its_fields() {
    let expected = json!({
        "kind": "nfa", "deterministic": true, "states": 3, "transitions": 2,
        "alphabet": ["a", "b"], "start": "0", "accept": ["2"], "empty": false, "finite": true,
        "shortest_accepted": "ab", "shortest_rejected": "",
    });
    assert_has_fields(&run("info ab --format json").json()[0], expected);
    assert_has_fields(&run("info ∅ --format json").json()[0], json!({"shortest_accepted": null}));
}

#[test]
fn equiv_keeps_its_fields() {
    assert_has_fields(&run("equiv a a --format json").json()[0], json!({"equal": true}));
    let different = json!({"equal": false, "counterexample": "a", "accepted_by": "first"});
    assert_has_fields(&run("equiv a b --format json").json()[0], different);
}

#[test]
fn grade_keeps_its_fields() {
    let folder = Folder::new()
        .with("a.re", "ab")
        .with("b.fsm", "start: p\naccept: q\np a+b q\n")
        .with("c.jff", "<structure>");
    let rows = folder.run("grade ab a.re b.fsm c.jff --format json").json();
    assert_has_fields(&rows[0], json!({"file": "a.re", "verdict": "correct"}));
    assert_has_fields(&rows[1], json!({"verdict": "wrong", "counterexample": "ab"}));
    assert!(rows[1]["reason"].is_string() && rows[1]["warnings"][0].is_string());
    assert_has_fields(&rows[2], json!({"verdict": "unreadable"}));
    assert!(rows[2]["reason"].is_string());
}
