//! To an NFA: a regex by construction, and a machine by splitting its word labels.

mod construction;
mod rules;
mod word_labels;

use crate::job::settings::CONSTRUCTIONS;
use crate::job::work::Job;
use crate::lesson::{Opening, Reach, Variant, View, Yields};

pub static VIEW: View = View {
    name: "nfa",
    tab: "NFA",
    about: "A regex to an automaton; word labels split",
    sample: "'(a|b)*c'",
    milestone: "piece",
    variant: Some(Variant {
        hint: "construction",
        applies: |job| job.source.is_regex(),
        reach: Reach::EveryView,
        change: |job, _| {
            job.settings.construction = CONSTRUCTIONS.after(job.settings.construction);
            None
        },
    }),
    opening: Opening::FromJob(|job| match job.source.regex() {
        Some((regex, text)) => construction::open(job, regex, text),
        None => word_labels::open(&job.machine()?),
    }),
    yields: Yields::Machine(Job::nfa),
    ..View::USUAL
};
