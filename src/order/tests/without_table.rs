//! Searches on distances that come from the sparse rows.

use std::sync::Arc;

use super::*;
use crate::distance::{Distances, Layers, Side, SparseRows};
use crate::order::cache::Cache;

fn mean_morans_i(collection: &Collection, ordering: &Ordering) -> f64 {
    let axes = crate::quality::Axes::both(ordering.rows());
    let scores = collection.graphs().iter().map(|graph| crate::quality::morans_i(graph, axes));
    scores.sum::<f64>() / collection.graphs().len() as f64
}

/// As if the collection were large.
fn cache_of_rows(collection: &Collection, method: &Method) -> Cache {
    let cache = Cache::default();
    let progress = Progress::new();
    for &side in Side::all_of(collection) {
        let problem = Problem::of_method(collection, &cache, method, side);
        let layers = Layers::new(problem.graphs(), collection.is_directed(), &progress).unwrap();
        let rows = SparseRows::new(&layers, side, Distance::Moran, &progress).unwrap();
        problem.set_plain_distances(Distances::Sparse(Arc::new(rows)));
    }
    cache
}

fn without_table(collection: &Collection, method: &Method) -> (Ordering, Bound) {
    let cache = cache_of_rows(collection, method);
    let progress = Progress::new();
    let control = Control::of_method(method, &progress);
    let ordering = solve::order(collection, &cache, method, &control, &|_| ()).unwrap();
    (ordering, bound::on_mean(collection, &cache, method, &control).unwrap())
}

#[test]
fn the_order_is_nearly_as_good_and_the_bound_holds() {
    for seed in 0..60 {
        let case = Case::new(seed, 3..=50);
        let case = if seed < 40 { case } else { case.two_mode() }.with_groups();
        let keep_groups = seed % 3 == 0;
        let method = Method { effort: 0.3, keep_groups, ..Method::new(Algorithm::Tsp) };
        let with_table = Engine::new(&case.collection).order(&method, &Progress::new()).unwrap();
        let best = mean_morans_i(&case.collection, &with_table);
        let (ordering, bound) = without_table(&case.collection, &method);
        let found = mean_morans_i(&case.collection, &ordering);
        let limit = bound.keeping_groups.unwrap_or(bound.mean_morans_i);
        assert!(best.max(found) <= limit, "seed {seed}: {best} and {found} above {limit}");
        assert!(found > best - 0.02, "seed {seed}: {found} is far below {best}");
        assert!(!keep_groups || case.keeps_groups(ordering.rows().indices()), "seed {seed}");
    }
}

#[test]
fn balanced_keeps_to_its_slack() {
    for seed in 0..12 {
        let case = Case::new(seed, 20..=40);
        let collection = if seed < 8 { case } else { case.two_mode() }.collection;
        let mean = |algorithm| {
            let method = Method { effort: 0.02, ..Method::new(algorithm) };
            mean_morans_i(&collection, &without_table(&collection, &method).0)
        };
        let least = mean(Algorithm::Tsp) - Method::default().slack;
        assert!(mean(Algorithm::Balanced) >= least - 1e-9, "seed {seed}");
    }
}

#[test]
fn smooth_is_nearly_as_good_and_keeps_groups() {
    for seed in 0..18 {
        let case = Case::new(seed, 15..=30);
        let case = if seed < 12 { case } else { case.two_mode() }.with_groups();
        let keep_groups = seed % 4 == 0;
        let method =
            Method { effort: 0.05, keep_groups, reach: 4, ..Method::new(Algorithm::Smooth) };
        let (ordering, _) = without_table(&case.collection, &method);
        let found = case.smoothness(ordering.rows().indices(), 4);
        let best = case.smoothness(&order(&case.collection, &method), 4);
        assert!(found > best - 0.01, "seed {seed}: {found} is far below {best}");
        assert!(!keep_groups || case.keeps_groups(ordering.rows().indices()), "seed {seed}");
    }
}

