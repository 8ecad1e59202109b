//! Opening orders, and the files that released versions wrote.

use serde_json::{Value, json};

use crate::program::{Folder, ROOT};

#[test]
fn an_order_is_a_file_a_list_of_ids_or_positions_or_lines() {
    let folder = Folder::new();
    folder.write("g.json", r#"{"vertices": ["2", "0", "1"], "graphs": [{"edges": [["0", "1"]]}]}"#);
    for (text, indices) in [
        (r#"["0", "1", "2"]"#, [1, 2, 0]),
        ("[0, 1, 2]", [0, 1, 2]),
        ("\u{feff}1\r\n\"0\"\r\n\r\n2\r\n", [2, 1, 0]),
        (
            r#"{"format": "morandi-ordering", "version": 1, "order": ["1", "2", "0"], "indices": [0, 1, 2]}"#,
            [2, 0, 1],
        ),
    ] {
        folder.write("order", text);
        assert_eq!(
            folder.json("morandi order g.json --ordering order")["indices"],
            json!(indices),
            "{text}"
        );
    }
    for (text, words) in [
        ("0\n1\n", "1 of the 3 vertices are missing from the order: \"2\""),
        ("0\n1\n1\n", "line 3: the vertex \"1\" is repeated"),
        (r#"["0", "1", "x"]"#, "entry 3 of the order: the vertex \"x\" is unknown"),
        ("[1, 2, 3]", "positions run from 0 to 2"),
        ("[0, 1", "malformed JSON"),
        (r#"{"format": "morandi-ordering", "version": 2}"#, "Install a newer morandi"),
        (r#"{"graphs": []}"#, "this is no ordering"),
    ] {
        folder.write("mine", text);
        folder.fails("morandi order g.json --ordering mine", 1, &["mine", words]);
    }
}

#[test]
fn reopening_under_another_threshold_gets_a_note() {
    let folder = Folder::new();
    folder.ok("morandi order scans --threshold 0.3 -o order.json");
    assert!(
        folder
            .run("morandi order scans --ordering order.json")
            .stderr
            .contains("other options (threshold 0.3)")
    );
    assert_eq!(folder.run("morandi order scans --ordering order.json --threshold 0.3").stderr, "");
}

/// These fixtures never change; each release that adds a format version adds a folder.
#[test]
fn the_files_of_release_0_1_open_whole() {
    let (folder, release) = (Folder::new(), format!("{ROOT}/tests/fixtures/released/0.1"));
    let saved: Value =
        serde_json::from_str(&std::fs::read_to_string(format!("{release}/ordering.json")).unwrap())
            .unwrap();
    let opened = folder
        .json(&format!("cd '{release}' && morandi order collection.json --ordering ordering.json"));
    for key in ["method", "order", "indices", "column_order", "column_indices"] {
        assert!(!saved[key].is_null() && opened[key] == saved[key], "{key}");
    }
    for (measure, summary) in saved["quality"].as_object().unwrap() {
        assert!(
            (opened["quality"][measure]["mean"].as_f64().unwrap()
                - summary["mean"].as_f64().unwrap())
            .abs()
                < 1e-9,
            "{measure}"
        );
    }
    let collection = morandi::read(
        &[format!("{release}/collection.json")],
        &Default::default(),
        &Default::default(),
    )
    .unwrap();
    assert_eq!(
        crate::reading::describe(&collection),
        "Monday: a>b a>c=0.5 d>d; Tuesday: a>b b>c=-2 c>a d>b"
    );
    assert_eq!(
        (collection.label(0), collection.label(3), collection.group(1)),
        ("first", "d", Some(1))
    );
}

#[test]
fn a_collection_from_a_newer_version_gets_a_clear_message() {
    let folder = Folder::new();
    folder.write("new.json", r#"{"version": 2, "graphs": [[[0]]]}"#);
    folder.fails("morandi info new.json", 1, &["new.json", "version 2", "Install a newer morandi"]);
}
