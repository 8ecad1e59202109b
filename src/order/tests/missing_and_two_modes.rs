//! What holds with missing cells, with two modes, and with both. The searches and the own orders
//! meet brute force in their own files.

use super::own::{moves, with_own};
use super::*;
use crate::Permutation;
use crate::naive::{Matrix, assert_close, least, mean};
use crate::order::piles::GraphProducts;

fn identity(case: &Case) -> Vec<usize> {
    (0..case.size()).collect()
}

fn given(order: &[usize]) -> Ordering {
    Ordering::from(Permutation::new(order.to_vec()).unwrap())
}

fn staged(case: &Case, order: &[usize], stages: Stages) -> crate::Result<Ordering> {
    Engine::new(&case.collection).with_stages(&given(order), &stages, &Progress::new())
}

#[test]
fn every_method_puts_the_rows_first_and_can_keep_groups_whole_on_each_side() {
    for seed in 0..54 {
        let case = Case::irregular(seed, 2..=30).with_groups();
        let engine = Engine::new(&case.collection);
        let is_two_mode = case.collection.row_count().is_some();
        for method in every_method() {
            let method = Method { keep_groups: seed < 27, split_axes: is_two_mode, ..method };
            let check = |ordering: Ordering| {
                let order = ordering.rows().indices();
                assert!(!ordering.has_split_axes(), "seed {seed}: {method}");
                assert!(order.len() == case.size() && case.has_rows_first(order), "seed {seed}");
                assert!(!method.keep_groups || case.keeps_groups(order), "seed {seed}: {method}");
            };
            check(engine.order_watched(&method, &Progress::new(), check).unwrap());
        }
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    for seed in [2, 3, 8, 12, 17] {
        let collection = Case::irregular(seed, 90..=130).collection;
        let on_one = on_threads(1, || ordering_files(&collection));
        assert!(on_one == on_threads(3, || ordering_files(&collection)), "seed {seed}");
    }
}

/// A missing cell is its graph's mean, also in the union.
#[test]
fn no_reversal_on_either_side_improves_on_nn_2opt() {
    for seed in 0..144 {
        let case = Case::irregular(seed, 3..=15);
        let distance = Distance::all()[seed as usize / 18 % 4];
        let approach = Approach::all()[seed as usize / 72];
        let mut tables = case.tables(&identity(&case));
        if approach == Approach::Union && tables.len() > 1 {
            tables = vec![naive::sum(&tables.iter().map(naive::filled).collect::<Vec<_>>())];
        }
        let by_side = naive::distances_by_side(&tables, case.sides().len() == 2, distance);
        let method = Method { distance, approach, ..Method::new(Algorithm::Nn2Opt) };
        let found = order(&case.collection, &method);
        for (side, distances) in case.sides().into_iter().zip(by_side) {
            let path: Vec<usize> = found[side.clone()].iter().map(|u| u - side.start).collect();
            let length = naive::path_length(&distances, &path);
            for last in 0..path.len() {
                for first in 0..last {
                    let mut changed = path.clone();
                    changed[first..=last].reverse();
                    let other = naive::path_length(&distances, &changed);
                    assert!(other >= length - 1e-6 * length.abs().max(1.0), "seed {seed}");
                }
            }
        }
    }
}

/// Where nothing ties, the order is that of the graphs with the means written in.
#[test]
fn leaf_order_takes_a_missing_cell_for_the_mean() {
    for seed in 0..16 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut graphs = Vec::new();
        let mut filled = Vec::new();
        for lacking in 0..3 {
            let mut matrix = naive::from_fn(12, |_, _| 0.0);
            matrix.iter_mut().flatten().for_each(|cell| *cell = random.f64());
            matrix[lacking].fill(f64::NAN);
            matrix[7][random.usize(..12)] = f64::NAN;
            graphs.push(graph_of(&matrix));
            filled.push(naive::filled(&matrix));
        }
        let distance = Distance::all()[seed as usize % 4];
        let approach = Approach::all()[seed as usize / 8];
        let method = Method { distance, approach, ..Method::default() };
        let found = order(&naive::of_graphs(graphs), &method);
        let expected = order(&naive::collection(&filled), &method);
        assert!(found == expected || found.iter().rev().eq(&expected), "seed {seed}");
    }
}

fn graph_of(matrix: &Matrix) -> Graph {
    let missing = naive::cells(matrix).filter(|cell| cell.2.is_nan()).map(|(u, v, _)| (u, v));
    Graph::directed(matrix.len(), naive::edges(matrix)).unwrap().with_missing(missing).unwrap()
}

