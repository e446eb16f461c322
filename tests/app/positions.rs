//! The annotated tree, and the two machines that are read off it: Glushkov's and the followpos DFA.

use std::collections::BTreeSet;

use serde_json::json;

use crate::support::*;

const FOLLOWPOS: &str = "--view dfa --method followpos";
const GLUSHKOV: &str = "--view nfa --construction glushkov";

fn sentences(arguments: &str) -> String {
    run(&format!("trace {arguments}")).ok()
}

#[test]
fn a_json_trace_names_its_events_and_ends_with_the_follow_sets() {
    let trace = |view| run(&format!("trace 'a*b' {view} --format json")).json();
    for (view, own_events, table) in [
        (FOLLOWPOS, "first-state visit share move", json!({"1": [1, 2], "2": [3], "3": []})),
        (GLUSHKOV, "piece", json!({"1": [1, 2], "2": []})),
    ] {
        let steps = trace(view);
        let found: BTreeSet<_> = steps.iter().map(|step| step["event"].as_str().unwrap()).collect();
        let shared = ["start", "number", "annotate", "follow", "done"];
        assert_eq!(found, own_events.split(' ').chain(shared).collect());
        assert_eq!(steps.last().unwrap()["followpos"], table);
    }
}

#[test]
fn a_small_screen_has_the_whole_tree_and_then_whole_sets() {
    let arguments = format!("'(a|b)*abb' {FOLLOWPOS} --size 80x24");
    let annotated = screen(&arguments, "] ]");
    for node in ["{1 2 3} cat {6}", "{1 2} star {1 2} nullable", "{1} a₁ {1}", "{6} #₆ {6}"] {
        assert_says(&annotated, node);
    }
    assert_says(&screen(&arguments, "end"), "*D3 {1 2 3 6} D1 D0");
}

#[test]
fn each_copy_of_a_count_or_a_name_has_its_own_positions() {
    assert_says(&sentences(&format!("'(ab){{2}}c+' {GLUSHKOV}")), "a₁b₂(a₃b₄)c₅+");
    let named = sentences(&format!("'bit x bit' --let 'bit=0|1' {GLUSHKOV}"));
    assert_says(&named, "(0₁|1₂)x₃(0₄|1₅)");
    assert_says(&sentences(&format!("01 {FOLLOWPOS} --ascii")), "0_1 1_2 #_3");
}

#[test]
fn a_hash_of_the_users_own_does_not_look_like_the_end_mark() {
    assert_says(&sentences(&format!("'re:a#' {FOLLOWPOS}")), "a₁#₂<end>₃");
}

#[test]
fn a_partial_dfa_counts_the_states_that_it_keeps() {
    let arguments = "'a|bc∅' --method followpos --partial";
    let said = sentences(&format!("{arguments} --view dfa"));
    assert_says(&said, "the DFA has 2 states. 1 set that can never accept is left out.");
    let written = run(&format!("convert {arguments} --to dfa --format json")).ok();
    let written: serde_json::Value = serde_json::from_str(&written).unwrap();
    assert_eq!(written["states"], json!(["D0", "D1"]));
}

#[test]
fn the_set_that_is_chosen_is_visited_next() {
    let arguments = format!("'aa|bb' {FOLLOWPOS} --names letters");
    assert_says(&screen(&arguments, "c"), "[B = {2}] C = {4}");
    assert_says(&screen(&arguments, "c right enter"), "Take C = {4} from the to-do list");
}

#[test]
fn the_quiz_takes_a_set_however_it_is_written() {
    let arguments = format!("'(a|b)*abb' {FOLLOWPOS}");
    // The question is where D0 goes on b, which is back to itself.
    let answered =
        |answer: &str| screen(&arguments, &format!("right*22 x type:\"{answer}\" enter"));
    for right in ["1 2 3", "{3,2,1}", "a1 b₂ a_3", "d0"] {
        assert_says(&answered(right), "Right");
    }
    assert_says(&answered("1 2"), "3 is missing");
    assert_says(&answered("D1"), "4 does not belong");
    assert_says(&answered("1 2 7"), "There is no position 7");
}

#[test]
fn followpos_says_that_it_needs_a_regex() {
    let refused = run("convert @n4 --to dfa --method followpos");
    assert_eq!(refused.status, 2);
    assert_says(&refused.err, "followpos needs a regex");
}
