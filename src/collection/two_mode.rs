//! Collections of tables whose rows and columns are different things, such as species and sites.
//!
//! They are directed graphs in which the vertices of the rows come first, and every edge runs from
//! a row to a column. An order lists the rows first too.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::graph::Known;
use super::{Collection, Permutation};
use crate::error::{Error, Result};

impl Collection {
    /// If it is two-mode, how many of the vertices are the rows of its tables. They come first,
    /// and the rest are the columns.
    pub fn row_count(&self) -> Option<usize> {
        let first = &self.graphs[0];
        first.is_two_mode().then(|| first.table()[0].len())
    }

    /// The same collection as two-mode, with its first `row_count` vertices as the rows. What is
    /// then drawn and scored is the table of those rows and the other vertices' columns.
    ///
    /// # Errors
    /// If that leaves no row or no column, or some edge doesn't run from a row to a column.
    pub fn two_mode(&self, row_count: usize) -> Result<Self> {
        let n = self.vertex_count();
        if !(1..n).contains(&row_count) || self.row_count().is_some_and(|own| own != row_count) {
            return Err(Error::Invalid(format!(
                "{row_count} of these {n} vertices can't be the rows"
            )));
        }
        for (name, graph) in self.names.iter().zip(self.graphs.iter()) {
            if let Some((u, v, _)) =
                graph.cells().find(|&(u, v, _)| u >= row_count || v < row_count)
            {
                return Err(Error::Invalid(format!(
                    "in graph {name:?}, the edge from {:?} to {:?} doesn't run from a row to a column",
                    self.ids()[u],
                    self.ids()[v]
                )));
            }
        }
        let table = Known::all_of([0..row_count, row_count..n]);
        let graphs = self.graphs.iter().map(|graph| graph.clone().restricted_to(table.clone()));
        Ok(Self {
            graphs: Arc::new(graphs.collect::<Vec<_>>().into()),
            directed: true,
            ..self.clone()
        })
    }

    /// The vertices of the rows and those of the columns, which are also their positions in an
    /// order. Unless it is two-mode, both are all vertices.
    #[doc(hidden)]
    pub fn sides(&self) -> [Range<usize>; 2] {
        self.graphs[0].table()
    }

    /// `order` with the rows before the columns, and the sequence within each as it was.
    pub(crate) fn rows_first<'a>(&self, order: &'a Permutation) -> Cow<'a, Permutation> {
        match self.row_count() {
            Some(count) if order.indices().iter().take(count).any(|&vertex| vertex >= count) => {
                Cow::Owned(Permutation::of_two_sides(order, order, count))
            }
            _ => Cow::Borrowed(order),
        }
    }
}
