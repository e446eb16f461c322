//! What the run view shows of why: the regex, the path, and how far a rejected input got.

use crate::support::*;

const ENGINES: [&str; 3] = ["parallel", "backtrack", "dfa"];
const TURNSTILE: &str = "start: Locked\naccept: Open\nLocked coin Open\nOpen push Locked\n";

/// A row of the screen, with what is reversed in «».
fn with_lights(folder: &Folder, arguments: &str, keys: &str) -> Vec<String> {
    let ansi = folder.screen(&format!("{arguments} --format ansi --size 160x50"), keys);
    let mut rows = Vec::new();
    for line in ansi.lines() {
        let mut row = String::new();
        for run in line.split("\x1b[") {
            let (style, text) =
                run.split_once('m').filter(|_| run.starts_with('0')).unwrap_or(("", run));
            row += &if style.split(';').any(|code| code == "7") {
                format!("«{text}»")
            } else {
                text.into()
            };
        }
        rows.push(row.replace("»«", ""));
    }
    rows
}

#[test]
fn the_regex_lights_the_symbols_that_are_waited_for() {
    for construction in ["compact", "sipser", "thompson", "hopcroft"] {
        for (engine, keys, lit) in [
            ("parallel", "]", "(«a»|«b»)*«a»b?c"),
            ("parallel", "] ]", "(«a»|«b»)*«ab»?«c»"),
            ("dfa", "]", "(«a»|«b»)*«ab»?«c»"),
            ("dfa", "] ]", "(«a»|«b»)*«a»b?«c»"),
            ("backtrack", "end", "(a|b)*ab?c «end»"),
        ] {
            let arguments = format!("{MAIN} --engine {engine} --construction {construction}");
            let rows = with_lights(&Folder::new(), &arguments, keys);
            assert!(rows[2].contains(lit), "{arguments}, {keys}: {}", rows[2]);
        }
    }
}

#[test]
fn under_glushkov_the_regex_lights_the_symbols_just_read() {
    for (arguments, keys, lit) in [
        ("'(a|b)*abb' abb", "home", "«start» (a|b)*abb"),
        ("'(a|b)*abb' abb", "]", "start («a»|b)*«a»bb"),
        ("'(a|b)*abb' abb", "end", "start (a|«b»)*ab«b» «end»"),
        ("a a", "home", "«start» a"),
        ("'x[0-9]{3}y' x12", "end", "x«[0-9]»{3}y"),
    ] {
        let arguments = format!("{arguments} --construction glushkov");
        let rows = with_lights(&Folder::new(), &arguments, keys);
        assert!(rows[2].contains(lit), "{arguments}, {keys}: {}", rows[2]);
    }
}

#[test]
fn each_copy_of_a_repeat_lights_the_one_symbol() {
    let rows = with_lights(&Folder::new(), "'x[0-9]{3}y' x12", "end");
    assert!(rows[2].contains("x«[0-9]»{3}y"), "{}", rows[2]);
}

#[test]
fn the_accepting_path_is_lit_in_the_table_under_every_engine() {
    let folder = Folder::new().with("m.fsm", "start: p\naccept: r\np a q\np b p\nq b r\nq a p\n");
    for engine in ENGINES {
        let shown = folder.screen(&format!("m.fsm ab --engine {engine}"), "end");
        assert_says(&shown, "→p [q] p");
        assert_says(&shown, "q p [r]");
        assert_says(&shown, "(p) a→ (q) b→ (r).");
        assert!(shown.contains('┃') && shown.contains("━"), "{shown}");
    }
}

