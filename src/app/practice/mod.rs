//! Exercises: what they are, how they are marked, and which have been solved.

mod assess;
mod brief;
mod exercise;
pub mod generate;
mod plan;
mod progress;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::path::Path;

use anyhow::{Context, Result, anyhow};

pub use assess::{Reference, Requirement};
pub use brief::Brief;
pub use exercise::Exercise;
use exercise::Level;
pub use plan::Plan;
pub use progress::Progress;

use crate::host::files;

const BUILT_IN: &str = include_str!("../../../assets/exercises.toml");

pub struct Practice {
    /// The built-in ones are read only if they are asked for.
    exercises: OnceCell<Vec<Exercise>>,
    is_built_in: bool,
    pub progress: Progress,
}

impl Practice {
    pub fn built_in(progress: Progress) -> Self {
        Practice { exercises: OnceCell::new(), is_built_in: true, progress }
    }

    /// Its exercises' ids begin with the file's name, so that their progress is kept apart.
    pub fn of_file(path: &Path, progress: Progress) -> Result<Self> {
        let read = || exercise::read_checked(&files::text_of(files::read(path)?));
        let mut exercises = read().with_context(|| path.display().to_string())?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        exercises.iter_mut().for_each(|exercise| exercise.belong_to(&stem));
        Ok(Practice { exercises: exercises.into(), is_built_in: false, progress })
    }

    pub fn is_built_in(&self) -> bool {
        self.is_built_in
    }

    pub fn exercises(&self) -> &[Exercise] {
        self.exercises.get_or_init(|| exercise::read(BUILT_IN).expect("a test reads it"))
    }

    /// By its id, or as `topic:level:seed`.
    pub fn find(&self, name: &str) -> Result<Exercise> {
        match self.exercises().iter().find(|exercise| exercise.id == name) {
            Some(exercise) => Ok(exercise.clone()),
            None if name.contains(':') => generate::by_id(name),
            None => {
                let advice = crate::text::words::did_you_mean(
                    name,
                    self.exercises().iter().map(|exercise| exercise.id.clone()),
                );
                Err(anyhow!(
                    "there is no exercise `{name}`.{advice} `fsm-tui practice --list` lists them all"
                ))
            }
        }
    }
}
