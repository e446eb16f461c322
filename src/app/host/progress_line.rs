//! A line on the terminal that says how long work is going.

use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

/// Runs `work`. If it takes a while and standard error is a terminal, a line there shows the time
/// so far and whatever the work has counted, and is wiped at the end.
pub fn during<T>(doing: &str, work: impl FnOnce(&AtomicUsize) -> T) -> T {
    let count = &AtomicUsize::new(0);
    if !stderr().is_terminal() {
        return work(count);
    }
    let (_alive, ended) = channel::<()>();
    std::thread::scope(move |scope| {
        let _alive = _alive;
        scope.spawn(move || {
            let (start, mut width) = (Instant::now(), 0);
            while ended.recv_timeout(Duration::from_millis(300)) == Err(RecvTimeoutError::Timeout) {
                let counted = Some(count.load(Ordering::Relaxed)).filter(|&count| count > 0);
                let counted = counted.map(|count| format!("{count} done, ")).unwrap_or_default();
                let line = format!("{doing}: {counted}{:.1} s", start.elapsed().as_secs_f64());
                width = line.len().max(width);
                let _ = write!(stderr(), "\r{line}");
            }
            if width > 0 {
                let _ = write!(stderr(), "\r{:width$}\r", "");
            }
        });
        work(count)
    })
}
