//! Which long searches the user has seen, and which orders are saved.

use morandi::{Cut, Ordering, Setting};

use crate::tui::cut_collection::CutCollection;
use crate::tui::keeper::{LONG_SEARCH, Unsaved};
use crate::tui::outcome::{Choice, Outcome};

/// So many results of long searches are kept.
const MOST_RESULTS: usize = 4;

/// What was searched for, and under which threshold.
type Search = (Choice, Option<Cut>);

#[derive(Default)]
pub struct Ledger {
    /// The oldest first.
    results: Vec<(Search, Unsaved)>,
    /// The serial number of the last outcome that was looked at.
    last_seen: Option<u64>,
    saved: Vec<Ordering>,
}

impl Ledger {
    /// For an outcome whose search has ended.
    pub fn notice_result(&mut self, shown: &Outcome) {
        if self.last_seen.replace(shown.serial) == Some(shown.serial) {
            return;
        }
        let is_search = matches!(&shown.choice, Choice::Method(method) if method.algorithm.uses(Setting::Search));
        let seconds = shown.own_seconds + if is_search { shown.seconds } else { 0.0 };
        if seconds > LONG_SEARCH.as_secs_f64() && !shown.choice.is_edit() {
            self.record((shown.choice.clone(), shown.data.cut), Unsaved::of(shown));
        }
    }

    /// For a running search, before a key can make the viewer drop it.
    pub fn notice_best_so_far(&mut self, choice: &Choice, data: &CutCollection) {
        if let Some(best) = Unsaved::best_so_far(data) {
            self.record((choice.clone(), data.cut), best);
        }
    }

    fn record(&mut self, search: Search, result: Unsaved) {
        self.results.retain(|known| known.0 != search);
        self.results.drain(..self.results.len().saturating_sub(MOST_RESULTS - 1));
        self.results.push((search, result));
    }

    /// The oldest first, but for the search that is still `running`.
    pub fn results(&self, running: Option<&Search>) -> Vec<Unsaved> {
        let ended = self.results.iter().filter(|result| Some(&result.0) != running);
        ended.map(|result| result.1.clone()).collect()
    }

    pub fn record_saved(&mut self, ordering: &Ordering) {
        self.saved.push(ordering.clone());
    }

    /// Blocks are quickly made again, so they don't count.
    pub fn is_saved(&self, ordering: &Ordering) -> bool {
        let own_orders = |ordering: &Ordering| (ordering.stages().piles, ordering.stages().moves);
        self.saved.iter().any(|saved| {
            let has_own = ordering.is_edited()
                || !ordering.stages().has_own_orders()
                || own_orders(saved) == own_orders(ordering);
            saved.rows() == ordering.rows() && saved.columns() == ordering.columns() && has_own
        })
    }
}
