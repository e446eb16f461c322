//! The DFA that minimising starts from, when the source is not one.
//!
//! Long sets make poor names in a table of pairs, and worse ones once they are merged. Textbooks
//! rename them to letters before they minimise, and so do we.

use anyhow::Result;
use fsm_engine::Automaton;
use fsm_engine::convert::Naming;

use crate::job::work::Job;
use crate::lesson::GivenDfa;

/// As long as `{S1,S2,S3,S4,S5}`.
const LONGEST_SET: usize = 16;

/// The DFA with letters, if its sets could be too long for names.
fn with_letters(job: &Job) -> Result<Option<Automaton>> {
    let mut options = job.settings.options;
    if options.names != Naming::Sets {
        return Ok(None);
    }
    let nfa = job.nfa()?;
    let largest_set = Naming::set(nfa.states().take(LONGEST_SET).map(|state| nfa.name(state)));
    if nfa.is_deterministic() || largest_set.chars().count() <= LONGEST_SET {
        return Ok(None);
    }
    options.names = Naming::Letters;
    Ok(Some(nfa.determinised(options)?))
}

/// For the steps.
pub fn dfa(job: &Job, given: &GivenDfa) -> Result<GivenDfa> {
    let machine = with_letters(job)?.unwrap_or_else(|| given.machine.clone());
    Ok(GivenDfa { machine, was_built: given.was_built })
}

/// For the result alone.
pub fn machine(job: &Job) -> Result<Automaton> {
    with_letters(job)?.map_or_else(|| job.nfa(), Ok)
}
