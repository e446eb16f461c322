//! Bytes to text, however an editor saved them.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, Limit, Result, limits};

/// A file as text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// With `\n` for every line ending.
    pub text: String,
    /// Whether it was in no Unicode encoding, and so was taken for Windows-1252.
    pub is_guessed: bool,
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Decoded> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(Limit::FileBytes.into());
    }
    let mut decoded = if let Some((encoding, mark_length)) = Encoding::for_bom(bytes) {
        decode_as(encoding, &bytes[mark_length..])?
    } else if let Some(encoding) = unmarked_utf_16(bytes) {
        decode_as(encoding, bytes)?
    } else if let Ok(text) = str::from_utf8(bytes) {
        Decoded { text: text.into(), is_guessed: false }
    } else {
        let (text, _had_errors) = WINDOWS_1252.decode_without_bom_handling(bytes);
        Decoded { text: text.into(), is_guessed: true }
    };
    if decoded.text.contains('\0') {
        return Err(Error::file("this is no text file: it holds zero bytes"));
    }
    if decoded.text.contains('\r') {
        decoded.text = decoded.text.replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(decoded)
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> Result<Decoded> {
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => Ok(Decoded { text: text.into(), is_guessed: false }),
        None => Err(Error::file(format!(
            "the file starts as {} text, but is damaged or cut short",
            encoding.name()
        ))),
    }
}

/// In UTF-16, every other byte of ASCII text is zero.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(400)];
    let is_mostly_zero = |first: usize| {
        let zeros = sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
        zeros * 4 > sample.len()
    };
    if is_mostly_zero(1) {
        Some(UTF_16LE)
    } else if is_mostly_zero(0) {
        Some(UTF_16BE)
    } else {
        None
    }
}
