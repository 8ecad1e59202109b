//! An order that is changed by hand, with the steps to undo and to redo.

use morandi::Permutation;

/// What stands from some position on, on the other side of one change.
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
        let differs = |&at: &usize| self.order[at] != next[at];
        let Some((start, last)) = (0..next.len()).find(differs).zip((0..next.len()).rfind(differs))
        else {
            return;
        };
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

/// A change to the selected rows.
#[derive(Clone, Copy)]
pub enum Change {
    /// Down by so many rows.
    Shift(isize),
    /// To just before this position if that is above them, and else to just after it.
    MoveTo(usize),
    Flip,
}

impl Change {
    /// `selected` are positions in `order`, rising. Moving them also brings them together.
    pub fn applied(self, order: &[usize], selected: &[usize]) -> Vec<usize> {
        let is_selected = |position: &usize| selected.binary_search(position).is_ok();
        let mut others: Vec<usize> =
            (0..order.len()).filter(|at| !is_selected(at)).map(|at| order[at]).collect();
        let vertices = selected.iter().map(|&position| order[position]);
        let at = match self {
            Self::Shift(by) => selected[0].saturating_add_signed(by).min(others.len()),
            Self::MoveTo(target) if target <= selected[0] => target,
            Self::MoveTo(target) => {
                target + 1 - selected.partition_point(|&position| position <= target)
            }
            Self::Flip => {
                let mut flipped = order.to_vec();
                selected
                    .iter()
                    .zip(vertices.rev())
                    .for_each(|(&position, vertex)| flipped[position] = vertex);
                return flipped;
            }
        };
        others.splice(at..at, vertices);
        others
    }
}
