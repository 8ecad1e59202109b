//! Greedy descent within the limit of moves.
//!
//! A *move* here is what the user limits: a run that is out of its place in the shared order. A step
//! of the search is a *change*, and its *gain* is by how much it shortens the path.
//!
//! Moves are scarce, so changes are ranked by their *merit*: the gain, divided by a measure of the
//! moves that they spend. One pass of the descent does this:
//!
//! 1. For each side of each gap, it proposes the change of most merit that [`scan`](super::scan)
//!    finds there.
//! 2. It goes through the proposals from the best down. Each is judged again, since those before
//!    it have changed the path, and is made if its merit is still near the pass's best.
//!
//! So a pass makes many changes for one scan, but never spends a move on a poor change while much
//! better ones may be waiting. The descent ends when a pass has no proposal, or among many vertices
//! when the moves are spent.

use super::costs::Costs;
use super::move_counter::MoveCounter;
use super::path::{Change, Path};
use super::scan::{Found, Scan};
use crate::order::groups::Groups;
use crate::order::link::{Link, LinkChange};
use crate::progress::Progress;

/// A pass makes the changes that have at least this share of the best merit.
const LEAST_SHARE_OF_BEST: f64 = 0.6;
/// Of the three new links of a change, one brings at least a third of the gain. So starting only
/// from such links misses nothing. Among many vertices half is demanded, which is much quicker.
const FIRST_LINK_SHARE_AMONG_FEW: f64 = 1.0 / 3.0;
const FIRST_LINK_SHARE_AMONG_MANY: f64 = 0.5;
/// Work is counted in third gaps tried. These are for judging one change, and for each position
/// when the whole path is gone over.
const WORK_PER_JUDGEMENT: usize = 2;
const WORK_PER_POSITION: usize = 4;
/// A move cuts three links, so it makes at most so many more runs.
const RUNS_PER_MOVE: usize = 3;

pub(super) struct Descent<'a> {
    costs: &'a Costs<'a>,
    groups: &'a Groups,
    progress: &'a Progress,
    most_moves: usize,
    counter: MoveCounter,
    /// From 0 to 1: what each move after a change's first counts for in its merit.
    pub(super) extra_move_weight: f64,
    pub(super) work: usize,
}

impl<'a> Descent<'a> {
    pub(super) fn new(
        costs: &'a Costs,
        groups: &'a Groups,
        most_moves: usize,
        progress: &'a Progress,
    ) -> Self {
        let counter = MoveCounter::default();
        Self { costs, groups, progress, most_moves, counter, extra_move_weight: 1.0, work: 0 }
    }

    /// No change may add one of the `forbidden` links.
    pub(super) fn descend(&mut self, path: &mut Path, forbidden: &[Link]) {
        // Once the moves are spent, a scan of many gaps finds too little to be worth its time.
        while (path.has_few_vertices() || path.moves < self.most_moves)
            && self.progress.check().is_ok()
        {
            let mut proposals = self.proposals(path, forbidden);
            proposals.sort_by(|a, b| b.merit.total_cmp(&a.merit));
            let Some(best) = proposals.first() else { return };
            let least_merit = LEAST_SHARE_OF_BEST * best.merit;
            for proposal in proposals {
                let Some(change) = proposal.change_in(path) else { continue };
                if self.merit(path, change, proposal.gain, forbidden) >= least_merit {
                    path.apply(change, proposal.gain);
                    self.work += WORK_PER_POSITION * path.order.len();
                }
            }
        }
    }

    fn proposals(&mut self, path: &Path, forbidden: &[Link]) -> Vec<Proposal> {
        let scan = Scan::new(path, self.costs);
        self.work += WORK_PER_POSITION * path.gap_count();
        let mut proposals = Vec::new();
        // What can't reach its share of the best so far need not be looked for.
        let mut floor = self.costs.tolerance;
        for gap in 0..path.gap_count() {
            for of_left in [true, false] {
                if let Some(proposal) = self.best_at(&scan, gap, of_left, floor, forbidden) {
                    floor = floor.max(LEAST_SHARE_OF_BEST * proposal.merit);
                    proposals.push(proposal);
                }
            }
        }
        proposals
    }

