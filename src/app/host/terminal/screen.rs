//! The loop: draw a frame, wait for something to happen, and pass it to the stepper.

use std::io::{BufWriter, Stdout, stdout};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use anyhow::Result;
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::events::{self, Message};
use crate::host::driver::Driver;
use crate::host::recording::LiveRecording;
use crate::panes;
use crate::ui::Input;

/// During long work, the screen is drawn this often.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(80);

pub enum Ending {
    Quit,
    /// From outside, with the exit status that a shell expects.
    Terminated(i32),
}

pub struct Screen {
    terminal: Terminal<CrosstermBackend<BufWriter<Stdout>>>,
    recording: Option<LiveRecording>,
    has_colour: bool,
    /// When playing, the next step is timed from this.
    last_step: Instant,
}

impl Screen {
    pub fn new(recording: Option<LiveRecording>) -> Result<Self> {
        // A frame that is written in one piece does not flicker.
        let out = BufWriter::with_capacity(1 << 16, stdout());
        Ok(Screen {
            terminal: Terminal::new(CrosstermBackend::new(out))?,
            recording,
            has_colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
            last_step: Instant::now(),
        })
    }

    pub fn run(&mut self, driver: &mut Driver) -> Result<Ending> {
        let messages = events::listen()?;
        loop {
            self.draw(driver)?;
            let was_playing = driver.model().pause_between_steps().is_some();
            let first = if driver.model().is_busy() {
                self.work(driver, &messages)
            } else {
                self.wait(driver, &messages)?
            };
            // Keys that piled up are all taken before the next frame.
            for message in first.into_iter().chain(messages.try_iter()) {
                if let Some(ending) = self.take(message, driver)? {
                    return Ok(ending);
                }
            }
            if !was_playing {
                self.last_step = Instant::now();
            }
        }
    }

    fn draw(&mut self, driver: &mut Driver) -> Result<()> {
        let has_colour = self.has_colour;
        let drawn = self.terminal.draw(|frame| {
            driver.send(Input::Resize(frame.area().width, frame.area().height));
            *frame.buffer_mut() = driver.model().frame().buffer;
            if !has_colour {
                panes::without_colour(frame.buffer_mut());
            }
        })?;
        if let Some(recording) = &mut self.recording {
            recording.add(drawn.buffer, driver.model())?;
        }
        Ok(())
    }

    /// Until the work is done, a message comes, or it is time for a frame.
    fn work(&mut self, driver: &mut Driver, messages: &Receiver<Message>) -> Option<Message> {
        let start = Instant::now();
        let mut message = None;
        while driver.model().is_busy() && message.is_none() && start.elapsed() < PROGRESS_INTERVAL {
            driver.send(Input::Work);
            message = messages.try_recv().ok();
        }
        self.last_step = Instant::now();
        message
    }

    /// Until a message comes, or it is time to play a step.
    fn wait(
        &mut self,
        driver: &mut Driver,
        messages: &Receiver<Message>,
    ) -> Result<Option<Message>> {
        let Some(pause) = driver.model().pause_between_steps() else {
            return Ok(Some(messages.recv()?));
        };
        match messages.recv_timeout(pause.saturating_sub(self.last_step.elapsed())) {
            Err(RecvTimeoutError::Timeout) => {
                driver.send(Input::Tick);
                self.last_step = Instant::now();
                Ok(None)
            }
            received => Ok(Some(received?)),
        }
    }

    fn take(&mut self, message: Message, driver: &mut Driver) -> Result<Option<Ending>> {
        match message {
            Message::Key(key) => driver.send(Input::Key(key)),
            Message::Paste(text) => driver.send(Input::Paste(text)),
            // Drawing finds the new size.
            Message::Resized => {}
            Message::Redraw => self.terminal.resize(self.terminal.size()?.into())?,
            #[cfg(unix)]
            Message::Suspend => self.suspend()?,
            Message::Terminate(status) => return Ok(Some(Ending::Terminated(status))),
        }
        Ok(driver.has_quit().then_some(Ending::Quit))
    }

    #[cfg(unix)]
    fn suspend(&mut self) -> Result<()> {
        super::modes::restore();
        signal_hook::low_level::raise(signal_hook::consts::SIGSTOP)?;
        super::modes::take_over()?;
        // The screen is blank again, so the next frame must be drawn in full.
        self.terminal.swap_buffers();
        Ok(())
    }
}
