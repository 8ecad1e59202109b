//! Which work would be lost if the viewer ended now.

use std::path::PathBuf;
use std::sync::Arc;

use morandi::{Ordering, Setting};

use super::app::App;
use crate::tui::data::{Choice, Outcome};
use crate::tui::keeper::{LONG_SEARCH, Unsaved};

/// So many results of long searches are kept.
const MOST_RESULTS: usize = 4;

#[derive(Default)]
pub struct Ledger {
    /// The long searches that were on the screen, the oldest first, each with its outcome's base.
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

    pub fn record_saved(&mut self, ordering: &Ordering) {
        self.saved.push(ordering.clone());
    }

    /// Blocks are quickly made again, so they don't count.
    fn is_saved(&self, ordering: &Ordering) -> bool {
        let own_orders = |ordering: &Ordering| (ordering.stages().piles, ordering.stages().moves);
        self.saved.iter().any(|saved| {
            let has_own = ordering.is_edited()
                || !ordering.stages().has_own_orders()
                || own_orders(saved) == own_orders(ordering);
            saved.rows() == ordering.rows() && saved.columns() == ordering.columns() && has_own
        })
    }
}

impl App {
    /// The least wanted first.
    pub fn unsaved(&self) -> Vec<Unsaved> {
        let shown = &self.orders.shown;
        let mut unsaved: Vec<Unsaved> =
            self.ledger.results.iter().map(|result| result.1.clone()).collect();
        if self.orders.is_searching() {
            unsaved.push(Unsaved::Search(Arc::clone(self.orders.data())));
        }
        for edit in self.orders.editor.edits() {
            match edit {
                _ if *edit == shown.choice => unsaved.push(Unsaved::of(shown)),
                Choice::Saved(saved) => {
                    unsaved.push(Unsaved::Edit(Arc::clone(saved), shown.data.uncut.clone()))
                }
                Choice::Method(_) => {}
            }
        }
        unsaved
            .retain(|work| work.ordering().is_none_or(|ordering| !self.ledger.is_saved(ordering)));
        unsaved
    }

    /// The work from the state folder that is on offer.
    pub fn kept(&self) -> Vec<&Choice> {
        let is_kept = |file: &&Choice| file.saved().is_some_and(|saved| saved.kept_in.is_some());
        self.orders.files.iter().filter(is_kept).collect()
    }

    /// The files in the state folder that are needless once `ordering` is saved.
    pub fn kept_copies_of(&self, ordering: &Ordering) -> Vec<PathBuf> {
        let saved = self.kept().into_iter().filter_map(Choice::saved);
        let copies = saved.filter(|kept| {
            kept.ordering.rows() == ordering.rows() && kept.ordering.stages() == ordering.stages()
        });
        copies.filter_map(|kept| kept.kept_in.clone()).collect()
    }

    /// Chooses the newest work that was kept, and at each further press an older one.
    pub(super) fn open_kept(&mut self) {
        let kept = self.kept();
        let now = kept.iter().position(|&file| *file == self.orders.chosen());
        let next = now.map_or(0, |at| (at + 1) % kept.len());
        let Some(choice) = kept.get(next).map(|&file| file.clone()) else {
            return self.say("No unsaved work was kept for this input.");
        };
        self.orders.adopt(&choice);
        let note = choice.saved().and_then(|saved| saved.ordering.note());
        self.say(
            note.unwrap_or("This is the work that was kept; s saves it under a name of your own."),
        );
    }
}
