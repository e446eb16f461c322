//! Moore's rounds, the table of pairs and the double reversal, against strings tried one by one.

use std::collections::BTreeMap;

use fsm_engine::convert::*;
use fsm_engine::{Algorithm, Automaton, Error, Kind, Limit, Result, StateId};
use proptest::prelude::*;

use crate::reference::*;
use crate::strategies::{self, Machine};

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn names(machine: &Automaton, states: &[StateId]) -> String {
    states.iter().map(|&state| machine.name(state)).collect::<Vec<_>>().join(" ")
}

/// The events, the DFA that they speak of, and the result.
type Watched<E> = (Vec<E>, Automaton, Automaton);

fn watch_rounds(machine: &Automaton, options: Options) -> Watched<MooreEvent> {
    let mut rounds = MooreRounds::new(machine, options).unwrap();
    let events = rounds.by_ref().collect::<Result<_>>().unwrap();
    (events, rounds.dfa().clone(), rounds.finish().unwrap())
}

fn watch_table(machine: &Automaton, options: Options) -> Watched<PairTableEvent> {
    let mut table = PairTable::new(machine, options).unwrap();
    let events = table.by_ref().collect::<Result<_>>().unwrap();
    (events, table.dfa().clone(), table.finish().unwrap())
}

fn partitions(events: &[MooreEvent]) -> Vec<Vec<Vec<StateId>>> {
    let groups = |event: &MooreEvent| match event {
        MooreEvent::Round { groups, .. } => Some(groups.clone()),
        _ => None,
    };
    events.iter().filter_map(groups).collect()
}

/// A line for each round: `p q/r`.
fn rounds_of(machine: &Automaton, options: Options) -> Vec<String> {
    let (events, dfa, _) = watch_rounds(machine, options);
    let line = |groups: Vec<Vec<StateId>>| {
        groups.iter().map(|group| names(&dfa, group)).collect::<Vec<_>>().join("/")
    };
    partitions(&events).into_iter().map(line).collect()
}

fn by_reversal(machine: &Automaton, options: Options) -> Result<Automaton> {
    Brzozowski::new(machine, options)?.finish()
}

#[test]
fn even_bs_takes_two_rounds() {
    assert_eq!(rounds_of(&example("even-bs"), Options::default()), ["S1 S2 S4/S3", "S1/S2 S4/S3"]);
}

#[test]
fn a_dead_state_stays_in_the_rounds_and_a_missing_move_brings_a_trap() {
    let machine = read("states: p q dead lost\nstart: p\naccept: q\np a q\nq a dead\nlost a p");
    assert_eq!(rounds_of(&machine, Options::default()), ["p dead trap/q", "p/dead trap/q"]);
    let all = rounds_of(&machine, options(|it| it.keep_unreachable = true));
    assert_eq!(all.last().unwrap(), "p/dead trap/lost/q");
}

#[test]
fn a_move_that_only_an_unreachable_state_lacks_brings_no_trap() {
    let machine = read("states: p lost\nstart: p\naccept: p\np a p");
    assert_eq!(rounds_of(&machine, Options::default()), ["p"]);
}

#[test]
fn the_table_of_even_bs_leaves_one_pair() {
    let (events, dfa, _) = watch_table(&example("even-bs"), Options::default());
    let mut story = Vec::new();
    for event in events {
        match event {
            PairTableEvent::FirstMarks(pairs) => {
                story.extend(pairs.iter().map(|pair| names(&dfa, pair)));
            }
            PairTableEvent::Pass(number) => story.push(format!("pass {number}")),
            PairTableEvent::Marked { pair, symbol, .. } => {
                story.push(format!("{} on {}", names(&dfa, &pair), dfa.alphabet().name(symbol)));
            }
            PairTableEvent::Unmarked(pair) => story.push(format!("not {}", names(&dfa, &pair))),
            _ => {}
        }
    }
    let expected = "S1 S3, S2 S3, S3 S4, pass 1, S1 S2 on b, S1 S4 on b, pass 2, not S2 S4";
    assert_eq!(story.join(", "), expected);
}

