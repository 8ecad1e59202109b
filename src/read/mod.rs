//! From files to a collection, in four steps. Each imports only from those before it, and from
//! [`common`].
//!
//! | Step | From | To |
//! |---|---|---|
//! | [`sources`] | paths, folders, archives | named streams of bytes |
//! | [`formats`] | one stream | a table, arrays, or vertices and edges |
//! | [`meaning`] | those shapes | graphs: which column is what, and which array is meant |
//! | [`joining`] | the graphs of all files | one collection, with the attributes from [`describing`] |
//!
//! Then [`unselected`] leaves out what the filters reject, and changes the [`weights`].

mod common;
mod describing;
mod formats;
mod joining;
mod meaning;
mod one_file;
mod sources;
mod unselected;
mod weights;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

pub use common::columns::Columns;
pub use common::input_format::InputFormat;
pub use common::options::{DateOrder, GraphAxis, ReadOptions};
pub use common::window::Window;
pub(crate) use joining::read_text;
pub use sources::saved_order::is_saved_order;
pub(crate) use sources::saved_order::{ORDER_COLUMNS, ORDERING_FORMAT};
pub use unselected::Unselected;

use crate::collection::{Collection, Source};
use crate::error::{Error, Result};
use crate::message::message;
use crate::progress::Progress;
use crate::settings::Parameter;
use common::origin::Context;
use joining::classification::Reading;
use meaning::part::VertexLists;
use sources::folder::{self, Entry};
use sources::input::Input;
use sources::unpack::Standing;

/// Reads files, folders or `-` (standard input) into one collection. Formats are told by content,
/// gzip and zip are unpacked, and graphs are joined by vertex id. What was inferred or skipped is in
/// the result's [`Source::notes`].
///
/// # Errors
/// If an input can't be read, is malformed or is ambiguous, or the call is cancelled.
pub fn read(
    paths: &[impl AsRef<Path>],
    options: &ReadOptions,
    progress: &Progress,
) -> Result<Collection> {
    read_unselected(paths, options, progress)?.select(&options.selection(), progress)
}

/// [`read`] up to the selection, for a caller that selects more than once.
pub fn read_unselected(
    paths: &[impl AsRef<Path>],
    options: &ReadOptions,
    progress: &Progress,
) -> Result<Unselected> {
    if paths.is_empty() {
        return Err(Error::Invalid("there is no input to read".into()));
    }
    options.check(&paths[0].as_ref().display().to_string())?;
    let context = Context::new(options, progress);
    let mut entries = Vec::new();
    let mut subfolders = Vec::new();
    for path in paths {
        let listing = folder::list(path.as_ref(), &context)?;
        subfolders.push((listing.files.len(), listing.folders));
        entries.extend(listing.files);
    }
    let mut files = read_entries(entries, &context)?.into_iter();

    let mut source = Source::default();
    let mut readings = Vec::new();
    for (path, (file_count, folders)) in paths.iter().zip(subfolders) {
        let name = path.as_ref().display().to_string();
        let mut own: Vec<_> = files.by_ref().take(file_count).collect();
        // Beside graphs, a folder is likely to hold older or other ones.
        if own.iter().flat_map(|(_, readings)| readings).any(Reading::has_graphs) {
            for folder in folders {
                let remark = message!(
                    "skipped, as a folder beside the graphs; {} reaches into it",
                    Parameter::Include
                );
                context.notes.add_about(&folder.display().to_string(), remark);
            }
        } else if !folders.is_empty() {
            own.extend(read_entries(folder::list_deeply(&folders, &context)?, &context)?);
        }
        if own.is_empty() {
            return Err(Error::input(
                name,
                "the folder holds no data",
                "Name one with graphs in it.",
            ));
        }
        source.inputs.push(name);
        // A saved order among the graphs is skipped, and may be saved again.
        for (file, own) in own.into_iter().filter(|(_, own)| !own.is_empty()) {
            source.files.push(file);
            readings.extend(own);
        }
    }
    Ok(Unselected::new(joining::assemble(readings, source, &context)?, options))
}

/// Each file's path, with a reading of it, or of each file in it if it is an archive.
fn read_entries(entries: Vec<Entry>, context: &Context) -> Result<Vec<(PathBuf, Vec<Reading>)>> {
    // Of many files, it is their number that shows the progress.
    let inner = if entries.len() > 1 { &context.progress.quiet() } else { context.progress };
    let stage = context.progress.stage("reading", entries.len());
    let lists = VertexLists::default();
    let read_entry = |entry: Entry| {
        let own = Context::new(context.options, inner);
        let input = Input::open(&entry.path, inner)?;
        let path = entry.path.to_string_lossy();
        let readings = one_file::read(input, &path, entry.standing, &lists, &own)?;
        stage.advance(1)?;
        Ok((entry.path, readings, own.notes))
    };
    // Collected in order first, so that threads decide neither the error nor the notes' order.
    let results: Vec<Result<_>> = entries.into_par_iter().map(read_entry).collect();
    let mut files = Vec::new();
    for result in results {
        let (path, readings, notes) = result?;
        context.notes.absorb(notes);
        files.push((path, readings));
    }
    Ok(files)
}

/// Like [`read`], for one file that is already in memory. `name` stands in messages, and its
/// extension is a hint.
///
/// # Errors
/// As for [`read`].
pub fn read_bytes(
    name: &str,
    bytes: Vec<u8>,
    options: &ReadOptions,
    progress: &Progress,
) -> Result<Collection> {
    read_bytes_unselected(name, bytes, options, progress)?.select(&options.selection(), progress)
}

/// The same up to the selection.
pub fn read_bytes_unselected(
    name: &str,
    bytes: Vec<u8>,
    options: &ReadOptions,
    progress: &Progress,
) -> Result<Unselected> {
    options.check(name)?;
    let context = Context::new(options, progress);
    let input = Input::from_bytes(name.into(), bytes, progress)?;
    let readings = one_file::read(input, name, Standing::Named, &VertexLists::default(), &context)?;
    let mut source = Source::default();
    source.inputs.push(name.into());
    Ok(Unselected::new(joining::assemble(readings, source, &context)?, options))
}
