//! The mouse, the step bar, the list of steps, and pointing at a state.

use crate::support::*;

/// A click on the last place at which this text starts, after these keys.
fn click_on(arguments: &str, keys: &str, text: &str) -> String {
    let shown = screen(arguments, keys);
    let rows: Vec<&str> = shown.lines().collect();
    let row = rows.iter().rposition(|row| row.contains(text)).expect(&shown);
    let column = rows[row][..rows[row].rfind(text).unwrap()].chars().count();
    screen(arguments, &format!("{keys} click:{column},{row}"))
}

#[test]
fn a_click_on_a_tab_a_hint_or_a_row_does_what_its_key_does() {
    assert_eq!(click_on(MAIN, "", "6 Min"), screen(MAIN, "6"));
    assert_eq!(click_on(MAIN, "", "m engine"), screen(MAIN, "m"));
    assert_eq!(click_on(MAIN, "v", "Reverse"), screen(MAIN, "v down*10 enter"));
    assert_eq!(click_on(MAIN, "x", "Tab hint"), screen(MAIN, "x tab"));
}

#[test]
fn a_click_on_a_tab_is_not_typed_into_a_prompt() {
    assert_eq!(click_on(MAIN, "e", "6 Min"), screen(MAIN, "e"));
}

#[test]
fn a_click_on_the_bar_goes_to_that_step() {
    assert_eq!(click_on(MAIN, "", "┼"), screen(MAIN, "end"));
    assert_eq!(click_on(MAIN, "] ] right", "╋"), screen(MAIN, "] ]"));
}

#[test]
fn a_click_on_a_node_of_a_parse_tree_goes_to_its_step() {
    let arguments = "'(a|b)*c' --view nfa";
    assert_says(&click_on(arguments, "", "Star"), "For (a|b)*:");
}

#[test]
fn the_list_of_steps_stops_at_the_step_on_show_and_goes_to_any() {
    let list = screen(MAIN, "right*3 S");
    assert_says(&list, "▶ 3");
    assert!(!list.contains(" 4  "), "{list}");
    assert_eq!(screen(MAIN, "right*3 S up up enter"), screen(MAIN, "right"));
    assert_eq!(click_on(MAIN, "right*3 S", "2  State"), screen(MAIN, "right*2"));
}

#[test]
fn pointing_says_what_a_state_stands_for_and_what_reaches_it() {
    let subsets = "@n4 --view dfa";
    assert_says(
        &click_on(subsets, "end", "D4 {"),
        "D4 stands for {S1 S2 S3} and accepts. The shortest string that reaches it is \"baa\".",
    );
    assert_says(&screen(subsets, "n"), "S1 is the start and accepts. The shortest string");
    assert_says(&screen(subsets, "N"), "D0 stands for {S1 S3}, is the start and accepts.");
    assert_eq!(screen(subsets, "n n esc"), screen(subsets, ""));
    assert_eq!(screen(subsets, "n right"), screen(subsets, "right"));
}

#[test]
fn the_shortest_string_counts_symbols_and_not_moves() {
    let machine = "start: p\naccept: r\np aaa r\np ε q\nq b s\ns b r\nlost a r\n";
    let folder = Folder::new().with("m.fsm", machine);
    assert_says(
        &folder.screen("m.fsm", "n n"),
        "r accepts. The shortest string that reaches it is \"bb\"",
    );
    assert_says(&folder.screen("m.fsm", "n*5"), "lost does not accept. No string reaches it.");
}

#[test]
fn an_input_is_run_as_it_is_typed_and_esc_takes_it_back() {
    assert_says(&screen(MAIN, "i ctrl-u type:ac"), "Input: ac ACCEPT.");
    assert_says(&screen(MAIN, "i ctrl-u type:acc"), "Input: acc REJECT.");
    assert_eq!(screen(MAIN, "5 right i type:c esc"), screen(MAIN, "5 right"));
    assert_eq!(screen(MAIN, "i ctrl-u type:ac enter"), screen("'(a|b)*ab?c' ac", ""));
}

#[test]
fn the_help_fits_a_small_screen_and_leaves_out_keys_of_no_use() {
    let help = screen(&format!("{MAIN} --engine backtrack --size 80x24"), "?");
    assert!(help.contains("whole tree") && !help.contains("more ▼"), "{help}");
    assert!(!screen(MAIN, "2 ?").contains("next method"));
}
