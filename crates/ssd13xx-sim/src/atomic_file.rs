//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Lets `fill` write a temporary file, which takes the place of `path` only if all went well.
pub(crate) fn write<E: From<io::Error>>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    // A device or a pipe must be written to, not replaced.
    if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
        return write_buffered(&File::create(path)?, fill);
    }
    // A symbolic link stays, and its target is replaced.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    // `create_new` gives the usual permissions; a plain temporary file is private to its owner.
    let draft = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    write_buffered(draft.as_file(), fill)?;
    draft.persist(&path).map_err(io::Error::from)?;
    Ok(())
}

fn write_buffered<E: From<io::Error>>(
    file: &File,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let mut output = BufWriter::new(file);
    fill(&mut output)?;
    Ok(output.flush()?)
}
