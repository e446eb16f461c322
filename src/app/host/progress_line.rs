//! A line on the terminal that says how long work is going.

use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(300);

/// Runs `work`. If it takes a while and standard error is a terminal, a line there shows the time
/// so far and whatever the work has counted, and is wiped at the end.
pub fn during<T>(doing: &str, work: impl FnOnce(&AtomicUsize) -> T) -> T {
    let count = &AtomicUsize::new(0);
    if !stderr().is_terminal() {
        return work(count);
    }
    std::thread::scope(|scope| {
        // Nothing is sent. The channel closes when the work ends, even by a panic.
        let (working, ended) = channel();
        scope.spawn(move || report_until(&ended, doing, count));
        let result = work(count);
        drop(working);
        result
    })
}

fn report_until(ended: &Receiver<()>, doing: &str, count: &AtomicUsize) {
    let start = Instant::now();
    let mut widest = 0;
    while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
        let seconds = start.elapsed().as_secs_f64();
        let line = match count.load(Ordering::Relaxed) {
            0 => format!("{doing}: {seconds:.1} s"),
            done => format!("{doing}: {done} done, {seconds:.1} s"),
        };
        widest = widest.max(line.len());
        overwrite_line(&line);
    }
    if widest > 0 {
        overwrite_line(&" ".repeat(widest));
        overwrite_line("");
    }
}

fn overwrite_line(text: &str) {
    // A terminal that has gone is no reason to stop the work.
    write!(stderr(), "\r{text}").ok();
}
