//! The order that the user has asked for, whether or not it is ready.

use std::sync::Arc;

use morandi::{Algorithm, Cut, Method, Stages};

use crate::methods::with_settings;
use crate::tui::outcome::Choice;
use crate::tui::task::Reordering;

pub struct Wanted {
    pub cut: Option<Cut>,
    /// With the settings that its algorithm ignores, which the next algorithm may use.
    pub method: Method,
    /// A file or an edit that is chosen in place of `method`.
    pub file: Option<Choice>,
    /// On top of the chosen order.
    pub stages: Stages,
    /// With the choice whose rows it reorders.
    pub reordering: Option<(Choice, Arc<Reordering>)>,
}

impl Wanted {
    pub fn choice(&self) -> Choice {
        self.file.clone().unwrap_or_else(|| Choice::Method(self.method.canonical()))
    }

    /// The method if only its algorithm changed.
    pub fn with_algorithm(&self, algorithm: Algorithm) -> Method {
        let mut method = self.method.clone();
        method.algorithm = algorithm;
        method
    }

    /// The present settings, under the algorithm, approach and distance of `named`.
    pub(super) fn settings_for(&self, named: &Method) -> Method {
        with_settings(named, &self.method)
    }

    pub(super) fn choose_method(&mut self, method: Method) {
        self.method = method;
        self.file = None;
    }

    /// Chooses a step of an edit, or the order that it began with. The stages stay.
    pub(super) fn return_to(&mut self, choice: Choice) {
        match choice {
            Choice::Saved(_) => self.file = Some(choice),
            // A choice lacks the settings that its algorithm ignores, and those should stay.
            Choice::Method(method) if method == self.method.canonical() => self.file = None,
            Choice::Method(method) => self.choose_method(method),
        }
    }

    /// Reordering some rows is pointless once another order is chosen.
    pub(super) fn drop_outdated_reordering(&mut self) {
        if self.reordering.as_ref().is_some_and(|(choice, _)| *choice != self.choice()) {
            self.reordering = None;
        }
    }

    /// Blocks are quick and own orders slow, so the blocks are computed and shown first.
    pub(super) fn blocks_alone(&self) -> Stages {
        let mut stages = Stages::default();
        stages.blocks = self.stages.blocks;
        stages
    }
}
