//! Machines, regexes and options for proptest, built so that a failing case shrinks to a small one.

use std::fmt;

use fsm_engine::convert::{Closure, Options};
use fsm_engine::{Alphabet, Automaton, Builder};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::random::LEAVES;

/// The same cases on every run, and no files left behind.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A machine that a failing test prints as its author would write it.
#[derive(Clone)]
pub struct Machine(pub Automaton);

impl fmt::Debug for Machine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Machine(machine) = self;
        let accepting: Vec<_> = machine.accepting().map(|state| machine.name(state)).collect();
        write!(f, "start {}, accept {accepting:?}", machine.name(machine.start()))?;
        for edge in machine.transitions() {
            let label = machine.label_name(edge.label);
            write!(f, ", {} {label}→ {}", machine.name(edge.from), machine.name(edge.to))?;
        }
        Ok(())
    }
}

type Texts = &'static [&'static str];

/// Up to so many states, with ε-cycles, word labels, dead and unreachable states, or no accepting.
pub fn machine_of(
    most_states: usize,
    names: Texts,
    labels: Texts,
) -> impl Strategy<Value = Machine> {
    let moves = vec((select(labels), any::<Index>()), 0..4);
    let state = (select(names), proptest::bool::weighted(0.35), moves);
    (vec(state, 1..=most_states), any::<Index>()).prop_map(move |(states, start)| {
        let mut builder = Builder::new(Alphabet::of_chars(labels.concat().chars()));
        let ids: Vec<_> = states.iter().map(|(name, ..)| builder.state(name)).collect();
        for (&id, (_, accepts, moves)) in ids.iter().zip(&states) {
            if *accepts {
                builder.accept(id);
            }
            for (label, to) in moves {
                builder.word(id, label, *to.get(&ids)).unwrap();
            }
        }
        Machine(builder.build(*start.get(&ids)).unwrap())
    })
}

/// Over a and b. The names clash with each other and with those that the algorithms make up.
pub fn machine() -> impl Strategy<Value = Machine> {
    let names = &["q", "q1", "q_1", "p,q", "trap", "new", "end", "D0"];
    machine_of(5, names, &["a", "a", "a", "b", "b", "b", "", "ab"])
}

/// Over a, b and c, and large enough for its DFA to need several splits.
pub fn larger_machine() -> impl Strategy<Value = Machine> {
    machine_of(9, &["q"], &["a", "b", "c", "a", "b", ""])
}

/// One regex, in the `lecture` notation and in regex-automata's.
#[derive(Clone, Debug)]
pub struct Spellings {
    pub ours: String,
    pub theirs: String,
}

/// Over a and b.
pub fn regex(depth: u32) -> BoxedStrategy<Spellings> {
    const INFIXES: Texts = &["", "", "", "|", "|"];
    const SUFFIXES: Texts = &["*", "+", "?", "{2}", "{0,2}", "{1,}", "{0}"];
    let leaf = select(LEAVES)
        .prop_map(|(ours, theirs)| Spellings { ours: ours.into(), theirs: theirs.into() });
    if depth == 0 {
        return leaf.boxed();
    }
    let part = regex(depth - 1);
    let repeated = (part.clone(), select(SUFFIXES)).prop_map(|(body, sign)| Spellings {
        ours: format!("({}){sign}", body.ours),
        theirs: format!("(?:{}){sign}", body.theirs),
    });
    let joined = (part.clone(), select(INFIXES), part).prop_map(|(left, sign, right)| Spellings {
        ours: format!("({}{sign}{})", left.ours, right.ours),
        theirs: format!("(?:{}{sign}{})", left.theirs, right.theirs),
    });
    prop_oneof![1 => leaf, 5 => repeated, 4 => joined].boxed()
}

pub fn options() -> impl Strategy<Value = Options> {
    any::<[bool; 3]>().prop_map(|[partial, keep_unreachable, only_important]| {
        let mut options = Options::default();
        options.partial = partial;
        options.keep_unreachable = keep_unreachable;
        options.closure = if only_important { Closure::Important } else { Closure::Full };
        options
    })
}
