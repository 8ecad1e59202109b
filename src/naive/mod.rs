//! For tests: the definitions written out on dense matrices, and collections to try them on.

mod case;

use std::ops::Range;

use fastrand::Rng;

use crate::{Collection, Distance, Graph};
pub(crate) use case::Case;

pub(crate) type Matrix = Vec<Vec<f64>>;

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

/// Moran's I with every cell up to `reach` below or to the right of a cell, weighed by 1/distance.
pub(crate) fn smoothness(matrix: &Matrix, reach: usize) -> f64 {
    let Some((z, norm)) = centred(matrix) else { return 0.0 };
    let (rows, columns) = (z.len(), z[0].len());
    let mut products = 0.0;
    for (u, v, own) in cells(&z) {
        let below = (u + 1..rows).map(|x| z[x][v]).zip(1..=reach);
        let to_the_right = (v + 1..columns).map(|y| z[u][y]).zip(1..=reach);
        for (other, apart) in below.chain(to_the_right) {
            products += own * other / apart as f64;
        }
    }
    let weights: f64 = (1..=reach).map(|apart| 1.0 / apart as f64).sum();
    let sides = rows * (columns - 1) + columns * (rows - 1);
    (rows * columns) as f64 / sides as f64 * products / (norm * weights)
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
