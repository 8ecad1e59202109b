//! What one vertex is tied to, graph by graph.

use super::pairs::Parts;
use crate::collection::build::RowBuilder;
use crate::collection::graph::{Graph, Known};
use crate::collection::{Collection, VertexSet};
use crate::error::Result;
use crate::progress::Progress;

/// One vertex's row in every graph; its column, if it is a two-mode table's column.
pub struct Lines {
    /// A two-mode table. Vertex `g` is graph `g`, and the collection's vertices follow the graphs.
    /// The vertex's own cell is empty.
    pub table: Graph,
    graph_count: usize,
    vertex: usize,
}

impl Lines {
    pub fn new(collection: &Collection, vertex: usize, progress: &Progress) -> Result<Self> {
        let graph_count = collection.graphs().len();
        let [rows, columns] = collection.sides();
        let is_row = rows.contains(&vertex);
        let others = if is_row { columns } else { rows };
        let mut edges = RowBuilder::default();
        let mut holes = RowBuilder::default();
        let stage = progress.stage("gathering rows", graph_count);
        for (at, graph) in collection.graphs().iter().enumerate() {
            let mut cells: Vec<(usize, f64)> = if is_row {
                graph.row(vertex).cells().collect()
            } else {
                graph.rows().map(|(u, row)| (u, row.weight_in(vertex))).collect()
            };
            cells.retain(|&(other, _)| other != vertex);
            for (other, weight) in cells {
                edges.push((graph_count + other) as u32, weight);
            }
            for other in others.clone().filter(|_| graph.missing_count() > 0) {
                let (u, v) = if is_row { (vertex, other) } else { (other, vertex) };
                holes.push((graph_count + other) as u32, f64::from(graph.is_missing(u, v)));
            }
            edges.end_row(at);
            holes.end_row(at);
            stage.advance(1)?;
        }
        let size = graph_count + collection.vertex_count();
        let table = [0..graph_count, graph_count + others.start..graph_count + others.end];
        let known = Known { holes: Some(holes.finish(size)), ..Known::all_of(table) };
        Ok(Self { table: edges.finish(size).knowing(known), graph_count, vertex })
    }

    /// The other vertices with their mean weight over the graphs that know it, the greatest first.
    /// Those without an edge are left out.
    pub fn partners(&self) -> Vec<(usize, f64)> {
        let size = self.table.vertex_count();
        let mut sums = vec![0.0; size];
        let mut knowing = vec![self.graph_count as f64; size];
        for (_, column, weight) in self.table.cells() {
            sums[column] += weight;
        }
        for (_, column) in self.table.missing_cells() {
            knowing[column] -= 1.0;
        }
        let tied = (self.graph_count..size).filter(|&column| sums[column] != 0.0);
        let mut partners: Vec<(usize, f64)> = tied
            .map(|column| (column - self.graph_count, sums[column] / knowing[column]))
            .collect();
        partners.sort_by(|a, b| b.1.total_cmp(&a.1));
        partners
    }

    /// For each graph, the part that gets the most weight beyond what its size would give it; `None`
    /// where the line has no edge to any. `part_of` has a number below `count` for each vertex.
    pub fn closest_parts(&self, part_of: &[Option<usize>], count: usize) -> Vec<Option<usize>> {
        let parts = Parts::new(
            vec![None; self.graph_count].into_iter().chain(part_of.iter().copied()),
            count,
        );
        let [_, columns] = self.table.table();
        let others: VertexSet =
            columns.filter(|&column| column != self.graph_count + self.vertex).collect();
        let all_sizes = parts.sizes_among(&others);
        let mut closest = Vec::new();
        for graph in 0..self.graph_count {
            let mut weights = std::collections::BTreeMap::new();
            let mut total = 0.0;
            for (column, weight) in self.table.row(graph).cells() {
                total += weight;
                if let Some(part) = parts.of(column) {
                    *weights.entry(part).or_insert(0.0) += weight;
                }
            }
            let missing: VertexSet = self
                .table
                .missing_in(graph)
                .flatten()
                .filter(|&column| others.contains(column))
                .collect();
            let missing_sizes = (!missing.is_empty()).then(|| parts.sizes_among(&missing));
            let mean = total / (others.len() - missing.len()) as f64;
            let excess = |(part, weight): &(usize, f64)| {
                let missing = missing_sizes.as_ref().map_or(0.0, |sizes| sizes[*part]);
                weight - mean * (all_sizes[*part] - missing)
            };
            // From the back, so that the first of equals wins.
            let best = weights.into_iter().rev().max_by(|a, b| excess(a).total_cmp(&excess(b)));
            closest.push(best.map(|(part, _)| part));
        }
        closest
    }
}
