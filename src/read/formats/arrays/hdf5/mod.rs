//! HDF5, and MATLAB's v7.3 `.mat`, which is HDF5 after a header of its own.

mod loader;
mod lzf;
mod matlab_tree;
mod plain_tree;
mod stored;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use hdf5_reader::{ExternalLinkResolver, FilterRegistry, Hdf5File, OpenOptions};

use crate::error::Result;
use crate::read::common::guard::{MALFORMED, guarded};
use crate::read::formats::file::File;
use crate::read::formats::shapes::arrays::Arrays;
use crate::read::formats::shapes::{Shape, Take};
use loader::Loader;
use stored::Stored;

pub fn decode(file: &File, take: Take) -> Result<()> {
    let is_matlab = file.bytes.starts_with(b"MATLAB");
    let mut loader = Loader::new(&file.origin);
    let stored = guarded(|| load(file, is_matlab, &mut loader));
    let stored = stored.unwrap_or_else(|| Err(loader.failure(MALFORMED)))?;
    let variables = stored.iter().flat_map(|(name, value)| value.variables(name)).collect();
    let (format, first_id) = if is_matlab { ("MATLAB v7.3 file", 1) } else { ("HDF5 file", 0) };
    take(Shape::Arrays(Arrays { format, first_id, variables }))
}

/// Follows no link to another file, but remembers that there was one.
#[derive(Default)]
struct Unfollowed(AtomicBool);

impl ExternalLinkResolver for Unfollowed {
    fn resolve_external_link(&self, _: &str) -> hdf5_reader::error::Result<Option<Hdf5File>> {
        self.0.store(true, Relaxed);
        Ok(None)
    }
}

fn load(file: &File, is_matlab: bool, loader: &mut Loader) -> Result<Vec<(String, Stored)>> {
    let links = Arc::new(Unfollowed::default());
    let mut filters = FilterRegistry::new();
    filters.register(lzf::FILTER, Box::new(|_, packed, _| lzf::unpack(packed)));
    let options = OpenOptions::default()
        .with_chunk_cache_bytes(0)
        .with_filter_registry(filters)
        .with_external_link_resolver(links.clone());
    let opened = Hdf5File::from_bytes_with_options(file.bytes, options);
    let root =
        opened.and_then(|opened| opened.root_group()).map_err(|error| loader.failure(error))?;
    let mut stored = if is_matlab {
        matlab_tree::load(&root, loader)?
    } else {
        plain_tree::load(&root, loader)?
    };
    if links.0.load(Relaxed) {
        file.origin.note("its links to other files were not followed; name those files too");
        stored.push(("a link".into(), Stored::Other("to another file, which is not followed")));
    }
    Ok(stored)
}
