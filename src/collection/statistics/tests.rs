//! Each figure against its definition, on matrices in which NaN is missing.

use super::partners::Lines;
use super::*;
use crate::naive::{self, Case, Matrix};

/// One-mode and two-mode, directed or not, with and without missing cells; up to six graphs.
fn cases() -> impl Iterator<Item = (u64, Case)> {
    (0..600).map(|seed| {
        let mut case = Case::new(seed, 2..=12);
        let size = case.size();
        case.matrices.extend(Case::new(seed + 6000, size..=size).matrices);
        case.collection = naive::collection(&case.matrices);
        let case = match seed / 6 % 4 {
            0 => case,
            1 => case.with_missing(),
            2 => case.two_mode(),
            _ => case.two_mode().with_missing(),
        };
        (seed, case)
    })
}

/// Row after row, without the diagonal.
fn off_diagonal(matrix: &Matrix) -> Vec<f64> {
    naive::cells(matrix).filter(|(u, v, _)| u != v).map(|cell| cell.2).collect()
}

fn known(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    values.into_iter().filter(|value| !value.is_nan()).collect()
}

/// NaN if none is known.
fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let values = known(values);
    values.iter().sum::<f64>() / values.len() as f64
}

fn known_pairs(a: &[f64], b: &[f64]) -> (Vec<f64>, Vec<f64>) {
    a.iter().zip(b).filter(|(x, y)| !x.is_nan() && !y.is_nan()).unzip()
}

fn cosine(a: &[f64], b: &[f64]) -> f64 {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    dot(a, b) / dot(a, a).sqrt() / dot(b, b).sqrt()
}

fn pearson(a: &[f64], b: &[f64]) -> f64 {
    let (a, b) = known_pairs(a, b);
    if [&a, &b].iter().any(|values| values.iter().all(|value| *value == values[0])) {
        return f64::NAN;
    }
    let [a, b] = [a, b].map(|values| {
        let centre = mean(values.clone());
        values.iter().map(|value| value - centre).collect::<Vec<_>>()
    });
    cosine(&a, &b)
}

fn likeness_of(cells: &[Vec<f64>], graph: usize) -> f64 {
    let others = |at: usize| {
        mean((0..cells.len()).filter(|&other| other != graph).map(|other| cells[other][at]))
    };
    pearson(&cells[graph], &(0..cells[0].len()).map(others).collect::<Vec<_>>())
}

#[track_caller]
fn assert_same(found: f64, expected: f64, what: &str, seed: u64) {
    let is_same = (found.is_nan() && expected.is_nan()) || (found - expected).abs() < 1e-8;
    assert!(is_same, "{what}, seed {seed}: {found} is not {expected}");
}

#[test]
fn the_figures_of_graphs_are_as_defined() {
    for (seed, case) in cases() {
        let columns = case.collection.graph_figures(&Progress::new()).unwrap();
        let cells: Vec<Vec<f64>> = case.matrices.iter().map(off_diagonal).collect();
        let n = case.size();
        let in_table = case.collection.row_count().map_or(n * n - n, |rows| rows * (n - rows));
        for (graph, own) in cells.iter().enumerate() {
            let known = known(own.clone());
            let non_zero = known.iter().filter(|&&weight| weight != 0.0).count() as f64;
            let expected = [
                non_zero / if case.collection.is_directed() { 1.0 } else { 2.0 },
                non_zero / known.len() as f64,
                mean(known.clone()),
                1.0 - known.len() as f64 / in_table as f64,
                likeness_of(&cells, graph),
                graph.checked_sub(1).map_or(f64::NAN, |before| 1.0 - pearson(own, &cells[before])),
            ];
            for (column, expected) in columns.iter().zip(expected) {
                assert_same(column.as_numbers().unwrap()[graph], expected, &column.name, seed);
            }
        }
    }
}

#[test]
fn likeness_survives_a_graph_that_dwarfs_the_rest_and_weights_that_hardly_vary() {
    for (offset, factor) in [(0.0, 1e12), (1e7, 1.0)] {
        let mut random = fastrand::Rng::with_seed(1);
        let weight =
            |graph: usize, noise: f64| offset + noise * if graph == 2 { factor } else { 1.0 };
        let mut matrix =
            |graph| (0..9).map(|_| (0..9).map(|_| weight(graph, random.f64())).collect()).collect();
        let matrices: Vec<Matrix> = (0..5).map(&mut matrix).collect();
        let cells: Vec<Vec<f64>> = matrices.iter().map(off_diagonal).collect();
        let collection = naive::collection(&matrices);
        for (graph, found) in collection.likeness(&Progress::new()).unwrap().iter().enumerate() {
            assert!((found - likeness_of(&cells, graph)).abs() < 1e-6, "{offset} {factor} {graph}");
        }
    }
}

/// A vertex's row and its column, with its own cell missing.
fn row_and_column(matrix: &Matrix, u: usize) -> [Vec<f64>; 2] {
    let mut both = [matrix[u].clone(), matrix.iter().map(|row| row[u]).collect()];
    for line in &mut both {
        line[u] = f64::NAN;
    }
    both
}

fn lines_of(case: &Case, u: usize) -> Vec<Vec<f64>> {
    let axis = usize::from(!case.sides()[0].contains(&u));
    case.matrices.iter().map(|matrix| row_and_column(matrix, u)[axis].clone()).collect()
}

