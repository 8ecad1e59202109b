use super::*;
use crate::distance::{Distance, Layers, Side};
use crate::naive::{self, Case};
use crate::order::cache::Cache;
use crate::progress::Progress;
use lin_kernighan::Chain;

/// Calls `check` with the costs of `case` and the lower bound on its paths.
fn with_costs(case: &Case, keep_groups: bool, has_table: bool, check: impl FnOnce(&Costs, f64)) {
    let cache = Cache::default();
    let progress = Progress::new();
    let control = Control::new(&progress);
    let problem = Problem::moran(&case.collection, &cache, Side::Both, keep_groups);
    if !has_table {
        let layers = Layers::new(problem.graphs(), case.collection.is_directed(), &progress);
        let rows = SparseRows::new(&layers.unwrap(), Side::Both, Distance::Moran, &progress);
        problem.set_plain_distances(Distances::Sparse(rows.unwrap().into()));
    }
    let distances = problem.distances(&progress).unwrap();
    let ascent = problem.ascent(&control).unwrap();
    let candidates = problem.candidates(CANDIDATES, &control).unwrap();
    check(&Costs::new(&distances, &ascent.penalties, &candidates), ascent.lower_bound);
}

/// From a random order, so that neither the leaf order nor the exhaustive search does the work.
#[test]
fn the_search_alone_finds_the_shortest_path_that_dynamic_programming_finds() {
    let progress = Progress::new();
    let control = Control::new(&progress);
    let mut poor_starts = 0;
    for seed in 0..120 {
        let mut case = Case::new(seed, 5..=14).with_groups();
        let start = case.shuffled();
        let keep_groups = seed % 5 == 0;
        let has_table = seed % 7 != 0;
        let distances = naive::distances(&case.matrices, Distance::Moran);
        // A border is dearer than any whole path, so the shortest keeps the groups.
        let charged = naive::from_fn(case.size(), |u, v| {
            let is_border = keep_groups && case.collection.group(u) != case.collection.group(v);
            distances[u][v] + 100.0 * f64::from(is_border)
        });
        let shortest = naive::shortest_path_length(&charged);
        poor_starts += usize::from(naive::path_length(&charged, &start) > shortest + 1e-3);
        with_costs(&case, keep_groups, has_table, |costs, lower_bound| {
            let mut search = IteratedSearch::new(costs, &start, lower_bound, &control);
            let found = driver::run(&mut search, &control).unwrap();
            let excess = naive::path_length(&charged, &found) - shortest;
            assert!(excess.abs() < 1e-5, "seed {seed}: {excess} too long");
        });
    }
    assert!(poor_starts > 100, "{poor_starts}");
}

#[test]
fn a_move_shortens_the_tour_by_the_gain_that_it_claims() {
    let mut longest_move = 0;
    for seed in 0..60 {
        let mut case = Case::new(seed, 5..=30);
        let mut tour = Tour::through(&case.shuffled());
        with_costs(&case, false, seed % 4 != 0, |costs, _| {
            let mut chain = Chain::new(costs);
            for anchor in (0..tour.len()).cycle().take(3 * tour.len()) {
                let mut exchanges = Vec::new();
                let Some(gain) = chain.find(&tour, anchor, &mut exchanges) else {
                    assert!(exchanges.is_empty(), "seed {seed}");
                    continue;
                };
                let before = costs.length(&tour);
                longest_move = longest_move.max(exchanges.len());
                for exchange in exchanges {
                    tour.exchange(exchange);
                }
                assert!(gain > 0.0, "seed {seed}");
                naive::assert_close(before - costs.length(&tour), gain, 1e-9, seed);
            }
        });
    }
    // One step has at most three exchanges.
    assert!(longest_move > 3);
}
