//! The regex view's three methods, and the order in which they take the states.

use serde_json::{Value, json};

use crate::support::*;

const MACHINES: [(&str, &str); 4] = [
    ("has-b.fsm", "start: 1\naccept: 2\n1 a 1\n1 b 2\n2 a,b 2"),
    ("cycle.fsm", "start: p\naccept: q\np ε q\nq ε p\nq a q"),
    ("trap.fsm", "start: p\naccept: q\np a q\np b trap\ntrap a,b trap\nq a p"),
    (
        "sets.json",
        r#"{"states": ["{1, 2}", "p,q", "(r,s)"], "alphabet": ["a"], "start": "{1, 2}",
            "accepting": ["(r,s)"],
            "transitions": [["{1, 2}", "a", "p,q"], ["p,q", "a", "(r,s)"]]}"#,
    ),
];

fn folder() -> Folder {
    MACHINES.iter().fold(Folder::new(), |folder, (name, text)| folder.with(name, text))
}

fn trace(arguments: &str) -> String {
    folder().run(&format!("trace {arguments}")).ok()
}

fn order(arguments: &str) -> Value {
    let steps = folder().run(&format!("trace {arguments} --view regex --format json")).json();
    steps.last().unwrap()["order"].clone()
}

#[test]
fn states_go_in_the_order_given_and_then_by_the_rule() {
    assert_eq!(order("@has-aab --order S4,S2,S1,S3"), json!(["S4", "S2", "S1", "S3"]));
    assert_eq!(order("@has-aab")[0], "S3");
    let steps = trace("@has-aab --order S1");
    assert_says(&steps, "Eliminate S1 next, as the given order says");
    assert_eq!(steps.matches("lengthens the labels least").count(), 2);
    assert_eq!(steps.matches("the only old state left").count(), 1);
}

#[test]
fn a_trap_waits_for_its_turn_only_if_the_order_names_it() {
    assert_eq!(order("trap.fsm --order q,trap,p"), json!(["q", "trap", "p"]));
    assert_says(&trace("trap.fsm --order q,trap"), "No path goes through trap, so it goes");
    assert_eq!(order("trap.fsm --order q"), json!(["q", "p"]));
    assert_says(&trace("trap.fsm --order q"), "No accepting path uses state trap");
}

#[test]
fn a_name_in_an_order_may_hold_commas() {
    assert_eq!(order("sets.json --order '(r,s),p,q,{1,2}'"), json!(["(r,s)", "p,q", "{1, 2}"]));
}

#[test]
fn an_unknown_or_repeated_name_is_refused_with_those_there_are() {
    for method in ["elimination", "arden", "kleene"] {
        for (order, fault) in [("S1,S9", "`S9`, which is no state"), ("S2,S1,S2", "`S2` twice")] {
            let ran = run(&format!("convert @has-aab --method {method} --order {order}"));
            assert_eq!(ran.status, 2);
            assert_says(&ran.err, &format!("{fault}: the machine has S1, S2, S3, S4"));
        }
    }
}

#[test]
fn convert_gives_the_regex_that_the_steps_end_in() {
    for method in ["elimination", "arden", "kleene"] {
        let results = ["S1,S2,S3", "S3,S2,S1"].map(|order| {
            let arguments = format!("@ends-c --method {method} --order {order}");
            let regex = run(&format!("convert {arguments}")).ok();
            assert!(trace(&arguments).ends_with(&format!(" {regex}")), "{arguments}: {regex}");
            regex
        });
        assert_ne!(results[0], results[1], "{method}");
    }
}

#[test]
fn a_pick_on_screen_goes_before_the_order_and_is_what_is_written() {
    for (method, asked, says) in [
        ("elimination", "[S2] S3", "Eliminate S3 next, as you chose"),
        ("arden", "[X₂] X₃", "Solve for X₃ next, as you chose"),
    ] {
        let folder = Folder::new();
        let view = format!("@has-aab --method {method} --order S2,S1,S3");
        assert_says(&folder.screen(&view, "c"), asked);
        assert_says(&folder.screen(&view, "c right enter"), says);
        assert_says(&folder.screen(&view, "c right enter ] right"), "as the given order says");
        folder.screen(&view, "c right enter w enter");
        let result = |order| run(&format!("convert @has-aab --method {method} --order {order}"));
        assert_eq!(folder.read("regex.re"), result("S3,S2,S1").ok());
    }
    let picked = screen("@has-aab --view regex", "c left enter end t");
    assert_ne!(picked, screen("@has-aab --view regex", "end t"));
}

#[test]
fn the_worked_equations_are_written_solved_and_substituted() {
    let steps = trace("has-b.fsm --method arden");
    for equation in ["X₁ = aX₁ | bX₂.", "X₂ = (a|b)X₂ | ε.", "X₂ = (a|b)*.", "X₁ = a*b(a|b)*."]
    {
        assert_says(&steps, equation);
    }
    assert!(!steps.contains("least solution"));
    assert_says(&trace("cycle.fsm --method arden"), "This is the least solution");
}

#[test]
fn the_working_shows_a_solution_in_its_place_before_it_is_multiplied_out() {
    let shown = screen("@ends-c --method arden --size 120x36", "right*6");
    assert_says(&shown, "= cX₂ | (a|b)(a|b)*cX₂ | ε");
    assert_says(&trace("trap.fsm --method arden"), "so its term goes: X_p = aX_q.");
}

#[test]
fn a_variable_is_never_a_symbol() {
    assert_says(&trace("X --method arden"), "Y₀ = XY₁");
}

#[test]
fn the_worked_entries_are_shown_raw_and_then_simplified() {
    let shown = |keys| folder().screen("has-b.fsm --method kleene", keys);
    assert_says(&shown("]"), "R(1,1,0) = ε|a");
    assert_says(&shown("] ]"), "R(1,2,1) = b | (ε|a) (ε|a)* b = a*b");
    assert_says(&shown("] ] ]"), "R(1,2,2) = a*b | a*b (ε|a|b)* (ε|a|b) = a*b(a|b)*");
}

#[test]
fn a_click_on_an_entry_goes_to_the_step_that_made_it() {
    let shown = |keys: &str| folder().screen("has-b.fsm --method kleene", keys);
    let table = shown("] ] right");
    let click = table.lines().enumerate().find_map(|(row, line)| {
        Some(format!("click:{},{row}", line[..line.find("a*b")?].chars().count()))
    });
    assert_says(&shown(&format!("] ] right {}", click.unwrap())), "that comes to a*b.");
}

#[test]
fn the_order_numbers_the_states_of_the_tables() {
    let steps = trace("has-b.fsm --method kleene --order 2");
    assert_says(&steps, "in the given order: 2 gets 1 and 1 gets 2");
    assert_says(&steps, "from state 1 (number 2) to state 2 (number 1): R(2,1,0) = b.");
}

#[test]
fn formulas_are_in_the_user_s_notation() {
    assert_says(&trace("has-b.fsm --method arden --syntax textbook"), "X₂ = (a+b)X₂ + ε.");
    assert_says(&trace("has-b.fsm --method arden --ascii"), "X2 = (a|b)X2 | eps.");
    assert_says(&trace("has-b.fsm --method kleene --syntax textbook"), "= b + (ε+a) (ε+a)* b.");
}

#[test]
fn too_many_states_for_the_tables_are_refused_with_the_limit() {
    let ran = run("convert 'a{70}' --method kleene");
    assert_eq!(ran.status, 2);
    assert_says(&ran.err, "the limit is 60 states");
}
