//! Going from block to block, and listing one.

use morandi::figure::outline::block_at;
use morandi::scene::placing::Placing;

use super::{MatrixView, placing};
use crate::tui::state::blocks::ListedBlock;
use crate::tui::state::mode::{Mode, Page};
use crate::tui::state::order_actions::switch_blocks;
use crate::tui::state::shared::{Response, Room, Shared, wrapped_step};

impl MatrixView {
    /// The block that has the cursor's row.
    pub fn pointed_block(&self, placing: Placing) -> Option<usize> {
        let [row, _] = self.camera.cursor()?;
        let [rows, _] = placing.orders();
        let blocks = placing.blocks();
        (!blocks.is_empty()).then(|| block_at(&blocks, rows.ranks()[row]))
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
        let cursor = self.camera.cursor().map(|[row, _]| order.ranks()[row]);
        let run = if by < 0 {
            moved.iter().rfind(|run| cursor.is_some_and(|at| run.start < at)).or(moved.last())
        } else {
            moved.iter().find(|run| cursor.is_some_and(|at| run.start > at)).or(moved.first())
        };
        match run {
            Some(run) => self.centre_on([order.indices()[run.start]; 2], shared, room),
            None => shared.say("Nothing has moved in this graph."),
        }
    }

    /// Puts the cursor in the middle of the next or the previous block, and returns which that is.
    /// Without blocks, it turns them on.
    fn jump_to_block(&mut self, by: isize, shared: &mut Shared, room: Room) -> Option<usize> {
        let ordering = &shared.shown().ordering;
        let blocks = ordering.blocks();
        if blocks.is_empty() {
            if shared.session.wanted().stages.blocks.is_none() {
                switch_blocks(shared);
            }
            return None;
        }
        let index = match self.pointed_block(placing(shared)) {
            Some(current) => wrapped_step(current, by, blocks.len()),
            None if by < 0 => blocks.len() - 1,
            None => 0,
        };
        let middle = blocks[index].start.midpoint(blocks[index].end);
        let vertices = [ordering.rows(), ordering.columns()].map(|order| order.indices()[middle]);
        self.centre_on(vertices, shared, room);
        Some(index)
    }

    /// Opens the page of the cursor's block, or of the one `by` farther on.
    pub(super) fn list_block(&mut self, by: isize, shared: &mut Shared, room: Room) -> Response {
        shared.scene.shared_order = true;
        let index = match self.pointed_block(placing(shared)) {
            Some(current) if by == 0 => Some(current),
            _ => self.jump_to_block(by, shared, room),
        };
        match index.and_then(|index| ListedBlock::new(shared.shown(), index)) {
            Some(block) => Response::Open(Mode::reading(Page::Block(block))),
            None => Response::Done,
        }
    }
}