#[test]
fn the_figures_of_vertices_are_as_defined() {
    for (seed, case) in cases() {
        let columns = case.collection.vertex_figures(&Progress::new()).unwrap();
        let [degrees, strengths, ranks, drifts] =
            [0, 1, 2, 3].map(|at| columns[at].as_numbers().unwrap());
        let axes = 1 + usize::from(case.collection.is_directed());
        for u in 0..case.size() {
            let cells = case
                .matrices
                .iter()
                .map(|matrix| known(row_and_column(matrix, u)[..axes].concat()));
            let cells = cells.filter(|cells| !cells.is_empty());
            let degree =
                mean(cells.clone().map(|cells| cells.iter().filter(|&&w| w != 0.0).count() as f64));
            assert_same(degrees[u], degree, "degree", seed);
            assert_same(
                strengths[u],
                mean(cells.map(|cells| cells.iter().map(|w| w.abs()).sum())),
                "strength",
                seed,
            );
            let ahead = (0..case.size()).filter(|&v| (strengths[v], u) > (strengths[u], v)).count();
            assert_same(
                ranks[u],
                if degree.is_nan() { f64::NAN } else { 1.0 + ahead as f64 },
                "rank",
                seed,
            );

            let lines = lines_of(&case, u);
            let mean_line: Vec<f64> =
                (0..case.size()).map(|v| mean(lines.iter().map(|line| line[v]))).collect();
            let with_edge =
                lines.iter().filter(|line| line.iter().any(|weight| weight.abs() > 0.0));
            let cosines = with_edge.map(|line| {
                let (own, usual) = known_pairs(line, &mean_line);
                Some(cosine(&own, &usual)).filter(|cosine| cosine.is_finite()).unwrap_or(0.0)
            });
            assert_same(drifts[u], 1.0 - mean(cosines), "drift", seed);
        }
    }
}

#[test]
fn the_figures_of_pairs_are_as_defined() {
    for (seed, case) in cases() {
        let case = case.with_groups();
        let group = |vertex: usize| case.collection.group(vertex);
        let all: Vec<usize> = (0..case.collection.group_names().len()).collect();
        let parts = Parts::new((0..case.size()).map(group), all.len());
        for (graph, matrix) in case.collection.graphs().iter().zip(&case.matrices) {
            for (at, pair) in parts.figures(graph, &all, &all).into_iter().enumerate() {
                let ends = (Some(at / all.len()), Some(at % all.len()));
                let cells = naive::cells(matrix)
                    .filter(|&(u, v, _)| u != v && (group(u), group(v)) == ends);
                let weights = known(cells.map(|cell| cell.2));
                assert_same(
                    pair.density(),
                    mean(weights.iter().map(|&w| f64::from(w != 0.0))),
                    "density",
                    seed,
                );
                assert_same(pair.mean_weight(), mean(weights), "mean weight", seed);
            }
        }
    }
}

#[test]
fn a_vertex_has_its_lines_its_partners_and_its_closest_groups() {
    for (seed, case) in cases() {
        let mut case = case.with_groups();
        let vertex = case.shuffled()[0];
        let found = Lines::new(&case.collection, vertex, &Progress::new()).unwrap();
        let lines = lines_of(&case, vertex);
        let partners = found.partners();
        assert!(partners.is_sorted_by(|a, b| a.1 >= b.1));
        for other in 0..case.size() {
            let own =
                partners.iter().find(|partner| partner.0 == other).map_or(0.0, |partner| partner.1);
            let expected = mean(lines.iter().map(|line| line[other]));
            assert_same(own, if expected.is_nan() { 0.0 } else { expected }, "partner", seed);
        }
        let groups: Vec<_> = (0..case.size()).map(|other| case.collection.group(other)).collect();
        let closest = found.closest_parts(&groups, case.collection.group_names().len());
        for (line, closest) in lines.iter().zip(closest) {
            let excess = |group: usize| {
                let own =
                    known((0..line.len()).filter(|&v| groups[v] == Some(group)).map(|v| line[v]));
                let excess = own.iter().map(|weight| weight - mean(line.clone())).sum::<f64>();
                own.iter().any(|&weight| weight != 0.0).then_some(excess)
            };
            let best = (0..3).filter_map(excess).fold(f64::NAN, f64::max);
            assert_same(closest.and_then(excess).unwrap_or(f64::NAN), best, "closest", seed);
        }
    }
}

#[test]
fn only_what_is_both_far_and_large_stands_out() {
    let graphs = |likeness: &[f64], weights: &[f64]| -> Vec<(usize, &str)> {
        outliers::among(likeness, weights).iter().map(|own| (own.graph, own.column)).collect()
    };
    let usual = [0.90, 0.91, 0.92, 0.91, 0.93, 0.90, 0.92];
    assert_eq!(graphs(&usual, &usual), []);
    assert_eq!(graphs(&[0.90, 0.91, 0.1, 0.91, 0.93, f64::NAN, 0.92], &usual), [(2, "likeness")]);
    assert_eq!(graphs(&usual, &[0.1, 0.11, 0.09, 0.1, 0.12, 0.6, 0.1]), [(5, "mean_weight")]);
    // Many deviations, but next to nothing; and a wide spread without a gap.
    assert_eq!(graphs(&[0.999, 0.9991, 0.9992, 0.9991, 0.99, 0.999, 0.9992], &usual), []);
    assert_eq!(graphs(&[0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8], &usual), []);
    assert_eq!(graphs(&[0.9, 0.9, 0.1, 0.9], &[1.0; 4]), []);
}
