//! `equiv`: equal, or the shortest string that tells two sources apart.

use anyhow::Result;
use fsm_engine::Algorithm;
use fsm_engine::convert::Closure;
use fsm_engine::language::{Equivalence, Side};
use serde_json::json;

use super::{json_object, print};
use crate::cli::Report;
use crate::settings::Settings;
use crate::source::Source;
use crate::views::side_name;
use crate::{failure, progress_line, words};

pub fn run(first: &str, second: &str, format: Report, settings: &Settings) -> Result<bool> {
    let sources =
        [Source::from_command_line(first, settings)?, Source::from_command_line(second, settings)?];
    let machines = [sources[0].machine(settings)?, sources[1].machine(settings)?];
    let mut options = settings.options;
    options.closure = Closure::Important;
    let found = progress_line::during("comparing", |_| {
        Equivalence::new(&machines[0], &machines[1], options)?.finish()
    })?;
    let Some(found) = found else {
        return print(if format == Report::Json { "{\"equal\": true}\n" } else { "equal\n" });
    };
    let (yes, no) = if found.accepted_by == Side::First { (0, 1) } else { (1, 0) };
    if machines[yes].alphabet().chars().is_wildcard()
        && found.word.chars().any(|c| machines[no].alphabet().symbol(c).is_none())
    {
        failure::warn(
            "a wildcard stands for any Unicode character; --alphabet limits it to the symbols that you mean",
        );
    }
    let line = match format {
        Report::Json => json_object([
            ("equal", json!(false)),
            ("counterexample", json!(found.word)),
            ("accepted_by", json!(side_name(found.accepted_by))),
        ]),
        Report::Text => {
            let [yes, no] = [yes, no].map(|side| words::clip(&sources[side].label, 40));
            settings
                .glyphs
                .spell(&format!(
                    "different: {} is accepted by the {}, {yes}, and not by {no}",
                    words::whole_string(&found.word),
                    side_name(found.accepted_by)
                ))
                .into()
        }
    };
    print(&(line + "\n")).map(|_| false)
}
