//! For tests: seeded collections full of ties, and the definitions written out on dense matrices.

use std::ops::Range;

use fastrand::Rng;

use crate::{Collection, Distance, Graph};

pub(crate) type Matrix = Vec<Vec<f64>>;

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

/// Undirected 0/1 graphs in which a pair is an edge with the chance that `chance` gives it.
pub(crate) fn drawn_graphs(
    seed: u64,
    n: usize,
    count: usize,
    chance: impl Fn(usize, usize, usize) -> f64,
) -> Vec<Matrix> {
    let mut random = Rng::with_seed(seed);
    let mut graphs = Vec::new();
    for graph in 0..count {
        let draws: Vec<f64> = (0..n * n).map(|_| random.f64()).collect();
        graphs.push(from_fn(n, |u, v| {
            f64::from(u != v && draws[u.min(v) * n + u.max(v)] < chance(graph, u, v))
        }));
    }
    graphs
}

pub(crate) fn random_graphs(seed: u64, n: usize, count: usize, chance: f64) -> Vec<Matrix> {
    drawn_graphs(seed, n, count, |_, _, _| chance)
}

/// Z / ‖Z‖; zeros for a constant matrix.
pub(crate) fn signature(matrix: &Matrix) -> Matrix {
    centred(matrix).map_or(mapped(matrix, |_| 0.0), |(z, norm)| mapped(&z, |z| z / norm.sqrt()))
}

/// The summed squared distance of `points` to their mean.
pub(crate) fn scatter(points: &[Vec<f64>]) -> f64 {
    let mut sum = 0.0;
    for axis in 0..points[0].len() {
        let values: Vec<f64> = points.iter().map(|point| point[axis]).collect();
        sum += values.iter().map(|value| (value - mean(&values)).powi(2)).sum::<f64>();
    }
    sum
}

/// The least scatter of any cut into `count` segments.
pub(crate) fn least_scatter(points: &[Vec<f64>], count: usize) -> f64 {
    if count == 1 {
        return scatter(points);
    }
    let mut least = f64::INFINITY;
    for size in 1..=points.len() + 1 - count {
        least = least.min(scatter(&points[..size]) + least_scatter(&points[size..], count - 1));
    }
    least
}

pub(crate) fn linear_arrangement(matrices: &[Matrix], order: &[usize]) -> f64 {
    let mut sum = 0.0;
    for (i, &u) in order.iter().enumerate() {
        for (j, &v) in order.iter().enumerate() {
            sum += summed_magnitude(matrices, u, v) * i.abs_diff(j) as f64;
        }
    }
    sum / matrices.len() as f64
}

fn summed_magnitude(matrices: &[Matrix], u: usize, v: usize) -> f64 {
    matrices.iter().map(|matrix| matrix[u][v].abs()).sum()
}

/// Of all orders, by dynamic programming over the set of vertices that comes first.
pub(crate) fn least_linear_arrangement(matrices: &[Matrix]) -> f64 {
    let n = matrices[0].len();
    let mut least = vec![0.0; 1 << n];
    for set in 1..least.len() {
        let mut before = f64::INFINITY;
        let mut crossing = 0.0;
        for u in (0..n).filter(|u| set >> u & 1 == 1) {
            before = before.min(least[set ^ 1 << u]);
            for v in (0..n).filter(|v| set >> v & 1 == 0) {
                crossing += summed_magnitude(matrices, u, v) + summed_magnitude(matrices, v, u);
            }
        }
        least[set] = before + crossing;
    }
    least[(1 << n) - 1] / matrices.len() as f64
}

/// Of all paths through every vertex, by dynamic programming over the visited set and the last
/// vertex (Bellman; Held and Karp).
pub(crate) fn shortest_path_length(distances: &Matrix) -> f64 {
    let n = distances.len();
    let mut shortest = vec![vec![f64::INFINITY; n]; 1 << n];
    for first in 0..n {
        shortest[1 << first][first] = 0.0;
    }
    for set in 1..shortest.len() {
        for last in (0..n).filter(|last| set >> last & 1 == 1) {
            for next in (0..n).filter(|next| set >> next & 1 == 0) {
                let length = shortest[set][last] + distances[last][next];
                let known = &mut shortest[set | 1 << next][next];
                *known = known.min(length);
            }
        }
    }
    least(&shortest[(1 << n) - 1])
}

pub(crate) fn least(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::INFINITY, f64::min)
}

pub(crate) fn from_fn(n: usize, cell: impl Fn(usize, usize) -> f64) -> Matrix {
    (0..n).map(|u| (0..n).map(|v| cell(u, v)).collect()).collect()
}

pub(crate) fn cells(matrix: &Matrix) -> impl Iterator<Item = (usize, usize, f64)> + Clone {
    matrix
        .iter()
        .enumerate()
        .flat_map(|(u, row)| row.iter().enumerate().map(move |(v, &weight)| (u, v, weight)))
}

pub(crate) fn of_graphs(graphs: Vec<Graph>) -> Collection {
    let ids = (0..graphs[0].vertex_count()).map(|id| id.to_string()).collect();
    Collection::new(ids, graphs.into_iter().map(|graph| (String::new(), graph)).collect()).unwrap()
}

pub(crate) fn collection(matrices: &[Matrix]) -> Collection {
    of_graphs(
        matrices
            .iter()
            .map(|matrix| Graph::directed(matrix.len(), cells(matrix)).unwrap())
            .collect(),
    )
}

pub(crate) fn ordered(matrix: &Matrix, rows: &[usize], columns: &[usize]) -> Matrix {
    rows.iter().map(|&u| columns.iter().map(|&v| matrix[u][v]).collect()).collect()
}

