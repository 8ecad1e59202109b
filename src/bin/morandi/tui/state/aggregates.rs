//! The unions, means and contrasts that a worker has computed for the scenes so far.

use std::mem::discriminant;
use std::sync::Arc;

use morandi::Scene;
use morandi::internal::aggregate::Aggregate;
use morandi::internal::panels::Aggregated;

use crate::tui::outcome::Outcome;
use crate::tui::task::{ComputedAggregate, Task, Work};

/// The latest of each kind, so that going through the contents computes each once.
#[derive(Default)]
pub struct Aggregates(Vec<ComputedAggregate>);

impl Aggregates {
    pub fn insert(&mut self, new: ComputedAggregate) {
        self.0.retain(|old| {
            old.data.ptr_eq(&new.data)
                && discriminant(&old.aggregate) != discriminant(&new.aggregate)
        });
        self.0.push(new);
    }

    /// On the collection of `outcome`.
    pub fn get(&self, aggregate: &Aggregate, outcome: &Outcome) -> Option<&Aggregated> {
        let found = self.0.iter().find(|computed| {
            computed.data.as_ptr() == Arc::as_ptr(&outcome.data) && computed.aggregate == *aggregate
        });
        found.map(|computed| &computed.matrices)
    }

    /// The task that `scene` is waiting for.
    pub fn missing(&self, scene: &Scene, outcome: &Outcome) -> Option<Task> {
        let aggregate = scene.aggregate(&outcome.data.collection, &outcome.ordering).ok()??;
        if self.get(&aggregate, outcome).is_some() {
            return None;
        }
        Some(Task { data: Arc::clone(&outcome.data), work: Work::Aggregate(aggregate) })
    }
}
