//! The three engines, stepped and not, against regex-automata.

use fsm_engine::convert::{Options, RegexToNfa};
use fsm_engine::run::*;
use fsm_engine::{Algorithm, Automaton};
use proptest::prelude::*;

use crate::reference::{CONSTRUCTIONS, accepts, nfa, words};
use crate::strategies::{self, Machine};

const ENGINES: [Option<Engine>; 4] =
    [None, Some(Engine::Parallel), Some(Engine::Backtrack), Some(Engine::Dfa)];

fn stepped_verdicts(machine: &Automaton, word: &str) -> [Verdict; 3] {
    let parallel = ParallelRun::new(machine, word).unwrap().last();
    let backtrack = BacktrackRun::new(machine, word).unwrap().last();
    let dfa = DfaRun::new(machine, word, Options::default()).unwrap().last();
    match (parallel, backtrack, dfa) {
        (
            Some(ParallelEvent::Done(a)),
            Some(BacktrackEvent::Done(b)),
            Some(Ok(DfaEvent::Done(c))),
        ) => [a, b, c],
        other => panic!("a run did not end with its verdict: {other:?}"),
    }
}

#[track_caller]
fn assert_all_engines(
    machine: &Automaton,
    inputs: &[String],
    expected: impl Fn(&str) -> bool,
    context: &str,
) {
    let mut matchers = ENGINES.map(|engine| Matcher::new(machine, engine).unwrap());
    for word in inputs {
        let verdicts = matchers
            .iter_mut()
            .map(|matcher| matcher.run(word).unwrap())
            .chain(stepped_verdicts(machine, word));
        let verdicts: Vec<_> = verdicts.collect();
        assert!(
            verdicts.iter().all(|&verdict| verdict == verdicts[0]),
            "{context} on {word:?}: {verdicts:?}"
        );
        assert_eq!(verdicts[0].is_accept(), expected(word), "{context} on {word:?}");
    }
}

proptest! {
    #![proptest_config(strategies::seeded(300))]

    #[test]
    fn every_engine_and_construction_agrees_with_regex_automata(regex in strategies::regex(3)) {
        let inputs = words("abé", 3);
        let oracle = regex_automata::meta::Regex::new(&format!("^(?:{})$", regex.theirs)).unwrap();
        let regex = regex.ours.parse().unwrap();
        for construction in CONSTRUCTIONS {
            let machine = RegexToNfa::new(&regex, construction, None).unwrap().finish().unwrap();
            let context = format!("{construction:?}");
            assert_all_engines(&machine, &inputs, |word| oracle.is_match(word), &context);
        }
    }

    #[test]
    fn every_engine_agrees_with_the_reference(Machine(machine) in strategies::machine()) {
        assert_all_engines(&machine, &words("ab", 4), |word| accepts(&machine, word), "a machine");
    }
}

/// The position after each event. The verdict must come with the last, and `finish` must give it
/// from any step.
fn positions<R: Run + Iterator>(start: impl Fn() -> R, verdict: Verdict) -> Vec<usize> {
    let event_count = start().count();
    let mut positions = Vec::new();
    for taken in 0..=event_count {
        let mut run = start();
        assert_eq!(run.by_ref().take(taken).count(), taken);
        assert_eq!(run.verdict(), (taken == event_count).then_some(verdict));
        positions.push(run.input_position());
        assert_eq!(run.finish().unwrap(), verdict);
        assert_eq!(run.verdict(), Some(verdict));
        assert!(run.next().is_none());
    }
    positions.dedup();
    positions
}

#[test]
fn each_run_knows_its_position_and_verdict() {
    let machine = nfa("ab|ac");
    let parallel = || ParallelRun::new(&machine, "ac").unwrap();
    let backtrack = || BacktrackRun::new(&machine, "ac").unwrap();
    let dfa = || DfaRun::new(&machine, "acx", Options::default()).unwrap();
    assert_eq!(positions(parallel, Verdict::Accept), [0, 1, 2]);
    assert_eq!(positions(backtrack, Verdict::Accept), [0, 1, 0, 1, 2]);
    assert_eq!(positions(dfa, Verdict::Foreign('x')), [0, 1, 2]);
}

#[test]
fn a_foreign_symbol_is_named_even_after_every_path_has_ended() {
    assert_eq!(stepped_verdicts(&nfa("ab"), "bbxy"), [Verdict::Foreign('x'); 3]);
}

#[test]
fn a_matcher_stays_right_when_its_dfa_outgrows_the_table() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut input: Vec<char> = (0..260_000).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    // With 30 the sets fit a machine word, and with 40 they do not.
    for (tail, engine) in [(30, None), (40, None), (40, Some(Engine::Parallel))] {
        let mut matcher = Matcher::new(&nfa(&format!("(a|b)*a(a|b){{{tail}}}")), engine).unwrap();
        for symbol in ['a', 'b'] {
            input[260_000 - tail - 1] = symbol;
            assert_eq!(matcher.run(&String::from_iter(&input)).unwrap().is_accept(), symbol == 'a');
        }
    }
}

#[test]
fn runs_are_lazy() {
    let input = "a".repeat(60);
    assert_eq!(BacktrackRun::new(&nfa("(a|a)*b"), &input).unwrap().take(1000).count(), 1000);
    assert_eq!(
        DfaRun::new(&nfa("(a|b)*a(a|b){40}"), &input, Options::default()).unwrap().count(),
        62
    );
}
