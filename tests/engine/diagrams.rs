//! Diagrams are read back from their characters alone, as an eye would follow them.

use std::collections::{BTreeMap, BTreeSet};

use fsm_engine::convert::RegexToNfa;
use fsm_engine::layout::{Diagram, Effort, Form, Graph, Look, Mark, Owner};
use fsm_engine::{Algorithm, Automaton, Error, Limit, StateId};
use unicode_width::UnicodeWidthChar;

use crate::random;
use crate::reference::{CONSTRUCTIONS, nfa, read};

type Point = (i32, i32);
const RIGHT: Point = (1, 0);
const DOWN: Point = (0, 1);
const LEFT: Point = (-1, 0);
const UP: Point = (0, -1);
/// The second cell of a wide character.
const COVERED: char = '\0';
const FORMS: [Form; 2] = [Form::Large, Form::Compact];

struct Picture {
    cells: BTreeMap<Point, char>,
    /// The name of the box that each border cell belongs to.
    borders: BTreeMap<Point, String>,
    /// Cells that have been accounted for.
    used: BTreeSet<Point>,
}

fn step((x, y): Point, (across, down): Point) -> Point {
    (x + across, y + down)
}

fn is_text(c: char) -> bool {
    !" ()".contains(c) && !('\u{2500}'..='\u{25FF}').contains(&c)
}

impl Picture {
    fn at(&self, point: Point) -> char {
        self.cells.get(&point).copied().unwrap_or(' ')
    }

    fn new(text: &str) -> Self {
        let mut cells = BTreeMap::new();
        for (y, line) in (0..).zip(text.lines()) {
            let row = line.chars().flat_map(|c| [c, COVERED].into_iter().take(c.width().unwrap()));
            for (x, c) in (0..).zip(row) {
                cells.insert((x, y), c);
            }
        }
        Picture { cells, borders: BTreeMap::new(), used: BTreeSet::new() }
    }

    fn text(&self, left: i32, right: i32, y: i32) -> String {
        (left..=right).map(|x| self.at((x, y))).filter(|&c| c != COVERED).collect()
    }

    /// The last cell of the text at this point, going this way.
    fn end_of_text(&self, mut at: Point, heading: Point) -> Point {
        while is_text(self.at(step(at, heading))) {
            at = step(at, heading);
        }
        at
    }

    /// Gives the accepting states.
    fn find_boxes(&mut self) -> BTreeSet<String> {
        let mut accepting = BTreeSet::new();
        for ((x, y), corner) in self.cells.clone() {
            if !"┌╔".contains(corner) {
                continue;
            }
            let right = (x..).find(|&right| "┐╗".contains(self.at((right, y)))).unwrap();
            let name = self.text(x + 1, right - 1, y + 1).trim().to_string();
            for point in (x..=right).flat_map(|x| (y..y + 3).map(move |y| (x, y))) {
                self.borders.insert(point, name.clone());
                self.used.insert(point);
            }
            if corner == '╔' {
                accepting.insert(name);
            }
        }
        accepting
    }

    /// The same for states of one row.
    fn find_brackets(&mut self) -> BTreeSet<String> {
        let mut accepting = BTreeSet::new();
        for ((x, y), c) in self.cells.clone() {
            if c != '(' || self.used.contains(&(x, y)) {
                continue;
            }
            let extra = i32::from(self.at((x + 1, y)) == '(');
            let right = (x..).find(|&right| self.at((right, y)) == ')').unwrap() + extra;
            let name = self.text(x + 1 + extra, right - 1 - extra, y).trim().to_string();
            for point in (x..=right).map(|x| (x, y)) {
                self.borders.insert(point, name.clone());
                self.used.insert(point);
            }
            if extra == 1 {
                accepting.insert(name);
            }
        }
        accepting
    }

