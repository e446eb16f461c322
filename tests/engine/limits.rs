//! Large input is handled or refused, and never overflows the stack.

use fsm_engine::convert::*;
use fsm_engine::regex::{Notation, Regex, Syntax};
use fsm_engine::run::{Engine, Matcher};
use fsm_engine::{Algorithm, Error, Limit};

use crate::reference::nfa;

fn limit<T>(result: fsm_engine::Result<T>) -> Option<Limit> {
    if let Err(Error::Limit(limit)) = result { Some(limit) } else { None }
}

#[test]
fn long_flat_regexes_go_through_the_whole_pipeline() {
    for (text, member) in [
        ("ab".repeat(50_000), "ab".repeat(50_000)),
        ("ab|".repeat(100_000) + "c", "c".into()),
        (format!("a{}", "*".repeat(100_000)), "aa".into()),
    ] {
        let regex: Regex = text.parse().unwrap();
        assert!(
            regex.print(&Notation::default()).unwrap().len() >= text.len()
                && regex.code(regex.root()).len() > text.len()
        );
        let machine = regex.to_nfa().unwrap();
        let minimal = Minimisation::new(&machine, Options::default()).unwrap().finish().unwrap();
        let again = Elimination::new(&machine).unwrap().finish().unwrap().to_nfa().unwrap();
        for machine in [machine, minimal, again] {
            assert!(Matcher::new(&machine, None).unwrap().run(&member).unwrap().is_accept());
        }
    }
}

#[test]
fn nesting_is_allowed_up_to_its_limit() {
    for syntax in [Syntax::Lecture, Syntax::Unix] {
        let nested = |depth| {
            Regex::parse(
                &format!("{}a{}", "(b|".repeat(depth), ")*".repeat(depth)),
                &Notation::new(syntax),
            )
        };
        assert!(nested(1000).unwrap().to_nfa().is_ok());
        assert_eq!([1001, 100_000].map(|depth| limit(nested(depth))), [Some(Limit::RegexDepth); 2]);
    }
}

#[test]
fn each_explosion_is_refused_by_name() {
    let mut options = Options::default();
    options.max_states = 100;
    let explosive = nfa("(a|b)*a(a|b){9}");
    assert_eq!(limit("a".repeat((1 << 20) + 1).parse::<Regex>()), Some(Limit::RegexBytes));
    assert_eq!(
        limit("((a{1000}){1000}){1000}".parse::<Regex>().unwrap().to_nfa()),
        Some(Limit::NfaStates)
    );
    assert_eq!(limit(explosive.determinised(options)), Some(Limit::DfaStates(100)));
    assert_eq!(limit(Powerset::new(&explosive, options)), Some(Limit::Powerset(34)));
    let dfa = explosive.determinised(Options::default()).unwrap();
    assert_eq!(limit(Elimination::new(&dfa).unwrap().finish()), Some(Limit::RegexLength));
    let mut matcher =
        Matcher::new(&nfa("(a|a)*b"), Some(Engine::Backtrack)).unwrap().max_steps(1000);
    assert_eq!(limit(matcher.run(&"a".repeat(60))), Some(Limit::Steps(1000)));
}

#[test]
fn an_iterator_ends_after_its_error_and_finish_repeats_it() {
    let mut options = Options::default();
    options.max_states = 3;
    let mut construction = SubsetConstruction::new(&nfa("(a|b)*abb"), options).unwrap();
    assert_eq!(construction.by_ref().filter(Result::is_err).count(), 1);
    assert_eq!(limit(construction.finish()), Some(Limit::DfaStates(3)));
}
