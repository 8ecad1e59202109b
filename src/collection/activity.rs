//! How closely some vertices are tied.

use super::{Collection, Graph, VertexSet};

/// How closely some vertices are tied in one graph; see [`Collection::activity_among`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Activity {
    /// The share of their known pairs that are edges.
    pub density: f64,
    /// The mean weight of their known pairs, with 0 where there is no edge.
    pub mean_weight: f64,
}

impl Collection {
    /// For each graph, the share of the known pairs of different `vertices` that are edges, and the
    /// mean weight of those pairs. Vertices that don't exist, and repeats, are left out.
    ///
    /// In a two-mode collection the pairs are a row and a column. If `vertices` has only rows, they
    /// are paired with all columns, and the other way round.
    pub fn activity_among(&self, vertices: &[usize]) -> Vec<Activity> {
        let members: VertexSet =
            vertices.iter().copied().filter(|&u| u < self.vertex_count()).collect();
        let [rows, columns] = self.sides().map(|side| {
            let side = VertexSet::from(side);
            let on_side = members.intersection(&side);
            if on_side.is_empty() && !members.is_empty() { side } else { on_side }
        });
        let mut is_column = vec![false; self.vertex_count()];
        for column in columns.iter() {
            is_column[column] = true;
        }
        let block = Block { rows, columns, is_column };
        self.graphs.iter().map(|graph| block.activity_in(graph)).collect()
    }
}

impl Graph {
    /// How many of the cells in these rows and columns are known. No vertex is repeated in either.
    #[doc(hidden)]
    pub fn known_count_among(&self, rows: &[usize], columns: &[usize]) -> usize {
        let known = self.known();
        let rows = rows.iter().copied().collect::<VertexSet>().intersection(&known.rows);
        let columns = columns.iter().copied().collect::<VertexSet>().intersection(&known.columns);
        let holes = rows.iter().flat_map(|u| known.holes_in(u)).filter(|&v| columns.contains(v));
        rows.len() * columns.len() - holes.count()
    }
}

struct Block {
    rows: VertexSet,
    columns: VertexSet,
    /// By vertex.
    is_column: Vec<bool>,
}

impl Block {
    fn activity_in(&self, graph: &Graph) -> Activity {
        let known = graph.known();
        let rows = self.rows.intersection(&known.rows);
        let columns = self.columns.intersection(&known.columns);
        let mut pairs = rows.len() * columns.len() - rows.intersection(&columns).len();
        let mut edges = 0.0;
        let mut total = 0.0;
        for u in rows.iter() {
            pairs -= known.holes_in(u).filter(|&v| v != u && self.is_column[v]).count();
            for (_, weight) in graph.row(u).cells().filter(|&(v, _)| v != u && self.is_column[v]) {
                edges += 1.0;
                total += weight;
            }
        }
        let pairs = pairs.max(1) as f64;
        Activity { density: edges / pairs, mean_weight: total / pairs }
    }
}
