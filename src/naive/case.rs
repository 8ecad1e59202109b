//! Seeded collections, full of ties, each beside its dense matrices.

use super::*;

pub(crate) struct Case {
    pub(crate) matrices: Vec<Matrix>,
    pub(crate) collection: Collection,
    pub(crate) random: Rng,
}

impl Case {
    /// By turns 0/1, small integers and real weights; undirected and directed; empty to complete.
    pub(crate) fn new(seed: u64, sizes: std::ops::RangeInclusive<usize>) -> Self {
        let mut random = Rng::with_seed(seed);
        let n = random.usize(sizes);
        let count = random.usize(1..=3);
        let matrices: Vec<_> = (0..count).map(|_| random_matrix(seed, n, &mut random)).collect();
        Self { collection: collection(&matrices), matrices, random }
    }

    /// By turns with missing cells, with two modes, and with both; each with every kind of weights.
    pub(crate) fn irregular(seed: u64, sizes: std::ops::RangeInclusive<usize>) -> Self {
        let case = Self::new(seed, sizes);
        match seed / 6 % 3 {
            0 => case.with_missing(),
            1 => case.two_mode(),
            _ => case.two_mode().with_missing(),
        }
    }

    /// All vertices, or the rows and the columns of two modes.
    pub(crate) fn sides(&self) -> Vec<Range<usize>> {
        let mut sides = self.collection.sides().to_vec();
        sides.dedup();
        sides
    }

    pub(crate) fn has_rows_first(&self, order: &[usize]) -> bool {
        let rows = &self.sides()[0];
        order[rows.clone()].iter().all(|vertex| rows.contains(vertex))
    }

    /// Each graph's table under an order, in which each side keeps its sequence.
    pub(crate) fn tables(&self, order: &[usize]) -> Vec<Matrix> {
        let [rows, columns] = self.collection.sides().map(|side| {
            order.iter().copied().filter(|vertex| side.contains(vertex)).collect::<Vec<_>>()
        });
        self.matrices.iter().map(|matrix| ordered(matrix, &rows, &columns)).collect()
    }

    /// For each of the [sides](Case::sides), between its vertices.
    pub(crate) fn distances(&self, distance: Distance) -> Vec<Matrix> {
        let tables = self.tables(&(0..self.size()).collect::<Vec<_>>());
        distances_by_side(&tables, self.collection.row_count().is_some(), distance)
    }

    /// The mean over the graphs, under one order.
    pub(crate) fn linear_arrangement(&self, order: &[usize]) -> f64 {
        let mut sum = 0.0;
        for table in self.tables(order) {
            for (i, j, weight) in edges(&table) {
                sum += weight.abs() * i.abs_diff(j) as f64;
            }
        }
        sum / self.matrices.len() as f64
    }

    pub(crate) fn size(&self) -> usize {
        self.collection.vertex_count()
    }

