//! Which work would be lost if the viewer ended now: the edits, and the results of long searches,
//! less what is in a saved file.

use std::sync::Arc;

use morandi::{Cut, Ordering, Setting};

use crate::kept_orders::LONG_SEARCH;
use crate::tui::autosave::{Unsaved, UnsavedOrder};
use crate::tui::cut_collection::CutCollection;
use crate::tui::outcome::{Choice, Outcome};

/// So many results of long searches are kept.
const MOST_RESULTS: usize = 4;

struct SearchResult {
    /// What was searched for, and under which threshold.
    search: (Choice, Option<Cut>),
    order: Arc<UnsavedOrder>,
}

struct SavedFile {
    ordering: Ordering,
    /// A CSV file has only the shared order.
    has_own_orders: bool,
}

#[derive(Default)]
pub struct UnsavedWork {
    /// The oldest first.
    results: Vec<SearchResult>,
    /// The serial number of the last outcome that was looked at.
    last_seen: Option<u64>,
    files: Vec<SavedFile>,
    /// The results of searches under narrower selections, the oldest first.
    taken_over: Vec<Unsaved>,
}

impl UnsavedWork {
    /// For an outcome whose search has ended.
    pub fn record_result(&mut self, shown: &Outcome) {
        if self.last_seen == Some(shown.serial) {
            return;
        }
        self.last_seen = Some(shown.serial);
        let shared_seconds = if shown.choice.uses(Setting::Search) { shown.seconds } else { 0.0 };
        let is_long = shared_seconds + shown.own_seconds > LONG_SEARCH.as_secs_f64();
        if is_long && !shown.choice.is_edit() {
            self.record(&shown.choice, UnsavedOrder::of_outcome(shown));
        }
    }

    /// For the search that is running on `data`.
    pub fn record_best_so_far(&mut self, choice: &Choice, data: &CutCollection) {
        if let Some(best) = UnsavedOrder::best_so_far(data) {
            self.record(choice, best);
        }
    }

    fn record(&mut self, choice: &Choice, order: UnsavedOrder) {
        let search = (choice.clone(), order.cut);
        self.results.retain(|result| result.search != search);
        if self.results.len() == MOST_RESULTS {
            self.results.remove(0);
        }
        self.results.push(SearchResult { search, order: Arc::new(order) });
    }

    pub fn take_over(&mut self, results: Vec<Unsaved>) {
        self.taken_over.extend(results);
        self.taken_over.drain(..self.taken_over.len().saturating_sub(MOST_RESULTS));
    }

    pub fn record_saved(&mut self, ordering: &Ordering, has_own_orders: bool) {
        self.files.push(SavedFile { ordering: ordering.clone(), has_own_orders });
    }

    /// The oldest results first, then the search that is `running`, and then the `edits`.
    pub fn list<'a>(
        &self,
        running: Option<(Choice, &Arc<CutCollection>)>,
        edits: impl Iterator<Item = &'a Choice>,
        shown: &Outcome,
    ) -> Vec<Unsaved> {
        let running_search = running.as_ref().map(|(choice, data)| (choice.clone(), data.cut));
        let mut unsaved = self.taken_over.clone();
        for result in &self.results {
            if Some(&result.search) != running_search.as_ref() {
                unsaved.push(Unsaved::Order(Arc::clone(&result.order)));
            }
        }
        if let Some((_, data)) = running {
            unsaved.push(Unsaved::Search(Arc::clone(data)));
        }
        for edit in edits {
            // On the screen, an edit has its stages too.
            let order = match edit.saved() {
                Some(saved) if *edit != shown.choice => UnsavedOrder::of_edit(saved, &shown.data),
                _ => UnsavedOrder::of_outcome(shown),
            };
            unsaved.push(Unsaved::Order(Arc::new(order)));
        }
        unsaved.retain(|work| match work {
            Unsaved::Order(order) => !self.is_saved(&order.ordering),
            Unsaved::Search(_) => true,
        });
        unsaved
    }

    /// Blocks are quickly made again, so they don't count.
    fn is_saved(&self, ordering: &Ordering) -> bool {
        self.files.iter().any(|file| {
            if ordering.stages().has_own_orders() {
                file.has_own_orders && has_same_orders(&file.ordering, ordering)
            } else {
                has_same_shared_order(&file.ordering, ordering)
            }
        })
    }
}

fn has_same_shared_order(a: &Ordering, b: &Ordering) -> bool {
    a.rows() == b.rows() && a.columns() == b.columns()
}

/// Whether the shared order, the piles and all own orders are the same.
pub fn has_same_orders(a: &Ordering, b: &Ordering) -> bool {
    let own_of_a = (0..).map_while(|graph| a.own_order(graph));
    let own_of_b = (0..).map_while(|graph| b.own_order(graph));
    has_same_shared_order(a, b) && a.piles() == b.piles() && own_of_a.eq(own_of_b)
}
