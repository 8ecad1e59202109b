use super::build::Kernel;
use super::*;
use crate::Progress;
use crate::machine::simd::Simd;
use crate::naive::{self, Case};

fn table(case: &Case, side: Side, distance: Distance, kernel: Kernel, simd: Simd) -> Vec<f64> {
    let progress = Progress::new();
    let layers = Layers::new(
        case.collection.graphs().iter().collect(),
        case.collection.is_directed(),
        &progress,
    )
    .unwrap();
    let choose = |layer: Layer| {
        if kernel == Kernel::Popcount && layer.rows.is_weighted() { Kernel::Sparse } else { kernel }
    };
    let table =
        DistanceTable::with_kernels(&layers, side, distance, choose, simd, &progress).unwrap();
    pairs(table.size()).map(|(u, v)| table.get(u, v)).collect()
}

fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |u| (0..n).filter(move |&v| v != u).map(move |v| (u, v)))
}

/// A table may leave out a constant and a factor.
fn from_zero_to_one(values: &[f64]) -> Vec<f64> {
    let (least, most) = values
        .iter()
        .fold((f64::MAX, f64::MIN), |range, &value| (range.0.min(value), range.1.max(value)));
    values
        .iter()
        .map(|value| if most - least > 1e-9 { (value - least) / (most - least) } else { 0.0 })
        .collect()
}

#[test]
fn every_kernel_gives_every_distance_on_every_instruction_set() {
    for seed in 0..72 {
        assert_kernels_are_right(&Case::new(seed, if seed < 66 { 3..=12 } else { 65..=100 }), seed);
    }
}

#[test]
fn every_kernel_gives_every_distance_with_missing_cells_and_two_modes() {
    for seed in 0..234 {
        let case = Case::irregular(seed, if seed < 216 { 3..=14 } else { 70..=100 });
        assert_kernels_are_right(&case, seed);
    }
}

