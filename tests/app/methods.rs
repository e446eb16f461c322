//! Picking a view's method: by an option, by `m` and from the list.

use crate::support::*;

/// The method that the step bar names.
fn method_after(arguments: &str, keys: &str) -> String {
    let shown = screen(arguments, keys);
    let bar = shown.lines().find(|line| {
        line.contains('●') && line.contains("─ method ") || line.contains("┼ method ")
    });
    bar.unwrap_or_else(|| panic!("{shown}")).split_whitespace().last().unwrap().into()
}

#[test]
fn m_goes_round_the_conventions_and_then_through_the_methods() {
    let min = "@even-bs --view min";
    let met: Vec<String> =
        (1..=5).map(|presses| method_after(min, &format!("m*{presses}"))).collect();
    assert_eq!(met, ["split", "rounds", "table", "brzozowski", "split"]);
    assert_eq!(screen(min, "m*2 end"), screen("@even-bs --method rounds", "end"));
    assert_eq!(method_after("ab --view dfa", "m*4"), "followpos");
}

#[test]
fn m_passes_over_methods_that_cannot_take_the_source() {
    assert_eq!(screen("@n4 --view dfa", "m*4 end"), screen("@n4 --view dfa", "end"));
}

#[test]
fn each_method_remembers_its_step() {
    let regex = "@has-aab --view regex";
    assert_eq!(screen(regex, "right*3 m right m m"), screen(regex, "right*3"));
}

#[test]
fn the_list_picks_a_method_or_says_what_it_needs() {
    assert_eq!(method_after("@even-bs --view min", "M down*2 enter"), "table");
    assert_says(&screen("@n4 --view dfa", "M down enter"), "needs a regex");
    assert_says(&screen("@n4 --view star", "M"), "This view has only one method");
}

#[test]
fn a_method_or_an_order_finds_its_view() {
    for (short, long) in [
        ("trace @even-bs --method table", "trace @even-bs --method table --view min"),
        ("convert @has-aab --order S2", "convert @has-aab --order S2 --to regex"),
        ("trace ab --method thompson", "trace ab --construction thompson --view nfa"),
    ] {
        assert_eq!(run(short).ok(), run(long).ok());
    }
}

#[test]
fn a_method_that_does_not_fit_is_refused() {
    for (arguments, cause) in [
        ("--to min --method arden", "it has split, rounds, table and brzozowski"),
        ("--to star --method arden", "the star view has only one method"),
        ("--method ardne", "no view has a method `ardne`"),
        ("--method derivatives", "derivatives needs a regex"),
        ("--to dfa --order S1", "an order of states is for the regex view"),
    ] {
        let ran = run(&format!("convert @n4 {arguments}"));
        assert_eq!((ran.status, &*ran.out), (2, ""), "{arguments}");
        assert_says(&ran.err, cause);
    }
}

#[test]
fn a_machine_too_large_for_the_table_is_still_converted() {
    let convert = "convert '(a|b)*a(a|b){9}' --to min";
    assert_eq!(run(&format!("{convert} --method table")).ok(), run(convert).ok());
    assert_says(&run("trace '(a|b)*a(a|b){9}' --method table").err, "500");
}
