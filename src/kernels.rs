//! The vector kernels as workloads for `benches/kernels.rs`. This is not part of the public API,
//! and may change in any release.

use std::hint::black_box;

use crate::distance::panels;
use crate::distance::popcount::BitRows;
use crate::machine::simd::Simd;
use crate::order::leaf_order::min_plus::{Matrix, Product};

/// One kernel with its input.
pub struct Workload {
    pub kernel: &'static str,
    /// The instruction set.
    pub level: String,
    /// What one run performs.
    pub operations: usize,
    pub run: Box<dyn FnMut()>,
}

/// Each kernel, for each instruction set that this processor has.
pub fn workloads() -> impl Iterator<Item = Workload> {
    Simd::available().flat_map(|simd| [min_plus(simd), popcount(simd), products(simd)])
}

fn min_plus(simd: Simd) -> Workload {
    const N: usize = 768;
    let cells: Vec<f32> = (0..N * N).map(|_| fastrand::f32()).collect();
    let mut out = vec![0.0; N * N];
    let run = Box::new(move || {
        let matrix = Matrix::new(&cells, N, N);
        Product { simd, proceed: &|_| true }.write(matrix, matrix, black_box(&mut out), 0);
    });
    let level = format!("{:?}", simd.level());
    Workload { kernel: "min-plus", level, operations: N * N * N, run }
}

fn popcount(simd: Simd) -> Workload {
    const N: usize = 2048;
    let cells = (0..N * N).map(|at| (at / N, at % N)).filter(|_| fastrand::bool());
    let rows = BitRows::new(N, N, cells);
    let mut products = vec![0.0; N];
    let run = Box::new(move || {
        for u in 0..N {
            rows.products(u, black_box(&mut products), simd);
        }
    });
    let level = format!("{:?}", simd.level());
    Workload { kernel: "popcount", level, operations: N * N * N / u64::BITS as usize, run }
}

fn products(simd: Simd) -> Workload {
    const N: usize = 400;
    const REPEATS: usize = 100;
    let panels = vec![panels::Column::default(); N / panels::WIDTH * N];
    let mut sums = vec![0.0; panels::WIDTH * N];
    let run = Box::new(move || {
        for _ in 0..REPEATS {
            panels::subtract_products(black_box(&panels), N, black_box(&mut sums), simd);
        }
    });
    let level = format!("{:?}", simd.level());
    Workload { kernel: "products", level, operations: REPEATS * panels::WIDTH * N * N, run }
}
