//! Scenes, tables, the strip and the page of a vertex.

use super::*;

/// Six graphs on two groups of four vertices. `w` changes sides in the last two.
pub fn study() -> Viewer {
    let mut text = "subject,site,source,target,weight,group1,group2\n".to_owned();
    for subject in 1..=6 {
        let site = ["north", "south"][subject % 2];
        for (group, members) in [("first", ["a", "b", "c", "w"]), ("second", ["p", "q", "r", "s"])]
        {
            for (u, v) in [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3)] {
                let has_left = subject > 4 && members[v] == "w";
                let (source, own) =
                    if has_left { (["p", "q", "r"][u], "second") } else { (members[u], group) };
                let weight = if group == "first" && site == "south" { 5 } else { 3 };
                text +=
                    &format!("s{subject},{site},{source},{},{weight},{own},{group}\n", members[v]);
            }
        }
    }
    let mut options = ReadOptions::default();
    options.columns = Some("graph=subject+site".parse().unwrap());
    let collection = morandi::read_bytes("study", text.into(), &options, &Progress::new()).unwrap();
    Viewer::of(&collection, PLAIN, None)
}

#[test]
fn each_scene_is_chosen_from_one_list() {
    let mut viewer = study();
    viewer
        .press("C")
        .shows("a contrast of two sets")
        .press("mean of all\n")
        .shows("mean of 6 graphs");
    viewer.press("Cunion\n").shows("union of 6 graphs").press("Cchanges\n").shows("(change");
    viewer
        .press("Cby\nsi\t\n")
        .shows("site=south: mean of 3 graphs")
        .press("→")
        .shows("site=north: mean");
    viewer
        .press("2")
        .shows("north (3)")
        .shows("south (3)")
        .press("\n")
        .shows("s4 north")
        .lacks("s3 south");
    viewer.press("Ceach pile\n").shows("P makes them").press("Cless the rest\n").shows("Mark some");
    viewer
        .press("Cby\nage\n")
        .shows("no graph has an attribute \"age\"")
        .shows("A mean for each value of: age");
    viewer
        .press("\x1bCnonsense")
        .shows("nothing has those words")
        .press("\nCthemselves\n1")
        .shows("graph ");
}

#[test]
fn a_contrast_is_typed_with_completion_and_asked_again_if_it_fails() {
    let mut viewer = study();
    viewer.press("Ccontrast\nsi\t").shows("north  south").shows("with: site=").press("s\t\n");
    viewer.shows("Less the mean of those with: site=").press("west\n").shows("leaves no graph");
    viewer.shows("with: site=south").press("\n").shows("with: site=west").press("\x15site=north\n");
    viewer.shows("site=south (3) less site=north (3)").press("/a\n");
    let ids = viewer.collection().ids();
    let [a, b] = ["a", "b"].map(|id| ids.iter().position(|own| own == id).unwrap());
    assert_eq!(viewer.0.on_screen().subject().unwrap().graph.weight(a, b), 2.0);
}

#[test]
fn sorting_the_graphs_arranges_the_grid_and_the_arrow_keys() {
    let mut viewer = study();
    viewer.press("4→→o").shows("shift▼").shows("graph 5/6");
    insta::assert_snapshot!("graphs", viewer.text());
    viewer.press("o").shows("shift▲").press("o").lacks("shift▲").shows("graph 1/6");
    viewer
        .press("→→→o")
        .shows("site▲")
        .shows("graph 2/6")
        .press("\n→")
        .shows("graph 4/6")
        .press("→→")
        .shows("graph 1/6");
    let text = viewer.resize(160, 30).press("2").text();
    let places = ["s2 n", "s4 n", "s6 n", "s3 s"].map(|name| text.rfind(name).unwrap());
    assert!(places.is_sorted(), "{text}");
}

#[test]
fn a_table_is_exported_as_it_is_sorted() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("people.csv");
    study().press("4\t").press("→→→o").hurry(&format!("e\x15{}\n", path.display())).shows("Saved");
    let text = std::fs::read_to_string(path).unwrap();
    assert!(
        text.starts_with("id,label,group,position")
            && text.lines().nth(1).unwrap().starts_with("w,w,first"),
        "{text}"
    );
}

#[test]
fn enter_goes_to_the_vertex_or_the_block_and_marks_select_rows() {
    let mut viewer = study();
    viewer
        .press("4\t")
        .press("→→→o")
        .shows("drift▼")
        .press("\n")
        .shows("row w (first), column w (first)");
    viewer.press("4 ↓ 1").shows("2 rows selected").press("4M1").lacks("rows selected");
    viewer
        .press("4\t")
        .press("↓↓↓↓↓\n")
        .shows("graph 2/6")
        .shows("(first), column")
        .shows("(second): no edge");
    viewer
        .press("4\t")
        .shows("B finds them")
        .press("B")
        .shows("from")
        .press(" 1")
        .shows("rows selected");
}

#[test]
fn the_strip_shows_any_column_and_w_goes_from_worst_to_worst() {
    let mut viewer = study();
    viewer.press("Ssh\t\nw").shows("graph 5/6").shows("▲ shift ").shows("s1 south");
    viewer
        .press("w")
        .shows("number 2 from the worst")
        .lacks("graph 5/6")
        .press("→w")
        .shows("graph 5/6");
    viewer
        .resize(60, 24)
        .press("Ssite\n")
        .shows("site south")
        .press("Sage\n")
        .shows("no column \"age\"");
    viewer.press("\x15\n").lacks("site south");
}

#[test]
fn the_page_of_a_vertex_says_whose_company_it_keeps() {
    let mut viewer = study();
    viewer
        .press("p")
        .shows("Point at a vertex")
        .press("/w\n")
        .hurry("p")
        .shows("gathering its rows");
    insta::assert_snapshot!("vertex", viewer.work().text());
    let text = viewer.text();
    let ties: Vec<&str> = text
        .lines()
        .filter(|line| line.contains("th "))
        .filter_map(|line| line.rsplit(' ').next())
        .collect();
    assert!(ties.ends_with(&["first", "first", "first", "first", "second", "second"]), "{ties:?}");
}