fn assert_kernels_are_right(case: &Case, seed: u64) {
    for &distance in Distance::all() {
        for (&side, naive) in Side::all_of(&case.collection).iter().zip(case.distances(distance)) {
            let expected: Vec<_> = pairs(naive.len()).map(|(u, v)| naive[u][v]).collect();
            let expected = from_zero_to_one(&expected);
            for kernel in [Kernel::Sparse, Kernel::Popcount, Kernel::Dense, Kernel::Panels] {
                if kernel == Kernel::Panels && distance != Distance::Moran {
                    continue;
                }
                let context = format!("seed {seed}, {side:?}, {distance}, {kernel:?}");
                let tables: Vec<_> = Simd::available()
                    .map(|simd| table(case, side, distance, kernel, simd))
                    .collect();
                assert!(tables.iter().all(|table| *table == tables[0]), "{context}");
                assert_eq!(tables[0].len(), expected.len(), "{context}");
                for (found, expected) in from_zero_to_one(&tables[0]).iter().zip(&expected) {
                    assert!(
                        (found - expected).abs() < 1e-5,
                        "{context}: {found} is not {expected}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_formula_of_each_link_adds_up_to_morans_i() {
    for seed in 0..216 {
        let mut case = Case::irregular(seed, 2..=14);
        let mut order = case.shuffled();
        order.sort_by_key(|vertex| !case.sides()[0].contains(vertex));
        for (graph, expected) in case.collection.graphs().iter().zip(case.morans_i(&order)) {
            let mut found = f64::from(graph.spread().is_none());
            for layer in [graph, &graph.transposed()] {
                let formula = Formula::moran(layer);
                for link in order.windows(2) {
                    found -= formula.between(layer, link[0], link[1]);
                }
            }
            naive::assert_close(found, expected, 1e-9, seed);
        }
    }
}

#[test]
fn the_sparse_rows_give_the_distances_of_the_table_with_holes_and_two_modes() {
    let progress = Progress::new();
    let mut with_holes = 0;
    for seed in 0..360 {
        let case = Case::irregular(seed, 3..=30);
        let layers = layers(&case);
        for &side in Side::all_of(&case.collection) {
            let list = layers.list(side);
            if list.iter().any(|layer| !layer.rows.known().lacking()[0].is_empty()) {
                continue;
            }
            with_holes += usize::from(list.iter().any(|layer| layer.rows.hole_count() > 0));
            for distance in [Distance::Moran, Distance::L2Squared] {
                let table = DistanceTable::new(&layers, side, distance, &progress).unwrap();
                let rows = SparseRows::new(&layers, side, distance, &progress).unwrap();
                assert_eq!(rows.size(), table.size());
                for (u, v) in pairs(table.size()) {
                    let error = (table.get(u, v) - rows.get(u, v)).abs();
                    assert!(error <= 1e-6 * f64::from(rows.largest()), "seed {seed}, {distance}");
                }
            }
        }
    }
    assert!(with_holes > 20, "{with_holes}");
}

fn layers(case: &Case) -> Layers<'_> {
    let graphs = case.collection.graphs().iter().collect();
    Layers::new(graphs, case.collection.is_directed(), &Progress::new()).unwrap()
}

#[test]
fn the_sparse_rows_give_the_distances_of_the_table() {
    let progress = Progress::new();
    for seed in 0..60 {
        let case = Case::new(seed, 3..=40);
        let layers = layers(&case);
        let side = [Side::Both, Side::Rows, Side::Columns][seed as usize / 20];
        for distance in [Distance::Moran, Distance::L2Squared] {
            let table = DistanceTable::new(&layers, side, distance, &progress).unwrap();
            let rows = SparseRows::new(&layers, side, distance, &progress).unwrap();
            let is_close = |a: f64, b: f64| (a - b).abs() <= 1e-6 * f64::from(rows.largest());
            assert!(table.largest() <= rows.largest() + 1e-12, "seed {seed}, {distance}");
            for (u, v) in pairs(case.size()) {
                assert!(is_close(table.get(u, v), rows.get(u, v)), "seed {seed}, {distance}");
            }
            let mut baselines = table.baselines().into_iter().zip(rows.baselines());
            assert!(baselines.all(|(a, b)| is_close(a, b)), "seed {seed}, {distance}");
            let part = rows.among(&[2, 0, 1]).to_table(&progress).unwrap();
            assert!(is_close(part.get(0, 2), table.get(2, 1)), "seed {seed}, {distance}");
        }
    }
}

#[test]
fn the_best_partners_are_those_of_all_pairs_and_hubs_hide_no_gain() {
    let progress = Progress::new();
    for seed in 0..60 {
        let case = Case::new(seed, 8..=40);
        let n = case.size();
        let rows = SparseRows::new(&layers(&case), Side::Both, Distance::Moran, &progress).unwrap();
        let mut random = fastrand::Rng::with_seed(seed);
        let prices: Vec<f64> =
            (0..n).map(|_| random.f64() * rows.largest_product() / 9.0).collect();
        let partners = PartnerFinder::new(&rows).partners(&prices, 3, &progress).unwrap();
        for (u, partners) in partners.iter().enumerate() {
            let others = (0..n).filter(|&v| v != u && rows.gain(u, v) != 0.0);
            let mut nets: Vec<f64> = others.map(|v| rows.gain(u, v) - prices[v]).collect();
            nets.sort_by(|a, b| b.total_cmp(a));
            for (&(v, gain), net) in partners.list.iter().zip(nets.iter().take(3)) {
                assert!((gain - prices[v] - net).abs() < 1e-12, "seed {seed}");
            }
        }

        let narrow = PartnerFinder::with_steps(&rows, 0);
        let partners = narrow.partners(&vec![0.0; n], 3, &progress).unwrap();
        let best = |partners: &Partners| partners.best_two[0].unwrap_or(0.0).max(0.0);
        let most = partners.iter().map(best).sum::<f64>() + narrow.most_gain_in_hubs();
        let path: f64 = (1..n).map(|u| rows.gain(u - 1, u)).sum();
        assert!(path <= most + 1e-12, "seed {seed}");
    }
}

#[test]
fn products_of_rows_are_those_of_the_matrix() {
    for seed in 0..60 {
        let case = Case::new(seed, 1..=70);
        let matrix = &case.matrices[0];
        let graph = &case.collection.graphs()[0];
        let columns = graph.transposed();
        let n = case.size();
        let vectors = vectors::Vectors::from_columns(n, n, |v| columns.row(v).cells());
        for (u, v) in pairs(n) {
            let expected: f64 = matrix[u].iter().zip(&matrix[v]).map(|(a, b)| a * b).sum();
            naive::assert_close(graph.row(u).dot(graph.row(v)), expected, 1e-9, seed);
            naive::assert_close(vectors.product(u, v), expected, 1e-9, seed);
        }
    }
}

#[test]
fn the_rounding_margin_covers_single_precision() {
    let progress = Progress::new();
    for seed in [2, 5, 8, 11] {
        let mut case = Case::new(seed, 100..=300);
        let path = case.shuffled();
        let layers = layers(&case);
        let [single, double] = [Kernel::Panels, Kernel::Dense].map(|kernel| {
            let choose = |_: Layer| kernel;
            DistanceTable::with_kernels(
                &layers,
                Side::Both,
                Distance::Moran,
                choose,
                Simd::best(),
                &progress,
            )
            .unwrap()
        });
        let error: f64 = path
            .windows(2)
            .map(|link| (single.get(link[0], link[1]) - double.get(link[0], link[1])).abs())
            .sum();
        assert!(error <= single.rounding_margin(), "seed {seed}");
    }
}
