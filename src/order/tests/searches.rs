use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::*;
use crate::naive::{assert_close, least, mean};

fn noisy_rings(n: usize, count: usize) -> Collection {
    let mut random = fastrand::Rng::with_seed(1);
    let mut graph = || {
        Graph::undirected(n, (0..4 * n).map(|at| (at / 4, (at / 4 + random.usize(1..25)) % n, 1.0)))
            .unwrap()
    };
    naive::of_graphs((0..count).map(|_| graph()).collect())
}

#[test]
fn the_searches_find_what_brute_force_finds_and_the_bound_is_no_lower() {
    for seed in 0..400 {
        let case = Case::new(seed, if seed % 100 < 98 { 3..=7 } else { 8..=9 });
        assert_searches_are_exact(case, [0.005, 0.05, 0.3][seed as usize / 6 % 3], seed);
    }
}

#[test]
fn the_searches_find_what_brute_force_finds_with_missing_cells_and_two_modes() {
    for seed in 0..324 {
        let slack = [0.005, 0.05, 0.3][seed as usize / 18 % 3];
        assert_searches_are_exact(Case::irregular(seed, 2..=7), slack, seed);
    }
}

fn assert_searches_are_exact(case: Case, slack: f64, seed: u64) {
    let keep_groups = seed % 5 < 2;
    let case = case.with_groups();
    let mut allowed = Vec::new();
    let mut best_of_any = f64::MIN;
    case.for_each_order(|order, scores| {
        best_of_any = best_of_any.max(mean(scores));
        if !keep_groups || case.keeps_groups(order) {
            allowed.push((mean(scores), least(scores), case.linear_arrangement(order)));
        }
    });
    let best_mean = allowed.iter().map(|scores| scores.0).fold(f64::MIN, f64::max);
    let best_least = allowed.iter().map(|scores| scores.1).fold(f64::MIN, f64::max);
    let lowest_within = |slack: f64| {
        let within = allowed.iter().filter(|scores| scores.0 >= best_mean - slack);
        within.map(|scores| scores.2).fold(f64::MAX, f64::min)
    };

    let engine = Engine::new(&case.collection);
    let run = |algorithm| {
        let method = Method { keep_groups, slack, effort: 0.02, ..Method::new(algorithm) };
        let ordering = engine.order(&method, &Progress::new()).unwrap();
        (ordering.rows().indices().to_vec(), ordering.bound())
    };
    let (tsp, bound) = run(Algorithm::Tsp);
    assert_close(mean(&case.morans_i(&tsp)), best_mean, 1e-6, seed);
    assert!(bound.unwrap().mean_morans_i >= best_of_any - 1e-12, "seed {seed}");
    let narrower = bound.unwrap().keeping_groups;
    assert_eq!(narrower.map(|bound| bound >= best_mean - 1e-12), keep_groups.then_some(true));
    assert_close(least(&case.morans_i(&run(Algorithm::Maximin).0)), best_least, 1e-6, seed);

    let balanced = run(Algorithm::Balanced).0;
    let found = case.linear_arrangement(&balanced);
    assert!(mean(&case.morans_i(&balanced)) >= mean(&case.morans_i(&tsp)) - slack, "seed {seed}");
    // An order that lies on the limit itself may fall on either side.
    assert!(found <= lowest_within(slack - 1e-6) * (1.0 + 1e-6), "seed {seed}");
}

#[test]
fn balanced_keeps_to_its_slack_and_brings_edges_nearer() {
    let collection = noisy_rings(300, 3);
    let engine = Engine::new(&collection);
    let progress = Progress::new();
    let score = |algorithm, slack| {
        let method = Method { effort: 0.05, slack, ..Method::new(algorithm) };
        let quality =
            engine.order(&method, &progress).unwrap().score(&collection, &progress).unwrap();
        (quality.morans_i.mean, quality.linear_arrangement.mean)
    };
    let tsp = score(Algorithm::Tsp, 0.0);
    let mut narrower = tsp;
    for slack in [0.0, 0.005, 0.05] {
        let balanced = score(Algorithm::Balanced, slack);
        assert!(balanced.0 >= tsp.0 - slack - 1e-7 && balanced.1 <= narrower.1, "{slack}");
        assert!(slack == 0.0 || balanced.1 < 0.95 * narrower.1, "{slack}");
        narrower = balanced;
    }
}

#[test]
fn split_axes_are_each_optimal_and_stay_within_their_bound() {
    for seed in (1..24).step_by(2) {
        let case = Case::new(seed, 3..=5);
        let mut orders = Vec::new();
        let mut best = f64::MIN;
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
    let engine = Engine::new(&collection);
    let progress = Progress::new();
    let score = |algorithm| {
        let ordering =
            engine.order(&Method { effort: 0.02, ..Method::new(algorithm) }, &progress).unwrap();
        ordering.score(&collection, &progress).unwrap().morans_i
    };
    let start = score(Algorithm::LeafOrder);
    let tsp = score(Algorithm::Tsp);
    let bound = engine.bound(false, &progress).unwrap();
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
    for algorithm in [Algorithm::Tsp, Algorithm::Maximin, Algorithm::Balanced, Algorithm::Smooth] {
        let progress = Progress::new();
        let seen = Mutex::new(Vec::new());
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
