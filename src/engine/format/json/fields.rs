//! The names that people give to the parts of a machine.

use crate::WarningKind;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    States,
    Alphabet,
    Start,
    Accept,
    Moves,
    /// The sign that the file uses for ε.
    Epsilon,
}

const ROLES: [(Role, &str); 6] = [
    (Role::States, "states stateset allstates q k nodes"),
    (
        Role::Alphabet,
        "alphabet alphabets inputalphabet symbols inputsymbols inputs letters sigma σ ∑",
    ),
    (Role::Start, "start starts starting initial initials init q0 s0 s entry"),
    (Role::Accept, "accept accepts accepting accepted acceptance final finals f end terminal"),
    (
        Role::Moves,
        "transitions transition trans transitionfunction transitionfunc transitiontable \
         transitionmatrix transitionmap transitionrelation tfunc delta δ moves edges rules table",
    ),
    (Role::Epsilon, "epsilon epsilonsymbol emptysymbol"),
];

/// Keys that describe a machine, or its picture, and leave its language as it is.
const HARMLESS: &str = "name title id description desc comment comments note notes author date \
    type kind version schema language regex label tests testcases examples strings teststrings \
    words nstates numstates statecount numberofstates allowpartial deterministic isdfa positions \
    position layout x y color colour meta metadata standsfor standsforpairs alphabetsize";

/// In small letters and with nothing between its words, so `startState` is `start_state`.
pub(super) fn plain_key(key: &str) -> String {
    let key = crate::plain::without_subscripts(key).to_lowercase();
    key.chars().filter(|&c| c.is_alphanumeric() || c == '∑').collect()
}

pub(super) fn is_among(key: &str, names: &str) -> bool {
    names.split_whitespace().any(|name| name == key)
}

pub(super) fn role_of(key: &str) -> Option<Role> {
    let key = plain_key(key);
    let named = |key: &str| ROLES.iter().find(|(_, names)| is_among(key, names)).map(|row| row.0);
    let stem = ["states", "state"].iter().find_map(|ending| key.strip_suffix(ending));
    named(&key).or_else(|| named(stem?).filter(|role| matches!(role, Role::Start | Role::Accept)))
}

pub(super) fn is_harmless(key: &str) -> bool {
    key.starts_with(['_', '$']) || is_among(&plain_key(key), HARMLESS)
}

/// For our own format, where a later release may add keys: only one that sounds like a part.
pub(super) fn may_change_the_language(key: &str) -> bool {
    let stems = "eps lambda trans move edge start initial accept final reject default output \
                 stack tape complement negat";
    let plain = plain_key(key);
    role_of(key).is_some() || stems.split_whitespace().any(|stem| plain.contains(stem))
}

pub(super) fn passed_over(key: &str) -> WarningKind {
    let reading = "is a key that was passed over: if it is part of the machine, put what it says \
                   under states, alphabet, start, accept or transitions";
    WarningKind::Ambiguous { text: key.into(), reading: reading.into() }
}
