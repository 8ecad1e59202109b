use super::*;
use crate::order::spectral::fiedler_vector;

#[test]
fn no_adjacent_swap_improves_on_barycenter() {
    for seed in 0..60 {
        let case = Case::new(seed, 3..=11);
        let union = [naive::from_fn(case.size(), |u, v| {
            case.matrices.iter().map(|matrix| matrix[u][v]).sum()
        })];
        for (approach, matrices) in
            [(Approach::Collection, &case.matrices[..]), (Approach::Union, &union)]
        {
            let count = |order: &[usize]| {
                matrices
                    .iter()
                    .map(|m| naive::crossings(&naive::ordered(m, order, order)))
                    .sum::<f64>()
            };
            let found =
                order(&case.collection, &Method { approach, ..Method::new(Algorithm::Barycenter) });
            for at in 1..found.len() {
                let mut swapped = found.clone();
                swapped.swap(at - 1, at);
                assert!(count(&swapped) >= count(&found) * (1.0 - 1e-9), "seed {seed}, {approach}");
            }
        }
    }
}

#[test]
fn no_reversal_improves_on_nn_2opt() {
    for seed in 0..40 {
        let case = Case::new(seed, 3..=15);
        let distance = Distance::all()[seed as usize / 10];
        let distances = naive::distances(&case.matrices, distance);
        let found = order(&case.collection, &Method { distance, ..Method::new(Algorithm::Nn2Opt) });
        for (first, last) in
            (0..found.len()).flat_map(|last| (0..last).map(move |first| (first, last)))
        {
            let mut changed = found.clone();
            changed[first..=last].reverse();
            assert!(
                naive::path_length(&distances, &changed)
                    >= naive::path_length(&distances, &found) * (1.0 - 1e-6),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn rcm_and_spectral_recover_shuffled_paths_one_component_at_a_time() {
    let mut hidden: Vec<usize> = (0..501).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut hidden);
    let long = &hidden[..400];
    let short = &hidden[400..500];
    let path = |vertices: &[usize], weight| {
        Graph::directed(501, vertices.windows(2).map(|pair| (pair[0], pair[1], weight))).unwrap()
    };
    // The two graphs would cancel out if the signs counted.
    let collection = naive::of_graphs(vec![path(long, 2.0), path(long, -2.0), path(short, 1.0)]);
    for algorithm in [Algorithm::Rcm, Algorithm::Spectral] {
        let found = order(&collection, &Method::new(algorithm));
        for (found, path) in [(&found[..400], long), (&found[400..500], short)] {
            assert!(found == path || found.iter().eq(path.iter().rev()), "{algorithm}");
        }
    }
}

#[test]
fn the_fiedler_vector_agrees_with_a_dense_eigensolver() {
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let n = random.usize(3..40);
        let mut edges: Vec<_> =
            (1..n).map(|v| (random.usize(..v), v, 0.1 + random.f64())).collect();
        edges.extend(
            (0..n)
                .map(|_| (random.usize(..n), random.usize(..n), random.f64()))
                .filter(|edge| edge.0 != edge.1),
        );
        let graph = Graph::undirected(n, edges).unwrap();
        let degree = |u| graph.row(u).cells().map(|cell| cell.1).sum();
        let eigen =
            nalgebra::DMatrix::from_fn(
                n,
                n,
                |u, v| if u == v { degree(u) } else { -graph.weight(u, v) },
            )
            .symmetric_eigen();
        let mut by_value: Vec<usize> = (0..n).collect();
        by_value.sort_by(|&a, &b| eigen.eigenvalues[a].total_cmp(&eigen.eigenvalues[b]));
        let found = nalgebra::DVector::from_vec(fiedler_vector(&graph, &Progress::new()).unwrap())
            .normalize();
        naive::assert_close(
            eigen.eigenvectors.column(by_value[1]).dot(&found).abs(),
            1.0,
            1e-8,
            seed,
        );
    }
}
