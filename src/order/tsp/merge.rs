//! Combines two tours, by partition crossover (Whitley, Hains and Howe).
//!
//! The links that only one of the tours has fall into connected groups. Each group can be taken
//! from either tour, provided that the result is still one cycle.

use super::costs::Costs;
use crate::order::tour::Tour;

/// A tour that is no longer than either. On a tie it follows `new`, so that searches can drift
/// across the plateaus of 0/1 data.
pub(super) fn best_of_both(costs: &Costs, old: &Tour, new: &Tour) -> Tour {
    let old_links = links_of(old);
    let new_links = links_of(new);
    let groups = differing_groups(&old_links, &new_links);
    let twice_the_cost = |group: &[usize], links: &[[usize; 2]]| -> f64 {
        group.iter().map(|&u| costs.link(u, links[u][0]) + costs.link(u, links[u][1])).sum()
    };
    let gain_of_new =
        |group: &Vec<usize>| twice_the_cost(group, &old_links) - twice_the_cost(group, &new_links);
    let gains: Vec<f64> = groups.iter().map(gain_of_new).collect();
    let new_is_shorter = gains.iter().sum::<f64>() >= -2.0 * costs.tolerance;
    let (base, mut links, offered) =
        if new_is_shorter { (new, new_links, old_links) } else { (old, old_links, new_links) };

    let shortcuts = Shortcuts::new(base, &groups);
    let mut is_changed = false;
    for (group, gain_of_new) in groups.iter().zip(gains) {
        let is_old_better = gain_of_new < -costs.tolerance;
        if is_old_better != new_is_shorter {
            continue;
        }
        let own: Vec<_> =
            group.iter().map(|&u| std::mem::replace(&mut links[u], offered[u])).collect();
        if shortcuts.is_one_cycle(&links, group[0]) {
            is_changed = true;
        } else {
            group.iter().zip(own).for_each(|(&u, own)| links[u] = own);
        }
    }
    if is_changed { Tour::from_stops(cycle(&links)) } else { base.clone() }
}

fn links_of(tour: &Tour) -> Vec<[usize; 2]> {
    (0..tour.len()).map(|stop| [true, false].map(|forward| tour.beside(stop, forward))).collect()
}

/// Walks a changed tour without visiting the stretches that both tours have.
struct Shortcuts<'a> {
    base: &'a Tour,
    /// The positions in `base` of the stops in any group, rising.
    differing: Vec<usize>,
}

impl<'a> Shortcuts<'a> {
    fn new(base: &'a Tour, groups: &[Vec<usize>]) -> Self {
        let mut differing: Vec<_> = groups.iter().flatten().map(|&u| base.position(u)).collect();
        differing.sort_unstable();
        Self { base, differing }
    }

    /// `start` is in a group.
    fn is_one_cycle(&self, links: &[[usize; 2]], start: usize) -> bool {
        let count = self.differing.len();
        let mut visited = 1;
        let mut previous = start;
        let mut current = links[start][0];
        loop {
            if let Err(after) = self.differing.binary_search(&self.base.position(current)) {
                let forward = self.base.beside(previous, true) == current;
                let next = if forward { after } else { after + count - 1 };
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

fn differing_groups(a: &[[usize; 2]], b: &[[usize; 2]]) -> Vec<Vec<usize>> {
    let mut reached = vec![false; a.len()];
    let mut groups = Vec::new();
    for start in 0..a.len() {
        let is_same = a[start].iter().all(|v| b[start].contains(v));
        if is_same || std::mem::replace(&mut reached[start], true) {
            continue;
        }
        let mut group = vec![start];
        let mut next = 0;
        while let Some(&u) = group.get(next) {
            let unshared =
                a[u].into_iter().chain(b[u]).filter(|v| a[u].contains(v) != b[u].contains(v));
            group.extend(unshared.filter(|&v| !std::mem::replace(&mut reached[v], true)));
            next += 1;
        }
        groups.push(group);
    }
    groups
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
            let groups = differing_groups(&links, &offered);
            let shortcuts = Shortcuts::new(&base, &groups);
            for group in &groups {
                group.iter().for_each(|&u| links[u] = offered[u]);
                let is_one = cycle(&links).len() == links.len();
                assert_eq!(shortcuts.is_one_cycle(&links, group[0]), is_one, "seed {seed}");
                verdicts[usize::from(is_one)] += 1;
            }
        }
        assert!(verdicts.iter().all(|&count| count > 20));
    }
}
