//! The exercise file format, version 1.

use anyhow::{Context, Result, anyhow, ensure};
use clap::ValueEnum;
use serde::Deserialize;
use toml::Spanned;

use super::Requirement;
use crate::job::settings::Settings;
use crate::views::ViewKind;

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    #[default]
    Easy,
    Medium,
    Exam,
}

impl Level {
    pub fn name(self) -> &'static str {
        ["easy", "medium", "exam"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    /// The quiz of a view.
    #[default]
    Steps,
    Decide,
    Tuple,
    Classify,
    Expand,
    Tree,
    Short,
    Design,
    Pump,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ShortQuestion {
    pub ask: String,
    pub answers: Vec<String>,
    pub hint: String,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exercise {
    pub id: String,
    pub topic: String,
    pub title: String,
    #[serde(default)]
    pub level: Level,
    pub kind: Kind,
    pub task: String,
    pub source: Option<String>,
    pub input: Option<String>,
    pub view: Option<ViewKind>,
    pub engine: Option<String>,
    pub with: Option<String>,
    /// The most steps to ask about.
    pub steps: Option<usize>,
    #[serde(default)]
    pub inputs: Vec<String>,
    pub answer: Option<String>,
    pub require: Option<Requirement>,
    #[serde(default)]
    pub hints: Vec<String>,
    #[serde(default)]
    pub question: Vec<ShortQuestion>,
    /// Set for an exercise from a teacher's file.
    #[serde(skip)]
    pub fingerprint: Option<u32>,
}

impl Exercise {
    pub fn heading(&self) -> String {
        format!("{} ({})", self.title, self.id)
    }

    /// What its progress is stored under.
    pub fn key(&self) -> String {
        match self.fingerprint {
            Some(fingerprint) => format!("{}#{fingerprint:08x}", self.id),
            None => self.id.clone(),
        }
    }

    /// Two files may share a name and an id, so an exercise is known by its substance too. Its
    /// wording may be mended freely. The hash, FNV-1a, is stored and must not change.
    pub fn belong_to(&mut self, file: &str) {
        let answers = self.question.iter().flat_map(|question| &question.answers);
        let parts = [&self.source, &self.with, &self.input, &self.answer].into_iter().flatten();
        let bytes = parts
            .chain(&self.inputs)
            .chain(answers)
            .flat_map(|part| part.bytes().filter(|byte| !byte.is_ascii_whitespace()).chain([0]));
        let mix = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        self.fingerprint = Some(bytes.fold(0x811c_9dc5, mix));
        self.id = format!("{file}/{}", self.id);
    }
}

#[derive(Deserialize)]
struct Version {
    version: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: u64,
    exercise: Vec<Spanned<Exercise>>,
}

fn line_of(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

fn parse(text: &str) -> Result<Vec<Spanned<Exercise>>> {
    let located = |error: toml::de::Error| {
        anyhow!(
            "line {}: {}",
            line_of(text, error.span().map_or(0, |span| span.start)),
            error.message().replace('\n', "; ")
        )
    };
    let version = toml::from_str::<Version>(text).map_err(located)?.version;
    ensure!(
        version == 1,
        "this is version {version} of the exercise format, and only version 1 can be read"
    );
    Ok(toml::from_str::<File>(text).map_err(located)?.exercise)
}

/// Exercises of one topic are brought together, in the order in which the topics first appear.
fn by_topic(exercises: Vec<Spanned<Exercise>>) -> Vec<Exercise> {
    let topics: Vec<String> =
        exercises.iter().map(|exercise| exercise.get_ref().topic.clone()).collect();
    let mut exercises: Vec<_> = exercises.into_iter().map(Spanned::into_inner).collect();
    exercises
        .sort_by_cached_key(|exercise| topics.iter().position(|topic| *topic == exercise.topic));
    exercises
}

pub fn read(text: &str) -> Result<Vec<Exercise>> {
    parse(text).map(by_topic)
}

/// Also sets each exercise up, so that a teacher meets any fault before a student does.
pub fn read_checked(text: &str) -> Result<Vec<Exercise>> {
    let exercises = parse(text)?;
    ensure!(!exercises.is_empty(), "the file has no [[exercise]]");
    let mut ids = std::collections::BTreeSet::new();
    for spanned in &exercises {
        let exercise = spanned.get_ref();
        let place =
            || format!("line {}, exercise `{}`", line_of(text, spanned.span().start), exercise.id);
        ensure!(ids.insert(&exercise.id), "{}: an earlier exercise has this id", place());
        exercise.plan(&Settings::default()).and_then(|plan| plan.check()).with_context(place)?;
    }
    Ok(by_topic(exercises))
}