#[test]
fn the_table_takes_500_states_and_no_more() {
    // The chain has a state more than it has moves, and a trap.
    assert!(PairTable::new(&nfa("a{498}"), Options::default()).is_ok());
    let refusal = PairTable::new(&nfa("a{499}"), Options::default()).unwrap_err();
    assert!(matches!(refusal, Error::Limit(Limit::PairTable(501))), "{refusal}");
}

#[test]
fn a_chain_of_200_states_takes_one_step_for_each_pair() {
    let (events, _, result) = watch_table(&nfa("a{198}"), Options::default());
    assert_eq!(result.state_count(), 200);
    assert!(events.len() < 200 * 199 / 2 + 2 * 200, "{}", events.len());
}

#[test]
fn a_reversal_starts_from_the_set_of_accepting_states() {
    // With a new start state, this would end in two states.
    let machine = read("start: p\naccept: p q\np a q\nq a q");
    let mut method = Brzozowski::new(&machine, Options::default()).unwrap();
    assert_eq!(names(&machine, &method.halves()[0].members(StateId::new(0))), "p q");
    let is_turn = |event: &Result<_>| matches!(event, Ok(BrzozowskiEvent::Turn(_)));
    assert_eq!(method.by_ref().filter(is_turn).count(), 2 + 1);
    assert_eq!(edges(&method.finish().unwrap()), "M0aM0");
}

#[test]
fn the_dfa_between_the_reversals_is_held_to_the_limit() {
    let (machine, few) = (nfa("(a|b){6}a(a|b)*"), options(|it| it.max_states = 50));
    assert_eq!(Minimisation::new(&machine, few).unwrap().finish().unwrap().state_count(), 9);
    assert!(matches!(by_reversal(&machine, few), Err(Error::Limit(Limit::DfaStates(50)))));
}

#[test]
fn merged_states_take_letters_or_their_members_as_names() {
    let all = |machine: Automaton| names(&machine, &machine.states().collect::<Vec<_>>());
    let split = |name, naming| {
        let named = options(|it| it.names = naming);
        all(Minimisation::new(&example(name), named).unwrap().finish().unwrap())
    };
    assert_eq!(split("even-bs", Naming::Letters), "A B C");
    assert_eq!(split("even-bs", Naming::Sets), "{S1} {S2,S4} {S3}");
    assert_eq!(split("two-branches", Naming::Sets), "{1} {2,5} {3,6} {4,7} ∅");
    let reversed = |naming| by_reversal(&example("even-bs"), options(|it| it.names = naming));
    assert_eq!(all(reversed(Naming::Letters).unwrap()), "A B C");
    assert_eq!(all(reversed(Naming::Sets).unwrap()), "{R2} {R1} {R0,R2}");
}

/// The first of the shortest strings that tell two states of a small DFA apart.
fn shortest_telling(dfa: &Automaton, pair: [StateId; 2]) -> Option<String> {
    let mut strings = words("ab", dfa.state_count() - 1).into_iter();
    strings.find(|word| is_accepted_from_just_one(dfa, pair, word))
}

/// Deterministic, with missing moves and with dead and unreachable states.
fn small_dfa() -> impl Strategy<Value = Machine> {
    let target = || proptest::option::weighted(0.85, any::<prop::sample::Index>());
    let row = (proptest::bool::weighted(0.3), target(), target());
    proptest::collection::vec(row, 1..7).prop_map(|rows| {
        let mut builder = fsm_engine::Builder::new(fsm_engine::Alphabet::of_chars(['a', 'b']));
        let states: Vec<_> = (0..rows.len()).map(|n| builder.state(&format!("q{n}"))).collect();
        for (&state, (accepts, on_a, on_b)) in states.iter().zip(rows) {
            if accepts {
                builder.accept(state);
            }
            for (word, target) in [("b", on_b), ("a", on_a)] {
                if let Some(target) = target {
                    builder.word(state, word, *target.get(&states)).unwrap();
                }
            }
        }
        Machine(builder.build(states[0]).unwrap())
    })
}

fn any_machine() -> impl Strategy<Value = Machine> {
    prop_oneof![strategies::machine(), small_dfa()]
}

