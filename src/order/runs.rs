//! The best cuts of a sequence of points into runs, by dynamic programming.
//!
//! A run's squared distances to its mean are Σ‖p‖² − ‖Σp‖²/length. The first term is the same for
//! every cut, so the best cut has the highest sum of the second: of what its runs explain. That
//! needs only the points' dot products, one row at a time.

use std::ops::RangeInclusive;

use rayon::prelude::*;

use crate::error::Result;
use crate::machine::lanes::first_minimum;
use crate::machine::simd::Simd;
use crate::progress::Progress;

/// The best cuts of the sequence's beginnings into one number of runs.
struct Level {
    /// By where the beginning ends, from its least length on: what its best cut explains, and where
    /// the last run starts.
    explained: Vec<f64>,
    last_starts: Vec<u32>,
    /// No best cut of a longer beginning starts its last run before this.
    first_start: usize,
}

pub(super) struct Cuts {
    /// For 1 run, 2 runs and so on.
    levels: Vec<Level>,
    /// ‖p‖² of each point.
    squared_lengths: Vec<f64>,
}

pub(super) fn bytes(length: usize, counts: &RangeInclusive<usize>) -> u64 {
    12 * *counts.end() as u64 * (length + 1 - counts.start()) as u64
}

impl Cuts {
    /// The best cut into each of `counts` runs. `fill` gets a point and sets its dot products with
    /// all points up to itself.
    pub(super) fn new(
        length: usize,
        counts: RangeInclusive<usize>,
        mut fill: impl FnMut(usize, &mut [f64]),
        progress: &Progress,
    ) -> Result<Self> {
        let stage = progress.stage("cutting", length * length / 2);
        // A beginning must leave a point for each of the runs after it.
        let width = length + 1 - counts.start();
        let level = |count: usize| Level {
            explained: Vec::with_capacity(width),
            last_starts: Vec::with_capacity(width),
            first_start: count - 1,
        };
        let levels = (1..=*counts.end()).map(level).collect();
        let mut cuts = Self { levels, squared_lengths: Vec::new() };
        let mut products = vec![0.0; length];
        // By its start, for the run that ends at the newest point: ‖Σp‖², and that by its length.
        let mut squared_sums = vec![0.0; length];
        let mut gains = vec![0.0; length];
        for end in 1..=length {
            let newest = end - 1;
            fill(newest, &mut products[..end]);
            cuts.squared_lengths.push(products[newest]);
            let mut added = -products[newest];
            for start in (0..end).rev() {
                added += 2.0 * products[start];
                squared_sums[start] += added;
                gains[start] = squared_sums[start] / (end - start) as f64;
            }
            let fewest = end.saturating_sub(width) + 1;
            cuts.extend(fewest..=end.min(*counts.end()), &gains[..end]);
            stage.advance(end)?;
        }
        Ok(cuts)
    }

    /// Adds the best cuts into `counts` runs for the beginning that is as long as `gains`.
    fn extend(&mut self, counts: RangeInclusive<usize>, gains: &[f64]) {
        /// So many starts are worth a task of their own.
        const STARTS_PER_TASK: usize = 50_000;
        let best = (*counts.start()..*counts.end() + 1)
            .into_par_iter()
            .with_min_len(1 + STARTS_PER_TASK / gains.len())
            .map_init(Vec::new, |losses, count| self.best_last_run(count, gains, losses));
        let best: Vec<_> = best.collect();
        for (count, (start, explained)) in counts.zip(best) {
            self.levels[count - 1].explained.push(explained);
            self.levels[count - 1].last_starts.push(start as u32);
            if count > 1 {
                self.rule_out_early_starts(count, gains);
            }
        }
    }

    /// Where the last of `count` runs starts, and what the cut explains.
    fn best_last_run(&self, count: usize, gains: &[f64], losses: &mut Vec<f64>) -> (usize, f64) {
        if count == 1 {
            return (0, gains[0]);
        }
        let first = self.levels[count - 1].first_start;
        let before = &self.levels[count - 2].explained[first + 1 - count..];
        Simd::best().run(
            #[inline(always)]
            || {
                losses.clear();
                losses.extend(before.iter().zip(&gains[first..]).map(|(a, b)| -(a + b)));
                let best = first_minimum(losses);
                (first + best, -losses[best])
            },
        )
    }

    /// Cutting a run never explains less. So a start that does worse up to here than one run fewer
    /// will always lose to starting here.
    fn rule_out_early_starts(&mut self, count: usize, gains: &[f64]) {
        let before = &self.levels[count - 2].explained;
        let Some(&with_fewer) = before.get(gains.len() + 1 - count) else { return };
        let is_beaten = |start: &usize| before[start + 1 - count] + gains[*start] < with_fewer;
        let starts = self.levels[count - 1].first_start..gains.len();
        let beaten = starts.take_while(is_beaten).count();
        self.levels[count - 1].first_start += beaten;
    }

    /// The squared distances of the points to their runs' means, for the best cut into `count`.
    pub(super) fn residual(&self, count: usize) -> f64 {
        let explained = self.levels[count - 1].explained[self.squared_lengths.len() - count];
        (self.squared_lengths.iter().sum::<f64>() - explained).max(0.0)
    }

    pub(super) fn squared_lengths(&self) -> &[f64] {
        &self.squared_lengths
    }

    /// The lengths of the `count` runs, in order.
    pub(super) fn sizes(&self, count: usize) -> Vec<usize> {
        let mut sizes = vec![0; count];
        let mut end = self.squared_lengths.len();
        for count in (1..=count).rev() {
            let start = self.levels[count - 1].last_starts[end - count] as usize;
            sizes[count - 1] = end - start;
            end = start;
        }
        sizes
    }
}
