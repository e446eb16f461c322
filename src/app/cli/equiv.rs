//! `equiv`: equal, or the shortest string that tells two sources apart.

use anyhow::Result;
use fsm_engine::convert::Closure;
use fsm_engine::language::{Counterexample, Equivalence, Side};
use fsm_engine::{Algorithm, Automaton};

use super::arguments::{Equiv, Report};
use super::json;
use crate::host::console;
use crate::host::progress_line;
use crate::host::sources;
use crate::job::settings::Settings;
use crate::job::source::Source;
use crate::text::words;
use crate::views::{side_name, verdict_fields};

const LONGEST_LABEL: usize = 40;

pub fn run(arguments: &Equiv, settings: &Settings) -> Result<bool> {
    let first = sources::from_command_line(&arguments.first, settings)?;
    let second = sources::from_command_line(&arguments.second, settings)?;
    let machines = [first.machine(settings)?, second.machine(settings)?];
    // Nobody sees the sets, so the smaller kind will do.
    let mut options = settings.options;
    options.closure = Closure::Important;
    let found = progress_line::during("comparing", |_| {
        Equivalence::new(&machines[0], &machines[1], options)?.finish()
    })?;

    if let Some(found) = &found {
        warn_of_wildcard(found, &machines);
    }
    let line = match (arguments.format, &found) {
        (Report::Json, _) => json::line(verdict_fields(found.as_ref())),
        (Report::Text, None) => "equal\n".into(),
        (Report::Text, Some(found)) => {
            format!("{}\n", settings.glyphs.spell(&difference(found, &[first, second])))
        }
    };
    console::print(&line)?;
    Ok(found.is_none())
}

/// The one that accepts the counterexample, and then the other.
fn accepting_first<'a, T>(found: &Counterexample, [first, second]: &'a [T; 2]) -> [&'a T; 2] {
    if found.accepted_by == Side::First { [first, second] } else { [second, first] }
}

fn warn_of_wildcard(found: &Counterexample, machines: &[Automaton; 2]) {
    let [accepting, rejecting] = accepting_first(found, machines);
    let has_foreign_symbol = found.word.chars().any(|c| rejecting.alphabet().symbol(c).is_none());
    if has_foreign_symbol && accepting.alphabet().chars().is_wildcard() {
        console::warn(
            "a wildcard stands for any Unicode character; --alphabet limits it to the symbols \
             that you mean",
        );
    }
}

fn difference(found: &Counterexample, sources: &[Source; 2]) -> String {
    let [accepting, rejecting] =
        accepting_first(found, sources).map(|source| words::clip(&source.label, LONGEST_LABEL));
    let word = words::whole_string(&found.word);
    let side = side_name(found.accepted_by);
    format!("different: {word} is accepted by the {side}, {accepting}, and not by {rejecting}")
}
