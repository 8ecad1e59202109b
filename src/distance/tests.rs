use super::table::Kernel;
use super::*;
use crate::Progress;
use crate::machine::simd::Simd;
use crate::naive::{self, Case};

fn table(case: &Case, distance: Distance, kernel: Kernel, simd: Simd) -> Vec<f64> {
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
        Table::with_kernels(&layers, Side::Both, distance, choose, simd, &progress).unwrap();
    pairs(case.size()).map(|(u, v)| table.get(u, v)).collect()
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
        let case = Case::new(seed, if seed < 66 { 3..=12 } else { 65..=100 });
        for &distance in Distance::all() {
            let naive = naive::distances(&case.matrices, distance);
            let expected =
                from_zero_to_one(&pairs(case.size()).map(|(u, v)| naive[u][v]).collect::<Vec<_>>());
            for kernel in [Kernel::Sparse, Kernel::Popcount, Kernel::Dense] {
                let tables: Vec<_> =
                    Simd::available().map(|simd| table(&case, distance, kernel, simd)).collect();
                assert!(
                    tables.iter().all(|table| *table == tables[0]),
                    "seed {seed}, {distance}, {kernel:?}"
                );
                for (found, expected) in from_zero_to_one(&tables[0]).iter().zip(&expected) {
                    assert!(
                        (found - expected).abs() < 1e-5,
                        "seed {seed}, {distance}, {kernel:?}: {found} is not {expected}"
                    );
                }
            }
        }
    }
}
