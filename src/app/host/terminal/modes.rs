//! Taking the terminal over, and giving it back as it was.

use std::io::stdout;

use anyhow::{Context, Result};
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};

pub fn take_over() -> Result<()> {
    enable_raw_mode()
        .context("the stepper needs a terminal for its keys; `trace` and `screen` need none")?;
    execute!(stdout(), EnterAlternateScreen, cursor::Hide)?;
    // Old Windows consoles lack it, and do without.
    execute!(stdout(), EnableBracketedPaste).ok();
    Ok(())
}

/// Errors are ignored: the terminal may be gone.
pub fn restore() {
    execute!(stdout(), DisableBracketedPaste).ok();
    execute!(stdout(), LeaveAlternateScreen, cursor::Show).ok();
    disable_raw_mode().ok();
}
