//! Courses: built in, in a file, and set on the start screen.

use crate::support::*;

const TO_DFA: &str = "convert '(a|b)*abb' --to dfa";
const SAVED: &str = "data/fsm-tui/course.toml";

#[test]
fn each_built_in_course_is_its_options() {
    for (course, options, method) in [
        ("default", "", ""),
        ("sipser", "--syntax sipser --construction sipser --names sets", ""),
        ("hopcroft", "--syntax textbook --construction hopcroft --names sets", "--method table"),
        ("dragon", "--construction thompson --names letters --partial", ""),
        ("linz", "--syntax textbook --epsilon λ --names sets", "--method table"),
        ("forlan", "--syntax textbook --epsilon % --read-epsilon %", ""),
        ("important-states", "--closure important --partial", ""),
    ] {
        for (view, method) in [("nfa", ""), ("dfa", ""), ("min", method), ("regex", "")] {
            let trace = format!("trace '(a|ε)b*' --view {view}");
            let by_course = run(&format!("{trace} --course {course}")).ok();
            assert_eq!(by_course, run(&format!("{trace} {options} {method}")).ok(), "{course}");
        }
    }
}

#[test]
fn sipser_shows_a_cup_but_writes_a_bar_and_leaves_a_symbol_alone() {
    let arguments = r"'(a|\|)c' --course sipser";
    assert_says(&screen(&format!("{arguments} --view regex"), "end"), r"(a∪\|)c");
    assert_eq!(run(&format!("convert {arguments} --format regex")).ok().trim(), r"(a|\|)c");
}

