//! What holds for every method; the modules have what holds for single algorithms and stages.

mod blocks;
mod classic;
mod group_order;
mod missing_and_two_modes;
mod other_collection;
mod own;
mod piles;
mod searches;
mod without_table;

use super::*;
use crate::naive::{self, Case};
use crate::{Collection, Distance, Error, Graph, Progress};

fn order(collection: &Collection, method: &Method) -> Vec<usize> {
    Engine::new(collection).order(method, &Progress::new()).unwrap().rows().indices().to_vec()
}

fn every_method() -> Vec<Method> {
    let mut methods = Vec::new();
    for &algorithm in Algorithm::all() {
        for &approach in Approach::all() {
            for &distance in Distance::all() {
                let method = Method { approach, distance, effort: 0.01, ..Method::new(algorithm) }
                    .canonical();
                if !methods.contains(&method) {
                    methods.push(method);
                }
            }
        }
    }
    methods
}

#[track_caller]
fn assert_is_permutation(collection: &Collection, method: &Method) {
    let mut order = order(collection, method);
    order.sort_unstable();
    assert!(order.into_iter().eq(0..collection.vertex_count()), "{method}");
}

#[test]
fn every_method_orders_tiny_empty_complete_and_extreme_graphs() {
    for n in [1, 2, 3, 4, 5, 12] {
        let cells: [&dyn Fn(usize, usize) -> f64; 6] = [
            &|_, _| 0.0,
            &|_, _| 1.0,
            &|u, v| f64::from(u != v),
            &|u, v| f64::from(u < v),
            &|u, v| 1e100 * f64::from((u + v) % 3 == 0),
            &|u, v| 1e-300 * (u * v) as f64,
        ];
        for cell in cells {
            let collection = naive::collection(&[naive::from_fn(n, cell), naive::from_fn(n, cell)]);
            for method in every_method() {
                assert_is_permutation(&collection, &method);
            }
            assert!(
                Engine::new(&collection)
                    .bound(false, &Progress::new())
                    .unwrap()
                    .mean_morans_i
                    .is_finite()
            );
        }
    }
}

#[test]
fn every_algorithm_orders_3000_identical_rows() {
    let star = naive::of_graphs(vec![
        Graph::undirected(3001, (1..3001).map(|leaf| (0, leaf, 1.0))).unwrap(),
    ]);
    for &algorithm in Algorithm::all() {
        assert_is_permutation(&star, &Method { effort: 0.001, ..Method::new(algorithm) });
    }
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// The ordering file of each method under δ_I.
fn ordering_files(collection: &Collection) -> Vec<String> {
    let engine = Engine::new(collection);
    let mut files = Vec::new();
    for method in every_method().iter().filter(|method| method.distance == Distance::Moran) {
        let ordering = engine.order(method, &Progress::new()).unwrap();
        let quality = ordering.score(collection, &Progress::new()).unwrap();
        files.push(ordering.to_json(collection, &quality).unwrap());
    }
    files
}

#[test]
fn the_number_of_threads_changes_nothing() {
    for seed in [3, 4, 8] {
        let collection = Case::new(seed, 90..=130).collection;
        let on_one = on_threads(1, || ordering_files(&collection));
        let on_three = on_threads(3, || ordering_files(&collection));
        assert!(on_one == on_three, "seed {seed}");
    }
}

#[test]
fn chosen_graphs_give_the_order_of_a_collection_of_just_those() {
    let matrices: Vec<_> = (0..4)
        .map(|graph| naive::from_fn(20, |u, v| f64::from((u * v + graph * (u + v)) % 7 < 2)))
        .collect();
    let all = naive::collection(&matrices);
    let chosen = naive::collection(&matrices[1..3]);
    for method in every_method() {
        assert_eq!(
            order(&all, &Method { graphs: vec![2, 1], ..method.clone() }),
            order(&chosen, &method),
            "{method}"
        );
    }
    let beyond =
        Engine::new(&all).order(&Method { graphs: vec![4], ..Method::default() }, &Progress::new());
    assert_eq!(beyond.unwrap_err().to_string(), "there is no graph 5; the last is 4");
}

#[test]
fn every_method_can_keep_groups_whole() {
    for seed in 0..12 {
        let case = Case::new(seed, 2..=40).with_groups();
        for method in every_method() {
            let method = Method { keep_groups: true, split_axes: seed > 7, ..method };
            let is_whole = |ordering: &Ordering| {
                [ordering.rows(), ordering.columns()]
                    .iter()
                    .all(|order| case.keeps_groups(order.indices()))
            };
            let watch = |ordering| assert!(is_whole(&ordering), "seed {seed}: {method}");
            let ordering =
                Engine::new(&case.collection).order_watched(&method, &Progress::new(), watch);
            assert!(is_whole(&ordering.unwrap()), "seed {seed}: {method}");
        }
    }
    let method = Method { keep_groups: true, ..Method::default() };
    let refusal = Engine::new(&Case::new(0, 5..=5).collection).order(&method, &Progress::new());
    assert!(refusal.unwrap_err().to_string().contains("--groups FILE"));
}

#[test]
fn the_union_loses_two_cliques_and_their_biclique() {
    let graphs =
        [true, false].map(|within| naive::from_fn(8, |u, v| f64::from((u % 2 == v % 2) == within)));
    let changes = |approach| {
        let order = order(&naive::collection(&graphs), &Method { approach, ..Method::default() });
        order.windows(2).filter(|pair| pair[0] % 2 != pair[1] % 2).count()
    };
    assert_eq!(changes(Approach::Collection), 1);
    assert!(changes(Approach::Union) > 1);
}

#[test]
fn a_cancelled_method_says_so() {
    let case = Case::new(3, 40..=40);
    let progress = Progress::new();
    progress.cancel();
    for method in every_method().iter().filter(|method| method.algorithm != Algorithm::Input) {
        assert!(
            matches!(Engine::new(&case.collection).order(method, &progress), Err(Error::Cancelled)),
            "{method}"
        );
    }
}

#[test]
fn a_method_that_does_not_fit_is_refused_with_those_that_do() {
    let large = naive::of_graphs(vec![Graph::undirected(100_000, [(0, 1, 1.0)]).unwrap()]);
    let refusal = Engine::new(&large)
        .with_max_memory(Some(8 << 30))
        .order(&Method::default(), &Progress::new())
        .unwrap_err();
    assert!(matches!(refusal, Error::Memory { needed: 70_000_000_000.., .. }));
    assert!(
        refusal
            .to_string()
            .contains("fit: barycenter, tsp, rcm, spectral, input, balanced, smooth."),
        "{refusal}"
    );
}
