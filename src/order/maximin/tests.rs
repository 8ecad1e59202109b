use super::*;
use crate::distance::Side;
use crate::naive::{self, Case};
use crate::order::cache::Cache;
use crate::{Algorithm, Collection, Method, Progress};

/// What the annealing finds from the leaf order, and the best of all orders.
fn annealed_and_exact(collection: &Collection, keep_groups: bool) -> [Vec<usize>; 2] {
    let method = Method { effort: 0.2, keep_groups, ..Method::new(Algorithm::Maximin) };
    let cache = Cache::default();
    let progress = Progress::new();
    let problem = Problem::of_method(collection, &cache, &method, Side::Both);
    let control = Control::of_method(&method, &progress);
    let start = sides::order_each(&problem, &control, leaf_order::run).unwrap();
    let candidates = problem.candidates(CANDIDATES, &control).unwrap();
    let found = problem.with_layers(&progress, |layers| {
        let scores = LinkScores::new(&problem, layers, &progress)?;
        let mut search = Annealing::new(&scores, &candidates, problem.groups(), &start, &control);
        let annealed = driver::run(&mut search, &control)?;
        // The scores that the lanes have added up move by move are those of the path.
        let fresh = MinAndMean::of(&scores.of_path(&annealed));
        assert!(!fresh.beats(search.best) && !search.best.beats(fresh));
        Ok([annealed, exact::best_of_all(&problem, &control, &scores, &start)?])
    });
    found.unwrap()
}

/// Larger input has only the annealing, which must not freeze where it starts.
#[test]
fn annealing_alone_finds_the_optimum_of_small_collections() {
    for seed in 0..24 {
        let matrices = naive::random_graphs(seed, 8, 3, 0.4);
        let [annealed, exact] =
            annealed_and_exact(&naive::collection(&matrices), false).map(|path| {
                let ordered = matrices.iter().map(|matrix| naive::ordered(matrix, &path, &path));
                MinAndMean::of(&ordered.map(|matrix| naive::morans_i(&matrix)).collect::<Vec<_>>())
            });
        assert!(!exact.beats(annealed), "seed {seed}");
    }
}

#[test]
fn annealing_alone_finds_the_best_worst_graph_with_weights_and_groups() {
    for seed in 0..36 {
        let case = if seed < 18 { Case::new(seed, 6..=8) } else { Case::irregular(seed, 6..=8) };
        let case = case.with_groups();
        let keep_groups = seed % 4 == 0;
        let mut best = f64::MIN;
        case.for_each_order(|order, scores| {
            if !keep_groups || case.keeps_groups(order) {
                best = best.max(naive::least(scores));
            }
        });
        let [mut annealed, _] = annealed_and_exact(&case.collection, keep_groups);
        // A tour may begin with either side.
        if !case.has_rows_first(&annealed) {
            annealed.reverse();
        }
        assert!(case.has_rows_first(&annealed), "seed {seed}");
        assert!(!keep_groups || case.keeps_groups(&annealed), "seed {seed}");
        naive::assert_close(naive::least(&case.morans_i(&annealed)), best, 1e-6, seed);
    }
}

/// The worst of one graph is that graph, so dynamic programming reaches beyond enumeration.
#[test]
fn for_one_graph_annealing_finds_the_shortest_path() {
    for seed in 0..8 {
        let n = 11 + seed as usize % 4;
        let matrices = naive::random_graphs(seed, n, 1, 0.4);
        let method = Method { effort: 0.2, ..Method::new(Algorithm::Maximin) };
        let engine = crate::Engine::new(&naive::collection(&matrices));
        let ordering = engine.order(&method, &Progress::new()).unwrap();
        let distances = naive::distances(&matrices, crate::Distance::Moran);
        let found = naive::path_length(&distances, ordering.rows().indices());
        naive::assert_close(found, naive::shortest_path_length(&distances), 1e-7, seed);
    }
}
