//! Zip files.

use std::io::Cursor;

use zip::ZipArchive;

use super::input::{DAMAGED, unpacked};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::read::common::file_name::extension;
use crate::read::common::options::ReadOptions;

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// A zip file in memory.
pub struct Archive<'a> {
    name: &'a str,
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The position and path of each file in it.
    pub members: Vec<(usize, String)>,
}

impl<'a> Archive<'a> {
    pub fn new(name: &'a str, bytes: &'a [u8]) -> Result<Self> {
        let zip = ZipArchive::new(Cursor::new(bytes))
            .map_err(|error| Error::input(name, error, DAMAGED))?;
        let path = |index| Some((index, zip.name_for_index(index)?.ok()?.into_owned()));
        let members =
            (0..zip.len()).filter_map(path).filter(|(_, path)| !path.ends_with('/')).collect();
        Ok(Self { name, zip, members })
    }

    /// Whether it is NumPy's `.npz`. A `.zip` of `.npy` files is a folder of graphs instead.
    pub fn holds_arrays(&self, options: &ReadOptions) -> bool {
        let paths = || self.members.iter().map(|(_, path)| path);
        let is_array = |path: &String| path.ends_with(".npy");
        match &*extension(self.name) {
            "npz" => paths().any(is_array),
            "zip" => false,
            _ => {
                let is_flat = paths().all(|path| !path.contains('/'));
                let is_meant = is_flat || !options.variables.is_empty();
                is_meant && !self.members.is_empty() && paths().all(is_array)
            }
        }
    }

    pub fn is_spreadsheet(&self) -> bool {
        self.members.iter().any(|(_, path)| path.starts_with("xl/") || path == "content.xml")
    }

    pub fn read(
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
