//! The three ways from a machine to a regex, in any order of states.

use std::collections::{BTreeMap, BTreeSet};

use fsm_engine::convert::*;
use fsm_engine::regex::{Notation, Regex};
use fsm_engine::{Algorithm, Automaton, Choose, Error, Label, Limit, StateId};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::reference::{accepts, accepts_from, assert_language, nfa, read, words};
use crate::strategies::{self, Machine};

const HAS_B: &str = "start: 1\naccept: 2\n1 a 1\n1 b 2\n2 a,b 2";

fn printed(regex: fsm_engine::Result<Regex>) -> String {
    regex.unwrap().print(&Notation::default()).unwrap()
}

fn text(terms: &Terms, term: Option<TermId>) -> String {
    term.map_or("∅".into(), |term| printed(terms.regex(term)))
}

fn shuffled(machine: &Automaton, picks: &[Index]) -> Vec<StateId> {
    let mut left: Vec<StateId> = machine.states().collect();
    let picks = picks.iter().take(left.len());
    picks.map(|pick| left.remove(pick.index(left.len()))).collect()
}

/// Every event, with these choices made first.
fn steered<A>(algorithm: &mut A, order: &[StateId]) -> Vec<A::Event>
where
    A: Algorithm + Choose<Choice = StateId>,
{
    let mut order = order.iter();
    let mut events = Vec::new();
    loop {
        if algorithm.is_choice_pending()
            && let Some(&state) = order.next()
        {
            algorithm.choose(state).unwrap();
        }
        let Some(event) = algorithm.next() else { return events };
        events.push(event.unwrap());
    }
}

fn equation_in(event: &ArdenEvent) -> Option<&Equation> {
    match event {
        ArdenEvent::Written(equation)
        | ArdenEvent::Solved { equation, .. }
        | ArdenEvent::Substituted { equation, .. } => Some(equation),
        _ => None,
    }
}

/// Each equation as it is written or changed, with a variable as its state's name in `<>`.
fn working(machine: &Automaton, order: &[StateId]) -> Vec<String> {
    let mut arden = Arden::new(machine).unwrap();
    let events = steered(&mut arden, order);
    let spell = |equation: &Equation| {
        let text = |term| text(arden.terms(), Some(term));
        let with_variable = |&(term, state)| format!("{}<{}>", text(term), machine.name(state));
        let variables = equation.variables.iter().map(with_variable);
        let terms: Vec<String> = variables.chain(equation.constant.map(text)).collect();
        format!("<{}> = {}", machine.name(equation.state), terms.join(", "))
    };
    events.iter().filter_map(equation_in).map(spell).collect()
}

type Tables = BTreeMap<(StateId, StateId, usize), Option<TermId>>;

fn tables(kleene: &mut Kleene) -> Tables {
    let mut tables = Tables::new();
    let mut k = 0;
    for event in kleene {
        match event.unwrap() {
            KleeneEvent::Table(number) => k = number,
            KleeneEvent::Direct { from, to, entry, .. } => {
                tables.insert((from, to, k), entry);
            }
            KleeneEvent::Extended(detour) => {
                tables.insert((detour.from, detour.to, k), detour.new);
            }
            _ => {}
        }
    }
    tables
}

/// Where the paths that read a word end, if they pass only through the states allowed.
fn ends(machine: &Automaton, from: StateId, word: &str, allowed: &[StateId]) -> BTreeSet<StateId> {
    let mut seen = BTreeSet::from([(from, word)]);
    let mut todo = vec![(from, word)];
    while let Some((state, rest)) = todo.pop() {
        for edge in machine.moves(state) {
            let reads = match edge.label {
                Label::Epsilon => String::new(),
                label => machine.label_name(label),
            };
            if let Some(rest) = rest.strip_prefix(&reads)
                && seen.insert((edge.to, rest))
                && allowed.contains(&edge.to)
            {
                todo.push((edge.to, rest));
            }
        }
    }
    seen.into_iter().filter(|(_, rest)| rest.is_empty()).map(|(state, _)| state).collect()
}

fn matches(terms: &Terms, term: TermId, word: &str) -> bool {
    accepts(&terms.regex(term).unwrap().to_nfa().unwrap(), word)
}

