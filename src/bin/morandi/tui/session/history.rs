//! An order that is changed by hand, with the steps to undo and to redo.

use morandi::Permutation;

/// The vertices that undoing or redoing one change puts at the positions from `start` on.
struct Step {
    start: usize,
    vertices: Vec<usize>,
}

pub struct History {
    order: Vec<usize>,
    undone: Vec<Step>,
    done: Vec<Step>,
}

impl History {
    pub fn new(start: &Permutation) -> Self {
        Self { order: start.indices().to_vec(), done: Vec::new(), undone: Vec::new() }
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub fn steps(&self) -> usize {
        self.done.len()
    }

    /// Makes `next` the order. The same order again is no step.
    pub fn push(&mut self, next: &[usize]) {
        let mut changed = (0..next.len()).filter(|&at| self.order[at] != next[at]);
        let Some(start) = changed.next() else { return };
        let last = changed.next_back().unwrap_or(start);
        let back = self.swap_in(Step { start, vertices: next[start..=last].to_vec() });
        self.done.push(back);
        self.undone.clear();
    }

    /// Returns whether there was a step to take back.
    pub fn undo(&mut self) -> bool {
        let Some(step) = self.done.pop() else { return false };
        let forth = self.swap_in(step);
        self.undone.push(forth);
        true
    }

    pub fn redo(&mut self) -> bool {
        let Some(step) = self.undone.pop() else { return false };
        let back = self.swap_in(step);
        self.done.push(back);
        true
    }

    /// Returns the step that leads back.
    fn swap_in(&mut self, mut step: Step) -> Step {
        self.order[step.start..][..step.vertices.len()].swap_with_slice(&mut step.vertices);
        step
    }
}
