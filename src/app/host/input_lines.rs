//! The lines of a file of any size, in any of the encodings and line endings that editors write.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::console;
use super::files;

const CHUNK_BYTES: usize = 128 * 1024;
/// Enough for any byte order mark, or for two characters of UTF-16.
const TELLING_BYTES: u64 = 4;

/// `-` is standard input.
pub fn for_each_in(path: &Path, take: impl FnMut(&str) -> Result<()>) -> Result<()> {
    if path == Path::new("-") {
        return for_each_line(io::stdin().lock(), take);
    }
    let place = || path.display().to_string();
    for_each_line(File::open(path).with_context(place)?, take).with_context(place)
}

fn for_each_line(mut reader: impl Read, take: impl FnMut(&str) -> Result<()>) -> Result<()> {
    let mut start = Vec::new();
    reader.by_ref().take(TELLING_BYTES).read_to_end(&mut start)?;
    let (encoding, mark_length) = match Encoding::for_bom(&start) {
        Some(marked) => marked,
        None => (guess_encoding(&start), 0),
    };
    let text = start[mark_length..].chain(reader);

    let mut splitter = Splitter::new(take);
    if encoding == UTF_8 {
        feed_unchanged(text, &mut splitter)?;
    } else {
        feed_decoded(text, encoding, &mut splitter)?;
    }
    splitter.flush()
}

/// UTF-16 with no mark gives itself away by a zero in every other byte.
fn guess_encoding(start: &[u8]) -> &'static Encoding {
    match start {
        [1..=255, 0, _, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

fn feed_unchanged(
    mut reader: impl Read,
    splitter: &mut Splitter<impl FnMut(&str) -> Result<()>>,
) -> Result<()> {
    let mut buffer = vec![0; CHUNK_BYTES];
    loop {
        let chunk = read_chunk(&mut reader, &mut buffer)?;
        if chunk.is_empty() {
            return Ok(());
        }
        splitter.feed(chunk)?;
    }
}

fn feed_decoded(
    mut reader: impl Read,
    encoding: &'static Encoding,
    splitter: &mut Splitter<impl FnMut(&str) -> Result<()>>,
) -> Result<()> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut buffer = vec![0; CHUNK_BYTES];
    // The decoder never grows its output, and two bytes of UTF-16 can take three in UTF-8.
    let mut decoded = String::with_capacity(2 * CHUNK_BYTES);
    loop {
        let chunk = read_chunk(&mut reader, &mut buffer)?;
        let is_last = chunk.is_empty();
        decoded.clear();
        let (_, _, is_damaged) = decoder.decode_to_string(chunk, &mut decoded, is_last);
        ensure!(
            !is_damaged,
            "the file starts as {} text, but is damaged or cut short",
            encoding.name()
        );
        splitter.feed(decoded.as_bytes())?;
        if is_last {
            return Ok(());
        }
    }
}

/// Empty at the end of the file.
fn read_chunk<'a>(reader: &mut impl Read, buffer: &'a mut [u8]) -> io::Result<&'a [u8]> {
    loop {
        match reader.read(buffer) {
            Ok(length) => return Ok(&buffer[..length]),
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            Err(error) => return Err(error),
        }
    }
}

/// Cuts UTF-8, or what claims to be, into lines.
struct Splitter<F> {
    /// The start of a line whose end has not come yet.
    pending: Vec<u8>,
    was_carriage_return: bool,
    has_warned: bool,
    take: F,
}

impl<F: FnMut(&str) -> Result<()>> Splitter<F> {
    fn new(take: F) -> Self {
        Splitter { pending: Vec::new(), was_carriage_return: false, has_warned: false, take }
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<()> {
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            let piece = &bytes[start..end];
            let ending = bytes[end];
            if self.pending.is_empty() {
                let completes_crlf =
                    self.was_carriage_return && piece.is_empty() && ending == b'\n';
                if !completes_crlf {
                    self.hand_over(piece)?;
                }
            } else {
                self.pending.extend_from_slice(piece);
                self.flush()?;
            }
            self.was_carriage_return = ending == b'\r';
            start = end + 1;
        }
        self.pending.extend_from_slice(&bytes[start..]);
        Ok(())
    }

    fn flush(&mut self) -> Result<()> {
        let line = std::mem::take(&mut self.pending);
        if line.is_empty() { Ok(()) } else { self.hand_over(&line) }
    }

    fn hand_over(&mut self, bytes: &[u8]) -> Result<()> {
        if let Ok(line) = str::from_utf8(bytes) {
            return (self.take)(line);
        }
        if !self.has_warned {
            self.has_warned = true;
            console::warn(files::CODE_PAGE_WARNING);
        }
        let (line, _) = WINDOWS_1252.decode_without_bom_handling(bytes);
        (self.take)(&line)
    }
}