#[test]
fn no_adjacent_swap_within_a_side_improves_on_barycenter() {
    for seed in 0..108 {
        let case = Case::irregular(seed, 3..=11);
        let crossings =
            |order: &[usize]| case.tables(order).iter().map(naive::crossings).sum::<f64>();
        let found = order(&case.collection, &Method::new(Algorithm::Barycenter));
        for at in case.sides().into_iter().flat_map(|side| side.skip(1)) {
            let mut swapped = found.clone();
            swapped.swap(at - 1, at);
            assert!(crossings(&swapped) >= crossings(&found) * (1.0 - 1e-9), "seed {seed}");
        }
    }
}

#[test]
fn rcm_and_spectral_order_the_edges_and_each_side_keeps_its_sequence() {
    for seed in 0..72 {
        let case = Case::irregular(seed, 3..=25);
        let edges =
            case.matrices.iter().map(|m| Graph::directed(m.len(), naive::edges(m)).unwrap());
        let square = naive::of_graphs(edges.collect());
        for algorithm in [Algorithm::Rcm, Algorithm::Spectral, Algorithm::Input] {
            let mut expected = order(&square, &Method::new(algorithm));
            expected.sort_by_key(|vertex| !case.sides()[0].contains(vertex));
            assert_eq!(order(&case.collection, &Method::new(algorithm)), expected, "seed {seed}");
        }
    }
}

/// Tables of 60 × 45 whose rows and columns are shuffled, each with a noisy band of its own slope.
fn noisy_bands() -> Collection {
    let mut random = fastrand::Rng::with_seed(1);
    let mut graphs = Vec::new();
    for slope in [0.6, 0.75, 0.9] {
        let mut edges = Vec::new();
        for (i, j) in (0..60).flat_map(|i| (0..45).map(move |j| (i, j))) {
            if (slope * i as f64 - j as f64).abs() < 5.0 && random.f64() < 0.5 {
                edges.push((i * 7 % 60, 60 + j * 7 % 45, 1.0));
            }
        }
        graphs.push(Graph::directed(105, edges).unwrap());
    }
    naive::of_graphs(graphs).two_mode(60).unwrap()
}

#[test]
fn on_a_larger_table_each_algorithm_leads_in_its_own_measure() {
    let collection = noisy_bands();
    let engine = Engine::new(&collection);
    let progress = Progress::new();
    let score = |algorithm| {
        let method = Method { effort: 0.1, slack: 0.02, ..Method::new(algorithm) };
        engine.order(&method, &progress).unwrap().score(&collection, &progress).unwrap()
    };
    let tsp = score(Algorithm::Tsp);
    let bound = engine.bound(false, &progress).unwrap().mean_morans_i;
    assert!(score(Algorithm::LeafOrder).morans_i.mean < tsp.morans_i.mean);
    assert!(tsp.morans_i.mean <= bound && bound < tsp.morans_i.mean + 0.005);
    assert!(score(Algorithm::Maximin).morans_i.min > tsp.morans_i.min);
    let balanced = score(Algorithm::Balanced);
    assert!(balanced.morans_i.mean >= tsp.morans_i.mean - 0.02);
    assert!(balanced.linear_arrangement.mean < tsp.linear_arrangement.mean);
    assert!(
        balanced.linear_arrangement.mean < score(Algorithm::Input).linear_arrangement.mean / 2.0
    );
    assert!(
        score(Algorithm::Barycenter).crossings.mean < score(Algorithm::Input).crossings.mean / 2.0
    );
}

#[test]
fn larger_searches_keep_their_promises() {
    for seed in 0..36 {
        let case = Case::irregular(seed, 12..=40).with_groups();
        let run = |algorithm| {
            let method = Method { effort: 0.02, keep_groups: seed >= 18, ..Method::new(algorithm) };
            order(&case.collection, &method)
        };
        let [leaves, tsp, maximin, balanced] =
            [Algorithm::LeafOrder, Algorithm::Tsp, Algorithm::Maximin, Algorithm::Balanced]
                .map(run);
        let best = mean(&case.morans_i(&tsp));
        let bound = Engine::new(&case.collection).bound(false, &Progress::new()).unwrap();
        assert!(best <= bound.mean_morans_i + 1e-12, "seed {seed}");
        assert!(least(&case.morans_i(&maximin)) >= least(&case.morans_i(&leaves)) - 1e-12);
        assert!(mean(&case.morans_i(&balanced)) >= best - Method::default().slack, "seed {seed}");
        let most = case.linear_arrangement(&tsp) * (1.0 + 1e-6);
        assert!(case.linear_arrangement(&balanced) <= most, "seed {seed}");
    }
}

