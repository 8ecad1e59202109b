//! Counts moves as the runs less their longest rising subsequence, by patience sorting.

/// Counts the moves of an order that is given piece by piece.
#[derive(Default)]
pub(super) struct MoveCounter {
    runs: usize,
    /// The rank that would continue the last run.
    next_rank: Option<usize>,
    /// By the length of a chain of runs in shared order, the lowest rank that can begin its last.
    chain_ends: Vec<usize>,
}

impl MoveCounter {
    pub(super) fn clear(&mut self) {
        self.runs = 0;
        self.next_rank = None;
        self.chain_ends.clear();
    }

    /// Adds `length` vertices whose ranks rise by one from `rank`.
    #[inline]
    pub(super) fn push(&mut self, rank: usize, length: usize) {
        let continues_run = self.next_rank == Some(rank);
        self.next_rank = Some(rank + length);
        if continues_run {
            return;
        }
        self.runs += 1;
        if self.chain_ends.last().is_none_or(|&end| end < rank) {
            return self.chain_ends.push(rank);
        }
        let chain = self.chain_ends.partition_point(|&end| end < rank);
        self.chain_ends[chain] = rank;
    }

    pub(super) fn moves(&self) -> usize {
        self.runs - self.chain_ends.len()
    }
}
