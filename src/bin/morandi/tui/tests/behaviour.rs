use super::*;

#[test]
fn what_is_saved_is_what_is_on_the_screen() {
    let mut viewer = Viewer::new(SCAN);
    let before = saved(&mut viewer);
    assert_eq!(saved(viewer.hurry("ddt0.3\n").shows("leaf-order collection moran")), before);
    let after = saved(viewer.work().shows("leaf-order collection l2"));
    assert_eq!(
        (&after["method"]["distance"], &after["source"]["threshold"]),
        (&"l2".into(), &0.3.into())
    );
    assert_eq!(saved(viewer.press("t\nDD")), before);
}

#[test]
fn saving_asks_before_it_overwrites_and_survives_a_failure() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old.json");
    std::fs::write(&path, "old").unwrap();
    let mut viewer = Viewer::new(SCHOOL);
    viewer
        .save_as(&path)
        .shows("exists. Overwrite it? (y/n)")
        .hurry("\nn")
        .shows("Save the order as:");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
    viewer.hurry("\ny").shows("Saved");
    assert!(std::fs::read_to_string(&path).unwrap().contains("morandi-ordering"));
    viewer
        .resize(200, 24)
        .save_as(&folder.path().join("missing/new.json"))
        .shows("No such file or directory")
        .shows("Save the order as:");
}

#[test]
fn a_known_order_comes_back_without_work() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer
        .press("u")
        .shows("+/- from leaf-order collection")
        .hurry("u")
        .shows("+/- from leaf-order union moran");
    assert!(viewer.0.order_task().is_none());
}

#[test]
fn the_cursor_stays_on_its_vertex_when_the_order_changes() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer.press("++/17\n").shows("row 17 (class").shows("column 17 (class");
    viewer.press("A\n").shows("row 17 (class").shows("@").press("l").shows("column 18 (class");
    viewer.press("/nobody\n").shows("No vertex has \"nobody\"");
}

#[test]
fn a_shared_pixel_tells_its_range_and_density() {
    let mut viewer = Viewer::new("[[1,1,0,0],[1,0,0,0],[0,0,0,0],[0,0,0,0]]");
    viewer
        .press("A\n")
        .resize(120, 4)
        .press("/0\n")
        .shows("rows 0 to 1, columns 0 to 1: 3 of 4 cells, 75%");
}

#[test]
fn the_threshold_moves_in_steps_and_back_to_the_weights() {
    let mut viewer = Viewer::new(SCAN);
    let mut edges = |keys: &str| viewer.press(keys).collection().graphs()[0].cell_count();
    let middle = edges("]");
    let higher = edges("]");
    let lower = edges("[[");
    assert!(higher < middle && middle < lower);
    viewer.press("t0.123\n").press("][").shows("t threshold  0.123");
    viewer.press(&"[".repeat(30)).shows("t threshold  none");
}

#[test]
fn marks_base_the_order_on_those_graphs() {
    let mut viewer = Viewer::new(SCHOOL);
    assert_eq!(
        saved(viewer.press("2 →→ ").shows("● ! 11:00"))["method"]["graphs"],
        serde_json::json!([1, 3])
    );
    assert_eq!(saved(viewer.press("M"))["method"].get("graphs"), None);
}

#[test]
fn the_comparison_sorts_saves_and_adopts() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer.press("3").press("ooor").press(&"↑".repeat(20)).shows("▲mean");
    assert_eq!(saved(&mut viewer)["method"]["algorithm"], "input");
    assert_eq!(viewer.0.session().shown().choice.name(), "leaf-order collection moran");
    assert_eq!(viewer.press("\n").0.session().shown().choice.name(), "input");
}

#[test]
fn axes_split_only_where_edges_have_a_direction() {
    Viewer::new(SCHOOL).press("x").shows("one order for both axes is optimal");
    assert!(saved(Viewer::new("[[0,1,0],[0,0,1],[1,0,0]]").press("x"))["column_order"].is_array());
}

#[test]
fn jumps_and_the_union() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer.press("←").shows("graph 8/8").press("glunch\n").shows("graph 5/8").press("w");
    let scores = &viewer.0.session().shown().quality.morans_i;
    assert_eq!(scores.per_graph[viewer.0.on_screen().graph], scores.min);
    viewer.press("cc").shows("union of 8 graphs").shows("█");
}

#[test]
fn a_method_that_does_not_fit_leaves_the_input_order_and_the_reason() {
    let mut viewer = Viewer::limited(SCHOOL, PLAIN, Some(1));
    viewer.shows("leaf-order on 36 vertices needs").shows("\nThese algorithms fit");
    assert_eq!(viewer.0.session().shown().choice.name(), "input");
}

#[test]
fn the_readers_notes_are_visible() {
    Viewer::new(MESSAGES)
        .shows("distinct times")
        .press("i")
        .shows("edge list: source=source,target=target,time=time");
}

#[test]
fn the_list_of_algorithms_runs_only_the_one_that_is_picked() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer.hurry("aa↓").shows("the best mean Moran's I");
    assert!(viewer.0.order_task().is_none());
    viewer.press("\x1b").shows("algorithm  leaf-order").press("aaa\n").shows("Order: tsp");
    // A key of the view takes the highlighted algorithm first.
    viewer.press("A→").shows("algorithm  nn-2opt").shows("graph 2/8");
}

#[test]
fn quitting_waits_for_a_file_and_stays_if_it_fails() {
    let folder = tempfile::tempdir().unwrap();
    for (name, quits) in [("order.json", true), ("missing/order.json", false)] {
        let mut viewer = Viewer::new(SCHOOL);
        let path = folder.path().join(name);
        let Some(Request::Write(write)) =
            viewer.hurry(&format!("s\x15{}", path.display())).key("Enter")
        else {
            panic!("nothing to write")
        };
        assert!(viewer.key("q").is_none() && !path.exists());
        assert_eq!(matches!(viewer.0.receive_written(write.run()), Some(Request::Quit)), quits);
    }
}

#[test]
fn the_comparison_opens_on_two_different_orders_and_marks_twins() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer.press("3v").shows("in use").shows("best other").shows("=A: 2 rows give the same order");
    viewer.shows("tsp coll. moran").shows("maximin").lacks("squared");
    let (rows, _) = viewer.0.comparison().rows(viewer.0.session());
    let shown = viewer.0.session().shown();
    assert_ne!(
        state::comparison::best_other(&rows, shown).unwrap().ordering.rows(),
        shown.ordering.rows()
    );
    let twin =
        rows.iter().position(|row| row.choice.name() == "leaf-order collection moran-squared");
    viewer.press(&"↓".repeat(twin.unwrap())).shows("moran-squared=A").lacks("best other");
}