/// Three networks of eight regions. Region 4 is missing in four of six scans.
#[test]
fn a_region_that_is_missing_in_some_scans_stays_in_its_block() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut graphs = Vec::new();
    for scan in 0..6 {
        let noise: Vec<f64> = (0..24 * 24).map(|_| 0.1 * random.f64()).collect();
        graphs.push(graph_of(&naive::from_fn(24, |u, v| {
            let weight = if u % 3 == v % 3 { 0.8 } else { 0.5 };
            let is_missing = scan < 4 && (u == 4 || v == 4);
            if is_missing { f64::NAN } else { weight + noise[24 * u.min(v) + u.max(v)] }
        })));
    }
    let engine = Engine::new(&naive::of_graphs(graphs));
    let progress = Progress::new();
    for algorithm in [Algorithm::LeafOrder, Algorithm::Nn2Opt, Algorithm::Tsp, Algorithm::Balanced]
    {
        let ordering =
            engine.order(&Method { effort: 0.05, ..Method::new(algorithm) }, &progress).unwrap();
        let networks = ordering.rows().indices().chunk_by(|u, v| u % 3 == v % 3);
        assert_eq!(networks.count(), 3, "{algorithm}");
    }
}

#[test]
fn blocks_are_the_best_of_all_cuts_of_each_side() {
    for seed in 0..180 {
        let mut case = Case::irregular(seed, 2..=10);
        let order = case.shuffled();
        let signatures: Vec<_> = case.tables(&order).iter().map(naive::signature).collect();
        // By position.
        let mut points = vec![Vec::new(); case.size()];
        let [rows, columns] = case.collection.sides();
        for signature in &signatures {
            for (i, _, z) in naive::cells(signature) {
                points[rows.start + i].push(z);
            }
            for (j, _, z) in naive::cells(&naive::transposed(signature)) {
                points[columns.start + j].push(z);
            }
        }
        let longest = rows.len().max(columns.len());
        let with_blocks =
            |count| staged(&case, &order, Stages { blocks: Some(count), ..Stages::default() });
        for count in 1..=longest {
            let mut blocks = with_blocks(Count::Exactly(count)).unwrap().blocks();
            for side in case.sides() {
                let own: Vec<_> = blocks.drain(..count.min(side.len())).collect();
                assert_eq!(own[0].start..own[own.len() - 1].end, side, "seed {seed}");
                let least = naive::least_scatter(&points[side], own.len());
                let scatter = own.into_iter().map(|block| naive::scatter(&points[block])).sum();
                assert_close(scatter, least, 1e-6, seed);
            }
            assert!(blocks.is_empty(), "seed {seed}");
        }
        assert!(with_blocks(Count::Exactly(longest + 1)).is_err(), "seed {seed}");
        let automatic = with_blocks(Count::Auto).unwrap();
        assert!(case.has_rows_first(automatic.rows().indices()), "seed {seed}");
        for side in case.sides() {
            assert!(automatic.blocks().iter().any(|block| block.end == side.end), "seed {seed}");
        }
    }
}

#[test]
fn auto_decides_the_blocks_of_each_side() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut edges = Vec::new();
    // Three kinds of rows: those with the even columns, with the odd ones, and with all.
    for (u, v) in (0..45).flat_map(|u| (0..30).map(move |v| (u, v))) {
        let chance = if u % 3 == 2 || u % 3 == v % 2 { 0.95 } else { 0.05 };
        edges.extend((random.f64() < chance).then_some((u, 45 + v, 1.0)));
    }
    let collection = naive::of_graphs(vec![Graph::directed(75, edges).unwrap()]);
    let engine = Engine::new(&collection.two_mode(45).unwrap());
    let progress = Progress::new();
    let ordering = engine.order(&Method::default(), &progress).unwrap();
    let stages = Stages { blocks: Some(Count::Auto), ..Stages::default() };
    let blocks = engine.with_stages(&ordering, &stages, &progress).unwrap().blocks();
    assert_eq!(blocks, [0..15, 15..30, 30..45, 45..60, 60..75]);
}

