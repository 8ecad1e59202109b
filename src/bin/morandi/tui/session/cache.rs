//! The orders that have been computed on one collection, or have failed there.

use std::sync::Arc;

use morandi::{Collection, Stages};

use crate::tui::outcome::{Choice, Outcome};

/// At most this much is kept, beside the comparison's rows.
const MOST_BYTES: usize = 64 << 20;
const MOST_ORDERS: usize = 100;
/// So many results of stages are kept, for stepping back and forth.
const MOST_STAGED: usize = 16;

/// An order, or why there is none.
pub type OrderResult = Result<Arc<Outcome>, String>;

/// Both lists have the oldest first.
#[derive(Default)]
pub struct OrderCache {
    orders: Vec<(Choice, OrderResult)>,
    staged: Vec<Arc<Outcome>>,
}

impl OrderCache {
    pub fn get(&self, choice: &Choice) -> Option<&OrderResult> {
        self.orders.iter().find(|entry| entry.0 == *choice).map(|entry| &entry.1)
    }

    pub fn insert(&mut self, choice: Choice, result: OrderResult) {
        self.forget(&choice);
        self.orders.push((choice, result));
    }

    pub fn forget(&mut self, choice: &Choice) {
        self.orders.retain(|entry| entry.0 != *choice);
    }

    /// Drops the oldest orders beyond the limits, but none that is `wanted`.
    pub fn trim(&mut self, collection: &Collection, wanted: &[Choice]) {
        /// Two permutations, each both ways round.
        const PER_VERTEX: usize = 4 * size_of::<usize>();
        /// Five measures.
        const PER_GRAPH: usize = 5 * size_of::<f64>();
        let each = PER_VERTEX * collection.vertex_count() + PER_GRAPH * collection.graphs().len();
        let mut excess = self.orders.len().saturating_sub((MOST_BYTES / each).min(MOST_ORDERS));
        let mut at = 0;
        while excess > 0 && at < self.orders.len() {
            if wanted.contains(&self.orders[at].0) {
                at += 1;
            } else {
                drop(self.orders.remove(at));
                excess -= 1;
            }
        }
    }

    pub fn insert_staged(&mut self, outcome: Arc<Outcome>) {
        if self.staged.len() == MOST_STAGED {
            self.staged.remove(0);
        }
        self.staged.push(outcome);
    }

    /// The order of `base` with just these `stages`.
    pub fn staged<'a>(
        &'a self,
        base: &'a Arc<Outcome>,
        stages: Stages,
    ) -> Option<&'a Arc<Outcome>> {
        let mut outcomes = [base].into_iter().chain(&self.staged);
        outcomes.find(|outcome| outcome.base == base.base && outcome.ordering.stages() == stages)
    }
}
