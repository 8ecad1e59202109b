//! What a path stands for, to someone who wants to write there.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
use std::os::fd::{AsFd, BorrowedFd, RawFd};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

pub(super) enum Destination {
    /// A descriptor that the process inherited. Opening its file again would lose its position.
    Inherited(File),
    /// A pipe or a device, which can't be replaced.
    Stream,
    /// At the end of any links, with what is known of the file if it exists.
    File { path: PathBuf, old: Option<Box<Metadata>> },
}

impl Destination {
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        let chain = links_from(path);
        if let Some(number) = chain.iter().find_map(|link| descriptor_named_by(link)) {
            // SAFETY: the number names an open descriptor of this process, which is borrowed only
            // to be duplicated. Were it closed meanwhile, duplicating it would fail.
            let inherited = unsafe { BorrowedFd::borrow_raw(number) }.try_clone_to_owned()?;
            return Ok(Self::Inherited(inherited.into()));
        }
        let old = match fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            found => Some(Box::new(found?)),
        };
        let path = chain.last().cloned().unwrap_or_default();
        let text = path.as_os_str().as_encoded_bytes();
        let names_folder =
            text.ends_with(b"/") || text.ends_with(b"/.") || path.file_name().is_none();
        match old {
            _ if names_folder || path.is_dir() => {
                Err(io::Error::new(ErrorKind::IsADirectory, "it names a folder"))
            }
            Some(old) if !old.is_file() => Ok(Self::Stream),
            Some(old) => Ok(standard_stream_to(&old)
                .map_or(Self::File { path, old: Some(old) }, Self::Inherited)),
            None => Ok(Self::File { path, old: None }),
        }
    }
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// `path`, and each target of its symbolic links in turn. The last needn't exist.
fn links_from(path: &Path) -> Vec<PathBuf> {
    const MOST_LINKS: usize = 40;
    let target = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), target).take(MOST_LINKS).collect()
}

fn descriptor_named_by(path: &Path) -> Option<RawFd> {
    let number: RawFd = path.file_name()?.to_str()?.parse().ok().filter(|&number| number >= 0)?;
    let folder = fs::canonicalize(folder_of(path)).ok()?;
    let is_ours = ["/dev/fd", "/proc/self/fd"]
        .iter()
        .any(|own| fs::canonicalize(own).is_ok_and(|own| own == folder));
    (is_ours && fs::symlink_metadata(path).is_ok()).then_some(number)
}

/// Standard output or error, if that goes to `file`. Replacing a log would lose its other lines.
fn standard_stream_to(file: &Metadata) -> Option<File> {
    let streams =
        [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    let is_same = |stream: &File| {
        stream.metadata().is_ok_and(|own| (own.dev(), own.ino()) == (file.dev(), file.ino()))
    };
    streams.into_iter().flatten().map(File::from).find(is_same)
}
