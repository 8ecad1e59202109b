//! Missing cells and two modes, against matrices in which NaN is missing.

use super::*;
use crate::naive::{self, Case, Matrix};

fn cases() -> impl Iterator<Item = (u64, Case)> {
    (0..400).map(|seed| {
        let case = Case::new(seed, 2..=14);
        (seed, if seed % 5 < 2 { case.two_mode().with_missing() } else { case.with_missing() })
    })
}

/// Within the table.
#[track_caller]
fn assert_holds(graph: &Graph, expected: &Matrix, seed: u64) {
    let [rows, columns] = graph.table();
    let mut missing = Vec::new();
    for (u, v, weight) in naive::cells(expected) {
        let is_inside = rows.contains(&u) && columns.contains(&v);
        assert_eq!(graph.is_missing(u, v), is_inside && weight.is_nan(), "seed {seed}");
        let weight = if is_inside && !weight.is_nan() { weight } else { 0.0 };
        assert!((graph.weight(u, v) - weight).abs() < 1e-12, "seed {seed}");
        missing.extend(graph.is_missing(u, v).then_some((u, v)));
    }
    assert_eq!(graph.missing_count(), missing.len(), "seed {seed}");
    assert_eq!(graph.missing_cells().collect::<Vec<_>>(), missing, "seed {seed}");
}

fn known_values(matrices: &[Matrix], u: usize, v: usize) -> Vec<f64> {
    matrices.iter().map(|matrix| matrix[u][v]).filter(|weight| !weight.is_nan()).collect()
}

#[test]
fn means_and_sums_skip_missing_cells_and_differences_keep_them() {
    let progress = Progress::new();
    for (seed, case) in cases() {
        let n = case.size();
        let all: Vec<usize> = (0..case.matrices.len()).collect();
        let mean_of = |matrices: &[Matrix]| {
            naive::from_fn(n, |u, v| naive::mean(&known_values(matrices, u, v)))
        };
        let sum = naive::from_fn(n, |u, v| {
            known_values(&case.matrices, u, v).into_iter().reduce(|a, b| a + b).unwrap_or(f64::NAN)
        });
        assert_holds(&case.collection.union(&progress).unwrap(), &sum, seed);
        assert_holds(
            &case.collection.mean(&all, &progress).unwrap(),
            &mean_of(&case.matrices),
            seed,
        );
        if all.len() > 1 {
            let rest = mean_of(&case.matrices[1..]);
            let difference = naive::from_fn(n, |u, v| case.matrices[0][u][v] - rest[u][v]);
            assert_holds(&case.collection.contrast(&[0], &progress).unwrap(), &difference, seed);
        }
    }
}

#[test]
fn cuts_and_orders_leave_missing_cells_missing() {
    for (seed, mut case) in cases() {
        let n = case.size();
        let order = Permutation::new(case.shuffled()).unwrap();
        let reordered = case.collection.reordered(&order).unwrap();
        assert_eq!(reordered.row_count(), case.collection.row_count());
        let order = case.collection.rows_first(&order);
        let thresholded = case.collection.cut(Cut::Threshold(0.5)).unwrap();
        let thinned = case.collection.cut(Cut::Density(0.25)).unwrap();
        for (at, matrix) in case.matrices.iter().enumerate() {
            let graph = &case.collection.graphs()[at];
            assert_holds(graph, matrix, seed);
            assert_holds(&graph.transposed(), &naive::from_fn(n, |u, v| matrix[v][u]), seed);
            let moved = naive::ordered(matrix, order.indices(), order.indices());
            assert_holds(&reordered.graphs()[at], &moved, seed);
            let cut = naive::from_fn(n, |u, v| 0.0 * matrix[u][v] + f64::from(matrix[u][v] >= 0.5));
            assert_holds(&thresholded.graphs()[at], &cut, seed);

            let known = naive::cells(matrix).filter(|&(u, v, weight)| u != v && !weight.is_nan());
            let edges = known.clone().filter(|cell| cell.2 != 0.0).count();
            let cells = known.count();
            let facts = case.collection.facts()[at];
            assert_eq!(facts.density, edges as f64 / cells.max(1) as f64, "seed {seed}");
            let per_pair = if case.collection.is_directed() { 1 } else { 2 };
            let wanted = per_pair * (0.25 * (cells / per_pair) as f64).round() as usize;
            assert_eq!(thinned.graphs()[at].cell_count(), wanted.min(edges), "seed {seed}");
            assert_eq!(thinned.graphs()[at].known(), graph.known(), "seed {seed}");
        }
    }
}

#[test]
fn an_undirected_graph_takes_a_missing_cell_from_its_mirror_image() {
    for (seed, case) in cases().filter(|(_, case)| case.collection.row_count().is_none()) {
        let matrix = &case.matrices[0];
        let graph = &case.collection.graphs()[0];
        let is_same = |a: f64, b: f64| a == b || (a.is_nan() && b.is_nan());
        let is_symmetric = naive::cells(matrix).all(|(u, v, weight)| is_same(weight, matrix[v][u]));
        assert_eq!(graph.is_symmetric(), is_symmetric, "seed {seed}");
        let expected = naive::from_fn(case.size(), |u, v| match (matrix[u][v], matrix[v][u]) {
            (own, other) if own.is_nan() => other,
            (own, other) if other.is_nan() => own,
            (0.0, only) | (only, 0.0) => only,
            (own, other) => own.midpoint(other),
        });
        assert_holds(&graph.clone().symmetrized(), &expected, seed);
    }
}

#[test]
fn a_vertex_that_a_graph_lacks_costs_no_cells() {
    let n = 1000;
    let plain = Graph::undirected(n, [(1, 2, 1.0)]).unwrap();
    let lacking = plain.clone().with_missing((0..n).flat_map(|v| [(7, v), (v, 7)])).unwrap();
    assert_eq!(lacking.missing_count(), 2 * n - 1);
    assert!(lacking.bytes() < plain.bytes() + 100);
    assert_eq!(plain.clone().with_missing([]).unwrap(), plain);
    assert!(plain.with_missing([(0, n)]).is_err());
}

#[test]
fn two_modes_need_edges_from_rows_to_columns() {
    let graph = Graph::directed(3, [(0, 1, 1.0), (0, 2, 1.0)]).unwrap();
    let collection = naive::of_graphs(vec![graph]);
    assert_eq!(collection.row_count(), None);
    assert_eq!(collection.two_mode(1).unwrap().row_count(), Some(1));
    assert!(collection.two_mode(2).unwrap_err().to_string().contains("doesn't run from a row"));
    assert!(collection.two_mode(0).is_err() && collection.two_mode(3).is_err());
}
