//! The costs that one lane has asked for lately. Without a table each takes a product of two rows,
//! and a search asks for the same few again and again.

use std::cell::Cell;

use super::costs::Costs;
use crate::order::link::cache_slot;

/// One megabyte, which fits the processor's cache.
const SLOTS: usize = 1 << 16;
const NO_LINK: u64 = u64::MAX;

pub(super) struct CostCache<'a> {
    costs: &'a Costs<'a>,
    /// Each with its two stops and their cost. Empty if there is a table.
    slots: Vec<Cell<(u64, f64)>>,
}

impl<'a> CostCache<'a> {
    pub(super) fn new(costs: &'a Costs) -> Self {
        let count = if costs.distances.has_table() { 0 } else { SLOTS };
        Self { costs, slots: vec![Cell::new((NO_LINK, 0.0)); count] }
    }

    /// The same as [`Costs::link`].
    #[inline(always)]
    pub(super) fn link(&self, u: usize, v: usize) -> f64 {
        if self.slots.is_empty() {
            return self.costs.link(u, v);
        }
        let key = (u.min(v) as u64) << 32 | u.max(v) as u64;
        let slot = &self.slots[cache_slot((u, v), SLOTS)];
        if slot.get().0 != key {
            slot.set((key, self.costs.link(u, v)));
        }
        slot.get().1
    }
}
