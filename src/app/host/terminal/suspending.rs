//! Ctrl-Z. In raw mode it is only a key, so we do what the terminal would have done: stop every
//! process of the job, such as a script that started this one.

use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;
use rustix::process::{self, Signal};

use super::modes::Modes;

/// Set while the signal that we sent to our own group has yet to come back to us.
static IS_OWN_SIGNAL: AtomicBool = AtomicBool::new(false);

/// Whether a stop signal that has just arrived is that one.
pub fn is_own_signal() -> bool {
    IS_OWN_SIGNAL.swap(false, Ordering::SeqCst)
}

/// Returns when the job is brought back.
pub fn suspend(modes: Modes, with_whole_job: bool) -> Result<()> {
    // In the session's first group there is no shell above us that could bring the job back.
    if with_whole_job && process::getsid(None)? == process::getpgrp() {
        return Ok(());
    }
    Modes::restore();
    if with_whole_job {
        IS_OWN_SIGNAL.store(true, Ordering::SeqCst);
        process::kill_current_process_group(Signal::TSTP)?;
    }
    // We catch the usual signal, so it takes this one to stop us.
    process::kill_process(process::getpid(), Signal::STOP)?;
    modes.take_over()
}
