//! What an edit does to the selected rows, here `B` and `D`:
//!
//! ```text
//! before      a B c D e f
//! Shift(1)    a c B D e f
//! To(5)       a c e f B D
//! Flip        a D c B e f
//! ```

use std::ops::Range;

#[derive(Clone, Copy)]
pub enum RowMove {
    /// Down by so many rows.
    Shift(isize),
    /// To just before this position if that is above them, and else to just after it.
    To(usize),
    Flip,
}

impl RowMove {
    /// `selected` are positions in `order`, rising. Moving them also brings them together.
    /// They stay within `side`.
    pub fn applied(self, order: &[usize], selected: &[usize], side: Range<usize>) -> Vec<usize> {
        let start = match self {
            Self::Shift(by) => selected[0].saturating_add_signed(by),
            Self::To(target) if target <= selected[0] => target,
            Self::To(target) => {
                let selected_up_to_target =
                    selected.partition_point(|&position| position <= target);
                target + 1 - selected_up_to_target
            }
            Self::Flip => return flipped(order, selected),
        };
        gathered(order, selected, start.clamp(side.start, side.end - selected.len()))
    }
}

fn flipped(order: &[usize], selected: &[usize]) -> Vec<usize> {
    let mut flipped = order.to_vec();
    for (&position, &mirror) in selected.iter().zip(selected.iter().rev()) {
        flipped[position] = order[mirror];
    }
    flipped
}

/// With the selected vertices in one run from `start`.
fn gathered(order: &[usize], selected: &[usize], start: usize) -> Vec<usize> {
    let mut run = Vec::new();
    let mut others = Vec::new();
    for (position, &vertex) in order.iter().enumerate() {
        if selected.binary_search(&position).is_ok() {
            run.push(vertex);
        } else {
            others.push(vertex);
        }
    }
    let (before, after) = others.split_at(start);
    [before, &run, after].concat()
}
