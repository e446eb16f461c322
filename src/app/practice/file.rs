//! The exercise file format, version 1.

use std::collections::BTreeSet;

use anyhow::{Context, Result, anyhow, ensure};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use super::exercise::Exercise;
use crate::job::settings::Settings;
use crate::text::words::line_of;

/// Read first, since another version may have other fields.
#[derive(Deserialize)]
struct Versioned {
    version: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: u64,
    exercise: Vec<Spanned<Exercise>>,
}

pub fn read(text: &str) -> Result<Vec<Exercise>> {
    parse(text).map(by_topic)
}

/// Also sets each exercise up, so that a teacher meets any fault before a student does.
pub fn read_checked(text: &str) -> Result<Vec<Exercise>> {
    let exercises = parse(text)?;
    ensure!(!exercises.is_empty(), "the file has no [[exercise]]");
    let mut ids = BTreeSet::new();
    for spanned in &exercises {
        let exercise = spanned.get_ref();
        let place =
            || format!("line {}, exercise `{}`", line_of(text, spanned.span().start), exercise.id);
        ensure!(ids.insert(&exercise.id), "{}: an earlier exercise has this id", place());
        let setup = exercise.set_up(&Settings::default()).with_context(place)?;
        setup.check().with_context(place)?;
    }
    Ok(by_topic(exercises))
}

fn parse(text: &str) -> Result<Vec<Spanned<Exercise>>> {
    let Versioned { version } = from_toml(text)?;
    ensure!(
        version == 1,
        "this is version {version} of the exercise format, and only version 1 can be read"
    );
    Ok(from_toml::<File>(text)?.exercise)
}

fn from_toml<T: DeserializeOwned>(text: &str) -> Result<T> {
    toml::from_str(text).map_err(|error| {
        let line = line_of(text, error.span().map_or(0, |span| span.start));
        anyhow!("line {line}: {}", error.message().replace('\n', "; "))
    })
}

/// Exercises of one topic are brought together, in the order in which the topics first appear.
fn by_topic(exercises: Vec<Spanned<Exercise>>) -> Vec<Exercise> {
    let mut exercises: Vec<Exercise> = exercises.into_iter().map(Spanned::into_inner).collect();
    let topics: Vec<String> = exercises.iter().map(|exercise| exercise.topic.clone()).collect();
    exercises
        .sort_by_cached_key(|exercise| topics.iter().position(|topic| *topic == exercise.topic));
    exercises
}
