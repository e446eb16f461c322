//! asciicast, version 2, which every current player reads.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result};
use ratatui::buffer::Buffer;
use serde_json::json;

use super::ansi;
use crate::host::files;
use crate::text::words;
use crate::ui::Model;

const CLEAR: &str = "\x1b[?25l\x1b[2J";

/// Turns frames into lines of a cast. It has no timestamp, so that its bytes never vary.
#[derive(Default)]
pub struct Cast {
    last: Option<Buffer>,
}

fn event(time: f64, kind: &str, data: &str) -> String {
    format!("[{time:.3}, \"{kind}\", {}]\n", json!(data))
}

impl Cast {
    /// The lines for one more frame: none if nothing changed.
    pub fn frame(&mut self, time: f64, frame: &Buffer, marker: Option<&str>) -> String {
        let (width, height) = (frame.area.width, frame.area.height);
        let (mut lines, clear, old) = match self.last.replace(frame.clone()) {
            Some(old) if old.area == frame.area => (String::new(), "", old),
            Some(_) => {
                (event(time, "r", &format!("{width}x{height}")), CLEAR, Buffer::empty(frame.area))
            }
            None => {
                let header = format!(
                    "{{\"version\": 2, \"width\": {width}, \"height\": {height}, \"env\": {{\"TERM\": \"xterm-256color\"}}}}\n"
                );
                (header, CLEAR, Buffer::empty(frame.area))
            }
        };
        let output = format!("{clear}{}", ansi::changes(&old, frame));
        if !output.is_empty() {
            lines += &event(time, "o", &output);
        }
        // After its frame, so that a player which pauses there shows the milestone.
        lines + &marker.map(|label| event(time, "m", label)).unwrap_or_default()
    }

    /// Holds the last frame until `time`, and gives the cursor back on the last row.
    pub fn end(&self, time: f64) -> String {
        event(
            time,
            "o",
            &format!("\x1b[{};1H\x1b[?25h", self.last.as_ref().map_or(1, |last| last.area.height)),
        )
    }
}

/// A cast of a live run. Each frame is on disk before the next key, so a crash loses none.
pub struct LiveRecording {
    path: PathBuf,
    file: Option<File>,
    cast: Cast,
    start: Instant,
    last_step: Option<usize>,
}

impl LiveRecording {
    pub fn new(path: &Path) -> Self {
        LiveRecording {
            path: path.into(),
            file: None,
            cast: Cast::default(),
            start: Instant::now(),
            last_step: None,
        }
    }

    pub fn add(&mut self, frame: &Buffer, model: &Model) -> Result<()> {
        let step = model.current_step();
        let marker = step
            .as_ref()
            .filter(|step| step.1 && Some(step.0) != self.last_step)
            .map(|step| words::clip(&step.2, 60));
        self.last_step = step.map(|step| step.0);
        let lines = self.cast.frame(self.start.elapsed().as_secs_f64(), frame, marker.as_deref());
        let written = match &mut self.file {
            Some(file) => file.write_all(lines.as_bytes()),
            // An older file is replaced only once there is a frame to put in its place.
            None => {
                files::write(&self.path, &lines)?;
                File::options().append(true).open(&self.path).map(|file| self.file = Some(file))
            }
        };
        written.with_context(|| format!("cannot write {}", self.path.display()))
    }
}
