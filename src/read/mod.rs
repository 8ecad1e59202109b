//! From files to a collection.
//!
//! [`sources`] finds the files, [`input`] gets their bytes, a module in [`formats`] turns each into a
//! [`part::Part`], [`meaning`] settles directions and repeated edges, and [`join`] puts all parts on
//! one set of vertices.

mod annotations;
mod archive;
mod arrays;
mod columns;
mod dates;
mod file;
mod formats;
mod input;
mod join;
mod json_tree;
mod meaning;
mod names;
mod network;
mod notes;
mod numeric_dates;
mod options;
mod part;
mod saved_order;
mod sources;
mod text;
mod timeline;
mod variables;
mod window;
mod xml;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use serde_json::{Map, Value};

pub use columns::Columns;
pub use formats::InputFormat;
pub(crate) use names::canonical;
pub(crate) use notes::{few, quoted};
pub use options::{DateOrder, GraphAxis, ReadOptions};
pub use saved_order::is_saved_order;
pub(crate) use saved_order::{ORDER_COLUMNS, ORDERING_FORMAT};
pub use window::Window;

use crate::collection::{Collection, Source};
use crate::error::{Error, Result};
use crate::progress::Progress;
use file::{Context, File};
use input::Input;
use notes::Notes;
use options::Particular;
use part::Part;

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
    if paths.is_empty() {
        return Err(Error::Invalid("there is no input to read".into()));
    }
    let context = Context { options, progress, notes: Notes::default() };
    let mut files = Vec::new();
    for path in paths {
        files.extend(sources::list(path.as_ref(), &context)?);
    }
    // Of many files, it is their number that shows the progress.
    let inner = if files.len() > 1 { &progress.quiet() } else { progress };
    let stage = progress.stage("reading", files.len());
    let read_file = |(path, is_member): &(PathBuf, bool)| {
        let own = Context { options, progress: inner, notes: Notes::default() };
        let parts = parse(Input::open(path, options, inner)?, *is_member, &own)?;
        stage.advance(1)?;
        Ok((parts, own.notes))
    };
    // Collected in order first, so that threads decide neither the error nor the notes' order.
    let mut parts = Vec::new();
    let mut inputs = Vec::new();
    let results: Vec<Result<_>> = files.par_iter().map(read_file).collect();
    for ((path, _), result) in files.into_iter().zip(results) {
        let (own_parts, own_notes) = result?;
        // A saved order among the graphs is skipped, and may be saved again.
        if !own_parts.is_empty() {
            inputs.push(path);
        }
        parts.extend(own_parts);
        context.notes.absorb(own_notes);
    }
    let names = paths.iter().map(|path| path.as_ref().display().to_string()).collect();
    assemble(parts, names, inputs, &context)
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
    let context = Context { options, progress, notes: Notes::default() };
    let parts = parse(Input::from_bytes(name.into(), bytes, progress)?, false, &context)?;
    assemble(parts, vec![name.into()], Vec::new(), &context)
}

/// The text of a small file that goes with the graphs, such as an ordering. A list in an `.npy` file
/// gives one line per value.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let options = &ReadOptions::default();
    let context = Context { options, progress: &Progress::new(), notes: Notes::default() };
    let input = Input::open(path, options, context.progress)?.whole(options)?;
    let file = File::new(&input.name, &input.bytes, &context);
    formats::list_in_npy(&file).unwrap_or_else(|| file.text().map(str::to_owned))
}

fn parse(input: Input, is_member: bool, context: &Context) -> Result<Vec<Part>> {
    let mut parts = Vec::new();
    sources::unpack(input, is_member, 0, context, &mut |input| {
        formats::read(input, context).map(|own| parts.extend(own))
    })?;
    Ok(parts)
}

fn assemble(
    parts: Vec<Part>,
    names: Vec<String>,
    mut files: Vec<PathBuf>,
    context: &Context,
) -> Result<Collection> {
    if parts.is_empty() {
        return Err(Error::input(
            few(&names),
            "it holds no data",
            "Name a folder or an archive with graphs in it.",
        ));
    }
    let mut seen = foldhash::HashSet::default();
    let formats = parts.iter().map(|part| part.format.clone());
    let formats = formats.filter(|format| seen.insert(format.clone())).collect();

    let mut joined = join::join(parts, context)?;
    annotations::apply(&mut joined, context)?;
    let (graphs, directed) = meaning::settle(joined.graphs, joined.vertices.ids.len(), context)?;
    files.extend([&context.options.labels, &context.options.groups].into_iter().flatten().cloned());
    let options = options_that_applied(context);
    let notes = context.notes.sentences();
    Ok(Collection {
        vertices: Arc::new(joined.vertices),
        names: Arc::new(joined.names),
        graphs: Arc::new(graphs),
        directed,
        source: Arc::new(Source { inputs: names, files, formats, notes, options }),
        cut: None,
    })
}

/// As an ordering file records them. Each of the others gets a note.
fn options_that_applied(context: &Context) -> Map<String, Value> {
    let mut options = context.options.to_json();
    for option in Particular::ALL {
        let (key, flag, use_for) = option.words();
        if !context.notes.was_used(option) && options.shift_remove(key).is_some() {
            context.notes.add(format!("{flag} has no effect: it is for {use_for}"));
        }
    }
    options
}
