//! A file's own arrangement of its states, in every kind of picture.

use fsm_engine::format::{self, Format};
use fsm_engine::language::Rewiring;
use fsm_engine::layout::{Diagram, Effort, Form, Graph, Look, Owner};
use fsm_engine::{Algorithm, Automaton, CharClass};

use crate::diagrams::assert_reads_back;
use crate::random;
use crate::reference::{json, read};

/// The start is on the right, and the second and third states are nearly in one column.
const CORNER: [(&str, &str); 3] = [("400.0", "90.0"), ("101.25", "100.0"), ("110.0", "300.0")];

/// A ring of states, each leading to the next on this label.
fn ring(places: &[(impl ToString, impl ToString)], label: &str) -> Automaton {
    let mut body = String::new();
    for (id, (x, y)) in places.iter().enumerate() {
        let marks = if id == 0 { "<initial/><final/>" } else { "" };
        let (x, y, next) = (x.to_string(), y.to_string(), (id + 1) % places.len());
        body += &format!(r#"<state id="{id}"><x>{x}</x><y>{y}</y>{marks}</state>"#);
        body += &format!("<transition><from>{id}</from><to>{next}</to>");
        body += &format!("<read>{label}</read></transition>");
    }
    read(&format!("<structure><type>fa</type><automaton>{body}</automaton></structure>"))
}

fn numbers_after(text: &str, opening: &str) -> Vec<f64> {
    let number = |rest: &str| rest.split(['<', '"']).next().unwrap().parse().unwrap();
    text.split(opening).skip(1).map(number).collect()
}

fn written(machine: &Automaton, format: Format, openings: [&str; 2]) -> Vec<(f64, f64)> {
    let text = format::write(machine, format).unwrap();
    let [xs, ys] = openings.map(|opening| numbers_after(&text, opening));
    xs.into_iter().zip(ys).collect()
}

fn in_jflap(machine: &Automaton) -> Vec<(f64, f64)> {
    written(machine, Format::Jflap, ["<x>", "<y>"])
}

/// An accepting state's two circles count as one.
fn in_svg(machine: &Automaton) -> Vec<(f64, f64)> {
    let mut centres = written(machine, Format::Svg, ["cx=\"", "cy=\""]);
    centres.dedup();
    centres
}

/// The cell of a one-letter name in each node.
fn in_cells(machine: &Automaton, form: Form) -> Vec<(usize, usize)> {
    let diagram = Diagram::with(&Graph::of(machine).unwrap(), form, Effort::Thorough).unwrap();
    let marks = diagram.paint(&vec![Some(Look::new("n")); machine.state_count()], &[]);
    let cell = |node| marks.iter().find(|m| m.owner == Owner::Name(node) && m.glyph == 'n');
    (0..machine.state_count()).map(|node| cell(node).map(|m| (m.x, m.y)).unwrap()).collect()
}

fn assert_is_corner(machine: &Automaton) {
    for form in [Form::Large, Form::Compact] {
        let [start, corner, under] = in_cells(machine, form)[..] else { panic!() };
        assert!(start.0 > corner.0 && start.1 == corner.1);
        assert!(under.1 > corner.1 && under.0.abs_diff(corner.0) <= 1);
    }
}

#[test]
fn cells_keep_the_arrangement_of_each_kind_of_file() {
    assert_is_corner(&ring(&CORNER, "a"));
    for [p, q, r] in [["3,2!", "0,2.1!", "0,0!"], ["300,200", "20,205", "25,18"]] {
        assert_is_corner(&read(&format!(
            r#"digraph {{ p [pos="{p}" root=true]; q [pos="{q}"]; r [pos="{r}"];
               p -> q -> r [label=a] }}"#
        )));
    }

    let state = |id| format!("<state><name>s{id}</name><id>{id}</id></state>");
    let mut points = String::new();
    for (id, (x, y)) in CORNER.iter().enumerate() {
        points += &format!("<state_point><state>{id}</state>");
        points += &format!("<point><x>{x}</x><y>{y}</y></point></state_point>");
    }
    let [first, second, third] = [0, 1, 2].map(state);
    assert_is_corner(&read(&format!(
        r#"<structure type="transition_graph"><structure type="fsa">
           <structure type="state_set">{first}{second}{third}</structure>
           <structure type="start_state">{first}</structure></structure>
           <state_point_map>{points}</state_point_map></structure>"#
    )));
}

#[test]
fn jflap_output_is_exact_and_svg_is_to_scale() {
    let machine = ring(&CORNER, "a");
    assert_eq!(in_jflap(&machine), [(400.0, 90.0), (101.25, 100.0), (110.0, 300.0)]);
    let [a, b, c] = in_svg(&ring(&[(30, 10), (10, 10), (10, 50)], "a"))[..] else { panic!() };
    assert!(a.0 - b.0 > 40.0, "the circles touch");
    assert!((c.1 - b.1 - 2.0 * (a.0 - b.0)).abs() < 0.5);
}

#[test]
fn positions_last_while_the_states_do() {
    let machine = ring(&CORNER, "a");
    let results = [
        machine.with_alphabet(&CharClass::any()).unwrap(),
        Rewiring::complement(&machine, Default::default()).unwrap().finish().unwrap(),
        Rewiring::reverse(&machine).unwrap().finish().unwrap(),
        ring(&CORNER, "abc").without_words().unwrap(),
    ];
    for result in results {
        assert_eq!(in_jflap(&result)[..3], in_jflap(&machine));
        assert_reads_back(&result);
    }
}

#[test]
fn positions_that_make_no_sense_are_dropped() {
    let plain = ring(&[("", ""); 3], "a");
    assert_eq!(json(&plain), json(&ring(&CORNER, "a")));
    for bad in [("", "1"), ("left", "1"), ("NaN", "1"), ("1", "inf"), ("1e300", "1"), CORNER[0]] {
        let machine = ring(&[CORNER[0], CORNER[1], bad], "a");
        assert_eq!(in_jflap(&machine), in_jflap(&plain), "{bad:?}");
    }
}

#[test]
fn no_arrangement_makes_states_overlap() {
    for mut rng in random::seeded(150) {
        let spread = rng.choice([3, 40, 600, 900_000]).unwrap();
        let count = rng.usize(1..8);
        let places: Vec<_> =
            (0..count).map(|_| (rng.i32(-spread..spread), rng.i32(0..spread))).collect();
        let machine = ring(&places, rng.choice(["a", "ab"]).unwrap()).without_words().unwrap();
        assert_reads_back(&machine);
        let centres = in_svg(&machine);
        assert_eq!(centres.len(), machine.state_count());
        for (index, a) in centres.iter().enumerate() {
            assert!(centres[..index].iter().all(|b| (a.0 - b.0).hypot(a.1 - b.1) > 40.0));
        }
    }
}
