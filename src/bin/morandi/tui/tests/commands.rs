//! Whether an action can be found.

use super::keys::{Action, Topic, View};
use super::state::CommandList;
use super::*;

const VIEWS: [View; 4] = [View::Matrix, View::Grid, View::Compare, View::Table];

#[test]
fn the_list_has_every_action_of_each_view_under_a_text_of_its_own() {
    for view in VIEWS {
        let entries = CommandList::new(Topic::Everything, view).entries();
        for &(key, action) in keys::of(Context::View(view)).flat_map(|binding| binding.keys) {
            let is_listed = entries.iter().any(|entry| entry.action == action);
            assert!(is_listed || action == Action::List(Topic::Everything), "{key} {action:?}");
        }
        let texts: std::collections::BTreeSet<_> = entries.iter().map(|own| &own.text).collect();
        assert_eq!(texts.len(), entries.len(), "{view:?}");
        assert!(texts.iter().all(|text| !text.contains(['{', '|']) && text.width() <= 66));
    }
}

#[test]
fn typing_finds_an_action_and_enter_runs_it() {
    let mut viewer = Viewer::new(SCHOOL);
    insta::assert_snapshot!("zoom", viewer.press(":zoom").text());
    viewer.press(" in\n").shows("In view").press(":LAST gr\n").lacks("graph 1/");
    viewer.press(":union of\n").shows("union of");
    viewer.press(":color").shows("palette").press("\x1b");
    viewer.press(":xyzzy").shows("nothing has those words").press("\n").shows("union of");
}

#[test]
fn the_first_page_of_help_has_the_basics() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer.press("?");
    for word in ["step", "zoom", "find a vertex", "method", "save", "export"] {
        viewer.shows(word);
    }
}

#[test]
fn compare_opens_with_a_row_for_each_algorithm() {
    let mut viewer = Viewer::new(SCHOOL);
    let count = |viewer: &Viewer| viewer.0.session().compared().len();
    assert_eq!(count(viewer.press("3")), morandi::Algorithm::all().len());
    assert_eq!(count(viewer.hurry("v")), Method::compared().len());
    assert_eq!(count(viewer.hurry("v")), morandi::Algorithm::all().len());
}

#[test]
fn a_long_note_leaves_the_matrix_alone_and_the_page_of_notes_has_its_end() {
    let mut viewer = Viewer::new(SCHOOL);
    let above = |viewer: &Viewer| viewer.text().lines().take(19).collect::<String>();
    let before = above(&viewer);
    let folder = tempfile::tempdir().unwrap();
    viewer.save_as(&folder.path().join(format!("{}end.json", "long name ".repeat(20))));
    assert_eq!(above(viewer.shows("(i has more)").shows("q quit").lacks("end.json")), before);
    viewer.press("i").shows("end.json");
}
