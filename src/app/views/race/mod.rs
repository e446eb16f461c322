//! The three engines on longer and longer prefixes of the input.

mod laps;
mod standings;

use crate::lesson::{Needs, Opening, Reach, Variant, View};

pub static VIEW: View = View {
    name: "race",
    tab: "Race",
    about: "The three engines' work against input length",
    sample: "@slow-backtracking",
    milestone: "length",
    needs: Needs::Input,
    has_quiz: false,
    has_diagram: false,
    variant: Some(Variant {
        hint: "log scale",
        applies: |_| true,
        reach: Reach::ThisView,
        change: |_, preferences| {
            preferences.log_scale ^= true;
            None
        },
    }),
    opening: Opening::FromJob(standings::open),
    ..View::USUAL
};
