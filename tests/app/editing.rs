//! Editing, saving and exporting from the stepper.

use crate::support::*;

const ADD_A_MOVE: &str = "e type:\"r a r\"";

fn with_machine() -> Folder {
    Folder::new().with("m.fsm", ENDS_AB)
}

#[test]
fn the_regex_and_the_input_are_edited_in_place() {
    let edited = screen(MAIN, "e ctrl-u type:b+ enter i ctrl-u type:bb enter end");
    assert_eq!(edited, screen("b+ bb", "end"));
    assert_eq!(screen(MAIN, "e type:x esc"), screen(MAIN, ""));
}

#[test]
fn an_edited_machine_is_stepped_and_its_file_is_left_alone_until_saved() {
    let folder = with_machine();
    assert_says(&folder.screen("m.fsm aba", "end"), "REJECT");
    assert_says(&folder.screen("m.fsm aba", &format!("{ADD_A_MOVE} esc end")), "ACCEPT");
    assert_eq!(folder.read("m.fsm"), ENDS_AB);
    folder.screen("m.fsm aba", &format!("{ADD_A_MOVE} ctrl-s"));
    assert_eq!(folder.read("m.fsm"), format!("{ENDS_AB}r a r"));
}

#[test]
fn edits_are_never_lost_without_a_question() {
    for keys in ["esc q", "ctrl-c", "esc r", "backspace*2 esc"] {
        let shown = with_machine().screen("m.fsm ab", &format!("{ADD_A_MOVE} {keys}"));
        assert_says(&shown, "y yes n no");
    }
}

#[test]
fn text_that_is_no_machine_is_not_saved() {
    let folder = with_machine();
    assert_says(&folder.screen("m.fsm ab", "e type:\"r a\" ctrl-s"), "Line 6");
    assert_eq!(folder.read("m.fsm"), ENDS_AB);
}

#[test]
fn a_file_in_another_format_is_saved_under_a_new_name() {
    let original = run("convert @even-bs --format jff").ok();
    let folder = Folder::new().with("m.jff", &original);
    folder.screen("m.jff ab", "e ctrl-s enter");
    assert_eq!(folder.read("m.jff"), original);
    assert_eq!(folder.run("equiv m.fsm @even-bs").ok(), "equal\n");
}

#[test]
fn an_export_is_what_convert_gives_and_replaces_nothing_unasked() {
    let folder = Folder::new().with("out.tex", "old");
    let export = "6 w ctrl-u type:out.tex enter";
    folder.screen("@n4", &format!("{export} n"));
    assert_eq!(folder.read("out.tex"), "old");
    folder.screen("@n4", &format!("{export} y"));
    assert_eq!(folder.read("out.tex"), run("convert @n4 --to min --format tikz").ok());
}

#[test]
fn the_nfa_view_writes_the_split_machine_and_the_run_the_given_one() {
    let folder = Folder::new().with("m.fsm", "start: p\naccept: q\np abc q\n");
    for (view, options) in [("nfa", "--to nfa"), ("run", "")] {
        let keys = format!("w ctrl-u type:{view}.fsm enter");
        folder.screen(&format!("m.fsm --view {view}"), &keys);
        let expected = folder.run(&format!("convert m.fsm {options}")).ok();
        assert_eq!(folder.read(&format!("{view}.fsm")), expected);
    }
}

#[test]
fn the_second_source_is_offered_again_as_it_was_typed() {
    let folder = Folder::new().with("a.txt", ENDS_AB).with("machine", ENDS_AB);
    for second in ["re:a.txt", "file:machine"] {
        let arguments = format!("a --view union --with {second}");
        assert_says(&folder.screen(&arguments, "v enter"), &format!("Union with: {second}"));
        assert_eq!(folder.screen(&arguments, "v enter enter"), folder.screen(&arguments, ""));
    }
}