    pub(crate) fn shuffled(&mut self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.size()).collect();
        self.random.shuffle(&mut order);
        order
    }

    /// Gives each vertex one of three groups, or none.
    pub(crate) fn with_groups(mut self) -> Self {
        let mut groups = Vec::new();
        for vertex in 0..self.size() {
            let drawn = self.random.usize(..4);
            // There must be at least one group.
            let name = ["a", "b", "c"].get(if vertex == 0 { 0 } else { drawn });
            groups.push(name.map(|name| name.to_string()));
        }
        self.collection = self.collection.with_groups(&groups).unwrap();
        self
    }

    /// Makes some vertices lacking and some cells missing, in most graphs. In `matrices` they are NaN.
    pub(crate) fn with_missing(mut self) -> Self {
        let n = self.size();
        let is_directed = self.collection.is_directed();
        for matrix in &mut self.matrices {
            let [of_lines, of_cells] =
                [0, 1].map(|_| [0.0, 0.0, 0.1, 0.1, 0.3, 0.6][self.random.usize(..6)]);
            let lines: Vec<_> = (0..2 * n).map(|_| self.random.f64() < of_lines).collect();
            let cells: Vec<_> = (0..n * n).map(|_| self.random.f64() < of_cells).collect();
            *matrix = from_fn(n, |u, v| {
                let is_missing = if is_directed {
                    lines[u] || lines[n + v] || cells[u * n + v]
                } else {
                    lines[u] || lines[v] || cells[u.min(v) * n + u.max(v)]
                };
                if is_missing { f64::NAN } else { matrix[u][v] }
            });
        }
        let row_count = self.collection.row_count();
        self.rebuilt(row_count)
    }

    /// Keeps a table of some rows and the other vertices' columns. In `matrices`, all else is NaN.
    pub(crate) fn two_mode(mut self) -> Self {
        let n = self.size();
        let row_count = self.random.usize(1..n);
        for matrix in &mut self.matrices {
            *matrix =
                from_fn(
                    n,
                    |u, v| {
                        if u < row_count && v >= row_count { matrix[u][v] } else { f64::NAN }
                    },
                );
        }
        self.rebuilt(Some(row_count))
    }

    /// With the graphs of `matrices`, and without groups.
    fn rebuilt(self, row_count: Option<usize>) -> Self {
        let mut graphs = Vec::new();
        for matrix in &self.matrices {
            let known = cells(matrix).filter(|cell| !cell.2.is_nan());
            let missing = cells(matrix).filter(|cell| cell.2.is_nan()).map(|(u, v, _)| (u, v));
            graphs
                .push(Graph::directed(self.size(), known).unwrap().with_missing(missing).unwrap());
        }
        let square = of_graphs(graphs);
        let collection = row_count.map_or(square.clone(), |count| square.two_mode(count).unwrap());
        Self { collection, ..self }
    }

    /// Whether each is in one piece on each side.
    pub(crate) fn keeps_groups(&self, order: &[usize]) -> bool {
        self.sides().into_iter().all(|side| {
            let mut groups: Vec<_> =
                order[side].iter().map(|&vertex| self.collection.group(vertex)).collect();
            groups.dedup();
            (1..groups.len()).all(|at| !groups[..at].contains(&groups[at]))
        })
    }

    /// Calls `visit` with every order and each graph's Moran's I under it, by the
    /// [path identity](crate::order#the-path-identity) with δ_I's constant left in. With two
    /// modes, the orders are those with the rows first, and each is measured.
    pub(crate) fn for_each_order(&self, mut visit: impl FnMut(&[usize], &[f64])) {
        let n = self.size();
        if self.collection.row_count().is_some() {
            return for_each_permutation(&mut (0..n).collect::<Vec<_>>(), 0, &mut |order| {
                if self.has_rows_first(order) {
                    visit(order, &self.morans_i(order));
                }
            });
        }
        let tables: Vec<_> =
            self.matrices.chunks(1).map(|matrix| distances(matrix, Distance::Moran)).collect();
        for_each_permutation(&mut (0..n).collect::<Vec<_>>(), 0, &mut |order| {
            let lengths = tables.iter().map(|table| path_length(table, order));
            let scores: Vec<_> =
                lengths.map(|length| 2.0 * n as f64 - 3.0 - 2.0 * length).collect();
            visit(order, &scores);
        });
    }

    /// The mean over the graphs, under one order.
    pub(crate) fn smoothness(&self, order: &[usize], reach: usize) -> f64 {
        mean(&self.tables(order).iter().map(|table| smoothness(table, reach)).collect::<Vec<_>>())
    }

    /// Of each graph, under one order.
    pub(crate) fn morans_i(&self, order: &[usize]) -> Vec<f64> {
        self.tables(order).iter().map(morans_i).collect()
    }
}

/// `seed` decides the kind of weights, and whether it is symmetric.
fn random_matrix(seed: u64, n: usize, random: &mut Rng) -> Matrix {
    const DENSITIES: [f64; 9] = [0.0, 0.02, 0.1, 0.3, 0.3, 0.5, 0.5, 0.8, 1.0];
    let density = DENSITIES[random.usize(..DENSITIES.len())];
    let mut cells = vec![vec![0.0; n]; n];
    for cell in cells.iter_mut().flatten() {
        if random.f64() < density {
            *cell = match seed % 3 {
                0 => 1.0,
                1 => f64::from(random.i32(-1..=3)),
                _ => 10.0 * random.f64() - 3.0,
            };
        }
    }
    if seed.is_multiple_of(2) { from_fn(n, |u, v| cells[u.min(v)][u.max(v)]) } else { cells }
}
