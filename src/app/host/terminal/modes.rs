//! Taking the terminal over, and giving it back as it was.

use std::io::stdout;

use anyhow::{Context, Result};
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};

#[derive(Clone, Copy)]
pub struct Modes {
    pub takes_mouse: bool,
}

impl Modes {
    pub fn take_over(self) -> Result<()> {
        enable_raw_mode()
            .context("the stepper needs a terminal for its keys; `trace` and `screen` need none")?;
        execute!(stdout(), EnterAlternateScreen, cursor::Hide)?;
        // Old Windows consoles lack these, and do without.
        execute!(stdout(), EnableBracketedPaste).ok();
        if self.takes_mouse {
            execute!(stdout(), EnableMouseCapture).ok();
        }
        Ok(())
    }

    /// Errors are ignored: the terminal may be gone.
    pub fn restore() {
        execute!(stdout(), DisableMouseCapture).ok();
        execute!(stdout(), DisableBracketedPaste).ok();
        execute!(stdout(), LeaveAlternateScreen, cursor::Show).ok();
        disable_raw_mode().ok();
    }
}
