//! All orders of a few vertices, for the searches to be exact on small input.

use super::Job;
use super::groups::Groups;
use crate::distance::Distances;
use crate::error::Result;

/// Ten vertices have 3.6 million orders.
pub(super) const MOST_VERTICES: usize = 10;

/// Calls `visit` with the start of each order that keeps the groups whole, shorter starts before
/// longer ones. Its answer says whether the start is worth going on with.
pub(super) fn for_each_start(job: &Job, mut visit: impl FnMut(&[usize]) -> bool) -> Result<()> {
    let mut visits = 0u64;
    let mut is_stopped = false;
    extend(&mut Vec::new(), job.size(), job.groups, &mut |start| {
        visits += 1;
        is_stopped |= visits.is_multiple_of(4096) && !job.may_proceed();
        !is_stopped && visit(start)
    });
    job.progress.check()
}

/// `best`, unless an order that `allows` accepts is shorter by more than `tolerance`. It is asked
/// about starts too, and its no rules out every order that begins so.
pub(super) fn shortest(
    job: &Job,
    distances: &Distances,
    mut best: Vec<usize>,
    tolerance: f64,
    mut allows: impl FnMut(&[usize]) -> bool,
) -> Result<Vec<usize>> {
    let mut shortest = distances.path_length(&best);
    let mut length = LinkSum::new(job.size(), |u, v| distances.get(u, v));
    for_each_start(job, |start| {
        let least = length.least(start);
        let is_promising = least < shortest - tolerance && allows(start);
        if is_promising && start.len() == job.size() {
            shortest = least;
            best = start.to_vec();
        }
        is_promising
    })?;
    Ok(best)
}

fn extend(
    start: &mut Vec<usize>,
    size: usize,
    groups: &Groups,
    visit: &mut impl FnMut(&[usize]) -> bool,
) {
    let left: u32 = start.iter().fold((1 << size) - 1, |left, vertex| left ^ 1 << vertex);
    let unplaced = || (0..size).filter(move |vertex| left >> vertex & 1 == 1);
    let unfinished =
        start.last().copied().filter(|&last| unplaced().any(|v| !groups.is_border(last, v)));
    for vertex in unplaced() {
        if unfinished.is_some_and(|last| groups.is_border(last, vertex)) {
            continue;
        }
        start.push(vertex);
        if visit(start) {
            extend(start, size, groups, visit);
        }
        start.pop();
    }
}

/// A sum over the links of a start, with a limit on what the vertices still to come can add.
pub(super) struct LinkSum {
    size: usize,
    links: Vec<f64>,
    /// Each vertex's least link.
    cheapest: Vec<f64>,
    /// By the length of the start: its sum, and the least links of the vertices after it.
    so_far: Vec<(f64, f64)>,
}

impl LinkSum {
    pub(super) fn new(size: usize, link: impl Fn(usize, usize) -> f64) -> Self {
        let links: Vec<f64> = (0..size * size).map(|at| link(at / size, at % size)).collect();
        let cheapest_to = |v: usize| {
            (0..size).filter(|&u| u != v).map(|u| links[u * size + v]).fold(f64::INFINITY, f64::min)
        };
        let cheapest: Vec<f64> = (0..size).map(cheapest_to).collect();
        let so_far = vec![(0.0, cheapest.iter().sum()); size + 1];
        Self { size, links, cheapest, so_far }
    }

    /// No order that begins with `start` has a lower sum; for a whole order, this is its sum. Call
    /// it with every start that [`for_each_start`] goes on with.
    #[inline]
    pub(super) fn least(&mut self, start: &[usize]) -> f64 {
        let (mut sum, mut rest) = self.so_far[start.len() - 1];
        if let [.., u, v] = *start {
            sum += self.links[u * self.size + v];
        }
        rest -= self.cheapest[start[start.len() - 1]];
        self.so_far[start.len()] = (sum, rest);
        if start.len() == self.size { sum } else { sum + rest }
    }
}
