//! Zip files.

use std::io::Cursor;

use zip::ZipArchive;

use super::input::{DAMAGED, unpacked};
use super::options::ReadOptions;
use crate::error::{Error, Result};
use crate::progress::Progress;

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// A zip file in memory.
pub(super) struct Archive<'a> {
    name: &'a str,
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The position and path of each file in it.
    pub(super) members: Vec<(usize, String)>,
}

impl<'a> Archive<'a> {
    pub(super) fn new(name: &'a str, bytes: &'a [u8]) -> Result<Self> {
        let zip = ZipArchive::new(Cursor::new(bytes))
            .map_err(|error| Error::input(name, error, DAMAGED))?;
        let path = |index| Some((index, zip.name_for_index(index)?.ok()?.into_owned()));
        let members =
            (0..zip.len()).filter_map(path).filter(|(_, path)| !path.ends_with('/')).collect();
        Ok(Self { name, zip, members })
    }

    /// Whether it is NumPy's `.npz`. A `.zip` of `.npy` files is a folder of graphs instead.
    pub(super) fn holds_arrays(&self) -> bool {
        let is_array = |(_, path): &(usize, String)| path.ends_with(".npy") && !path.contains('/');
        !self.members.is_empty()
            && self.members.iter().all(is_array)
            && !self.name.ends_with(".zip")
    }

    pub(super) fn is_spreadsheet(&self) -> bool {
        self.members.iter().any(|(_, path)| path.starts_with("xl/") || path == "content.xml")
    }

    pub(super) fn read(
        &mut self,
        index: usize,
        options: &ReadOptions,
        progress: &Progress,
    ) -> Result<Vec<u8>> {
        let remedy = "Unpack it with unzip, and name the folder.";
        let member =
            self.zip.by_index(index).map_err(|error| Error::input(self.name, error, remedy))?;
        unpacked(member, self.name, options, progress)
    }
}
