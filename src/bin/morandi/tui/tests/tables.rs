//! Missing cells and two-mode tables. The collections are synthetic.

use morandi::{Collection, Graph};

use super::*;

const SPECIES: usize = 30;
const SITES: usize = 9;

/// Three surveys. A species lives at the sites of its own habitat, but for a few gaps.
fn surveys() -> Collection {
    let mut ids: Vec<String> = (0..SPECIES).map(|at| format!("species {at:02}")).collect();
    ids.extend((0..SITES).map(|at| format!("site {at}")));
    let mut graphs = Vec::new();
    for survey in 0..3 {
        let cells = (0..SPECIES).flat_map(|row| (0..SITES).map(move |column| (row, column)));
        let found =
            cells.filter(|(row, column)| row % 3 == column % 3 && (row + column + survey) % 7 > 0);
        let edges = found.map(|(row, column)| (row, SPECIES + column, 1.0));
        graphs.push((format!("survey {survey}"), Graph::directed(ids.len(), edges).unwrap()));
    }
    let habitats: Vec<_> =
        (0..ids.len()).map(|at| Some(["bog", "heath", "wood"][at % 3].into())).collect();
    Collection::new(ids, graphs).unwrap().with_groups(&habitats).unwrap().two_mode(SPECIES).unwrap()
}

/// Six equal scans of 12 regions. The first two lack region `r03`.
fn scans() -> Collection {
    let pairs =
        (0..12).flat_map(|u| (0..u).map(move |v| (u, v, if u / 6 == v / 6 { 0.8 } else { 0.1 })));
    let whole = Graph::undirected(12, pairs).unwrap();
    let lacking = whole.clone().with_missing((0..12).flat_map(|v| [(3, v), (v, 3)])).unwrap();
    let graphs =
        (0..6).map(|at| (format!("scan {at}"), if at < 2 { &lacking } else { &whole }.clone()));
    Collection::new((0..12).map(|at| format!("r{at:02}")).collect(), graphs.collect()).unwrap()
}

impl Viewer {
    /// The ids of the rows and those of the columns, as they are shown.
    fn sides(&self) -> [Vec<String>; 2] {
        let order = self.0.session().shown().ordering.rows().indices();
        let ids = self.collection().ids();
        self.collection()
            .sides()
            .map(|side| order[side].iter().map(|&at| ids[at].clone()).collect())
    }
}

#[test]
fn a_missing_region_has_its_own_look_in_every_view_and_is_no_difference() {
    let mut viewer = Viewer::of(&scans(), PLAIN, None);
    for view in ["2", "3", "1"] {
        viewer.resize(160, 40).press(view).shows("?? missing").shows("????");
    }
    viewer.press("/r03\n").shows("row r03, column r03: missing").press("→→").shows("r03: no edge");
    viewer.press("c").shows("no edge; before, missing").shows("????");
    viewer.press("c").shows("union of 6").lacks("missing");

    viewer.press("cg1\n2 → 1ccc").shows("mean of 1-2 less mean of 3-6").shows("r03: missing");
    let on_screen = viewer.0.on_screen();
    let contrast = on_screen.subject().unwrap().graph;
    assert_eq!(contrast.missing_count(), 23);
    assert!(contrast.cells().all(|(_, _, weight)| weight.abs() < 1e-15));
}

#[test]
fn a_shared_pixel_counts_its_known_cells() {
    let mut viewer = Viewer::of(&scans(), PLAIN, None);
    viewer
        .press("A\n")
        .resize(120, 5)
        .press("/r04\n")
        .shows("2 of 4 cells, mean weight 0.8; ")
        .shows("5 missing");
}

#[test]
fn a_table_is_drawn_with_the_names_and_groups_of_both_axes() {
    let mut viewer = Viewer::of(&surveys(), PLAIN, None);
    viewer.resize(160, 48).shows("30 rows × 9 columns, 3 tables");
    assert!(
        viewer.collection().ids().iter().all(|id| viewer.text().contains(id)),
        "{}",
        viewer.text()
    );
    assert_eq!(viewer.0.viewport().count, [SPECIES, SITES]);
    insta::assert_snapshot!("table", viewer.resize(80, 24).text());
    insta::assert_snapshot!("table_grid", viewer.press("2").text());
    viewer.press("x").shows("always have orders of their own");
}

#[test]
fn either_axis_of_a_table_is_edited_and_nothing_leaves_its_side() {
    let mut viewer = Viewer::of(&surveys(), PLAIN, None);
    let [rows, columns] = viewer.resize(160, 48).press("A\n").sides();
    viewer.press("/site 1\n").shows("column site 1").shows("edits      columns");
    viewer.press("vl").shows("2 columns selected in 2-3");
    let [same_rows, moved] = viewer.press("v<<<").sides();
    assert_eq!((&same_rows, &moved[..3]), (&rows, &[1, 2, 0].map(|at| columns[at].clone())[..]));

    viewer.press("x").shows("now act on the rows").lacks("selected").press("/species 28\n");
    let [moved_rows, same_columns] = viewer.press(">>>").sides();
    assert_eq!((&moved_rows[SPECIES - 1], &same_columns), (&rows[28], &moved));
}

#[test]
fn a_table_has_blocks_on_each_axis() {
    let mut viewer = Viewer::of(&surveys(), PLAIN, None);
    viewer.resize(160, 48).press("B").press("B3\n").shows("3×3 blocks");
    viewer.press("}\n").shows("Block 1 of 3: 10 vertices, rows 1-10");
    viewer
        .press("\x1bx}}}\n")
        .shows("3 vertices, columns ")
        .shows("100% of the block; 3 of the group's 3");
}

#[test]
fn no_size_and_no_keys_break_a_table() {
    let keys: Vec<char> = "←→hjklHJKL++-01123cxxvV<>fmrzZ{}BPO.,y \n\x1b\x1bG".chars().collect();
    let one_row =
        Graph::directed(4, [(0, 1, 1.0), (0, 3, 2.0)]).unwrap().with_missing([(0, 2)]).unwrap();
    let ids = ["a", "x", "y", "z"].map(String::from).to_vec();
    let thin = Collection::new(ids, vec![("only".into(), one_row)]).unwrap().two_mode(1).unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    for collection in [surveys(), thin, scans()] {
        let mut viewer = Viewer::of(&collection, PLAIN, None);
        let row_count = collection.row_count().unwrap_or(0);
        for step in 0..3000 {
            let most = [3, 12, 70, 200][random.usize(..4)];
            viewer.resize(random.u16(..most), random.u16(..most.min(60)));
            viewer.hurry(&random.choice(&keys).unwrap().to_string()).answer().buffer();
            if step % 20 == 0 {
                viewer.work();
            }
            let order = viewer.0.session().edited_order();
            assert!(order[..row_count].iter().all(|&vertex| vertex < row_count), "step {step}");
        }
    }
}
