use super::*;
use crate::Distance;
use crate::collection::Permutation;
use crate::naive::{self, Case, assert_close};

fn measure(collection: &Collection, rows: &[usize], columns: &[usize]) -> Quality {
    let [rows, columns] = [rows, columns].map(|order| Permutation::new(order.to_vec()).unwrap());
    Quality::measure(collection, |_| Axes { rows: &rows, columns: &columns }, &Progress::new())
        .unwrap()
}

#[test]
fn four_cliques_give_the_first_row_of_the_papers_table() {
    let clique = [0, 0, 0, 0, 1, 1, 1, 2, 2, 3];
    let collection =
        naive::collection(&[naive::from_fn(10, |u, v| f64::from(clique[u] == clique[v]))]);
    let order: Vec<usize> = (0..10).collect();
    let quality = measure(&collection, &order, &order);
    assert_eq!(
        [quality.bandwidth.mean, quality.profile.mean, quality.linear_arrangement.mean],
        [3.0, 10.0, 30.0]
    );
    assert_eq!(format!("{:.2}", quality.morans_i.mean), "0.61");
}

#[test]
fn every_measure_equals_its_definition() {
    for seed in 0..400 {
        let mut case = Case::new(seed, 1..=if seed < 380 { 14 } else { 80 });
        let rows = case.shuffled();
        let columns = case.shuffled();
        let n = case.size();
        let quality = measure(&case.collection, &rows, &columns);
        for (at, matrix) in case.matrices.iter().enumerate() {
            let m = naive::ordered(matrix, &rows, &columns);
            let spans = naive::cells(&m)
                .filter(|cell| cell.2 != 0.0)
                .map(|(i, j, weight)| (i.abs_diff(j) as f64, weight.abs()));
            let reach =
                |i: usize| (0..i).find(|&j| m[i][j] != 0.0 || m[j][i] != 0.0).map_or(0, |j| i - j);
            for (found, expected) in [
                (&quality.morans_i, naive::morans_i(&m)),
                (
                    &quality.linear_arrangement,
                    spans.clone().map(|(span, weight)| span * weight).sum(),
                ),
                (&quality.bandwidth, spans.map(|span| span.0).fold(0.0, f64::max)),
                (&quality.profile, (0..n).map(reach).sum::<usize>() as f64),
                (&quality.crossings, naive::crossings(&m)),
            ] {
                assert_close(found.per_graph[at], expected, 1e-9, seed);
            }
        }
    }
}

/// The orders mix the sides, which must change nothing.
#[test]
fn every_measure_equals_its_definition_with_missing_cells_and_two_modes() {
    for seed in 0..1080 {
        let mut case = Case::irregular(seed, 2..=if seed < 1044 { 14 } else { 80 });
        let order = case.shuffled();
        let quality = measure(&case.collection, &order, &order);
        for (at, table) in case.tables(&order).iter().enumerate() {
            let mut linear_arrangement = 0.0;
            let mut reach = vec![0; case.size()];
            for (i, j, weight) in naive::edges(table) {
                linear_arrangement += weight.abs() * i.abs_diff(j) as f64;
                reach[i.max(j)] = reach[i.max(j)].max(i.abs_diff(j));
            }
            let graph = &case.collection.graphs()[at];
            let alone = morans_i(graph, Axes::both(&Permutation::new(order.clone()).unwrap()));
            for (found, expected) in [
                (alone, naive::morans_i(table)),
                (quality.morans_i.per_graph[at], naive::morans_i(table)),
                (quality.linear_arrangement.per_graph[at], linear_arrangement),
                (quality.bandwidth.per_graph[at], *reach.iter().max().unwrap() as f64),
                (quality.profile.per_graph[at], reach.iter().sum::<usize>() as f64),
                (quality.crossings.per_graph[at], naive::crossings(table)),
            ] {
                assert_close(found, expected, 1e-9, seed);
            }
        }
    }
}

#[test]
fn every_instruction_set_counts_the_same_crossings() {
    for seed in 0..12 {
        let mut case = Case::new(seed, 60..=90);
        let order = Permutation::new(case.shuffled()).unwrap();
        for graph in case.collection.graphs() {
            let counts: Vec<_> =
                Simd::available().map(|simd| crossings(graph, Axes::both(&order), simd)).collect();
            assert!(counts.iter().all(|&count| count == counts[0]), "seed {seed}: {counts:?}");
        }
    }
}

#[test]
fn morans_i_is_a_linear_function_of_the_path_length() {
    for seed in 0..200 {
        let mut case = Case::new(seed, 2..=14);
        let order = case.shuffled();
        let length = naive::path_length(&naive::distances(&case.matrices, Distance::Moran), &order);
        let expected = 2.0 * case.size() as f64 - 3.0 - 2.0 * length / case.matrices.len() as f64;
        assert_close(measure(&case.collection, &order, &order).morans_i.mean, expected, 1e-9, seed);
    }
}

/// The paper's Lemma 1.
#[test]
fn two_orders_of_an_undirected_graph_score_the_mean_of_each_alone() {
    for seed in (0..200).step_by(2) {
        let mut case = Case::new(seed, 2..=14);
        let (a, b) = (case.shuffled(), case.shuffled());
        let score = |rows, columns| measure(&case.collection, rows, columns).morans_i.mean;
        assert_close(score(&a, &b), score(&a, &a).midpoint(score(&b, &b)), 1e-9, seed);
    }
}

#[test]
fn a_summary_has_the_extremes_and_both_middles() {
    let Summary { min, median, mean, max, .. } = Summary::new(vec![9.0, 1.0, 2.0, 4.0]);
    assert_eq!([min, median, mean, max], [1.0, 3.0, 4.0, 9.0]);
}

#[test]
fn smoothness_is_that_of_the_definition_for_any_axes_and_reach() {
    for seed in 0..270 {
        let mut case =
            if seed < 108 { Case::new(seed, 1..=24) } else { Case::irregular(seed, 2..=24) };
        let reach = [1, 2, 7, 16, 40][seed as usize % 5];
        let rows = case.shuffled();
        let is_split = seed % 7 < 3 && case.collection.row_count().is_none();
        let columns = if is_split { case.shuffled() } else { rows.clone() };
        let mut expected = case.smoothness(&rows, reach);
        if is_split {
            let drawn = case.matrices.iter().map(|matrix| naive::ordered(matrix, &rows, &columns));
            expected =
                naive::mean(&drawn.map(|m| naive::smoothness(&m, reach)).collect::<Vec<_>>());
        }
        let [rows, columns] = [rows, columns].map(|order| Permutation::new(order).unwrap());
        let axes = Axes { rows: &rows, columns: &columns };
        let found = smoothness(&case.collection, axes, reach, &Progress::new()).unwrap();
        assert_close(found, expected, 1e-9, seed);
    }
}

#[test]
fn half_of_a_sparse_symmetric_matrix_gives_the_measures_of_the_whole() {
    let mut halved = 0;
    for seed in (0..600).step_by(2) {
        let mut case = Case::new(seed, 8..=150);
        let order = Permutation::new(case.shuffled()).unwrap();
        for graph in case.collection.graphs() {
            let Some(half) = measures_by_half(graph, Axes::both(&order)) else { continue };
            let [half, whole] =
                [half, measures(graph, Axes::both(&order), true)].map(|(i, ranks, crossings)| {
                    [i, ranks.linear_arrangement, ranks.bandwidth, ranks.profile, crossings]
                });
            for (half, whole) in half.into_iter().zip(whole) {
                assert_close(half, whole, 1e-10, seed);
            }
            halved += 1;
        }
    }
    assert!(halved > 50, "{halved}");
}
