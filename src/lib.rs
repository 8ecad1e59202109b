//! One vertex order for a whole collection of graphs.
//!
//! [`read`] a [`Collection`], order it with an [`Engine`], [score](Ordering::score) the result and
//! [save](Ordering::save) it:
//!
//! ```
//! use morandi::{Algorithm, Engine, Method, Ordering, Progress, ReadOptions};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let folder = tempfile::tempdir()?;
//! # let (input, output) = (folder.path().join("week.csv"), folder.path().join("order.json"));
//! std::fs::write(&input, "graph,source,target\nMon,a,c\nMon,b,d\nTue,a,c\nTue,c,e\nTue,a,e\n")?;
//!
//! let progress = Progress::new();
//! let collection = morandi::read(&[&input], &ReadOptions::default(), &progress)?;
//!
//! let engine = Engine::new(&collection);
//! let ordering = engine.order(&Method::new(Algorithm::Tsp), &progress)?;
//! let quality = ordering.score(&collection, &progress)?;
//! assert!(ordering.bound().is_some_and(|bound| quality.morans_i.mean <= bound.mean_morans_i));
//!
//! ordering.save(&output, &collection, &quality)?;
//! assert_eq!(Ordering::load(&output, &collection)?.rows(), ordering.rows());
//! # Ok(())
//! # }
//! ```
//!
//! Graphs that are already in memory go through [`Graph::undirected`] and [`Collection::new`].
//!
//! The methods are those of van Beusekom, Meulemans and Speckmann, "Simultaneous Matrix Orderings
//! for Graph Collections" (IEEE TVCG 28(1), doi:10.1109/TVCG.2021.3114773), and a few beyond it; see
//! [`Algorithm`]. The crate is tested on x86-64 Linux only.

mod collection;
mod distance;
mod error;
#[doc(hidden)]
pub mod kernels;
mod machine;
#[cfg(test)]
mod naive;
mod named;
mod order;
mod progress;
mod quality;
mod read;
mod saved;
mod write;

pub use collection::{Activity, Collection, Cut, FirstRows, Graph, Permutation, Row, Source};
pub use distance::Distance;
pub use error::{Error, Result};
pub use machine::memory::memory_left_in_job;
pub use order::{
    Algorithm, Approach, Bound, Count, Engine, Method, Ordering, PileBy, Setting, Stages,
};
pub use progress::Progress;
pub use quality::{Quality, Summary};
pub use read::{
    Columns, DateOrder, GraphAxis, InputFormat, ReadOptions, Window, is_saved_order, read,
    read_bytes,
};
pub use saved::csv_cell;
pub use write::{check_writable, write_file};
