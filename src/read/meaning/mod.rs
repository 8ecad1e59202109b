//! Step 3: from the shapes that formats yield to graphs on vertices of their own.
//!
//! Here it is decided which column is what, which array is meant, and how times fall into windows.

mod adjacency;
mod edges;
pub mod finding;
mod matrix;
mod network;
pub mod part;
mod stack;
pub mod tables;
mod time;
mod variables;
pub mod vertex_table;
pub mod vocabulary;
pub mod weights;

use crate::read::common::origin::Origin;
use crate::read::formats::shapes::Shape;
use finding::{Certainty, Finding};

pub fn interpret(shape: Shape, origin: &Origin) -> Finding {
    match shape {
        Shape::Table(table, later) => tables::interpret(&table, later),
        Shape::Arrays(arrays) => variables::interpret(&arrays, origin),
        Shape::Networks(networks) => Finding::sure(network::parts(networks, origin)),
        Shape::Foreign(error) => Finding::new(Err(error), Certainty::Foreign),
    }
}
