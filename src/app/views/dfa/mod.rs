//! To a DFA: from any source by subsets, or straight from a regex.

mod subsets;

use crate::lesson::View;

pub static VIEW: View = View {
    name: "dfa",
    tab: "DFA",
    about: "The subset construction, on demand",
    methods: &[subsets::METHOD],
    ..View::USUAL
};
