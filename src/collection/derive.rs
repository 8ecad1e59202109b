//! Graphs made from other graphs: other weights, other numbers for the vertices, combinations.

use super::build::{Edge, Repeats, RowBuilder};
use super::graph::{Graph, Known};
use super::vertex_set::VertexSet;

/// Some of the vertices.
pub(crate) struct Subset<'a> {
    /// Rising.
    vertices: &'a [usize],
    /// Of every vertex, its place in `vertices`.
    places: Vec<Option<u32>>,
}

impl<'a> Subset<'a> {
    pub(crate) fn new(vertices: &'a [usize], vertex_count: usize) -> Self {
        let mut places = vec![None; vertex_count];
        for (place, &vertex) in (0..).zip(vertices) {
            places[vertex] = Some(place);
        }
        Self { vertices, places }
    }
}

impl Graph {
    /// Gives each non-zero cell a new weight; zero removes it. What is missing stays so.
    pub(crate) fn map(&self, mut weight: impl FnMut(usize, usize, f64) -> f64) -> Self {
        let mut builder = RowBuilder::with_capacity(self.cell_count());
        for (u, row) in self.rows() {
            row.cells().for_each(|(v, old)| builder.push(v as u32, weight(u, v, old)));
            builder.end_row(u);
        }
        Self { known: self.known.clone(), ..builder.finish(self.size) }
    }

    /// Moves each edge to the row and column that `place` names, in a square of `size` whose cells are
    /// all known.
    pub(crate) fn moved(
        &self,
        size: usize,
        place: impl Fn(usize, usize) -> (usize, usize),
    ) -> Self {
        if self.as_matrix().is_some() && size == self.size {
            let mut weights = vec![0.0; size * size];
            self.cells().for_each(|(u, v, weight)| {
                let (u, v) = place(u, v);
                weights[u * size + v] += weight;
            });
            return Self::from_matrix(size, weights);
        }
        let mut edges = Vec::with_capacity(self.cell_count());
        self.cells().for_each(|(u, v, weight)| {
            let (u, v) = place(u, v);
            edges.push(Edge::new(u, v, weight));
        });
        Self::from_edges(size, &edges, false, Repeats::AddUp)
    }

    /// The same edges in a square whose cells are all known.
    pub(crate) fn edges_alone(&self) -> Self {
        Self { known: None, ..self.clone() }
    }

    /// With each vertex at its place in `ranks`. Those of a two-mode graph stay on their sides.
    pub(crate) fn renumbered(&self, ranks: &[usize]) -> Self {
        let edges = self.moved(self.size, |u, v| (ranks[u], ranks[v]));
        let Some(known) = &self.known else { return edges };
        if self.missing_count() == 0 {
            return edges.knowing(Known::all_of(self.table()));
        }
        edges.knowing(Known {
            table: self.table(),
            rows: known.rows.iter().map(|u| ranks[u]).collect(),
            columns: known.columns.iter().map(|v| ranks[v]).collect(),
            holes: known.holes.as_ref().map(|holes| holes.renumbered(ranks)),
        })
    }

    /// The graph on some of its vertices, which are numbered anew.
    pub(crate) fn among(&self, subset: &Subset) -> Self {
        let Subset { vertices, places } = subset;
        let mut builder = RowBuilder::default();
        for (u, row) in self.rows() {
            let Some(place) = places[u] else { continue };
            row.cells().for_each(|(v, weight)| {
                if let Some(column) = places[v] {
                    builder.push(column, weight);
                }
            });
            builder.end_row(place as usize);
        }
        let edges = builder.finish(vertices.len());
        let Some(known) = &self.known else { return edges };
        let count_below = |vertex: usize| vertices.partition_point(|&other| other < vertex);
        edges.knowing(Known {
            table: self.table().map(|side| count_below(side.start)..count_below(side.end)),
            rows: places_among(vertices, &known.rows),
            columns: places_among(vertices, &known.columns),
            holes: known.holes.as_ref().map(|holes| holes.among(subset)),
        })
    }

    pub(crate) fn transposed(&self) -> Self {
        let known = self.known.as_ref().map(|known| Box::new(known.transposed()));
        Self { known, ..self.moved(self.size, |u, v| (v, u)) }
    }

    /// For the transposes of all `graphs`, and for sorting the cells of one of them.
    pub(crate) fn bytes_to_transpose(graphs: &[&Self]) -> u64 {
        const SORTED_CELL: u64 = 3 * size_of::<Edge>() as u64;
        let listed = graphs.iter().filter(|graph| graph.as_matrix().is_none());
        let most_cells = listed.map(|graph| graph.cell_count() as u64).max().unwrap_or(0);
        graphs.iter().map(|graph| graph.bytes()).sum::<u64>() + SORTED_CELL * most_cells
    }

    /// A cell-by-cell function of two graphs with one table; it must take two zeros to zero. It is
    /// missing where either is.
    pub(crate) fn combined(&self, other: &Self, weight: impl Fn(f64, f64) -> f64) -> Self {
        let edges = self.combined_edges(other, weight);
        if self.is_plain() && other.is_plain() {
            return edges;
        }
        edges.restricted_to(self.known().intersection(&other.known()))
    }

    /// The same, but a missing cell counts as zero, and the result knows all its cells.
    pub(crate) fn combined_edges(&self, other: &Self, weight: impl Fn(f64, f64) -> f64) -> Self {
        let mut rows: Vec<usize> = self.rows().chain(other.rows()).map(|(u, _)| u).collect();
        rows.sort();
        rows.dedup();
        let mut builder = RowBuilder::with_capacity(self.cell_count().max(other.cell_count()));
        for u in rows {
            self.row(u).merge(other.row(u), |v, a, b| builder.push(v, weight(a, b)));
            builder.end_row(u);
        }
        builder.finish(self.size)
    }
}

/// The places in `vertices` of those that are in `set`.
fn places_among(vertices: &[usize], set: &VertexSet) -> VertexSet {
    (0..vertices.len()).filter(|&at| set.contains(vertices[at])).collect()
}
