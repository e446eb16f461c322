//! Reading and writing whole files.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::Path;

use anyhow::{Context, Result, bail};
use fsm_engine::format::{self, Decoded};

pub const CODE_PAGE_WARNING: &str = "the file is not UTF-8, and was read as Windows-1252";

/// Enough to pass the engine's limit, and so be refused by it, without reading on for ever.
const MOST_BYTES: u64 = (64 << 20) + 1;

pub fn read_from(reader: impl Read) -> Result<Decoded> {
    let mut bytes = Vec::new();
    reader.take(MOST_BYTES).read_to_end(&mut bytes)?;
    Ok(format::decode(&bytes)?)
}

pub fn read(path: &Path) -> Result<Decoded> {
    if path.is_dir() {
        bail!("this is a folder, not a file");
    }
    read_from(File::open(path)?)
}

/// For a file that is no source, whose warning has nowhere to wait.
pub fn text_of(decoded: Decoded) -> String {
    if decoded.is_guessed {
        crate::failure::warn(CODE_PAGE_WARNING);
    }
    decoded.text
}

/// Writes beside the file and then renames, so that a failure leaves the old one whole.
pub fn write(path: &Path, content: &str) -> Result<()> {
    replace(path, content).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, content: &str) -> Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe cannot be replaced, and has nothing to lose.
        return Ok(fs::write(path, content)?);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        bail!("the file is read-only");
    }
    // A link stays a link: it is its target that is replaced.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new()
        .prefix(".fsm-tui")
        .make_in(folder, |name| File::create_new(name))?;
    draft.as_file_mut().write_all(content.as_bytes())?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(path).map_err(|failure| failure.error)?;
    Ok(())
}