/// The blocks of `order`, with at most `most_runs` to choose from.
fn blocks_from_rows(
    collection: &Collection,
    order: &[usize],
    count: Count,
    most_runs: usize,
) -> Vec<usize> {
    let cache = cache_of_rows(collection, &Method::default());
    let problem = Problem::moran(collection, &cache, Side::Both, false);
    let progress = Progress::new();
    let distances = problem.plain_distances(&progress).unwrap();
    crate::order::blocks::sizes(&problem, &distances, order, count, most_runs, &progress).unwrap()
}

fn scatter_in_blocks(mut points: &[Vec<f64>], sizes: &[usize]) -> f64 {
    let mut scatter = 0.0;
    for &size in sizes {
        scatter += naive::scatter(points.split_off(..size).unwrap());
    }
    assert!(points.is_empty());
    scatter
}

#[test]
fn blocks_of_single_vertices_are_the_best_of_all_cuts() {
    for seed in 0..60 {
        let mut case = Case::new(seed, 2..=9);
        let order = case.shuffled();
        let points = blocks::signatures(&case, &order);
        for count in 1..=case.size() {
            let sizes = blocks_from_rows(&case.collection, &order, Count::Exactly(count), 9);
            let least = naive::least_scatter(&points, count);
            naive::assert_close(scatter_in_blocks(&points, &sizes), least, 1e-9, seed);
        }
    }
}

#[test]
fn blocks_of_runs_explain_nearly_as_much_and_find_planted_groups() {
    for seed in 0..6 {
        let chance = |_, u: usize, v: usize| if u % 8 == v % 8 { 0.5 } else { 0.02 };
        let matrices = naive::drawn_graphs(seed, 240, 2, chance);
        let collection = naive::collection(&matrices);
        let order = order(&collection, &Method::default());
        let case = Case { matrices, collection, random: fastrand::Rng::with_seed(seed) };
        let points = blocks::signatures(&case, &order);
        let explained = |count, most_runs| {
            let sizes =
                blocks_from_rows(&case.collection, &order, Count::Exactly(count), most_runs);
            assert_eq!(sizes.len(), count);
            naive::scatter(&points) - scatter_in_blocks(&points, &sizes)
        };
        // The last two are more than half the runs.
        for count in [3, 8, 20, 40, 100] {
            assert!(explained(count, 60) > 0.95 * explained(count, 240), "seed {seed}: {count}");
        }
        assert_eq!(blocks_from_rows(&case.collection, &order, Count::Auto, 60).len(), 8);
    }
}

/// Groups of 25 in a scattered order, with a fifth of the edges between any two vertices.
fn communities(n: usize) -> Collection {
    let mut random = fastrand::Rng::with_seed(1);
    let mut edges = Vec::new();
    for u in (0..5 * n).map(|at| at / 5) {
        let v =
            if random.f64() < 0.8 { u - u % 25 + random.usize(..25) } else { random.usize(..n) };
        edges.push((u * 7919 % n, v * 7919 % n, 1.0));
    }
    naive::of_graphs(vec![Graph::undirected(n, edges).unwrap()])
}

#[test]
fn balanced_shows_the_communities_at_once_and_never_the_scattered_order_of_tsp() {
    let collection = communities(2500);
    let engine = Engine::new(&collection);
    let progress = Progress::new();
    let spread = |ordering: &Ordering| {
        ordering.score(&collection, &progress).unwrap().linear_arrangement.mean
    };
    let method = |algorithm| Method { effort: 0.02, ..Method::new(algorithm) };
    let of_tsp = spread(&engine.order(&method(Algorithm::Tsp), &progress).unwrap());
    let seen = std::sync::Mutex::new(Vec::new());
    let watch = |ordering: Ordering| seen.lock().unwrap().push(spread(&ordering));
    let watched = engine.order_watched(&method(Algorithm::Balanced), &progress, watch).unwrap();
    let seen = seen.into_inner().unwrap();
    assert!(
        seen.len() >= 2 && seen.iter().all(|&spread| spread < 0.9 * of_tsp),
        "{seen:?}, {of_tsp}"
    );
    assert_eq!(watched, engine.order(&method(Algorithm::Balanced), &progress).unwrap());
}

