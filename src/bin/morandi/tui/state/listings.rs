//! The tables that a worker has made, how each is sorted, and the sequence of graphs that follows.

use std::sync::Arc;

use morandi::{Outlier, TableOf};

use crate::tui::listing::{Listing, ListingRequest, Sorting};
use crate::tui::outcome::Outcome;
use crate::tui::task::{Task, Work};

#[derive(Default)]
pub struct Listings {
    sortings: Vec<(TableOf, Sorting)>,
    /// The latest of each kind. It may be of an earlier order or threshold, but not of another selection.
    known: Vec<Arc<Listing>>,
}

impl Listings {
    pub fn get(&self, of: TableOf) -> Option<&Arc<Listing>> {
        self.known.iter().find(|listing| listing.of == of)
    }

    pub fn sorting(&self, of: TableOf) -> Option<&Sorting> {
        self.sortings.iter().find(|(own, _)| *own == of).map(|(_, sorting)| sorting)
    }

    pub(super) fn sort(&mut self, of: TableOf, sorting: Option<Sorting>) {
        self.sortings.retain(|(own, _)| *own != of);
        self.sortings.extend(sorting.map(|sorting| (of, sorting)));
    }

    /// Those of another threshold go, so that its collection can.
    pub(super) fn insert(&mut self, new: Listing) {
        self.known
            .retain(|old| old.of != new.of && Arc::ptr_eq(&old.outcome.data, &new.outcome.data));
        self.known.push(Arc::new(new));
    }

    /// For another selection. The sortings stay.
    pub(super) fn forget(&mut self) {
        self.known.clear();
    }

    /// The task that would bring a table up to date.
    pub(super) fn missing(&self, of: TableOf, outcome: &Arc<Outcome>) -> Option<Task> {
        let earlier = self.get(of);
        let sorting = self.sorting(of).cloned();
        if earlier.is_some_and(|known| known.holds_for(outcome) && known.sorting == sorting) {
            return None;
        }
        let request =
            ListingRequest { of, sorting, outcome: Arc::clone(outcome), earlier: earlier.cloned() };
        Some(Task { data: Arc::clone(&outcome.data), work: Work::List(request) })
    }

    /// All `count` graphs, as their table is sorted.
    pub fn sequence(&self, count: usize) -> Vec<usize> {
        match self.get(TableOf::Graphs).filter(|listing| listing.rows.len() == count) {
            Some(listing) => listing.rows.clone(),
            None => (0..count).collect(),
        }
    }

    /// None until they are known.
    pub fn outliers(&self) -> &[Outlier] {
        self.get(TableOf::Graphs).map_or(&[], |listing| &listing.outliers)
    }
}
