//! What the views and the main loop may ask of a session.

use std::path::PathBuf;
use std::sync::Arc;

use morandi::{Algorithm, Distance, Method, Ordering, Setting};

use super::{OrderResult, Session, Wanted, unsaved};
use crate::tui::autosave::Unsaved;
use crate::tui::outcome::{Choice, Outcome, Saved};

impl Session {
    pub fn wanted(&self) -> &Wanted {
        &self.wanted
    }

    pub fn shown(&self) -> &Arc<Outcome> {
        &self.shown
    }

    /// What was shown before the last change of method.
    pub fn previous(&self) -> Option<&Outcome> {
        self.previous.as_deref()
    }

    pub fn known(&self, choice: &Choice) -> Option<&OrderResult> {
        self.cache.get(choice)
    }

    /// The input order on the collection that is shown, once it is scored.
    pub fn input_order(&self) -> Option<&Outcome> {
        let outcome = self.cache.get(&Choice::input())?.as_ref().ok()?;
        Arc::ptr_eq(&outcome.data, &self.shown.data).then_some(outcome)
    }

    /// Whether the chosen order is still being worked on.
    pub fn is_waiting(&self) -> bool {
        self.wanted.cut != self.data.cut || self.cache.get(&self.wanted.choice()).is_none()
    }

    pub fn is_searching(&self) -> bool {
        let Wanted { file, method, .. } = &self.wanted;
        self.is_waiting() && file.is_none() && method.algorithm.uses(Setting::Search)
    }

    /// Whether the screen is about to show an edit, with all its stages.
    pub fn is_scoring_edit(&self) -> bool {
        let choice = self.wanted.choice();
        let is_shown =
            self.shown.choice == choice && self.shown.ordering.stages() == self.wanted.stages;
        choice.is_edit() && !is_shown
    }

    /// The order that the next edit starts from. It may be ahead of the screen.
    pub fn edited_order(&self) -> &[usize] {
        self.editor.order(&self.wanted.choice(), &self.shown)
    }

    /// The steps that can be undone, if the edit is on the screen.
    pub fn shown_steps(&self) -> Option<usize> {
        self.editor.steps(&self.shown.choice)
    }

    pub fn has_edits(&self) -> bool {
        self.editor.edits().next().is_some()
    }

    /// The comparison's rows: the algorithms or their variants under the present settings, the files and the edits.
    pub fn compared(&self) -> Vec<Choice> {
        let mut choices = Vec::new();
        for method in Method::compared() {
            let method = if self.compares_variants {
                self.wanted.settings_for(&method)
            } else {
                self.wanted.with_algorithm(method.algorithm)
            };
            let choice = Choice::Method(method.canonical());
            if !choices.contains(&choice) {
                choices.push(choice);
            }
        }
        choices.extend(self.files.iter().chain(self.editor.edits()).cloned());
        let chosen = self.wanted.choice();
        if !choices.contains(&chosen) {
            choices.push(chosen);
        }
        choices.sort_by_key(rank_in_list);
        choices
    }

    /// The orders from the user's files, but for the one that is shown.
    pub fn other_files(&self) -> Vec<Arc<Saved>> {
        let mut files = Vec::new();
        for file in self.files.iter().filter(|&file| *file != self.shown.choice) {
            if let Choice::Saved(saved) = file {
                files.extend(saved.path.is_some().then(|| Arc::clone(saved)));
            }
        }
        files
    }

    /// The work from the state folder that is on offer, the newest first.
    pub fn kept(&self) -> impl Iterator<Item = &Choice> {
        self.files.iter().filter(|file| file.is_kept())
    }

    /// The files in the state folder that are needless once `ordering` is saved whole.
    pub fn kept_copies_of(&self, ordering: &Ordering) -> Vec<PathBuf> {
        let kept = self.kept().filter_map(Choice::saved);
        let copies = kept.filter(|kept| {
            unsaved::has_same_orders(&kept.ordering, ordering)
                && kept.ordering.stages() == ordering.stages()
        });
        copies.filter_map(|kept| kept.kept_in.clone()).collect()
    }

    /// What would be lost if the viewer ended now, the least wanted first.
    pub fn unsaved(&self) -> Vec<Unsaved> {
        let running = self.is_searching().then(|| (self.wanted.choice(), &self.data));
        self.unsaved.list(running, self.editor.edits(), &self.shown)
    }
}

/// On a short screen, the rows that most people choose between must be in sight.
fn rank_in_list(choice: &Choice) -> u8 {
    let Choice::Method(method) = choice else { return if choice.is_edit() { 0 } else { 2 } };
    match (method.algorithm, method.distance) {
        (_, Distance::MoranSquared | Distance::L2Squared) => 5,
        (Algorithm::LeafOrder, Distance::Moran) if method.approach == Default::default() => 0,
        (algorithm, _) if algorithm.uses(Setting::Search) => 1,
        (Algorithm::LeafOrder, _) => 3,
        _ => 4,
    }
}
