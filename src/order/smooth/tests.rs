use std::sync::Arc;

use super::*;
use crate::distance::{Distance, Distances, Layers, SparseRows};
use crate::naive::{Case, assert_close};
use crate::order::cache::Cache;
use crate::order::segment_moves::Move;
use crate::{Algorithm, Engine, Method, Progress};

/// By the formula at the top of the module.
fn smoothness_from(roughness: f64, graphs: usize, reach: usize) -> f64 {
    let weights: f64 = (1..=reach).map(|apart| 1.0 / apart as f64).sum();
    -2.0 * roughness / (graphs as f64 * weights)
}

#[test]
fn the_score_that_moves_add_up_is_the_smoothness_measured_afresh() {
    for seed in 0..240 {
        let mut case = Case::new(seed, 3..=45);
        let n = case.size();
        let reach = [2, 3, 5, 16, 50][seed as usize % 5];
        let cache = Cache::default();
        let progress = Progress::new();
        let collection = case.collection.clone();
        let problem = Problem::moran(&collection, &cache, Side::Both, false);
        let distances = if seed < 120 {
            problem.plain_distances(&progress).unwrap()
        } else {
            let layers = Layers::new(problem.graphs(), collection.is_directed(), &progress);
            let rows = SparseRows::new(&layers.unwrap(), Side::Both, Distance::Moran, &progress);
            Distances::Sparse(Arc::new(rows.unwrap()))
        };
        let start = case.shuffled();
        let objective = Objective::new(&distances, problem.groups(), reach, &start);
        let ScoredPath { mut path, mut roughness } = objective.scored(&start);
        let mut scorer = objective.scorer();
        for _ in 0..12 {
            let change = Move::any_within(0..n, &mut case.random);
            roughness += path.increase(change, &mut scorer);
            path.apply(change);
            let added_up = smoothness_from(roughness, case.matrices.len(), reach);
            assert_close(added_up, case.smoothness(&path.order(), reach), 1e-5, seed);
        }
    }
}

fn highest_smoothness(case: &Case, reach: usize, keep_groups: bool) -> f64 {
    let mut highest = f64::MIN;
    case.for_each_order(|order, _| {
        if !keep_groups || case.keeps_groups(order) {
            highest = highest.max(case.smoothness(order, reach));
        }
    });
    highest
}

#[test]
fn few_vertices_get_the_order_that_brute_force_finds() {
    for seed in 0..144 {
        let case = if seed < 54 { Case::new(seed, 3..=6) } else { Case::irregular(seed, 2..=6) };
        let case = case.with_groups();
        let keep_groups = seed % 5 < 2;
        let reach = [1, 2, 3, 16][seed as usize / 5 % 4];
        let method = Method { keep_groups, reach, effort: 0.02, ..Method::new(Algorithm::Smooth) };
        let ordering = Engine::new(&case.collection).order(&method, &Progress::new()).unwrap();
        let found = case.smoothness(ordering.rows().indices(), reach);
        assert_close(found, highest_smoothness(&case, reach, keep_groups), 1e-6, seed);
        let quality = ordering.score(&case.collection, &Progress::new()).unwrap();
        assert_close(quality.smoothness.unwrap(), found, 1e-9, seed);
    }
}

#[test]
fn annealing_alone_finds_it_too() {
    for seed in 0..24 {
        let case = Case::new(seed, 6..=7);
        let reach = [2, 4][seed as usize / 6 % 2];
        let method = Method { effort: 0.2, ..Method::new(Algorithm::Smooth) };
        let cache = Cache::default();
        let progress = Progress::new();
        let problem = Problem::of_method(&case.collection, &cache, &method, Side::Both);
        let control = Control::of_method(&method, &progress);
        let distances = problem.plain_distances(&progress).unwrap();
        let shortest = tsp::run(&problem, &control).unwrap();
        let objective = Objective::new(&distances, problem.groups(), reach, &shortest);
        let candidates = problem.candidates(CANDIDATES, &control).unwrap();
        let start = objective.scored(&(0..case.size()).collect::<Vec<_>>());
        let found =
            driver::run(&mut Annealing::new(&objective, &candidates, start, &control), &control);
        let found = case.smoothness(&found.unwrap(), reach);
        assert_close(found, highest_smoothness(&case, reach, false), 1e-6, seed);
    }
}
