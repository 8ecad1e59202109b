//! Tar files.

use std::io::{self, Cursor};

use tar::EntryType;

use super::input::DAMAGED;
use crate::error::{Error, Result};
use crate::read::common::origin::Context;

const BLOCK: usize = 512;

/// By the first header's checksum, since the oldest kind has no signature.
pub fn is_tar(bytes: &[u8]) -> bool {
    const CHECKSUM: std::ops::Range<usize> = 148..156;
    let Some(header) = bytes.get(..BLOCK).filter(|header| header.contains(&0)) else {
        return false;
    };
    let byte = |at: usize| u32::from(if CHECKSUM.contains(&at) { b' ' } else { header[at] });
    let stated = tar::Header::from_byte_slice(header).cksum();
    stated.is_ok_and(|stated| stated == (0..BLOCK).map(byte).sum::<u32>())
}

/// The path and the bytes of each file in it. A link leads nowhere but to an earlier file.
pub fn members<'a>(
    name: &str,
    bytes: &'a [u8],
    context: &Context,
) -> Result<Vec<(String, &'a [u8])>> {
    let damaged = |error: io::Error| Error::input(name, format!("can't read it: {error}"), DAMAGED);
    let text = |path: &[u8]| String::from_utf8_lossy(path).trim_start_matches("./").to_owned();
    let mut members: Vec<(String, &[u8])> = Vec::new();
    let mut archive = tar::Archive::new(Cursor::new(bytes));
    for entry in archive.entries_with_seek().map_err(damaged)? {
        context.progress.check()?;
        let entry = entry.map_err(damaged)?;
        let path = text(&entry.path_bytes());
        let kind = entry.header().entry_type();
        if kind == EntryType::GNUSparse || path.contains("GNUSparseFile.") {
            let remedy = "Unpack it with tar -xf, and name the folder.";
            return Err(Error::input(name, format!("{path} is stored with holes"), remedy));
        }
        let content = match kind {
            EntryType::Regular | EntryType::Continuous if !path.ends_with('/') => {
                let rest = bytes.get(entry.raw_file_position() as usize..);
                let content = rest.and_then(|rest| rest.get(..entry.size() as usize));
                Some(content.ok_or_else(|| damaged(io::ErrorKind::UnexpectedEof.into()))?)
            }
            EntryType::Link => {
                let target = entry.link_name_bytes().map(|target| text(&target));
                members
                    .iter()
                    .find(|member| Some(&member.0) == target.as_ref())
                    .map(|member| member.1)
            }
            EntryType::Symlink => None,
            _ => continue,
        };
        match content {
            Some(content) => members.push((path, content)),
            None => context.notes.add_about(&format!("{name}/{path}"), "skipped, as a link"),
        }
    }
    // A file that was appended again replaces the earlier one.
    let mut seen = foldhash::HashSet::default();
    members.reverse();
    members.retain(|member| seen.insert(member.0.clone()));
    if archive.into_inner().position() as usize > bytes.len()
        || !bytes.len().is_multiple_of(BLOCK)
        || !bytes.ends_with(&[0; BLOCK])
    {
        return Err(damaged(io::ErrorKind::UnexpectedEof.into()));
    }
    Ok(members)
}
