//! What the worker should do next. It follows from what is wanted and what is known, so there is
//! no queue to keep in step.

use std::sync::Arc;

use morandi::Setting;

use super::Session;
use crate::methods::pace;
use crate::tui::outcome::Choice;
use crate::tui::task::{Task, Work};

/// Beyond this, the bound's distances are computed only for a method that needs them anyway.
const MOST_VERTICES_FOR_BOUND: usize = 5000;

impl Session {
    /// The most urgent work that is left. The comparison needs every method.
    pub fn next_task(&self, is_comparing: bool) -> Option<Task> {
        let work = if self.wanted.cut != self.data.cut {
            Work::Cut(self.wanted.cut)
        } else if let Some((_, reordering)) = &self.wanted.reordering {
            Work::Reorder(Arc::clone(reordering))
        } else if let Some(stages) = self.missing_stages() {
            stages
        } else if let Some(choice) = self.missing_order(is_comparing) {
            Work::Order(choice)
        } else {
            self.missing_bound()?
        };
        Some(Task { data: Arc::clone(&self.data), work })
    }

    fn missing_stages(&self) -> Option<Work> {
        let wanted = self.wanted.stages;
        let base = self.cache.get(&self.wanted.choice())?.as_ref().ok()?;
        if self.cache.staged(base, wanted).is_some() {
            return None;
        }
        // What is shown may have some of the stages already.
        let start = if self.shown.base == base.base { &self.shown } else { base };
        let done = start.ordering.stages();
        let blocks_come_first = done.blocks != wanted.blocks && !done.has_own_orders();
        let next = if blocks_come_first { self.wanted.blocks_alone() } else { wanted };
        Some(Work::Stages(Arc::clone(start), next))
    }

    fn missing_order(&self, is_comparing: bool) -> Option<Choice> {
        // The gauge starts at the input order, which also shows a threshold if the method fails.
        let mut needed = vec![self.wanted.choice(), Choice::input()];
        if is_comparing {
            let mut others = self.compared();
            others.sort_by_key(|choice| choice.algorithm().map(pace));
            needed.extend(others);
        }
        needed.into_iter().find(|choice| self.cache.get(choice).is_none())
    }

    fn missing_bound(&self) -> Option<Work> {
        let choice = &self.shown.choice;
        let has_distances = choice.uses(Setting::Distance) || choice.uses(Setting::Search);
        let is_small = self.data.collection.vertex_count() <= MOST_VERTICES_FOR_BOUND;
        let is_missing = self.shown.bound().get().is_none();
        let split_axes = self.shown.ordering.has_split_axes();
        (is_missing && (has_distances || is_small)).then_some(Work::Bound { split_axes })
    }
}
