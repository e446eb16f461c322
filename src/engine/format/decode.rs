//! Bytes to text, however an editor saved them.

use std::borrow::Cow;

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
    let zeros_at =
        |parity| bytes.iter().take(400).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let is_wide = |parity| zeros_at(parity) * 4 > bytes.len().min(400);
    let unmarked = [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(parity, _)| is_wide(parity));
    let (text, is_guessed) = match (
        Encoding::for_bom(bytes).or(unmarked.map(|(_, encoding)| (encoding, 0))),
        str::from_utf8(bytes),
    ) {
        (Some((encoding, mark)), _) => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
            (
                text.ok_or_else(|| {
                    Error::file(format!(
                        "the file starts as {} text, but is damaged or cut short",
                        encoding.name()
                    ))
                })?,
                false,
            )
        }
        (None, Ok(text)) => (Cow::Borrowed(text), false),
        (None, Err(_)) => (WINDOWS_1252.decode_without_bom_handling(bytes).0, true),
    };
    if text.contains('\0') {
        return Err(Error::file("this is no text file: it holds zero bytes"));
    }
    let text = if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.into_owned()
    };
    Ok(Decoded { text, is_guessed })
}