pub(crate) fn transposed(matrix: &Matrix) -> Matrix {
    (0..matrix[0].len()).map(|v| matrix.iter().map(|row| row[v]).collect()).collect()
}

fn mapped(matrix: &Matrix, cell: impl Fn(f64) -> f64) -> Matrix {
    matrix.iter().map(|row| row.iter().map(|&weight| cell(weight)).collect()).collect()
}

/// The cells that are neither zero nor missing.
pub(crate) fn edges(matrix: &Matrix) -> impl Iterator<Item = (usize, usize, f64)> + Clone {
    cells(matrix).filter(|cell| cell.2 != 0.0 && !cell.2.is_nan())
}

/// With the mean of the known cells in the missing ones; zeros if none is known.
pub(crate) fn filled(matrix: &Matrix) -> Matrix {
    let known = known_cells(matrix);
    let mean = if known.is_empty() { 0.0 } else { mean(&known) };
    mapped(matrix, |weight| if weight.is_nan() { mean } else { weight })
}

fn known_cells(matrix: &Matrix) -> Vec<f64> {
    matrix.iter().flatten().copied().filter(|weight| !weight.is_nan()).collect()
}

/// Of matrices of one shape.
pub(crate) fn sum(matrices: &[Matrix]) -> Matrix {
    let mut sum = mapped(&matrices[0], |_| 0.0);
    for (u, v, weight) in matrices.iter().flat_map(cells) {
        sum[u][v] += weight;
    }
    sum
}

pub(crate) fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// Z and ‖Z‖²; `None` for a constant matrix.
fn centred(matrix: &Matrix) -> Option<(Matrix, f64)> {
    let known = known_cells(matrix);
    let mean = mean(&known);
    let z = mapped(&filled(matrix), |weight| weight - mean);
    let norm = cells(&z).map(|cell| cell.2 * cell.2).sum();
    known.iter().any(|&weight| weight != known[0]).then_some((z, norm))
}

/// The general formula, N/W · Σ w_ab·z_a·z_b / Σ z², with w = 1 for cells that share a side.
pub(crate) fn morans_i(matrix: &Matrix) -> f64 {
    let Some((z, norm)) = centred(matrix) else { return 1.0 };
    let mut weights = 0.0;
    let mut products = 0.0;
    for (u, v, own) in cells(&z) {
        for (x, y) in [(u + 1, v), (u.wrapping_sub(1), v), (u, v + 1), (u, v.wrapping_sub(1))] {
            if let Some(other) = z.get(x).and_then(|row| row.get(y)) {
                weights += 1.0;
                products += own * other;
            }
        }
    }
    (z.len() * z[0].len()) as f64 / weights * products / norm
}

pub(crate) fn crossings(matrix: &Matrix) -> f64 {
    let edges: Vec<_> = edges(matrix).collect();
    let mut sum = 0.0;
    for &(i, j, weight) in &edges {
        for &(h, l, other) in &edges {
            if i < h && j > l {
                sum += (weight * other).abs();
            }
        }
    }
    sum
}

/// Summed over `matrices`, each as the mean of the distances between rows and between columns.
pub(crate) fn distances(matrices: &[Matrix], distance: Distance) -> Matrix {
    distances_by_side(matrices, false, distance).remove(0)
}

/// With two modes, between the rows and between the columns of `tables`; otherwise their mean.
pub(crate) fn distances_by_side(
    tables: &[Matrix],
    is_two_mode: bool,
    distance: Distance,
) -> Vec<Matrix> {
    let mut of_rows = Vec::new();
    let mut of_columns = Vec::new();
    for table in tables {
        of_rows.push(mapped(&between_rows(table, distance), |whole| whole / 2.0));
        of_columns.push(mapped(&between_rows(&transposed(table), distance), |whole| whole / 2.0));
    }
    let sides = vec![sum(&of_rows), sum(&of_columns)];
    if is_two_mode { sides } else { vec![sum(&sides)] }
}

fn between_rows(matrix: &Matrix, distance: Distance) -> Matrix {
    let n = matrix.len();
    let width = matrix[0].len();
    let centred = centred(matrix);
    let filled = filled(matrix);
    let size = n as f64;
    let cells_per_pair = (n * width) as f64 / (n * (width - 1) + width * (n - 1)) as f64;
    from_fn(n, |u, v| {
        let similarity = centred.as_ref().map_or(1.0 / (size - 1.0), |(z, norm)| {
            let product: f64 = (0..width).map(|k| z[u][k] * z[v][k]).sum();
            1.0 / (2.0 * (size - 1.0)) + cells_per_pair * product / norm
        });
        let squared: f64 = (0..width).map(|k| (filled[u][k] - filled[v][k]).powi(2)).sum();
        match distance {
            Distance::Moran => 1.0 - similarity,
            Distance::MoranSquared => (1.0 - similarity).powi(2),
            Distance::L2 => squared.sqrt(),
            Distance::L2Squared => squared,
        }
    })
}

pub(crate) fn path_length(distances: &Matrix, path: &[usize]) -> f64 {
    path.windows(2).map(|pair| distances[pair[0]][pair[1]]).sum()
}

pub(crate) fn for_each_permutation(
    items: &mut [usize],
    fixed: usize,
    visit: &mut impl FnMut(&[usize]),
) {
    if fixed == items.len() {
        return visit(items);
    }
    for at in fixed..items.len() {
        items.swap(fixed, at);
        for_each_permutation(items, fixed + 1, visit);
        items.swap(fixed, at);
    }
}

#[track_caller]
pub(crate) fn assert_close(found: f64, expected: f64, tolerance: f64, seed: u64) {
    assert!(
        (found - expected).abs() <= tolerance * expected.abs().max(1.0),
        "seed {seed}: {found} is not {expected}"
    );
}