proptest! {
    #![proptest_config(strategies::seeded(100))]

    #[test]
    fn every_method_gives_the_machine_s_language_in_any_order(
        Machine(machine) in strategies::machine(),
        picks in vec(any::<Index>(), 0..6),
    ) {
        let order = shuffled(&machine, &picks);
        let mut elimination = Elimination::keeping(&machine, &order).unwrap();
        steered(&mut elimination, &order);
        let mut arden = Arden::new(&machine).unwrap();
        steered(&mut arden, &order);
        let kleene = Kleene::new(&machine, &order).unwrap();
        for regex in [elimination.finish(), arden.finish(), kleene.finish()] {
            let text = printed(regex);
            assert_language(&nfa(&text), "ab", 5, |word| accepts(&machine, word), &text);
        }
    }

    #[test]
    fn watching_changes_no_result(Machine(machine) in strategies::machine()) {
        let arden = || Arden::new(&machine).unwrap();
        let kleene = || Kleene::new(&machine, &[]).unwrap();
        let (mut solved, mut filled) = (arden(), kleene());
        steered(&mut solved, &[]);
        tables(&mut filled);
        prop_assert_eq!(printed(solved.finish()), printed(arden().finish()));
        prop_assert_eq!(printed(filled.finish()), printed(kleene().finish()));
    }

    #[test]
    fn every_equation_on_the_way_is_true_of_the_states_languages(
        Machine(machine) in strategies::machine(),
        picks in vec(any::<Index>(), 0..6),
    ) {
        let mut arden = Arden::new(&machine).unwrap();
        let events = steered(&mut arden, &shuffled(&machine, &picks));
        for equation in events.iter().filter_map(equation_in) {
            for word in words("ab", 3) {
                let has_it = |&(term, state): &(TermId, StateId)| {
                    (0..=word.len()).map(|cut| word.split_at(cut)).any(|(before, after)| {
                        accepts_from(&machine, state, after) && matches(arden.terms(), term, before)
                    })
                };
                let on_the_right = equation.variables.iter().any(has_it)
                    || equation.constant.is_some_and(|term| matches(arden.terms(), term, &word));
                prop_assert_eq!(on_the_right, accepts_from(&machine, equation.state, &word));
            }
        }
    }

    #[test]
    fn every_entry_matches_what_its_paths_read(
        Machine(machine) in strategies::machine(),
        picks in vec(any::<Index>(), 0..6),
    ) {
        let mut kleene = Kleene::new(&machine, &shuffled(&machine, &picks)).unwrap();
        let tables = tables(&mut kleene);
        let count = machine.state_count();
        prop_assert_eq!(tables.len(), count * count * (count + 1));
        for ((from, to, k), entry) in tables {
            let text = text(kleene.terms(), entry);
            let allowed = &kleene.numbering()[..k];
            let is_read = |word: &str| ends(&machine, from, word, allowed).contains(&to);
            assert_language(&nfa(&text), "ab", 3, is_read, &text);
        }
    }

    #[test]
    fn a_term_s_beginning_prints_as_the_term_begins(
        Machine(machine) in strategies::larger_machine(),
        symbols in 0..12usize,
    ) {
        let mut elimination = Elimination::new(&machine).unwrap();
        steered(&mut elimination, &[]);
        if let Some(label) = elimination.last_label() {
            let start = |regex| printed(regex).chars().take(symbols).collect::<String>();
            let terms = elimination.terms();
            prop_assert_eq!(start(terms.beginning(label, symbols)), start(terms.regex(label)));
        }
    }
}

#[test]
fn the_beginning_of_a_long_term_is_short() {
    let mut elimination = Elimination::new(&nfa("(ab|ba){500}")).unwrap();
    steered(&mut elimination, &[]);
    let beginning = elimination.terms().beginning(elimination.last_label().unwrap(), 10).unwrap();
    assert!(beginning.nodes().len() < 400, "{}", beginning.nodes().len());
}

#[test]
fn the_equations_of_the_worked_example_are_solved_from_the_back() {
    let steps = [
        "<1> = a<1>, b<2>",
        "<2> = a|b<2>, ε",
        "<2> = (a|b)*",
        "<1> = a<1>, b(a|b)*",
        "<1> = a*b(a|b)*",
    ];
    assert_eq!(working(&read(HAS_B), &[]), steps);
}

#[test]
fn a_start_that_is_solved_first_still_takes_the_later_solutions() {
    let machine = read(HAS_B);
    let steps = ["<1> = a*b<2>", "<2> = (a|b)*", "<1> = a*b(a|b)*"];
    assert_eq!(working(&machine, &[machine.start()])[2..], steps);
}

