use super::*;
use crate::naive::{Matrix, assert_close};

fn piled(matrices: &[Matrix], count: Count, pile_by: PileBy) -> Ordering {
    let engine = Engine::new(&naive::collection(matrices));
    let progress = Progress::new();
    let shared = engine.order(&Method::default(), &progress).unwrap();
    engine
        .with_stages(
            &shared,
            &Stages { piles: Some(count), pile_by, ..Stages::default() },
            &progress,
        )
        .unwrap()
}

/// Real weights, so that no two merges tie. Some cells are in most graphs and some in few.
fn graphs(seed: u64, count: usize) -> Vec<Matrix> {
    let mut random = fastrand::Rng::with_seed(seed);
    let n = random.usize(4..=if count > 20 { 8 } else { 40 });
    let mut graph = |_| {
        let mut cell = |at: usize| {
            let is_edge = at == 1 || random.f64() < if at.is_multiple_of(3) { 0.03 } else { 0.9 };
            if is_edge { random.f64() - 0.2 } else { 0.0 }
        };
        let cells: Vec<f64> = (0..n * n).map(&mut cell).collect();
        naive::from_fn(n, |u, v| {
            if seed.is_multiple_of(2) { cells[u.min(v) * n + u.max(v)] } else { cells[u * n + v] }
        })
    };
    (0..count).map(&mut graph).collect()
}

fn scatter(matrices: &[Matrix], pile: &[usize]) -> f64 {
    naive::scatter(
        &pile.iter().map(|&graph| naive::signature(&matrices[graph]).concat()).collect::<Vec<_>>(),
    )
}

#[test]
fn piles_by_similarity_are_those_of_a_naive_ward_linkage() {
    for (seed, count) in (0..16).zip([1, 2, 5, 9, 9, 30].into_iter().cycle()) {
        let matrices = graphs(seed, count);
        let mut piles: Vec<Vec<usize>> = (0..count).map(|graph| vec![graph]).collect();
        loop {
            let found = piled(&matrices, Count::Exactly(piles.len()), PileBy::Similarity);
            assert_eq!(found.piles(), piles, "seed {seed}");
            let own: Vec<f64> = piles.iter().map(|pile| scatter(&matrices, pile)).collect();
            let pairs = (0..piles.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
            let cost = |(a, b): (usize, usize)| {
                (scatter(&matrices, &[&piles[a][..], &piles[b]].concat()) - own[a] - own[b], a, b)
            };
            let Some((_, a, b)) = pairs.map(cost).min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            let members = piles.remove(b);
            piles[a].extend(members);
            piles[a].sort_unstable();
        }
    }
}

#[test]
fn piles_by_time_are_the_best_of_all_cuts_and_each_is_ordered_by_the_method() {
    for seed in 0..12 {
        let mut matrices = graphs(seed, 1 + seed as usize % 6);
        matrices.insert(1, naive::from_fn(matrices[0].len(), |_, _| 0.0));
        let points: Vec<_> =
            matrices.iter().map(|matrix| naive::signature(matrix).concat()).collect();
        for count in 1..=matrices.len() {
            let ordering = piled(&matrices, Count::Exactly(count), PileBy::Time);
            assert!(ordering.piles().concat().into_iter().eq(0..matrices.len()));
            let found = ordering.piles().iter().map(|pile| scatter(&matrices, pile)).sum();
            assert_close(found, naive::least_scatter(&points, count), 1e-9, seed);
            for pile in ordering.piles() {
                let alone = order(
                    &naive::collection(&matrices),
                    &Method { graphs: pile.clone(), ..Method::default() },
                );
                assert!(
                    pile.iter().all(|&graph| ordering.own_order(graph).unwrap().indices() == alone)
                );
            }
        }
    }
}

#[test]
fn auto_finds_planted_piles_and_one_among_graphs_that_are_alike() {
    for seed in 0..4 {
        for (states, each, n, within) in [
            (1, 12, 40, 0.6),
            (1, 60, 15, 0.6),
            (1, 3, 30, 0.5),
            (2, 3, 40, 0.5),
            (3, 5, 30, 0.7),
            (6, 8, 60, 0.5),
        ] {
            // Each state has groups of its own, and lasts for `each` graphs.
            let group = |graph: usize, u: usize| {
                fastrand::Rng::with_seed((1000 * (graph / each) + u) as u64).usize(..4)
            };
            let chance =
                |graph, u, v| if group(graph, u) == group(graph, v) { within } else { 0.04 };
            let matrices = naive::drawn_graphs(seed, n, states * each, chance);
            let planted: Vec<Vec<usize>> =
                (0..states).map(|state| (state * each..(state + 1) * each).collect()).collect();
            for &by in PileBy::all() {
                assert_eq!(
                    piled(&matrices, Count::Auto, by).piles(),
                    planted,
                    "seed {seed}, by {by}"
                );
            }
        }
    }
    let same = vec![naive::random_graphs(1, 12, 1, 0.3).remove(0); 7];
    assert_eq!(piled(&same, Count::Auto, PileBy::Similarity).piles().len(), 1);
    assert_eq!(piled(&same, Count::Exactly(3), PileBy::Similarity).piles().len(), 3);
}

#[test]
fn too_many_graphs_are_refused_with_the_memory_they_need() {
    let collection = naive::of_graphs(vec![Graph::undirected(3, [(0, 1, 1.0)]).unwrap(); 50_000]);
    let engine = Engine::new(&collection).with_max_memory(Some(8 << 30));
    let progress = Progress::new();
    let shared = engine.order(&Method::new(Algorithm::Input), &progress).unwrap();
    let refusal = engine.with_stages(
        &shared,
        &Stages { piles: Some(Count::Auto), ..Stages::default() },
        &progress,
    );
    assert!(refusal.unwrap_err().to_string().starts_with("piling 50000 graphs needs 37."));
}
