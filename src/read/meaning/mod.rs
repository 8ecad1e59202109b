//! Step 3: from the shapes that formats yield to graphs on vertices of their own.
//!
//! Here it is decided which column is what, which array is meant, and how times fall into windows.

mod adjacency;
mod edges;
pub mod finding;
mod matrix;
pub mod network;
pub mod part;
pub mod shared;
pub mod sheets;
mod stack;
pub mod tables;
mod time;
pub mod variables;
pub mod vertex_table;
pub mod vocabulary;
pub mod weights;