    /// The ways in which wires leave this cell of a state.
    fn exits(&self, point: Point, form: Form) -> Vec<Point> {
        let ports = [("├╟", RIGHT), ("┬╤", DOWN), ("┤╢", LEFT), ("┴╧", UP)];
        let touching = [("─┼╮╯", RIGHT), ("│┼╰╯", DOWN), ("─┼╭╰", LEFT), ("│┼╭╮", UP)];
        let exits = match form {
            Form::Large => {
                ports.map(|(glyphs, way)| glyphs.contains(self.at(point)).then_some(way))
            }
            _ => touching
                .map(|(glyphs, way)| glyphs.contains(self.at(step(point, way))).then_some(way)),
        };
        exits.into_iter().flatten().collect()
    }

    /// Follows a wire from a port to its arrowhead. Gives its label and its target.
    fn follow(&mut self, mut at: Point, mut heading: Point) -> (String, String) {
        let mut labels = Vec::new();
        loop {
            at = step(at, heading);
            let c = self.at(at);
            assert!(self.used.insert(at) || c == '┼', "two edges share {at:?}");
            heading = match (c, heading) {
                ('┼', _) | ('─', LEFT | RIGHT) | ('│', UP | DOWN) => heading,
                ('╮', RIGHT) | ('╭', LEFT) => DOWN,
                ('╯', RIGHT) | ('╰', LEFT) => UP,
                ('╭', UP) | ('╰', DOWN) => RIGHT,
                ('╮', UP) | ('╯', DOWN) => LEFT,
                ('▶', RIGHT) | ('▼', DOWN) | ('◀', LEFT) | ('▲', UP) => {
                    assert_eq!(labels.len(), 1, "an edge has the labels {labels:?}");
                    return (labels.concat(), self.borders[&step(at, heading)].clone());
                }
                _ if is_text(c) => {
                    let (left, y) = self.end_of_text(at, LEFT);
                    let (right, _) = self.end_of_text(at, RIGHT);
                    labels.push(self.text(left, right, y));
                    self.used.extend((left..=right).map(|x| (x, y)));
                    if matches!(heading, LEFT | RIGHT) {
                        at = self.end_of_text(at, heading);
                    }
                    heading
                }
                _ => panic!("a wire going {heading:?} runs into {c:?} at {at:?}"),
            };
        }
    }
}

pub fn assert_reads_back(machine: &Automaton) {
    for form in FORMS {
        assert_drawing_reads_back(machine, &Graph::of(machine).unwrap(), form);
    }
}

fn assert_drawing_reads_back(machine: &Automaton, graph: &Graph, form: Form) {
    let text = Diagram::with(graph, form, Effort::Thorough).unwrap().to_string();
    println!("{text}");
    let mut picture = Picture::new(&text);
    let name = |state| fsm_engine::show(&machine.name(state)).into_owned();
    let accepting =
        if form == Form::Large { picture.find_boxes() } else { picture.find_brackets() };
    assert_eq!(accepting, machine.accepting().map(name).collect());
    let mut drawn = Vec::new();
    for (point, source) in picture.borders.clone() {
        for heading in picture.exits(point, form) {
            let (label, target) = picture.follow(point, heading);
            drawn.push((source.clone(), label, target));
        }
    }
    let joined = |from| {
        machine
            .edges(from)
            .into_iter()
            .map(move |(to, labels)| (name(from), machine.joined_label(&labels), name(to)))
    };
    let mut expected: Vec<_> = machine.states().flat_map(joined).collect();
    drawn.sort();
    expected.sort();
    assert_eq!(drawn, expected);
    // All that is left is the arrow into the start.
    let is_left = |point: &Point| picture.at(*point) != ' ' && !picture.used.contains(point);
    let rest: Vec<Point> = picture.cells.keys().copied().filter(is_left).collect();
    assert_eq!(rest.iter().map(|&point| picture.at(point)).collect::<String>(), "─▶");
    assert_eq!(picture.borders[&step(rest[1], RIGHT)], name(machine.start()));
}

#[test]
fn random_machines_read_back_exactly() {
    for mut rng in random::seeded(400) {
        assert_reads_back(&random::machine_of(
            &mut rng,
            10,
            &["q", "p", "a long name", "漢字", "\u{1b}"],
            &["a", "b", "c", "", "ab", "漢", " "],
        ));
    }
}