#[test]
fn a_flag_beats_a_variable_which_beats_the_course() {
    let first_state = |variables: &[(&str, &str)], flags: &str| {
        let folder = Folder::new().with(SAVED, "version = 1\nnames = \"sets\"\n");
        let mut command =
            folder.command(PROGRAM, &format!("convert a --to dfa --format json {flags}"));
        let machine = Ran::of(command.envs(variables.iter().copied())).ok();
        serde_json::from_str::<serde_json::Value>(&machine).unwrap()["start"].to_string()
    };
    let dragon = ("FSM_TUI_COURSE", "dragon");
    assert_eq!(first_state(&[], ""), r#""{0}""#);
    assert_eq!(first_state(&[dragon], ""), r#""A""#);
    assert_eq!(first_state(&[dragon], "--course default"), r#""D0""#);
    assert_eq!(first_state(&[("FSM_TUI_NAMES", "numbers")], "--course dragon"), r#""D0""#);
    assert_eq!(first_state(&[("FSM_TUI_NAMES", "numbers")], "--names letters"), r#""A""#);
}

#[test]
fn total_undoes_a_partial_course() {
    let without = run("convert ab --to dfa --construction thompson --names letters").ok();
    assert_eq!(run("convert ab --to dfa --course dragon --total").ok(), without);
    assert_ne!(run("convert ab --to dfa --course dragon").ok(), without);
}

#[test]
fn a_version_1_file_sets_every_option() {
    let folder = Folder::new().with("c.toml", include_str!("../fixtures/version-1/course.toml"));
    let options = "--syntax textbook --construction thompson --closure important --names letters \
                   --epsilon λ --read-epsilon e --partial --alphabet abc --let both=a+b --engine dfa";
    for (view, method) in [("run", ""), ("min", "--method table"), ("regex", "--method arden")] {
        let trace = format!("trace '(both+e)c' ac --view {view}");
        let expected = folder.run(&format!("{trace} {options} {method}")).ok();
        assert_eq!(folder.run(&format!("{trace} --course c.toml")).ok(), expected);
    }
    let refused = folder.run("convert 'a^600' --to dfa --course c.toml");
    assert_says(&refused.err, "limit of 500 states");
}

#[test]
fn a_fault_in_a_file_is_refused_with_its_line() {
    for (text, fault) in [
        ("names = \"sets\"", "line 1: a course file needs `version = 1`"),
        ("\nversion = 2\nnew = 1", "line 2: this is version 2"),
        ("version = 1\n\nnaems = \"sets\"", "line 3: there is no key `naems`"),
        ("version = 1\nnames = \"set\"", "line 2: `names` must be numbers, letters or sets"),
        ("version = 1\nnames = [\"sets\"]", "line 2: `names` cannot be a list"),
        ("version = 1\npartial = \"yes\"", "line 2: `partial` must be true or false"),
        ("version = 1\nmax-states = -1", "line 2: `max-states` must be a whole number"),
        ("version = 1\nalphabet = 10", "line 2: `alphabet` must be in quotes"),
        ("version = 1\nread-epsilon = \"eps\"", "line 2: `read-epsilon` must be one character"),
        ("version = 1\nlet = \"x\"", "line 2: --let needs NAME=REGEX"),
        ("version = 1\nnames = sets", "line 2:"),
        ("version = 1\nmethod = \"table\"", "line 2: give a method for each view"),
        ("version = 1\n[method]\nmin = \"arden\"", "line 3: the min view has no method `arden`"),
        ("version = 1\n[method]\nnames = \"sets\"", "line 3: `names` is no view. Move its line"),
        ("version = 1\nmethod.nfa = \"x\"", "line 2: the nfa view's method is set by the key"),
        ("version = 1\n[method]\n\nstar = \"x\"", "line 4: `star` is not a view with a choice"),
    ] {
        let ran = Folder::new().with("c.toml", text).run(&format!("{TO_DFA} --course c.toml"));
        assert_eq!(ran.status, 2, "{text}");
        assert_says(&ran.err, &format!("c.toml: {fault}"));
    }
    assert_says(&run(&format!("{TO_DFA} --course sisper")).err, "The courses are default, sipser");
}

#[test]
fn a_damaged_saved_course_says_how_to_get_past_it() {
    let folder = Folder::new().with(SAVED, "version = 1\nnames = 3");
    assert_says(&folder.run(TO_DFA).err, "--course default skips it");
    folder.run(&format!("{TO_DFA} --course default")).ok();
}

#[test]
fn a_courses_method_gives_way_where_it_cannot_apply() {
    let folder = Folder::new().with("c.toml", "version = 1\nmethod.dfa = \"followpos\"");
    let trace = |source: &str, more: &str| folder.run(&format!("trace {source} --view dfa {more}"));
    assert_eq!(trace("ab", "--course c.toml").ok(), trace("ab", "--method followpos").ok());
    assert_eq!(trace("@n4", "--course c.toml").ok(), trace("@n4", "").ok());
    assert_says(&trace("@n4", "--method followpos").err, "followpos needs a regex");
}

#[test]
fn the_course_screen_previews_what_is_under_the_cursor() {
    insta::assert_snapshot!("course", screen("--size 80x24", "up enter down*4"), "linz");
}

#[test]
fn a_course_that_is_picked_holds_for_the_source_that_is_open() {
    let picked = screen("@n4 --view dfa", "s up enter down*3 enter esc esc end");
    assert_eq!(picked, screen("@n4 --view dfa --course dragon", "end"));
}

#[test]
fn a_regex_that_the_courses_notation_refuses_names_the_course() {
    let folder = Folder::new().with(SAVED, "version = 1\nsyntax = \"textbook\"");
    assert_says(&folder.run("convert ab?").err, "your course sets --syntax textbook");
    assert!(!folder.run("convert ab? --syntax textbook").err.contains("course"));
}

#[test]
fn long_sets_become_letters_before_they_are_merged() {
    for method in ["split", "rounds", "table"] {
        let arguments = format!("'(a+b)*abb' --course hopcroft --method {method}");
        assert_says(&screen(&arguments, "end"), "{A,C}");
        assert_says(&run(&format!("convert {arguments}")).ok(), "{A,C}");
    }
    assert_says(&run("convert @n4 --to min --names sets").ok(), "{{S1,S3}}");
}

#[test]
fn a_script_saves_no_course() {
    let folder = Folder::new();
    folder.screen("", "up enter down enter");
    assert!(!folder.path(SAVED).exists());
}
