//! How a matrix relates to its mirror image.

use crate::collection::Graph;
use crate::read::meaning::marks::{Mark, Marks};
use crate::read::meaning::triangle::Triangle;

#[derive(Clone, Copy, PartialEq)]
pub enum Symmetry {
    Exact,
    UpToRounding,
    /// But for edges whose mirror image is missing.
    WhereKnown,
    /// With a cell that differs from its mirror image.
    Lopsided(usize, usize),
}

impl Symmetry {
    /// Puts right what rounding did, while the graph is still in the processor's cache.
    pub fn after_mending(graph: &mut Graph, marks: &Marks) -> Self {
        let symmetry = Self::where_known(graph, marks);
        if symmetry != Self::UpToRounding {
            return symmetry;
        }
        weigh_against_zeros(graph, marks);
        graph.symmetrize();
        Self::Exact
    }

    /// Leaves out the pairs of which a cell is missing.
    pub fn where_known(graph: &Graph, marks: &Marks) -> Self {
        let symmetry = Self::of(graph);
        if marks.is_empty() || !matches!(symmetry, Self::Lopsided(..)) {
            return symmetry;
        }
        let opposite_edges = |u, v, mark: Mark| mark.is_gap() && graph.weight(v, u) != 0.0;
        // Half of a triangle's cells may be gaps, and counting them is cheaper than listing them.
        if Triangle::of(graph).is_some() {
            let loops = graph.rows().filter(|&(u, _)| graph.weight(u, u) != 0.0).count();
            let count = marks.cells().filter(|&(u, v, mark)| opposite_edges(u, v, mark)).count();
            return if count + loops == graph.cell_count() { Self::WhereKnown } else { symmetry };
        }
        let Some(holes) = marks.graph(graph.vertex_count(), opposite_edges) else {
            return symmetry;
        };
        match Self::of(&graph.map(|u, v, weight| weight * (1.0 - holes.weight(v, u)))) {
            lopsided @ Self::Lopsided(..) => lopsided,
            _ => Self::WhereKnown,
        }
    }

    fn of(graph: &Graph) -> Self {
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
#[cold]
#[inline(never)]
fn differ_in_last_digit(a: f64, b: f64) -> bool {
    let is_whole = |value: f64| (value - value.round()).abs() < 1e-6;
    [1e3, 1e4, 1e5, 1e6].into_iter().any(|unit| {
        is_whole(a * unit) && is_whole(b * unit) && ((a - b) * unit).abs().round() == 1.0
    })
}

/// Before a graph is made symmetric: that would take a distance opposite a zero for the pair's only
/// one, so it is replaced by the mean of the two.
pub fn weigh_against_zeros(graph: &mut Graph, marks: &Marks) {
    let opposite_edges = |u, v, mark| {
        mark == Mark::ZeroDistance && graph.weight(v, u) != 0.0 && graph.weight(u, v) == 0.0
    };
    if let Some(zeros) = marks.graph(graph.vertex_count(), opposite_edges) {
        *graph =
            graph.map(|u, v, weight| if zeros.weight(v, u) == 0.0 { weight } else { weight / 2.0 });
    }
}