#[test]
fn each_construction_reads_back_exactly() {
    for mut rng in random::seeded(60) {
        let regex = random::regex(&mut rng, 3).0.parse().unwrap();
        for construction in CONSTRUCTIONS {
            assert_reads_back(
                &RegexToNfa::new(&regex, construction, None).unwrap().finish().unwrap(),
            );
        }
    }
}

#[test]
fn a_complete_graph_and_a_lone_state_read_back() {
    let edges: String = (0..25).map(|index| format!("{} a {}\n", index / 5, index % 5)).collect();
    assert_reads_back(&read(&format!("start: 0\naccept: 4\n{edges}")));
    assert_reads_back(&read("start: p\naccept:"));
}

/// Nodes named by their numbers, and edges labelled `x`.
fn graph(nodes: usize, edges: &[(usize, usize)]) -> Graph {
    let mut graph = Graph::default();
    for node in 0..nodes {
        graph.add_node(Look::new(node.to_string()));
    }
    for &(from, to) in edges {
        graph.add_edge(from, to, Look::new("x"));
    }
    graph
}

fn drawn(graph: &Graph) -> String {
    Diagram::new(graph).unwrap().to_string()
}

fn glyphs_of(marks: &[Mark], owner: Owner) -> String {
    marks.iter().filter(|mark| mark.owner == owner).map(|mark| mark.glyph).collect()
}

#[test]
fn a_painting_shows_its_own_looks_and_leaves_out_the_rest() {
    let diagram = Diagram::new(&graph(2, &[(0, 1)])).unwrap();
    assert_eq!((diagram.size(), diagram.crossings()), ((14, 3), 0));
    let mut node = Look::new("too long");
    node.heavy = true;
    node.sign = Some('!');
    let marks = diagram.paint(&[Some(node), None], &[Some(Look::new("a"))]);
    assert_eq!(glyphs_of(&marks, Owner::Border(0)), "┏━━━┓┃┣┗━━━┛");
    assert_eq!(glyphs_of(&marks, Owner::Name(0)), "!t ");
    assert_eq!(glyphs_of(&marks, Owner::Wire(0)), "──▶");
    assert_eq!(glyphs_of(&marks, Owner::Label(0)), "a");
    assert_eq!(glyphs_of(&marks, Owner::Border(1)), "");
    assert!(diagram.paint(&[], &[]).is_empty());
}

#[test]
fn a_missing_node_and_a_second_edge_are_errors() {
    let cases: [(&[(usize, usize)], &str); 4] = [
        (&[(0, 2)], "no node 2"),
        (&[(7, 7)], "no node 7"),
        (&[(0, 1), (1, 0), (0, 1)], "two edges run from node 0 to node 1"),
        (&[(1, 1), (1, 1)], "two edges run from node 1 to node 1"),
    ];
    for (edges, expected) in cases {
        let Err(Error::Invalid(cause)) = Diagram::new(&graph(2, edges)) else {
            panic!("{edges:?} was not refused");
        };
        assert!(cause.contains(expected), "{cause}");
    }
    assert!(matches!(Diagram::new(&graph(101, &[])), Err(Error::Limit(Limit::Diagram))));
    assert_eq!(Diagram::new(&Graph::default()).unwrap().size(), (0, 0));
}

#[test]
fn a_graph_follows_another_only_if_they_have_the_same_nodes() {
    let mut follower = graph(2, &[]);
    let one_above_the_other = drawn(&follower);
    follower.follow(&graph(2, &[(1, 0), (1, 0), (0, 9)]));
    assert_eq!(drawn(&follower).lines().nth(1), Some("│ 1 │    │ 0 │"));
    follower.follow(&graph(3, &[(1, 0)]));
    assert_eq!(drawn(&follower), one_above_the_other);
}

#[test]
fn a_graph_follows_a_tree_only_with_a_state_for_each_node() {
    let machine = nfa("a");
    let following = |states: &[usize]| {
        let mut graph = graph(2, &[]);
        graph.follow_tree(&machine, states.iter().map(|&index| StateId::new(index)));
        drawn(&graph)
    };
    assert_eq!(following(&[0, 1]).lines().nth(1), Some("│ 0 │    │ 1 │"));
    for states in [&[0, 0][..], &[0], &[0, 9], &[0, 9, 1]] {
        assert_eq!(following(states), drawn(&graph(2, &[])), "{states:?}");
    }
}

