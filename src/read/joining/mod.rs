//! Step 4: from the graphs of all files to one collection.

mod annotations;
mod atlas_columns;
mod atlas_rows;
pub mod company;
mod direction;
mod graph_names;
mod list_file;
mod symmetry;
mod vertex_tables;
mod vertices;
mod weights;

use std::sync::Arc;

use serde_json::{Map, Value};

pub use list_file::read_text;

use crate::collection::{Collection, Source};
use crate::error::{Error, Result};
use crate::read::common::options::Particular;
use crate::read::common::origin::Context;
use crate::read::common::wording::few;
use company::{Company, Reading};

/// `source` has the inputs and the files already.
pub fn assemble(
    readings: Vec<Reading>,
    mut source: Source,
    context: &Context,
) -> Result<Collection> {
    let Company { mut parts, side_tables } = company::sort_out(readings, context)?;
    if parts.iter().all(|part| part.graphs.is_empty()) {
        let remedy = "Name a folder or an archive with graphs in it.";
        return Err(Error::input(few(&source.inputs), "it holds no data", remedy));
    }
    let mut seen = foldhash::HashSet::default();
    let formats = parts.iter().map(|part| &part.format).filter(|format| seen.insert(*format));
    source.formats = formats.cloned().collect();
    source.first_rows = parts.iter_mut().find_map(|part| part.first_rows.take());

    let mut joined = vertices::join(parts, context)?;
    for side in side_tables {
        vertex_tables::describe_rows(side, &mut joined, context)?;
    }
    annotations::apply(&mut joined, context)?;
    let (graphs, directed) =
        direction::settle(std::mem::take(&mut joined.graphs), joined.ids.len(), context)?;
    let graphs = weights::adjust(graphs, context);

    let annotations = [&context.options.labels, &context.options.groups];
    source.files.extend(annotations.into_iter().flatten().cloned());
    let vertices = joined.vertices(context);
    source.options = options_that_applied(context);
    source.notes = context.notes.sentences();
    Ok(Collection {
        vertices: Arc::new(vertices),
        names: Arc::new(joined.names),
        graphs: Arc::new(graphs),
        directed,
        source: Arc::new(source),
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
