//! Equivalence: the search for a pair in which two machines disagree.

use anyhow::Result;
use fsm_engine::language::{Counterexample, Equivalence, PairEvent, Pairs, Side};
use fsm_engine::{Algorithm, StateId};
use serde_json::json;

use super::shared::pair_search::Search;
use super::shared::pairs;
use crate::job::work::Job;
use crate::lesson::{Fields, Method, Needs, Opening, Ruling, Sentence, View, Yields};
use crate::text::words;

pub static VIEW: View = View {
    name: "equiv",
    tab: "Equiv",
    about: "A string that tells two machines apart",
    needs: Needs::SecondSource,
    methods: &[Method {
        sample: "@has-aab --with '(a|b)*aab'",
        milestone: "pair",
        opening: Opening::FromJob(|job| Ok(pairs::open(job, equivalence(job)?))),
        yields: Yields::Word(|job| Ok(equivalence(job)?.finish()?.map(|found| found.word))),
        ..Method::USUAL
    }],
    ..View::USUAL
};

fn equivalence(job: &Job) -> Result<Equivalence> {
    Ok(Equivalence::new(&job.nfa()?, &job.second_nfa()?, job.settings.options)?)
}

impl Search for Equivalence {
    fn aim(&self) -> &'static str {
        ", looking for one in which they disagree"
    }

    fn next_event(&mut self) -> Option<fsm_engine::Result<PairEvent>> {
        self.next()
    }

    fn pairs(&self) -> &Pairs {
        Equivalence::pairs(self)
    }

    fn is_accepting(&self, pair: StateId) -> bool {
        self.pairs().accepts(pair, Side::First) && self.pairs().accepts(pair, Side::Second)
    }

    fn consequence(&self, pair: StateId) -> &'static str {
        let first = self.pairs().accepts(pair, Side::First);
        let second = self.pairs().accepts(pair, Side::Second);
        if first == second { "they agree" } else { "they disagree" }
    }

    fn conclusion(&self, pairs: &str) -> Sentence {
        let Some(found) = self.counterexample() else {
            return Ruling::Equal.with(format!(
                "Every string leads to one of these {pairs}, and in each the two machines agree."
            ));
        };
        let other = if found.accepted_by == Side::First { Side::Second } else { Side::First };
        Ruling::Different.with(format!(
            "The {} machine accepts {} and the {} does not. Pairs were explored nearest first, \
             so no shorter string tells them apart.",
            side_name(found.accepted_by),
            words::string(&found.word),
            side_name(other)
        ))
    }

    fn has_culprit(&self) -> bool {
        self.counterexample().is_some()
    }

    fn last_fields(&self) -> Fields {
        verdict_fields(self.counterexample().as_ref())
    }
}

/// The verdict as JSON, for the `equiv` command and the last step of its trace.
pub fn verdict_fields(found: Option<&Counterexample>) -> Fields {
    match found {
        Some(found) => vec![
            ("equal", json!(false)),
            ("counterexample", json!(found.word)),
            ("accepted_by", json!(side_name(found.accepted_by))),
        ],
        None => vec![("equal", json!(true))],
    }
}

pub fn side_name(side: Side) -> &'static str {
    if side == Side::First { "first" } else { "second" }
}