#[test]
fn every_search_and_the_blocks_are_the_same_on_any_threads() {
    let collection = communities(10_500);
    let stages = Stages { blocks: Some(Count::Exactly(5)), ..Stages::default() };
    for algorithm in [Algorithm::Balanced, Algorithm::Smooth] {
        let file = || {
            let engine = Engine::new(&collection);
            let progress = Progress::new();
            let method = Method { effort: 0.02, ..Method::new(algorithm) };
            let ordering = engine.order(&method, &progress).unwrap();
            let ordering = engine.with_stages(&ordering, &stages, &progress).unwrap();
            ordering.to_json(&collection, &ordering.score(&collection, &progress).unwrap()).unwrap()
        };
        assert!(on_threads(1, file) == on_threads(3, file), "{algorithm}");
    }
}

/// Cliques of four in a scattered order, and a hub with a link to every other vertex.
#[test]
fn a_large_network_needs_no_table_and_is_ordered_alike_on_any_threads() {
    let n = 30_000;
    let member = |at: usize| at * 7919 % n;
    let cliques = (0..n).flat_map(|u| (u - u % 4..u).map(move |v| (member(u), member(v), 1.0)));
    let hub = (0..n).step_by(2).map(|leaf| (n, leaf, 1.0));
    let graphs =
        vec![Graph::undirected(n + 1, cliques).unwrap(), Graph::undirected(n + 1, hub).unwrap()];
    let collection = naive::of_graphs(graphs);
    let method = Method { effort: 0.01, ..Method::new(Algorithm::Tsp) };
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let engine = Engine::new(&collection);
        assert!(engine.bytes_needed(&method) < 200 << 20);
        pool.install(|| engine.order(&method, &Progress::new())).unwrap()
    };
    let ordering = run(1);
    assert!(ordering.rows() == run(3).rows());
    // The cliques alone can reach 0.5, and the hub alone too.
    let found = mean_morans_i(&collection, &ordering);
    assert!(0.35 < found && found <= ordering.bound.unwrap().mean_morans_i, "{found}");
}

/// Each row has two of 300 columns, and every hundredth a missing cell too.
#[test]
fn a_large_sparse_table_with_holes_needs_no_table_unless_it_lacks_a_row() {
    let (rows, columns) = (12_000, 300);
    let edges =
        (0..rows).flat_map(|u| [0, 1].map(|step| (u, rows + (7 * u + step) % columns, 1.0)));
    let holes = (0..rows).step_by(100).map(|u| (u, rows + (7 * u + 2) % columns));
    let graph = Graph::directed(rows + columns, edges).unwrap().with_missing(holes).unwrap();
    let square = naive::of_graphs(vec![graph.clone()]);
    let collection = square.two_mode(rows).unwrap();
    let method = Method { effort: 0.01, ..Method::new(Algorithm::Tsp) };
    let table = 4 * (rows as u64).pow(2);
    assert!(Engine::new(&square).bytes_needed(&method) < table / 10);
    let engine = Engine::new(&collection);
    assert!(engine.bytes_needed(&method) < table / 10);

    let progress = Progress::new();
    let ordering = engine.order(&method, &progress).unwrap();
    let found = mean_morans_i(&collection, &ordering);
    // Equal rows side by side give almost a half, and the two columns of each a quarter.
    assert!(0.7 < found && found <= ordering.bound.unwrap().mean_morans_i, "{found}");
    let unordered = engine.order(&Method::new(Algorithm::Input), &progress).unwrap();
    let stages = Stages { moves: Some(2), ..Stages::default() };
    let staged = engine.with_stages(&unordered, &stages, &progress).unwrap();
    assert_eq!(staged.own_order(0).unwrap().moves_from(unordered.rows()).len(), 2);

    let lacking = graph.with_missing((rows..rows + columns).map(|v| (5, v))).unwrap();
    let lacking = naive::of_graphs(vec![lacking]).two_mode(rows).unwrap();
    assert!(Engine::new(&lacking).bytes_needed(&method) > table);
}
