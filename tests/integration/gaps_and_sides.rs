//! Missing cells and two modes in what is saved and printed.

use morandi::{Collection, Graph, Progress, ReadOptions};
use serde_json::json;

use crate::program::Folder;

const TABLE: &str = ",x,y,z\na,1,0,2\nb,0,NA,3\n";

/// By turns undirected, directed and two-mode, with few missing cells or with nearly all.
fn random_collection(seed: u64) -> Collection {
    let mut random = fastrand::Rng::with_seed(seed);
    let n = random.usize(2..=6);
    let is_undirected = seed.is_multiple_of(3);
    let row_count = (seed % 3 == 2).then(|| random.usize(1..n));
    let rows = 0..row_count.unwrap_or(n);
    let columns = row_count.unwrap_or(0)..n;
    let mut graphs = Vec::new();
    for number in 0..random.usize(1..4) {
        let mut edges = Vec::new();
        for _ in 0..random.usize(..8) {
            let weight = [1.0, -0.5, 3.0][random.usize(..3)];
            edges.push((random.usize(rows.clone()), random.usize(columns.clone()), weight));
        }
        let mut missing = Vec::new();
        for _ in 0..random.usize(..n * n) {
            let u = random.usize(rows.clone());
            let v = random.usize(columns.clone());
            missing.push((u, v));
            missing.extend(is_undirected.then_some((v, u)));
        }
        let graph =
            if is_undirected { Graph::undirected(n, edges) } else { Graph::directed(n, edges) };
        graphs.push((format!("g{number}"), graph.unwrap().with_missing(missing).unwrap()));
    }
    let collection = Collection::new((0..n).map(|id| format!("v{id}")).collect(), graphs).unwrap();
    let groups: Vec<_> = (0..n).map(|_| random.bool().then(|| "g".to_owned())).collect();
    let collection = collection.with_groups(&groups).unwrap();
    row_count.map_or(collection.clone(), |count| collection.two_mode(count).unwrap())
}

#[test]
fn every_form_of_export_reads_back_the_same() {
    let progress = Progress::new();
    for seed in 0..600 {
        let original = random_collection(seed);
        for bytes in [
            original.to_json().into_bytes(),
            original.to_npz(&progress).unwrap(),
            original.to_npz_as_tables(&progress).unwrap(),
        ] {
            let read = morandi::read_bytes("f", bytes, &ReadOptions::default(), &progress).unwrap();
            assert_eq!(read.graphs(), original.graphs(), "seed {seed}");
            assert_eq!(read.to_json(), original.to_json(), "seed {seed}");
        }
    }
}

#[test]
fn an_export_lists_missing_pairs_and_stays_square_unless_asked() {
    let folder = Folder::new();
    folder.write("t.csv", TABLE);
    let export = folder.json("morandi export t.csv --algorithm input");
    assert_eq!(export["row_count"], 2);
    assert_eq!(export["graphs"][0]["missing"], json!([["b", "y"]]));
    for (flag, shape) in [("", "1×5×5"), ("--two-mode", "1×2×3")] {
        folder.ok(&format!("morandi export t.csv --algorithm input {flag} -o t.npz"));
        assert_eq!(folder.json("morandi export t.npz --algorithm input"), export);
        folder.fails("morandi info t.npz --variable nothing", 1, &[&format!("matrices ({shape})")]);
    }
}

#[test]
fn info_counts_missing_cells_and_both_sides() {
    let folder = Folder::new();
    folder.write("t.csv", TABLE);
    let info = folder.json("morandi info t.csv --format json");
    assert_eq!([&info["row_count"], &info["missing"]], [&json!(2), &json!([1])]);
    insta::assert_snapshot!("info_of_two_modes", folder.ok("morandi info t.csv"));
}

#[test]
fn an_ordering_file_has_the_row_count_and_the_flags() {
    let folder = Folder::new();
    folder.write("t.csv", TABLE);
    let order = folder.json("morandi order t.csv --algorithm input --two-mode --missing 3,-9");
    assert_eq!(order["row_count"], 2);
    assert_eq!(order["source"]["two_mode"], true);
    assert_eq!(order["source"]["missing"], json!(["3", "-9"]));
    let order = folder.json("morandi order t.csv --algorithm input --one-mode");
    assert_eq!((order.get("row_count"), &order["source"]["two_mode"]), (None, &json!(false)));
}

#[test]
fn an_order_of_the_square_opens_with_the_rows_first() {
    let folder = Folder::new();
    folder.write("t.csv", TABLE);
    folder.write("square.csv", ",x,y\na,1,0\nb,2,3\n");
    let mixed = json!({"order": ["z", "b", "x", "a", "y"], "blocks": [2, 3]});
    let split =
        json!({"order": ["z", "b", "x", "a", "y"], "column_order": ["y", "a", "x", "b", "z"]});
    for (input, saved, expected, note) in [
        ("t.csv", mixed, "b,row a,row z,column x,column y,column", "its blocks are left out"),
        ("t.csv", split, "b,row a,row y,column x,column z,column", "its order of columns"),
        ("square.csv", json!(["b", "a"]), "b,row a,row y,column x,column", "lists only the rows"),
    ] {
        folder.write("o.json", saved.to_string());
        let output = folder.run(&format!("morandi order {input} --ordering o.json --format csv"));
        let mut found = Vec::new();
        for line in output.stdout.lines().skip(1) {
            let cells: Vec<_> = line.split(',').collect();
            found.push(format!("{},{}", cells[1], cells[5]));
        }
        assert_eq!(found.join(" "), expected, "{}", output.stderr);
        assert!(output.stderr.contains(note), "{}", output.stderr);
    }
}

#[test]
fn own_orders_that_were_scored_on_a_whole_square_are_kept() {
    let folder = Folder::new();
    folder.write("in/1.csv", TABLE);
    folder.write("in/2.csv", ",w,x,y\nb,1,4,2\nc,0,1,0\n");
    folder.ok("morandi order in --missing none --one-mode --moves 2 -o old.json");
    let old = folder.json("cat old.json");
    let new = folder.json("morandi order in --ordering old.json");
    for graph in 0..2 {
        // Both readings number the vertices alike, with the three rows first.
        let indices = |file: &serde_json::Value| -> Vec<u64> {
            serde_json::from_value(file["own"]["indices"][graph].clone()).unwrap()
        };
        let mut expected = indices(&old);
        expected.sort_by_key(|&vertex| vertex >= 3);
        assert_eq!(indices(&new), expected);
    }
}
