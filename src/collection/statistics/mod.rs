//! Figures about each graph, each vertex and each pair of groups, which need no order.
//!
//! All are over the known cells off the diagonal, zeros included. NaN stands for what is undefined.

mod correlation;
mod likeness;
mod outliers;
mod pairs;
pub mod partners;
mod sums;
#[cfg(test)]
mod tests;
mod vertices;

use std::ops::Deref;
use std::sync::OnceLock;

use rayon::prelude::*;

pub use outliers::Outlier;
pub(crate) use pairs::{PairFigures, Parts};

use super::column::Column;
use super::{Collection, Graph};
use crate::error::Result;
use crate::progress::Progress;

/// The names of [`Collection::graph_figures`], in their sequence.
pub const OF_GRAPHS: &[&str] = &["edges", "density", "mean_weight", "missing", "likeness", "shift"];
/// The same for [`Collection::vertex_figures`].
pub const OF_VERTICES: &[&str] = &["degree", "strength", "rank", "drift"];

/// The graphs of a collection, with the figures that have been asked for so far. Other graphs are
/// another value of this type, so no figure outlives them.
#[derive(Debug)]
pub(crate) struct Graphs {
    all: Vec<Graph>,
    totals: OnceLock<Vec<Totals>>,
    likeness: OnceLock<Vec<f64>>,
    shifts: OnceLock<Vec<f64>>,
    vertices: OnceLock<[Vec<f64>; OF_VERTICES.len()]>,
}

impl From<Vec<Graph>> for Graphs {
    fn from(all: Vec<Graph>) -> Self {
        Self {
            all,
            totals: OnceLock::new(),
            likeness: OnceLock::new(),
            shifts: OnceLock::new(),
            vertices: OnceLock::new(),
        }
    }
}

impl From<Graphs> for Vec<Graph> {
    fn from(graphs: Graphs) -> Self {
        graphs.all
    }
}

impl Deref for Graphs {
    type Target = [Graph];

    fn deref(&self) -> &[Graph] {
        &self.all
    }
}

/// Of one graph's cells off the diagonal.
#[derive(Debug)]
struct Totals {
    known: f64,
    non_zero: f64,
    weight: f64,
}

impl Totals {
    fn of(graph: &Graph) -> Self {
        let mut non_zero = graph.cell_count();
        let mut weight = 0.0;
        for (u, row) in graph.rows() {
            non_zero -= usize::from(row.weight_in(u) != 0.0);
            weight += row.sum_without(u);
        }
        Self { known: graph.known_off_diagonal() as f64, non_zero: non_zero as f64, weight }
    }

    fn mean_weight(&self) -> f64 {
        self.weight / self.known
    }
}

/// Two threads may compute it at once, but neither waits for the other, which may be cancelled.
fn cached<T>(place: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(known) = place.get() {
        return Ok(known);
    }
    let computed = compute()?;
    Ok(place.get_or_init(|| computed))
}

impl Collection {
    fn totals(&self) -> Result<&Vec<Totals>> {
        cached(&self.graphs.totals, || Ok(self.graphs.par_iter().map(Totals::of).collect()))
    }

    fn likeness(&self, progress: &Progress) -> Result<&Vec<f64>> {
        cached(&self.graphs.likeness, || likeness::of_each(&self.graphs, progress))
    }

    fn shifts(&self, progress: &Progress) -> Result<&Vec<f64>> {
        cached(&self.graphs.shifts, || {
            let stage = progress.stage("comparing graphs", self.graphs.len());
            let shift = |at: usize| {
                stage.advance(1)?;
                let Some(before) = at.checked_sub(1) else { return Ok(f64::NAN) };
                Ok(1.0 - correlation::between(&self.graphs[before], &self.graphs[at]))
            };
            (0..self.graphs.len()).into_par_iter().map(shift).collect()
        })
    }

    /// A column for each of [`OF_GRAPHS`]. They are computed once.
    #[doc(hidden)]
    pub fn graph_figures(&self, progress: &Progress) -> Result<Vec<Column>> {
        let totals = self.totals()?;
        let [rows, columns] = self.sides();
        let diagonal = if rows == columns { rows.len() } else { 0 };
        let cells = (rows.len() * columns.len() - diagonal) as f64;
        let cells_per_edge = if self.directed { 1.0 } else { 2.0 };
        let figures: [Vec<f64>; OF_GRAPHS.len()] = [
            totals.iter().map(|graph| graph.non_zero / cells_per_edge).collect(),
            totals.iter().map(|graph| graph.non_zero / graph.known).collect(),
            totals.iter().map(Totals::mean_weight).collect(),
            totals.iter().map(|graph| (cells - graph.known) / cells).collect(),
            self.likeness(progress)?.clone(),
            self.shifts(progress)?.clone(),
        ];
        Ok(named(OF_GRAPHS, &figures))
    }

    /// A column for each of [`OF_VERTICES`], in input order. They are computed once.
    #[doc(hidden)]
    pub fn vertex_figures(&self, progress: &Progress) -> Result<Vec<Column>> {
        let compute = || vertices::figures(&self.graphs, self.directed, progress);
        Ok(named(OF_VERTICES, cached(&self.graphs.vertices, compute)?))
    }

    /// The graphs that stand far out from the rest in `likeness` or `mean_weight`, as a faulty scan
    /// does. There are none among fewer than five graphs.
    ///
    /// # Errors
    /// If it is cancelled.
    pub fn outliers(&self, progress: &Progress) -> Result<Vec<Outlier>> {
        if self.graphs.len() < outliers::FEWEST_GRAPHS {
            return Ok(Vec::new());
        }
        let mean_weights: Vec<f64> = self.totals()?.iter().map(Totals::mean_weight).collect();
        Ok(outliers::among(self.likeness(progress)?, &mean_weights))
    }
}

fn named(names: &[&str], figures: &[Vec<f64>]) -> Vec<Column> {
    let columns = names.iter().zip(figures);
    columns.map(|(name, values)| Column::numbers(name, values.iter().copied())).collect()
}
