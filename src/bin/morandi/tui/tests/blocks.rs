use super::*;

#[test]
fn three_keys_name_the_members_of_a_block() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer
        .shows("B blocks")
        .press("B")
        .shows("4 blocks")
        .press("}")
        .shows("block 1: 9 vertices, 9 in class");
    viewer
        .press("\n")
        .shows("Block 1 of 4: 9 vertices, rows 1-9")
        .shows("100% of the block; 9 of the group's 9");
    let first = viewer.0.session().shown().ordering.rows().indices()[0];
    let name = format!("\n{}, ", viewer.collection().label(first));
    viewer.shows(&name).shows("09:00 lesson").lacks("│");
    insta::assert_snapshot!("block_page", viewer.text());
    viewer
        .press("←")
        .shows("Block 4 of 4")
        .press("\x1b")
        .shows("block 4:")
        .press("}")
        .shows("block 1:");
    insta::assert_snapshot!("blocks", viewer.text());
}

#[test]
fn the_number_of_blocks_is_typed_or_stepped_and_outlasts_the_method() {
    let mut viewer = Viewer::new(SCHOOL);
    viewer.press("B").press("B↑").shows("5 blocks").press("↓↓\n").shows("3 blocks");
    viewer.press("a\n").shows("Order: barycenter").shows("3 blocks");
    viewer
        .press("B99\n")
        .shows("99 blocks can't be made")
        .press("\x15x\n")
        .shows("Type a whole number");
    let folder = tempfile::tempdir().unwrap();
    viewer.press("\x1b").save_as(&folder.path().join("order.csv"));
    assert!(std::fs::read_to_string(folder.path().join("order.csv")).unwrap().ends_with(",3\n"));
    viewer.press("B\n").lacks("3 blocks").lacks("*");
}

#[test]
fn groups_are_kept_by_a_key_that_says_how_to_give_them() {
    Viewer::new(SCHOOL)
        .resize(120, 40)
        .press("yaaa\n")
        .shows("groups     kept whole")
        .shows("groups kept, none beats");
    Viewer::new(SCAN).press("y").shows("--groups FILE");
}
