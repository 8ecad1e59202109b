//! Narrowing, and the way back.

use serde_json::json;

use super::questions::study;
use super::*;

const BACK: &str = "\x08";

fn ids_in_order(viewer: &Viewer) -> Vec<String> {
    let rows = viewer.0.session().shown().ordering.rows().indices();
    rows.iter().map(|&vertex| viewer.collection().ids()[vertex].clone()).collect()
}

#[test]
fn typed_filters_add_up_keep_the_order_and_are_undone_one_by_one() {
    let mut viewer = study();
    let before = ids_in_order(&viewer);
    viewer.press("F\nsi\tn\t\n").shows("without 3 graphs").shows("graph 1/3");
    assert_eq!(ids_in_order(&viewer), before);
    viewer.press("Fvert\nid!=b,q\n").shows("without 3 graphs, 2 vertices");
    assert!(ids_in_order(&viewer).iter().eq(before.iter().filter(|id| *id != "b" && *id != "q")));
    let file = saved(&mut viewer);
    assert_eq!(
        [&file["source"]["only_graphs"], &file["source"]["only_vertices"]],
        [&json!(["site=north"]), &json!(["id!=b,q"])]
    );
    assert_eq!(file["method"]["carried"], true);
    assert_eq!(saved(viewer.press("N"))["method"].get("carried"), None);
    viewer.press("i").shows("--only-vertices 'id!=b,q'").press("\x1b");
    viewer.press(BACK).shows("without 3 graphs").lacks("2 vertices").press(BACK).lacks("without");
    assert_eq!(ids_in_order(viewer.press(BACK).shows("No graph or vertex is left out")), before);
}

#[test]
fn typed_numbers_are_those_on_the_screen() {
    let mut viewer = study();
    let names = viewer.collection().graph_names().to_vec();
    viewer.press("F\n3-6\n").press("F\n2,4\n");
    assert_eq!(viewer.collection().graph_names(), [&*names[3], &*names[5]]);
}

#[test]
fn a_contrast_takes_its_name_twice_and_ends_with_a_side() {
    let mut viewer = study();
    viewer.press("Ccontr\nsite=north\nsite!=north\n").shows("site=north (3) less site!=north (3)");
    viewer.press("F\nsite=north\n").shows("The contrast has ended").lacks("The mean of the graphs");
}

#[test]
fn a_faulty_filter_stays_in_its_prompt() {
    let mut viewer = study();
    viewer.press("F\nsite\n").shows("has no operator").press("=west\n").shows("leaves no graph");
    viewer
        .shows("site=west")
        .press("\x15age>3\n")
        .shows("They have name, number")
        .press("\x1b")
        .lacks("without");
    viewer.press("F\nsite=north,west\n").shows("\"west\" in the filter").shows("without 3 graphs");
}

#[test]
fn leaving_out_the_marked_graphs_keeps_the_order_from_before_the_marks() {
    let mut viewer = Viewer::new(SCHOOL);
    let before = ids_in_order(&viewer);
    assert_ne!(ids_in_order(viewer.press("4↓↓ ")), before);
    assert_eq!(
        ids_in_order(viewer.press("Fbut marked\n").shows("without 11:00 break").lacks("●")),
        before
    );
    viewer.press(BACK).lacks("●").press("Ffar out\n").shows("without 11:00 break");
    viewer.press(BACK).press("2 → Fthe marked\n").shows("without 6 graphs").lacks("●");
}

#[test]
fn rows_a_block_and_a_group_narrow_the_vertices() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer
        .press("Fselected\n")
        .shows("Select some rows")
        .press("Fblock\n")
        .shows("Point at a vertex");
    viewer.press("vjjFselected\n").shows("without 33 vertices").press(BACK);
    viewer.press("Fbut selected\n").shows("without 3 vertices").press(BACK);
    viewer
        .press("Fblock\n")
        .shows("B finds them")
        .press("B")
        .press("Fblock\n")
        .shows("without ")
        .press(BACK);
    viewer.press("Fgroup\n").shows("without 27 vertices");
    assert_eq!(viewer.collection().group_names().len(), 1);
}

#[test]
fn no_edit_is_lost_on_the_way_in_or_out() {
    let mut viewer = Viewer::new(SCHOOL);
    let outer = ids_in_order(viewer.press("vjjf0"));
    let part = ids_in_order(viewer.press("Fgroup\n"));
    assert!(outer.iter().filter(|id| part.contains(id)).eq(&part));
    assert_eq!(viewer.0.unsaved().len(), 1);
    let first = ids_in_order(viewer.press("vjjf0"));
    let second = ids_in_order(viewer.press("Nvkkkf0"));
    assert_eq!(viewer.0.unsaved().len(), 3);

    let merged = ids_in_order(viewer.press(BACK).shows("Your edit has come along"));
    assert!(merged.iter().filter(|id| part.contains(id)).eq(&second));
    assert!(merged.iter().zip(&outer).all(|(now, then)| now == then || part.contains(now)));
    assert_eq!(ids_in_order(viewer.press("z")), outer);
    let ids = viewer.collection().ids();
    let has_first = |choice: &outcome::Choice| {
        let rows = choice.saved().map_or(&[][..], |saved| saved.ordering.rows().indices());
        rows.iter().map(|&vertex| &ids[vertex]).filter(|id| part.contains(id)).eq(&first)
    };
    assert!(viewer.0.session().compared().iter().any(has_first));
    assert_eq!(viewer.0.unsaved().len(), 2);
}

#[test]
fn the_way_back_also_undoes_the_command_line() {
    let whole =
        morandi::read_bytes("sample", SCHOOL.into(), &ReadOptions::default(), &Progress::new())
            .unwrap();
    let mut selection = morandi::Selection::default();
    selection.vertices.push("rank<=10".parse().unwrap());
    let mut viewer = Viewer::selected(&whole, &selection, PLAIN, None);
    let edited = ids_in_order(viewer.shows("without 26 vertices").press("vjjf0"));
    assert_eq!(ids_in_order(viewer.press(BACK).lacks("without"))[..10], edited);
    assert_eq!(viewer.0.unsaved().len(), 1);
}
