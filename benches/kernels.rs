//! How close the min-plus and popcount kernels come to this machine's peak, on one thread.
//!
//! The peak is measured: the same instructions on values that never leave the registers. The
//! kernels are private, so their source is compiled in here.

#[path = "../src/machine"]
#[allow(dead_code)]
mod machine {
    pub mod lanes;
    pub mod simd;
}
#[path = "../src/order/leaf_order/min_plus.rs"]
#[allow(dead_code)]
mod min_plus;
#[path = "../src/distance/popcount.rs"]
#[allow(dead_code)]
mod popcount;
#[path = "../src/order/leaf_order/tile.rs"]
mod tile;

use std::hint::black_box;
use std::time::Instant;

use machine::simd::{Level, Simd};
use min_plus::{Matrix, Product};

/// Billions of `operations` per second, at best.
fn rate(operations: usize, mut work: impl FnMut()) -> f64 {
    let seconds = (0..7).map(|_| {
        let started = Instant::now();
        work();
        started.elapsed().as_secs_f64()
    });
    operations as f64 / seconds.fold(f64::INFINITY, f64::min) / 1e9
}

fn min_plus_rate(simd: Simd) -> f64 {
    const N: usize = 768;
    let cells: Vec<f32> = (0..N * N).map(|_| fastrand::f32()).collect();
    let (matrix, mut out) = (Matrix::new(&cells, N, N), vec![0.0; N * N]);
    rate(N * N * N, || {
        Product { simd, proceed: &|_| true }.write(matrix, matrix, black_box(&mut out), 0)
    })
}

fn popcount_rate(simd: Simd) -> f64 {
    const N: usize = 2048;
    let rows = popcount::BitRows::new(
        N,
        (0..N * N).map(|at| (at / N, at % N)).filter(|_| fastrand::bool()),
    );
    let mut products = vec![0.0; N];
    rate(N * N * N / 64, || (0..N).for_each(|u| rows.products(u, black_box(&mut products), simd)))
}

/// Runs `$step` on twelve independent registers, and returns the rate in lanes.
#[cfg(target_arch = "x86_64")]
macro_rules! peak {
    ($lanes:literal, $($step:literal),+) => {
        rate(12 * $lanes * 2_000_000, || {
            // SAFETY: the caller checked the instruction set, and only clobbered registers change.
            unsafe {
                std::arch::asm!(
                    "vzeroall",
                    "2:",
                    ".irp i,0,1,2,3,4,5,6,7,8,9,10,11",
                    $($step,)+
                    ".endr",
                    "dec ecx",
                    "jnz 2b",
                    "vzeroupper",
                    inout("ecx") 2_000_000 => _,
                    clobber_abi("C"),
                );
            }
        })
    };
}

/// For min-plus and for popcount.
fn peaks(simd: Simd) -> [Option<f64>; 2] {
    match simd.level() {
        Level::Portable => [None, None],
        #[cfg(target_arch = "x86_64")]
        Level::Avx2 => {
            [Some(peak!(8, "vaddps ymm12, ymm13, ymm14", "vminps ymm\\i, ymm\\i, ymm12")), None]
        }
        #[cfg(target_arch = "x86_64")]
        level => [
            Some(peak!(16, "vaddps zmm12, zmm13, zmm14", "vminps zmm\\i, zmm\\i, zmm12")),
            (level == Level::Avx512Popcount).then(|| {
                peak!(
                    8,
                    "vpandq zmm12, zmm13, zmm14",
                    "vpopcntq zmm12, zmm12",
                    "vpaddq zmm\\i, zmm\\i, zmm12"
                )
            }),
        ],
    }
}

fn main() -> Result<(), rayon::ThreadPoolBuildError> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    println!("billions a second: pairs of add and min; 64-bit words ANDed and counted");
    for simd in Simd::available() {
        let rates = [("min-plus", min_plus_rate(simd)), ("popcount", popcount_rate(simd))];
        for ((kernel, rate), peak) in rates.into_iter().zip(peaks(simd)) {
            let share = peak.map_or(String::new(), |peak| {
                format!(" of {peak:.1}: {:.0}%", 100.0 * rate / peak)
            });
            println!("{kernel} {:16}{rate:6.1}{share}", format!("{:?}", simd.level()));
        }
    }
    Ok(())
}
