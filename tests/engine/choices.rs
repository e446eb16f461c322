//! Any legal choices give a right result, and an illegal one changes nothing.

use std::fmt::Debug;

use fsm_engine::convert::*;
use fsm_engine::language::{PairEvent, Product};
use fsm_engine::run::{BacktrackEvent, BacktrackRun, Run};
use fsm_engine::{Algorithm, Automaton, Choose, Error, Label, StateId, Transition};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::reference::{accepts, assert_language, has_no_equal_states, json, nfa};
use crate::strategies::{self, Machine};

/// For each choice in turn, which to take, or `None` to leave it to the default.
fn picks() -> impl Strategy<Value = Vec<Option<Index>>> {
    vec(proptest::option::weighted(0.85, any::<Index>()), 0..30)
}

/// Steps until the picks run out, and gives the events. `carries_out` says which choice an event
/// is the first sign of. Such an event must come exactly when a choice was pending.
fn steer<A>(
    algorithm: &mut A,
    picks: &[Option<Index>],
    carries_out: impl Fn(&A::Item) -> Option<A::Choice>,
) -> Vec<A::Item>
where
    A: Iterator + Choose<Choice: Copy + Debug + PartialEq>,
{
    let mut events = Vec::new();
    let mut picks = picks.iter();
    loop {
        let choices = algorithm.choices();
        assert_eq!(algorithm.is_choice_pending(), !choices.is_empty());
        let mut expected = choices.first().copied();
        if algorithm.is_choice_pending() {
            let Some(pick) = picks.next() else { return events };
            if let Some(pick) = pick {
                let choice = *pick.get(&choices);
                algorithm.choose(choice).unwrap();
                assert!(!algorithm.is_choice_pending() && algorithm.choose(choice).is_err());
                expected = Some(choice);
            }
        }
        let Some(event) = algorithm.next() else {
            assert_eq!(expected, None);
            return events;
        };
        assert_eq!(carries_out(&event), expected);
        events.push(event);
    }
}

fn picked(event: &fsm_engine::Result<EliminationEvent>) -> Option<StateId> {
    match event {
        Ok(EliminationEvent::Picked(state)) => Some(*state),
        _ => None,
    }
}

fn split(event: &fsm_engine::Result<MinimisationEvent>) -> Option<Split> {
    match event {
        Ok(MinimisationEvent::Split { symbol, parts, .. }) => {
            Some(Split { group: parts[0].group, symbol: *symbol })
        }
        _ => None,
    }
}

fn visited_set(event: &fsm_engine::Result<SubsetEvent>) -> Option<StateId> {
    match event {
        Ok(SubsetEvent::Visit(set)) => Some(*set),
        _ => None,
    }
}

fn visited_pair(event: &fsm_engine::Result<PairEvent>) -> Option<StateId> {
    match event {
        Ok(PairEvent::Visit(pair)) => Some(*pair),
        _ => None,
    }
}

fn tried(event: &BacktrackEvent) -> Option<Transition> {
    match event {
        BacktrackEvent::Take(edge) | BacktrackEvent::Cut(edge) => Some(*edge),
        _ => None,
    }
}

/// Every path of a search, and every move that it cut, in an order that is not the search's.
fn search_tree(events: impl IntoIterator<Item = BacktrackEvent>) -> Vec<Vec<Transition>> {
    let mut tree = Vec::new();
    let mut path = Vec::new();
    for event in events {
        match event {
            BacktrackEvent::Take(edge) => {
                path.push(edge);
                tree.push(path.clone());
            }
            BacktrackEvent::Cut(edge) => tree.push([&path[..], &[edge]].concat()),
            BacktrackEvent::Back(length) => path.truncate(length),
            _ => {}
        }
    }
    tree.sort();
    tree
}

fn watch_to_end<A: Algorithm>(mut algorithm: A) -> A::Output {
    for event in algorithm.by_ref() {
        event.unwrap();
    }
    algorithm.finish().unwrap()
}

fn sorted_sets(dfa: &Automaton) -> Vec<String> {
    let mut sets: Vec<_> = dfa.states().map(|s| dfa.stands_for(s).unwrap().join(" ")).collect();
    sets.sort();
    sets
}

