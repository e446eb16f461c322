//! Ctrl-Z. In raw mode it is only a key, so we do what the terminal would have done: stop every
//! process of the job, such as a script that started this one.

use anyhow::Result;
use rustix::process::{self, Signal};

use super::modes::Modes;

/// Returns when the job is brought back. We catch the usual signal, so it takes another to stop us.
pub fn suspend(modes: Modes, with_whole_job: bool) -> Result<()> {
    // In the session's first group there is no shell above us that could bring the job back.
    if with_whole_job && process::getsid(None)? == process::getpgrp() {
        return Ok(());
    }
    Modes::restore();
    if with_whole_job {
        process::kill_current_process_group(Signal::STOP)?;
    } else {
        process::kill_process(process::getpid(), Signal::STOP)?;
    }
    modes.take_over()
}
