//! A path in parts that move as wholes.

use fastrand::Rng;

use super::goal::Goal;

pub(super) struct Stretches {
    vertices: Vec<usize>,
    /// Where each begins in `vertices`, and where the last one ends.
    starts: Vec<usize>,
    pub(super) of_vertex: Vec<u32>,
}

impl Stretches {
    fn new(vertices: Vec<usize>, starts: Vec<usize>) -> Self {
        let mut of_vertex = vec![0; vertices.len()];
        for (stretch, span) in (0..).zip(starts.windows(2)) {
            vertices[span[0]..span[1]].iter().for_each(|&vertex| of_vertex[vertex] = stretch);
        }
        Self { vertices, starts, of_vertex }
    }

    /// Each vertex is the stretch of its own number.
    pub(super) fn single(count: usize) -> Self {
        Self::new((0..count).collect(), (0..=count).collect())
    }

    /// Cuts `path` into `count` at its weakest links: those that do least better than a link
    /// between strangers. Some chance in the choice gives each round other stretches.
    pub(super) fn cut(goal: &Goal, path: &[usize], count: usize, random: &mut Rng) -> Self {
        let mut strength = |gap: usize| {
            let (u, v) = (path[gap - 1], path[gap]);
            if goal.groups.is_border(u, v) {
                return f64::NEG_INFINITY;
            }
            let advantage = goal.baselines[u] + goal.baselines[v] - goal.distances.get(u, v);
            advantage + goal.link_size * 0.3 * random.f64()
        };
        let mut gaps: Vec<_> = (1..path.len()).map(|gap| (strength(gap), gap)).collect();
        gaps.select_nth_unstable_by(count - 2, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let cuts = gaps[..count - 1].iter().map(|&(_, gap)| gap);
        let mut starts: Vec<usize> = cuts.chain([0, path.len()]).collect();
        starts.sort_unstable();
        Self::new(path.to_vec(), starts)
    }

    pub(super) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn members(&self, stretch: usize) -> &[usize] {
        &self.vertices[self.starts[stretch]..self.starts[stretch + 1]]
    }

    pub(super) fn all(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        (0..self.count()).map(|stretch| self.members(stretch))
    }
}
