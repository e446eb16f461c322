//! The lines of a file of any size, in any of the encodings and line endings that editors write.

use std::io::{ErrorKind, Read};

use anyhow::Result;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::host::console;
use crate::host::files;

const CHUNK: usize = 1 << 17;

/// Cuts UTF-8, or what claims to be, into lines.
struct Splitter<F> {
    /// The start of a line whose end has not come yet.
    pending: Vec<u8>,
    was_carriage_return: bool,
    has_warned: bool,
    take: F,
}

impl<F: FnMut(&str) -> Result<()>> Splitter<F> {
    fn line(&mut self, bytes: &[u8]) -> Result<()> {
        if let Ok(line) = str::from_utf8(bytes) {
            return (self.take)(line);
        }
        if !std::mem::replace(&mut self.has_warned, true) {
            console::warn(files::CODE_PAGE_WARNING);
        }
        (self.take)(&WINDOWS_1252.decode_without_bom_handling(bytes).0)
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<()> {
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            let completes_crlf = self.was_carriage_return
                && bytes[end] == b'\n'
                && end == start
                && self.pending.is_empty();
            if !self.pending.is_empty() {
                self.pending.extend_from_slice(&bytes[start..end]);
                self.flush()?;
            } else if !completes_crlf {
                self.line(&bytes[start..end])?;
            }
            (start, self.was_carriage_return) = (end + 1, bytes[end] == b'\r');
        }
        self.pending.extend_from_slice(&bytes[start..]);
        Ok(())
    }

    fn flush(&mut self) -> Result<()> {
        let line = std::mem::take(&mut self.pending);
        if line.is_empty() { Ok(()) } else { self.line(&line) }
    }
}

fn encoding_of(start: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(start).unwrap_or(match start {
        [1..=255, 0, _, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, 0, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    })
}

pub fn for_each_line(mut reader: impl Read, take: impl FnMut(&str) -> Result<()>) -> Result<()> {
    let mut start = Vec::new();
    reader.by_ref().take(4).read_to_end(&mut start)?;
    let (encoding, mark) = encoding_of(&start);
    let mut reader = start[mark..].chain(reader);
    let mut decoder = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
    let mut splitter =
        Splitter { pending: Vec::new(), was_carriage_return: false, has_warned: false, take };
    let (mut chunk, mut decoded) = (vec![0; CHUNK], String::new());
    loop {
        let length = match reader.read(&mut chunk) {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            read => read?,
        };
        match &mut decoder {
            Some(decoder) => {
                decoded.clear();
                decoded.reserve(2 * CHUNK);
                let (_, _, is_damaged) =
                    decoder.decode_to_string(&chunk[..length], &mut decoded, length == 0);
                anyhow::ensure!(
                    !is_damaged,
                    "the file starts as {} text, but is damaged or cut short",
                    encoding.name()
                );
                splitter.feed(decoded.as_bytes())?;
            }
            None => splitter.feed(&chunk[..length])?,
        }
        if length == 0 {
            return splitter.flush();
        }
    }
}
