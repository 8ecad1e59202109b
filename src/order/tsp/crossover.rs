//! Combines two tours, by partition crossover (Whitley, Hains and Howe).
//!
//! The links that only one of the tours has fall into connected components. Each component can be
//! taken from either tour, provided that the result is still one cycle.
//!
//! ```text
//! old      a [b c d] e f [g h i] j
//! new      a [d c b] e f [h g i] j      better in the first part, worse in the second
//! result   a [d c b] e f [g h i] j
//! ```

use super::costs::Costs;
use crate::order::tour::Tour;

/// A tour that is no longer than either. On a tie it follows `new`, so that searches can drift
/// across the plateaus of 0/1 data.
pub(super) fn best_of_both(costs: &Costs, old: &Tour, new: &Tour) -> Tour {
    let old_links = links_of(old);
    let new_links = links_of(new);
    let components = differing_components(&old_links, &new_links);
    let mut gains = Vec::with_capacity(components.len());
    for component in &components {
        let old_cost = twice_the_cost(costs, component, &old_links);
        gains.push(old_cost - twice_the_cost(costs, component, &new_links));
    }
    let new_is_shorter = gains.iter().sum::<f64>() >= -2.0 * costs.tolerance;
    // Start from the shorter tour, and try each component in which the other is better.
    let (base, mut links, offered) =
        if new_is_shorter { (new, new_links, old_links) } else { (old, old_links, new_links) };

    let shortcuts = Shortcuts::new(base, &components);
    let mut is_changed = false;
    for (component, gain_of_new) in components.iter().zip(gains) {
        let is_old_better = gain_of_new < -costs.tolerance;
        if is_old_better != new_is_shorter {
            continue;
        }
        let replaced: Vec<_> = component.iter().map(|&u| links[u]).collect();
        for &u in component {
            links[u] = offered[u];
        }
        if shortcuts.is_one_cycle(&links, component[0]) {
            is_changed = true;
        } else {
            for (&u, own) in component.iter().zip(replaced) {
                links[u] = own;
            }
        }
    }
    if is_changed { Tour::from_stops(cycle(&links)) } else { base.clone() }
}

/// A link within the component is counted from both its stops.
fn twice_the_cost(costs: &Costs, component: &[usize], links: &[[usize; 2]]) -> f64 {
    component.iter().map(|&u| costs.link(u, links[u][0]) + costs.link(u, links[u][1])).sum()
}

/// By stop, the next stop and the one before.
fn links_of(tour: &Tour) -> Vec<[usize; 2]> {
    (0..tour.len()).map(|stop| [true, false].map(|forward| tour.beside(stop, forward))).collect()
}

/// Walks a changed tour without visiting the segments that both tours have.
struct Shortcuts<'a> {
    base: &'a Tour,
    /// The positions in `base` of the stops in any component, rising.
    differing: Vec<usize>,
    /// By stop: where it is among those.
    ranks: Vec<Option<u32>>,
}

impl<'a> Shortcuts<'a> {
    fn new(base: &'a Tour, components: &[Vec<usize>]) -> Self {
        let mut differing: Vec<_> =
            components.iter().flatten().map(|&u| base.position(u)).collect();
        differing.sort_unstable();
        let mut ranks = vec![None; base.len()];
        for (rank, &position) in (0..).zip(&differing) {
            ranks[base.at(position)] = Some(rank);
        }
        Self { base, differing, ranks }
    }

    /// `start` is in a component.
    fn is_one_cycle(&self, links: &[[usize; 2]], start: usize) -> bool {
        let count = self.differing.len();
        let mut visited = 1;
        let mut previous = start;
        let mut current = links[start][0];
        loop {
            if self.ranks[current].is_none() {
                let forward = self.base.beside(previous, true) == current;
                let rank = self.ranks[previous].unwrap_or(0) as usize;
                let next = if forward { rank + 1 } else { rank + count - 1 };
                current = self.base.at(self.differing[next % count]);
                previous = self.base.beside(current, !forward);
            }
            if current == start {
                return visited == count;
            }
            visited += 1;
            (previous, current) = (current, onward(links[current], previous));
        }
    }
}

fn onward([first, second]: [usize; 2], previous: usize) -> usize {
    if first == previous { second } else { first }
}

fn differing_components(a: &[[usize; 2]], b: &[[usize; 2]]) -> Vec<Vec<usize>> {
    let mut reached = vec![false; a.len()];
    let mut components = Vec::new();
    for start in 0..a.len() {
        let is_same = a[start].iter().all(|v| b[start].contains(v));
        if is_same || reached[start] {
            continue;
        }
        reached[start] = true;
        let mut component = vec![start];
        let mut next = 0;
        while let Some(&u) = component.get(next) {
            for v in a[u].into_iter().chain(b[u]) {
                let is_shared = a[u].contains(&v) == b[u].contains(&v);
                if !is_shared && !reached[v] {
                    reached[v] = true;
                    component.push(v);
                }
            }
            next += 1;
        }
        components.push(component);
    }
    components
}

/// The cycle through stop 0.
fn cycle(links: &[[usize; 2]]) -> Vec<u32> {
    let mut stops = vec![0];
    let mut previous = 0;
    let mut current = links[0][0];
    while current != 0 {
        stops.push(current as u32);
        (previous, current) = (current, onward(links[current], previous));
    }
    stops
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcuts_find_one_cycle_when_a_whole_walk_does() {
        let mut verdicts = [0, 0];
        for seed in 0..300 {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut path: Vec<usize> = (0..random.usize(8..60)).collect();
            let base = Tour::through(&path);
            for _ in 0..4 {
                let ends = [random.usize(..path.len()), random.usize(..path.len())];
                path[ends[0].min(ends[1])..ends[0].max(ends[1])].reverse();
            }
            let offered = links_of(&Tour::through(&path));
            let mut links = links_of(&base);
            let components = differing_components(&links, &offered);
            let shortcuts = Shortcuts::new(&base, &components);
            for component in &components {
                for &u in component {
                    links[u] = offered[u];
                }
                let is_one = cycle(&links).len() == links.len();
                assert_eq!(shortcuts.is_one_cycle(&links, component[0]), is_one, "seed {seed}");
                verdicts[usize::from(is_one)] += 1;
            }
        }
        assert!(verdicts.iter().all(|&count| count > 20));
    }
}
