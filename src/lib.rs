//! x
mod collection;
mod distance;
mod error;
mod machine;
mod named;
mod order;
mod progress;
mod quality;

pub use collection::{Collection, Cut, Graph, Permutation, Row, Source};
pub use distance::Distance;
pub use error::{Error, Result};
pub use order::{Algorithm, Approach, Bound, Engine, Method, Ordering, Setting};
pub use progress::Progress;
pub use quality::{Quality, Summary};
