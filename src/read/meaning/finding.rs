//! What one file amounts to, seen alone.

use super::part::Part;
use super::vertex_table::VertexTable;
use crate::error::Result;

pub struct Finding {
    /// The file, read as graphs.
    pub parts: Result<Vec<Part>>,
    pub certainty: Certainty,
    /// The file, read as a table with a row per vertex, if it could be one.
    pub vertex_table: Option<VertexTable>,
}

/// How sure it is that a file is meant as graphs. The files beside it settle the doubt.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// Its format, its header or its shape says so.
    Sure,
    /// Two of its columns share their values.
    Likely,
    /// It is some table.
    Unclear,
    /// It is of another kind altogether.
    Foreign,
}

impl Finding {
    pub fn new(parts: Result<Vec<Part>>, certainty: Certainty) -> Self {
        Self { parts, certainty, vertex_table: None }
    }

    pub fn sure(parts: Result<Vec<Part>>) -> Self {
        Self::new(parts, Certainty::Sure)
    }
}
