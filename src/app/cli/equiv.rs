//! `equiv`: equal, or the shortest string that tells two sources apart.

use anyhow::Result;
use fsm_engine::Algorithm;
use fsm_engine::convert::Closure;
use fsm_engine::language::{Equivalence, Side};

use super::{json_object, print};
use crate::cli::arguments::Report;
use crate::host::console;
use crate::host::progress_line;
use crate::host::sources;
use crate::job::settings::Settings;
use crate::text::words;
use crate::views::{equiv_fields, side_name};

pub fn run(first: &str, second: &str, format: Report, settings: &Settings) -> Result<bool> {
    let sources = [
        sources::from_command_line(first, settings)?,
        sources::from_command_line(second, settings)?,
    ];
    let machines = [sources[0].machine(settings)?, sources[1].machine(settings)?];
    let mut options = settings.options;
    options.closure = Closure::Important;
    let found = progress_line::during("comparing", |_| {
        Equivalence::new(&machines[0], &machines[1], options)?.finish()
    })?;
    let sides =
        found.as_ref().map(|found| if found.accepted_by == Side::First { [0, 1] } else { [1, 0] });
    let difference = found.as_ref().zip(sides);
    if let Some((found, [yes, no])) = difference
        && machines[yes].alphabet().chars().is_wildcard()
        && found.word.chars().any(|c| machines[no].alphabet().symbol(c).is_none())
    {
        console::warn(
            "a wildcard stands for any Unicode character; --alphabet limits it to the symbols that you mean",
        );
    }
    let line = match (format, difference) {
        (Report::Json, _) => json_object(equiv_fields(found.as_ref())),
        (Report::Text, None) => "equal".into(),
        (Report::Text, Some((found, sides))) => {
            let [yes, no] = sides.map(|side| words::clip(&sources[side].label, 40));
            let (word, side) = (words::whole_string(&found.word), side_name(found.accepted_by));
            let line =
                format!("different: {word} is accepted by the {side}, {yes}, and not by {no}");
            settings.glyphs.spell(&line).into()
        }
    };
    print(&(line + "\n")).map(|_| found.is_none())
}
