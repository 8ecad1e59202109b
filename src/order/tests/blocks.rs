use super::*;
use crate::Permutation;
use crate::naive::assert_close;

fn blocks(
    collection: &Collection,
    ordering: &Ordering,
    count: Count,
) -> Vec<std::ops::Range<usize>> {
    let stages = Stages { blocks: Some(count), ..Stages::default() };
    Engine::new(collection).with_stages(ordering, &stages, &Progress::new()).unwrap().blocks()
}

pub(super) fn signatures(case: &Case, order: &[usize]) -> Vec<Vec<f64>> {
    let graphs: Vec<_> = case.matrices.iter().map(naive::signature).collect();
    let of_vertex = |&u: &usize| {
        graphs.iter().flat_map(|z| (0..z.len()).flat_map(move |v| [z[u][v], z[v][u]])).collect()
    };
    order.iter().map(of_vertex).collect()
}

#[test]
fn blocks_are_the_best_of_all_cuts() {
    for seed in 0..120 {
        let mut case = Case::new(seed, 1..=9);
        let order = case.shuffled();
        let points = signatures(&case, &order);
        let ordering = Ordering::from(Permutation::new(order).unwrap());
        for count in 1..=case.size() {
            let found = blocks(&case.collection, &ordering, Count::Exactly(count));
            assert_eq!((found.len(), found[count - 1].end), (count, case.size()));
            let scatter = found.into_iter().map(|block| naive::scatter(&points[block])).sum();
            assert_close(scatter, naive::least_scatter(&points, count), 1e-6, seed);
        }
    }
}

/// Long enough for many starts to be ruled out.
#[test]
fn blocks_are_those_of_the_plain_recurrence() {
    for seed in 0..6 {
        let case = Case::new(seed, 30..=40);
        let n = case.size();
        let order = order(&case.collection, &Method::default());
        let points = signatures(&case, &order);
        let scatters = naive::from_fn(n, |first, last| {
            if first <= last { naive::scatter(&points[first..=last]) } else { f64::INFINITY }
        });
        let ordering = Ordering::from(Permutation::new(order).unwrap());
        let mut least = scatters[0].clone();
        for count in 2..=n {
            let up_to = |last: usize| {
                (1..=last)
                    .map(|first| least[first - 1] + scatters[first][last])
                    .fold(f64::INFINITY, f64::min)
            };
            least = (0..n).map(up_to).collect();
            let found = blocks(&case.collection, &ordering, Count::Exactly(count));
            let scatter = found.iter().map(|block| scatters[block.start][block.end - 1]).sum();
            assert_close(scatter, least[n - 1], 1e-6, seed);
        }
    }
}

fn automatic(matrices: &[naive::Matrix]) -> usize {
    let collection = naive::collection(matrices);
    let ordering = Engine::new(&collection).order(&Method::default(), &Progress::new()).unwrap();
    blocks(&collection, &ordering, Count::Auto).len()
}

#[test]
fn auto_finds_planted_groups_and_none_in_noise() {
    for seed in 0..3 {
        for (groups, size, graphs, within, between) in [
            (3, 6, 3, 0.9, 0.05),
            (4, 12, 1, 0.8, 0.03),
            (5, 30, 4, 0.4, 0.05),
            (45, 7, 3, 0.8, 0.002),
        ] {
            let chance =
                |_, u: usize, v: usize| if u % groups == v % groups { within } else { between };
            assert_eq!(
                automatic(&naive::drawn_graphs(seed, groups * size, graphs, chance)),
                groups,
                "seed {seed}"
            );
        }
        for (n, graphs, chance) in [
            (2, 1, 0.5),
            (20, 1, 0.3),
            (30, 2, 0.0),
            (60, 1, 0.5),
            (100, 4, 0.05),
            (200, 2, 0.01),
            (300, 1, 0.01),
        ] {
            assert_eq!(
                automatic(&naive::random_graphs(seed, n, graphs, chance)),
                1,
                "seed {seed}: {n}"
            );
        }
    }
}
