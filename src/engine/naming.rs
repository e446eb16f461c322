//! What the states that an algorithm makes are called. It is public as part of `convert`.

/// The ways in which textbooks name new states.
///
/// ```
/// use fsm_engine::convert::Naming;
/// let meaning = || Naming::set(["S1", "S3"]);
/// assert_eq!(Naming::Numbers.name("D", 2, meaning), "D2");
/// assert_eq!(Naming::Letters.name("D", 2, meaning), "C");
/// assert_eq!(Naming::Sets.name("D", 2, meaning), "{S1,S3}");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Naming {
    /// The algorithm's own letter and a number: D0, D1.
    #[default]
    Numbers,
    /// A to Z, and then AA, AB.
    Letters,
    /// What the state stands for: `{S1,S3}` or `∅` for a set, and `(p,q)` for a pair.
    Sets,
}

impl Naming {
    /// The name of the state with this number, counted from 0.
    pub fn name(self, prefix: &str, number: usize, meaning: impl FnOnce() -> String) -> String {
        match self {
            Naming::Numbers => format!("{prefix}{number}"),
            Naming::Letters => letters(number),
            Naming::Sets => meaning(),
        }
    }

    /// A set with these members, written as a name.
    pub fn set(members: impl IntoIterator<Item = impl AsRef<str>>) -> String {
        let members: Vec<_> = members.into_iter().collect();
        let names: Vec<&str> = members.iter().map(AsRef::as_ref).collect();
        if names.is_empty() { "∅".into() } else { format!("{{{}}}", names.join(",")) }
    }

    /// A pair with these halves, written as a name: `(p,q)`.
    pub fn pair(first: &str, second: &str) -> String {
        format!("({first},{second})")
    }
}

/// As a spreadsheet names its columns.
fn letters(number: usize) -> String {
    let mut name = String::new();
    let mut rest = number + 1;
    while rest > 0 {
        rest -= 1;
        name.insert(0, char::from(b'A' + (rest % 26) as u8));
        rest /= 26;
    }
    name
}
