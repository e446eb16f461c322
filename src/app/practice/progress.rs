//! What has been solved, and drafts, in the user's data folder.
//!
//! Each change is made under a lock to the file as it is then, and written by renaming. A crash, a
//! full disk and a second copy of the program therefore lose nothing that was saved.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use etcetera::BaseStrategy;
use serde::{Deserialize, Serialize};

use crate::host::files;
use crate::text::failure;

const VERSION: u64 = 1;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Entry {
    #[serde(default)]
    solved: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    draft: Option<String>,
    /// Drafts that another copy of the program wrote while this one had the exercise open.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    other_drafts: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u64,
    exercises: BTreeMap<String, Entry>,
}

#[derive(Default)]
pub struct Progress {
    /// With none, progress lasts as long as the program.
    folder: Option<PathBuf>,
    entries: BTreeMap<String, Entry>,
    /// The entries that have changed here since they were last saved, and the drafts they had then.
    unsaved: BTreeMap<String, Option<String>>,
    report: Option<String>,
    has_reported_failure: bool,
}

impl Progress {
    pub fn in_data_folder() -> Self {
        match etcetera::choose_base_strategy() {
            Ok(strategy) => Self::in_folder(strategy.data_dir().join("fsm-tui")),
            Err(_) => Progress {
                report: Some("There is no home folder, so progress will not be kept.".into()),
                ..Self::default()
            },
        }
    }

    pub fn in_folder(folder: PathBuf) -> Self {
        Progress { folder: Some(folder), ..Self::default() }
    }

    pub fn is_solved(&self, id: &str) -> bool {
        self.entries.get(id).is_some_and(|entry| entry.solved)
    }

    pub fn draft(&self, id: &str) -> Option<&str> {
        self.entries.get(id)?.draft.as_deref()
    }

    /// Something that the user should be told, once.
    pub fn take_report(&mut self) -> Option<String> {
        self.report.take()
    }

    pub fn mark_solved(&mut self, id: &str) {
        self.change(id).solved = true;
        self.refresh();
    }

    /// Whether nothing is at risk.
    pub fn save_draft(&mut self, id: &str, text: &str) -> bool {
        self.change(id).draft = Some(text.into());
        self.refresh();
        self.folder.is_none() || self.unsaved.is_empty()
    }

    fn change(&mut self, id: &str) -> &mut Entry {
        let entry = self.entries.entry(id.into()).or_default();
        self.unsaved.entry(id.into()).or_insert_with(|| entry.draft.clone());
        entry
    }

    /// Brings memory and disk into step. What cannot be saved now is tried again at the next change.
    pub fn refresh(&mut self) {
        let Some(folder) = self.folder.clone() else { return };
        if let Err(error) = self.synchronise(&folder) {
            if self.entries.is_empty() {
                self.entries = fs::read(folder.join("progress.json"))
                    .ok()
                    .and_then(|bytes| serde_json::from_slice::<Stored>(&bytes).ok())
                    .map(|stored| stored.exercises)
                    .unwrap_or_default();
            }
            if !std::mem::replace(&mut self.has_reported_failure, true) {
                self.report = Some(format!(
                    "Practice works, but progress cannot be saved: {}.",
                    failure::explain(&error)
                ));
            }
        }
    }

    fn synchronise(&mut self, folder: &Path) -> Result<()> {
        let lock = fs::create_dir_all(folder)
            .and_then(|()| File::create(folder.join("progress.lock")))
            .with_context(|| folder.display().to_string())?;
        lock.lock()?;
        let path = folder.join("progress.json");
        let mut stored = Stored { version: VERSION, exercises: self.read(&path)? };
        for (id, last_saved_draft) in &self.unsaved {
            let (ours, theirs) =
                (&self.entries[id], stored.exercises.entry(id.clone()).or_default());
            theirs.solved |= ours.solved;
            if ours.draft != *last_saved_draft {
                let replaced = std::mem::replace(&mut theirs.draft, ours.draft.clone());
                theirs
                    .other_drafts
                    .extend(replaced.filter(|draft| Some(draft) != last_saved_draft.as_ref()));
            }
        }
        if !self.unsaved.is_empty() {
            files::write(&path, &(serde_json::to_string_pretty(&stored)? + "\n"))?;
        }
        (self.entries, self.unsaved) = (stored.exercises, BTreeMap::new());
        Ok(())
    }

    fn read(&mut self, path: &Path) -> Result<BTreeMap<String, Entry>> {
        let bytes = match fs::read(path) {
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
                return Ok(BTreeMap::new());
            }
            read => read.with_context(|| path.display().to_string())?,
        };
        let version = serde_json::from_slice::<serde_json::Value>(&bytes)
            .ok()
            .and_then(|value| value["version"].as_u64());
        ensure!(
            version.is_none_or(|version| version <= VERSION),
            "{} is from a newer fsm-tui, and is left as it is",
            path.display()
        );
        if let Ok(stored) = serde_json::from_slice::<Stored>(&bytes) {
            return Ok(stored.exercises);
        }
        let aside = (1..)
            .map(|number| path.with_file_name(format!("progress.damaged-{number}.json")))
            .find(|aside| !aside.exists())
            .unwrap_or_default();
        fs::rename(path, &aside)?;
        self.report = Some(format!(
            "Your progress file was damaged, and has been set aside as {}.",
            aside.display()
        ));
        // Whatever this copy had read before the damage is still good.
        self.unsaved = self.entries.keys().map(|id| (id.clone(), None)).collect();
        Ok(BTreeMap::new())
    }
}
