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
        // Blocks are runs of the shared order.
        self.wants_own = false;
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
        let blocks = self.placing().blocks();
        (!blocks.is_empty()).then(|| block_at(&blocks, ordering.rows().ranks()[row]))
    }

    /// Under an own order, the keys for blocks go through the runs that moved.
    pub(super) fn jump(&mut self, by: isize) {
        let placing = self.placing();
        if !placing.is_own() {
            self.jump_to_block(by);
            return;
        }
        let [order, _] = placing.orders();
        let now = self.matrix.camera.cursor.map(|[row, _]| order.ranks()[row]);
        let mut starts: Vec<usize> = placing.moved().iter().map(|run| run.start).collect();
        if by < 0 {
            starts.reverse();
        }
        let is_ahead = |start: &&usize| {
            now.is_some_and(|now| if by < 0 { **start < now } else { **start > now })
        };
        match starts.iter().find(is_ahead).or(starts.first()) {
            Some(&start) => {
                let vertex = order.indices()[start];
                self.aim(|camera, scene| camera.centre_on([vertex; 2], scene));
            }
            None => self.say("Nothing has moved in this graph."),
        }
    }

    /// Puts the cursor in the middle of the next or the previous block, and returns which that is.
    fn jump_to_block(&mut self, by: isize) -> Option<usize> {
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
        self.wants_own = false;
        let index = self.pointed_block().filter(|_| by == 0).or_else(|| self.jump_to_block(by));
        self.listed = index.and_then(|index| ListedBlock::new(&self.orders.shown, index));
        if self.listed.is_some() {
            self.mode = Mode::Reading { page: Page::Block, first_line: 0 };
        }
    }
}
