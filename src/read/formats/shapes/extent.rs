//! The size of a matrix.

use std::ops::Range;

/// The rows and the columns of a matrix.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    /// They are the same vertices.
    Square(usize),
    /// The vertices of the rows come first.
    TwoMode { rows: usize, columns: usize },
}

impl Extent {
    pub fn vertex_count(self) -> usize {
        self.table()[1].end
    }

    /// The vertices of the rows, and those of the columns.
    pub fn table(self) -> [Range<usize>; 2] {
        match self {
            Self::Square(size) => [0..size, 0..size],
            Self::TwoMode { rows, columns } => [0..rows, rows..rows + columns],
        }
    }
}
