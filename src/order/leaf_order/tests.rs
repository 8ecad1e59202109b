use fastrand::Rng;

use super::linkage::{Merges, complete_linkage};
use super::min_plus::{Matrix, Product};
use super::optimal::optimal_leaf_order;
use crate::Progress;
use crate::distance::DistanceTable;
use crate::machine::simd::Simd;

/// Whole distances below `range`, so that sums are exact and a small range is full of ties.
fn table(n: usize, range: u32, random: &mut Rng) -> DistanceTable {
    let cells = (0..n * n).map(|_| random.u32(..range) as f32).collect();
    DistanceTable::from_lower_triangle(n, cells, &Progress::new()).unwrap()
}

fn members(n: usize, merges: &Merges) -> Vec<Vec<usize>> {
    let mut members: Vec<_> = (0..n).map(|leaf| vec![leaf]).collect();
    for &[a, b] in merges {
        members.push([&members[a][..], &members[b]].concat());
    }
    members
}

fn farthest(table: &DistanceTable, a: &[usize], b: &[usize]) -> f64 {
    a.iter().flat_map(|&u| b.iter().map(move |&v| table.get(u, v))).fold(0.0, f64::max)
}

#[test]
fn each_merge_joins_mutually_nearest_clusters_even_among_ties() {
    for seed in 0..100 {
        let mut random = Rng::with_seed(seed);
        let n = random.usize(2..30);
        let table = table(n, 4, &mut random);
        let merges = complete_linkage(&table, &Progress::new()).unwrap();
        let (members, mut alive): (_, Vec<usize>) = (members(n, &merges), (0..n).collect());
        for (node, &[a, b]) in (n..).zip(&merges) {
            alive.retain(|&other| other != a && other != b);
            let between = |a: usize, b: usize| farthest(&table, &members[a], &members[b]);
            assert!(
                alive
                    .iter()
                    .all(|&other| between(a, b) <= between(a, other).min(between(b, other))),
                "seed {seed}"
            );
            alive.push(node);
        }
        assert_eq!(alive.len(), 1);
    }
}

#[test]
fn the_linkage_has_the_heights_that_kodama_finds() {
    let n = 300;
    let table = &table(n, 1 << 24, &mut Rng::with_seed(1));
    let merges = complete_linkage(table, &Progress::new()).unwrap();
    let members = members(n, &merges);
    let mut heights: Vec<_> =
        merges.iter().map(|&[a, b]| farthest(table, &members[a], &members[b])).collect();
    heights.sort_by(f64::total_cmp);
    let mut condensed: Vec<_> =
        (0..n).flat_map(|u| (u + 1..n).map(move |v| table.get(u, v))).collect();
    let tree = kodama::linkage(&mut condensed, n, kodama::Method::Complete);
    assert_eq!(heights, tree.steps().iter().map(|step| step.dissimilarity).collect::<Vec<_>>());
}

/// From bushy trees to chains.
fn tree(n: usize, random: &mut Rng) -> Merges {
    let (mut alive, chaining): (Vec<usize>, _) = ((0..n).collect(), random.f64());
    let merge = |node| {
        let first =
            if random.f64() < chaining { alive.len() - 1 } else { random.usize(..alive.len()) };
        let pair = [alive.remove(first), alive.remove(random.usize(..alive.len()))];
        alive.push(node);
        pair
    };
    (n..2 * n - 1).map(merge).collect()
}

#[test]
fn no_flip_of_a_small_tree_is_shorter() {
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let n = random.usize(2..=10);
        let table = table(n, if seed % 2 == 0 { 3 } else { 1000 }, &mut random);
        let merges = tree(n, &mut random);
        let flipped = |flips: usize| {
            let merges = merges
                .iter()
                .enumerate()
                .map(|(at, &[a, b])| if flips >> at & 1 == 1 { [b, a] } else { [a, b] });
            members(n, &merges.collect()).pop().unwrap()
        };
        let all: Vec<_> = (0..1 << (n - 1)).map(flipped).collect();
        let found = optimal_leaf_order(&table, &merges, &Progress::new()).unwrap();
        assert!(all.contains(&found), "seed {seed}");
        assert!(
            all.iter().all(|order| table.path_length(&found) <= table.path_length(order)),
            "seed {seed}"
        );
    }
}

#[test]
fn large_trees_match_the_plain_recurrence() {
    for seed in 0..6 {
        let n = 150;
        let mut random = Rng::with_seed(seed);
        let table = table(n, 1000, &mut random);
        let merges = tree(n, &mut random);
        let members = members(n, &merges);
        // Per node: each pair of ends, with the shortest path between them.
        let mut paths: Vec<Vec<(usize, usize, f64)>> =
            (0..n).map(|leaf| vec![(leaf, leaf, 0.0)]).collect();
        for &[a, b] in &merges {
            let mut joined = Vec::new();
            for &first in &members[a] {
                let (mut entering, mut leaving) = (vec![f64::MAX; n], vec![f64::MAX; n]);
                for &(_, inner, length) in paths[a].iter().filter(|path| path.0 == first) {
                    members[b]
                        .iter()
                        .for_each(|&v| entering[v] = entering[v].min(length + table.get(inner, v)));
                }
                paths[b].iter().for_each(|&(v, last, length)| {
                    leaving[last] = leaving[last].min(entering[v] + length)
                });
                joined.extend(members[b].iter().flat_map(|&last| {
                    [(first, last, leaving[last]), (last, first, leaving[last])]
                }));
            }
            paths.push(joined);
        }
        let shortest = paths[2 * n - 2].iter().map(|path| path.2).fold(f64::MAX, f64::min);
        assert_eq!(
            table.path_length(&optimal_leaf_order(&table, &merges, &Progress::new()).unwrap()),
            shortest,
            "seed {seed}"
        );
    }
}

#[test]
fn min_plus_products_are_exact_for_every_shape_and_instruction_set() {
    for seed in 0..120 {
        let mut random = Rng::with_seed(seed);
        let [rows, depth, columns] =
            [(); 3].map(|()| [1, 2, 3, 7, 8, 17, 32, 33, 70, 170][random.usize(..10)]);
        let cells: Vec<f32> = (0..170 * 170).map(|_| random.f32() - 0.5).collect();
        let view = |rows, columns, flip| {
            if flip {
                Matrix::new(&cells, columns, rows).transposed()
            } else {
                Matrix::new(&cells, rows, columns)
            }
        };
        let (a, b) = (view(rows, depth, random.bool()), view(depth, columns, random.bool()));
        let cell = |at: usize| {
            (0..depth)
                .map(|k| a.get(at / columns, k) + b.get(k, at % columns))
                .fold(f32::MAX, f32::min)
        };
        let expected: Vec<_> = (0..rows * columns).map(cell).collect();
        for simd in Simd::available() {
            let mut found = vec![0.0; rows * columns];
            Product { simd, proceed: &|_| true }.write(a, b, &mut found, 0);
            assert!(found == expected, "seed {seed}, {simd:?}");
        }
    }
}
