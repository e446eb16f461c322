//! An input through a machine. The three engines share their panes, and all but their events.

mod backtrack;
mod course;
mod dfa;
mod parallel;
mod pattern;
mod rejection;
mod search_tree;
mod trail;
mod winning_path;
mod word_edges;

use fsm_engine::run::Engine;

use crate::job::settings::ENGINES;
use crate::job::work::Job;
use crate::lesson::{Needs, Opening, Reach, Variant, View};

pub static VIEW: View = View {
    name: "run",
    tab: "Run",
    about: "An input through the machine",
    sample: "@n4",
    milestone: "symbol",
    needs: Needs::Input,
    method,
    variant: Some(NEXT_ENGINE),
    sequel: Some(ALL_PATHS),
    opening: Opening::FromJob(|job| match job.engine {
        Engine::Backtrack => backtrack::open(job),
        Engine::Dfa => dfa::open(job),
        _ => parallel::open(job),
    }),
    ..View::USUAL
};

fn method(job: &Job) -> &'static str {
    match job.engine {
        Engine::Backtrack if job.exhaustive => "backtrack, all paths",
        engine => ENGINES.name(engine),
    }
}

const NEXT_ENGINE: Variant = Variant {
    hint: "engine",
    applies: |_| true,
    reach: Reach::ThisView,
    change: |job, _| {
        job.engine = ENGINES.after(job.engine);
        None
    },
};

const ALL_PATHS: Variant = Variant {
    hint: "all paths",
    applies: |job| job.engine == Engine::Backtrack,
    reach: Reach::ThisView,
    change: |job, _| {
        job.exhaustive ^= true;
        let remark = if job.exhaustive {
            "The search now goes on through the whole tree."
        } else {
            "The search now stops at the first accepting path."
        };
        Some(remark.into())
    },
};
