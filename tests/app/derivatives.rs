//! The `dfa` view by derivatives.

use serde_json::json;

use crate::support::*;

fn deriving(source: &str) -> String {
    format!("{source} --view dfa --method derivatives")
}

fn answer(source: &str, typed: &str) -> String {
    screen(&deriving(source), &format!("x type:{typed} enter"))
}

fn states(source: &str) -> serde_json::Value {
    let converted = run(&format!("convert {source} --to dfa --method derivatives --format json"));
    serde_json::from_str::<serde_json::Value>(&converted.ok()).unwrap()["states"].take()
}

#[test]
fn a_trace_gives_each_derivative_and_ends_with_the_states() {
    let steps = run(&format!("trace {} --format json", deriving("'a*b' --partial"))).json();
    let moves = steps.iter().filter(|step| step["event"] == "move");
    let derivatives: Vec<_> = moves.map(|step| &step["derivative"]).collect();
    assert_eq!(derivatives, ["a*b", "ε", "∅", "∅"]);
    assert_eq!(steps.last().unwrap()["states"], json!({"D0": "a*b", "D1": "ε"}));
}

#[test]
fn the_working_is_in_the_users_syntax() {
    let shown = screen(&deriving("'(0+1)*1' --syntax textbook"), "right*4");
    assert_says(&shown, "= (∂0(0) + ∂0(1))(0+1)*1 + ∂0(1)");
}

#[test]
fn a_long_regex_goes_by_the_name_of_the_start_within_other_states() {
    let shown = screen(&deriving("'(0|1)*1(0|1)(0|1)(0|1)'"), "] ]");
    assert_says(&shown, "D1 = D0|(0|1)(0|1)(0|1)");
}

#[test]
fn under_names_sets_a_state_is_called_by_its_regex_unless_that_is_long() {
    assert_eq!(states("'(0+1)1' --syntax textbook --names sets"), json!(["(0+1)1", "1", "∅", "ε"]));
    assert_eq!(states("ab --names letters --partial"), json!(["A", "B", "C"]));
    let long = states(&format!("{} --names sets", "a".repeat(41)));
    assert_eq!([&long[0], &long[1]], ["D0", &"a".repeat(40)]);
}

#[test]
fn the_student_chooses_the_state_to_work_on() {
    let source = deriving("'ab|ba'");
    assert_says(&screen(&source, "c"), "[D1 = b] D2 = a");
    assert_says(&screen(&source, "c right enter"), "Take D2 = a from the to-do list");
}

#[test]
fn a_quiz_takes_any_regex_for_the_derivative_or_the_name_of_its_state() {
    for (source, typed) in [
        ("'(a|b)*abb'", "bb|(b|a)*abb"),
        ("'(a|b)*abb'", "(.*a)?bb"),
        ("'a*b'", "d0"),
        ("'a*b' --names letters", "A"),
        ("'ba' --syntax unix", "∅"),
        ("'ba' --syntax textbook", "{}"),
        ("'a|b' --syntax unix", "ε"),
        ("'a[a-z]' --alphabet ab", "a|b"),
        ("'a[a-z]' --alphabet ab", "[a-z]"),
    ] {
        assert_says(&answer(source, typed), "Right.");
    }
    assert_says(&answer("'(a|b)*abb'", "D0"), "Yours does not match \"bb\", and should.");
    // The next free name is no answer, though the new state will have it.
    assert_says(&answer("'(a|b)*abb'", "D1"), "Not yet");
    assert_says(&answer("'a*b' --names letters", "a"), "Yours matches \"a\", and should not.");
}

#[test]
fn a_question_hides_the_working_and_the_new_state() {
    let asked = screen(&deriving("'(a|b)*abb'"), "x");
    assert_says(&asked, "What is the derivative of (a|b)*abb by a?");
    assert!(!asked.contains("|bb") && !asked.contains("∂a"), "{asked}");
}

#[test]
fn a_regex_too_long_to_work_still_has_its_moves() {
    let shown = screen(&deriving(&"ab".repeat(200)), "right*2");
    assert_says(&shown, "D0 is too long for its working to be shown.");
    assert_says(&shown, "∂a(D0) = D1");
}
