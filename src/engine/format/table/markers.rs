//! The signs beside a state's name that mark it as a start or as accepting.

#[derive(Clone, Copy, PartialEq)]
enum Marks {
    Start,
    Accepting,
    Both,
}

/// Where one sign begins another, the longer comes first.
const PREFIXES: [(&str, Marks); 14] = [
    ("<->", Marks::Both),
    ("↔", Marks::Both),
    ("-->", Marks::Start),
    ("->", Marks::Start),
    ("'->", Marks::Start),
    ("=>", Marks::Start),
    ("→", Marks::Start),
    ("⟶", Marks::Start),
    ("⇒", Marks::Start),
    (">", Marks::Start),
    ("*", Marks::Accepting),
    ("∗", Marks::Accepting),
    ("<-", Marks::Accepting),
    ("←", Marks::Accepting),
];
const SUFFIXES: [(&str, Marks); 7] = [
    ("(start)", Marks::Start),
    ("(initial)", Marks::Start),
    ("*", Marks::Accepting),
    ("∗", Marks::Accepting),
    ("(accept)", Marks::Accepting),
    ("(accepting)", Marks::Accepting),
    ("(final)", Marks::Accepting),
];

/// The first cell of a state's row.
pub(super) struct StateCell<'a> {
    /// Without the markers.
    pub name: &'a str,
    pub is_start: bool,
    pub is_accepting: bool,
}

impl<'a> StateCell<'a> {
    pub fn read(cell: &'a str) -> Self {
        let mut state = StateCell { name: cell.trim(), is_start: false, is_accepting: false };
        while let Some((rest, marks)) = strip_marker(state.name) {
            state.name = rest.trim();
            state.is_start |= matches!(marks, Marks::Start | Marks::Both);
            state.is_accepting |= matches!(marks, Marks::Accepting | Marks::Both);
        }
        state
    }

    pub fn is_marked(&self) -> bool {
        self.is_start || self.is_accepting
    }
}

/// A cell without its markers.
pub(super) fn unmarked(cell: &str) -> &str {
    StateCell::read(cell).name
}

fn strip_marker(text: &str) -> Option<(&str, Marks)> {
    for (prefix, marks) in PREFIXES {
        if let Some(rest) = text.strip_prefix(prefix) {
            return Some((rest, marks));
        }
    }
    for (suffix, marks) in SUFFIXES {
        if let Some(rest) = text.strip_suffix(suffix) {
            return Some((rest, marks));
        }
    }
    None
}
