//! Positions and their sets, and the two machines that are read off them.

use std::collections::BTreeSet;

use fsm_engine::convert::*;
use fsm_engine::regex::{Node, Regex};
use fsm_engine::{Algorithm, Automaton, Choose, Error, Kind, Label, Limit, StateId};
use proptest::prelude::*;

use crate::reference::{accepts, assert_language, edges, json, subsets};
use crate::strategies;

fn parsed(text: &str) -> Regex {
    text.parse().unwrap()
}

fn annotated(text: &str) -> Positions {
    Annotation::new(&parsed(text)).unwrap().finish().unwrap()
}

fn glushkov(text: &str) -> fsm_engine::Result<Automaton> {
    RegexToNfa::new(&parsed(text), Construction::Glushkov, None)?.finish()
}

fn followpos(text: &str, options: Options) -> fsm_engine::Result<Automaton> {
    Followpos::new(&parsed(text), None, options)?.finish()
}

fn digits(set: impl IntoIterator<Item = StateId>) -> String {
    set.into_iter().map(|position| position.index().to_string()).collect()
}

/// Each position's follow set: `12/3/`.
fn follow_table(positions: &Positions) -> String {
    Vec::from_iter(positions.all().map(|position| digits(positions.follow(position)))).join("/")
}

#[test]
fn the_tree_of_strings_that_end_in_abb() {
    let positions = Annotation::with_end_mark(&parsed("(a|b)*abb")).unwrap().finish().unwrap();
    let note = |node| {
        let nullable = if positions.is_nullable(node) { "?" } else { "" };
        format!("{}-{}{nullable}", digits(positions.first(node)), digits(positions.last(node)))
    };
    assert_eq!(
        Vec::from_iter(positions.regex().nodes().map(note)).join(" "),
        "1-1 2-2 12-12 12-12? 3-3 123-3 4-4 123-4 5-5 123-5 6-6 123-6"
    );
    assert_eq!(follow_table(&positions), "123/123/4/5/6/");
    assert_eq!(positions.end_mark(), Some(StateId::new(6)));
}

#[test]
fn both_machines_for_strings_that_end_in_abb() {
    let nfa = glushkov("(a|b)*abb").unwrap();
    assert_eq!(edges(&nfa), "0a1 0a3 0b2 1a1 1a3 1b2 2a1 2a3 2b2 3b4 4b5");
    assert_eq!((nfa.state_count(), digits(nfa.accepting())), (6, "5".into()));

    let dfa = followpos("(a|b)*abb", Options::default()).unwrap();
    assert_eq!(subsets(&dfa), "1,2,3/1,2,3,4/1,2,3,5/1,2,3,6");
    assert_eq!(edges(&dfa), "D0aD1 D0bD0 D1aD1 D1bD2 D2aD1 D2bD3 D3aD1 D3bD0");
    assert_eq!(digits(dfa.accepting()), "3");
}

#[test]
fn only_a_count_makes_copies_of_a_position() {
    assert_eq!(follow_table(&annotated("a+b?[cd]")), "123/3/");
    assert_eq!(follow_table(&annotated("a{2,3}b")), "2/34/4/");
    assert_eq!(follow_table(&annotated("aεb∅c")), "2//");
    assert_eq!(annotated("a{0}|ε|∅").all().len(), 0);
}

#[test]
fn runs_nest_to_the_left_but_brackets_hold() {
    let shape = |text| {
        let positions = annotated(text);
        let tree = positions.regex();
        let inner = tree.nodes().filter(|&node| positions.position(node).is_none());
        Vec::from_iter(inner.map(|node| &text[tree.span(node)])).join(" ")
    };
    assert_eq!(shape("abcd"), "ab abc abcd");
    assert_eq!(shape("a(bc)d"), "(bc) a(bc) a(bc)d");
    assert_eq!(shape("a|bc|d*"), "bc a|bc d* a|bc|d*");
}

#[test]
fn a_hash_in_the_regex_is_not_the_end_mark() {
    let dfa = followpos("a#?", Options::default()).unwrap();
    assert_language(&dfa, "a#", 4, |word| word == "a" || word == "a#", "a#?");
    assert_eq!(followpos("a", Options::default()).unwrap().alphabet().len(), 1);
    assert!(!accepts(&followpos("[^b]", Options::default()).unwrap(), "a#"));
}

#[test]
fn the_dfa_heeds_its_options() {
    let mut options = Options::default();
    options.names = Naming::Sets;
    let names = |dfa: Automaton| Vec::from_iter(dfa.states().map(|it| dfa.name(it))).join(" ");
    assert_eq!(names(followpos("a|bc∅", options).unwrap()), "{1,2} {4} {3} ∅");
    options.partial = true;
    assert_eq!(names(followpos("a|bc∅", options).unwrap()), "{1,2} {4}");
    options.max_states = 3;
    assert!(matches!(followpos("(a|b)*abb", options), Err(Error::Limit(Limit::DfaStates(3)))));
}

