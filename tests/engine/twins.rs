//! Each tuned algorithm against its plain one. Taking every event keeps an algorithm on its plain
//! path, and `finish` alone or a `Matcher` goes to the twin.

use fsm_engine::convert::{Minimisation, Options, SubsetConstruction};
use fsm_engine::run::{DfaEvent, DfaRun, Engine, Matcher, ParallelRun, Run};
use fsm_engine::{Algorithm, Automaton, Result};
use proptest::prelude::*;

use crate::reference::{json, nfa, words};
use crate::strategies::{self, Machine};

/// The whole result or the refusal, as text, after so many events.
fn outcome<A: Algorithm<Output = Automaton>>(algorithm: Result<A>, events: usize) -> String {
    let result = algorithm.and_then(|mut algorithm| {
        for _ in algorithm.by_ref().take(events) {}
        algorithm.finish()
    });
    match result {
        Ok(machine) => {
            let sets: Vec<_> = machine.states().map(|state| machine.stands_for(state)).collect();
            format!("{}{sets:?}", json(&machine))
        }
        Err(error) => error.to_string(),
    }
}

const EVERY_EVENT: usize = usize::MAX;

fn assert_matches_parallel_run(machine: &Automaton, engine: Engine) {
    let mut matcher = Matcher::new(machine, Some(engine)).unwrap();
    for word in words("abé", 4) {
        let plain = ParallelRun::new(machine, &word).unwrap().finish().unwrap();
        assert_eq!(matcher.run(&word).unwrap(), plain, "on {word:?}");
    }
}

proptest! {
    #![proptest_config(strategies::seeded(200))]

    #[test]
    fn the_tuned_subset_construction_gives_the_same_machine_or_refusal(
        Machine(machine) in strategies::larger_machine(),
        mut options in strategies::options(),
        max_states in 0..24usize,
        events in 0..20usize,
    ) {
        options.max_states = max_states;
        let after = |events| outcome(SubsetConstruction::new(&machine, options), events);
        prop_assert_eq!(after(0), after(EVERY_EVENT));
        prop_assert_eq!(after(events), after(EVERY_EVENT));
    }

    #[test]
    fn hopcroft_finds_the_groups_that_splitting_does(
        Machine(machine) in strategies::larger_machine(),
        options in strategies::options(),
        events in 0..8usize,
    ) {
        let after = |events| outcome(Minimisation::new(&machine, options), events);
        prop_assert_eq!(after(0), after(EVERY_EVENT));
        prop_assert_eq!(after(events), after(EVERY_EVENT));
    }

    #[test]
    fn the_lazy_dfa_passes_through_the_sets_of_the_subset_construction(
        Machine(machine) in strategies::larger_machine(),
        mut options in strategies::options(),
        input in "[abc]{0,12}",
    ) {
        options.partial = false;
        let mut plain = SubsetConstruction::new(&machine, options).unwrap();
        for event in plain.by_ref() {
            event.unwrap();
        }
        let ids = (0..plain.state_count()).map(fsm_engine::StateId::new);
        let sets: Vec<_> = ids.map(|state| plain.members(state)).collect();
        let dfa = plain.finish().unwrap();
        let mut state = dfa.start();
        let mut run = DfaRun::new(&machine, &input, options).unwrap();
        while let Some(event) = run.next() {
            if let DfaEvent::Read { symbol, to, .. } = event.unwrap() {
                state = dfa.reached(&[state], symbol)[0];
                prop_assert_eq!(&run.members(to), &sets[state.index()]);
                prop_assert_eq!(run.is_accepting(to), dfa.is_accepting(state));
            }
        }
    }

    #[test]
    fn bit_sets_decide_as_the_parallel_run_does(Machine(machine) in strategies::machine()) {
        assert_matches_parallel_run(&machine, Engine::Parallel);
    }

    #[test]
    fn state_sets_decide_as_the_parallel_run_does(regex in strategies::regex(3)) {
        // The long branch makes the machine too large for bit sets.
        let machine = nfa(&format!("{}|a{{70}}", regex.ours));
        assert_matches_parallel_run(&machine, Engine::Parallel);
    }

    #[test]
    fn the_table_decides_as_the_dfa_run_does(regex in strategies::regex(3)) {
        let machine = nfa(&regex.ours);
        let mut matcher = Matcher::new(&machine, Some(Engine::Dfa)).unwrap();
        for word in words("abé", 4) {
            let mut plain = DfaRun::new(&machine, &word, Options::default()).unwrap();
            prop_assert_eq!(matcher.run(&word).unwrap(), plain.finish().unwrap(), "on {:?}", word);
        }
    }
}
