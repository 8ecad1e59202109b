//! Writes a file so that a reader sees the old one or the new one, whole.

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};

/// Writes `bytes` to `path` as an ordering is saved: whatever happens, the file is the old one or
/// the new one, whole. Use it for what you make of an order, such as a picture.
///
/// # Errors
/// If the file can't be written.
pub fn write_file(path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<()> {
    let path = path.as_ref();
    write(path, bytes.as_ref()).map_err(|reason| Error::Write { path: path.into(), reason })
}

/// The file at the end of any symbolic links, which needn't exist.
fn resolved(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..40 {
        let Ok(target) = fs::read_link(&path) else { break };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    path
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A pipe or a device can't be replaced.
    if old.as_ref().is_some_and(|old| !old.is_file())
        || path.starts_with("/dev/stdout")
        || path.starts_with("/dev/fd")
    {
        return fs::OpenOptions::new().append(true).open(path)?.write_all(bytes);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let path = resolved(path);
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // This error is clearer than one that names the temporary file.
    fs::metadata(folder)?;
    // Hidden, so that what a kill leaves behind is skipped when the folder is read.
    let mut builder = tempfile::Builder::new();
    let draft =
        builder.prefix(".morandi-").permissions(Permissions::from_mode(0o666)).tempfile_in(folder);
    let mut draft = draft.map_err(|error| io::Error::from(error.kind()))?;
    if let Some(old) = old {
        // Some file systems have no permissions to keep.
        let _ = draft.as_file().set_permissions(old.permissions());
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}
