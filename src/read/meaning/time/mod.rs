//! Times, and the graphs that they sort edges into.

pub mod dates;
mod moments;
mod numeric_dates;
mod scale;
pub mod timeline;