    /// The change of most merit, above `floor`, that gives the stop on one side of `gap` a cheaper
    /// link. No merit is above its gain, so the best merit so far is a floor for gains too.
    fn best_at(
        &mut self,
        scan: &Scan,
        gap: usize,
        of_left: bool,
        floor: f64,
        forbidden: &[Link],
    ) -> Option<Proposal> {
        let path = scan.path;
        let (left, right) = path.link_at(gap);
        let stop = if of_left { left } else { right };
        let share = if path.has_few_vertices() {
            FIRST_LINK_SHARE_AMONG_FEW
        } else {
            FIRST_LINK_SHARE_AMONG_MANY
        };
        let mut best = None;
        let mut found = Found { floor, ..Found::default() };
        for &(candidate, cost) in self.costs.candidates(stop) {
            if scan.gap_costs[gap] - cost <= share * found.floor {
                break;
            }
            scan.list(gap, of_left, candidate, &mut found);
            for (gain, change) in found.changes.drain(..) {
                if gain <= found.floor {
                    continue;
                }
                let merit = self.merit(path, change, gain, forbidden);
                if merit > found.floor {
                    found.floor = merit;
                    best = Some((gain, change));
                }
            }
        }
        self.work += found.work;
        let (gain, change) = best?;
        let is_reversal = matches!(change, Change::Reversal(_));
        Some(Proposal { gain, merit: found.floor, is_reversal, cuts: path.links(change).removed })
    }

    /// 0 if `change` isn't allowed.
    #[inline]
    fn merit(&mut self, path: &Path, change: Change, gain: f64, forbidden: &[Link]) -> f64 {
        self.work += WORK_PER_JUDGEMENT;
        let Some(moves) = self.moves_within_limit(path, change) else { return 0.0 };
        let links = path.links(change);
        let (Change::Swap([first, _, end]) | Change::Reversal([first, end])) = change;
        let keeps_sequence = self.groups.share_place(path.order[first], path.order[end - 1]);
        if adds_any_of(&links, forbidden) || !self.groups.allow(&links) || !keeps_sequence {
            return 0.0;
        }
        let extra_moves = moves.saturating_sub(path.moves + 1);
        gain / (1.0 + self.extra_move_weight * extra_moves as f64)
    }

    /// The moves after `change`; `None` if they are over the limit. They are estimated, and counted
    /// if the estimate may be too high, or is over the limit among few vertices. Without a real limit
    /// no change spends any.
    #[inline(always)]
    fn moves_within_limit(&mut self, path: &Path, change: Change) -> Option<usize> {
        // No order has as many moves as vertices, so such a limit needs no counting.
        if self.most_moves + 1 >= path.order.len() {
            return Some(path.moves);
        }
        let estimate = path.estimate_after(change);
        let mut moves = estimate.moves;
        if estimate.may_be_too_high || (moves > self.most_moves && path.has_few_vertices()) {
            if path.fewest_runs_after(change) > RUNS_PER_MOVE * self.most_moves + 1 {
                return None;
            }
            self.work += path.run_count();
            moves = path.moves_after(change, &mut self.counter);
        }
        (moves <= self.most_moves).then_some(moves)
    }
}

#[inline(always)]
fn adds_any_of(change: &LinkChange, links: &[Link]) -> bool {
    change.added.iter().any(|&(u, v)| {
        !change.removed.contains(&(u, v)) && (links.contains(&(u, v)) || links.contains(&(v, u)))
    })
}

/// A change, named by the links that it cuts: other changes shift the gaps, but leave the links.
struct Proposal {
    gain: f64,
    merit: f64,
    is_reversal: bool,
    cuts: [Link; 3],
}

impl Proposal {
    /// `None` if another change has taken one of its links, or put them in another order.
    fn change_in(&self, path: &Path) -> Option<Change> {
        let mut gaps = self.cuts.map(|(left, _)| path.gap_after(left));
        if gaps.iter().zip(self.cuts).any(|(&gap, cut)| path.link_at(gap) != cut) {
            return None;
        }
        if self.is_reversal {
            return Some(Change::Reversal([gaps[0].min(gaps[1]), gaps[0].max(gaps[1])]));
        }
        // A swap adds the same links as long as its gaps keep their cyclic order.
        let lowest = (0..3).min_by_key(|&at| gaps[at])?;
        gaps.rotate_left(lowest);
        gaps.is_sorted().then_some(Change::Swap(gaps))
    }
}
