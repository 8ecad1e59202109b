//! Which work would be lost if the viewer ended now.

use std::path::PathBuf;
use std::sync::Arc;

use morandi::Ordering;

use super::app::App;
use crate::tui::keeper::Unsaved;
use crate::tui::outcome::Choice;

impl App {
    /// Call this before and after anything that may change which order is chosen.
    pub(super) fn update_ledger(&mut self) {
        let shown = &self.orders.shown;
        if !self.orders.is_searching() {
            self.ledger.notice_result(shown);
        } else if shown.choice == self.orders.chosen() {
            self.ledger.notice_best_so_far(&shown.choice, &shown.data);
        }
    }

    /// The least wanted first.
    pub fn unsaved(&self) -> Vec<Unsaved> {
        let shown = &self.orders.shown;
        let running =
            self.orders.is_searching().then(|| (self.orders.chosen(), self.orders.data().cut));
        let mut unsaved = self.ledger.results(running.as_ref());
        if running.is_some() {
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
