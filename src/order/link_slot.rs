//! Where a search keeps what it has lately computed for a link.

/// One of `count` slots, the same for both directions of the link.
#[inline(always)]
pub(super) fn slot_of((u, v): (usize, usize), count: usize) -> usize {
    /// 2⁶⁴ over the golden ratio, which spreads neighbouring keys well.
    const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;
    let hash = ((u.min(v) as u64) << 20 | u.max(v) as u64).wrapping_mul(SPREAD) >> 32;
    ((hash * count as u64) >> 32) as usize
}
