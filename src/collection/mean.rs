//! Sums and means of graphs. Both skip missing cells, and are missing where all graphs are.

use super::build::{Edge, Repeats, RowBuilder, is_tiny};
use super::graph::{Graph, Known};
use super::known_counter::KnownCounter;
use super::row_sums::RowSums;
use super::vertex_set::VertexSet;
use crate::error::Result;
use crate::progress::Progress;

impl Graph {
    /// The paper's union: the sum of `graphs`, each weight passed through `term` first.
    pub(crate) fn union(
        size: usize,
        graphs: &[&Self],
        term: impl Fn(f64) -> f64,
        progress: &Progress,
    ) -> Result<Self> {
        let sum = Self::sum_of_edges(size, graphs, term, progress)?;
        if graphs.iter().all(|graph| graph.is_plain()) {
            return Ok(sum);
        }
        Ok(sum.knowing(Known::by_any(size, graphs)))
    }

    /// There is at least one graph.
    pub(crate) fn mean(size: usize, graphs: &[&Self], progress: &Progress) -> Result<Self> {
        let sum = Self::union(size, graphs, |weight| weight, progress)?;
        let mut counter = KnownCounter::new(size, graphs);
        Ok(sum.map(|u, v, weight| {
            counter.go_to_row(u);
            weight / counter.knowing(v) as f64
        }))
    }

    /// The same as [`Graph::union`], but as a square in which a missing cell is no edge.
    pub(crate) fn sum_of_edges(
        size: usize,
        graphs: &[&Self],
        term: impl Fn(f64) -> f64,
        progress: &Progress,
    ) -> Result<Self> {
        let cell_count = graphs.iter().map(|graph| graph.cell_count()).sum();
        if is_tiny(cell_count, size * graphs.len()) {
            let cells = graphs.iter().flat_map(|graph| graph.cells());
            let edges: Vec<_> = cells.map(|(u, v, weight)| Edge::new(u, v, term(weight))).collect();
            return Ok(Self::from_edges(size, &edges, false, Repeats::AddUp));
        }
        sum_by_rows(size, progress, |u, sums| {
            for graph in graphs {
                sums.add_row(graph.row(u), &term);
            }
        })
    }

    /// The sum of `graphs`, each with its missing cells at its mean, but for a constant. Its Z is the
    /// sum of theirs.
    pub(crate) fn union_at_means(
        size: usize,
        graphs: &[&Self],
        progress: &Progress,
    ) -> Result<Self> {
        let mut terms = Vec::new();
        let mut means = Vec::new();
        for &graph in graphs {
            if graph.missing_count() == 0 {
                terms.push(graph);
            } else if let Some(spread) = graph.spread() {
                terms.push(graph);
                means.push((graph, spread.mean));
            }
        }
        let mut sum = Self::sum_of_edges(size, &terms, |weight| weight, progress)?;
        if !means.is_empty() {
            sum = sum_by_rows(size, progress, |u, sums| {
                sums.add_row(sum.row(u), |weight| weight);
                for &(graph, mean) in &means {
                    for v in graph.missing_in(u).flatten() {
                        sums.add(v, mean);
                    }
                }
            })?;
        }
        Ok(sum.knowing(Known::all_of(graphs[0].table())))
    }
}

/// `add_row` gets each vertex, and adds up its row.
fn sum_by_rows(
    size: usize,
    progress: &Progress,
    add_row: impl Fn(usize, &mut RowSums),
) -> Result<Graph> {
    let stage = progress.stage("union", size);
    let mut builder = RowBuilder::default();
    let mut row = RowSums::new(size);
    for u in 0..size {
        add_row(u, &mut row);
        row.settle();
        for &v in row.columns() {
            builder.push(v as u32, row.sums()[v]);
        }
        row.clear();
        builder.end_row(u);
        stage.advance(1)?;
    }
    Ok(builder.finish(size))
}

impl Known {
    /// The cells that at least one of `graphs` knows. They have the same table.
    pub(crate) fn by_any(size: usize, graphs: &[&Graph]) -> Self {
        let table = graphs[0].table();
        if graphs.iter().any(|graph| graph.missing_count() == 0) {
            return Self::all_of(table);
        }
        let mut rows = VertexSet::default();
        let mut columns = VertexSet::default();
        for graph in graphs {
            rows = rows.union(&graph.known().rows);
            columns = columns.union(&graph.known().columns);
        }
        let mut counter = KnownCounter::new(size, graphs);
        let mut holes = RowBuilder::default();
        for u in rows.iter() {
            counter.go_to_row(u);
            for v in counter.columns_that_none_knows() {
                holes.push(v as u32, f64::from(columns.contains(v)));
            }
            holes.end_row(u);
        }
        Self { table, rows, columns, holes: Some(holes.finish(size)) }
    }
}
