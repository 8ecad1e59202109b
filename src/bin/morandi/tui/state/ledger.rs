//! Which long searches the user has seen, and which orders are saved.

use morandi::{Ordering, Setting};

use crate::tui::data::{Choice, Outcome};
use crate::tui::keeper::{LONG_SEARCH, Unsaved};

/// So many results of long searches are kept.
const MOST_RESULTS: usize = 4;

#[derive(Default)]
pub struct Ledger {
    /// The long searches that were on the screen, each with its outcome's base.
    results: Vec<(u64, Unsaved)>,
    /// The serial number of the last outcome that was looked at.
    last_seen: Option<u64>,
    saved: Vec<Ordering>,
}

impl Ledger {
    pub fn notice(&mut self, shown: &Outcome, is_final: bool) {
        if !is_final || self.last_seen.replace(shown.serial) == Some(shown.serial) {
            return;
        }
        let is_search = matches!(&shown.choice, Choice::Method(method) if method.algorithm.uses(Setting::Search));
        let seconds = shown.own_seconds + if is_search { shown.seconds } else { 0.0 };
        if seconds > LONG_SEARCH.as_secs_f64() && !shown.choice.is_edit() {
            self.results.retain(|result| result.0 != shown.base);
            self.results.drain(..self.results.len().saturating_sub(MOST_RESULTS - 1));
            self.results.push((shown.base, Unsaved::of(shown)));
        }
    }

    /// The oldest first.
    pub fn results(&self) -> Vec<Unsaved> {
        self.results.iter().map(|result| result.1.clone()).collect()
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
