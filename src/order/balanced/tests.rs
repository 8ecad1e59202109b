use super::arrangement::Arrangement;
use super::coarsening::Supervertices;
use super::edge_weights::EdgeWeights;
use super::moves::Move;
use super::*;
use crate::distance::Side;
use crate::naive::{self, Case, Matrix, assert_close};
use crate::order::cache::Cache;
use crate::order::link::Link;
use crate::{Algorithm, Collection, Graph, Method, Progress};

/// The linear arrangement, and the length of the tour through the depot.
fn measure(edges: &EdgeWeights, distances: &Matrix, path: &[usize]) -> (f64, f64) {
    let mut spans = 0.0;
    for (position, &u) in path.iter().enumerate() {
        for (v, weight) in edges.of(u) {
            let other = path.iter().position(|&vertex| vertex == v).unwrap();
            spans += f64::from(weight) * position.abs_diff(other) as f64;
        }
    }
    let depot = [path.len()];
    (spans / 2.0, naive::path_length(distances, &[&depot, path, &depot].concat()))
}

fn length_of(distances: &Matrix, links: [Link; 3]) -> f64 {
    links.iter().map(|&(u, v)| distances[u][v]).sum()
}

#[test]
fn a_move_costs_what_measuring_again_finds_and_changes_the_links_it_names() {
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let n = random.usize(3..30);
        let edges: Vec<_> =
            (0..5 * n).map(|_| (random.usize(..n), random.usize(..n), random.f64())).collect();
        let edges = EdgeWeights::of_graph(&Graph::undirected(n, edges).unwrap());
        let distances = naive::from_fn(n + 1, |u, v| ((u + 3) * (v + 3) % 17) as f64);
        let vertices = Supervertices::single_vertices(n);
        let mut arrangement =
            Arrangement::new(&vertices, &edges, &(0..n).collect::<Vec<_>>(), None);
        for _ in 0..30 {
            let start = random.usize(..n);
            let end = random.usize(start + 1..=n);
            let to = if random.bool() { random.usize(..=start) } else { random.usize(end..=n) };
            let reverses = random.bool() || to == start || to == end;
            let change = Move { start, end, to, reverses }.with_shorter_segment();
            let before = measure(&edges, &distances, &arrangement.path());
            let increase = arrangement.increase(change, f64::INFINITY).unwrap();
            let links = arrangement.link_change(change);
            arrangement.apply(change);
            let after = measure(&edges, &distances, &arrangement.path());
            assert_close(before.0 + increase, after.0, 1e-5, seed);
            assert_close(arrangement.linear_arrangement(), after.0, 1e-9, seed);
            let longer = length_of(&distances, links.added) - length_of(&distances, links.removed);
            assert_eq!(before.1 + longer, after.1, "seed {seed}");
        }
    }
}

#[test]
fn a_move_within_a_side_costs_what_measuring_the_table_again_finds() {
    for seed in 0..120 {
        let mut case = Case::new(seed, 3..=30).two_mode();
        let n = case.size();
        let row_count = case.collection.row_count();
        let cells = case.matrices.iter().flat_map(naive::edges).map(|(u, v, w)| (u, v, w.abs()));
        let union = Graph::undirected(n, cells).unwrap();
        let unit = union.largest_magnitude() / case.matrices.len() as f64;
        let edges = EdgeWeights::of_graph(&union);
        let vertices = Supervertices::single_vertices(n);
        let order: Vec<usize> = (0..n).collect();
        let mut arrangement = Arrangement::new(&vertices, &edges, &order, row_count);
        assert_eq!(arrangement.increase(Move::reversal(0, n), f64::INFINITY), None);
        for side in case.sides().into_iter().cycle().take(30) {
            let random = &mut case.random;
            let start = random.usize(side.clone());
            let end = random.usize(start + 1..=side.end);
            let targets = if random.bool() { side.start..=start } else { end..=side.end };
            let to = random.usize(targets);
            let reverses = random.bool() || to == start || to == end;
            let change = Move { start, end, to, reverses };
            let before = case.linear_arrangement(&arrangement.path());
            let increase = arrangement.increase(change, f64::INFINITY).unwrap();
            arrangement.apply(change);
            let after = case.linear_arrangement(&arrangement.path());
            assert_close(before + unit * increase, after, 1e-5, seed);
            assert_close(unit * arrangement.linear_arrangement(), after, 1e-5, seed);
        }
    }
}

/// `tsp`'s path, and what the annealing makes of it, however few the vertices.
fn start_and_annealed(collection: &Collection, slack: f64, keep_groups: bool) -> [Vec<usize>; 2] {
    let method = Method { effort: 0.1, slack, keep_groups, ..Method::new(Algorithm::Balanced) };
    let cache = Cache::default();
    let progress = Progress::new();
    let problem = Problem::of_method(collection, &cache, &method, Side::Both);
    let control = Control::of_method(&method, &progress);
    let start = sides::order_each(&problem, &control, tsp::run).unwrap();
    let candidates = problem.candidates(CANDIDATES, &control).unwrap();
    let distances = problem.joined_distances(&progress).unwrap();
    let objective = Objective::new(&problem, &distances, &candidates, &start, &progress).unwrap();
    let scored = objective.scored(start.clone());
    if scored.linear_arrangement == 0.0 {
        return [start.clone(), start];
    }
    let annealed = driver::run(&mut Annealing::new(&objective, scored, &control), &control);
    [start, annealed.unwrap()]
}

#[test]
fn annealing_alone_finds_the_lowest_linear_arrangement_within_the_slack() {
    let mut improved = 0;
    for seed in 0..72 {
        let case = if seed < 36 { Case::new(seed, 6..=8) } else { Case::irregular(seed, 6..=8) };
        let case = case.with_groups();
        let keep_groups = seed % 5 == 0;
        let slack = [0.005, 0.05, 0.3][seed as usize / if seed < 36 { 6 } else { 5 } % 3];
        let [start, annealed] = start_and_annealed(&case.collection, slack, keep_groups);
        let least_mean = naive::mean(&case.morans_i(&start)) - slack;
        assert!(naive::mean(&case.morans_i(&annealed)) >= least_mean, "seed {seed}");
        assert!(!keep_groups || case.keeps_groups(&annealed), "seed {seed}");
        let mut lowest = f64::MAX;
        case.for_each_order(|order, scores| {
            // An order that lies on the limit itself may fall on either side.
            let is_within = naive::mean(scores) >= least_mean + 1e-6;
            if is_within && (!keep_groups || case.keeps_groups(order)) {
                lowest = lowest.min(case.linear_arrangement(order));
            }
        });
        let found = case.linear_arrangement(&annealed);
        assert!(found <= lowest * (1.0 + 1e-6), "seed {seed}: {found} is above {lowest}");
        improved += usize::from(found < case.linear_arrangement(&start));
    }
    assert!(improved > 24, "{improved}");
}

/// With a slack that allows every order, dynamic programming reaches beyond enumeration.
#[test]
fn without_a_limit_annealing_finds_the_minimum_linear_arrangement() {
    for seed in 0..8 {
        let matrices = naive::random_graphs(seed, 11 + seed as usize % 4, 2, 0.25);
        let [_, annealed] = start_and_annealed(&naive::collection(&matrices), 3.0, false);
        let found = naive::linear_arrangement(&matrices, &annealed);
        assert_close(found, naive::least_linear_arrangement(&matrices), 1e-9, seed);
    }
}
