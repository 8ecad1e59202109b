//! Distances that are computed when they are asked for, from the sparse rows.
//!
//! A linear distance is `offset_u + offset_v − gain`. The gain is the product of two vectors, each
//! of which holds a vertex's scaled rows of all layers side by side.

use std::cmp::Reverse;
use std::sync::Arc;

use super::Distance;
use super::formula::Formula;
use super::layer::{Layers, Side};
use super::table::{DistanceTable, baselines_from_means};
use super::vectors::Vectors;
use crate::error::Result;
use crate::progress::Progress;

/// The same distances as a [`DistanceTable`]'s, in memory that follows the edges.
#[derive(Clone)]
pub(crate) struct SparseRows {
    /// Columns are numbered from the fullest to the emptiest.
    pub(super) vectors: Arc<Vectors>,
    offsets: Vec<f64>,
    /// Each vertex's group, if vertices of different groups are farther apart by `surcharge`.
    groups: Vec<u32>,
    surcharge: f64,
}

impl SparseRows {
    /// `distance`, which must be linear, summed over `layers`. None of them may lack a row, unless
    /// it is constant.
    pub(crate) fn new(
        layers: &Layers,
        side: Side,
        distance: Distance,
        progress: &Progress,
    ) -> Result<Self> {
        debug_assert!(distance.is_linear());
        let list = layers.list(side);
        let n = list[0].rows.shape()[0];
        let first = list[0].first();
        let unit = layers.unit(distance);
        let stage = progress.stage("distances", list.len());
        let mut offsets = vec![0.0; n];
        let mut scaled = Vec::new();
        for layer in &list {
            let formula = Formula::new(layer.rows, distance, unit, false);
            for (sum, offset) in offsets.iter_mut().zip(&formula.offsets) {
                *sum += layers.share() * offset;
            }
            let scale = (-layers.share() * formula.factor).sqrt();
            if scale > 0.0 {
                scaled.push((layer.columns.with_holes_at(formula.mean), scale));
            }
            stage.advance(1)?;
        }
        let mut columns = Vec::new();
        for (transpose, scale) in &scaled {
            // A column with one cell is part of no product of two rows.
            let shared = transpose.rows().filter(|(_, column)| column.len() > 1);
            columns.extend(shared.map(|(_, column)| (column, *scale)));
        }
        columns.sort_by_key(|(column, _)| Reverse(column.len()));
        let vectors = Vectors::from_columns(n, columns.len(), |at| {
            let (column, scale) = columns[at];
            column.cells().map(move |(vertex, weight)| (vertex - first, scale * weight))
        });
        Ok(Self { vectors: Arc::new(vectors), offsets, groups: Vec::new(), surcharge: 0.0 })
    }

    /// The most memory that rows with so many cells take, with a search for their partners.
    pub(crate) fn bytes(vertices: u64, cells: u64) -> u64 {
        /// A column and a value, in the vectors and in their inverted index, and in a copy of both.
        const PER_CELL: u64 = 4 * 12;
        const PER_VERTEX: u64 = 64;
        /// The tallies of a search for partners.
        const PER_VERTEX_AND_THREAD: u64 = 32;
        let threads = rayon::current_num_threads() as u64;
        PER_CELL * cells + (PER_VERTEX + PER_VERTEX_AND_THREAD * threads) * vertices
    }

    /// A copy in which vertices of different `groups` are farther apart by `surcharge`.
    pub(crate) fn surcharged(&self, groups: &[u32], surcharge: f32) -> Self {
        Self { groups: groups.to_vec(), surcharge: surcharge.into(), ..self.clone() }
    }

    /// The distances between `vertices`, which are numbered anew.
    pub(crate) fn among(&self, vertices: &[usize]) -> Self {
        Self {
            vectors: Arc::new(self.vectors.among(vertices)),
            offsets: vertices.iter().map(|&u| self.offsets[u]).collect(),
            groups: vertices.iter().filter_map(|&u| self.groups.get(u).copied()).collect(),
            surcharge: self.surcharge,
        }
    }

    pub(crate) fn to_table(&self, progress: &Progress) -> Result<DistanceTable> {
        let n = self.size();
        let mut cells = vec![0.0; n * n];
        for (u, row) in cells.chunks_mut(n).enumerate() {
            for (v, cell) in row[..u].iter_mut().enumerate() {
                *cell = self.get(u, v) as f32;
            }
            progress.check()?;
        }
        DistanceTable::from_lower_triangle(n, cells, progress)
    }

    pub(crate) fn size(&self) -> usize {
        self.offsets.len()
    }

    pub(crate) fn cell_count(&self) -> usize {
        self.vectors.cell_count()
    }

    /// Two vertices with no gain are the sum of their offsets apart.
    pub(crate) fn offsets(&self) -> &[f64] {
        &self.offsets
    }

    /// With `penalties` added, a link costs the prices of its two vertices less its gain.
    pub(crate) fn prices(&self, penalties: &[f64]) -> Vec<f64> {
        self.offsets.iter().zip(penalties).map(|(offset, penalty)| offset + penalty).collect()
    }

    /// Without a surcharge, all vertices are in group 0.
    #[inline]
    pub(crate) fn group(&self, u: usize) -> u32 {
        self.groups.get(u).copied().unwrap_or(0)
    }

    pub(crate) fn surcharge(&self) -> f64 {
        self.surcharge
    }

    #[inline]
    pub(super) fn surcharge_between(&self, u: usize, v: usize) -> f64 {
        if self.group(u) == self.group(v) { 0.0 } else { self.surcharge }
    }

    /// By how much two vertices are nearer than the sum of their offsets.
    #[inline]
    pub(crate) fn gain(&self, u: usize, v: usize) -> f64 {
        self.vectors.product(u, v) - self.surcharge_between(u, v)
    }

    /// As [`DistanceTable::get`].
    pub(super) fn get(&self, u: usize, v: usize) -> f64 {
        if u.max(v) >= self.size() {
            0.0
        } else if u == v {
            f64::INFINITY
        } else {
            self.offsets[u] + self.offsets[v] - self.gain(u, v)
        }
    }

    /// No product of two vectors has a larger magnitude.
    pub(crate) fn largest_product(&self) -> f64 {
        (0..self.size()).map(|u| self.vectors.product(u, u)).fold(0.0, f64::max)
    }

    /// No distance has a larger magnitude.
    pub(crate) fn largest(&self) -> f32 {
        let offset = self.offsets.iter().map(|offset| offset.abs()).fold(0.0, f64::max);
        ((2.0 * offset + self.largest_product() + self.surcharge) as f32).next_up()
    }

    /// As [`DistanceTable::baselines`], without a surcharge.
    pub(super) fn baselines(&self) -> Vec<f64> {
        let n = self.size();
        let mut column_sums = vec![0.0; self.vectors.column_count()];
        for (column, value) in (0..n).flat_map(|u| self.vectors.cells(u)) {
            column_sums[column] += value;
        }
        let all_offsets: f64 = self.offsets.iter().sum();
        let mut means = Vec::with_capacity(n);
        for u in 0..n {
            let gains = self.vectors.cells(u).map(|(at, value)| value * (column_sums[at] - value));
            let total = (n as f64 - 2.0) * self.offsets[u] + all_offsets - gains.sum::<f64>();
            means.push(total / (n - 1).max(1) as f64);
        }
        baselines_from_means(means)
    }
}
