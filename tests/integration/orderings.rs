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
        ("[0, 1, 7]", "positions run from 0 to 2"),
        ("[0, 1", "malformed JSON"),
        (r#"{"format": "morandi-ordering", "version": 2}"#, "Install a newer morandi"),
        (r#"{"graphs": []}"#, "this is no ordering"),
    ] {
        folder.write("mine", text);
        folder.fails("morandi order g.json --ordering mine", 1, &["mine", words]);
    }
}

#[test]
fn orders_from_other_tools_are_read_with_a_note_on_their_numbers() {
    let folder = Folder::new();
    folder.write(
        "names.json",
        r#"{"vertices": ["a b", "c", "=d"], "graphs": [{"edges": [["c", "=d"]]}]}"#,
    );
    folder.write(
        "numbers.json",
        r#"{"vertices": ["2", "3", "1"], "graphs": [{"edges": [["1", "2"]]}]}"#,
    );
    folder
        .write("ids.json", r#"{"vertices": ["id 1", "id 2", "id 3"], "graphs": [{"edges": []}]}"#);
    let savetxt = "2.000000000000000000e+00\n0.000000000000000000e+00\n1.000000000000000000e+00\n";
    for (input, text, note) in [
        ("names", savetxt, "counted from 0"),
        ("names", "# order\n2 0 1\n", "counted from 0"),
        ("names", ",0\n0,2\n1,0\n2,1\n", "counted from 0"),
        ("names", "3\n1\n2\n", "counted from 1"),
        ("names", "   3.0000000e+00   1.0000000e+00   2.0000000e+00\r\n", "counted from 1"),
        ("names", "3,1,2", "counted from 1"),
        ("names", "3 1\n2\n", "counted from 1"),
        ("names", "\"\",\"x\"\n\"1\",3\n\"2\",1\n\"3\",2\n", "counted from 1"),
        ("names", "\"x\"\n\"1\" 3\n\"2\" 1\n\"3\" 2\n", "counted from 1"),
        ("names", "[3, 1, 2.0]", "counted from 1"),
        ("names", "=d;a b;c", ""),
        ("ids", "id 3\nid 1\nid 2\n", ""),
        ("names", "=d\na b\nc\n", ""),
        (
            "names",
            "position;id;label;group;block\r\n2;a b;;;\r\n1;'=d;;;\r\n3;c;;;\r\n",
            "`position` column",
        ),
        ("names", "My order\n\nBlock, ID, Position\n, =d, 1\n, a b, 2\n, c, 3\n", ""),
        ("numbers", "id,position\n1,0\n2,1\n3,2\n", ""),
        ("numbers", ",position,id\n0,3,3\n1,1,1\n2,2,2\n", "`position` column"),
        ("numbers", ",id\n7,1\n0,2\n4,3\n", "that of its lines"),
        ("numbers", "\"id\" \"rank\"\n\"1\" 2 2\n\"2\" 1 1\n\"3\" 3 3\n", "`rank` column"),
        ("numbers", "1\n2\n3\n", "as vertex ids"),
        ("numbers", "1.0e+00 2.0e+00 3.0e+00", "as vertex ids"),
        ("numbers", savetxt, "counted from 0"),
    ] {
        folder.write("mine", text);
        let output = folder.run(&format!("morandi order {input}.json --ordering mine"));
        assert!(output.stdout.contains("\"indices\": [2, 0, 1]"), "{text:?}: {}", output.stderr);
        assert!(
            output.stderr.contains(note) && output.stderr.is_empty() == note.is_empty(),
            "{text:?}: {}",
            output.stderr
        );
    }
    for ambiguous in ["node,place\n1,2\n2,3\n3,1\n", "1 2\n2 3\n3 1\n", ",rank\n0,1\n1,2\n2,0\n"] {
        folder.write("mine", ambiguous);
        folder.fails(
            "morandi order numbers.json --ordering mine",
            1,
            &["mine", "several columns", "`id`"],
        );
    }
    let header =
        b"\x93NUMPY\x01\x00\x38\x00{'descr': '|u1', 'fortran_order': False, 'shape': (3,)}\n";
    folder.write("mine.npy", [&header[..], &[2, 0, 1]].concat());
    assert_eq!(
        folder.json("morandi order names.json --ordering mine.npy")["indices"],
        json!([2, 0, 1])
    );
    folder.write("mine", "1\n2\n2.5\n");
    folder.fails("morandi order names.json --ordering mine", 1, &["mine", "line "]);

    let input = "messages.csv --directed --window 1d";
    let saved = folder.json(&format!("morandi order {input} --split-axes --blocks 5"));
    folder.ok(&format!("morandi order {input} --split-axes --blocks 5 --format csv -o order.csv"));
    let reopened = folder.json(&format!("morandi order {input} --ordering order.csv"));
    assert!(["order", "column_order", "blocks"].iter().all(|key| reopened[key] == saved[key]));
}

#[test]
fn a_saved_order_is_known_by_its_content_wherever_it_turns_up() {
    let folder = Folder::new();
    let mut saved = folder.json("morandi order scans | tee first.json");
    saved.as_object_mut().unwrap().sort_keys();
    saved["aardvark"] = json!("a".repeat(500));
    saved.as_object_mut().unwrap().sort_keys();
    folder.write("sorted.json", format!("\u{feff}{saved:#}"));
    folder.ok("gzip -c sorted.json > packed.gz; morandi order scans --format csv -o table.csv");
    let compared = folder.json(
        "morandi compare scans --ordering first.json sorted.json packed.gz table.csv --format json",
    );
    assert_eq!(compared["methods"].as_array().unwrap().len(), 4);
    for name in ["sorted.json", "packed.gz", "table.csv"] {
        folder.fails(&format!("morandi info {name}"), 1, &["saved ordering", "--ordering"]);
    }
    assert_eq!(
        folder.json("cp sorted.json packed.gz table.csv scans; morandi info scans --format json")["graphs"],
        6
    );
    folder.write(
        "two/g.json",
        r#"{"description": "morandi-ordering", "graphs": [[[0, 1], [1, 0]]]}"#,
    );
    assert_eq!(folder.json("morandi info two --format json")["graphs"], 1);
}

#[test]
fn every_reading_flag_that_differs_or_has_no_use_gets_a_note() {
    let folder = Folder::new();
    folder.write("e.csv", "from,to,calls,minutes\na,b,1,9\nb,c,5,2\n");
    folder.ok("morandi order e.csv --columns source=from,target=to,weight=calls -o order.json");
    for flags in [
        "--columns source=from,target=to,weight=minutes",
        "--columns source=from,target=to,weight=calls --encoding latin2",
    ] {
        let output = folder.run(&format!("morandi order e.csv {flags} --ordering order.json"));
        assert!(output.stderr.contains("saved with other options ("), "{flags}");
    }
    let plain = folder.json("morandi order scans");
    for flag in [
        "--window 1h",
        "--columns source,target",
        "--date-order dmy",
        "--variable x",
        "--graph-axis last",
    ] {
        let output = folder.run(&format!("morandi order scans {flag}"));
        assert!(
            output.stderr.contains(&format!("{} has no effect", flag.split(' ').next().unwrap())),
            "{flag}"
        );
        assert_eq!(serde_json::from_str::<Value>(&output.stdout).unwrap(), plain, "{flag}");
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
            .contains("other options (--threshold 0.3)")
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
