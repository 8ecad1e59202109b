//! Zip files.

use std::io::{self, Cursor, Read};

use zip::{CompressionMethod, ZipArchive};

use super::compression::{Compression, Guarded, LARGEST_DICTIONARY};
use super::input::{DAMAGED, unpacked, unreadable};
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
        self.members
            .iter()
            .any(|(_, path)| path.starts_with("xl/workbook.") || path == "content.xml")
    }

    pub fn read(
        &mut self,
        index: usize,
        options: &ReadOptions,
        progress: &Progress,
    ) -> Result<Vec<u8>> {
        let name = self.name;
        let refused =
            |error| Error::input(name, error, "Unpack it with unzip or 7z, and name the folder.");
        let raw = self.zip.by_index_raw(index).map_err(refused)?;
        let method = raw.compression();
        let is_ours = [
            CompressionMethod::BZIP2,
            CompressionMethod::LZMA,
            CompressionMethod::XZ,
            CompressionMethod::ZSTD,
        ]
        .contains(&method);
        if !is_ours || raw.encrypted() {
            drop(raw);
            return unpacked(self.zip.by_index(index).map_err(refused)?, name, options, progress);
        }
        // The zip crate's own zstd is a C library, and its LZMA allocates whatever a header claims.
        let size = raw.size();
        let checksum = raw.crc32();
        let packed = unpacked(raw, name, options, progress)?;
        let decoder = match Compression::of(&packed).filter(|_| method != CompressionMethod::LZMA) {
            Some(compression) => compression.decoder(&packed[..]),
            None => lzma(&packed, size).map_err(|error| unreadable(name, &error))?,
        };
        let bytes = unpacked(decoder, name, options, progress)?;
        let mut sum = flate2::Crc::new();
        sum.update(&bytes);
        if sum.sum() != checksum {
            return Err(Error::input(name, "a member's checksum is wrong", DAMAGED));
        }
        Ok(bytes)
    }
}

/// A member starts with a version, the length of LZMA's five bytes of settings, and those.
fn lzma(packed: &[u8], size: u64) -> io::Result<Box<dyn Read + Send + '_>> {
    let Some((&[_, _, 5, 0, settings, a, b, c, d], data)) = packed.split_first_chunk() else {
        return Err(io::ErrorKind::InvalidData.into());
    };
    let dictionary = u32::from_le_bytes([a, b, c, d]).min(LARGEST_DICTIONARY);
    Ok(Box::new(Guarded(lzma_rust2::LzmaReader::new_with_props(
        data, size, settings, dictionary, None,
    )?)))
}
