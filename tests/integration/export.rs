//! `morandi export`, and reading it back.

use morandi::{Collection, Graph, Permutation, Progress, ReadOptions};
use serde_json::json;

use crate::program::Folder;

fn random_collection(seed: u64) -> Collection {
    let mut random = fastrand::Rng::with_seed(seed);
    let n = random.usize(1..=5);
    let ids = ["2", "0", "é \"x\"", "1.0", "東京"].map(String::from)[..n].to_vec();
    let mut graph = |number: usize| {
        let weight = |random: &mut fastrand::Rng| {
            [1.0, 1.0, -0.1, 1e-7, random.f64()][random.usize(..1 + seed as usize % 5)]
        };
        let edges: Vec<_> = (0..random.usize(..6))
            .map(|_| (random.usize(..n), random.usize(..n), weight(&mut random)))
            .collect();
        let graph = if seed.is_multiple_of(2) {
            Graph::undirected(n, edges)
        } else {
            Graph::directed(n, edges)
        };
        (format!("graph \"{number}\""), graph.unwrap())
    };
    let graphs = (0..1 + seed as usize % 4).map(&mut graph).collect();
    let groups: Vec<_> =
        (0..n).map(|_| random.bool().then(|| random.usize(..3).to_string())).collect();
    Collection::new(ids, graphs).unwrap().with_groups(&groups).unwrap()
}

#[test]
fn both_forms_read_back_as_the_same_collection() {
    for seed in 0..300 {
        let original = random_collection(seed);
        let mut order: Vec<usize> = (0..original.vertex_count()).collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut order);
        let collection = original.reordered(&Permutation::new(order.clone()).unwrap()).unwrap();
        for (ordered, graph) in collection.graphs().iter().zip(original.graphs()) {
            assert!(ordered.cell_count() == graph.cell_count(), "seed {seed}");
            assert!(
                ordered.cells().all(|(i, j, weight)| graph.weight(order[i], order[j]) == weight),
                "seed {seed}"
            );
        }
        let json = collection.to_json();
        for (name, bytes) in [
            ("f.json", json.clone().into_bytes()),
            ("f.npz", collection.to_npz(&Progress::new()).unwrap()),
        ] {
            let read = morandi::read_bytes(name, bytes, &ReadOptions::default(), &Progress::new())
                .unwrap();
            assert_eq!(read.to_json(), json, "seed {seed}, {name}");
            assert_eq!(read.graphs(), collection.graphs(), "seed {seed}, {name}");
        }
    }
}

#[test]
fn the_matrices_are_in_the_chosen_order_with_their_labels_and_groups() {
    let folder = Folder::new();
    folder.write("g.json", r#"{"vertices": ["a", "b", "c"], "labels": ["A", null, "C"], "groups": [null, "x", "y"], "graphs": [{"name": "one", "edges": [["a", "c", 2.5], ["b", "b"]]}]}"#);
    folder.write("order.txt", "c\na\nb\n");
    let expected = json!({
        "version": 1, "directed": false, "vertices": ["c", "a", "b"], "labels": ["C", "A", null], "groups": ["y", null, "x"],
        "graphs": [{"name": "one", "edges": [["c", "a", 2.5], ["b", "b", 1.0]]}],
    });
    assert_eq!(folder.json("morandi export g.json --ordering order.txt"), expected);
    folder.ok("morandi export g.json --ordering order.txt -o g.npz");
    assert_eq!(folder.json("morandi export g.npz --algorithm input"), expected);

    folder.fails("morandi export g.json -o g.json", 2, &["is an input"]);
    folder.fails("morandi export g.json -o g.mat", 2, &[".json, .npz or .csv"]);
    folder.write(
        "huge.mtx",
        "%%MatrixMarket matrix coordinate pattern symmetric\n100000 100000 1\n2 1\n",
    );
    folder.fails("morandi export huge.mtx -o huge.npz", 2, &["74.5 GiB", "as JSON"]);
}
