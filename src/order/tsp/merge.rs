//! Combines two tours, by partition crossover (Whitley, Hains and Howe).
//!
//! The links that only one of the tours has fall into connected groups. Each group can be taken
//! from either tour, provided that the result is still one cycle.

use super::costs::Costs;
use crate::order::tour::Tour;

/// A tour that is no longer than either. On a tie it follows `new`, so that searches can drift
/// across the plateaus of 0/1 data.
pub(super) fn best_of_both(costs: &Costs, old: &Tour, new: &Tour) -> Tour {
    let new_is_shorter = costs.length(new) <= costs.length(old) + costs.tolerance;
    let (base, donor) = if new_is_shorter { (new, old) } else { (old, new) };
    let neighbours = |tour: &Tour| -> Vec<[usize; 2]> {
        (0..tour.len())
            .map(|stop| [true, false].map(|forward| tour.beside(stop, forward)))
            .collect()
    };
    let (mut links, offered) = (neighbours(base), neighbours(donor));
    let mut result = base.clone();
    for group in differing_groups(&links, &offered) {
        let twice_the_cost = |links: &[[usize; 2]]| -> f64 {
            group.iter().map(|&u| costs.link(u, links[u][0]) + costs.link(u, links[u][1])).sum()
        };
        let least_gain = if new_is_shorter { costs.tolerance } else { -costs.tolerance };
        if twice_the_cost(&links) - twice_the_cost(&offered) > least_gain {
            let own: Vec<_> =
                group.iter().map(|&u| std::mem::replace(&mut links[u], offered[u])).collect();
            match single_cycle(&links) {
                Some(tour) => result = tour,
                None => group.iter().zip(own).for_each(|(&u, own)| links[u] = own),
            }
        }
    }
    result
}

fn differing_groups(a: &[[usize; 2]], b: &[[usize; 2]]) -> Vec<Vec<usize>> {
    let mut reached = vec![false; a.len()];
    let mut groups = Vec::new();
    for start in 0..a.len() {
        let is_same = a[start].iter().all(|v| b[start].contains(v));
        if is_same || std::mem::replace(&mut reached[start], true) {
            continue;
        }
        let (mut group, mut next) = (vec![start], 0);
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

fn single_cycle(links: &[[usize; 2]]) -> Option<Tour> {
    let (mut stops, mut previous, mut current) = (vec![0], 0, links[0][0]);
    while current != 0 {
        stops.push(current as u32);
        let [first, second] = links[current];
        (previous, current) = (current, if first == previous { second } else { first });
    }
    (stops.len() == links.len()).then(|| Tour::from_stops(stops))
}
