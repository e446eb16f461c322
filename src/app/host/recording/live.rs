//! A cast of a live run. Each frame is on disk before the next key, so a crash loses none.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result};
use ratatui::buffer::Buffer;

use super::cast::Cast;
use super::markers::{StepWatch, marker};
use crate::host::writing;
use crate::ui::Model;

pub struct LiveRecording {
    path: PathBuf,
    file: Option<Box<dyn Write>>,
    cast: Cast,
    start: Instant,
    watch: StepWatch,
}

impl LiveRecording {
    pub fn new(path: &Path) -> Self {
        LiveRecording {
            path: path.into(),
            file: None,
            cast: Cast::default(),
            start: Instant::now(),
            watch: StepWatch::default(),
        }
    }

    pub fn add(&mut self, frame: &Buffer, model: &Model) -> Result<()> {
        let marker = self.watch.new_step(model).and_then(marker);
        let lines = self.cast.frame(self.start.elapsed().as_secs_f64(), frame, marker.as_deref());
        let failure = || writing::failure(&self.path);
        if let Some(file) = &mut self.file {
            return file.write_all(lines.as_bytes()).with_context(failure);
        }
        // An older file is replaced only once there is a frame to put in its place.
        self.file = Some(writing::begin(&self.path, &lines)?);
        Ok(())
    }
}