proptest! {
    #![proptest_config(strategies::seeded(200))]

    #[test]
    fn round_k_groups_the_states_that_k_symbols_cannot_tell_apart(
        Machine(machine) in small_dfa(),
        options in strategies::options(),
    ) {
        let (events, dfa, _) = watch_rounds(&machine, options);
        let rounds = partitions(&events);
        let states = rounds[0].concat();
        let mut lengths = BTreeMap::new();
        for &p in &states {
            for &q in &states {
                lengths.insert([p, q], shortest_telling(&dfa, [p, q]).map(|word| word.len()));
            }
        }
        prop_assert_eq!(rounds.len() - 1, lengths.values().flatten().copied().max().unwrap_or(0));
        for (k, groups) in rounds.iter().enumerate() {
            for ([p, q], length) in &lengths {
                let share = groups.iter().any(|group| group.contains(p) && group.contains(q));
                prop_assert_eq!(share, length.is_none_or(|length| length > k));
            }
        }
    }

    #[test]
    fn each_mark_spells_the_shortest_telling_string_and_comes_in_that_pass(
        Machine(machine) in small_dfa(),
        options in strategies::options(),
    ) {
        let mut table = PairTable::new(&machine, options).unwrap();
        let mut passes = BTreeMap::new();
        let mut pass = 0;
        for event in table.by_ref() {
            match event.unwrap() {
                PairTableEvent::FirstMarks(pairs) => {
                    passes.extend(pairs.into_iter().map(|pair| (pair, Some(0))));
                }
                PairTableEvent::Pass(number) => pass = number,
                PairTableEvent::Marked { pair, .. } => drop(passes.insert(pair, Some(pass))),
                PairTableEvent::Unmarked(pair) => drop(passes.insert(pair, None)),
                _ => {}
            }
        }
        let (dfa, count) = (table.dfa(), table.states().len());
        prop_assert_eq!(passes.len(), count * (count - 1) / 2);
        for (pair, pass) in passes {
            let symbols = table.telling_symbols(pair).map(Vec::from_iter);
            let word = symbols.map(|symbols| dfa.alphabet().spell_visibly(&symbols));
            prop_assert_eq!(word.as_ref().map(String::len), pass);
            prop_assert_eq!(word, shortest_telling(dfa, pair));
        }
    }

    #[test]
    fn every_method_gives_a_minimal_dfa_for_the_language(
        Machine(machine) in any_machine(),
        options in strategies::options(),
    ) {
        let split = Minimisation::new(&machine, options).unwrap().finish().unwrap();
        let (.., by_rounds) = watch_rounds(&machine, options);
        let (.., by_table) = watch_table(&machine, options);
        let by_twin = MooreRounds::new(&machine, options).unwrap().finish().unwrap();
        prop_assert_eq!(json(&by_rounds), json(&by_table));
        prop_assert_eq!(json(&by_rounds), json(&by_twin));
        if !options.keep_unreachable {
            prop_assert_eq!(json(&by_rounds), json(&split));
        }
        for result in [by_rounds, by_reversal(&machine, options).unwrap()] {
            assert_language(&result, "ab", 5, |word| accepts(&machine, word), "");
            prop_assert_eq!(result.state_count(), split.state_count());
            prop_assert_eq!(result.transitions().len(), split.transitions().len());
            if !options.partial {
                prop_assert_eq!(result.kind(), Kind::Dfa);
                prop_assert!(has_no_equal_states(&result));
            }
        }
    }

    #[test]
    fn each_group_becomes_the_state_that_its_event_names(
        Machine(machine) in any_machine(),
        options in strategies::options(),
    ) {
        let (events, dfa, result) = watch_rounds(&machine, options);
        let groups = partitions(&events).pop().unwrap();
        let given = machine.determinised(options).unwrap().state_count();
        let mut states = Vec::new();
        for event in events {
            if let MooreEvent::Merged(Merge { group, state: Some(state), .. }) = event {
                let mut members = groups[group].clone();
                members.retain(|member| member.index() < given);
                prop_assert_eq!(names(&dfa, &members), result.stands_for(state).unwrap().join(" "));
                states.push(state);
            }
        }
        prop_assert_eq!(states, result.states().collect::<Vec<_>>());
    }
}
