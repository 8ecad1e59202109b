//! Lists the changes that would shorten a path by linking a stop to one of its candidates.
//!
//! Call the links at the gaps x, y and z (x₀, x₁), (y₀, y₁) and (z₀, z₁). The new link fixes two
//! gaps. That is all for a reversal, but a swap needs a third, which comes after y and before x,
//! going round through the depot:
//!
//! ```text
//! reversal   x₀ [x₁ … y₀] y₁               →   x₀ [y₀ … x₁] y₁
//! swap       x₀ [x₁ … y₀] [y₁ … z₀] z₁     →   x₀ [y₁ … z₀] [x₁ … y₀] z₁
//! ```
//!
//! The limit on moves is not looked at here.

use super::costs::Costs;
use super::path::{Change, Path};

/// Among many vertices, a swap's third gap is sought only in likely places: this near to the other
/// two, where it moves a short segment, at this many of the dearest links, and beside candidates.
const REACH: usize = 5;
const DEAREST_LINKS: usize = 8;

/// What is known of a path while all its gaps are looked at.
pub(super) struct Scan<'a> {
    pub(super) path: &'a Path<'a>,
    costs: &'a Costs<'a>,
    /// The cost of the link at each gap.
    pub(super) gap_costs: Vec<f64>,
    /// The gaps that are tried as the third of every swap, rising. Among few vertices, all.
    third_gaps: Vec<usize>,
}

/// Changes with their gains.
#[derive(Default)]
pub(super) struct Found {
    pub(super) changes: Vec<(f64, Change)>,
    /// A change is only listed if it gains more than this.
    pub(super) floor: f64,
    /// The third gaps that were tried.
    pub(super) work: usize,
}

impl<'a> Scan<'a> {
    pub(super) fn new(path: &'a Path, costs: &'a Costs) -> Self {
        let mut gap_costs = Vec::with_capacity(path.gap_count());
        for gap in 0..path.gap_count() {
            let (left, right) = path.link_at(gap);
            gap_costs.push(costs.link(left, right));
        }
        let mut third_gaps: Vec<usize> = (0..path.gap_count()).collect();
        if !path.has_few_vertices() {
            third_gaps.select_nth_unstable_by(DEAREST_LINKS, |&a, &b| {
                gap_costs[b].total_cmp(&gap_costs[a]).then(a.cmp(&b))
            });
            third_gaps.truncate(DEAREST_LINKS);
            third_gaps.sort_unstable();
        }
        Self { path, costs, gap_costs, third_gaps }
    }

    /// The changes that cut the link at `gap`, and link its left or its right stop to `candidate`.
    #[inline]
    pub(super) fn list(&self, gap: usize, of_left: bool, candidate: usize, found: &mut Found) {
        let before = self.path.gap_before(candidate);
        let after = self.path.gap_after(candidate);
        if of_left {
            self.list_swaps(gap, before, found);
            self.list_reversal(gap, after, found);
        } else {
            self.list_swaps(after, gap, found);
            self.list_reversal(gap, before, found);
        }
    }

    fn list_reversal(&self, x: usize, y: usize, found: &mut Found) {
        if x.abs_diff(y) < 2 {
            return;
        }
        let (x0, x1) = self.path.link_at(x);
        let (y0, y1) = self.path.link_at(y);
        let added = self.costs.link(x0, y0) + self.costs.link(x1, y1);
        let gain = self.gap_costs[x] + self.gap_costs[y] - added;
        if gain > found.floor {
            found.changes.push((gain, Change::Reversal([x.min(y), x.max(y)])));
        }
    }

    /// The swaps that link x₀ to y₁.
    fn list_swaps(&self, x: usize, y: usize, found: &mut Found) {
        if x == y {
            return;
        }
        let path = self.path;
        let (x0, x1) = path.link_at(x);
        let (y0, y1) = path.link_at(y);
        let gain = self.gap_costs[x] + self.gap_costs[y] - self.costs.link(x0, y1);
        let open = OpenSwap { x, y, x1, y0, gain };
        for &z in &self.third_gaps {
            self.try_third_gap(&open, z, found);
        }
        if path.has_few_vertices() {
            return;
        }
        for z in (y + 1..path.gap_count()).take(REACH) {
            self.try_third_gap(&open, z, found);
        }
        for z in x.saturating_sub(REACH)..x {
            self.try_third_gap(&open, z, found);
        }
        for &(z1, _) in self.costs.candidates(y0) {
            self.try_third_gap(&open, path.gap_before(z1), found);
        }
        for &(z0, _) in self.costs.candidates(x1) {
            self.try_third_gap(&open, path.gap_after(z0), found);
        }
    }

    #[inline(always)]
    fn try_third_gap(&self, open: &OpenSwap, z: usize, found: &mut Found) {
        let OpenSwap { x, y, x1, y0, gain } = *open;
        found.work += 1;
        let is_between = if x < y { z > y || z < x } else { z > y && z < x };
        if !is_between {
            return;
        }
        let (z0, z1) = self.path.link_at(z);
        let added = self.costs.link(y0, z1) + self.costs.link(x1, z0);
        let gain = gain + self.gap_costs[z] - added;
        if gain > found.floor {
            let mut gaps = [x, y, z];
            gaps.sort_unstable();
            found.changes.push((gain, Change::Swap(gaps)));
        }
    }
}

/// A swap that has cut two links and added one, which leaves x₁ and y₀ loose.
struct OpenSwap {
    x: usize,
    y: usize,
    x1: usize,
    y0: usize,
    /// So far.
    gain: f64,
}
