//! Matrices that have all their edges on one side of the diagonal.

use crate::collection::Graph;

#[derive(Clone, Copy, PartialEq)]
pub enum Triangle {
    Upper,
    Lower,
}

impl Triangle {
    /// The side of the diagonal that has all the other edges, if there are any.
    pub fn of(graph: &Graph) -> Option<Self> {
        let cells = graph.cells().filter(|&(u, v, _)| u != v);
        let mut sides = cells.map(|(u, v, _)| if u < v { Self::Upper } else { Self::Lower });
        sides.next().filter(|&first| sides.all(|side| side == first))
    }

    /// The diagonal is part of either.
    pub fn contains(self, u: usize, v: usize) -> bool {
        u == v || (u < v) == (self == Self::Upper)
    }
}
