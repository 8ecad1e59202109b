//! What the keys for selecting and moving rows do.

use std::sync::Arc;

use morandi::Ordering;

use super::app::App;
use super::edits::Change;
use super::selection::Selection;
use crate::picture::outline::block_at;
use crate::tui::outcome::Choice;
use crate::tui::task::{Part, Work};

impl App {
    fn selected_in(&self, order: &[usize]) -> Vec<usize> {
        self.matrix.selection.positions_in(order, self.matrix.camera.cursor.map(|[row, _]| row))
    }

    /// The positions of the selected rows on the screen. Only the shared order can be edited.
    pub fn selected_on_screen(&self) -> Vec<usize> {
        if self.matrix.selection == Selection::None || self.placing().is_own() {
            return Vec::new();
        }
        self.selected_in(self.orders.shown.ordering.rows().indices())
    }

    /// The cursor's row, in the shared order. A hidden cursor appears.
    fn pointed_row(&mut self) -> Option<usize> {
        self.wants_own = false;
        if self.matrix.camera.cursor.is_none() {
            self.aim(|camera, scene| camera.move_cursor([0, 0], scene));
        }
        self.matrix.camera.cursor.map(|[row, _]| row)
    }

    /// Starts a selection at the cursor, or lets go of its end, so that the cursor can move on.
    pub(super) fn select(&mut self) {
        let Some(row) = self.pointed_row() else { return };
        self.matrix.selection = match self.matrix.selection {
            Selection::Growing(_) => {
                let order = self.orders.edited_order();
                Selection::Fixed(
                    self.selected_in(order).into_iter().map(|position| order[position]).collect(),
                )
            }
            Selection::None | Selection::Fixed(_) => Selection::Growing(row),
        };
    }

    /// The cursor's block, and at the next press its group.
    pub(super) fn select_whole(&mut self) {
        let Some(row) = self.pointed_row() else { return };
        let ordering = &self.orders.shown.ordering;
        let collection = self.collection();
        let block = self
            .pointed_block()
            .map(|block| ordering.rows().indices()[ordering.blocks()[block].clone()].to_vec());
        let is_in_group = |&vertex: &usize| collection.group(vertex) == collection.group(row);
        let has_groups = !collection.group_names().is_empty();
        let group =
            has_groups.then(|| (0..collection.vertex_count()).filter(is_in_group).collect());
        let wholes: Vec<_> = [block, group].into_iter().flatten().map(Selection::Fixed).collect();
        let next = wholes
            .iter()
            .position(|whole| *whole == self.matrix.selection)
            .map_or(0, |at| (at + 1) % wholes.len());
        match wholes.into_iter().nth(next) {
            Some(whole) => self.matrix.selection = whole,
            None => {
                self.say("V selects a block or a group, and there are neither; B finds blocks.")
            }
        }
    }

    /// Shifts the selected rows, or else the cursor's.
    pub(super) fn shift_selection(&mut self, by: isize) {
        let was_in_sight = self.matrix.camera.cursor.is_some() && !self.placing().is_own();
        let Some(row) = self.pointed_row() else { return };
        let order = self.orders.edited_order();
        let mut selected = self.selected_in(order);
        if selected.is_empty() && !was_in_sight {
            return self
                .say("< and > move the cursor's row in the shared order; v selects several.");
        } else if selected.is_empty() {
            selected.extend(order.iter().position(|&vertex| vertex == row));
        }
        let next = Change::Shift(by).applied(order, &selected);
        self.orders.edit(&next);
    }

    /// The selected positions, if there are at least `fewest`. Otherwise it says how to select.
    fn selection_of(&mut self, fewest: usize) -> Option<Vec<usize>> {
        self.wants_own = false;
        let selected = self.selected_in(self.orders.edited_order());
        if selected.len() < fewest {
            self.say(
                "Select some rows first: v, then move the cursor. V takes a block or a group.",
            );
            return None;
        }
        Some(selected)
    }

    pub(super) fn flip_selection(&mut self) {
        let Some(selected) = self.selection_of(2) else { return };
        let next = Change::Flip.applied(self.orders.edited_order(), &selected);
        self.orders.edit(&next);
    }

    pub(super) fn move_selection_to_cursor(&mut self) {
        let Some((selected, row)) = self.selection_of(1).zip(self.pointed_row()) else { return };
        let order = self.orders.edited_order();
        let Some(mut target) = order.iter().position(|&vertex| vertex == row) else { return };
        // A whole block goes beside the cursor's block, not into it.
        let blocks = self.placing().blocks();
        if blocks.iter().any(|block| block.clone().eq(selected.iter().copied())) {
            let block = &blocks[block_at(&blocks, target)];
            target = if target < selected[0] { block.start } else { block.end - 1 };
        }
        let next = Change::MoveTo(target).applied(order, &selected);
        if !self.orders.edit(&next) {
            self.say(
                "The cursor is on the selection. End it with v, go to its new place, and press m.",
            );
        }
    }

    /// Has the worker run the chosen method on the selected rows.
    pub(super) fn reorder_selection(&mut self) {
        let Some(selected) = self.selection_of(2) else { return };
        let order = self.orders.edited_order();
        let vertices: Vec<usize> = selected.into_iter().map(|position| order[position]).collect();
        // Its ends are about to change.
        self.matrix.selection = Selection::Fixed(vertices.clone());
        let ordering = match self.orders.chosen() {
            Choice::Saved(saved) => saved.ordering.clone(),
            Choice::Method(_) => self.orders.shown.ordering.clone(),
        };
        let part = Part { ordering, vertices, method: self.orders.method.canonical() };
        self.orders.part = Some((self.orders.chosen(), Work::Part(Arc::new(part))));
    }

    pub(super) fn receive_part(&mut self, ordering: &Ordering) {
        if !self.orders.edit(ordering.rows().indices()) {
            self.say(format!("{} leaves these rows as they are.", self.orders.method.algorithm));
        }
    }

    /// Nothing is undone unseen.
    pub(super) fn undo(&mut self) {
        if let Some(edit) = self.orders.editor.out_of_sight(&self.orders.chosen()) {
            self.orders.choose(edit);
            return self.say("Back at your edit; z again undoes its last step.");
        }
        match self.orders.editor.undo() {
            Some(choice) => self.orders.choose(choice),
            None => self.say("There is no edit to undo."),
        }
    }

    pub(super) fn redo(&mut self) {
        match self.orders.editor.redo() {
            Some(choice) => self.orders.choose(choice),
            None => self.say("There is no edit to redo."),
        }
    }
}
