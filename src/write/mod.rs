//! Writes a file so that a reader sees the old one or the new one, whole.

mod destination;

use std::fs::{self, File, Metadata, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::Path;

use rustix::fs::{Access, OFlags, access, fcntl_getfl};
use tempfile::NamedTempFile;

use crate::error::{Error, Result};
use destination::{Destination, folder_of};

/// Writes `bytes` to `path` as an ordering is saved: whatever happens, the file is the old one or
/// the new one, whole, and it keeps its group and mode. `/dev/stdout` and its like are written to
/// as they were inherited. Use it for what you make of an order, such as a picture.
///
/// # Errors
/// If the file can't be written.
pub fn write_file(path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<()> {
    let path = path.as_ref();
    write(path, bytes.as_ref()).map_err(|reason| Error::Write { path: path.into(), reason })
}

/// Finds out now, and not after a long search, whether [`write_file`] can write to `path`. Returns
/// whether that is a file of its own, and not a stream that others may write to as well.
///
/// # Errors
/// If it can't. A full disk shows only when the file is written.
pub fn check_writable(path: impl AsRef<Path>) -> Result<bool> {
    let path = path.as_ref();
    check(path).map_err(|reason| Error::Write { path: path.into(), reason })
}

fn check(path: &Path) -> io::Result<bool> {
    match Destination::of(path)? {
        Destination::Inherited(file) if fcntl_getfl(&file)? & OFlags::ACCMODE == OFlags::RDONLY => {
            Err(denied("it is open for reading only"))
        }
        Destination::Inherited(_) => Ok(false),
        Destination::Stream => Ok(access(path, Access::WRITE_OK).map(|()| false)?),
        Destination::File { path, old } => draft_for(&path, old.as_deref()).map(|_| true),
    }
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let (path, old) = match Destination::of(path)? {
        Destination::Inherited(mut file) => return file.write_all(bytes),
        Destination::Stream => return File::options().append(true).open(path)?.write_all(bytes),
        Destination::File { path, old } => (path, old),
    };
    let mut draft = draft_for(&path, old.as_deref())?;
    let has_its_group = old.is_none_or(|old| take_over_access(draft.as_file(), &path, &old));
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    if has_its_group {
        return draft.persist(path).map(drop).map_err(|failure| failure.error);
    }
    // Only a member can give a file to a group. The draft has shown that there is room, and it
    // stands in until the file itself is whole again.
    let mut file = File::options().write(true).open(path)?;
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

fn denied(reason: &str) -> io::Error {
    io::Error::new(ErrorKind::PermissionDenied, reason)
}

/// An empty file that can take the place of `path`.
fn draft_for(path: &Path, old: Option<&Metadata>) -> io::Result<NamedTempFile> {
    const STICKY: u32 = 0o1000;
    // This error is clearer than one that names the temporary file.
    let folder = fs::metadata(folder_of(path))?;
    if let Some(old) = old {
        if old.permissions().readonly() || access(path, Access::WRITE_OK).is_err() {
            return Err(denied("the file is read-only"));
        }
        let user = rustix::process::geteuid().as_raw();
        if folder.mode() & STICKY != 0 && ![0, old.uid(), folder.uid()].contains(&user) {
            return Err(denied("in this folder, only a file's owner may replace it"));
        }
    }
    // Hidden, so that what a kill leaves behind is skipped when the folder is read.
    let mut builder = tempfile::Builder::new();
    builder.prefix(".morandi-").permissions(Permissions::from_mode(0o666));
    builder.tempfile_in(folder_of(path)).map_err(|error| match error.kind() {
        ErrorKind::PermissionDenied => denied("its folder is read-only"),
        kind => kind.into(),
    })
}

/// Gives `draft` the owner, group, mode and access list of the `old` file at `path`, as far as the
/// user and the file system allow. Returns whether it has the group.
fn take_over_access(draft: &File, path: &Path, old: &Metadata) -> bool {
    let _ = fchown(draft, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(draft, None, Some(old.gid())));
    let _ = draft.set_permissions(old.permissions());
    #[cfg(target_os = "linux")]
    {
        const ACCESS_LIST: &str = "system.posix_acl_access";
        let mut list = [0; 4096];
        if let Ok(length) = rustix::fs::getxattr(path, ACCESS_LIST, &mut list) {
            let _ = rustix::fs::fsetxattr(
                draft,
                ACCESS_LIST,
                &list[..length],
                rustix::fs::XattrFlags::empty(),
            );
        }
    }
    draft.metadata().is_ok_and(|draft| draft.gid() == old.gid())
}
