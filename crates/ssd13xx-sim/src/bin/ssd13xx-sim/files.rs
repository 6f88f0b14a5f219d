//! The paths on the command line.

use std::path::{Path, PathBuf};

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// The name of an input in messages.
pub fn name(path: &Path) -> String {
    if is_standard_input(path) {
        "<stdin>".to_owned()
    } else {
        path.display().to_string()
    }
}

/// Whether two paths lead to one file, which need not exist yet.
pub fn are_same(a: &Path, b: &Path) -> bool {
    resolve(a).is_some_and(|a| Some(a) == resolve(b))
}

fn resolve(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok().or_else(|| {
        let path = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    })
}
