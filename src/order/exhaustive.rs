//! Branch and bound over all orders of a few vertices, for the searches to be exact on small input.

use super::groups::Groups;
use super::{Control, Problem};
use crate::distance::Joined;
use crate::error::Result;

/// Ten vertices have 3.6 million orders.
pub(super) const MOST_VERTICES: usize = 10;
/// A visit is much quicker than a look at the clock.
const VISITS_PER_CHECK: u64 = 4096;

/// Calls `visit` with each prefix of each order that has the rows first and the groups whole,
/// depth first. Its answer says whether the prefix is worth extending.
pub(super) fn for_each_prefix(
    problem: &Problem,
    control: &Control,
    mut visit: impl FnMut(&[usize]) -> bool,
) -> Result<()> {
    let mut visits = 0u64;
    let mut is_stopped = false;
    let all = (1 << problem.size()) - 1;
    extend(&mut Vec::new(), all, problem.groups(), &mut |prefix| {
        visits += 1;
        is_stopped |= visits.is_multiple_of(VISITS_PER_CHECK) && !control.may_proceed();
        !is_stopped && visit(prefix)
    });
    control.progress().check()
}

/// `best`, unless an order that `allows` accepts is shorter by more than `tolerance`. It is asked
/// about prefixes too, and its no rules out every order that begins so.
pub(super) fn shortest(
    problem: &Problem,
    control: &Control,
    distances: &Joined,
    mut best: Vec<usize>,
    tolerance: f64,
    mut allows: impl FnMut(&[usize]) -> bool,
) -> Result<Vec<usize>> {
    let mut shortest = distances.path_length(&best);
    let mut length = LinkSum::new(problem.size(), |u, v| distances.get(u, v));
    for_each_prefix(problem, control, |prefix| {
        let least = length.lower_bound(prefix);
        let is_promising = least < shortest - tolerance && allows(prefix);
        if is_promising && prefix.len() == problem.size() {
            shortest = least;
            best = prefix.to_vec();
        }
        is_promising
    })?;
    Ok(best)
}

/// `unplaced` has a bit for each vertex that is not in `prefix`.
fn extend(
    prefix: &mut Vec<usize>,
    unplaced: u32,
    groups: &Groups,
    visit: &mut impl FnMut(&[usize]) -> bool,
) {
    // While the last vertex's group has members left, one of them must come next.
    let in_open_group = prefix
        .last()
        .copied()
        .filter(|&last| members(unplaced).any(|vertex| !groups.is_border(last, vertex)));
    for vertex in members(unplaced) {
        let is_on_its_side = groups.is_column(vertex) == groups.is_column(prefix.len());
        if !is_on_its_side || in_open_group.is_some_and(|last| groups.is_border(last, vertex)) {
            continue;
        }
        prefix.push(vertex);
        if visit(prefix) {
            extend(prefix, unplaced ^ 1 << vertex, groups, visit);
        }
        prefix.pop();
    }
}

/// The positions of the bits in `set`, rising.
fn members(set: u32) -> impl Iterator<Item = usize> {
    let end = (u32::BITS - set.leading_zeros()) as usize;
    (0..end).filter(move |vertex| set >> vertex & 1 == 1)
}

/// A sum over the links of a prefix, with a limit on what the vertices still to come can add.
pub(super) struct LinkSum {
    size: usize,
    links: Vec<f64>,
    /// Each vertex's least link.
    cheapest: Vec<f64>,
    /// By the length of the prefix: its sum, and the least links of the vertices after it.
    so_far: Vec<(f64, f64)>,
}

impl LinkSum {
    pub(super) fn new(size: usize, link: impl Fn(usize, usize) -> f64) -> Self {
        let links: Vec<f64> = (0..size * size).map(|at| link(at / size, at % size)).collect();
        let mut cheapest = vec![f64::INFINITY; size];
        for (v, least) in cheapest.iter_mut().enumerate() {
            for u in (0..size).filter(|&u| u != v) {
                *least = least.min(links[u * size + v]);
            }
        }
        let so_far = vec![(0.0, cheapest.iter().sum()); size + 1];
        Self { size, links, cheapest, so_far }
    }

    /// No order that begins with `prefix` has a lower sum; for a whole order, this is its sum. Call
    /// it with every prefix that [`for_each_prefix`] extends.
    #[inline]
    pub(super) fn lower_bound(&mut self, prefix: &[usize]) -> f64 {
        let (mut sum, mut rest) = self.so_far[prefix.len() - 1];
        if let [.., u, v] = *prefix {
            sum += self.links[u * self.size + v];
        }
        rest -= self.cheapest[prefix[prefix.len() - 1]];
        self.so_far[prefix.len()] = (sum, rest);
        if prefix.len() == self.size { sum } else { sum + rest }
    }
}
