//! The temporary files that become real ones by renaming.
//!
//! A run holds a lock on its draft, and the system lifts it however the run ends. So a draft that
//! can be locked is one that a killed run left behind.

use std::fs::{self, DirEntry, File};
use std::io;
use std::path::Path;
use std::time::Duration;

use tempfile::NamedTempFile;

const PREFIX: &str = ".fsm-tui-";
const SUFFIX: &str = ".tmp";
const RANDOM_LETTERS: usize = 6;
/// A draft is locked before it is written to, so a new and empty one may be about to be.
const TIME_TO_LOCK: Duration = Duration::from_secs(60);

pub fn create_in(folder: &Path) -> io::Result<NamedTempFile> {
    let draft = tempfile::Builder::new()
        .prefix(PREFIX)
        .suffix(SUFFIX)
        .rand_bytes(RANDOM_LETTERS)
        .make_in(folder, |name| File::create_new(name))?;
    // Where there are no locks, no other run can take one either.
    let _ = draft.as_file().lock();
    Ok(draft)
}

/// What cannot be cleared is left, since it does no harm to the write at hand.
pub fn clear_abandoned(folder: &Path) {
    let Ok(entries) = fs::read_dir(folder) else { return };
    for entry in entries.flatten().filter(is_draft) {
        let _ = clear_if_abandoned(&entry);
    }
}

fn is_draft(entry: &DirEntry) -> bool {
    let name = entry.file_name();
    let random = name.to_str().and_then(|name| name.strip_prefix(PREFIX)?.strip_suffix(SUFFIX));
    random.is_some_and(|random| random.len() == RANDOM_LETTERS)
        && entry.file_type().is_ok_and(|kind| kind.is_file())
}

fn clear_if_abandoned(draft: &DirEntry) -> io::Result<()> {
    let metadata = draft.metadata()?;
    let age = metadata.modified()?.elapsed().unwrap_or_default();
    if metadata.len() == 0 && age < TIME_TO_LOCK {
        return Ok(());
    }
    let file = File::options().write(true).open(draft.path())?;
    file.try_lock()?;
    fs::remove_file(draft.path())
}