#[test]
fn auto_finds_no_blocks_in_a_narrow_table_of_noise_and_finds_those_of_a_few_columns() {
    let block_counts = |rows: usize, columns: usize, chances: [f64; 2]| {
        let mut random = fastrand::Rng::with_seed(1);
        let mut edges = Vec::new();
        for (u, v) in (0..rows).flat_map(|u| (0..columns).map(move |v| (u, v))) {
            let chance = chances[usize::from(u % 3 == v % 3)];
            edges.extend((random.f64() < chance).then_some((u, rows + v, 1.0)));
        }
        let collection = naive::of_graphs(vec![Graph::directed(rows + columns, edges).unwrap()]);
        let engine = Engine::new(&collection.two_mode(rows).unwrap());
        let ordering = engine.order(&Method::default(), &Progress::new()).unwrap();
        let stages = Stages { blocks: Some(Count::Auto), ..Stages::default() };
        let blocks = engine.with_stages(&ordering, &stages, &Progress::new()).unwrap().blocks();
        let of_rows = blocks.iter().filter(|block| block.start < rows).count();
        [of_rows, blocks.len() - of_rows]
    };
    for (rows, columns) in [(30, 9), (300, 9), (600, 21), (12, 400)] {
        assert_eq!(block_counts(rows, columns, [0.3, 0.3]), [1, 1], "{rows} × {columns}");
        assert_eq!(block_counts(rows, columns, [0.05, 0.95]), [3, 3], "{rows} × {columns}");
    }
}

#[test]
fn piles_compare_the_signatures_of_the_tables() {
    for seed in 0..216 {
        let case = Case::irregular(seed, 2..=14);
        let order = identity(&case);
        let points: Vec<_> =
            case.tables(&order).iter().map(|table| naive::signature(table).concat()).collect();
        let products = GraphProducts::new(&case.collection, &Progress::new()).unwrap();
        for (graph, point) in points.iter().enumerate() {
            for (&found, other) in products.row(graph).iter().zip(&points) {
                assert_close(found, point.iter().zip(other).map(|(a, b)| a * b).sum(), 1e-9, seed);
            }
        }
        let piles = Some(Count::Exactly(points.len().min(2)));
        let piled = staged(&case, &order, Stages { piles, ..Stages::default() }).unwrap();
        for pile in piled.piles() {
            let alone = Method { graphs: pile.clone(), ..Method::default() };
            let own = piled.own_order(pile[0]).unwrap().indices();
            assert_eq!(own, super::order(&case.collection, &alone), "seed {seed}");
        }
    }
}

#[test]
fn larger_own_orders_keep_to_their_moves_sides_and_groups() {
    let mut improved = 0;
    for seed in 0..36 {
        let case = Case::irregular(seed, 15..=70).with_groups();
        let most = [2, 9, 1000, 4, 1][seed as usize % 5];
        let method = Method { keep_groups: seed >= 18, ..Method::new(Algorithm::Input) };
        let stages = Stages { moves: Some(most), ..Stages::default() };
        let ordering = with_own(&case, &method, stages);
        let shared = ordering.rows().indices();
        for (graph, before) in case.morans_i(shared).into_iter().enumerate() {
            let own = ordering.own_order(graph).unwrap().indices();
            assert!(moves(own, shared) <= most && case.has_rows_first(own), "seed {seed}");
            assert!(!method.keep_groups || case.keeps_groups(own), "seed {seed}");
            assert!(case.morans_i(own)[graph] >= before, "seed {seed}");
            improved += usize::from(own != shared);
        }
    }
    assert!(improved > 36, "{improved}");
}

#[test]
fn reordering_moves_only_the_named_vertices_and_each_within_its_side() {
    let progress = Progress::new();
    for seed in 0..54 {
        let mut case = Case::irregular(seed, 2..=20);
        let mixed = case.shuffled();
        let mut before = mixed.clone();
        before.sort_by_key(|vertex| !case.sides()[0].contains(vertex));
        let engine = Engine::new(&case.collection);
        let mut some = case.shuffled();
        some.truncate(case.random.usize(1..=some.len()));
        let whole_sides = case.sides().into_iter().map(Vec::from_iter);
        for vertices in whole_sides.chain([some]) {
            for &algorithm in Algorithm::all() {
                let method = Method { effort: 0.01, ..Method::new(algorithm) };
                let edited = engine.reorder(&given(&mixed), &vertices, &method, &progress).unwrap();
                let after = edited.rows().indices();
                assert!(case.has_rows_first(after), "seed {seed}: {method}");
                for (old, new) in before.iter().zip(after) {
                    assert!(old == new || vertices.contains(old), "seed {seed}: {method}");
                }
            }
        }
        // Side after side, this is the order of the whole.
        let mut ordering = given(&mixed);
        for side in case.sides() {
            ordering = engine
                .reorder(&ordering, &Vec::from_iter(side), &Method::default(), &progress)
                .unwrap();
        }
        let whole = order(&case.collection, &Method::default());
        let found = mean(&case.morans_i(ordering.rows().indices()));
        assert_close(found, mean(&case.morans_i(&whole)), 1e-9, seed);
    }
}
