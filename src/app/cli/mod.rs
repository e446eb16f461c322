//! The commands. Each gives `false` for "ran, and the answer is no": exit status 1.

mod arguments;
mod conventions;
mod convert;
mod destination;
mod equiv;
mod grade;
mod info;
mod jobs;
mod json;
mod listings;
mod matching;
mod practice;
mod record;
mod stepper;
#[cfg(test)]
mod tests;
mod trace;
mod values;

use anyhow::Result;

use self::arguments::Command;

pub fn run() -> Result<bool> {
    let cli = arguments::parse();
    let settings = &cli.conventions.settings()?;
    let Some(command) = &cli.command else {
        stepper::run(&cli, settings)?;
        return Ok(true);
    };
    match command {
        Command::Match(arguments) => return matching::run(arguments, settings),
        Command::Equiv(arguments) => return equiv::run(arguments, settings),
        Command::Grade(arguments) => return grade::run(arguments, settings),

        Command::Trace { stepping, format } => trace::run(stepping, *format, settings)?,
        Command::Convert(arguments) => convert::run(arguments, settings)?,
        Command::Info { source, format } => info::run(source, *format, settings)?,
        Command::Practice { exercise, list } => {
            practice::run(exercise.as_deref(), *list, settings)?
        }
        Command::Screen(arguments) => record::screen(arguments, settings)?,
        Command::Record(arguments) => record::record(arguments, settings)?,
        Command::Examples => listings::examples(settings)?,
        Command::Completions { shell } => listings::completions(*shell)?,
        Command::Man => listings::man_page()?,
    }
    Ok(true)
}
