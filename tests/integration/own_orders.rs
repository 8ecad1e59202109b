//! `--piles` and `--moves`.

use serde_json::json;

use crate::program::Folder;

#[test]
fn piles_and_own_orders_are_saved_and_reopened_exactly() {
    let folder = Folder::new();
    for flags in ["--moves 3", "--piles 3 --pile-by time", "--piles auto --moves 2 --blocks 4"] {
        folder.ok(&format!("morandi order school.json {flags} -o order.json"));
        let mut saved = folder.json("cat order.json");
        assert_eq!(saved["own"]["indices"].as_array().unwrap().len(), 8);
        assert_eq!(saved["indices"], folder.json("morandi order school.json")["indices"]);
        saved["source"]["ordering"] = json!("order.json");
        assert_eq!(
            folder.json("morandi order school.json --ordering order.json"),
            saved,
            "{flags}"
        );
    }
    let method = &folder.json("morandi order school.json --piles 2 --moves 1")["method"];
    assert_eq!(
        (&method["piles"], &method["pile_by"], &method["moves"]),
        (&json!(2), &json!("similarity"), &json!(1))
    );
}

#[test]
fn own_orders_follow_their_vertices_into_a_file_that_lists_them_otherwise() {
    let folder = Folder::new();
    let saved = folder.json("morandi order school.json --moves 3 | tee order.json");
    let mut school = folder.json("cat school.json");
    for list in ["vertices", "groups"] {
        school[list].as_array_mut().unwrap().reverse();
    }
    folder.write("reversed.json", school.to_string());
    let reopened = folder.json("morandi order reversed.json --ordering order.json");
    assert_eq!(reopened["own"]["moves"], saved["own"]["moves"]);
    assert_eq!(
        reopened["own"]["indices"][3][0],
        35 - saved["own"]["indices"][3][0].as_u64().unwrap()
    );
}

#[test]
fn other_graphs_get_the_shared_order_with_a_note() {
    let folder = Folder::new();
    folder.ok("morandi order scans --piles 2 -o order.json");
    for input in [
        "scans/scan-[1-3].csv",
        "scans/scan-[4-6].csv scans/scan-[1-3].csv",
        "scans --threshold 0.3",
    ] {
        let output = folder.run(&format!("morandi order {input} --ordering order.json"));
        assert!(output.stderr.contains("only its shared order is used"), "{input}");
        assert!(
            output.status == 0
                && !output.stdout.contains("\"own\"")
                && !output.stdout.contains("piles")
        );
    }
    folder.ok("sed 's/\"piles\": \\[\\[1/\"piles\": [[9/' order.json > damaged.json");
    folder.fails("morandi order scans --ordering damaged.json", 1, &["damaged.json", "`piles`"]);
}

#[test]
fn flags_that_cannot_be_combined_say_so() {
    let folder = Folder::new();
    folder.fails("morandi order scans --piles 7", 2, &["7 piles", "graphs is 6"]);
    folder.fails("morandi order scans --pile-by time", 2, &["--piles"]);
    let split = "morandi order messages.csv --directed --window 1d";
    folder.fails(&format!("{split} --split-axes --moves 2"), 2, &["--split-axes", "--moves"]);
    folder.ok(&format!("{split} --split-axes -o split.json"));
    folder.fails(
        &format!("{split} --ordering split.json --piles 2"),
        2,
        &["one order for both axes"],
    );
}

#[test]
fn render_marks_what_moved_and_compare_adds_the_own_figures() {
    let folder = Folder::new();
    let svg = folder.ok("morandi render school.json --show 4 --moves 2 -o f.svg; cat f.svg");
    assert!(
        svg.contains("own orders within 2 moves") && svg.contains("moved from the shared order")
    );
    assert_eq!(svg.matches("#d8505a").count(), 3);
    assert!(folder.ok("morandi render school.json --show 4 --moves 2").contains("*\n"));
    assert!(
        folder.ok("morandi compare school.json --algorithm rcm --piles 2").contains("own I mean")
    );
}

#[test]
fn a_file_with_blocks_reopens_in_the_shared_order_and_render_can_draw_that() {
    let folder = Folder::new();
    folder.ok("morandi order school.json --blocks 4 --piles 3 -o order.json");
    crate::viewer::start("exec $M school.json --ordering order.json", &folder)
        .expect("(shared order)");
    let line = "morandi render school.json --ordering order.json";
    assert!(folder.run(line).stderr.contains("--shared"));
    let shared = folder.ok(&format!("{line} --shared"));
    assert!(shared.contains("4 blocks") && !shared.contains("own orders"), "{shared}");
}

#[test]
fn a_reopened_order_names_the_flags_that_it_was_saved_with() {
    let folder = Folder::new();
    folder.ok("morandi order messages.csv --directed --window 1d --count-repeats -o order.json");
    let notes = folder.run("morandi order messages.csv --ordering order.json --binary").stderr;
    assert!(notes.contains("(--directed --count-repeats --window 1d, no --binary)"), "{notes}");
}
