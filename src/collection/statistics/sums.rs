//! The sums that Pearson's correlation follows from.

use std::ops::AddAssign;

/// Over `count` pairs of x and y.
#[derive(Clone, Copy, Default)]
pub(super) struct Sums {
    pub(super) count: f64,
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) xx: f64,
    pub(super) yy: f64,
    pub(super) xy: f64,
}

impl Sums {
    #[inline(always)]
    pub(super) fn new(count: usize, [x, y, xx, yy, xy]: [f64; 5]) -> Self {
        Self { count: count as f64, x, y, xx, yy, xy }
    }

    /// `xx`, `yy` and `xy`, measured from the means.
    pub(super) fn centred(self) -> [f64; 3] {
        let Self { count, x, y, xx, yy, xy } = self;
        [xx - x * x / count, yy - y * y / count, xy - x * y / count]
    }
}

/// Of [centred](Sums::centred) sums.
pub(super) fn pearson([xx, yy, xy]: [f64; 3]) -> f64 {
    (xy / xx.sqrt() / yy.sqrt()).clamp(-1.0, 1.0)
}

impl AddAssign for Sums {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        self.count += other.count;
        self.x += other.x;
        self.y += other.y;
        self.xx += other.xx;
        self.yy += other.yy;
        self.xy += other.xy;
    }
}
