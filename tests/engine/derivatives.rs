//! A DFA by derivatives: its states, its language, and every line of its working.

use fsm_engine::convert::*;
use fsm_engine::regex::{Notation, Regex, Syntax};
use fsm_engine::{Algorithm, CharClass, Choose, Error, Kind, Limit, StateId};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::reference::{accepts, assert_language, edges, json, nfa, words};
use crate::strategies;

fn start(regex: &str, options: Options) -> Derivatives {
    Derivatives::new(&regex.parse().unwrap(), None, options).unwrap()
}

fn text(derivatives: &Derivatives, remainder: RemainderId) -> String {
    derivatives.regex(remainder).unwrap().print(&Notation::default()).unwrap()
}

fn states_of(mut derivatives: Derivatives) -> Vec<String> {
    while derivatives.next().transpose().unwrap().is_some() {}
    let states = (0..derivatives.state_count()).map(StateId::new);
    states.map(|state| text(&derivatives, derivatives.remainder(state))).collect()
}

fn states(regex: &str) -> Vec<String> {
    states_of(start(regex, Options::default()))
}

/// `pending` says what stands for a derivative that is still to be worked out.
fn spell(
    derivatives: &Derivatives,
    line: &[DerivativePiece],
    pending: impl Fn(String) -> String,
) -> String {
    let spell_piece = |piece: &DerivativePiece| match *piece {
        DerivativePiece::Pending(of) => pending(text(derivatives, of)),
        DerivativePiece::Regex(regex) => text(derivatives, regex),
        DerivativePiece::Or => "|".into(),
        DerivativePiece::Open => "(".into(),
        DerivativePiece::Close => ")".into(),
        other => panic!("{other:?}"),
    };
    line.iter().map(spell_piece).collect()
}

/// The lines for one cell of the table, each with its rule or its laws.
fn working(regex: &str, cell: usize) -> Vec<String> {
    let mut derivatives = start(regex, Options::default());
    let mut cells = vec![Vec::new()];
    while let Some(event) = derivatives.next() {
        let lines = cells.last_mut().unwrap();
        match event.unwrap() {
            DerivativeEvent::Rewrite { rule, line, .. } => {
                let line = spell(&derivatives, &line, |of| format!("∂({of})"));
                lines.push(format!("{line} {rule:?}"));
            }
            DerivativeEvent::Simplify { laws, result, .. } => {
                lines.push(format!("{} {laws:?}", text(&derivatives, result)));
            }
            DerivativeEvent::Move { .. } => cells.push(Vec::new()),
            _ => {}
        }
    }
    cells.swap_remove(cell)
}

#[test]
fn strings_that_end_in_abb_have_four_derivatives() {
    let whole = "(a|b)*abb";
    assert_eq!(states(whole), ["", "|bb", "|b", "|ε"].map(|more| format!("{whole}{more}")));
    let dfa = start(whole, Options::default()).finish().unwrap();
    assert_eq!(edges(&dfa), "D0aD1 D0bD0 D1aD1 D1bD2 D2aD1 D2bD3 D3aD1 D3bD0");
    assert_eq!(Vec::from_iter(dfa.accepting()), [StateId::new(3)]);
}

#[test]
fn a_derivative_is_worked_rule_by_rule_and_then_simplified() {
    let first = [
        "∂((a|b)*)abb|∂(abb) NullableConcat",
        "∂(a|b)(a|b)*abb|∂(abb) Star",
        "(∂(a)|∂(b))(a|b)*abb|∂(abb) Union",
        "(∂(a)|∂(b))(a|b)*abb|∂(a)bb Concat",
        "(ε|∅)(a|b)*abb|εbb Leaf",
        "(a|b)*abb|bb [EmptyBranch, EpsilonFactor]",
    ];
    assert_eq!(working("(a|b)*abb", 0), first);
    let from_the_table = [
        "∂((a|b)*abb)|∂(bb) Union",
        "(a|b)*abb|bb|∂(bb) Known",
        "(a|b)*abb|bb|∂(b)b Concat",
        "(a|b)*abb|bb|∅b Leaf",
        "(a|b)*abb|bb [EmptyFactor, EmptyBranch]",
    ];
    assert_eq!(working("(a|b)*abb", 2), from_the_table);
    assert_eq!(working("a", 0), ["ε Leaf"]);
}

#[test]
fn union_is_a_set() {
    assert_eq!(states("a*a*"), ["a*a*", "a*a*|a*"]);
    assert!(working("a*a*", 1).last().unwrap().contains("RepeatedBranch"));
    assert_eq!(states("x(b|a)|y(a|b|a)"), ["x(b|a)|y(b|a)", "∅", "b|a", "ε"]);
    assert_eq!(working("xa|xb|y(b|a)", 2).last().unwrap().split(' ').next(), Some("b|a"));
    assert!(working("xa|xb|y(b|a)", 2).last().unwrap().contains("BranchOrder"));
}

#[test]
fn shorthand_has_rules_of_its_own() {
    assert_eq!(states("a{2,4}"), ["a{2,4}", "a{1,3}", "a{0,2}", "a?", "ε", "∅"]);
    assert_eq!(states("a{2,}"), ["a{2,}", "a+", "a*"]);
    assert_eq!(states("[a-z]{2}"), ["[a-z]{2}", "[a-z]", "ε", "∅"]);
    let mut notation = Notation::default();
    notation.define("pair", "ab").unwrap();
    let regex = Regex::parse("pair+", &notation).unwrap();
    let derivatives = Derivatives::new(&regex, None, Options::default()).unwrap();
    assert_eq!(states_of(derivatives), ["(ab)+", "b(ab)*", "∅", "(ab)*"]);
}

