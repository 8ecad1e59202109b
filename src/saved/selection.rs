//! The selection in an ordering file, and orders of more vertices than a selection has.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::Value;

use crate::collection::{Collection, Graph, Matches, Selection};
use crate::error::{Error, Result};
use crate::order::Ordering;
use crate::progress::Progress;
use crate::read::{ORDERING_FORMAT, read_text};
use crate::settings::Parameter;

/// The selection that an ordering file was saved with, and how much that left.
#[doc(hidden)]
pub struct SavedSelection {
    pub selection: Selection,
    vertex_count: usize,
    graph_count: usize,
}

impl SavedSelection {
    /// `None` unless `path` is an ordering file with a selection. Its faults are for
    /// [`Ordering::load`] to report. A pipe can be read only once, so that is left to it too.
    pub fn in_file(path: &Path) -> Option<Self> {
        let document = document_in(path)?;
        let source = &document["source"];
        let filters = |setting: Parameter| -> Option<Vec<_>> {
            let texts = source[setting.definition().record].as_array().into_iter().flatten();
            texts.map(|text| text.as_str()?.parse().ok()).collect()
        };
        let selection = Selection {
            graphs: filters(Parameter::OnlyGraphs)?,
            vertices: filters(Parameter::OnlyVertices)?,
        };
        let vertex_count = source["vertices"].as_u64()? as usize;
        let graph_count = source["graphs"].as_u64()? as usize;
        (!selection.is_empty()).then_some(Self { selection, vertex_count, graph_count })
    }

    /// Its filters of graphs unless some are `given`, and likewise those of vertices. They must leave as
    /// many of `whole` as they did then; otherwise that is another study, to which the order is applied.
    /// Also returns why its filters of vertices can't be applied, if they can't.
    pub fn beside(
        self,
        given: &Selection,
        whole: &Collection,
        progress: &Progress,
    ) -> (Selection, Option<Error>) {
        let Selection { mut graphs, mut vertices } = self.selection;
        let count = |matches: Matches| matches.indices.into_iter().collect::<BTreeSet<_>>().len();
        if !given.graphs.is_empty()
            || whole.graphs_passing(&graphs, progress).map(count).ok() != Some(self.graph_count)
        {
            graphs.clear();
        }
        let left = given.vertices.is_empty().then(|| whole.vertices_passing(&vertices, progress));
        let left = left.map(|matches| matches.map(count));
        if !matches!(left, Some(Ok(count)) if count == self.vertex_count) {
            vertices.clear();
        }
        (Selection { graphs, vertices }, left.and_then(Result::err))
    }
}

impl Ordering {
    /// For an ordering file of only some of the vertices of `collection`. The others come last.
    #[doc(hidden)]
    pub fn load_partial(path: &Path, collection: &Collection) -> Option<Self> {
        let ids = document_in(path)?["order"].as_array()?.clone();
        let ids = ids.iter().map(|id| id.as_str().map(str::to_owned)).collect::<Option<_>>()?;
        let part = stand_in(ids, collection).ok()?;
        Self::load(path, &part).ok()?.carried(&part, collection).ok()
    }
}

fn document_in(path: &Path) -> Option<Value> {
    let text = path.is_file().then(|| read_text(path).ok())??;
    let document: Value = serde_json::from_str(text.trim_start_matches('\u{feff}')).ok()?;
    (document["format"] == ORDERING_FORMAT).then_some(document)
}

/// A collection without edges on other `ids`, to match an order of those.
pub(super) fn stand_in(ids: Vec<String>, collection: &Collection) -> Result<Collection> {
    let graph = Graph::directed(ids.len(), [])?;
    let other = Collection::new(ids, vec![(String::new(), graph)])?;
    Ok(Collection { source: collection.source.clone(), cut: collection.cut, ..other })
}

/// Whether it was read or selected in a way that may have left out vertices.
pub(super) fn may_lack_vertices(collection: &Collection) -> bool {
    let has =
        |setting: Parameter| collection.source.options.contains_key(setting.definition().record);
    has(Parameter::OnlyVertices) || has(Parameter::Where)
}
