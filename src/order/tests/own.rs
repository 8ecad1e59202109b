use super::*;
use crate::Permutation;
use crate::naive::{assert_close, mean};

/// By the definition: the runs, less the longest subsequence of them that is in shared order.
pub(super) fn moves(order: &[usize], shared: &[usize]) -> usize {
    let rank = |vertex: usize| shared.iter().position(|&other| other == vertex).unwrap();
    let runs: Vec<usize> =
        order.chunk_by(|&u, &v| rank(u) + 1 == rank(v)).map(|run| rank(run[0])).collect();
    let mut longest = vec![1; runs.len()];
    for last in 0..runs.len() {
        for before in (0..last).filter(|&before| runs[before] < runs[last]) {
            longest[last] = longest[last].max(longest[before] + 1);
        }
    }
    runs.len() - longest.iter().max().unwrap()
}

pub(super) fn with_own(case: &Case, method: &Method, stages: Stages) -> Ordering {
    let engine = Engine::new(&case.collection);
    let progress = Progress::new();
    engine.with_stages(&engine.order(method, &progress).unwrap(), &stages, &progress).unwrap()
}

#[test]
fn the_runs_that_moved_are_as_many_as_the_definition_says_and_the_rest_is_in_order() {
    let order = |indices: &[usize]| Permutation::new(indices.to_vec()).unwrap();
    assert_eq!(
        order(&[0, 3, 4, 5, 1, 2, 6]).moves_from(&order(&[0, 1, 2, 3, 4, 5, 6])).pop(),
        Some(4..6)
    );
    for seed in 0..300 {
        let mut case = Case::new(seed, 1..=20);
        let shared = order(&case.shuffled());
        let mut own = shared.indices().to_vec();
        for _ in 0..case.random.usize(..6) {
            let first = case.random.usize(..own.len());
            let segment = &mut own[first..case.random.usize(first + 1..=shared.indices().len())];
            segment.rotate_left(case.random.usize(..segment.len()));
        }
        let moved = order(&own).moves_from(&shared);
        assert_eq!(moved.len(), moves(&own, shared.indices()), "seed {seed}");
        let stayed = (0..own.len()).filter(|at| !moved.iter().any(|run| run.contains(at)));
        assert!(stayed.map(|at| shared.ranks()[own[at]]).is_sorted(), "seed {seed}");
    }
}

#[test]
fn own_orders_are_the_best_within_their_moves() {
    for seed in 0..150 {
        assert_best_within_moves(Case::new(seed, if seed < 147 { 2..=7 } else { 8..=8 }), seed);
    }
}

#[test]
fn own_orders_are_the_best_within_their_moves_with_missing_cells_and_two_modes() {
    for seed in 0..180 {
        assert_best_within_moves(Case::irregular(seed, 2..=7), seed);
    }
}

fn assert_best_within_moves(case: Case, seed: u64) {
    let case = case.with_groups();
    let most = seed as usize / 6 % 5;
    let keep_groups = seed.is_multiple_of(7);
    let is_piled = seed.is_multiple_of(5);
    let stages = Stages {
        moves: Some(most),
        piles: is_piled.then_some(Count::Exactly(1)),
        ..Stages::default()
    };
    let ordering = with_own(&case, &Method { keep_groups, ..Method::default() }, stages);
    let shared = ordering.rows().indices();
    let of_unit =
        |scores: &[f64], graph: usize| if is_piled { mean(scores) } else { scores[graph] };
    let mut best = vec![f64::MIN; case.matrices.len()];
    case.for_each_order(|order, scores| {
        if moves(order, shared) <= most && (!keep_groups || case.keeps_groups(order)) {
            for (graph, best) in best.iter_mut().enumerate() {
                *best = best.max(of_unit(scores, graph));
            }
        }
    });
    for (graph, best) in best.into_iter().enumerate() {
        let own = ordering.own_order(graph).unwrap().indices();
        assert!(
            moves(own, shared) <= most && (!keep_groups || case.keeps_groups(own)),
            "seed {seed}"
        );
        assert!(case.has_rows_first(own), "seed {seed}");
        assert_close(of_unit(&case.morans_i(own), graph), best, 1e-6, seed);
    }
}

/// Beyond the sizes at which every order is tried.
#[test]
fn one_move_is_the_best_swap_of_two_segments() {
    for seed in 0..18 {
        let case = Case::new(seed, 11..=16);
        let ordering =
            with_own(&case, &Method::default(), Stages { moves: Some(1), ..Stages::default() });
        let n = case.size();
        let mut best = case.morans_i(ordering.rows().indices());
        for a in 0..n {
            for b in a + 1..n {
                for c in b + 1..=n {
                    let mut order = ordering.rows().indices().to_vec();
                    order[a..c].rotate_left(b - a);
                    for (best, score) in best.iter_mut().zip(case.morans_i(&order)) {
                        *best = best.max(score);
                    }
                }
            }
        }
        for (graph, best) in best.into_iter().enumerate() {
            assert_close(
                case.morans_i(ordering.own_order(graph).unwrap().indices())[graph],
                best,
                1e-6,
                seed,
            );
        }
    }
}

#[test]
fn larger_own_orders_keep_to_their_moves_and_groups_on_any_number_of_threads() {
    for seed in 0..12 {
        let case = Case::new(seed, 30..=70).with_groups();
        let most = [2, 9, 1000][seed as usize / 4];
        let method = Method { keep_groups: seed % 2 == 0, ..Method::default() };
        let stages = Stages { moves: Some(most), ..Stages::default() };
        let ordering = on_threads(1, || with_own(&case, &method, stages));
        let on_three = on_threads(3, || with_own(&case, &method, stages));
        assert!(ordering == on_three, "seed {seed}");
        let quality = ordering.score(&case.collection, &Progress::new()).unwrap();
        for (graph, score) in quality.own.unwrap().morans_i.per_graph.into_iter().enumerate() {
            let own = ordering.own_order(graph).unwrap().indices();
            assert!(moves(own, ordering.rows().indices()) <= most, "seed {seed}");
            assert!(!method.keep_groups || case.keeps_groups(own), "seed {seed}");
            assert!(score >= quality.morans_i.per_graph[graph], "seed {seed}");
            assert_close(score, case.morans_i(own)[graph], 1e-9, seed);
        }
    }
}
