//! Ordering files in the state folder. They are named after their input, so that the viewer can
//! offer them when it next opens that.

use std::path::{Path, PathBuf};
use std::time::Duration;

use color_eyre::Result;
use morandi::{Collection, Ordering, Quality};

use crate::state_folder::{self, KeptFile};

/// A search that took longer than this is not lightly run again.
pub const LONG_SEARCH: Duration = Duration::from_secs(3);

/// Writes a new file. Whoever leaves it there for good calls [`state_folder::make_room`].
pub fn write(ordering: &Ordering, collection: &Collection, quality: &Quality) -> Result<PathBuf> {
    let text = ordering.to_json(collection, quality)?;
    Ok(state_folder::write(&label(collection), "json", text.as_bytes())?)
}

/// Those of this input, the newest first.
pub fn list(collection: &Collection) -> Vec<KeptFile> {
    state_folder::list(&label(collection))
}

/// The same for the same files and vertices, from whichever folder they are named, and under any selection.
fn label(collection: &Collection) -> String {
    let mut checksum = flate2::Crc::new();
    for input in collection.source().inputs() {
        // A pipe has another name each time.
        let path =
            Path::new(input).canonicalize().ok().filter(|path| path.is_file() || path.is_dir());
        checksum.update(path.unwrap_or_default().as_os_str().as_encoded_bytes());
    }
    for id in collection.ids_of_whole() {
        checksum.update(id.as_bytes());
    }
    format!("{:08x}", checksum.sum())
}
