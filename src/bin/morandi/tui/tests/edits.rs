use morandi::{Ordering, Permutation};

use super::*;

impl Viewer {
    fn order(&self) -> Vec<usize> {
        self.0.session().shown().ordering.rows().indices().to_vec()
    }
}

/// Six vertices in input order, with the cursor on the second.
fn six() -> Viewer {
    let mut viewer = Viewer::new("source,target\na,c\nc,e\na,e\nb,d\nd,f\nb,f\n");
    viewer.resize(120, 40).press("A\n/b\n");
    viewer
}

#[test]
fn each_key_changes_the_selected_rows_as_it_says() {
    for (keys, expected) in [
        (">", "acbdef"),
        ("<<", "bacdef"),
        ("vj>", "adbcef"),
        ("vjv>>>>", "adefbc"),
        ("vjjf", "adcbef"),
        ("vjvjjm", "adebcf"),
        ("jvjvkkkm", "cdabef"),
        ("vjjfz", "abcdef"),
        ("vjjf>zzZ", "adcbef"),
    ] {
        let mut viewer = six();
        let ids = viewer.press(keys).collection().ids().to_vec();
        assert_eq!(
            viewer.order().iter().map(|&vertex| &*ids[vertex]).collect::<String>(),
            expected,
            "{keys}"
        );
    }
    six()
        .press("f")
        .shows("Select some rows first")
        .press("z")
        .shows("no edit to undo")
        .press("V")
        .shows("there are neither");
}

#[test]
fn the_method_runs_on_the_selection_alone() {
    let mut viewer = Viewer::new(SCHOOL);
    let before =
        viewer.resize(120, 40).press("B").press("}V").shows("9 rows selected in 1-9").order();
    assert_eq!(viewer.press("}m").order(), [&before[9..18], &before[..9], &before[18..]].concat());
    viewer.press("z");
    insta::assert_snapshot!("selection", viewer.press(">").text());
    let moved =
        viewer.press("B\n").press("z").press("A\n").press("0/01\nvjjjjjjjjjjjjjjjjjjjv").order();
    assert_ne!(moved, before);
    let start = viewer.0.session().shown().quality.morans_i.mean;
    // The list goes from the input order to tsp, which `r` chooses before it acts.
    let after = viewer.hurry("aaaar").work().shows("1 step by hand").order();
    assert!(
        after[20..] == moved[20..]
            && viewer.0.session().shown().quality.morans_i.mean > start + 0.1
    );
}

#[test]
fn a_scattered_group_is_gathered_when_it_moves() {
    let mut viewer = Viewer::new(SCHOOL);
    let order = viewer.press("A\n/01\nV").shows("9 rows selected").press("<").order();
    assert!(
        order[..9]
            .iter()
            .all(|&vertex| viewer.collection().group(vertex) == viewer.collection().group(0))
    );
}

#[test]
fn an_edit_has_its_own_row_and_survives_the_method_the_threshold_and_another_edit() {
    let mut viewer = Viewer::new(SCAN);
    let edited = viewer
        .resize(120, 40)
        .press("vjjf")
        .shows("Order: edited leaf-order")
        .shows("+/- from leaf-order")
        .order();
    assert_eq!(viewer.press("]").press("21").order(), edited);
    assert_ne!(viewer.press("a\n").shows("Order: barycenter").order(), edited);
    viewer
        .press(">")
        .shows("Order: edited 2 barycenter")
        .press("3")
        .shows("edited leaf-order")
        .shows("edited 2 barycenter");
    assert_eq!(viewer.0.session().unsaved().len(), 2);
    assert_eq!(viewer.press("↑\n").order(), edited);
    let folder = tempfile::tempdir().unwrap();
    viewer.save_as(&folder.path().join("order.json"));
    assert!(
        std::fs::read_to_string(folder.path().join("order.json"))
            .unwrap()
            .contains("\"edited\": true")
    );
    assert_eq!(viewer.0.session().unsaved().len(), 1);
}

#[test]
fn any_edits_give_a_permutation_with_true_figures_and_undo_to_the_start() {
    let mut edited = 0;
    for seed in 0..30 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut viewer = Viewer::new([SCHOOL, SCAN, MESSAGES][seed as usize % 3]);
        viewer.resize(120, 40).press(["", "B", "x"][seed as usize / 3 % 3]);
        let start = viewer.0.session().shown().ordering.clone();
        for _ in 0..60 {
            let key = char::from(random.choice(*b"vvVjjjkkJ<<>>fmrzZ}\x1b").unwrap());
            // Keys often come before the worker has had its turn.
            if viewer.hurry(&key.to_string()).0.session().wanted().reordering.is_none()
                && random.bool()
            {
                continue;
            }
            let shown = &viewer.work().0.session().shown().clone();
            let rows = Permutation::new(viewer.0.session().edited_order().to_vec()).unwrap();
            let fresh = if start.has_split_axes() {
                start.edited(rows).unwrap()
            } else {
                Ordering::from(rows)
            };
            assert_eq!(
                shown.quality,
                fresh.score(&shown.data.collection, &Progress::new()).unwrap(),
                "seed {seed}"
            );
            edited += usize::from(shown.ordering.is_edited());
        }
        let end = &viewer.press(&"z".repeat(60)).0.session().shown().ordering;
        assert!(end.rows() == start.rows() && !end.is_edited(), "seed {seed}");
        assert!(viewer.0.session().unsaved().is_empty(), "seed {seed}");
    }
    assert!(edited > 300, "{edited}");
}

#[test]
fn neither_a_save_nor_an_export_overwrites_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scan.svg");
    std::fs::write(&path, SCAN).unwrap();
    let collection = morandi::read(&[&path], &ReadOptions::default(), &Progress::new()).unwrap();
    let mut viewer = Viewer::of(&collection, PLAIN, None);
    viewer.resize(200, 24).save_as(&path).shows("is an input");
    viewer.hurry(&format!("\x1be\x15{}\n", path.display())).shows("is an input");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), SCAN);
}

#[test]
fn undo_first_returns_to_an_edit_that_is_out_of_sight() {
    let mut viewer = Viewer::new(SCHOOL);
    let start = viewer.order();
    let edited = viewer.press("vjjf").order();
    assert_eq!(viewer.press("a\n").press("z").shows("Back at your edit").order(), edited);
    assert_eq!(viewer.press("z").order(), start);
}
