//! A file that holds more than one machine. Which is meant is never guessed.

use super::reading::ReadOptions;
use crate::{Error, MachineInFile, Result};

/// One machine of a file, not yet read.
pub(super) struct Found<T> {
    /// Where it starts.
    pub line: usize,
    /// The heading or the name that it has in the file, if any.
    pub title: Option<String>,
    pub content: T,
}

/// The only one, or the one that the options ask for. There must be at least one.
pub(super) fn choose<T>(mut found: Vec<Found<T>>, options: &ReadOptions) -> Result<T> {
    let count = found.len();
    match options.machine {
        None if count == 1 => Ok(found.swap_remove(0).content),
        Some(number) if (1..=count).contains(&number) => Ok(found.swap_remove(number - 1).content),
        asked => {
            let listed =
                found.into_iter().map(|Found { line, title, .. }| MachineInFile { line, title });
            Err(Error::WhichMachine { asked, found: listed.collect() })
        }
    }
}

/// For a reader that has found one machine, and so has nothing to choose from.
pub(super) fn only_one(options: &ReadOptions) -> Result<()> {
    choose(vec![Found { line: 1, title: None, content: () }], options)
}
