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
fn without_table(collection: &Collection, method: &Method) -> (Ordering, Bound) {
    let cache = Cache::default();
    let progress = Progress::new();
    let problem = Problem::of_method(collection, &cache, method, Side::Both);
    let layers = Layers::new(problem.graphs(), collection.is_directed(), &progress).unwrap();
    let rows = SparseRows::new(&layers, Side::Both, Distance::Moran, &progress).unwrap();
    problem.set_plain_distances(Distances::Sparse(Arc::new(rows)));
    let control = Control::of_method(method, &progress);
    let ordering = solve::order(collection, &cache, method, &control, &|_| ()).unwrap();
    (ordering, bound::on_mean(collection, &cache, method, &control).unwrap())
}

#[test]
fn the_order_is_nearly_as_good_and_the_bound_holds() {
    for seed in 0..40 {
        let case = Case::new(seed, 3..=50).with_groups();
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
    for seed in 0..8 {
        let collection = Case::new(seed, 20..=40).collection;
        let mean = |algorithm| {
            let method = Method { effort: 0.02, ..Method::new(algorithm) };
            mean_morans_i(&collection, &without_table(&collection, &method).0)
        };
        let least = mean(Algorithm::Tsp) - Method::default().slack;
        assert!(mean(Algorithm::Balanced) >= least - 1e-9, "seed {seed}");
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
