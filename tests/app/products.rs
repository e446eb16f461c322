//! Products on screen: the union by pairs, the names of pairs, and the choice among them.

use crate::support::*;

const UNION: &str = "@even-bs --with @has-aab --view union --method product";

#[test]
fn a_union_is_an_nfa_unless_pairs_are_asked_for() {
    let union = "convert @even-bs --to union --with @has-aab";
    let folder = Folder::new();
    folder.run(&format!("{union} -o nfa.fsm")).ok();
    folder.run(&format!("{union} --method product -o dfa.fsm")).ok();
    assert!(folder.read("nfa.fsm").contains(" ε "));
    assert!(folder.read("dfa.fsm").contains("# P1 = (S1, S2)\n"));
    folder.run("equiv nfa.fsm dfa.fsm").ok();
}

#[test]
fn the_screen_and_the_file_give_a_pair_the_same_name() {
    let product = "@n4 --with @even-bs";
    for (names, name) in [("numbers", "P1"), ("letters", "B"), ("sets", "({S2},S2)")] {
        let shown = screen(&format!("{product} --view difference --names {names}"), "right*3");
        assert_says(&shown, &format!("That is a new pair, {name}."));
        let written = run(&format!("convert {product} --to difference --names {names}")).ok();
        let states = written.lines().nth(1).unwrap();
        assert_eq!(states.split(' ').nth(2).unwrap().trim_matches('"'), name);
    }
}

#[test]
fn the_student_chooses_the_next_pair_and_the_file_follows() {
    assert_says(&screen(UNION, "c"), "Which pair is worked on next? [P1 = (S1, S2)] P2 = (S2, S1)");
    assert_says(&screen(UNION, "c right enter"), "Take P2 = (S2, S1) from the to-do list");
    let folder = Folder::new();
    folder.screen(UNION, "c right enter w enter");
    assert!(folder.read("union.fsm").contains("# P3 = (S2, S2)\n"));
    assert_says(&screen("@even-bs --with @has-aab --view equiv", "c"), "nothing to choose");
}

#[test]
fn out_of_order_a_string_is_not_said_to_be_the_shortest() {
    assert_says(
        &screen(UNION, "c right enter ]"),
        "P1 = (S1, S2) from the to-do list. The shortest",
    );
    assert_says(
        &screen(UNION, "c right enter ] ]"),
        "P3 = (S2, S2) from the to-do list. One string",
    );
}

#[test]
fn a_small_screen_shows_each_pair_whole_and_none_as_accepting_that_is_not() {
    let small =
        |arguments: &str| run(&format!("screen {arguments} --keys right*8 --size 80x24")).ok();
    assert_says(&small(UNION), "P2 (S2, S1)");
    let named = small(&format!("{UNION} --names sets"));
    assert!(named.contains("●S2,S1") && !named.contains("))"), "{named}");
}

/// The quiz on the step that comes after so many.
fn answered(arguments: &str, steps: usize, answer: &str) -> String {
    screen(arguments, &format!("right*{steps} x type:{answer} enter"))
}

#[test]
fn the_quiz_takes_any_waiting_pair_by_its_name_or_its_halves() {
    for (names, answer) in
        [("numbers", "p2"), ("letters", "B"), ("sets", "(S2,S1)"), ("letters", "s1,s2")]
    {
        assert_says(&answered(&format!("{UNION} --names {names}"), 3, answer), "Right.");
    }
    assert_says(&answered(UNION, 3, "(S1,S1)"), "P0 is done");
    assert_says(&answered(UNION, 3, "(S4,S4)"), "Name a pair that has been found so far");
}

#[test]
fn where_one_machine_goes_may_be_answered_with_the_pair() {
    assert_says(&answered(UNION, 1, "(S1,S2)"), "Second machine");
    assert_says(&answered(UNION, 1, "P0"), "Second machine");
    assert_says(&answered(UNION, 1, "(S2,S1)"), "S2 does not belong");
}

#[test]
fn states_that_are_named_as_pairs_or_sets_are_typed_as_they_are_shown() {
    let machine = "start: s\naccept: s\ns a \"(p,q)\"\ns a \"{1,2}\"\ns a \"({1,2},∅)\"\n";
    let folder = Folder::new().with("m.fsm", machine);
    let shown = folder.screen("m.fsm --view dfa", "x type:{(p,q),{2,1},({1,2},∅)} enter");
    assert_says(&shown, "Does it accept?");
}

#[test]
fn pairs_of_numbers_survive_a_spreadsheet_s_file() {
    let folder = Folder::new().with("m.fsm", "start: 1\naccept: 2\n1 a 2\n2 a 1\n");
    folder.run("convert m.fsm --to intersect --with m.fsm --names sets -o p.csv").ok();
    assert!(folder.run("convert p.csv").ok().contains(r#""(1,1)" a "(2,2)""#));
}
