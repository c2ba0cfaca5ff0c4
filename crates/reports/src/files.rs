//! Writing files so that a reader never sees half of one.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

/// Writes beside `path` and renames, making the folder if need be.
pub fn replace(path: &Path, contents: &str) -> Result<()> {
    let mut draft = path.as_os_str().to_owned();
    draft.push(format!(".{}.tmp", std::process::id()));
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(&draft, contents))
        .and_then(|()| fs::rename(&draft, path))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
        .with_context(|| format!("cannot write {}", path.display()))
}
