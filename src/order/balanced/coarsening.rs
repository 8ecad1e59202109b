//! Cuts a path into supervertices: segments that move as wholes.
//!
//! ```text
//! path            a ═ b ═ c ─ d ═ e ─ f ═ g ═ h      ─ is a weak link, ═ a strong one
//! supervertices  [a   b   c] [d   e] [f   g   h]
//! ```
//!
//! The links within a supervertex stay, so moves change only links that were worth little.

use std::iter::Sum;

use fastrand::Rng;

use super::objective::Objective;

/// Each level has this many times the supervertices of the one before.
const REFINEMENT: usize = 3;
/// However short the fragments of the start are.
const FEWEST_LEVELS: usize = 2;
/// With fewer, there is hardly anything to arrange.
const FEWEST_SUPERVERTICES: usize = 8;
/// In typical links: the noise on a link's strength, which gives each round other supervertices.
const NOISE: f64 = 0.3;

/// The number of supervertices at each coarse level, the coarsest first; none for few vertices.
///
/// The coarsest has about as many as the [start](super::start) has `fragments`. A vertex counts as
/// lying at the centre of its supervertex, and in larger ones that error would spoil the start.
pub(super) fn level_sizes(vertices: usize, fragments: usize) -> Vec<usize> {
    let levels = (vertices as f64 / fragments as f64).log(REFINEMENT as f64).round() as usize;
    let mut sizes = Vec::new();
    let mut size = vertices / REFINEMENT;
    while size >= FEWEST_SUPERVERTICES && sizes.len() < levels.max(FEWEST_LEVELS) {
        sizes.push(size);
        size /= REFINEMENT;
    }
    sizes.reverse();
    sizes
}

/// Every vertex is a member of exactly one.
pub(super) struct Supervertices {
    /// The members of each in turn, in their order.
    vertices: Vec<usize>,
    /// Where each begins in `vertices`, and where the last one ends.
    starts: Vec<usize>,
    pub(super) of_vertex: Vec<u32>,
}

impl Supervertices {
    fn new(vertices: Vec<usize>, starts: Vec<usize>) -> Self {
        let mut of_vertex = vec![0; vertices.len()];
        for (supervertex, span) in (0..).zip(starts.windows(2)) {
            for &vertex in &vertices[span[0]..span[1]] {
                of_vertex[vertex] = supervertex;
            }
        }
        Self { vertices, starts, of_vertex }
    }

    /// The finest level: each vertex is the supervertex of its own number.
    pub(super) fn single_vertices(count: usize) -> Self {
        Self::new((0..count).collect(), (0..=count).collect())
    }

    /// Cuts `path` into `count` at its weakest links. They are numbered along the path.
    pub(super) fn cut(
        objective: &Objective,
        path: &[usize],
        count: usize,
        random: &mut Rng,
    ) -> Self {
        let mut gaps = Vec::with_capacity(path.len());
        for gap in 1..path.len() {
            let noise = objective.typical_link * NOISE * random.f64();
            gaps.push((strength(objective, path[gap - 1], path[gap]) + noise, gap));
        }
        gaps.select_nth_unstable_by(count - 2, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        Self::cut_at(path, gaps[..count - 1].iter().map(|&(_, gap)| gap).collect())
    }

    pub(super) fn cut_at(path: &[usize], mut gaps: Vec<usize>) -> Self {
        gaps.extend([0, path.len()]);
        gaps.sort_unstable();
        Self::new(path.to_vec(), gaps)
    }

    /// One for the vertices of each label.
    pub(super) fn of_labels(labels: &[u32]) -> Self {
        let mut vertices: Vec<usize> = (0..labels.len()).collect();
        vertices.sort_by_key(|&vertex| labels[vertex]);
        let differs = |&gap: &usize| labels[vertices[gap - 1]] != labels[vertices[gap]];
        Self::cut_at(&vertices, (1..labels.len()).filter(differs).collect())
    }

    /// For each, the sum of its members' `values`.
    pub(super) fn sums<T: Copy + Sum>(&self, values: &[T]) -> Vec<T> {
        self.all().map(|members| members.iter().map(|&member| values[member]).sum()).collect()
    }

    pub(super) fn members(&self, supervertex: usize) -> &[usize] {
        &self.vertices[self.starts[supervertex]..self.starts[supervertex + 1]]
    }

    /// The members of each.
    pub(super) fn all(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        (0..self.starts.len() - 1).map(|supervertex| self.members(supervertex))
    }
}

/// How much shorter the link is than if its vertices had nothing in common. Borders are weakest,
/// and most of all that between the sides, which no supervertex may span.
pub(super) fn strength(objective: &Objective, u: usize, v: usize) -> f64 {
    if objective.groups.is_column(u) != objective.groups.is_column(v) {
        return f64::NEG_INFINITY;
    }
    if objective.groups.is_border(u, v) {
        return f64::MIN;
    }
    objective.baselines[u] + objective.baselines[v] - objective.distances.get(u, v)
}
