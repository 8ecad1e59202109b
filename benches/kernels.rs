//! How close the vector kernels come to this machine's peak, on one thread.
//!
//! The peak is measured: the same instructions on values that never leave the registers.

use std::time::Instant;

use morandi::kernels::{Workload, workloads};

/// Billions of `operations` per second, at best.
fn rate(operations: usize, mut work: impl FnMut()) -> f64 {
    let seconds = (0..7).map(|_| {
        let started = Instant::now();
        work();
        started.elapsed().as_secs_f64()
    });
    operations as f64 / seconds.fold(f64::INFINITY, f64::min) / 1e9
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

fn peak(kernel: &str, level: &str) -> Option<f64> {
    match (kernel, level) {
        #[cfg(target_arch = "x86_64")]
        ("min-plus", "Avx2") => {
            Some(peak!(8, "vaddps ymm12, ymm13, ymm14", "vminps ymm\\i, ymm\\i, ymm12"))
        }
        #[cfg(target_arch = "x86_64")]
        ("min-plus", "Avx512" | "Avx512Popcount") => {
            Some(peak!(16, "vaddps zmm12, zmm13, zmm14", "vminps zmm\\i, zmm\\i, zmm12"))
        }
        #[cfg(target_arch = "x86_64")]
        ("popcount", "Avx512Popcount") => Some(peak!(
            8,
            "vpandq zmm12, zmm13, zmm14",
            "vpopcntq zmm12, zmm12",
            "vpaddq zmm\\i, zmm\\i, zmm12"
        )),
        #[cfg(target_arch = "x86_64")]
        ("products", "Avx512" | "Avx512Popcount") => {
            Some(peak!(16, "vmulps zmm12, zmm13, zmm14", "vaddps zmm\\i, zmm\\i, zmm12"))
        }
        _ => None,
    }
}

fn main() -> Result<(), rayon::ThreadPoolBuildError> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    println!(
        "billions a second: pairs of add and min; 64-bit words ANDed and counted; products summed"
    );
    for Workload { kernel, level, operations, run } in workloads() {
        let rate = rate(operations, run);
        let share = peak(kernel, &level)
            .map_or(String::new(), |peak| format!(" of {peak:.1}: {:.0}%", 100.0 * rate / peak));
        println!("{kernel} {level:16}{rate:6.1}{share}");
    }
    Ok(())
}
