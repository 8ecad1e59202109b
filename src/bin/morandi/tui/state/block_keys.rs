//! What the keys for blocks do.

use morandi::Count;

use super::app::App;
use super::blocks::ListedBlock;
use super::mode::{Mode, Page};
use super::prompt::Question;
use crate::picture::outline::block_at;

impl App {
    /// The first press turns blocks on, and the next asks how many.
    pub(super) fn switch_blocks(&mut self) {
        if self.orders.stages.blocks.is_some() {
            return self.ask(Question::Blocks);
        }
        self.orders.stages.blocks = Some(Count::Auto);
        self.say("Blocks are on: { } jump, Enter lists one, B changes their number.");
    }

    /// The block that has the cursor's row.
    pub fn pointed_block(&self) -> Option<usize> {
        let ordering = &self.orders.shown.ordering;
        let [row, _] = self.matrix.camera.cursor?;
        let blocks = ordering.blocks();
        (!blocks.is_empty()).then(|| block_at(&blocks, ordering.rows().ranks()[row]))
    }

    /// Puts the cursor in the middle of the next or the previous block, and returns which that is.
    pub(super) fn jump_to_block(&mut self, by: isize) -> Option<usize> {
        let ordering = &self.orders.shown.ordering;
        let blocks = ordering.blocks();
        if blocks.is_empty() {
            if self.orders.stages.blocks.is_none() {
                self.switch_blocks();
            }
            return None;
        }
        let wanted = self.pointed_block().map_or(by.min(0), |now| now as isize + by);
        let index = wanted.rem_euclid(blocks.len() as isize) as usize;
        let middle = blocks[index].start.midpoint(blocks[index].end);
        let vertices = [ordering.rows(), ordering.columns()].map(|order| order.indices()[middle]);
        self.aim(|camera, scene| camera.centre_on(vertices, scene));
        Some(index)
    }

    /// Opens the page of the cursor's block, or of the one `by` farther on.
    pub(super) fn list_block(&mut self, by: isize) {
        let index = self.pointed_block().filter(|_| by == 0).or_else(|| self.jump_to_block(by));
        self.listed = index.and_then(|index| ListedBlock::new(&self.orders.shown, index));
        if self.listed.is_some() {
            self.mode = Mode::Reading { page: Page::Block, first_line: 0 };
        }
    }
}