#[test]
fn a_partial_dfa_has_no_state_that_the_alphabet_leaves_dead() {
    let mut options = Options::default();
    options.partial = true;
    let alphabet: CharClass = "ab".chars().collect();
    let over_ab = |regex: &str| Derivatives::new(&regex.parse().unwrap(), Some(&alphabet), options);
    assert_eq!(states_of(over_ab("a[^ab]|b").unwrap()), ["b", "ε"]);
    assert_eq!(edges(&over_ab("a∅").unwrap().finish().unwrap()), "");
    assert!(over_ab("abc").is_err());
}

#[test]
fn a_state_is_named_by_its_regex_in_the_syntax_asked_for() {
    let mut options = Options::default();
    options.names = Naming::Sets;
    let dfa = start("a(a|b)", options).named_in(Syntax::Textbook).finish().unwrap();
    assert_eq!(Vec::from_iter(dfa.states().map(|it| dfa.name(it))), ["a(a+b)", "a+b", "∅", "ε"]);
}

#[test]
fn too_many_states_or_parts_are_refused() {
    let mut options = Options::default();
    options.max_states = 4;
    assert!(start("(a|b)*abb", options).finish().is_ok());
    let refusal = start("(a|b)*abba", options).finish();
    assert!(matches!(refusal, Err(Error::Limit(Limit::DfaStates(4)))));
    let refusal = start(&"a?".repeat(4_000), Options::default()).finish();
    assert!(matches!(refusal, Err(Error::Limit(Limit::Derivatives))));
}

#[test]
fn a_long_regex_needs_no_deep_stack_and_has_no_working() {
    let mut derivatives = start(&"ab".repeat(20_000), Options::default());
    let second = derivatives.nth(1).unwrap().unwrap();
    assert!(matches!(second, DerivativeEvent::Move { is_new: true, .. }));
    assert_eq!(text(&derivatives, derivatives.remainder(StateId::new(1))).len(), 39_999);
    assert_eq!(derivatives.finish().unwrap().state_count(), 40_002);
}

fn over_ab(regex: &str, options: Options) -> Derivatives {
    Derivatives::new(&regex.parse().unwrap(), Some(&"ab".chars().collect()), options).unwrap()
}

proptest! {
    #![proptest_config(strategies::seeded(200))]

    #[test]
    fn derivatives_in_any_order_agree_with_regex_automata(
        regex in strategies::regex(4),
        options in strategies::options(),
        picks in proptest::collection::vec(any::<Index>(), 0..8),
    ) {
        let oracle = regex_automata::meta::Regex::new(&format!("^(?:{})$", regex.theirs)).unwrap();
        let dfa = over_ab(&regex.ours, options).finish().unwrap();
        assert_language(&dfa, "ab", 5, |word| oracle.is_match(word), "unwatched");
        if options.partial {
            prop_assert!(dfa.is_deterministic() && dfa.live().iter().skip(1).all(|&live| live));
        } else {
            prop_assert_eq!(dfa.kind(), Kind::Dfa);
        }

        let mut watched = over_ab(&regex.ours, options);
        while watched.next().transpose().unwrap().is_some() {}
        prop_assert_eq!(json(&watched.finish().unwrap()), json(&dfa));

        let mut steered = over_ab(&regex.ours, options);
        for pick in picks {
            let choices = steered.choices();
            if choices.is_empty() {
                break;
            }
            let state = *pick.get(&choices);
            prop_assert!(steered.choose(StateId::new(steered.state_count())).is_err());
            steered.choose(state).unwrap();
            prop_assert_eq!(steered.next().unwrap().unwrap(), DerivativeEvent::Visit(state));
            while !steered.is_choice_pending() && steered.next().is_some() {}
        }
        let steered = steered.finish().unwrap();
        prop_assert_eq!(steered.state_count(), dfa.state_count());
        assert_language(&steered, "ab", 5, |word| oracle.is_match(word), "steered");
    }

    #[test]
    fn every_line_of_working_is_true(regex in strategies::regex(3)) {
        let mut derivatives = over_ab(&regex.ours, Options::default());
        let mut last_line = None;
        for _ in 0..60 {
            let Some(event) = derivatives.next() else { break };
            match event.unwrap() {
                DerivativeEvent::Rewrite { from, symbol, line, .. } => {
                    let read = derivatives.alphabet().name(symbol);
                    // Each pending part is derived afresh, and the whole is held to the definition.
                    let worked_out = spell(&derivatives, &line, |of| {
                        let mut part = over_ab(&of, Options::default());
                        let to = part.find_map(|event| match event.unwrap() {
                            DerivativeEvent::Move { symbol: by, to, .. } if by == symbol => to,
                            _ => None,
                        });
                        format!("({})", text(&part, part.remainder(to.unwrap())))
                    });
                    let state = nfa(&text(&derivatives, derivatives.remainder(from)));
                    let said = nfa(&worked_out);
                    for word in words("ab", 3) {
                        let is_left = accepts(&state, &format!("{read}{word}"));
                        prop_assert_eq!(accepts(&said, &word), is_left, "{}", worked_out);
                    }
                    last_line = Some(worked_out);
                }
                DerivativeEvent::Simplify { result, .. } => {
                    let simplified = text(&derivatives, result);
                    prop_assert_ne!(last_line.replace(simplified.clone()), Some(simplified));
                }
                DerivativeEvent::Move { to: Some(to), .. } => {
                    let state = text(&derivatives, derivatives.remainder(to));
                    prop_assert!(last_line.take().is_none_or(|line| line == state), "{}", state);
                }
                _ => {}
            }
        }
    }
}
