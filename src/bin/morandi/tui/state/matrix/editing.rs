//! Selecting rows, and moving them. Only the shared order can be edited, so each of these actions
//! first puts that on the screen.

use std::collections::BTreeSet;

use morandi::internal::blocks::block_at;
use morandi::internal::placing::Placing;

use super::row_move::RowMove;
use super::selection::Selection;
use super::{AXIS_NOUNS, MatrixView, placing};
use crate::tui::session::{Change, Session};
use crate::tui::state::shared::{Room, Shared};

impl MatrixView {
    fn selected_in(&self, order: &[usize]) -> Vec<usize> {
        self.selection.positions_in(order, self.vertex_at_cursor())
    }

    /// The positions of the selected rows on the screen; none under an own order.
    pub fn selected_on_screen(&self, placing: Placing) -> Vec<usize> {
        if self.selection == Selection::None || placing.is_own() {
            return Vec::new();
        }
        let [rows, _] = placing.orders();
        self.selected_in(rows.indices())
    }

    /// Rising.
    pub fn selected_vertices(&self, session: &Session) -> Vec<usize> {
        if self.selection == Selection::None {
            return Vec::new();
        }
        let order = session.edited_order();
        let mut vertices = vertices_at(order, &self.selected_in(order));
        vertices.sort_unstable();
        vertices
    }

    /// Adds `vertices` to the selection, or takes them out if they all are in it. None drops it.
    pub fn toggle_selection(&mut self, vertices: &[usize], shared: &Shared) {
        let Some(&first) = vertices.first() else {
            self.selection = Selection::None;
            return;
        };
        self.switch_to(shared.shown().extent().axis_of(first));
        let before = BTreeSet::from_iter(self.selected_vertices(&shared.session));
        let given: BTreeSet<usize> = vertices.iter().copied().collect();
        let after = if given.is_subset(&before) { &before - &given } else { &before | &given };
        self.selection = if after.is_empty() {
            Selection::None
        } else {
            Selection::Fixed(Vec::from_iter(after))
        };
    }

    /// The vertex of the cursor's row. A hidden cursor appears.
    fn pointed_vertex(&mut self, shared: &mut Shared, room: Room) -> usize {
        shared.scene.shared_order = true;
        self.camera.show_cursor(self.current_canvas(shared, room))[self.axis]
    }

    /// Starts a selection at the cursor, or lets go of its end, so that the cursor can move on.
    pub(super) fn select(&mut self, shared: &mut Shared, room: Room) {
        let vertex = self.pointed_vertex(shared, room);
        self.selection = match self.selection {
            Selection::Growing(_) => {
                let order = shared.session.edited_order();
                Selection::Fixed(vertices_at(order, &self.selected_in(order)))
            }
            Selection::None | Selection::Fixed(_) => Selection::Growing(vertex),
        };
    }

    /// The cursor's block, and at the next press its group.
    pub(super) fn select_whole(&mut self, shared: &mut Shared, room: Room) {
        let vertex = self.pointed_vertex(shared, room);
        let ordering = &shared.shown().ordering;
        let collection = shared.collection();
        let extent = shared.shown().extent();
        let mut offers = Vec::new();
        if let Some((_, positions)) = self.pointed_block(placing(shared), extent) {
            offers.push(Selection::Fixed(ordering.rows().indices()[positions].to_vec()));
        }
        if !collection.group_names().is_empty() {
            let group = collection.group(vertex);
            let all = extent.positions(self.axis);
            let members = all.filter(|&other| collection.group(other) == group);
            offers.push(Selection::Fixed(members.collect()));
        }
        if offers.is_empty() {
            return shared
                .say("V selects a block or a group, and there are neither; B finds blocks.");
        }
        let current = offers.iter().position(|offer| *offer == self.selection);
        let next = current.map_or(0, |at| (at + 1) % offers.len());
        self.selection = offers.swap_remove(next);
    }

    /// Shifts the selected rows, or else the cursor's.
    pub(super) fn shift_selection(&mut self, by: isize, shared: &mut Shared, room: Room) {
        let was_in_sight = self.camera.cursor().is_some() && !placing(shared).is_own();
        let vertex = self.pointed_vertex(shared, room);
        let order = shared.session.edited_order();
        let mut selected = self.selected_in(order);
        if selected.is_empty() && !was_in_sight {
            return shared.say(format!(
                "< and > move the cursor's {} in the shared order; v selects several.",
                AXIS_NOUNS[self.axis]
            ));
        }
        if selected.is_empty() {
            selected.extend(order.iter().position(|&other| other == vertex));
        }
        shared.change(Change::Edit(self.moved(RowMove::Shift(by), &selected, shared)));
    }

    /// The edited order after `change`, in which no vertex leaves its side.
    fn moved(&self, change: RowMove, selected: &[usize], shared: &Shared) -> Vec<usize> {
        let side = shared.shown().extent().positions(self.axis);
        change.applied(shared.session.edited_order(), selected, side)
    }

    /// The selected positions, if there are at least `fewest`. Otherwise it says how to select.
    fn selection_of(&self, fewest: usize, shared: &mut Shared) -> Option<Vec<usize>> {
        shared.scene.shared_order = true;
        let selected = self.selected_in(shared.session.edited_order());
        if selected.len() < fewest {
            shared.say(format!(
                "Select some {}s first: v, then move the cursor. V takes a block or a group.",
                AXIS_NOUNS[self.axis]
            ));
            return None;
        }
        Some(selected)
    }

    pub(super) fn flip_selection(&mut self, shared: &mut Shared) {
        let Some(selected) = self.selection_of(2, shared) else { return };
        let flipped = self.moved(RowMove::Flip, &selected, shared);
        shared.change(Change::Edit(flipped));
    }

    pub(super) fn move_selection_to_cursor(&mut self, shared: &mut Shared, room: Room) {
        let selected = self.selection_of(1, shared);
        let vertex = self.pointed_vertex(shared, room);
        let Some(selected) = selected else { return };
        let order = shared.session.edited_order();
        let Some(mut target) = order.iter().position(|&other| other == vertex) else { return };
        // A whole block goes beside the cursor's block, not into it.
        let blocks = placing(shared).blocks();
        if blocks.iter().any(|block| block.clone().eq(selected.iter().copied())) {
            let block = &blocks[block_at(&blocks, target)];
            target = if target < selected[0] { block.start } else { block.end - 1 };
        }
        let moved = self.moved(RowMove::To(target), &selected, shared);
        if moved == order {
            return shared.say(
                "The cursor is on the selection. End it with v, go to its new place, and press m.",
            );
        }
        shared.change(Change::Edit(moved));
    }

    /// Has the worker run the chosen method on the selected rows.
    pub(super) fn reorder_selection(&mut self, shared: &mut Shared) {
        let Some(selected) = self.selection_of(2, shared) else { return };
        let vertices = vertices_at(shared.session.edited_order(), &selected);
        // A growing selection is known by its ends, which are about to change.
        self.selection = Selection::Fixed(vertices.clone());
        shared.change(Change::Reorder(vertices));
    }
}

fn vertices_at(order: &[usize], positions: &[usize]) -> Vec<usize> {
    positions.iter().map(|&position| order[position]).collect()
}
