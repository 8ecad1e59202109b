//! The tables of graphs, vertices, groups and blocks.

mod pairs;
mod text;

use rayon::prelude::*;

use super::piles;
use crate::collection::{Cell, Collection, Column, column};
use crate::error::Result;
use crate::named::named;
use crate::order::Ordering;
use crate::progress::Progress;
use crate::quality::{Axes, Quality, morans_i_and_linear_arrangement};

named! {
    /// What the rows of a [`Table`] are. Beside the attributes, its columns have figures over the
    /// known cells off the diagonal, zeros included.
    pub enum TableOf {
        /// `edges`, `density`, `mean_weight`; `missing`, a share; `likeness`, the Pearson correlation
        /// with the mean of the other graphs; `shift`, 1 less the correlation with the graph before;
        /// and under the shared order `morans_i`, `linear_arrangement` and `pile`.
        #[default]
        Graphs = "graphs",
        /// In order: `position` and `block`; `degree` and `strength`, as means over the graphs that
        /// know the vertex; `rank`, 1 for the strongest; and `drift`, 1 less the mean cosine between
        /// its row and its mean row.
        Vertices = "vertices",
        /// A row for each `graph` and each two groups, `from` and `to`, with `density` and
        /// `mean_weight`, and then the graph's attributes.
        Groups = "groups",
        /// The same for the ordering's blocks, counted from 1.
        Blocks = "blocks",
    }
}

/// Attributes and figures, by row and column. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Table {
    columns: Vec<Column>,
}

impl Table {
    /// Without an `ordering`, the columns that need one are undefined, and the vertices are in input
    /// order.
    ///
    /// # Errors
    /// If the order is of another collection, there are no groups or no blocks for a table of those,
    /// it won't fit in memory, or it is cancelled.
    pub fn new(
        of: TableOf,
        collection: &Collection,
        ordering: Option<&Ordering>,
        progress: &Progress,
    ) -> Result<Self> {
        Self::with_known_quality(of, collection, ordering, None, progress)
    }

    /// `quality` is the ordering's, and spares scoring it again.
    #[doc(hidden)]
    pub fn with_known_quality(
        of: TableOf,
        collection: &Collection,
        ordering: Option<&Ordering>,
        quality: Option<&Quality>,
        progress: &Progress,
    ) -> Result<Self> {
        if let Some(ordering) = ordering {
            ordering.check_size(collection)?;
            ordering.check_graph_count(collection)?;
        }
        let ordering = ordering.map(|ordering| ordering.with_rows_first(collection));
        let ordering = ordering.as_deref();
        let columns = match of {
            TableOf::Graphs => of_graphs(collection, ordering, quality, progress)?,
            TableOf::Vertices => of_vertices(collection, ordering, progress)?,
            TableOf::Groups => pairs::of_groups(collection, progress)?,
            TableOf::Blocks => pairs::of_blocks(collection, ordering, progress)?,
        };
        Ok(Self { columns })
    }

    /// The names of the columns. If an attribute has the name of a figure, it keeps it, and the
    /// figure gets `_2` behind it.
    pub fn names(&self) -> Vec<&str> {
        self.columns.iter().map(|column| column.name.as_str()).collect()
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.columns[0].row_count()
    }

    /// `None` if there is no such row, or no column of that name.
    pub fn cell(&self, row: usize, name: &str) -> Option<Cell<'_>> {
        let column = column::find(&self.columns, name)?;
        (row < self.row_count()).then(|| column.cell(row))
    }

    #[doc(hidden)]
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// These rows, in this sequence.
    #[doc(hidden)]
    #[must_use]
    pub fn picked(&self, rows: &[usize]) -> Self {
        Self { columns: self.columns.iter().map(|column| column.picked(rows)).collect() }
    }
}

fn of_graphs(
    collection: &Collection,
    ordering: Option<&Ordering>,
    quality: Option<&Quality>,
    progress: &Progress,
) -> Result<Vec<Column>> {
    let count = collection.graphs().len();
    let (morans_i, arrangements) = match (ordering, quality) {
        (None, _) => (vec![f64::NAN; count], vec![f64::NAN; count]),
        (Some(ordering), None) => scores(collection, ordering, progress)?,
        (_, Some(quality)) => {
            (quality.morans_i.per_graph.clone(), quality.linear_arrangement.per_graph.clone())
        }
    };
    let mut figures = collection.graph_figures(progress)?;
    figures.push(Column::numbers("morans_i", morans_i));
    figures.push(Column::numbers("linear_arrangement", arrangements));
    figures.push(piles::column(ordering.map_or(&[], Ordering::piles), count));
    Ok(joined(collection.graph_attributes(), figures))
}

/// Each graph's Moran's I, and its linear arrangement. The other measures would take longer.
fn scores(
    collection: &Collection,
    ordering: &Ordering,
    progress: &Progress,
) -> Result<(Vec<f64>, Vec<f64>)> {
    let axes = Axes { rows: ordering.rows(), columns: ordering.columns() };
    let stage = progress.stage("scoring", collection.graphs().len());
    let score = |graph| {
        stage.advance(1)?;
        Ok(morans_i_and_linear_arrangement(graph, axes))
    };
    collection.graphs().par_iter().map(score).collect()
}

fn of_vertices(
    collection: &Collection,
    ordering: Option<&Ordering>,
    progress: &Progress,
) -> Result<Vec<Column>> {
    let count = collection.vertex_count();
    let mut positions = vec![f64::NAN; count];
    let mut blocks = vec![f64::NAN; count];
    if let Some(ordering) = ordering {
        for (vertex, block) in ordering.block_by_vertex().into_iter().enumerate() {
            positions[vertex] = (ordering.rows().ranks()[vertex] + 1) as f64;
            blocks[vertex] = block.map_or(f64::NAN, |block| (block + 1) as f64);
        }
    }
    let mut figures =
        vec![Column::numbers("position", positions), Column::numbers("block", blocks)];
    figures.extend(collection.vertex_figures(progress)?);
    let columns = joined(collection.vertex_attributes(), figures);
    Ok(match ordering {
        Some(ordering) => Table { columns }.picked(ordering.rows().indices()).columns,
        None => columns,
    })
}

/// Those of `first` keep their names.
fn joined(mut first: Vec<Column>, second: Vec<Column>) -> Vec<Column> {
    for column in second {
        column::add(&mut first, column);
    }
    first
}