#[test]
fn respelling_reaches_names_and_labels() {
    let mut graph = graph(2, &[(0, 1)]);
    graph.respell(|text| format!("{text}'"));
    assert_eq!(drawn(&graph).lines().nth(1), Some("│ 0' ├─x'─▶│ 1' │"));
}

fn random_look(rng: &mut fastrand::Rng) -> Look {
    let texts = ["", "a", "漢字", "\u{1b}\n", "e\u{301}", "a label that is rather long"];
    let mut look = Look::new(texts[rng.usize(..texts.len())]);
    look.start = rng.bool();
    look.accepting = rng.bool();
    look.heavy = rng.bool();
    look.sign = rng.choice([None, Some('*'), Some('漢'), Some('\u{1b}')]).unwrap();
    look
}

#[test]
fn any_looks_on_any_graph_paint_inside_the_diagram() {
    let mut painted = 0;
    for mut rng in random::seeded(400) {
        let mut graph = Graph::default();
        for _ in 0..rng.usize(3..7) {
            graph.add_node(random_look(&mut rng));
        }
        for _ in 0..rng.usize(..6) {
            graph.add_edge(rng.usize(..4), rng.usize(..4), random_look(&mut rng));
        }
        let form = FORMS[rng.usize(..2)];
        let Ok(diagram) = Diagram::with(&graph, form, Effort::Quick) else { continue };
        let nodes: Vec<_> = (0..rng.usize(..9)).map(|_| Some(random_look(&mut rng))).collect();
        let edges: Vec<_> = (0..rng.usize(..9)).map(|_| Some(random_look(&mut rng))).collect();
        let (width, height) = diagram.size();
        let mut first_free = (0, 0);
        for mark in diagram.paint(&nodes, &edges) {
            let end = mark.x + mark.glyph.width().expect("no control character is painted");
            assert!(end <= width && mark.y < height, "{mark:?} is outside\n{diagram}");
            assert!((mark.y, mark.x) >= first_free, "{mark:?} is covered\n{diagram}");
            first_free = (mark.y, end);
        }
        painted += 1;
    }
    assert!(painted > 200, "{painted}");
}

#[test]
fn a_sign_moves_neither_a_compact_name_nor_its_arrows_away() {
    let diagram = Diagram::with(&graph(2, &[(0, 1)]), Form::Compact, Effort::Quick).unwrap();
    let painted = |sign| {
        let mut second = Look::new("1");
        second.sign = sign;
        let marks = diagram.paint(&[Some(Look::new("0")), Some(second)], &[Some(Look::new("a"))]);
        marks.iter().map(|mark| mark.glyph).collect::<String>()
    };
    assert_eq!(painted(None), "(0)─a─▶(1)");
    assert_eq!(painted(Some('●')), "(0)─a▶(●1)");
}

#[test]
fn a_folded_machine_is_narrower_and_reads_back() {
    let machine = nfa("ab(c|d)*efg(hi)?j");
    let straight = Graph::of(&machine).unwrap();
    let width = |graph: &Graph| Diagram::new(graph).unwrap().size().0;
    for bands in [0, 1, 2, 3, 1000] {
        let mut folded = straight.clone();
        folded.fold(bands);
        assert_eq!(width(&folded) < width(&straight), bands > 1, "{bands}");
        for form in FORMS {
            assert_drawing_reads_back(&machine, &folded, form);
        }
    }
    Graph::default().fold(2);
}

#[test]
fn a_quick_layout_gives_up_on_a_tangle_that_a_thorough_one_draws() {
    let pairs: Vec<_> = (0..36).map(|index| (index / 6, index % 6)).collect();
    let tangle = graph(6, &pairs);
    for form in FORMS {
        let quick = Diagram::with(&tangle, form, Effort::Quick);
        assert!(matches!(quick, Err(Error::Limit(Limit::Diagram))));
        assert!(Diagram::with(&tangle, form, Effort::Thorough).is_ok());
    }
}
