//! Standard output and standard error. `print!` and `eprintln!` would panic on a closed pipe.

use std::io::{ErrorKind, Write, stderr, stdout};

use anyhow::Result;

pub fn print(text: &str) -> Result<()> {
    let mut out = stdout().lock();
    out.write_all(text.as_bytes())?;
    out.flush()?;
    Ok(())
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn tell(kind: &str, message: &str) {
    let _ = writeln!(stderr(), "{kind}: {message}");
}

pub fn warn(message: &str) {
    tell("warning", message);
}

/// Whether the reader has gone, as `head` does. That is no failure.
pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<std::io::Error>().is_some_and(|io| io.kind() == ErrorKind::BrokenPipe)
}
