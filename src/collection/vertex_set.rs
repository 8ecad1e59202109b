//! A set of vertices as runs, which is small both if it has few vertices and if it lacks few.

use std::ops::Range;

/// Rising runs that don't touch each other.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct VertexSet(Vec<Range<usize>>);

impl From<Range<usize>> for VertexSet {
    fn from(range: Range<usize>) -> Self {
        Self(if range.is_empty() { Vec::new() } else { vec![range] })
    }
}

/// From vertices in any order, with or without repeats.
impl FromIterator<usize> for VertexSet {
    fn from_iter<I: IntoIterator<Item = usize>>(vertices: I) -> Self {
        Self::from_runs(vertices.into_iter().map(|vertex| vertex..vertex + 1).collect())
    }
}

impl VertexSet {
    /// The runs may overlap.
    fn from_runs(mut runs: Vec<Range<usize>>) -> Self {
        runs.sort_unstable_by_key(|run| run.start);
        let mut joined: Vec<Range<usize>> = Vec::new();
        for run in runs {
            match joined.last_mut() {
                Some(last) if run.start <= last.end => last.end = last.end.max(run.end),
                _ => joined.push(run),
            }
        }
        Self(joined)
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        Self::from_runs([&self.0[..], &other.0].concat())
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        let mut shared = Vec::new();
        for run in &self.0 {
            let first = other.0.partition_point(|theirs| theirs.end <= run.start);
            for theirs in other.0[first..].iter().take_while(|theirs| theirs.start < run.end) {
                shared.push(run.start.max(theirs.start)..run.end.min(theirs.end));
            }
        }
        Self(shared)
    }

    /// The vertices of `range` that are not in the set.
    pub(crate) fn gaps_in(&self, range: Range<usize>) -> Self {
        let mut gaps = Vec::new();
        let mut start = range.start;
        for run in self.intersection(&range.clone().into()).0 {
            gaps.push(start..run.start);
            start = run.end;
        }
        gaps.push(start..range.end);
        gaps.retain(|gap| !gap.is_empty());
        Self(gaps)
    }

    /// Rising.
    pub(crate) fn runs(&self) -> &[Range<usize>] {
        &self.0
    }

    pub(crate) fn contains(&self, vertex: usize) -> bool {
        let next = self.0.get(self.0.partition_point(|run| run.end <= vertex));
        next.is_some_and(|run| run.start <= vertex)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.iter().map(Range::len).sum()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Rising.
    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> + use<'_> {
        self.0.iter().cloned().flatten()
    }

    pub(crate) fn bytes(&self) -> u64 {
        size_of_val(&self.0[..]) as u64
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn runs_behave_as_sets() {
        for seed in 0..300 {
            let mut random = fastrand::Rng::with_seed(seed);
            let [a, b] = [0, 1].map(|_| {
                (0..random.usize(..40)).map(|_| random.usize(..20)).collect::<BTreeSet<_>>()
            });
            let [own, other] = [&a, &b].map(|set| set.iter().copied().collect::<VertexSet>());
            assert_eq!(own.union(&other), a.union(&b).copied().collect());
            assert_eq!(own.intersection(&other), a.intersection(&b).copied().collect());
            assert_eq!(own.gaps_in(3..17), (3..17).filter(|at| !a.contains(at)).collect());
            assert!(own.iter().eq(a.iter().copied()) && own.len() == a.len());
            assert!((0..21).all(|at| own.contains(at) == a.contains(&at)));
        }
    }
}
