//! Step 4: from the graphs of all files to one collection.

mod annotations;
mod atlas_columns;
mod atlas_rows;
pub mod classification;
mod direction;
mod gaps;
mod graph_names;
mod joined;
mod list_file;
mod modes;
mod symmetry;
mod vertex_tables;
mod vertices;
mod weights;

use std::sync::Arc;

use serde_json::{Map, Value};

pub use list_file::read_text;

use crate::collection::{Collection, Source};
use crate::error::{Error, Result};
use crate::message::message;
use crate::read::common::origin::Context;
use crate::read::common::wording::few;
use classification::{ClassifiedFiles, Reading};

/// `source` has the inputs and the files already.
pub fn assemble(
    readings: Vec<Reading>,
    mut source: Source,
    context: &Context,
) -> Result<Collection> {
    let ClassifiedFiles { mut parts, side_tables } = classification::classify(readings, context)?;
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
    if joined.row_count.is_none() {
        modes::note_separate_ends(&joined.graphs, joined.ids.len(), context);
    }
    let files = std::mem::take(&mut joined.graphs);
    let (graphs, directed) = direction::decide(files, joined.sides(), context)?;
    let graphs = weights::adjust(graphs, context);
    gaps::note_missing(&graphs, context);
    gaps::note_unknown_graphs(&graphs, &joined.names, context);

    let annotations = [&context.options.labels, &context.options.groups];
    source.files.extend(annotations.into_iter().flatten().cloned());
    let vertices = joined.vertices(context);
    source.options = options_that_applied(context);
    source.set_notes(context.notes.sentences());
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
    let mut applied = Map::new();
    let mut unused = Vec::new();
    for (setting, value) in context.options.given() {
        let definition = setting.definition();
        if let Some(inputs) = definition.only_for
            && !context.notes.was_used(setting)
        {
            unused.push((setting, inputs));
        } else {
            applied.insert(definition.record.to_owned(), value);
        }
    }
    unused.sort_by_key(|(setting, _)| setting.place_among_notes());
    for (setting, inputs) in unused {
        context.notes.add(message!("{} has no effect: it is for {}", setting, inputs));
    }
    applied
}
