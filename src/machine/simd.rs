//! Vector instructions, chosen at run time so that one binary suits every node of a cluster.

/// An instruction set that this processor has. Only this module makes one, and the `unsafe`
/// kernels rely on that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Simd(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(crate) enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    /// AVX-512 with a vector population count, which Skylake and Cascade Lake lack.
    #[cfg(target_arch = "x86_64")]
    Avx512Popcount,
}

impl Simd {
    /// Every path that runs here, the portable one first.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = {
            use std::is_x86_feature_detected as has;
            let avx2 = has!("avx2") && has!("popcnt") && has!("fma") && has!("f16c");
            let avx512 = avx2 && has!("avx512f") && has!("avx512vl") && has!("avx512dq");
            let popcount = avx512 && has!("avx512vpopcntdq");
            [(Level::Avx2, avx2), (Level::Avx512, avx512), (Level::Avx512Popcount, popcount)]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let vector: [(Level, bool); 0] = [];
        let vector = vector.into_iter().filter_map(|(level, present)| present.then_some(level));
        std::iter::once(Level::Portable).chain(vector).map(Self)
    }

    pub(crate) fn best() -> Self {
        static BEST: std::sync::OnceLock<Simd> = std::sync::OnceLock::new();
        *BEST.get_or_init(|| Self::available().last().unwrap_or(Self(Level::Portable)))
    }

    pub(crate) fn level(self) -> Level {
        self.0
    }

    /// Compiles `work` once per instruction set and runs this one's copy. The closure, and what it
    /// calls in its loops, must be `#[inline(always)]`. Rust never fuses or reorders float
    /// operations, so every copy gives the same bits.
    #[inline]
    pub(crate) fn run<T>(self, work: impl FnOnce() -> T) -> T {
        match self.level() {
            Level::Portable => work(),
            // SAFETY: `available` saw every feature that `avx2` enables.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { avx2(work) },
            // SAFETY: `available` saw every feature that `avx512` enables.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { avx512(work) },
            // SAFETY: `available` saw every feature that `avx512_popcount` enables.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512Popcount => unsafe { avx512_popcount(work) },
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,popcnt")]
fn avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512vl,avx512dq,popcnt")]
fn avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512vl,avx512dq,avx512vpopcntdq,popcnt")]
fn avx512_popcount<T>(work: impl FnOnce() -> T) -> T {
    work()
}
