//! From files to a collection.
//!
//! [`sources`] finds and unpacks the files, a module in [`formats`] turns each into a
//! [`part::Part`], [`meaning`] settles directions and repeated edges, and [`join`] puts all parts on
//! one set of vertices.

mod annotations;
mod arrays;
mod columns;
mod dates;
mod file;
mod formats;
mod join;
mod json_tree;
mod meaning;
mod names;
mod network;
mod notes;
mod options;
mod part;
mod sources;
mod text;
mod timeline;
mod variables;
mod window;
mod xml;

use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

pub use columns::Columns;
pub use formats::InputFormat;
pub(crate) use names::canonical;
pub(crate) use notes::{few, quoted};
pub use options::{DateOrder, GraphAxis, ReadOptions};
pub(crate) use sources::read_text;
pub use window::Window;

use crate::collection::{Collection, Source};
use crate::error::{Error, Result};
use crate::progress::Progress;
use file::{Context, File};
use notes::Notes;
use sources::Input;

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
    let mut inputs = Vec::new();
    for path in paths {
        inputs.extend(sources::open(path.as_ref(), &context)?);
    }
    let names = paths.iter().map(|path| path.as_ref().display().to_string()).collect();
    assemble(inputs, names, &context)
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
    let inputs = sources::unpack(Input { name: name.into(), bytes }, &context)?;
    assemble(inputs, vec![name.into()], &context)
}

fn assemble(inputs: Vec<Input>, names: Vec<String>, context: &Context) -> Result<Collection> {
    let stage = context.progress.stage("parsing", inputs.len());
    let parse = |input: Input| {
        let file = File::new(&input, context);
        let parts = formats::read(&file)?;
        stage.advance(1).map(|()| (parts, file.into_notes()))
    };
    // Collected in order first, so that threads decide neither the error nor the notes' order.
    let parsed: Vec<Result<_>> = inputs.into_par_iter().map(parse).collect();
    let mut parts = Vec::new();
    for file in parsed {
        let (own_parts, own_notes) = file?;
        parts.extend(own_parts);
        context.notes.absorb(own_notes);
    }
    let mut seen = foldhash::HashSet::default();
    let formats = parts.iter().map(|part| part.format.clone());
    let formats = formats.filter(|format| seen.insert(format.clone())).collect();

    let mut joined = join::join(parts, context)?;
    annotations::apply(&mut joined, context)?;
    let (graphs, directed) = meaning::settle(joined.graphs, joined.vertices.ids.len(), context)?;
    let (notes, options) = (context.notes.sentences(), context.options.to_json());
    Ok(Collection {
        vertices: Arc::new(joined.vertices),
        names: Arc::new(joined.names),
        graphs: Arc::new(graphs),
        directed,
        source: Arc::new(Source { inputs: names, formats, notes, options }),
        cut: None,
    })
}
