//! Reading and writing whole files, and finding those in a folder.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use fsm_engine::format::{self, Decoded};
use walkdir::WalkDir;

use super::console;
use crate::job::source::FileVersion;

pub const CODE_PAGE_WARNING: &str = "the file is not UTF-8, and was read as Windows-1252";
/// Enough to pass the engine's limit, and so be refused by it, without reading on for ever.
const MOST_BYTES: u64 = (64 << 20) + 1;
/// What zip tools and file managers leave behind.
const LITTER: [&str; 3] = ["__MACOSX", "Thumbs.db", "desktop.ini"];

fn read_from(reader: impl Read) -> Result<Decoded> {
    let mut bytes = Vec::new();
    reader.take(MOST_BYTES).read_to_end(&mut bytes)?;
    Ok(format::decode(&bytes)?)
}

pub fn read_standard_input() -> Result<Decoded> {
    read_from(std::io::stdin().lock())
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
        console::warn(CODE_PAGE_WARNING);
    }
    decoded.text
}

/// Reading a pipe or a device could wait for ever.
pub fn ensure_ordinary(path: &Path) -> Result<()> {
    ensure!(path.metadata()?.is_file(), "this is not an ordinary file");
    Ok(())
}

pub fn version(path: &Path) -> Option<FileVersion> {
    let metadata = path.metadata().ok()?;
    Some(FileVersion { modified: metadata.modified().ok()?, bytes: metadata.len() })
}

/// Whether the file is there, and is no longer the version that was known.
pub fn has_changed(path: &Path, known: Option<FileVersion>) -> bool {
    let now = version(path);
    now.is_some() && now != known
}

/// The files in a folder and its subfolders, in order of name, without hidden files and litter.
/// A path that cannot be looked into is listed too, so that reading it can say why.
pub fn files_under(root: &Path) -> Vec<PathBuf> {
    // Links to folders are not followed, since they could lead round in circles.
    let entries = WalkDir::new(root).into_iter().filter_entry(|entry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with('.') || LITTER.contains(&name.as_ref()))
    });
    let mut found = Vec::new();
    for entry in entries {
        match entry {
            Ok(entry) if entry.file_type().is_dir() => {}
            Ok(entry) if entry.depth() == 0 && root.is_dir() => {}
            Ok(entry) => found.push(entry.into_path()),
            Err(error) => found.extend(error.path().map(Path::to_path_buf)),
        }
    }
    found.sort();
    found
}

/// Writes beside the file and then renames, so that a failure leaves the old one whole.
pub fn write(path: &Path, content: &str) -> Result<()> {
    replace(path, content).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, content: &str) -> Result<()> {
    let old = fs::metadata(path).ok();
    if let Some(old) = &old {
        if !old.is_file() {
            // A device or a pipe cannot be replaced, and has nothing to lose.
            return Ok(fs::write(path, content)?);
        }
        ensure!(!old.permissions().readonly(), "the file is read-only");
    }

    // A link stays a link: it is its target that is replaced.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let folder = match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    };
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
