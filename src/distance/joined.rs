//! The distances along one whole order, which in a two-mode collection has two sides.
//!
//! ```text
//! rows            columns
//! b ── a ── c ┄┄┄ y ── x      a link between the sides has length 0, as one to the depot has
//! ```
//!
//! So the length of an order with the rows first is that of its two paths together.

use super::Distances;

/// Between the vertices as the collection numbers them.
pub(crate) struct Joined {
    /// Of the rows, or of all vertices if there is one mode.
    first: Distances,
    columns: Option<Distances>,
}

impl From<Distances> for Joined {
    fn from(first: Distances) -> Self {
        Self { first, columns: None }
    }
}

impl Joined {
    pub(crate) fn of_two_sides(rows: Distances, columns: Distances) -> Self {
        Self { first: rows, columns: Some(columns) }
    }

    /// Each with its first vertex.
    pub(crate) fn sides(&self) -> impl Iterator<Item = (usize, &Distances)> {
        let columns = self.columns.iter().map(|columns| (self.first.size(), columns));
        std::iter::once((0, &self.first)).chain(columns)
    }

    pub(crate) fn size(&self) -> usize {
        self.sides().map(|(_, side)| side.size()).sum()
    }

    /// Whether every side has a table.
    pub(crate) fn has_tables(&self) -> bool {
        self.sides().all(|(_, side)| side.has_table())
    }

    /// See [`Distances::get`].
    #[inline(always)]
    pub(crate) fn get(&self, u: usize, v: usize) -> f64 {
        if let Some(columns) = &self.columns {
            let row_count = self.first.size();
            if u.min(v) >= row_count {
                return columns.get(u - row_count, v - row_count);
            }
        }
        self.first.get(u, v)
    }

    pub(crate) fn path_length(&self, path: &[usize]) -> f64 {
        path.windows(2).map(|pair| self.get(pair[0], pair[1])).sum()
    }

    /// See [`Distances::baselines`]. Each is of its own side.
    pub(crate) fn baselines(&self) -> Vec<f64> {
        self.sides().flat_map(|(_, side)| side.baselines()).collect()
    }
}
