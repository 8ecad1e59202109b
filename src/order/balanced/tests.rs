use super::arrangement::Arrangement;
use super::coarsening::Supervertices;
use super::*;
use crate::distance::Side;
use crate::naive::{self, Case, Matrix, assert_close};
use crate::order::cache::Cache;
use crate::order::link::Link;
use crate::order::segment_moves::{Line, Move};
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
            let change = Move::any_within(0..n, &mut random).with_shorter_segment();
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
            let change = Move::any_within(side, &mut case.random);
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
    let objective =
        Objective::new(&problem, &distances, edge_weights(&problem, &control).unwrap(), &start);
    let scored = objective.scored(start.clone());
    if scored.linear_arrangement == 0.0 {
        return [start.clone(), start];
    }
    let annealed = driver::run(
        &mut Annealing::new(
            &objective,
            &candidates,
            Start { best: scored, fragments: 1 },
            &control,
        ),
        &control,
    );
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

/// With every node at the centre of its size.
fn centred_arrangement(edges: &EdgeWeights, sizes: &[usize], order: &[usize]) -> f64 {
    let mut centres = vec![0.0; order.len()];
    let mut start = 0.0;
    for &node in order {
        centres[node] = start + sizes[node] as f64 / 2.0;
        start += sizes[node] as f64;
    }
    let cells = order.iter().flat_map(|&u| edges.of(u).map(move |(v, weight)| (u, v, weight)));
    cells.map(|(u, v, weight)| f64::from(weight) * (centres[u] - centres[v]).abs() / 2.0).sum()
}

#[test]
fn after_sifting_no_node_has_a_better_place_within_its_window() {
    for seed in 0..100 {
        let mut random = Rng::with_seed(seed);
        let n = random.usize(2..20);
        let edges: Vec<_> =
            (0..2 * n).map(|_| (random.usize(..n), random.usize(..n), random.f64())).collect();
        let edges = EdgeWeights::of_graph(&Graph::undirected(n, edges).unwrap());
        let sizes: Vec<usize> = (0..n).map(|_| random.usize(1..6)).collect();
        let window = random.usize(1..=n);
        let start: Vec<usize> = (0..n).collect();
        let order = sifting::sifted(&edges, &sizes, &start, window, 100, &Progress::new()).unwrap();
        let found = centred_arrangement(&edges, &sizes, &order);
        assert!(found <= centred_arrangement(&edges, &sizes, &start) + 1e-9, "seed {seed}");
        for from in 0..n {
            for to in from.saturating_sub(window)..n.min(from + window + 1) {
                let mut other = order.clone();
                let node = other.remove(from);
                other.insert(to, node);
                assert!(centred_arrangement(&edges, &sizes, &other) > found - 1e-6, "seed {seed}");
            }
        }
    }
}

/// Cliques of ten in a chain, in a scattered order.
#[test]
fn nesting_comes_close_to_the_planted_order() {
    let n = 2000;
    let member = |at: usize| at * 7919 % n;
    let cliques = (0..n).flat_map(|u| (u - u % 10..u).map(move |v| (u, v)));
    let chain = (10..n).step_by(10).map(|u| (u - 1, u));
    let edges = cliques.chain(chain).map(|(u, v)| (member(u), member(v), 1.0));
    let edges = EdgeWeights::of_graph(&Graph::undirected(n, edges).unwrap());
    let sizes = vec![1; n];
    let order =
        nesting::arranged(&edges, &sizes, &mut Rng::with_seed(1), &Progress::new()).unwrap();
    let planted: Vec<usize> = (0..n).map(member).collect();
    let ratio =
        centred_arrangement(&edges, &sizes, &order) / centred_arrangement(&edges, &sizes, &planted);
    assert!(ratio < 1.1, "{ratio}");
}
