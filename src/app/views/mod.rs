//! A file or folder for each view, and the one list of them.

mod complement;
mod concat;
mod dfa;
mod difference;
mod equiv;
mod intersect;
mod min;
mod nfa;
mod no_epsilon;
mod parse;
mod powerset;
mod pump;
mod race;
mod regex;
mod reverse;
mod run;
mod shared;
mod star;
mod still;
mod union;

pub use equiv::{side_name, verdict_fields};
pub use still::Still;

use crate::job::source::Source;
use crate::lesson::View;

/// In the order of the list of views.
pub static VIEWS: &[&View] = &[
    &run::VIEW,
    &parse::VIEW,
    &nfa::VIEW,
    &no_epsilon::VIEW,
    &dfa::VIEW,
    &min::VIEW,
    &regex::VIEW,
    &race::VIEW,
    &powerset::VIEW,
    &complement::VIEW,
    &reverse::VIEW,
    &star::VIEW,
    &union::VIEW,
    &intersect::VIEW,
    &difference::VIEW,
    &concat::VIEW,
    &equiv::VIEW,
    &pump::VIEW,
];

/// The first views have tabs, and the number keys.
pub fn with_tabs() -> &'static [&'static View] {
    &VIEWS[..8]
}

/// Where an input is run, and where a source opens unless it asks for another view.
pub fn home() -> &'static View {
    VIEWS[0]
}

pub fn named(name: &str) -> Option<&'static View> {
    VIEWS.iter().copied().find(|view| view.name == name)
}

pub fn first_for(source: &Source) -> &'static View {
    let asked_for = source.example.and_then(|example| example.view.as_deref());
    asked_for.and_then(named).unwrap_or(home())
}
