//! How a matrix relates to its mirror image.

use crate::collection::Graph;
use crate::read::meaning::weights::ZERO_DISTANCE;

#[derive(Clone, Copy, PartialEq)]
pub enum Symmetry {
    Exact,
    UpToRounding,
    /// With a cell that differs from its mirror image.
    Lopsided(usize, usize),
}

impl Symmetry {
    /// Puts right what rounding did, while the graph is still in the processor's cache.
    pub fn after_mending(graph: &mut Graph) -> Self {
        let symmetry = Self::of(graph);
        if symmetry != Self::UpToRounding {
            return symmetry;
        }
        graph.symmetrize();
        Self::Exact
    }

    pub fn of(graph: &Graph) -> Self {
        if graph.is_symmetric() {
            return Self::Exact;
        }
        // Single precision or six printed digits, and noise where an exact sum would be zero.
        // Whole numbers are counts, which have no rounding.
        let noise = 1e-7 * graph.largest_magnitude();
        let slips = std::cell::Cell::new(0);
        let is_close = |a: f64, b: f64| {
            let gap = (a - b).abs();
            (gap <= 1e-5 * a.abs() + noise && (gap < 1.0 || a.fract() != 0.0 || b.fract() != 0.0))
                || (differ_in_last_digit(a, b)
                    && slips.replace(slips.get() + 1) < graph.cell_count() / 100)
        };
        let lopsided = graph.first_unlike_its_mirror(is_close);
        lopsided.map_or(Self::UpToRounding, |(u, v)| Self::Lopsided(u, v))
    }
}

/// Printed with three to six decimals, a few pairs that were all but equal are rounded apart.
fn differ_in_last_digit(a: f64, b: f64) -> bool {
    let is_whole = |value: f64| (value - value.round()).abs() < 1e-6;
    [1e3, 1e4, 1e5, 1e6].into_iter().any(|unit| {
        is_whole(a * unit) && is_whole(b * unit) && ((a - b) * unit).abs().round() == 1.0
    })
}

#[derive(Clone, Copy, PartialEq)]
pub enum Triangle {
    Upper,
    Lower,
}

impl Triangle {
    /// The side of the diagonal that has all the other cells, if there are any.
    pub fn of(graph: &Graph) -> Option<Self> {
        let cells = graph.cells().filter(|&(u, v, weight)| u != v && weight != ZERO_DISTANCE);
        let mut sides = cells.map(|(u, v, _)| if u < v { Self::Upper } else { Self::Lower });
        sides.next().filter(|&first| sides.all(|side| side == first))
    }

    /// The graph without the zeros that pad the other side, which are no distances.
    pub fn alone(self, graph: &Graph) -> Graph {
        let is_inside = |u: usize, v: usize| u == v || (u < v) == (self == Self::Upper);
        graph.map(|u, v, weight| if is_inside(u, v) { weight } else { 0.0 })
    }
}
