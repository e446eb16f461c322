//! The three engines, stepped and not, against regex-automata.

use fsm_engine::convert::{Construction, Options, RegexToNfa};
use fsm_engine::run::*;
use fsm_engine::{Algorithm, Automaton};

use crate::random;
use crate::reference::{accepts, nfa, words};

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

#[test]
fn every_engine_and_construction_agrees_with_regex_automata() {
    let inputs = words("abé", 3);
    for mut rng in random::seeded(300) {
        let (ours, theirs) = random::regex(&mut rng, 3);
        let oracle = regex_automata::meta::Regex::new(&format!("^(?:{theirs})$")).unwrap();
        for construction in [Construction::Compact, Construction::Sipser, Construction::Thompson] {
            let machine = RegexToNfa::new(&ours.parse().unwrap(), construction, None)
                .unwrap()
                .finish()
                .unwrap();
            assert_all_engines(
                &machine,
                &inputs,
                |word| oracle.is_match(word),
                &format!("{ours} by {construction:?}"),
            );
        }
    }
}

#[test]
fn every_engine_agrees_with_the_reference_on_machines() {
    let inputs = words("ab", 4);
    for (seed, mut rng) in random::seeded(300).enumerate() {
        let machine = random::machine(&mut rng);
        assert_all_engines(
            &machine,
            &inputs,
            |word| accepts(&machine, word),
            &format!("seed {seed}"),
        );
    }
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
