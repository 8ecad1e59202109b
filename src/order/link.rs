//! Links, and what a move does to them.

/// Two stops.
pub(super) type Link = (usize, usize);

/// The links that a move replaces. A move that changes only two names a third in both lists.
#[derive(Clone, Copy)]
pub(super) struct LinkChange {
    pub(super) added: [Link; 3],
    pub(super) removed: [Link; 3],
}

/// Where a cache of `count` slots keeps a link: the same slot for both its directions.
#[inline(always)]
pub(super) fn cache_slot((u, v): Link, count: usize) -> usize {
    /// Fibonacci hashing: 2⁶⁴ over the golden ratio spreads neighbouring keys well.
    const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
    /// The keys are distinct up to a million stops. Beyond that they only collide more often.
    const STOP_BITS: u32 = 20;
    let key = (u.min(v) as u64) << STOP_BITS | u.max(v) as u64;
    let hash = key.wrapping_mul(MULTIPLIER) >> 32;
    ((hash * count as u64) >> 32) as usize
}
