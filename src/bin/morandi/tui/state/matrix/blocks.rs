//! Going from block to block, and listing one.

use std::ops::Range;

use morandi::internal::blocks::block_at;
use morandi::internal::extent::Extent;
use morandi::internal::placing::Placing;

use super::{MatrixView, placing};
use crate::tui::state::blocks::ListedBlock;
use crate::tui::state::mode::{Mode, Page};
use crate::tui::state::order_actions::switch_blocks;
use crate::tui::state::shared::{Response, Room, Shared, wrapped_step};

impl MatrixView {
    /// The block that has the cursor's row, counted along its axis, and its positions in the order.
    pub fn pointed_block(&self, placing: Placing, extent: Extent) -> Option<(usize, Range<usize>)> {
        let position = placing.orders()[0].ranks()[self.vertex_at_cursor()?];
        let blocks = placing.blocks();
        let index = block_at(&blocks, position);
        let first_of_axis = block_at(&blocks, extent.first[self.axis]);
        Some((index - first_of_axis, blocks.get(index)?.clone()))
    }

    /// Under an own order, the keys for blocks go through the runs that moved.
    pub(super) fn jump(&mut self, by: isize, shared: &mut Shared, room: Room) {
        if placing(shared).is_own() {
            self.jump_to_moved_run(by, shared, room);
        } else {
            self.jump_to_block(by, shared, room);
        }
    }

    /// To the start of the next or the previous one, and round at the ends.
    fn jump_to_moved_run(&mut self, by: isize, shared: &mut Shared, room: Room) {
        let placing = placing(shared);
        let [order, _] = placing.orders();
        let moved = placing.moved();
        let cursor = self.vertex_at_cursor().map(|vertex| order.ranks()[vertex]);
        let run = if by < 0 {
            moved.iter().rfind(|run| cursor.is_some_and(|at| run.start < at)).or(moved.last())
        } else {
            moved.iter().find(|run| cursor.is_some_and(|at| run.start > at)).or(moved.first())
        };
        match run {
            Some(run) => {
                self.switch_to(shared.shown().extent().axis_of(run.start));
                self.centre_on([order.indices()[run.start]; 2], shared, room);
            }
            None => shared.say("Nothing has moved in this graph."),
        }
    }

    /// Puts the cursor in the middle of the next or the previous block, and returns which that is.
    /// Without blocks, it turns them on.
    fn jump_to_block(&mut self, by: isize, shared: &mut Shared, room: Room) -> Option<usize> {
        let ordering = &shared.shown().ordering;
        let extent = shared.shown().extent();
        let blocks = extent.runs_on(self.axis, &ordering.blocks());
        if blocks.is_empty() {
            if shared.session.wanted().stages.blocks.is_none() {
                switch_blocks(shared);
            }
            return None;
        }
        let index = match self.pointed_block(placing(shared), extent) {
            Some((current, _)) => wrapped_step(current, by, blocks.len()),
            None if by < 0 => blocks.len() - 1,
            None => 0,
        };
        let middle = extent.first[self.axis] + blocks[index].start.midpoint(blocks[index].end);
        let vertices = [ordering.rows(), ordering.columns()].map(|order| order.indices()[middle]);
        self.centre_on(vertices, shared, room);
        Some(index)
    }

    /// Opens the page of the cursor's block, or of the one `by` farther on.
    pub(super) fn list_block(&mut self, by: isize, shared: &mut Shared, room: Room) -> Response {
        shared.scene.shared_order = true;
        let index = match self.pointed_block(placing(shared), shared.shown().extent()) {
            Some((current, _)) if by == 0 => Some(current),
            _ => self.jump_to_block(by, shared, room),
        };
        match index.and_then(|index| ListedBlock::new(shared.shown(), self.axis, index)) {
            Some(block) => Response::Open(Mode::reading(Page::Block(block))),
            None => Response::Done,
        }
    }
}
