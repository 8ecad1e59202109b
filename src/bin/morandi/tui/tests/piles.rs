use super::*;

#[test]
fn the_grid_shows_covers_that_open_into_their_graphs() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer
        .resize(120, 40)
        .press("P")
        .press("P3\n")
        .shows("pile 1: mean of 1-")
        .shows("pile 1: 1-")
        .shows("pile 1: 09:00 lesson, 10:00 lesson");
    insta::assert_snapshot!("covers", viewer.text());
    viewer
        .press("\n")
        .shows("09:00 lesson")
        .lacks("14:00 games")
        .shows("(shared order)")
        .press("O")
        .shows("(pile 1's order)");
    viewer
        .press("\x1b→")
        .shows("pile 2: mean of ")
        .press("T")
        .shows("pile 1: 09:00 lesson to ")
        .press("1")
        .shows("by time");
    viewer
        .press("P9\n")
        .shows("9 piles can't be made")
        .press("\x15\n2")
        .shows("14:00 games")
        .lacks("pile 1");
}

#[test]
fn the_contrast_sets_the_marked_graphs_or_the_pile_against_the_rest() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer
        .press("ccc")
        .shows("Mark some graphs")
        .press("2 → 1ccc")
        .shows("mean of 1-2 less mean of 3-8")
        .shows("difference of means");
    let graphs = viewer.collection().graphs();
    let mean = |graphs: &[morandi::Graph], u, v| {
        graphs.iter().map(|graph| graph.weight(u, v)).sum::<f64>() / graphs.len() as f64
    };
    let drawn = viewer.0.on_screen().subject().unwrap().graph.clone();
    assert!((0..36 * 36).map(|at| (at / 36, at % 36)).all(|(u, v)| drawn.weight(u, v) == mean(&graphs[..2], u, v) - mean(&graphs[2..], u, v)));
    viewer
        .press("c2MP")
        .press("P2\n1ccc")
        .shows("pile 1: mean of")
        .press("c")
        .shows(" less mean of ");
    viewer.press("c2c").shows(" less mean of ");
    Viewer::new(SCAN).press("T").shows("Piles need several graphs");
}

#[test]
fn own_orders_are_marked_and_the_cursor_stays_on_its_vertex() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer
        .resize(120, 40)
        .press("O")
        .shows("no own orders yet")
        .press("..→→→")
        .shows("2 of 2 moves used")
        .shows("(own order)");
    viewer.press("}").shows(" moved from row ").shows("▶").shows("shared      own");
    insta::assert_snapshot!("own_order", viewer.text());
    let cursor = viewer.0.matrix().camera().cursor();
    assert_eq!(viewer.press("→").0.matrix().camera().cursor(), cursor);
    viewer.press("O").shows("(shared order)").lacks("▶").press("Occ").shows("(shared order)");
    viewer.press("c,,").lacks("own order)").lacks("shared order)");
}

#[test]
fn blocks_come_before_piles_and_a_save_between_them_says_so() {
    let folder = tempfile::tempdir().unwrap();
    let mut viewer = Viewer::new(SCHOOL);
    viewer.resize(200, 40).press("BP1").hurry("d");
    while viewer.0.session().is_waiting() || viewer.0.session().shown().ordering.blocks().is_empty()
    {
        viewer.do_one_task();
    }
    assert!(viewer.0.session().shown().ordering.piles().is_empty());
    viewer.save_as(&folder.path().join("early.json")).shows("own orders that were not ready");
    viewer.work().save_as(&folder.path().join("late.json")).shows("Saved").lacks("not ready");
    assert!(!viewer.0.session().shown().ordering.piles().is_empty());
}
