//! Seeded regexes and machines.

use fastrand::Rng;
use fsm_engine::{Alphabet, Automaton, Builder};

pub fn seeded(count: u64) -> impl Iterator<Item = Rng> {
    (0..count).map(Rng::with_seed)
}

/// In the `lecture` notation and in regex-automata's. Plain symbols are the likeliest.
pub const LEAVES: &[(&str, &str)] = &[
    ("a", "a"),
    ("b", "b"),
    ("a", "a"),
    ("b", "b"),
    ("ε", "(?:)"),
    ("∅", r"[^\s\S]"),
    ("[ab]", "[ab]"),
    ("[^a]", "[^a]"),
];

/// One regex over a and b, in the `lecture` notation and in regex-automata's.
pub fn regex(rng: &mut Rng, depth: u32) -> (String, String) {
    if depth == 0 || rng.u8(..10) == 0 {
        let (ours, theirs) = LEAVES[rng.usize(..LEAVES.len())];
        return (ours.into(), theirs.into());
    }
    let (ours, theirs) = regex(rng, depth - 1);
    let sign =
        rng.choice(["", "", "", "|", "|", "*", "+", "?", "{2}", "{0,2}", "{1,}", "{0}"]).unwrap();
    if !matches!(sign, "" | "|") {
        return (format!("({ours}){sign}"), format!("(?:{theirs}){sign}"));
    }
    let (other, their_other) = regex(rng, depth - 1);
    (format!("({ours}{sign}{other})"), format!("(?:{theirs}{sign}{their_other})"))
}

/// Up to so many states, with ε-cycles, word labels, dead and unreachable states, or no accepting.
pub fn machine_of(rng: &mut Rng, most_states: usize, names: &[&str], labels: &[&str]) -> Automaton {
    let mut builder = Builder::new(Alphabet::of_chars(labels.concat().chars()));
    let states: Vec<_> = (0..rng.usize(1..=most_states))
        .map(|_| builder.state(names[rng.usize(..names.len())]))
        .collect();
    for &state in &states {
        if rng.u8(..3) == 0 {
            builder.accept(state);
        }
        for _ in 0..rng.usize(..4) {
            builder
                .word(state, labels[rng.usize(..labels.len())], states[rng.usize(..states.len())])
                .unwrap();
        }
    }
    builder.build(states[rng.usize(..states.len())]).unwrap()
}

/// The names clash with each other and with those that the algorithms make up.
pub fn machine(rng: &mut Rng) -> Automaton {
    machine_of(
        rng,
        5,
        &["q", "q1", "q_1", "p,q", "trap", "new", "end", "D0"],
        &["a", "a", "a", "b", "b", "b", "", "ab"],
    )
}

/// The text with a few pieces cut, doubled or replaced by signs that mean something.
pub fn mangled(rng: &mut Rng, text: &str) -> String {
    const PIECES: [&str; 30] = [
        "\"",
        "\\",
        "(",
        ")",
        "{",
        "}",
        "[",
        "]",
        ",",
        ";",
        ":",
        "=",
        "->",
        "→",
        "<",
        ">",
        "|",
        "*",
        "#",
        "\n",
        " ",
        "\t",
        "ε",
        "é",
        "漢",
        "'",
        "-",
        "^",
        "99999999999",
        "\u{1b}",
    ];
    let mut chars: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(1..4) {
        let start = rng.usize(..=chars.len());
        let end = (start + rng.choice([0, 1, 1, 3, 20]).unwrap()).min(chars.len());
        let replacement: Vec<char> = match rng.u8(..4) {
            0 => Vec::new(),
            1 => chars[start..end].repeat(2),
            _ => PIECES[rng.usize(..PIECES.len())].chars().collect(),
        };
        chars.splice(start..end, replacement);
    }
    chars.into_iter().collect()
}
