//! Where morandi keeps work that has no other place: the viewer's unsaved orders, and results that
//! could not be written. The folder is private, and its oldest files make room.

use std::fs::{self, DirBuilder, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{DirBuilderExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

const MOST_FILES: usize = 30;
const MOST_BYTES: u64 = 200 << 20;
/// Only files whose names start so are ever listed or removed.
const PREFIX: &str = "kept-";

pub struct KeptFile {
    pub path: PathBuf,
    pub written: SystemTime,
    bytes: u64,
}

fn path() -> io::Result<PathBuf> {
    let named =
        std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let usual = || {
        std::env::home_dir().filter(|home| home.is_absolute()).map(|home| home.join(".local/state"))
    };
    let root = named
        .or_else(usual)
        .ok_or_else(|| io::Error::other("neither XDG_STATE_HOME nor HOME is set"))?;
    Ok(root.join("morandi"))
}

/// Writes a new file whose name has `label` in it, and ends in `extension`. It pushes no older one
/// out, since most such files are soon removed again.
pub fn write(label: &str, extension: &str, bytes: &[u8]) -> io::Result<PathBuf> {
    let folder = path()?;
    let in_folder =
        |error: io::Error| io::Error::other(format!("{}: {}", folder.display(), error.kind()));
    DirBuilder::new().recursive(true).mode(0o700).create(&folder).map_err(in_folder)?;
    // Some file systems have no permissions to set.
    let _ = fs::set_permissions(&folder, Permissions::from_mode(0o700));
    write_new(&folder, &format!("{PREFIX}{label}"), extension, bytes).map_err(in_folder)
}

/// A file that only the user can read, under a name that nothing else has. It appears whole.
fn write_new(folder: &Path, stem: &str, extension: &str, bytes: &[u8]) -> io::Result<PathBuf> {
    let mut draft = tempfile::Builder::new().prefix(".").tempfile_in(folder)?;
    draft.write_all(bytes)?;
    draft.as_file().sync_all()?;
    let unique = draft.path().file_name().unwrap_or_default().to_string_lossy().replace('.', "-");
    let path = folder.join(format!("{stem}{unique}.{extension}"));
    draft.persist(&path).map_err(|failure| failure.error)?;
    Ok(path)
}

/// The files whose label starts with `label`, the newest first.
pub fn list(label: &str) -> Vec<KeptFile> {
    let start = format!("{PREFIX}{label}");
    let file = |entry: fs::DirEntry| {
        let found = entry
            .metadata()
            .ok()
            .filter(|_| entry.file_name().to_string_lossy().starts_with(&start))?;
        Some(KeptFile { path: entry.path(), written: found.modified().ok()?, bytes: found.len() })
    };
    let entries = path().and_then(fs::read_dir).into_iter().flatten().flatten();
    let mut files: Vec<_> = entries.filter_map(file).collect();
    files.sort_by_key(|file| std::cmp::Reverse(file.written));
    files
}

/// Removes the oldest files beyond the limits, but never `newest`.
pub fn make_room(newest: &Path) {
    let mut bytes = 0;
    for (count, file) in list("").into_iter().enumerate() {
        bytes += file.bytes;
        if (count >= MOST_FILES || bytes > MOST_BYTES) && file.path != newest {
            let _ = fs::remove_file(file.path);
        }
    }
}

/// Puts a result that could not be written in the state folder, or else in the folder for temporary
/// files. Returns where.
pub fn rescue(extension: &str, bytes: &[u8]) -> Option<PathBuf> {
    match write("result", extension, bytes) {
        Ok(path) => {
            make_room(&path);
            Some(path)
        }
        Err(_) => write_new(&std::env::temp_dir(), "morandi-result", extension, bytes).ok(),
    }
}
