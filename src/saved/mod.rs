//! The ordering file, and the collection as a file.

mod csv;
mod export;
mod foreign;
mod load;
mod matcher;
mod matrix_csv;
mod pretty;
mod selection;
mod stages;
mod table;
mod two_mode;

use std::path::Path;

use serde_json::{Map, Value, json};

pub use selection::SavedSelection;

use crate::collection::{Collection, Cut, Permutation};
use crate::error::{Error, Result};
use crate::order::{Ordering, Origin};
use crate::quality::Quality;
use crate::read::ORDERING_FORMAT;
use crate::write::write_file;

const VERSION: u64 = 1;

impl Ordering {
    /// The text of an ordering file. `quality` is this order's [score](Ordering::score) on
    /// `collection`.
    ///
    /// # Errors
    /// If the order or the quality is of a collection of another size.
    pub fn to_json(&self, collection: &Collection, quality: &Quality) -> Result<String> {
        self.check_quality(collection, quality)?;
        Ok(self.with_rows_first(collection).file_text(collection, quality))
    }

    fn file_text(&self, collection: &Collection, quality: &Quality) -> String {
        let ids = |order: &Permutation| {
            json!(order.indices().iter().map(|&at| &collection.ids()[at]).collect::<Vec<_>>())
        };
        let bound = self.bound.map(|bound| bound.to_json(quality));
        let fields = [
            ("format", Some(json!(ORDERING_FORMAT))),
            ("version", Some(json!(VERSION))),
            ("method", Some(self.method_json())),
            ("cut_short", self.cut_short.then_some(json!(true))),
            ("source", Some(self.source_json(collection).into())),
            ("row_count", collection.row_count().map(|count| json!(count))),
            ("order", Some(ids(&self.rows))),
            ("indices", Some(json!(self.rows.indices()))),
            ("column_order", self.columns.as_ref().map(ids)),
            ("column_indices", self.columns.as_ref().map(|columns| json!(columns.indices()))),
            ("blocks", self.blocks_json()),
            ("piles", self.piles_json()),
            ("own", self.own_json(quality)),
            ("bound", bound),
            ("smoothness", quality.smoothness.map(|smoothness| json!(smoothness))),
            ("quality", Some(quality.to_json())),
        ];
        pretty::to_string(
            &fields.into_iter().filter_map(|(name, value)| Some((name, value?))).collect(),
        )
    }

    /// Writes [`Ordering::to_json`] to `path` atomically: whatever happens, the file is the old one
    /// or the new one, whole.
    ///
    /// # Errors
    /// As for [`Ordering::to_json`], or if the file can't be written or is one that `collection`
    /// was read from.
    pub fn save(
        &self,
        path: impl AsRef<Path>,
        collection: &Collection,
        quality: &Quality,
    ) -> Result<()> {
        collection.source().check_is_no_input(&path)?;
        write_file(path, self.to_json(collection, quality)?)
    }

    /// Whether `quality` can be this order's score on `collection`.
    pub(crate) fn check_quality(&self, collection: &Collection, quality: &Quality) -> Result<()> {
        self.check_size(collection)?;
        if quality.morans_i.per_graph.len() != collection.graphs().len() {
            return Err(Error::Invalid("the quality is that of another collection".into()));
        }
        if quality.own.is_some() == self.own.is_empty() {
            return Err(Error::Invalid("the quality is not that of these own orders".into()));
        }
        self.check_graph_count(collection)
    }

    fn source_json(&self, collection: &Collection) -> Map<String, Value> {
        let mut source = Map::new();
        source.insert("inputs".into(), json!(collection.source().inputs()));
        source.insert("vertices".into(), json!(collection.vertex_count()));
        source.insert("graphs".into(), json!(collection.graphs().len()));
        source.extend(shaping_options(collection));
        if let Origin::Given { file: Some(file), .. } = &self.origin {
            source.insert("ordering".into(), json!(file));
        }
        source
    }
}

/// The options that made the graphs what they are.
fn shaping_options(collection: &Collection) -> Map<String, Value> {
    let mut options = collection.source().options.clone();
    options.extend(collection.cut.map(|cut| match cut {
        Cut::Threshold(least) => ("threshold".into(), json!(least)),
        Cut::Density(share) => ("density".into(), json!(share)),
        Cut::Binary => ("binary".into(), json!(true)),
    }));
    options
}