#[test]
fn the_order_of_visits_changes_only_the_numbers() {
    let mut construction = Followpos::new(&parsed("aa|bb"), None, Options::default()).unwrap();
    loop {
        if let Some(&newest) = construction.choices().last() {
            assert!(construction.choose(StateId::new(99)).is_err());
            construction.choose(newest).unwrap();
        }
        if construction.next().is_none() {
            break;
        }
    }
    let dfa = construction.finish().unwrap();
    assert_eq!(subsets(&dfa), "1,3/2/4//5");
    assert_eq!(subsets(&followpos("aa|bb", Options::default()).unwrap()), "1,3/2/4/5/");
    assert_language(&dfa, "ab", 3, |word| word == "aa" || word == "bb", "newest first");
}

#[test]
fn a_long_union_is_linear_until_a_star_pairs_its_positions() {
    let union = vec!["a"; 50_000].join("|");
    assert_eq!(glushkov(&union).unwrap().transitions().len(), 50_000);
    let starred = format!("({union})*");
    assert!(matches!(glushkov(&starred), Err(Error::Limit(Limit::FollowPairs))));
    let dfa = followpos(&starred, Options::default());
    assert!(matches!(dfa, Err(Error::Limit(Limit::FollowPairs))));
}

/// The strings of up to three positions that each node matches, from the definitions alone.
fn short_matches(positions: &Positions) -> Vec<BTreeSet<Vec<StateId>>> {
    type Words = BTreeSet<Vec<StateId>>;
    let joined = |left: &Words, right: &Words| -> Words {
        let all = left.iter().flat_map(|u| right.iter().map(move |v| [&u[..], &v[..]].concat()));
        all.filter(|word| word.len() <= 3).collect()
    };
    let epsilon = Words::from([Vec::new()]);
    let mut matches: Vec<Words> = Vec::new();
    for id in positions.regex().nodes() {
        let of = |node: fsm_engine::regex::NodeId| &matches[node.index()];
        let star = |body| (0..3).fold(epsilon.clone(), |all, _| &all | &joined(&all, of(body)));
        matches.push(match positions.regex().node(id) {
            Node::Epsilon => epsilon.clone(),
            Node::Concat(left, right) => joined(of(left), of(right)),
            Node::Union(left, right) => of(left) | of(right),
            Node::Star(body) => star(body),
            Node::Plus(body) => joined(of(body), &star(body)),
            Node::Optional(body) => of(body) | &epsilon,
            _ => positions.position(id).map(|position| vec![position]).into_iter().collect(),
        });
    }
    matches
}

proptest! {
    #![proptest_config(strategies::seeded(300))]

    #[test]
    fn the_sets_of_every_node_allow_just_the_strings_that_it_matches(
        regex in strategies::regex(3),
    ) {
        let positions = annotated(&regex.ours);
        for (node, expected) in positions.regex().nodes().zip(short_matches(&positions)) {
            let mut paths: Vec<Vec<StateId>> = positions.first(node).map(|it| vec![it]).collect();
            let mut allowed = BTreeSet::from_iter(positions.is_nullable(node).then(Vec::new));
            while let Some(path) = paths.pop() {
                let end = path[path.len() - 1];
                if path.len() < 3 {
                    let next = positions.follow_up_to(end, node).into_iter();
                    paths.extend(next.map(|next| [&path[..], &[next]].concat()));
                }
                if positions.last(node).any(|last| last == end) {
                    allowed.insert(path);
                }
            }
            prop_assert_eq!(allowed, expected);
        }
    }

    #[test]
    fn both_machines_agree_with_regex_automata(
        regex in strategies::regex(4),
        options in strategies::options(),
    ) {
        let oracle = regex_automata::meta::Regex::new(&format!("^(?:{})$", regex.theirs)).unwrap();
        let member = |word: &str| oracle.is_match(word);
        let nfa = glushkov(&regex.ours).unwrap();
        prop_assert!(nfa.transitions().iter().all(|edge| edge.label != Label::Epsilon));
        assert_language(&nfa, "ab#", 4, member, "glushkov");

        let alphabet = "ab#".chars().collect();
        let start = || Followpos::new(&parsed(&regex.ours), Some(&alphabet), options).unwrap();
        let dfa = start().finish().unwrap();
        prop_assert!(dfa.is_deterministic() && (options.partial || dfa.kind() == Kind::Dfa));
        assert_language(&dfa, "ab#", 4, member, "followpos");
        let mut watched = start();
        prop_assert!(watched.by_ref().all(|event| event.is_ok()));
        prop_assert_eq!(json(&watched.finish().unwrap()), json(&dfa));
    }
}
