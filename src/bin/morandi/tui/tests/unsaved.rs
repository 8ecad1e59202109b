//! What counts as saved. An edit stands in for a long search, which a test can't wait for.

use super::*;

const EDIT: &str = "vjjf0";

fn unsaved_count(viewer: &Viewer) -> usize {
    viewer.0.session().unsaved().len()
}

#[test]
fn the_ending_of_a_name_counts_in_any_case() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in [("ORDER.CSV", "position,id"), ("b.Csv", "position,id"), ("C.JSON", "{")] {
        let path = folder.path().join(name);
        Viewer::new(SCHOOL).save_as(&path);
        assert!(std::fs::read_to_string(path).unwrap().starts_with(start), "{name}");
    }
}

#[test]
fn a_table_saves_the_shared_order_but_no_own_orders() {
    let folder = tempfile::tempdir().unwrap();
    let mut viewer = Viewer::new(SCHOOL);
    viewer.resize(200, 40).press(EDIT).press("..").save_as(&folder.path().join("order.csv"));
    assert_eq!(unsaved_count(viewer.shows("without the own orders, which only JSON holds")), 1);
    assert_eq!(unsaved_count(viewer.press(",,")), 0);
    assert_eq!(unsaved_count(viewer.press("..").save_as(&folder.path().join("order.json"))), 0);
}

#[test]
fn other_piles_or_moves_are_not_saved_with_the_first() {
    let folder = tempfile::tempdir().unwrap();
    let mut viewer = Viewer::new(SCHOOL);
    viewer.press(EDIT).press("P").press("P3\n").save_as(&folder.path().join("order.json"));
    let by_similarity = viewer.0.session().shown().ordering.piles().to_vec();
    assert_eq!(unsaved_count(&viewer), 0);
    assert_eq!(unsaved_count(viewer.press("T")), 1);
    assert_ne!(viewer.0.session().shown().ordering.piles(), by_similarity);
    assert_eq!(unsaved_count(viewer.press("T")), 0);
    assert_eq!(unsaved_count(viewer.press(".")), 1);
    // Blocks are quickly made again.
    assert_eq!(unsaved_count(viewer.press(",B")), 0);
}
