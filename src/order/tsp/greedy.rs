//! A first path without a table, by greedy matching: take the best links that leave a path
//! possible, then look for links among the ends that are still free.

use rayon::prelude::*;

use crate::distance::{PartnerFinder, Partners, SparseRows};
use crate::error::Result;
use crate::order::held_karp::Ascent;
use crate::progress::Progress;

/// The links that are tried for each end in one pass.
const PARTNERS: usize = 8;
/// Each pass joins fewer ends than the one before, and the search mends what is left.
const MOST_PASSES: usize = 12;

/// `rows` is `plain` with the surcharge between groups, if those are kept. They then stay whole.
pub(super) fn path(
    rows: &SparseRows,
    plain: &SparseRows,
    ascent: &Ascent,
    progress: &Progress,
) -> Result<Vec<usize>> {
    let mut fragments = Fragments::new(rows.size());
    progress.stage("first path", 1);
    fragments.join_best(&fragments.ends(), &ascent.partners, &rows.prices(&ascent.penalties));
    fragments.join_in_passes(rows, progress)?;
    fragments.join_all(|vertex| rows.group(vertex));
    fragments.join_in_passes(plain, progress)?;
    fragments.join_all(|_| 0);
    Ok(fragments.into_path())
}

/// Paths that together hold every vertex once.
struct Fragments {
    neighbours: Vec<[Option<usize>; 2]>,
    /// For each end of a fragment, its other end.
    other_end: Vec<usize>,
}

impl Fragments {
    fn new(size: usize) -> Self {
        Self { neighbours: vec![[None; 2]; size], other_end: (0..size).collect() }
    }

    fn is_end(&self, vertex: usize) -> bool {
        self.neighbours[vertex][1].is_none()
    }

    fn ends(&self) -> Vec<usize> {
        (0..self.neighbours.len()).filter(|&vertex| self.is_end(vertex)).collect()
    }

    /// Links the two if they are ends of different fragments, and says whether they were.
    fn join(&mut self, u: usize, v: usize) -> bool {
        if !self.is_end(u) || !self.is_end(v) || self.other_end[u] == v {
            return false;
        }
        let first = self.other_end[u];
        let last = self.other_end[v];
        self.other_end[first] = last;
        self.other_end[last] = first;
        for (from, to) in [(u, v), (v, u)] {
            let slot = usize::from(self.neighbours[from][0].is_some());
            self.neighbours[from][slot] = Some(to);
        }
        true
    }

    /// Tries the links with a gain between `ends`, by their gain less both prices. `partners` and
    /// `prices` are numbered as the ends are. Returns how many links were made.
    fn join_best(&mut self, ends: &[usize], partners: &[Partners], prices: &[f64]) -> usize {
        let mut links = Vec::new();
        for (u, partners) in partners.iter().enumerate() {
            for &(v, gain) in partners.list.iter().filter(|partner| partner.1 > 0.0) {
                links.push((prices[u] + prices[v] - gain, ends[u] as u32, ends[v] as u32));
            }
        }
        links.par_sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then((a.1, a.2).cmp(&(b.1, b.2))));
        let mut made = 0;
        for (_, u, v) in links {
            made += usize::from(self.join(u as usize, v as usize));
        }
        made
    }

    fn join_in_passes(&mut self, rows: &SparseRows, progress: &Progress) -> Result<()> {
        for _ in 0..MOST_PASSES {
            let ends = self.ends();
            let no_prices = vec![0.0; ends.len()];
            let partners =
                PartnerFinder::new(&rows.among(&ends)).partners(&no_prices, PARTNERS, progress)?;
            if self.join_best(&ends, &partners, &no_prices) == 0 {
                break;
            }
        }
        Ok(())
    }

    /// Strings together the fragments of each group.
    fn join_all(&mut self, group: impl Fn(usize) -> u32) {
        let fragments = self.ends().into_iter().map(|end| (end, self.other_end[end]));
        let mut fragments: Vec<_> = fragments.filter(|(first, last)| first <= last).collect();
        fragments.sort_by_key(|fragment| group(fragment.0));
        for pair in fragments.windows(2).filter(|pair| group(pair[0].0) == group(pair[1].0)) {
            self.join(pair[0].1, pair[1].0);
        }
    }

    /// There must be one fragment.
    fn into_path(self) -> Vec<usize> {
        let mut path = Vec::with_capacity(self.neighbours.len());
        let mut next = self.ends().first().copied();
        while let Some(vertex) = next {
            let previous = path.last().copied();
            next = self.neighbours[vertex].into_iter().flatten().find(|&v| Some(v) != previous);
            path.push(vertex);
        }
        path
    }
}
