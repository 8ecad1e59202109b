use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::*;
use crate::naive::{assert_close, mean};

fn least(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::MAX, f64::min)
}

fn noisy_rings(n: usize, count: usize) -> Collection {
    let mut random = fastrand::Rng::with_seed(1);
    let mut graph = || {
        Graph::undirected(n, (0..4 * n).map(|at| (at / 4, (at / 4 + random.usize(1..25)) % n, 1.0)))
            .unwrap()
    };
    naive::of_graphs((0..count).map(|_| graph()).collect())
}

#[test]
fn tsp_and_maximin_find_what_brute_force_finds_and_the_bound_is_no_lower() {
    for seed in 0..42 {
        let case = Case::new(seed, if seed < 36 { 3..=8 } else { 9..=9 });
        let n = case.size();
        let per_graph: Vec<_> = case
            .matrices
            .chunks(1)
            .map(|matrix| naive::distances(matrix, Distance::Moran))
            .collect();
        let (mut best_mean, mut best_least) = (f64::MIN, f64::MIN);
        naive::for_each_permutation(&mut (0..n).collect::<Vec<_>>(), 0, &mut |order| {
            let scores: Vec<_> = per_graph
                .iter()
                .map(|table| 2.0 * n as f64 - 3.0 - 2.0 * naive::path_length(table, order))
                .collect();
            (best_mean, best_least) =
                (best_mean.max(mean(&scores)), best_least.max(least(&scores)));
        });
        let scores = |algorithm| case.morans_i(&order(&case.collection, &Method::new(algorithm)));
        assert_close(mean(&scores(Algorithm::Tsp)), best_mean, 1e-6, seed);
        assert_close(least(&scores(Algorithm::Maximin)), best_least, 1e-6, seed);
        let bound = Engine::new(&case.collection).bound(false, &Progress::new()).unwrap();
        assert!(bound.mean_morans_i >= best_mean - 1e-12, "seed {seed}");
    }
}

#[test]
fn split_axes_are_each_optimal_and_stay_within_their_bound() {
    for seed in (1..24).step_by(2) {
        let case = Case::new(seed, 3..=5);
        let (mut orders, mut best) = (Vec::new(), f64::MIN);
        naive::for_each_permutation(&mut (0..case.size()).collect::<Vec<_>>(), 0, &mut |order| {
            orders.push(order.to_vec())
        });
        for (rows, columns) in
            orders.iter().flat_map(|rows| orders.iter().map(move |columns| (rows, columns)))
        {
            best = best.max(mean(
                &case
                    .matrices
                    .iter()
                    .map(|m| naive::morans_i(&naive::ordered(m, rows, columns)))
                    .collect::<Vec<_>>(),
            ));
        }
        let method = Method { split_axes: true, ..Method::new(Algorithm::Tsp) };
        let ordering = Engine::new(&case.collection).order(&method, &Progress::new()).unwrap();
        assert_eq!(ordering.has_split_axes(), case.collection.is_directed());
        assert_close(
            ordering.score(&case.collection, &Progress::new()).unwrap().morans_i.mean,
            best,
            1e-6,
            seed,
        );
        assert!(ordering.bound().unwrap().mean_morans_i >= best - 1e-12, "seed {seed}");
    }
}

/// Large enough for sparse candidate lists in the bound, and for `maximin` without its full table.
#[test]
fn large_searches_improve_on_leaf_order_and_stay_within_the_bound() {
    let collection = noisy_rings(800, 28);
    let (engine, progress) = (Engine::new(&collection), Progress::new());
    let score = |algorithm| {
        let ordering =
            engine.order(&Method { effort: 0.02, ..Method::new(algorithm) }, &progress).unwrap();
        ordering.score(&collection, &progress).unwrap().morans_i
    };
    let (start, tsp, bound) = (
        score(Algorithm::LeafOrder),
        score(Algorithm::Tsp),
        engine.bound(false, &progress).unwrap(),
    );
    assert!(
        start.mean < tsp.mean
            && tsp.mean <= bound.mean_morans_i
            && bound.mean_morans_i < 1.05 * tsp.mean
    );
    assert!(score(Algorithm::Maximin).min > start.min);
}

#[test]
fn a_stopped_search_returns_its_best_so_far() {
    let collection = noisy_rings(300, 3);
    for algorithm in [Algorithm::Tsp, Algorithm::Maximin] {
        let (progress, seen) = (Progress::new(), Mutex::new(Vec::new()));
        let watch = |ordering: Ordering| {
            let mut seen = seen.lock().unwrap();
            seen.push(ordering.rows().clone());
            progress.finish_early_flag().store(seen.len() >= 2, Relaxed);
        };
        let method = Method { effort: 100.0, ..Method::new(algorithm) };
        let stopped = Engine::new(&collection).order_watched(&method, &progress, watch).unwrap();
        assert!(stopped.is_cut_short(), "{algorithm}");
        assert_eq!(Some(stopped.rows()), seen.lock().unwrap().last(), "{algorithm}");

        let late = Engine::new(&collection)
            .order(&Method { time_limit: Some(Duration::ZERO), ..method }, &Progress::new())
            .unwrap();
        assert!(
            late.is_cut_short() && late.rows().indices() == order(&collection, &Method::default()),
            "{algorithm}"
        );
    }
}
