//! `balanced`, `--keep-groups`, `--blocks` and the order as a table.

use serde_json::json;

use crate::program::Folder;

#[test]
fn smooth_records_its_reach_and_its_value_which_at_1_is_morans_i() {
    let folder = Folder::new();
    folder.ok("morandi order school.json --algorithm smooth --reach 5 --effort 0.1 -o order.json");
    let saved = folder.json("cat order.json");
    assert_eq!(
        saved["method"],
        json!({"algorithm": "smooth", "reach": 5, "seed": 0, "effort": 0.1})
    );
    let again = folder.json("morandi order school.json --ordering order.json");
    assert!(saved["smoothness"].is_f64() && again["smoothness"] == saved["smoothness"]);

    let nearest = folder.json("morandi order school.json --algorithm smooth --reach 1");
    let [smoothness, morans_i] = [&nearest["smoothness"], &nearest["quality"]["morans_i"]["mean"]];
    assert!((smoothness.as_f64().unwrap() - morans_i.as_f64().unwrap()).abs() < 1e-12);
    assert!(folder.json("morandi order school.json").get("smoothness").is_none());
    folder.fails("morandi order school.json --reach 0", 2, &["from 1 to 1000"]);
    assert!(folder.run("morandi order school.json --reach 3").stderr.contains("ignores --reach"));
}

#[test]
fn the_new_settings_are_recorded_and_reopened() {
    let folder = Folder::new();
    let flags = "--algorithm balanced --slack 0.01 --effort 0.1 --keep-groups --blocks auto";
    folder.ok(&format!("morandi order school.json {flags} -o order.json"));
    let saved = folder.json("cat order.json");
    let method = json!({"algorithm": "balanced", "keep_groups": true, "slack": 0.01, "seed": 0, "effort": 0.1, "blocks": "auto"});
    assert_eq!((&saved["method"], &saved["blocks"]), (&method, &json!([9, 9, 9, 9])));
    let again = folder.json("morandi order school.json --ordering order.json");
    assert_eq!((&again["method"], &again["blocks"]), (&method, &saved["blocks"]));
    let recut = folder.json("morandi order school.json --ordering order.json --blocks 1");
    assert_eq!((&recut["method"]["blocks"], &recut["blocks"]), (&json!(1), &json!([36])));

    folder.ok("sed 's/\\[9, 9, 9, 9/[9, 9, 9/' order.json > damaged.json");
    folder.fails(
        "morandi order school.json --ordering damaged.json",
        1,
        &["damaged.json", "`blocks`", "36"],
    );
}

#[test]
fn what_cannot_be_done_says_why() {
    let folder = Folder::new();
    folder.fails("morandi order scans --keep-groups", 2, &["no groups", "--groups FILE"]);
    folder.fails("morandi compare scans --keep-groups", 2, &["--groups FILE"]);
    folder.fails("morandi order school.json --blocks 37", 2, &["37 blocks", "at most 36"]);
    folder.fails("morandi render school.json --blocks 0", 2, &["from 1, or auto"]);
    folder.fails("morandi order school.json --slack=-1", 2, &["such as 0.005"]);
    assert!(folder.run("morandi order school.json --slack 0.1").stderr.contains("ignores --slack"));
}

#[test]
fn the_table_has_a_row_per_vertex_and_no_formula() {
    let folder = Folder::new();
    folder.write(
        "g.json",
        r#"{"vertices": ["=1+1", "a,b", "-2", "x;@y"], "labels": ["+x", "\tb", "c", "d"],
            "groups": ["@g", "@g", "h", null], "graphs": [{"edges": [["=1+1", "a,b"]]}]}"#,
    );
    assert_eq!(
        folder.ok("morandi order g.json --algorithm input --blocks 4 --format csv"),
        "position,id,label,group,block\n1,'=1+1,'+x,'@g,1\n2,\"a,b\",\u{fffd}b,'@g,2\n3,'-2,c,h,3\n4,x;'@y,d,,4\n"
    );
    assert!(folder.ok("morandi order scans --format csv").ends_with(",,\n"));
    assert!(
        folder
            .ok("morandi order messages.csv --directed --split-axes --format csv")
            .contains(",block,column_position\n")
    );
}

#[test]
fn compare_and_render_show_blocks() {
    let folder = Folder::new();
    let compare = "morandi compare school.json --algorithm rcm --blocks 3";
    assert_eq!(
        folder.json(&format!("{compare} --format json"))["methods"][0]["blocks"]
            .as_array()
            .unwrap()
            .len(),
        3
    );
    assert!(folder.ok(&format!("{compare} --format csv")).ends_with(",3\n"));
    assert!(folder.ok(compare).contains("  blocks  "));
    let lines = |flags: &str| {
        folder
            .ok(&format!("morandi render school.json --show 1 {flags} -o f.svg; cat f.svg"))
            .matches("#d8505a")
            .count()
    };
    assert_eq!((lines(""), lines("--blocks 4")), (0, 16));
    let text = folder.ok("morandi render school.json --show 1 --blocks 4");
    let marked = text.lines().filter(|line| line.ends_with('*')).count();
    assert!(marked >= 4 && text.matches('*').count() == marked, "{text}");
}