proptest! {
    #![proptest_config(strategies::seeded(200))]

    #[test]
    fn states_can_be_eliminated_in_any_order(
        Machine(machine) in strategies::machine(),
        picks in picks(),
    ) {
        let mut elimination = Elimination::new(&machine).unwrap();
        steer(&mut elimination, &picks, picked);
        let again = elimination.finish().unwrap().to_nfa().unwrap();
        assert_language(&again, "ab", 5, |word| accepts(&machine, word), "elimination");
    }

    #[test]
    fn groups_can_be_split_in_any_order(
        Machine(machine) in strategies::larger_machine(),
        picks in picks(),
    ) {
        let start = || Minimisation::new(&machine, Options::default()).unwrap();
        let mut minimisation = start();
        steer(&mut minimisation, &picks, split);
        let minimal = watch_to_end(minimisation);
        prop_assert!(has_no_equal_states(&minimal));
        assert_language(&minimal, "abc", 4, |word| accepts(&machine, word), "minimisation");
        prop_assert_eq!(json(&minimal), json(&start().finish().unwrap()));
    }

    #[test]
    fn sets_can_be_visited_in_any_order_and_finish_keeps_their_numbers(
        Machine(machine) in strategies::larger_machine(),
        options in strategies::options(),
        picks in picks(),
    ) {
        let start = || SubsetConstruction::new(&machine, options).unwrap();
        let [watched, finished] = [start(), start()].map(|mut construction| {
            steer(&mut construction, &picks, visited_set);
            construction
        });
        let dfa = finished.finish().unwrap();
        prop_assert!(dfa.is_deterministic());
        assert_language(&dfa, "abc", 4, |word| accepts(&machine, word), "subsets");
        prop_assert_eq!(json(&dfa), json(&watch_to_end(watched)));
        prop_assert_eq!(sorted_sets(&dfa), sorted_sets(&start().finish().unwrap()));
    }

    #[test]
    fn pairs_can_be_visited_in_any_order(
        Machine(first) in strategies::machine(),
        Machine(second) in strategies::machine(),
        options in strategies::options(),
        picks in picks(),
    ) {
        let mut product = Product::difference(&first, &second, options).unwrap();
        steer(&mut product, &picks, visited_pair);
        let member = |word: &str| accepts(&first, word) && !accepts(&second, word);
        assert_language(&product.finish().unwrap(), "ab", 5, member, "difference");
    }

    #[test]
    fn branches_can_be_tried_in_any_order_and_each_is_tried_once(
        regex in strategies::regex(3),
        Machine(machine) in strategies::machine(),
        input in "[ab]{0,3}",
        picks in picks(),
    ) {
        for machine in [machine, nfa(&regex.ours)] {
            let start = || BacktrackRun::new(&machine, &input).unwrap();
            let mut run = start();
            steer(&mut run, &picks, tried);
            prop_assert_eq!(run.finish().unwrap().is_accept(), accepts(&machine, &input));

            let mut run = start().exhaustive();
            let steered = steer(&mut run, &picks, tried);
            let tree = search_tree(steered.into_iter().chain(run));
            prop_assert_eq!(tree, search_tree(start().exhaustive()));
        }
    }
}

/// After so many events, the choice is refused for this cause, and the rest is as it would be.
#[track_caller]
fn assert_refused<A>(start: impl Fn() -> A, events: usize, choice: A::Choice, cause: &str)
where
    A: Iterator<Item: Debug> + Choose,
{
    let [mut asked, left_alone] = [start(), start()].map(|mut algorithm| {
        assert_eq!(algorithm.by_ref().take(events).count(), events);
        algorithm
    });
    match asked.choose(choice) {
        Err(Error::Invalid(text)) => assert!(text.contains(cause), "{text}"),
        other => panic!("{other:?}"),
    }
    let rest = |algorithm: A| algorithm.map(|event| format!("{event:?}")).collect::<Vec<_>>();
    assert_eq!(rest(asked), rest(left_alone));
}

#[test]
fn an_illegal_choice_says_why_and_changes_nothing() {
    const NOT_NOW: &str = "nothing to choose";
    let machine = nfa("ab|bb");
    let options = Options::default();
    let state = StateId::new;
    let [a, b] = ['a', 'b'].map(|c| machine.alphabet().symbol(c).unwrap());
    let foreign = nfa("abc").alphabet().symbol('c').unwrap();

    let elimination = || Elimination::new(&machine).unwrap();
    let first_to_go = elimination().find_map(|event| picked(&event)).unwrap();
    assert_refused(elimination, 0, state(0), NOT_NOW);
    assert_refused(elimination, 1, elimination().start(), "the machine's own");
    assert_refused(elimination, 1, state(99), "the machine's own");
    assert_refused(elimination, 4, first_to_go, "has gone already");

    let minimisation = || Minimisation::new(&machine, options).unwrap();
    assert_refused(minimisation, 2, Split { group: 0, symbol: a }, NOT_NOW);
    assert_refused(minimisation, 3, Split { group: 1, symbol: b }, "`b` does not split");
    assert_refused(minimisation, 3, Split { group: 2, symbol: a }, "no such group");
    assert_refused(minimisation, 3, Split { group: 0, symbol: foreign }, "another machine");

    let subsets = || SubsetConstruction::new(&machine, options).unwrap();
    assert_refused(subsets, 1, state(1), NOT_NOW);
    assert_refused(subsets, 5, state(0), "D0 is not on the to-do list");
    assert_refused(subsets, 5, state(3), "D3 is not on the to-do list");

    let product = || Product::intersection(&machine, &machine, options).unwrap();
    assert_refused(product, 3, state(0), "P0 is not on the to-do list");

    let run = || BacktrackRun::new(&machine, "bb").unwrap();
    let upper = Transition { from: state(0), label: Label::Epsilon, to: state(1) };
    let reads_a = Transition { from: state(1), label: Label::Symbol(a), to: state(2) };
    assert_refused(run, 0, upper, NOT_NOW);
    assert_refused(run, 1, reads_a, "must leave `0`");
    assert_refused(run, 2, reads_a, NOT_NOW);
    assert_refused(run, 4, upper, "tried from here already");
}

#[test]
fn nothing_is_pending_after_an_error() {
    let mut options = Options::default();
    options.max_states = 3;
    let mut construction = SubsetConstruction::new(&nfa("(a|b)*abb"), options).unwrap();
    assert!(construction.any(|event| event.is_err()));
    assert!(!construction.is_choice_pending());
}
