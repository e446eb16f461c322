//! The worked examples of a first course, value for value.

use fsm_engine::convert::*;
use fsm_engine::language::Equivalence;
use fsm_engine::regex::{Notation, Regex};
use fsm_engine::run::*;
use fsm_engine::{Algorithm, Automaton, Kind, Label, StateId};

use crate::reference::{accepts, edges, example, nfa, subsets};

fn built(regex: &str, construction: Construction) -> Automaton {
    RegexToNfa::new(&regex.parse().unwrap(), construction, None).unwrap().finish().unwrap()
}

fn options(closure: Closure, partial: bool) -> Options {
    let mut options = Options::default();
    options.closure = closure;
    options.partial = partial;
    options
}

fn dfa(machine: &Automaton, options: Options) -> Automaton {
    SubsetConstruction::new(machine, options).unwrap().finish().unwrap()
}

fn names(machine: &Automaton, states: &[StateId]) -> String {
    let mut states = states.to_vec();
    states.sort();
    states.iter().map(|&state| machine.name(state)).collect()
}

#[test]
fn kinds() {
    for (name, kind) in [
        ("word-labels", Kind::Fa),
        ("n4", Kind::Efa),
        ("b-third-last", Kind::Nfa),
        ("two-branches", Kind::Nfa),
        ("even-bs", Kind::Dfa),
    ] {
        assert_eq!(example(name).kind(), kind, "{name}");
    }
    assert!(example("two-branches").is_deterministic());
}

#[test]
fn a_dfa_makes_one_move_a_symbol() {
    let machine = example("even-bs");
    let mut run = DfaRun::new(&machine, "abbabb", Options::default()).unwrap();
    let mut path = String::from("S1");
    while let Some(event) = run.next() {
        if let DfaEvent::Read { to, .. } = event.unwrap() {
            path += &names(&machine, &run.members(to));
        }
    }
    assert_eq!(path, "S1S1S2S3S3S4S3");
    assert_eq!(
        ["abbabb", "bbaaba", "ababbba"].map(|word| accepts(&machine, word)),
        [true, false, true]
    );
    assert!(accepts(&example("epsilon-loops"), "aaabba"));
    let decided = ["aba", "abaa", "abab", "aaba", "aaaba", "aaa", "aabb"]
        .map(|word| accepts(&example("word-labels"), word));
    assert_eq!(decided, [true, true, true, true, true, false, false]);
}

#[test]
fn the_whole_search_tree_has_four_leaves() {
    let machine = example("b-third-last");
    let mut last = machine.start();
    let mut leaves = Vec::new();
    for event in BacktrackRun::new(&machine, "ababbaa").unwrap().exhaustive() {
        match event {
            BacktrackEvent::Take(edge) => last = edge.to,
            BacktrackEvent::DeadEnd => leaves.push(format!("dies in {}", machine.name(last))),
            BacktrackEvent::Accept => leaves.push(format!("accepts in {}", machine.name(last))),
            _ => {}
        }
    }
    assert_eq!(leaves, ["dies in S1", "accepts in S4", "dies in S4", "dies in S4"]);
}

#[test]
fn state_sets() {
    let machine = nfa("(a|b)*ab?c");
    let mut run = ParallelRun::new(&machine, "abac").unwrap();
    let mut sets = Vec::new();
    loop {
        let before = names(&machine, run.states());
        match run.next() {
            Some(ParallelEvent::Read(..) | ParallelEvent::Done(_)) => sets.push(before),
            Some(_) => {}
            None => break,
        }
    }
    assert_eq!(sets, ["01235", "012345678", "0123458", "012345678", "9"]);
}

#[test]
fn shorthand_and_trees() {
    let formal = |text: &str| {
        text.parse::<Regex>().unwrap().formal().unwrap().print(&Notation::default()).unwrap()
    };
    assert_eq!([formal("[ab]+"), formal("a?b+aa")], ["(a|b)(a|b)*", "(a|ε)bb*aa"]);
    let regex: Regex = "((a|b)aa)*".parse().unwrap();
    assert_eq!(
        regex.code(regex.root()),
        "Star(Concat(Union(Char(a), Char(b)), Concat(Char(a), Char(a))))"
    );
}

#[test]
fn constructions() {
    assert_eq!(edges(&nfa("(a|b)*c")), "0ε1 0ε5 1ε2 1ε3 2a4 3b4 4ε0 5c6");
    let sipser = built("((a|b)aa)*", Construction::Sipser);
    let epsilons = sipser.transitions().iter().filter(|edge| edge.label == Label::Epsilon).count();
    assert_eq!((sipser.state_count(), epsilons, sipser.accepting().count()), (10, 7, 2));
    let thompson = built("(a|b)*abb", Construction::Thompson);
    assert_eq!(edges(&thompson), "0ε1 0ε7 1ε2 1ε4 2a3 3ε6 4b5 5ε6 6ε1 6ε7 7a8 8b9 9b10");
    assert_eq!(dfa(&thompson, Options::default()).state_count(), 5);
}

