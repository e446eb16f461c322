//! What has been solved, and drafts. This is also the shape of the stored file's `exercises`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// By each exercise's key.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Progress(BTreeMap<String, Entry>);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Entry {
    #[serde(default)]
    pub solved: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub draft: Option<String>,
    /// Drafts that another copy of the program wrote while this one had the exercise open.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    other_drafts: Vec<String>,
}

impl Progress {
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn is_solved(&self, exercise: &str) -> bool {
        self.0.get(exercise).is_some_and(|entry| entry.solved)
    }

    pub fn draft(&self, exercise: &str) -> Option<&str> {
        self.0.get(exercise)?.draft.as_deref()
    }

    pub fn entry(&mut self, exercise: &str) -> &mut Entry {
        self.0.entry(exercise.into()).or_default()
    }
}

impl Entry {
    /// Takes in the changes of a copy that began from the draft `common`. No draft is lost.
    pub fn absorb(&mut self, other: &Entry, common: Option<&str>) {
        self.solved |= other.solved;
        if other.draft.as_deref() == common {
            return;
        }
        let replaced = std::mem::replace(&mut self.draft, other.draft.clone());
        if replaced.as_deref() != common {
            self.other_drafts.extend(replaced);
        }
    }
}
