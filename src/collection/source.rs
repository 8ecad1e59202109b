//! Where a collection came from.

use serde_json::{Map, Value};

/// The files behind a collection, and what the reader made of them.
#[derive(Clone, Debug, Default)]
pub struct Source {
    pub(crate) inputs: Vec<String>,
    pub(crate) formats: Vec<String>,
    pub(crate) notes: Vec<String>,
    /// The options that shaped the graphs, as an ordering file records them.
    pub(crate) options: Map<String, Value>,
}

impl Source {
    /// The paths, as they were given.
    pub fn inputs(&self) -> &[String] {
        &self.inputs
    }

    /// Each format that was met, in words, with the roles of an edge list's columns.
    pub fn formats(&self) -> &[String] {
        &self.formats
    }

    /// What the reader inferred, skipped or changed. Show these to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
