//! The best cuts of a sequence of points into segments, by dynamic programming.
//!
//! A segment's squared distances to its mean are Σ‖p‖² − ‖Σp‖²/length. The first term is the same
//! for every cut, so the best cut has the highest sum of the second: of what its segments
//! *explain*. That needs only the points' dot products, one row at a time. A point may stand for the
//! sum of several, which then stay together.

use std::ops::RangeInclusive;

use rayon::prelude::*;

use crate::error::Result;
use crate::machine::simd::Simd;
use crate::machine::slices::first_minimum;
use crate::progress::Progress;

/// The best cuts of the sequence's prefixes into one number of segments.
struct Level {
    /// By where the prefix ends, from its least length on: what its best cut explains, and where
    /// the last segment starts.
    explained: Vec<f64>,
    last_starts: Vec<u32>,
    /// No best cut of a longer prefix starts its last segment before this.
    first_start: usize,
}

pub(super) struct Segmentations {
    /// For 1 segment, 2 segments and so on.
    levels: Vec<Level>,
    length: usize,
    /// What a segment for each point would explain.
    most_explained: f64,
}

pub(super) fn bytes(length: usize, counts: &RangeInclusive<usize>) -> u64 {
    const PER_ENTRY: u64 = (size_of::<f64>() + size_of::<u32>()) as u64;
    PER_ENTRY * *counts.end() as u64 * (length + 1 - counts.start()) as u64
}

impl Segmentations {
    /// The best cut into each of `counts` segments. `sizes` says how many each point stands for.
    /// `fill` gets a point and sets its dot products with all points up to itself.
    pub(super) fn new(
        sizes: &[usize],
        counts: RangeInclusive<usize>,
        progress: &Progress,
        mut fill: impl FnMut(usize, &mut [f64]),
    ) -> Result<Self> {
        let length = sizes.len();
        let stage = progress.stage("cutting", length * length / 2);
        // A prefix must leave a point for each of the segments after it.
        let width = length + 1 - counts.start();
        let mut levels = Vec::new();
        for count in 1..=*counts.end() {
            levels.push(Level {
                explained: Vec::with_capacity(width),
                last_starts: Vec::with_capacity(width),
                first_start: count - 1,
            });
        }
        let mut result = Self { levels, length, most_explained: 0.0 };
        let mut products = vec![0.0; length];
        // By its start, for the segment that ends at the newest point: ‖Σp‖², and what it explains.
        let mut squared_sums = vec![0.0; length];
        let mut last_explains = vec![0.0; length];
        for end in 1..=length {
            let newest = end - 1;
            fill(newest, &mut products[..end]);
            result.most_explained += products[newest] / sizes[newest] as f64;
            let mut added = -products[newest];
            let mut size = 0;
            for start in (0..end).rev() {
                size += sizes[start];
                added += 2.0 * products[start];
                squared_sums[start] += added;
                last_explains[start] = squared_sums[start] / size as f64;
            }
            let fewest = end.saturating_sub(width) + 1;
            result.extend(fewest..=end.min(*counts.end()), &last_explains[..end]);
            stage.advance(end)?;
        }
        Ok(result)
    }

    /// Adds the best cuts into `counts` segments for the prefix that is as long as `last_explains`.
    fn extend(&mut self, counts: RangeInclusive<usize>, last_explains: &[f64]) {
        /// So many starts are worth a task of their own.
        const STARTS_PER_TASK: usize = 50_000;
        let best = (*counts.start()..*counts.end() + 1)
            .into_par_iter()
            .with_min_len(1 + STARTS_PER_TASK / last_explains.len())
            .map_init(Vec::new, |losses, count| {
                self.best_last_segment(count, last_explains, losses)
            });
        let best: Vec<_> = best.collect();
        for (count, (start, explained)) in counts.zip(best) {
            self.levels[count - 1].explained.push(explained);
            self.levels[count - 1].last_starts.push(start as u32);
            if count > 1 {
                self.rule_out_early_starts(count, last_explains);
            }
        }
    }

    /// Where the last of `count` segments starts, and what the cut explains.
    fn best_last_segment(
        &self,
        count: usize,
        last_explains: &[f64],
        losses: &mut Vec<f64>,
    ) -> (usize, f64) {
        if count == 1 {
            return (0, last_explains[0]);
        }
        let first = self.levels[count - 1].first_start;
        let before = &self.levels[count - 2].explained[first + 1 - count..];
        Simd::best().run(
            #[inline(always)]
            || {
                losses.clear();
                losses.extend(before.iter().zip(&last_explains[first..]).map(|(a, b)| -(a + b)));
                let best = first_minimum(losses);
                (first + best, -losses[best])
            },
        )
    }

    /// Cutting a segment never explains less. So a start that does worse up to here than one
    /// segment fewer will always lose to starting here.
    fn rule_out_early_starts(&mut self, count: usize, last_explains: &[f64]) {
        let before = &self.levels[count - 2].explained;
        let Some(&with_fewer) = before.get(last_explains.len() + 1 - count) else { return };
        let mut start = self.levels[count - 1].first_start;
        while start < last_explains.len()
            && before[start + 1 - count] + last_explains[start] < with_fewer
        {
            start += 1;
        }
        self.levels[count - 1].first_start = start;
    }

    /// The squared distances of the points to their segments' means, for the best cut into `count`.
    pub(super) fn residual(&self, count: usize) -> f64 {
        (self.most_explained - self.explained(count)).max(0.0)
    }

    pub(super) fn explained(&self, count: usize) -> f64 {
        self.levels[count - 1].explained[self.length - count]
    }

    /// The numbers of points in the `count` segments, in order.
    pub(super) fn sizes(&self, count: usize) -> Vec<usize> {
        let mut sizes = vec![0; count];
        let mut end = self.length;
        for count in (1..=count).rev() {
            let start = self.levels[count - 1].last_starts[end - count] as usize;
            sizes[count - 1] = end - start;
            end = start;
        }
        sizes
    }
}
