//! What the worker's replies do to the session. A reply may be to a task that is no longer wanted.

use std::sync::Arc;

use morandi::{Algorithm, Ordering};

use super::Session;
use super::cache::{OrderCache, OrderResult};
use crate::tui::cut_collection::CutCollection;
use crate::tui::message::Message;
use crate::tui::outcome::Choice;
use crate::tui::task::{Reordering, Reply, Task, Work};

impl Session {
    pub(super) fn receive(&mut self, reply: Reply) -> Option<Message> {
        match reply {
            Reply::Cut(data)
                if data.cut == self.wanted.cut
                    && data.uncut.selection() == self.data.uncut.selection() =>
            {
                self.data = data;
                self.cache = OrderCache::default();
            }
            Reply::Improved(outcome)
                if self.is_current(&outcome.data) && outcome.choice == self.wanted.choice() =>
            {
                self.show(outcome);
            }
            Reply::Ordered(outcome) if self.is_current(&outcome.data) => {
                self.remember(outcome.choice.clone(), Ok(outcome));
            }
            Reply::Staged(outcome) if self.is_current(&outcome.data) => {
                let blocks = outcome.ordering.stages().blocks;
                let has_new_blocks =
                    blocks.is_some() && blocks != self.shown.ordering.stages().blocks;
                self.cache.insert_staged(outcome);
                if has_new_blocks {
                    return self.data.engine.note_on_blocks().map(Message::note);
                }
            }
            Reply::Reordered(asked, ordering) => return self.finish_reordering(&asked, &ordering),
            Reply::Failed(task, reason) => {
                return self.record_failure(task, &reason).then_some(Message::Problem(reason));
            }
            Reply::OnlyTspFits(task, reason) => {
                let is_wanted = self.record_failure(task, &reason);
                if is_wanted {
                    self.wanted.choose_method(self.wanted.with_algorithm(Algorithm::Tsp));
                    return Some(Message::Note(format!("using tsp: {reason}")));
                }
            }
            _ => {}
        }
        None
    }

    fn is_current(&self, data: &Arc<CutCollection>) -> bool {
        Arc::ptr_eq(data, &self.data)
    }

    fn remember(&mut self, choice: Choice, result: OrderResult) {
        self.cache.insert(choice, result);
        self.cache.trim(&self.data.collection, &self.compared());
    }

    fn finish_reordering(&mut self, asked: &Reordering, result: &Ordering) -> Option<Message> {
        self.wanted.reordering.take_if(|(_, wanted)| **wanted == *asked)?;
        let vertices = result.rows().indices();
        if vertices == self.edited_order() {
            let algorithm = self.wanted.method.algorithm;
            return Some(Message::Note(format!("{algorithm} leaves these rows as they are.")));
        }
        self.edit(vertices);
        None
    }

    /// Makes sure that `task` isn't asked for again. Returns whether the user is waiting for it.
    fn record_failure(&mut self, task: Task, reason: &str) -> bool {
        match task.work {
            Work::Order(choice) if self.is_current(&task.data) => {
                let is_wanted = choice == self.wanted.choice();
                self.remember(choice, Err(reason.to_owned()));
                return is_wanted;
            }
            Work::Stages(start, stages)
                if stages == self.wanted.stages || stages == self.wanted.blocks_alone() =>
            {
                self.wanted.stages = start.ordering.stages();
            }
            Work::Reorder(_) => self.wanted.reordering = None,
            Work::Cut(_) => self.wanted.cut = self.data.cut,
            _ => return false,
        }
        true
    }
}