#[test]
fn hopcroft_joins_catenated_pieces_by_an_epsilon_move() {
    assert_eq!(edges(&built("a*b", Construction::Hopcroft)), "0ε1 0ε3 1a2 2ε1 2ε3 3ε4 4b5");
    assert_eq!(built("(0|1)*1(0|1)", Construction::Hopcroft).state_count(), 16);
}

#[test]
fn word_labels_and_epsilon_removal() {
    let removed =
        |name| EpsilonRemoval::new(&example(name), Options::default()).unwrap().finish().unwrap();
    assert_eq!(example("word-labels").without_words().unwrap().state_count(), 6);
    let machine = removed("twos-or-threes");
    assert_eq!(edges(&machine), "AxC AxE BxC CxB DxE ExF FxD");
    assert!(machine.is_accepting(machine.start()));
    assert_eq!(dfa(&removed("word-labels"), Options::default()).state_count(), 9);
}

#[test]
fn the_power_set_loses_two_of_eight() {
    let mut powerset = Powerset::new(&example("n4"), Options::default()).unwrap();
    let lost = powerset
        .by_ref()
        .find_map(
            |event| if let Ok(PowersetEvent::Dropped(lost)) = event { Some(lost) } else { None },
        )
        .unwrap();
    assert_eq!(
        lost.iter()
            .map(|&subset| names(powerset.nfa(), &powerset.members(subset)))
            .collect::<Vec<_>>(),
        ["S1", "S1S2"]
    );
    assert_eq!(powerset.finish().unwrap().state_count(), 6);
}

#[test]
fn subsets_on_demand() {
    let n4 = dfa(&example("n4"), Options::default());
    assert_eq!(subsets(&n4), "S1,S3/S2/S2,S3/S3/S1,S2,S3/");
    assert_eq!(
        edges(&n4),
        "D0aD0 D0bD1 D1aD2 D1bD3 D2aD4 D2bD3 D3aD0 D3bD5 D4aD4 D4bD2 D5aD5 D5bD5"
    );
    assert_eq!(
        subsets(&dfa(&example("five-states"), options(Closure::Full, true))),
        "1,2/3,4,5/5/4,5"
    );
    assert_eq!(subsets(&dfa(&nfa("(a|b)*c"), options(Closure::Important, true))), "2,3,5/6");
    assert_eq!(dfa(&nfa("(a|b)*c"), options(Closure::Full, true)).state_count(), 3);
    assert_eq!(subsets(&dfa(&nfa("a*b*c"), options(Closure::Important, true))), "1,4,6/4,6/7");
}

#[test]
fn minimisation() {
    let machine = example("two-branches");
    let mut minimisation = Minimisation::new(&machine, options(Closure::Full, true)).unwrap();
    let first = minimisation
        .by_ref()
        .find_map(|event| {
            if let Ok(MinimisationEvent::Groups(groups)) = event { Some(groups) } else { None }
        })
        .unwrap();
    assert_eq!(
        first.iter().map(|group| names(&machine, group)).collect::<Vec<_>>(),
        ["12356", "47"]
    );
    assert_eq!(subsets(&minimisation.finish().unwrap()), "1/2,5/3,6/4,7");
    for (name, size) in
        [("even-bs", 3), ("ends-c", 2), ("has-aab", 4), ("b-third-last", 8), ("x-third-last", 8)]
    {
        assert_eq!(
            Minimisation::new(&example(name), Options::default())
                .unwrap()
                .finish()
                .unwrap()
                .state_count(),
            size,
            "{name}"
        );
    }
}

#[test]
fn machines_and_regexes_are_not_unique() {
    for regex in ["(a*ba*ba*)+", "(a*ba*b)+a*"] {
        assert_eq!(
            Equivalence::new(&nfa(regex), &example("even-bs"), Options::default())
                .unwrap()
                .finish()
                .unwrap(),
            None
        );
    }
}

#[test]
fn elimination_gives_a_regex_that_a_person_can_read() {
    let text = Elimination::new(&dfa(&nfa("(a|b)*abb"), Options::default()))
        .unwrap()
        .finish()
        .unwrap()
        .print(&Notation::default())
        .unwrap();
    assert!(text.len() <= 40, "{text}");
}