#[test]
fn every_engine_says_how_far_a_rejected_input_got() {
    let trap = "start: p\naccept: q\np a q\np b t\nq a,b t\nt a,b t\n";
    let folder = Folder::new().with("trap.fsm", trap);
    for engine in ENGINES {
        for (arguments, words) in [
            ("'ab(c|d)e' abe", "as far as \"ab\", where c or d could have come next, but not e."),
            ("'ab(c|d)e' ab", "The input stops too soon: c or d could have come next."),
            ("'ab*' ba", "The input goes wrong at once: only a could have come first, but not b."),
            ("'ab*' abx", "\"ab\", where the end or b could have come next, but not x."),
            ("'a(b∅|c)' ab", "where only c could have come next, but not b."),
            (
                "trap.fsm abab",
                "as far as \"a\", where only the end could have come next, but not b.",
            ),
            ("'[a-z]+\\.(com|org)' ab", "one of [.a-z] could have come next."),
            ("'a.*b' axx", "any symbol could have come next."),
            ("ab bz", "but not b. Further on, z is not in the alphabet"),
            ("'a∅' a", "No string at all is accepted."),
        ] {
            assert_says(&folder.run(&format!("trace {arguments} --engine {engine}")).ok(), words);
        }
    }
}

#[test]
fn a_deterministic_machine_is_told_without_sets() {
    for engine in ENGINES {
        let trace = run(&format!("trace @even-bs ab --engine {engine}")).ok();
        assert_says(&trace, "Read b: S1 b→ S2.");
        assert!(!trace.contains('{'), "{trace}");
    }
}

#[test]
fn states_that_look_like_symbols_are_bracketed_in_a_path() {
    assert_says(&run("trace '10' 10").ok(), "The path: (0) 1→ (1) 0→ (2).");
}

#[test]
fn the_unfolded_tree_has_a_branch_for_each_move() {
    let arguments = "'a?b' b --engine backtrack --size 60x20";
    insta::assert_snapshot!("unfolded", screen(arguments, "u end tab*5 z"));
    assert_eq!(screen(arguments, "u end u"), screen(arguments, "end"));
}

#[test]
fn a_word_stays_one_edge_and_lights_symbol_by_symbol() {
    let folder = Folder::new().with("m.fsm", TURNSTILE);
    for engine in ENGINES {
        let arguments = format!("m.fsm coin --engine {engine}");
        for (keys, lit) in [("right", "«c»oin"), ("right*3", "«coi»n"), ("right*4", "«coin»")]
        {
            let rows = with_lights(&folder, &arguments, keys).join("\n");
            assert!(rows.contains(lit) && !rows.contains("Locked1"), "{rows}");
        }
        assert_says(&folder.screen(&arguments, "end"), "Locked coin→ Open.");
        assert_says(&folder.screen(&arguments, "u right"), "Locked c→ Locked1");
    }
}

#[test]
fn a_click_on_a_symbol_goes_to_the_step_that_reads_it() {
    for engine in ENGINES {
        let arguments = format!("'x*yz' xxyz --engine {engine}");
        let first = screen(&arguments, "");
        let (row, line) =
            first.lines().enumerate().find(|(_, line)| line.contains("x   x   y")).unwrap();
        let column = line.chars().position(|c| c == 'y').unwrap();
        assert_says(&screen(&arguments, &format!("click:{column},{row}")), "Read y");
    }
}

#[test]
fn a_search_that_fails_ends_on_the_path_that_got_furthest() {
    let folder =
        Folder::new().with("m.fsm", "start: p\naccept: r\np a far\np a near\nfar b q\nq c r\n");
    let shown = folder.screen("m.fsm abb --engine backtrack", "end");
    assert!(shown.contains("✗q") && !shown.contains("✗near"), "{shown}");
}

#[test]
fn two_words_that_start_alike_are_told_apart() {
    let folder = Folder::new().with("m.fsm", "start: p\naccept: q\np ab q\np ac q\n");
    assert_says(&folder.screen("m.fsm ab", "right"), "{a▸b a▸c}");
    assert_says(&folder.screen("m.fsm ab", "right*2"), "The edge \"ac\" from p has no move on b");
}

#[test]
fn the_quiz_of_the_dfa_engine_shows_the_table_that_its_hint_speaks_of() {
    assert_says(&screen("@n4 baba --engine dfa", "x tab"), "S2 S2 S3 S3 -");
}
