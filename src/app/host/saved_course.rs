//! Finding a course: by its name, in a file, or where the stepper saved it.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use etcetera::BaseStrategy;

use super::files;
use super::writing;
use crate::courses;
use crate::job::course::Course;
use crate::text::words;

fn saved_path() -> Option<PathBuf> {
    let strategy = etcetera::choose_base_strategy().ok()?;
    Some(strategy.config_dir().join("fsm-tui").join("course.toml"))
}

fn read(path: &Path) -> Result<Course> {
    let course = files::read(path).and_then(|file| courses::file::read(&files::text_of(file)));
    course.with_context(|| path.display().to_string())
}

/// The course that `--course` names. With none, the one that was saved.
pub fn find(name: Option<&str>) -> Result<Course> {
    let Some(name) = name.filter(|name| !name.is_empty()) else {
        let Some(path) = saved_path().filter(|path| path.is_file()) else {
            return Ok(Course::default());
        };
        return read(&path).context("the saved course cannot be read (--course default skips it)");
    };
    if let Some(built_in) = courses::named(name) {
        return Ok(built_in.course);
    }
    if !Path::new(name).exists() {
        let known: Vec<&str> = courses::names().collect();
        let name = words::clip(name, 200);
        bail!("`{name}` is neither a file nor a course. The courses are {}", known.join(", "));
    }
    read(Path::new(name))
}

/// Gives the file that it went to.
pub fn save(course: &Course) -> Result<PathBuf> {
    let path = saved_path().context("there is no home folder")?;
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder).with_context(|| writing::failure(&path))?;
    }
    writing::write(&path, &courses::file::write(course))?;
    Ok(path)
}