#[test]
fn only_a_cycle_of_epsilon_moves_leaves_more_than_one_solution() {
    let has_many = |text: &str| {
        let events = steered(&mut Arden::new(&read(text)).unwrap(), &[]);
        events.iter().any(|event| matches!(event, ArdenEvent::Solved { holds_epsilon: true, .. }))
    };
    assert!(has_many("start: p\naccept: q\np ε q\nq ε p\nq a q"));
    assert!(!has_many("start: p\naccept: q\np ε q\nq b p\nq a q"));
}

#[test]
fn the_tables_of_the_worked_example_are_as_short_as_by_hand() {
    let mut kleene = Kleene::new(&read(HAS_B), &[]).unwrap();
    let tables = tables(&mut kleene);
    let table = |k| {
        let entries = tables.iter().filter(|((.., table), _)| *table == k);
        entries.map(|(_, &entry)| text(kleene.terms(), entry)).collect::<Vec<_>>()
    };
    assert_eq!(table(0), ["ε|a", "b", "∅", "ε|a|b"]);
    assert_eq!(table(1), ["a*", "a*b", "∅", "ε|a|b"]);
    assert_eq!(table(2), ["a*", "a*b(a|b)*", "∅", "(a|b)*"]);
}

#[test]
fn states_that_are_named_by_numbers_are_numbered_in_that_order() {
    let names = |text: &str, first: &[StateId]| {
        let machine = read(text);
        let kleene = Kleene::new(&machine, first).unwrap();
        kleene.numbering().iter().map(|&state| machine.name(state)).collect::<Vec<_>>().join(" ")
    };
    let numbers = "states: 10 2 1\nstart: 10\naccept: 1\n10 a 2\n2 a 1";
    assert_eq!(names(numbers, &[]), "1 2 10");
    assert_eq!(names(numbers, &[StateId::new(1)]), "2 1 10");
    assert_eq!(names("states: z 2 1\nstart: z\naccept: 1\nz a 2\n2 a 1", &[]), "z 2 1");
}

#[test]
fn a_state_that_is_foreign_or_taken_twice_is_refused() {
    let machine = read(HAS_B);
    let (start, foreign) = (machine.start(), StateId::new(2));
    assert!(matches!(Kleene::new(&machine, &[foreign]), Err(Error::Invalid(_))));
    assert!(matches!(Kleene::new(&machine, &[start, start]), Err(Error::Invalid(_))));
    assert!(matches!(Elimination::keeping(&machine, &[foreign]), Err(Error::Invalid(_))));

    let mut arden = Arden::new(&machine).unwrap();
    let refusal = |arden: &mut Arden, state| arden.choose(state).unwrap_err().to_string();
    assert!(refusal(&mut arden, start).contains("nothing to choose"));
    arden.find(|event| matches!(event, Ok(ArdenEvent::Settled(_))));
    assert!(refusal(&mut arden, foreign).contains("the machine's own"));
    assert!(refusal(&mut arden, StateId::new(1)).contains("`2` is solved already"));
    assert_eq!(arden.choices(), [start]);
}

#[test]
fn equations_and_tables_that_explode_are_refused_by_name() {
    let limit = |result: fsm_engine::Result<Regex>| match result {
        Err(Error::Limit(limit)) => Some(limit),
        _ => None,
    };
    let dfa = |regex| nfa(regex).determinised(Options::default()).unwrap();
    let kleene = |machine: &Automaton| Kleene::new(machine, &[]).and_then(Kleene::finish);
    let chain = |states: usize| {
        let moves: String = (1..states).map(|to| format!("q{} a q{to}\n", to - 1)).collect();
        read(&format!("start: q0\naccept: q1\n{moves}"))
    };
    assert_eq!(printed(kleene(&chain(60))), "a");
    assert_eq!(limit(kleene(&chain(61))), Some(Limit::KleeneStates(61)));
    let moves = (0..41).map(|n| format!("q{n} a q{}\nq{n} b q{}\n", (n + 1) % 41, n * 7 % 41));
    let tangled = read(&format!("start: q0\naccept: q0\n{}", moves.collect::<String>()));
    assert_eq!(limit(kleene(&tangled)), Some(Limit::KleeneEntry));
    let arden = Arden::new(&dfa("(a|b)*a(a|b){9}")).unwrap();
    assert_eq!(limit(arden.finish()), Some(Limit::Equations));
}
